/* Computations, which run without the interpreter lock.
 *
 * They stay outside cysignals' sig_on(), whose handler would longjmp out of the engine. Outside
 * it, Ctrl-C and alarm() only set a flag, and PyErr_CheckSignals turns that into the exception. */
#include "native.h"

#include <stdlib.h>
#include <time.h>

/* Taking the lock can cost a switch interval (5 ms) while another thread runs Python. */
static const double SECONDS_BETWEEN_SIGNAL_CHECKS = 0.05;

enum { PROGRESS_LINE_BYTES = 256 };

typedef struct {
    m5gb_options options;
    m5gb_stats stats;
    m5gb_error error;
    PyObject *printer;     /* takes a line of progress, or is None */
    PyObject *statistics;  /* a dict to fill */
    PyThreadState *thread; /* takes the interpreter lock back */
    bool raised;           /* A Python exception is pending, so the engine must stop. */
    double next_signal_check;
    m5gb_progress *degrees;
    size_t degree_count, degree_capacity;
} computation;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static bool should_cancel(void *data)
{
    computation *run = data;
    if (!run->raised && now() >= run->next_signal_check) {
        PyEval_RestoreThread(run->thread);
        run->raised = PyErr_CheckSignals() != 0;
        run->thread = PyEval_SaveThread();
        run->next_signal_check = now() + SECONDS_BETWEEN_SIGNAL_CHECKS;
    }
    return run->raised;
}

static bool record_degree(computation *run, const m5gb_progress *progress)
{
    if (run->degree_count == run->degree_capacity) {
        size_t capacity = 2 * run->degree_capacity + 16;
        m5gb_progress *grown = realloc(run->degrees, capacity * sizeof *grown);
        if (!grown)
            return false;
        run->degrees = grown;
        run->degree_capacity = capacity;
    }
    run->degrees[run->degree_count++] = *progress;
    return true;
}

static void on_progress(void *data, const m5gb_progress *progress)
{
    computation *run = data;
    bool recorded = progress->stage != M5GB_STAGE_DEGREE || record_degree(run, progress);
    if (run->raised || (recorded && run->printer == Py_None))
        return;
    char line[PROGRESS_LINE_BYTES];
    m5gb_progress_format(progress, line, sizeof line);
    PyEval_RestoreThread(run->thread);
    PyObject *result = recorded ? PyObject_CallFunction(run->printer, "s", line) : PyErr_NoMemory();
    run->raised = !result;
    Py_XDECREF(result);
    run->thread = PyEval_SaveThread();
}

/* An "O&" converter from a dict of strings to m5gb_options. */
static int to_options(PyObject *dict, void *options)
{
    m5gb_options_init(options);
    PyObject *key, *item;
    for (Py_ssize_t position = 0; PyDict_Next(dict, &position, &key, &item);) {
        const char *name = text_of(key);
        const char *value = name ? text_of(item) : NULL;
        if (!value)
            return false;
        m5gb_error error;
        if (m5gb_options_set(options, name, value, &error)) {
            raise_error(&error);
            return false;
        }
    }
    return true;
}

/* Connects the callbacks, and gives up the interpreter lock until end(). */
static void begin(computation *run)
{
    run->options.progress = on_progress;
    run->options.cancel = should_cancel;
    run->options.data = run;
    run->options.stats = &run->stats;
    run->next_signal_check = now() + SECONDS_BETWEEN_SIGNAL_CHECKS;
    run->thread = PyEval_SaveThread();
}

/* Returns false if an exception is set. The statistics are filled either way, and the exception is
 * put aside meanwhile, as Python's calls must not run with one pending. */
static bool end(computation *run, m5gb_status status)
{
    PyEval_RestoreThread(run->thread);
    if (status && !run->raised)
        raise_error(&run->error);
    PyObject *type, *value, *traceback;
    PyErr_Fetch(&type, &value, &traceback);
    bool filled = fill_statistics(run->statistics, &run->stats, run->degrees, run->degree_count);
    free(run->degrees);
    if (type)
        PyErr_Restore(type, value, traceback);
    return filled && !type;
}

PyObject *native_check_options(PyObject *Py_UNUSED(module), PyObject *args)
{
    m5gb_options options;
    if (!PyArg_ParseTuple(args, "O&", to_options, &options))
        return NULL;
    Py_RETURN_NONE;
}

PyObject *native_basis(PyObject *Py_UNUSED(module), PyObject *args)
{
    computation run = {0};
    m5gb_system *system, *quotient = NULL, *basis;
    if (!PyArg_ParseTuple(args, "O&OO!O&|O&", to_options, &run.options, &run.printer, &PyDict_Type,
                          &run.statistics, to_system, &system, to_system, &quotient))
        return NULL;
    begin(&run);
    m5gb_status status =
        quotient ? m5gb_basis_in_quotient(&basis, system, quotient, &run.options, &run.error)
                 : m5gb_basis(&basis, system, &run.options, &run.error);
    if (end(&run, status))
        return wrap_system(basis);
    m5gb_system_free(basis);
    return NULL;
}

typedef struct {
    m5gb_roots *roots;
    size_t bytes_each;
} root_table;

static PyObject *root_words(const void *source, size_t root)
{
    const root_table *table = source;
    return PyBytes_FromStringAndSize((const char *)m5gb_roots_get(table->roots, root),
                                     (Py_ssize_t)table->bytes_each);
}

PyObject *native_solve(PyObject *Py_UNUSED(module), PyObject *args)
{
    computation run = {0};
    m5gb_system *system;
    if (!PyArg_ParseTuple(args, "O&OO!O&", to_options, &run.options, &run.printer, &PyDict_Type,
                          &run.statistics, to_system, &system))
        return NULL;
    const m5gb_ring *ring = m5gb_system_ring(system);
    root_table table = {.bytes_each = m5gb_ring_variables(ring) *
                                      m5gb_field_words(m5gb_ring_field(ring)) * sizeof(uint64_t)};
    begin(&run);
    m5gb_status status = m5gb_solve(&table.roots, system, &run.options, &run.error);
    PyObject *roots =
        end(&run, status) ? list_of(m5gb_roots_count(table.roots), root_words, &table) : NULL;
    m5gb_roots_free(table.roots);
    return roots;
}
