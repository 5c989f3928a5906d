/* Finds what a library exports. A static build has its libraries linked in. Any other loads one at
 * first use, so that a run that does not need it starts no slower for it. */
#ifndef BASE_LIBRARY_H
#define BASE_LIBRARY_H

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* The libraries do not survive a failed allocation, so their needs are tried first. */
static inline bool library_has_room(size_t bytes) {
    void *volatile const trial = malloc(bytes);
    const bool ok = trial != NULL;
    free(trial);
    return ok;
}

/* LIBRARY_FIND points `pointer` at a function or a variable, and tells whether there is one. */
#ifdef LIBRARIES_ARE_LINKED
#define LIBRARY_OPEN(file) NULL
#define LIBRARY_FIND(library, pointer, symbol) ((void)(library), (pointer) = &(symbol), true)
#else
#include <dlfcn.h>

static inline bool library_find(void *library, const char *name, void *pointer) {
    void *const address = library ? dlsym(library, name) : NULL;
    memcpy(pointer, &address, sizeof address);
    return address != NULL;
}

#define LIBRARY_OPEN(file) dlopen(file, RTLD_LAZY)
#define LIBRARY_FIND(library, pointer, symbol) library_find(library, #symbol, &(pointer))
#endif

#endif
