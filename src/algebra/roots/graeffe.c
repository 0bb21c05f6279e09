/* Graeffe's transform squares all roots, which moves those in the field into a subgroup of half the
 * size. Once that is about as large as the degree, one product evaluates at all of it. Each zero is
 * then followed back through its two square roots. No gcd is needed. */
#include "algebra/roots/graeffe.h"

#include "base/phase.h"
#include "field/sizes.h"
#include "poly/dense/product.h"

#include <flint/nmod.h>

/* Below this degree the gcd is quick. */
#define LEAST_DEGREE 256
/* Evaluating at so many points for each unit of the degree takes as long as the gcd. */
#define MOST_POINTS_PER_DEGREE 64
#define MOST_CANDIDATES 256
/* A polynomial is evaluated as a matrix with COLUMNS columns, a multiple of every granule. */
#define COLUMNS 256

typedef struct {
    dense_ring *ring;
    nmod_t prime;
    uint64_t generator; /* of the field's group */
    size_t levels;
    dense transforms[64];
} descent;

typedef struct {
    size_t count;
    uint64_t logarithms[2 * MOST_CANDIDATES];
} candidates;

static void set_residue(const descent *d, void *value, uint64_t residue)
{
    d->ring->field->ops->from_words(d->ring->field, value, &residue, 1);
}

static bool generates(nmod_t prime, uint64_t candidate)
{
    for (uint64_t rest = prime.n - 1, factor = 2; rest > 1; factor++) {
        factor = factor * factor > rest ? rest : factor;
        if (rest % factor == 0 && nmod_pow_ui(candidate, (prime.n - 1) / factor, prime) == 1)
            return false;
        while (rest % factor == 0)
            rest /= factor;
    }
    return true;
}

/* even^2 - x odd^2 */
static dense transformed(dense_ring *ring, dense g)
{
    dense squares[2];
    for (size_t parity = 0; parity < 2; parity++) {
        dense part = dense_new(ring, (g.length + 1 - parity) / 2);
        for (size_t i = 0; i < part.length; i++)
            scalar_copy(ring->field, dense_at(ring, part, i), dense_at(ring, g, 2 * i + parity));
        part = dense_trimmed(ring, part);
        squares[parity] = dense_mul(ring, part, part);
        dense_free(ring, part);
    }
    dense result = dense_minus_multiple(ring, squares[0], ring->field->one, 1, squares[1]);
    dense_free(ring, squares[0]);
    dense_free(ring, squares[1]);
    return result;
}

/* The w^(i (i - 1) / 2), for i from 0. */
static dense chirp(const descent *d, uint64_t w, size_t length)
{
    dense powers = dense_new(d->ring, length);
    for (uint64_t i = 0, value = 1, step = 1; i < length; i++) {
        set_residue(d, dense_at(d->ring, powers, i), value);
        value = nmod_mul(value, step, d->prime);
        step = nmod_mul(step, w, d->prime);
    }
    run_spend(pool_run(d->ring->pool), 10 * length);
    return powers;
}

/* Bluestein's method: i j = C(i + j, 2) - C(i, 2) - C(j, 2) makes the values at the powers of w the
 * middle of a product, up to factors that are not zero. */
static bool find_zeros(const descent *d, candidates *found)
{
    dense_ring *ring = d->ring;
    const field *f = ring->field;
    size_t points = (d->prime.n - 1) >> d->levels;
    uint64_t w = nmod_pow_ui(d->generator, (uint64_t)1 << d->levels, d->prime);
    dense g = dense_folded(ring, d->transforms[d->levels], points);
    if (!g.length)
        return false;
    dense weights = chirp(d, nmod_inv(w, d->prime), g.length);
    for (size_t i = 0; i < g.length; i++)
        f->ops->mul(f, dense_at(ring, weights, i), dense_at(ring, weights, i),
                    dense_at(ring, g, i));
    dense values = dense_mul(ring, dense_reversed(ring, weights, g.length),
                             chirp(d, w, g.length + points - 1));
    for (size_t i = 0; i < points && found->count <= MOST_CANDIDATES; i++)
        if (scalar_is_zero(f, dense_at(ring, values, g.length - 1 + i)))
            found->logarithms[found->count++] = i;
    return found->count <= MOST_CANDIDATES;
}

static bool vanishes_at(const descent *d, dense g, uint64_t x)
{
    dense_ring *ring = d->ring;
    const field *f = ring->field;
    size_t count = divide_up(g.length, COLUMNS);
    pool *p = pool_open_within(ring->pool);
    const void **rows = pool_alloc(p, count, sizeof *rows);
    uint32_t *lengths = pool_alloc(p, count, sizeof *lengths);
    void *factors = pool_alloc(p, count, f->size), *sums = pool_zalloc(p, COLUMNS, f->size);
    uint64_t stride = nmod_pow_ui(x, COLUMNS, d->prime), power = 1, words[COLUMNS], value = 0;
    for (size_t j = 0; j < count; j++, power = nmod_mul(power, stride, d->prime)) {
        rows[j] = dense_at(ring, g, j * COLUMNS);
        lengths[j] = (uint32_t)row_padded(f, smaller(COLUMNS, g.length - j * COLUMNS));
        set_residue(d, scalar_at(f, factors, j), power);
    }
    multiplier_submul(&ring->multiplier, &(block_product){1, count, &sums, factors, count, rows,
                                                          lengths, 0, COLUMNS, false});
    f->ops->to_words(f, words, sums, COLUMNS);
    for (size_t i = COLUMNS; i-- > 0;)
        value = nmod_add(nmod_mul(value, x, d->prime), words[i], d->prime);
    pool_close(p);
    return value == 0;
}

/* From the zeros of the next transform to those of this one. Their logarithms are to the generator
 * of its subgroup. */
static bool descend(const descent *d, candidates *found, size_t level)
{
    candidates kept = {0};
    for (size_t i = 0; i < 2 * found->count; i++) {
        uint64_t logarithm = found->logarithms[i / 2] + i % 2 * ((d->prime.n - 1) >> level >> 1);
        if (vanishes_at(d, d->transforms[level],
                        nmod_pow_ui(d->generator, logarithm << level, d->prime)))
            kept.logarithms[kept.count++] = logarithm;
    }
    *found = kept;
    return kept.count <= MOST_CANDIDATES;
}

bool graeffe_roots(root_list *roots, const field *f, dense g)
{
    uint64_t order = f->characteristic[0] - 1;
    if (f->degree > 1 || f->words > 1 || g.length <= LEAST_DEGREE || order <= g.length ||
        (order >> __builtin_ctzll(order)) / MOST_POINTS_PER_DEGREE > g.length)
        return false;
    pool *p = pool_open(pool_run(roots->pool));
    descent d = {dense_ring_new(p, f), .generator = 2};
    nmod_init(&d.prime, order + 1);
    while (!generates(d.prime, d.generator))
        d.generator++;
    d.transforms[0] = dense_copy(d.ring, g);
    for (; (order >> d.levels) % 2 == 0 && order >> d.levels > g.length; d.levels++) {
        d.transforms[d.levels + 1] = transformed(d.ring, d.transforms[d.levels]);
        phase_advance(pool_run(p), d.levels,
                      (uint64_t)__builtin_clzll(g.length) - __builtin_clzll(order) + 2);
    }
    candidates found = {0};
    bool are_few = find_zeros(&d, &found);
    for (size_t level = d.levels; are_few && level-- > 0;)
        are_few = descend(&d, &found, level);
    for (size_t i = 0; are_few && i < found.count; i++)
        *roots_append(roots) = nmod_pow_ui(d.generator, found.logarithms[i], d.prime);
    if (are_few && scalar_is_zero(f, g.at))
        *roots_append(roots) = 0;
    pool_close(p);
    return are_few;
}
