/* The MQ Challenge format: a header, a line of stars, then dense quadratics that end in ';'. */
#ifndef M5GB_IO_READ_MQ_H
#define M5GB_IO_READ_MQ_H

#include "io/parsed_system.h"

/* Only this format has a colon in its first line. */
bool is_mq_challenge(source s);
parsed_system read_mq_challenge(source *s);

#endif
