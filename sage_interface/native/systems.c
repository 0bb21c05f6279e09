/* Polynomials into and out of systems. */
#include "native.h"

static size_t coefficient_bytes(const m5gb_system *system)
{
    return m5gb_field_words(m5gb_ring_field(m5gb_system_ring(system))) * sizeof(uint64_t);
}

static bool has_parameters(const m5gb_system *system)
{
    return m5gb_field_parameters(m5gb_ring_field(m5gb_system_ring(system))) > 0;
}

static size_t exponent_bytes(const m5gb_system *system)
{
    const m5gb_ring *ring = m5gb_system_ring(system);
    return (m5gb_ring_variables(ring) + (m5gb_ring_rank(ring) > 0)) * sizeof(uint32_t);
}

PyObject *native_system(PyObject *Py_UNUSED(module), PyObject *args)
{
    m5gb_ring *ring;
    if (!PyArg_ParseTuple(args, "O&", to_ring, &ring))
        return NULL;
    m5gb_system *system;
    m5gb_error error;
    return m5gb_system_new(&system, ring, &error) ? raise_error(&error) : wrap_system(system);
}

PyObject *native_read_file(PyObject *Py_UNUSED(module), PyObject *args)
{
    const char *path;
    if (!PyArg_ParseTuple(args, "y", &path))
        return NULL;
    m5gb_system *system;
    m5gb_error error;
    PyThreadState *thread = PyEval_SaveThread();
    m5gb_status status = m5gb_read_file(&system, path, &error);
    PyEval_RestoreThread(thread);
    if (status)
        return raise_error(&error);
    const char *warning = m5gb_system_warning(system);
    if (warning && PyErr_WarnFormat(PyExc_UserWarning, 2, "%s", warning) < 0) {
        m5gb_system_free(system);
        return NULL;
    }
    return wrap_system(system);
}

static bool add_rational(m5gb_system *system, size_t terms, const uint32_t *exponents,
                         PyObject *strings)
{
    mpq_ptr coefficients = parse_rationals(strings, terms);
    if (!coefficients)
        return false;
    m5gb_error error;
    m5gb_status status = m5gb_system_add_mpq(system, terms, exponents, coefficients, &error);
    free_rationals(coefficients, terms);
    return !status || raise_error(&error);
}

static bool add_finite(m5gb_system *system, size_t terms, const uint32_t *exponents,
                       PyObject *words)
{
    const char *coefficients = PyBytes_AsString(words);
    m5gb_error error;
    if (coefficients &&
        m5gb_system_add(system, terms, exponents, (const uint64_t *)coefficients, &error))
        return raise_error(&error);
    return coefficients;
}

PyObject *native_add(PyObject *Py_UNUSED(module), PyObject *args)
{
    m5gb_system *system;
    const char *exponents;
    Py_ssize_t bytes;
    PyObject *coefficients;
    if (!PyArg_ParseTuple(args, "O&y#O", to_system, &system, &exponents, &bytes, &coefficients))
        return NULL;
    Py_ssize_t length = PyObject_Length(coefficients);
    if (length < 0)
        return NULL;
    /* Over an infinite field the width is 0, and the coefficients are a list and not bytes. */
    size_t width = coefficient_bytes(system);
    size_t terms = (size_t)length / (width ? width : 1);
    if ((size_t)bytes != terms * exponent_bytes(system))
        return PyErr_Format(PyExc_ValueError, "exponents and coefficients differ in number");
    if (!(width ? add_finite
          : has_parameters(system)
              ? add_fractions
              : add_rational)(system, terms, (const uint32_t *)exponents, coefficients))
        return NULL;
    Py_RETURN_NONE;
}

PyObject *native_size(PyObject *Py_UNUSED(module), PyObject *args)
{
    m5gb_system *system;
    if (!PyArg_ParseTuple(args, "O&", to_system, &system))
        return NULL;
    return PyLong_FromSize_t(m5gb_system_size(system));
}

PyObject *native_counts(PyObject *Py_UNUSED(module), PyObject *args)
{
    m5gb_system *system;
    if (!PyArg_ParseTuple(args, "O&", to_system, &system))
        return NULL;
    size_t terms = 0;
    for (size_t i = 0; i < m5gb_system_size(system); i++)
        terms += m5gb_system_terms(system, i);
    return Py_BuildValue("nn", (Py_ssize_t)m5gb_system_monomial_count(system), (Py_ssize_t)terms);
}

/* One polynomial or monomial of a system. */
typedef struct {
    m5gb_system *system;
    size_t index;
} member;

static bool parse_member(member *found, PyObject *args, size_t (*count)(const m5gb_system *))
{
    Py_ssize_t index;
    if (!PyArg_ParseTuple(args, "O&n", to_system, &found->system, &index))
        return false;
    found->index = (size_t)index;
    if (found->index < count(found->system))
        return true;
    PyErr_SetNone(PyExc_IndexError);
    return false;
}

PyObject *native_exponents(PyObject *Py_UNUSED(module), PyObject *args)
{
    member monomial;
    if (!parse_member(&monomial, args, m5gb_system_monomial_count))
        return NULL;
    const uint32_t *exponents = m5gb_system_exponents(monomial.system, (uint32_t)monomial.index);
    return PyBytes_FromStringAndSize((const char *)exponents,
                                     (Py_ssize_t)exponent_bytes(monomial.system));
}

static PyObject *rational_coefficient(const void *source, size_t term)
{
    const member *poly = source;
    mpq_t coefficient;
    mpq_init(coefficient);
    m5gb_system_coefficient_mpq(poly->system, poly->index, term, coefficient);
    PyObject *hex = format_rational(coefficient);
    mpq_clear(coefficient);
    return hex;
}

static PyObject *fraction_coefficient(const void *source, size_t term)
{
    const member *poly = source;
    return format_fraction(poly->system, poly->index, term);
}

static PyObject *coefficients_of(const member *poly, size_t terms)
{
    size_t width = coefficient_bytes(poly->system);
    if (width == 0)
        return list_of(terms,
                       has_parameters(poly->system) ? fraction_coefficient : rational_coefficient,
                       poly);
    PyObject *words = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)(terms * width));
    if (words)
        m5gb_system_coefficients(poly->system, poly->index, (uint64_t *)PyBytes_AsString(words));
    return words;
}

PyObject *native_polynomial(PyObject *Py_UNUSED(module), PyObject *args)
{
    member poly;
    if (!parse_member(&poly, args, m5gb_system_size))
        return NULL;
    size_t terms = m5gb_system_terms(poly.system, poly.index);
    PyObject *monomials =
        PyBytes_FromStringAndSize((const char *)m5gb_system_monomials(poly.system, poly.index),
                                  (Py_ssize_t)(terms * sizeof(uint32_t)));
    return monomials ? Py_BuildValue("NN", monomials, coefficients_of(&poly, terms)) : NULL;
}
