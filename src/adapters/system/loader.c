#include "adapters/system/loader.h"

#include <dlfcn.h>
#include <string.h>

static bool bind_each(void *library, const char *const *names, void *pointers) {
    for (size_t i = 0; names[i]; i++) {
        void *function = dlsym(library, names[i]);
        memcpy((char *)pointers + i * sizeof function, &function, sizeof function);
        if (!function)
            return false;
    }
    return true;
}

bool loader_bind(const char *path, const char *purpose, const char *const *names, void *pointers,
                 struct message *error) {
    const char *soname = strrchr(path, '/') + 1;
    void *library = dlopen(soname, RTLD_LAZY);
    if (!library)
        library = dlopen(path, RTLD_LAZY);
    if (library && bind_each(library, names, pointers))
        return true;
    return FAIL(error, SGB_SYSTEM_ERROR, "library-missing",
                "%p, which cannot be loaded: install %s (%s)", WORDS(purpose), soname, dlerror());
}
