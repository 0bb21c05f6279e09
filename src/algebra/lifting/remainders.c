#include "algebra/lifting/remainders.h"

static void release(void *object)
{
    remainders *crt = object;
    fmpz_comb_temp_clear(crt->temporary);
    fmpz_comb_clear(crt->comb);
    fmpz_clear(crt->modulus);
}

static void multiply_primes(fmpz_t product, const ulong *primes, size_t count)
{
    if (count == 1) {
        fmpz_set_ui(product, primes[0]);
        return;
    }
    fmpz_t other;
    fmpz_init(other);
    multiply_primes(product, primes, count / 2);
    multiply_primes(other, primes + count / 2, count - count / 2);
    fmpz_mul(product, product, other);
    fmpz_clear(other);
}

remainders *remainders_new(pool *p, const image *images, size_t count)
{
    remainders *crt = pool_alloc(p, 1, sizeof *crt + count * (sizeof(nmod_t) + 3 * sizeof(ulong)));
    *crt = (remainders){.images = images, .count = count, .mods = (nmod_t *)(crt + 1)};
    crt->primes = (ulong *)(crt->mods + count);
    crt->factors = crt->primes + count;
    crt->residues = crt->factors + count;
    for (size_t i = 0; i < count; i++) {
        crt->primes[i] = images[i].prime;
        crt->factors[i] = 1;
        nmod_init(&crt->mods[i], images[i].prime);
    }
    /* The trees of products, and the temporaries of work on numbers of this size. */
    pool_require(p, 512 * count);
    multiply_primes(crt->modulus, crt->primes, count);
    fmpz_comb_init(crt->comb, crt->primes, (slong)count);
    fmpz_comb_temp_init(crt->temporary, crt->comb);
    pool_defer(p, release, crt);
    return crt;
}

void remainders_set_factor(remainders *crt, const fmpz_t factor)
{
    fmpz_multi_mod_ui(crt->factors, factor, crt->comb, crt->temporary);
}

void remainders_combine(remainders *crt, fmpz_t value, size_t index)
{
    for (size_t i = 0; i < crt->count; i++)
        crt->residues[i] =
            nmod_mul(image_residue(crt->images + i, index), crt->factors[i], crt->mods[i]);
    fmpz_multi_CRT_ui(value, crt->residues, crt->comb, crt->temporary, 1);
}
