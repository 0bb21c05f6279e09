/* macOS hides ucontext.h behind this, and marks it as deprecated. */
#ifdef __APPLE__
#define _XOPEN_SOURCE 700
#define _DARWIN_C_SOURCE
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#endif

#include "base/fiber.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <ucontext.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#endif
#ifdef __SANITIZE_THREAD__
#include <sanitizer/tsan_interface.h>
#endif

/* As large as a worker thread's. Its lowest pages turn an overflow into a fault. */
#define STACK_BYTES ((size_t)4 << 20)
#define GUARD_BYTES ((size_t)64 << 10)

/* Where a stack stopped, and what the sanitizers need to know of it. */
typedef struct {
    ucontext_t registers;
    const void *bottom;
    size_t bytes;
    void *sanitizer_state;
} stack;

struct fiber {
    stack inside, outside;
    fiber_body *body, *outside_call;
    void *context, *outside_context;
};

static void arrive(stack *from, stack *at)
{
#ifdef __SANITIZE_ADDRESS__
    __sanitizer_finish_switch_fiber(at->sanitizer_state, &from->bottom, &from->bytes);
#endif
    (void)from;
    (void)at;
}

static void change_stacks(stack *from, stack *to)
{
#ifdef __SANITIZE_ADDRESS__
    __sanitizer_start_switch_fiber(&from->sanitizer_state, to->bottom, to->bytes);
    /* AddressSanitizer's swapcontext() prints a warning, and forgets what it knew of the stack. */
    volatile bool is_back = false;
    getcontext(&from->registers);
    if (!is_back) {
        is_back = true;
        setcontext(&to->registers);
    }
#else
#ifdef __SANITIZE_THREAD__
    from->sanitizer_state = __tsan_get_current_fiber();
    __tsan_switch_to_fiber(to->sanitizer_state, 0);
#endif
    swapcontext(&from->registers, &to->registers);
#endif
    arrive(to, from);
}

/* makecontext() passes only ints, so the pointer comes in halves. */
static void start(unsigned high, unsigned low)
{
    fiber *f = (fiber *)((uintptr_t)high << 32 | low); // NOLINT(performance-no-int-to-ptr)
    arrive(&f->outside, &f->inside);
    f->body(f->context);
    fiber_pause(f);
}

static void prepare_start(fiber *f, void *bottom)
{
    ucontext_t *registers = &f->inside.registers;
    getcontext(registers);
    registers->uc_stack = (stack_t){.ss_sp = bottom, .ss_size = STACK_BYTES};
    registers->uc_link = NULL;
    makecontext(registers, (void (*)(void))start, 2, (unsigned)((uintptr_t)f >> 32),
                (unsigned)(uintptr_t)f);
#ifdef __SANITIZE_THREAD__
    f->inside.sanitizer_state = __tsan_create_fiber(0);
#endif
}

fiber *fiber_new(fiber_body *body, void *context)
{
    void *bottom =
        mmap(NULL, STACK_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (bottom == MAP_FAILED)
        return NULL;
    fiber *f = mprotect(bottom, GUARD_BYTES, PROT_NONE) == 0 ? malloc(sizeof *f) : NULL;
    if (!f) {
        munmap(bottom, STACK_BYTES);
        return NULL;
    }
    *f = (fiber){
        .inside = {.bottom = bottom, .bytes = STACK_BYTES}, .body = body, .context = context};
    prepare_start(f, bottom);
    return f;
}

void fiber_resume(fiber *f)
{
    for (change_stacks(&f->outside, &f->inside); f->outside_call;
         change_stacks(&f->outside, &f->inside)) {
        f->outside_call(f->outside_context);
        f->outside_call = NULL;
    }
}

void fiber_pause(fiber *f)
{
    change_stacks(&f->inside, &f->outside);
}

void fiber_call_outside(fiber *f, fiber_body *function, void *context)
{
    if (!f) {
        function(context);
        return;
    }
    f->outside_call = function;
    f->outside_context = context;
    fiber_pause(f);
}

void fiber_free(fiber *f)
{
    if (!f)
        return;
#ifdef __SANITIZE_ADDRESS__
    __asan_unpoison_memory_region(f->inside.bottom, STACK_BYTES);
#endif
#ifdef __SANITIZE_THREAD__
    __tsan_destroy_fiber(f->inside.sanitizer_state);
#endif
    munmap((void *)f->inside.bottom, STACK_BYTES);
    free(f);
}
