/* The msolve format: the variables, the characteristic, then polynomials between commas. */
#ifndef M5GB_IO_READ_MSOLVE_H
#define M5GB_IO_READ_MSOLVE_H

#include "io/parsed_system.h"

parsed_system read_msolve(source *s);

#endif
