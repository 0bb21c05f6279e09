/* Preloaded into a program, this marks its output wherever it starts a thread. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *),
                   void *argument)
{
    __typeof__(pthread_create) *create = dlsym(RTLD_NEXT, "pthread_create");
    fputs("[thread]", stdout);
    fflush(stdout); /* A forked child may leave by _exit. */
    return create(thread, attributes, start, argument);
}
