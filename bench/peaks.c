#include "peaks.h"

#include "base/cpu.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#define RUNS 7
#define SECONDS_PER_RUN 0.004

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double seconds_of_run(timed_call *call, const void *context, size_t calls)
{
    double start = now();
    for (size_t i = 0; i < calls; i++)
        call(context);
    return now() - start;
}

static int compare(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double seconds_of(timed_call *call, const void *context)
{
    size_t calls = 1;
    while (seconds_of_run(call, context, calls) < SECONDS_PER_RUN)
        calls *= 2;
    double runs[RUNS];
    for (size_t i = 0; i < RUNS; i++)
        runs[i] = seconds_of_run(call, context, calls);
    qsort(runs, RUNS, sizeof *runs, compare);
    return runs[RUNS / 2] / (double)calls;
}

#if CPU_X86

#define ROUNDS 1000
#define CHAINS 14

/* Independent instructions, one for each of CHAINS registers. */
#define LOOP(name, instruction, vector)                                                            \
    static void name(const void *context)                                                          \
    {                                                                                              \
        (void)context;                                                                             \
        int rounds = ROUNDS;                                                                       \
        __asm__ volatile(                                                                          \
            "vzeroall\n.p2align 6\n1:\n.irp r,0,1,2,3,4,5,6,7,8,9,10,11,12,13\n" instruction       \
            " %%" vector "14, %%" vector "15, %%" vector "\\r\n.endr\n"                            \
            "dec %0\njnz 1b\nvzeroupper"                                                           \
            : "+r"(rounds)                                                                         \
            :                                                                                      \
            : "cc", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8",        \
              "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15");                       \
    }
#define LOOPS(name, operands)                                                                      \
    LOOP(name##_32, #name operands, "ymm") LOOP(name##_64, #name operands, "zmm")

LOOPS(vpmaddubsw, "")
LOOPS(vpdpbusd, "")
LOOPS(vpmaddwd, "")
LOOPS(vpdpwssd, "")
LOOPS(vpmuldq, "")
LOOPS(vpshufb, "")
LOOPS(vgf2p8affineqb, " $0,")

#define ENTRY(name, bytes_per_product)                                                             \
    {                                                                                              \
#name, name##_32, name##_64, bytes_per_product                                             \
    }

double peak_of(const char *instruction, size_t vector_bytes)
{
    static const struct {
        const char *name;
        timed_call *narrow, *wide;
        size_t bytes_per_product;
    } loops[] = {ENTRY(vpmaddubsw, 1),    ENTRY(vpdpbusd, 1), ENTRY(vpmaddwd, 2),
                 ENTRY(vpdpwssd, 2),      ENTRY(vpmuldq, 8),  ENTRY(vpshufb, 1),
                 ENTRY(vgf2p8affineqb, 1)};
    for (size_t i = 0; i < sizeof loops / sizeof *loops; i++)
        if (!strcmp(instruction, loops[i].name))
            return (double)vector_bytes / (double)loops[i].bytes_per_product * ROUNDS * CHAINS /
                   seconds_of(vector_bytes == 64 ? loops[i].wide : loops[i].narrow, NULL);
    return 0;
}

#else

double peak_of(const char *instruction, size_t vector_bytes)
{
    (void)instruction;
    (void)vector_bytes;
    return 0;
}

#endif
