#include "object.h"

#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#if UINTPTR_MAX > UINT32_MAX
#define SYMBOL_OF ELF64_R_SYM
#else
#define SYMBOL_OF ELF32_R_SYM
#endif

/* ELF gives addresses as numbers. */
static void *pointer_to(ElfW(Addr) address) {
    return (void *)address; // NOLINT(performance-no-int-to-ptr)
}

static const ElfW(Phdr) * segment_at(const struct object *object, ElfW(Word) type, const void *at) {
    for (size_t i = 0; i < object->segment_count; i++) {
        const ElfW(Phdr) *segment = &object->segments[i];
        const uintptr_t start = object->base + segment->p_vaddr;
        if (segment->p_type == type && (uintptr_t)at - start < segment->p_memsz)
            return segment;
    }
    return NULL;
}

bool object_holds(const struct object *object, const void *address) {
    return segment_at(object, PT_LOAD, address);
}

struct object_query {
    const void *address;
    struct object *object;
};

static int stop_at_holder(struct dl_phdr_info *info, size_t size, void *data) {
    (void)size;
    const struct object_query *query = data;
    *query->object = (struct object){.path = info->dlpi_name,
                                     .base = info->dlpi_addr,
                                     .segments = info->dlpi_phdr,
                                     .segment_count = info->dlpi_phnum};
    return object_holds(query->object, query->address);
}

bool object_at(const void *address, struct object *object) {
    struct object_query query = {.address = address, .object = object};
    return dl_iterate_phdr(stop_at_holder, &query);
}

static const ElfW(Dyn) * dynamic_entry(const struct object *object, ElfW(Sxword) tag) {
    for (size_t i = 0; i < object->segment_count; i++) {
        if (object->segments[i].p_type != PT_DYNAMIC)
            continue;
        const ElfW(Dyn) *entry = pointer_to(object->base + object->segments[i].p_vaddr);
        for (; entry->d_tag != DT_NULL; entry++)
            if (entry->d_tag == tag)
                return entry;
    }
    return NULL;
}

static size_t dynamic_number(const struct object *object, ElfW(Sxword) tag) {
    const ElfW(Dyn) *entry = dynamic_entry(object, tag);
    return entry ? entry->d_un.d_val : 0;
}

/* On most processors the dynamic linker has added the base to these entries, but not on all. */
static const void *dynamic_table(const struct object *object, ElfW(Sxword) tag) {
    const ElfW(Dyn) *entry = dynamic_entry(object, tag);
    if (!entry)
        return NULL;
    const void *as_stored = pointer_to(entry->d_un.d_ptr);
    return object_holds(object, as_stored) ? as_stored
                                           : pointer_to(object->base + entry->d_un.d_ptr);
}

/* A table of relocations, by the tags of its place and size. */
struct relocations {
    ElfW(Sxword) place, size;
    bool with_addends;
};

static void **slot_among(const struct object *object, struct relocations table, const char *name) {
    const char *entries = dynamic_table(object, table.place);
    const char *names = dynamic_table(object, DT_STRTAB);
    const ElfW(Sym) *symbols = dynamic_table(object, DT_SYMTAB);
    if (!entries || !names || !symbols)
        return NULL;
    const size_t size = dynamic_number(object, table.size);
    const size_t step = table.with_addends ? sizeof(ElfW(Rela)) : sizeof(ElfW(Rel));
    for (size_t at = 0; at + step <= size; at += step) {
        ElfW(Rel) entry; /* both kinds start alike */
        memcpy(&entry, entries + at, sizeof entry);
        const size_t symbol = SYMBOL_OF(entry.r_info);
        if (symbol && strcmp(names + symbols[symbol].st_name, name) == 0)
            return pointer_to(object->base + entry.r_offset);
    }
    return NULL;
}

void **object_slot(const struct object *object, const char *name) {
    const bool with_addends = dynamic_entry(object, DT_RELA);
    const struct relocations calls = {
        .place = DT_JMPREL, .size = DT_PLTRELSZ, .with_addends = with_addends};
    const struct relocations data = {.place = with_addends ? DT_RELA : DT_REL,
                                     .size = with_addends ? DT_RELASZ : DT_RELSZ,
                                     .with_addends = with_addends};
    void **slot = slot_among(object, calls, name);
    return slot ? slot : slot_among(object, data, name); /* as after compiling with -fno-plt */
}

bool object_binds_itself(const struct object *object, const char *name) {
    const bool marked_symbolic =
        dynamic_entry(object, DT_SYMBOLIC) || (dynamic_number(object, DT_FLAGS) & DF_SYMBOLIC);
    return marked_symbolic || !object_slot(object, name);
}

bool object_write(const struct object *object, void *place, const void *value) {
    const ElfW(Phdr) *segment = segment_at(object, PT_LOAD, place);
    if (!segment || !(segment->p_flags & PF_W))
        return false;
    const size_t page_size = (size_t)sysconf(_SC_PAGESIZE);
    char *page = (char *)place - (uintptr_t)place % page_size;
    /* The dynamic linker protects whole pages, and leaves the one where the range ends. */
    const bool read_only = segment_at(object, PT_GNU_RELRO, page + page_size - 1);
    if (read_only && mprotect(page, page_size, PROT_READ | PROT_WRITE) != 0)
        return false;
    memcpy(place, &value, sizeof value);
    if (read_only)
        mprotect(page, page_size, PROT_READ);
    return true;
}
