#include "poly/semiregular.h"

/* 1 / (1 - t)^n */
semiregular_series semiregular_start(size_t variables)
{
    semiregular_series s = {{1}};
    for (size_t d = 1; d < SERIES_LENGTH; d++)
        s.at[d] = s.at[d - 1] * (double)(variables + d - 1) / (double)d;
    return s;
}

/* Multiplies by 1 - t^degree. */
void semiregular_add(semiregular_series *s, uint64_t degree)
{
    for (size_t d = SERIES_LENGTH; d-- > degree;)
        s->at[d] -= s->at[d - degree];
}

size_t semiregular_degree(const semiregular_series *s)
{
    for (size_t d = 1; d < SERIES_LENGTH; d++)
        if (s->at[d] < 0.5)
            return d;
    return 0;
}
