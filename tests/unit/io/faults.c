#include "io/read_mq.h"
#include "io/read_msolve.h"
#include "texts.h"

#include <string.h>

static void parse(run *r, void *text)
{
    source s = source_open(pool_open(r), text, strlen(text), "f");
    s.expansion_left = s.work_left = READ_EXPANSION_BYTES;
    parsed_system system = is_mq_challenge(s) ? read_mq_challenge(&s) : read_msolve(&s);
    CU_ASSERT_EQUAL(system.polys->count, 2);
    pool_close(system.polys->pool);
    pool_close(s.pool);
}

static void fail_each_allocation(run *r, void *text)
{
    m5gb_status status;
    long n = 0;
    do {
        r->ledger->allocations_until_failure = ++n;
        status = run_try(r, parse, text);
        CU_ASSERT_EQUAL(r->ledger->bytes, 0);
    } while (status == M5GB_NO_MEMORY);
    CU_ASSERT(status == M5GB_OK && n > 10);
}

TEST(reading_survives_a_failure_of_any_allocation)
{
    static char *const texts[] = {
        "x,y\n0\n(x+y/3+1)^12-12345678901234567890,y+x",
        "x,y\nGF(7)[a]/a^2+1\n(x+a)^3,y",
        "x,y\nQ[a]/a^2+1\n(x+a)^3,y/a",
        "x,y\nQ(s,t)\nx*(t^2000+s^1999+1)/(s^2000+t),y",
        "x,y\nQ(s,t)\n(x/s+t)^3,y-y",
        "Galois Field:GF(2)\nNumber of variables:1\nNumber of equations:2\n*\n1 1 0;0 1 1;",
    };
    for (size_t i = 0; i < COUNT(texts); i++)
        CU_ASSERT_EQUAL(run_plain(NULL, fail_each_allocation, texts[i]), M5GB_OK);
}
