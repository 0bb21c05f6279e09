/* Under a leak checker these also show that the numbers of GMP and FLINT are released. */
#include "ideals.h"

#include "algebra/basis.h"
#include "api/handles.h"

#include <pthread.h>

#define INPUT "x^2-N*y, 3*x*y-z, N*z-1/7"

typedef struct {
    const m5gb_system *system;
    long allocation;
    bool missed; /* the computation needed fewer allocations */
} fault;

static void lift_until_fault(run *r, void *context)
{
    fault *f = context;
    atomic_store(&r->ledger->allocations_until_failure, f->allocation);
    basis_over_any_field(pool_open(r), f->system->polys, &(basis_goal){0});
    f->missed = atomic_load(&r->ledger->allocations_until_failure) > 0;
}

static m5gb_system *sample_system(void)
{
    mpz_t number;
    mpz_init(number);
    first_primes(number, 1);
    m5gb_system *system = system_of(M5GB_DEGREVLEX, INPUT, number);
    mpz_clear(number);
    return system;
}

TEST(lifting_verifying_and_exact_arithmetic_survive_each_failed_allocation)
{
    m5gb_system *system = sample_system();
    m5gb_options options;
    m5gb_options_init(&options);
    options.verify = true;
    for (options.modular = M5GB_AUTO; options.modular <= M5GB_OFF; options.modular++) {
        fault f = {system, 1, false};
        for (; !f.missed; f.allocation++) {
            m5gb_status status = run_call(&options, NULL, lift_until_fault, &f);
            REQUIRE(status == M5GB_NO_MEMORY || status == M5GB_OK);
        }
        CU_ASSERT(f.allocation > (options.modular == M5GB_ON ? 100 : 40));
    }
    m5gb_system_free(system);
}

static void *lift_on_thread(void *system)
{
    m5gb_system *basis;
    m5gb_basis(&basis, system, NULL, NULL);
    return basis;
}

TEST(threads_that_end_leave_no_integers_behind)
{
    m5gb_system *system = sample_system();
    pthread_t threads[3];
    for (size_t i = 0; i < 3; i++)
        REQUIRE(pthread_create(&threads[i], NULL, lift_on_thread, system) == 0);
    for (size_t i = 0; i < 3; i++) {
        void *basis;
        pthread_join(threads[i], &basis);
        CU_ASSERT(basis && m5gb_system_size(basis) == 4);
        m5gb_system_free(basis);
    }
    m5gb_system_free(system);
}
