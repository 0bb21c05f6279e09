/* FLINT keeps freed integers and tables for each thread, and loses them when the thread ends. */
#ifndef M5GB_BASE_FLINT_CACHES_H
#define M5GB_BASE_FLINT_CACHES_H

/* Call it once a computation has cleared its integers. The main thread keeps its caches. */
void release_flint_caches(void);

#endif
