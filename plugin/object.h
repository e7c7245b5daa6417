/* A program or shared library that is loaded in this process, as the dynamic linker left it. */
#ifndef SGB_PLUGIN_OBJECT_H
#define SGB_PLUGIN_OBJECT_H

#include <link.h>
#include <stdbool.h>

struct object {
    const char *path; /* empty for the program itself */
    ElfW(Addr) base;
    const ElfW(Phdr) * segments;
    size_t segment_count;
};

/* Finds the object that holds an address. */
bool object_at(const void *address, struct object *object);
bool object_holds(const struct object *object, const void *address);

/* The pointer through which the object calls the function of this name. NULL when it does not call
 * it, or was linked to call it directly. */
void **object_slot(const struct object *object, const char *name);

/* Whether the object's calls to one of its own functions pass a preloaded definition by. That is so
 * after linking with -Bsymbolic or -Bsymbolic-functions. */
bool object_binds_itself(const struct object *object, const char *name);

/* Changes a pointer in the object's data, even one that became read-only after loading. */
bool object_write(const struct object *object, void *place, const void *value);

#endif
