/* The coefficients of a polynomial have much the same denominator, and so have neighbouring
 * polynomials. Times a running common denominator, most are integers, which need half the primes
 * of a fraction and no Euclidean algorithm. */
#include "algebra/lifting/reconstruct.h"

#include "algebra/lifting/remainders.h"
#include "poly/domain/integers.h"

#include <flint/fmpq.h>

/* A fraction with CONVINCING_BITS bits fewer than the modulus is not there by chance. */
#define CONVINCING_BITS 40

/* MAX_PENDING coefficients share one large gcd. */
#define MAX_PENDING 32

struct reconstruction {
    pool *pool;
    polys *basis;
    image witness;
    nmod_t witness_mod;
    size_t poly, place, index; /* the next coefficient: in the basis, and among the residues */
    fmpz_t common;             /* the running denominator */
    fmpz_t excess;             /* its part that this polynomial has not needed yet */
    ulong common_at_witness;
    fmpz pending[MAX_PENDING]; /* numerators over `common` of the coefficients before the next */
    size_t pending_count;
    fmpq_t fraction;
    fmpz_t residue, numerator_bound, denominator_bound, divisor, shared;
};

static void release(void *object)
{
    reconstruction *state = object;
    fmpz_clear(state->common);
    fmpz_clear(state->excess);
    fmpq_clear(state->fraction);
    fmpz_clear(state->residue);
    fmpz_clear(state->numerator_bound);
    fmpz_clear(state->denominator_bound);
    fmpz_clear(state->divisor);
    fmpz_clear(state->shared);
    for (size_t i = 0; i < MAX_PENDING; i++)
        fmpz_clear(&state->pending[i]);
    release_flint_caches();
}

reconstruction *reconstruction_new(pool *p, polys *basis, image witness)
{
    reconstruction *state = pool_alloc(p, 1, sizeof *state);
    *state = (reconstruction){.pool = p, .basis = basis, .witness = witness, .place = 1};
    nmod_init(&state->witness_mod, witness.prime);
    fmpz_one(state->common);
    fmpz_one(state->excess);
    pool_defer(p, release, state);
    return state;
}

static void common_changed(reconstruction *state, remainders *crt)
{
    remainders_set_factor(crt, state->common);
    state->common_at_witness = fmpz_fdiv_ui(state->common, state->witness.prime);
}

/* Whether fraction / common has the witness's residue. */
static bool witness_agrees(const reconstruction *state)
{
    nmod_t mod = state->witness_mod;
    ulong denominator =
        nmod_mul(fmpz_fdiv_ui(fmpq_denref(state->fraction), mod.n), state->common_at_witness, mod);
    return denominator != 0 && nmod_mul(state->witness.residues[state->index], denominator, mod) ==
                                   fmpz_fdiv_ui(fmpq_numref(state->fraction), mod.n);
}

/* Looks for a fraction of `residue` whose denominator has 1 / share of the modulus's bits. */
static bool find_fraction(reconstruction *state, const remainders *crt, unsigned share)
{
    run_spend(pool_run(state->pool), reconstruction_probe_cost(crt->count) / share);
    if (fmpz_sgn(state->residue) < 0)
        fmpz_add(state->residue, state->residue, crt->modulus);
    ulong bits = (fmpz_bits(crt->modulus) - 1) / share;
    fmpz_one(state->denominator_bound);
    fmpz_mul_2exp(state->denominator_bound, state->denominator_bound, bits);
    fmpz_fdiv_q_2exp(state->numerator_bound, crt->modulus, bits + 1);
    return fmpq_reconstruct_fmpz_2(state->fraction, state->residue, crt->modulus,
                                   state->numerator_bound, state->denominator_bound);
}

static bool is_integer_over_common(reconstruction *state, remainders *crt)
{
    remainders_combine(crt, state->residue, state->index);
    fmpz_set(fmpq_numref(state->fraction), state->residue);
    fmpz_one(fmpq_denref(state->fraction));
    return witness_agrees(state);
}

/* Small extensions come first: they need the fewest primes, and are the quickest to find. */
static bool extend_common(reconstruction *state, remainders *crt)
{
    for (unsigned share = 16; share >= 2; share /= 2) {
        if (find_fraction(state, crt, share) && witness_agrees(state)) {
            fmpz_mul(state->common, state->common, fmpq_denref(state->fraction));
            common_changed(state, crt);
            return true;
        }
    }
    return false;
}

/* Changes the common denominator so that the next coefficient is an integer over it. */
static bool adapt_common(reconstruction *state, remainders *crt)
{
    if (extend_common(state, crt))
        return true;
    if (fmpz_is_one(state->common))
        return false;
    /* The common denominator may be the obstacle. */
    fmpz_one(state->divisor);
    fmpz_swap(state->divisor, state->common);
    common_changed(state, crt);
    bool found = is_integer_over_common(state, crt) || extend_common(state, crt);
    if (found)
        fmpz_one(state->excess);
    else
        fmpz_swap(state->divisor, state->common);
    return found;
}

/* Writes the pending coefficients in lowest terms. */
static void write_pending(reconstruction *state, const remainders *crt)
{
    run *r = pool_run(state->pool);
    size_t count = state->pending_count;
    integers_shared_factor(state->pool, state->shared, state->pending, count, state->common);
    rational *coefficients = state->basis->at[state->poly].coefficients;
    for (size_t i = 0; i < count; i++) {
        fmpz_gcd(state->divisor, &state->pending[i], state->shared);
        fmpz_gcd(state->excess, state->excess, state->divisor);
        fmpz_divexact(fmpq_numref(state->fraction), &state->pending[i], state->divisor);
        fmpz_divexact(fmpq_denref(state->fraction), state->common, state->divisor);
        coefficients[state->place - count + i] = rational_from_integers(
            state->basis->pool, fmpq_numref(state->fraction), fmpq_denref(state->fraction));
        run_spend(r, reconstruction_probe_cost(crt->count) / 64);
    }
    state->pending_count = 0;
}

static bool finish_polynomial(reconstruction *state, remainders *crt)
{
    const poly *f = &state->basis->at[state->poly];
    for (; state->place < f->length; state->place++, state->index++) {
        run_spend(pool_run(state->pool), reconstruction_probe_cost(crt->count) / 32);
        if (state->pending_count == MAX_PENDING)
            write_pending(state, crt);
        if (!is_integer_over_common(state, crt)) {
            write_pending(state, crt);
            if (!adapt_common(state, crt))
                return false;
        }
        fmpz_swap(&state->pending[state->pending_count++], fmpq_numref(state->fraction));
    }
    write_pending(state, crt);
    if (f->length > 1 && !fmpz_is_one(state->excess)) {
        fmpz_divexact(state->common, state->common, state->excess);
        common_changed(state, crt);
    }
    fmpz_set(state->excess, state->common);
    state->place = 1;
    return true;
}

bool reconstruction_advance(reconstruction *state, const image *images, size_t count)
{
    pool *work = pool_open(pool_run(state->pool));
    remainders *crt = remainders_new(work, images, count);
    common_changed(state, crt);
    while (state->poly < state->basis->count && finish_polynomial(state, crt))
        state->poly++;
    pool_close(work);
    return state->poly == state->basis->count;
}

bool reconstruction_is_disputed(reconstruction *state, const image *images, size_t count)
{
    pool *work = pool_open(pool_run(state->pool));
    remainders *crt = remainders_new(work, images, count);
    remainders_combine(crt, state->residue, state->index);
    bool convincing = find_fraction(state, crt, 2) &&
                      fmpz_bits(fmpq_numref(state->fraction)) +
                              fmpz_bits(fmpq_denref(state->fraction)) + CONVINCING_BITS <
                          fmpz_bits(crt->modulus);
    pool_close(work);
    return convincing;
}

uint64_t reconstruction_probe_cost(size_t count)
{
    return count * (2000 + 20 * (count < 2000 ? count : 2000));
}
