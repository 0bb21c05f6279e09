/* Builds Singular's linked terms for Sage, with functions that the caller has found and checked.
 * _singular_terms.py explains. */
#include "native.h"

#include <string.h>

/* The start of Singular's spolyrec. */
typedef struct singular_term {
    struct singular_term *next;
} singular_term;

typedef struct {
    void *(*ring_of)(PyObject *ring);
    singular_term *(*terms_of)(PyObject *polynomial);
    void *(*number_of)(PyObject *element, void *ring);
    PyObject *(*new_polynomial)(PyObject *ring, singular_term *terms);
    singular_term *(*new_term)(singular_term *monomial, void *number, void *ring);
} host;

/* Cython names a capsule after the signature of its function. */
static int to_function(PyObject *capsule, void *function)
{
    void *address = PyCapsule_GetPointer(capsule, PyCapsule_GetName(capsule));
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

static int to_address(PyObject *integer, void *function)
{
    void *address = PyLong_AsVoidPtr(integer);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

static int to_host(PyObject *functions, void *found)
{
    host *h = found;
    return PyArg_ParseTuple(functions, "O&O&O&O&O&", to_function, &h->ring_of, to_function,
                            &h->terms_of, to_function, &h->number_of, to_function,
                            &h->new_polynomial, to_address, &h->new_term);
}

/* A number of a prime field is its residue, cast to a pointer, if that holds for this element. */
PyObject *native_singular_number(PyObject *Py_UNUSED(module), PyObject *args)
{
    host h;
    PyObject *ring, *element;
    if (!PyArg_ParseTuple(args, "O&OO", to_host, &h, &ring, &element))
        return NULL;
    void *singular_ring = h.ring_of(ring);
    void *number = PyErr_Occurred() ? NULL : h.number_of(element, singular_ring);
    return PyErr_Occurred() ? NULL : PyLong_FromVoidPtr(number);
}

/* `known` has the terms of the monomials that were asked for before, which `monomials` keeps. */
static singular_term *monomial_at(const host *h, PyObject *monomials, singular_term **known,
                                  uint32_t number)
{
    if (!known[number]) {
        PyObject *key = PyLong_FromUnsignedLong(number);
        PyObject *monomial = key ? PyObject_GetItem(monomials, key) : NULL;
        singular_term *terms = monomial ? h->terms_of(monomial) : NULL;
        known[number] = PyErr_Occurred() ? NULL : terms;
        Py_XDECREF(key);
        Py_XDECREF(monomial);
        if (!known[number] && !PyErr_Occurred())
            PyErr_SetString(PyExc_ValueError, "a monomial is zero");
    }
    return known[number];
}

PyObject *native_singular_polynomial(PyObject *Py_UNUSED(module), PyObject *args)
{
    host h;
    PyObject *ring, *monomials, *known, *coefficients;
    const char *packed;
    Py_ssize_t bytes;
    if (!PyArg_ParseTuple(args, "O&OOYy#O", to_host, &h, &ring, &monomials, &known, &packed, &bytes,
                          &coefficients))
        return NULL;
    /* The coefficients are residues in words, or else a list of Sage's elements. */
    const uint64_t *residues =
        PyBytes_Check(coefficients) ? (const uint64_t *)PyBytes_AsString(coefficients) : NULL;
    const uint32_t *numbers = (const uint32_t *)packed;
    size_t count = (size_t)bytes / sizeof *numbers;
    size_t room = (size_t)PyByteArray_Size(known) / sizeof(void *);
    bool fits = PyObject_Length(coefficients) == (Py_ssize_t)(residues ? 8 * count : count);
    for (size_t i = 0; i < count; i++)
        fits &= numbers[i] < room;
    if (!fits)
        return PyErr_Format(PyExc_ValueError, "monomials and coefficients do not match");
    void *singular_ring = h.ring_of(ring);
    if (PyErr_Occurred())
        return NULL;

    singular_term *first = NULL, **link = &first, **table = (void *)PyByteArray_AsString(known);
    size_t done = 0;
    for (singular_term *monomial; done < count; done++, link = &(*link)->next) {
        if (!(monomial = monomial_at(&h, monomials, table, numbers[done])))
            break;
        PyObject *element = residues ? NULL : PyList_GetItem(coefficients, (Py_ssize_t)done);
        // NOLINTNEXTLINE(performance-no-int-to-ptr)
        void *number = residues ? (void *)(uintptr_t)residues[done] : NULL;
        if (element)
            number = h.number_of(element, singular_ring);
        if (!residues && PyErr_Occurred())
            break;
        *link = h.new_term(monomial, number, singular_ring);
    }
    *link = NULL;
    /* After a failure the polynomial is made too, as that is the way to have its terms freed. */
    PyObject *type, *value, *traceback;
    PyErr_Fetch(&type, &value, &traceback);
    PyObject *polynomial = h.new_polynomial(ring, first);
    if (done == count)
        return polynomial;
    Py_XDECREF(polynomial);
    PyErr_Restore(type, value, traceback);
    return NULL;
}
