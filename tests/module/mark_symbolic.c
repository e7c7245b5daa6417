/* mark_symbolic LIBRARY COPY: copies a shared library, marked so that the dynamic linker binds its
 * calls to itself within it. Linking with -Bsymbolic-functions has that effect. */
#include <link.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* A library with no flags gets the older tag, in the first of the spare entries at the end. */
static bool mark(ElfW(Dyn) * entries, size_t count) {
    for (size_t i = 0; i + 1 < count; i++) {
        if (entries[i].d_tag == DT_FLAGS) {
            entries[i].d_un.d_val |= DF_SYMBOLIC;
            return true;
        }
        if (entries[i].d_tag == DT_NULL) {
            entries[i].d_tag = DT_SYMBOLIC;
            return true;
        }
    }
    return false;
}

static bool mark_library(char *bytes) {
    const ElfW(Ehdr) *header = (const ElfW(Ehdr) *)bytes;
    const ElfW(Phdr) *segments = (const ElfW(Phdr) *)(bytes + header->e_phoff);
    for (size_t i = 0; i < header->e_phnum; i++)
        if (segments[i].p_type == PT_DYNAMIC)
            return mark((ElfW(Dyn) *)(bytes + segments[i].p_offset),
                        segments[i].p_filesz / sizeof(ElfW(Dyn)));
    return false;
}

int main(int count, char **paths) {
    enum { MOST_BYTES = 1 << 26 };
    static _Alignas(ElfW(Ehdr)) char bytes[MOST_BYTES];
    FILE *library = count == 3 ? fopen(paths[1], "rb") : NULL;
    if (!library)
        return EXIT_FAILURE;
    const size_t size = fread(bytes, 1, sizeof bytes, library);
    fclose(library);
    FILE *copy = size < sizeof bytes && mark_library(bytes) ? fopen(paths[2], "wb") : NULL;
    if (!copy)
        return EXIT_FAILURE;
    const bool written = fwrite(bytes, 1, size, copy) == size;
    return fclose(copy) == 0 && written ? EXIT_SUCCESS : EXIT_FAILURE;
}
