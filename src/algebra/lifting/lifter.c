#include "algebra/lifting/lifter.h"

#include "algebra/lifting/conjugates.h"
#include "algebra/lifting/functions.h"
#include "algebra/lifting/sampler.h"
#include "base/tuning.h"

static const void *next_prime_field(pool *p, const domain *d, prime_stream *primes, uint64_t budget)
{
    (void)d;
    (void)budget;
    specialisation *at = pool_alloc(p, 1, sizeof *at);
    *at = (specialisation){field_word_prime(p, prime_stream_next(primes)), NULL};
    run_spend(pool_run(p), 5000);
    return at;
}

static specialisation with_any_point(pool *p, const domain *d, const void *modulus)
{
    const field *f = ((const specialisation *)modulus)->field;
    uint64_t state = 0;
    return (specialisation){f, random_scalars(p, f, d->parameters, &state)};
}

static const polys *function_basis_at(pool *p, const polys *input, const void *modulus,
                                      basis_goal *goal)
{
    return function_basis_modulo(p, input, ((const specialisation *)modulus)->field, goal);
}

const lifter *lifter_of(const domain *d)
{
    static const lifter rationals = {next_prime_field, basis_specialised, with_any_point},
                        numbers = {conjugates_next, conjugates_basis, conjugates_first},
                        functions = {next_prime_field, function_basis_at, with_any_point};
    return d->minimal_polynomial ? &numbers : d->parameters ? &functions : &rationals;
}

specialisation some_specialisation(pool *p, const domain *d)
{
    if (d->characteristic)
        return with_any_point(
            p, d, &(specialisation){field_at_least(p, d->characteristic, FIRST_POINT_BITS), NULL});
    const lifter *way = lifter_of(d);
    return way->specialise(p, d, way->next_modulus(p, d, &(prime_stream){0}, 0));
}
