#ifndef M5GB_BASE_CORES_H
#define M5GB_BASE_CORES_H

/* The cores that this process may use: its affinity mask, capped by its container's quota. */
unsigned usable_cores(void);

#endif
