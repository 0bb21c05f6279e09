/* The speed of the instructions that the kernels are built on. */
#ifndef M5GB_BENCH_PEAKS_H
#define M5GB_BENCH_PEAKS_H

#include <stddef.h>

typedef void timed_call(const void *context);

/* The processor time of one call, in seconds: the median of a few runs. */
double seconds_of(timed_call *call, const void *context);

/* Products per second if the processor did nothing but this instruction, on vectors of 32 or 64
 * bytes; 0 for an unknown one. The processor must have it. */
double peak_of(const char *instruction, size_t vector_bytes);

#endif
