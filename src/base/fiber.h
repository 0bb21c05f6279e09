/* A fiber is a function with a stack of its own, which can pause and go on later. It runs on the
 * thread that resumes it, so nothing here is concurrent. */
#ifndef M5GB_BASE_FIBER_H
#define M5GB_BASE_FIBER_H

#include <stdbool.h>

typedef struct fiber fiber;
typedef void fiber_body(void *context);

/* NULL if there is no memory for the stack. The body starts at the first fiber_resume(). */
fiber *fiber_new(fiber_body *body, void *context);
/* Runs it until it pauses or its body returns. */
void fiber_resume(fiber *f);
/* From inside: makes fiber_resume() return. */
void fiber_pause(fiber *f);
/* From inside: calls the function on the thread's own stack, where a host's code expects to be.
 * With NULL for the fiber it just calls it. */
void fiber_call_outside(fiber *f, fiber_body *function, void *context);
/* From outside. A paused fiber is not unwound. NULL is allowed. */
void fiber_free(fiber *f);

#endif
