#include "adapters/system/loader.h"

#include <dlfcn.h>
#include <string.h>

bool loader_bind(const char *path, const char *purpose, const char *const *names, void *pointers,
                 struct message *error) {
    const char *soname = strrchr(path, '/') + 1;
    void *library = dlopen(soname, RTLD_LAZY);
    library = library ? library : dlopen(path, RTLD_LAZY);
    void *function = library;
    for (size_t i = 0; function && names[i]; i++) {
        function = dlsym(library, names[i]);
        memcpy((char *)pointers + i * sizeof function, &function, sizeof function);
    }
    return function ||
           FAIL(error, SGB_SYSTEM_ERROR, "library-missing",
                "%p, which cannot be loaded: install %s (%s)", WORDS(purpose), soname, dlerror());
}
