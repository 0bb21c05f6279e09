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

int to_options(PyObject *dict, void *options)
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

void computation_begin(computation *run)
{
    run->options.progress = on_progress;
    run->options.cancel = should_cancel;
    run->options.data = run;
    run->options.stats = &run->stats;
    run->options.plan = &run->plan;
    run->next_signal_check = now() + SECONDS_BETWEEN_SIGNAL_CHECKS;
    run->thread = PyEval_SaveThread();
}

/* The statistics are filled either way, and the exception is
 * put aside meanwhile, as Python's calls must not run with one pending. */
bool computation_end(computation *run, m5gb_status status)
{
    PyEval_RestoreThread(run->thread);
    if (status && !run->raised)
        raise_error(&run->error);
    PyObject *type, *value, *traceback;
    PyErr_Fetch(&type, &value, &traceback);
    bool filled = fill_statistics(run);
    free(run->degrees);
    if (type)
        PyErr_Restore(type, value, traceback);
    return filled && !type;
}
