/* Checks on texts. Each prints the text when it does not hold. */
#ifndef M5GB_TESTS_IO_TEXTS_H
#define M5GB_TESTS_IO_TEXTS_H

#include "../unit.h"
#include "m5gb.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

char *written(const m5gb_system *system); /* to be freed */
/* Whether the bytes are read, and then written as `expected`. */
bool bytes_read_as(const void *bytes, size_t size, const char *expected);
bool reads_as(const char *text, const char *expected);
/* Whether the message is "f:<place>: ..." and contains `cause`. */
bool bytes_refused(const void *bytes, size_t size, const char *place, const char *cause);
bool refused(const char *text, const char *place, const char *cause);

#endif
