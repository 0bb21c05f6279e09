/* M4RI is a peer, so it is looked for at run time: at the path in the variable M4RI, or as
 * libm4ri.so. */
#include "m4ri.h"

#include "peaks.h"

#include <dlfcn.h>
#include <stdlib.h>

typedef struct {
    void *(*addmul)(void *c, const void *a, const void *b, int cutoff);
    void *a, *b, *c;
} product;

static void multiply(const void *context)
{
    const product *p = context;
    p->addmul(p->c, p->a, p->b, 0);
}

double m4ri_rate(size_t rows, size_t inner, size_t width)
{
    const char *path = getenv("M4RI");
    void *library = dlopen(path ? path : "libm4ri.so", RTLD_NOW);
    if (!library)
        return 0;
    void *(*create)(int, int) = dlsym(library, "mzd_init");
    void (*randomize)(void *) = dlsym(library, "mzd_randomize");
    void (*release)(void *) = dlsym(library, "mzd_free");
    product p = {.addmul = dlsym(library, "mzd_addmul")};
    if (!create || !randomize || !release || !p.addmul)
        return 0;
    randomize(p.a = create((int)rows, (int)inner));
    randomize(p.b = create((int)inner, (int)width));
    randomize(p.c = create((int)rows, (int)width));
    double rate = (double)(rows * inner * width) / seconds_of(multiply, &p);
    release(p.a);
    release(p.b);
    release(p.c);
    return rate;
}
