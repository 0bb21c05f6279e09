/* The header of an MQ Challenge file, up to and with its line of stars. */
#ifndef M5GB_IO_READ_MQ_HEADER_H
#define M5GB_IO_READ_MQ_HEADER_H

#include "io/source.h"

typedef struct {
    const m5gb_field *field;
    uint64_t variables, equations;
} mq_header;

mq_header read_mq_header(source *s);

#endif
