/* Preloaded into the solver, it stands in for a system whose libraries misbehave. MEDDLE says what
 * loading one does: "refuse", "abort", "exit", "throw" from then on, or else nothing odd. */
#include <dlfcn.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_asked(const char *what) {
    const char *const meddle = getenv("MEDDLE");
    return meddle && strcmp(meddle, what) == 0;
}

void *dlopen(const char *file, int mode) {
    if (is_asked("refuse"))
        return NULL;
    if (is_asked("abort"))
        abort();
    if (is_asked("exit"))
        exit(2);
    const char *const threads = getenv("OPENBLAS_NUM_THREADS");
    if (!threads || strcmp(threads, "1") != 0)
        (void)fputs("OpenBLAS would start threads\n", stderr);
    void *(*original)(const char *, int) = NULL;
    *(void **)&original = dlsym(RTLD_NEXT, "dlopen");
    return original(file, mode);
}

/* C++'s operator new[], with which Clp allocates. */
// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
void *_Znam(size_t bytes) {
    void *(*original)(size_t) = NULL;
    *(void **)&original = dlsym(RTLD_NEXT, "_Znam");
    return original(is_asked("throw") ? SIZE_MAX / 2 : bytes);
}

void dgetrf_(void) {
    (void)fputs("LAPACK was called\n", stderr);
    _exit(EXIT_FAILURE);
}
