#ifndef M5GB_BENCH_M4RI_H
#define M5GB_BENCH_M4RI_H

#include <stddef.h>

/* The multiply-adds a second of M4RI's mzd_addmul on random matrices, or 0 without the library. */
double m4ri_rate(size_t rows, size_t inner, size_t width);

#endif
