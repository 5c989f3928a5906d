/* Finds what a library exports. A static build has its libraries linked in. Any other loads one at
 * first use, from the file that configure found, so that a run that does not need it starts no
 * slower for it. */
#ifndef BASE_LIBRARY_H
#define BASE_LIBRARY_H

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

typedef struct Library {
    const char *file;
    bool (*find_symbols)(void *handle);
    pthread_mutex_t lock;
    bool is_loaded;
} Library;

/* A load that failed, perhaps for lack of memory, is tried again at the next call. */
bool library_load(Library *library);

/* LIBRARY_FIND points `pointer` at a function or a variable, and tells whether there is one. */
#ifdef LIBRARIES_ARE_LINKED
#define LIBRARY_FIND(handle, pointer, symbol) ((void)(handle), (pointer) = &(symbol), true)
#else
bool library_find(void *handle, const char *name, void *pointer);
#define LIBRARY_FIND(handle, pointer, symbol) library_find(handle, #symbol, &(pointer))
#endif

#endif
