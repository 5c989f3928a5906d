#include "base/library.h"

#ifdef LIBRARIES_ARE_LINKED
static bool open_library(const Library *library) {
    return library->find_symbols(NULL);
}
#else
#include <dlfcn.h>

bool library_find(void *handle, const char *name, void *pointer) {
    void *const address = dlsym(handle, name);
    memcpy(pointer, &address, sizeof address);
    return address != NULL;
}

static bool open_library(const Library *library) {
    void *const handle = dlopen(library->file, RTLD_LAZY);
    return handle && library->find_symbols(handle);
}
#endif

bool library_load(Library *library) {
    (void)pthread_mutex_lock(&library->lock);
    library->is_loaded = library->is_loaded || open_library(library);
    const bool is_loaded = library->is_loaded;
    (void)pthread_mutex_unlock(&library->lock);
    return is_loaded;
}
