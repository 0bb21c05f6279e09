/* The common part of the schemes that take one row in a step, and change neither it nor its scalar.
 */
enum { OF(group) = 1 };
typedef uint8_t OF(factor);
typedef vec OF(operand);

INLINE vec OF(convert)(const void *data, const void *scalars)
{
    return vec_load(scalars);
}

INLINE vec OF(spread)(const void *data, const vec *rows, bool for_tiles)
{
    return rows[0];
}
