/* PROJ has no plugin interface. It finds operations through proj_list_operations(), which it calls
 * through the dynamic linker, so this preloaded definition can answer with a longer table. */
#include "operation.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef const PJ_OPERATIONS *(*lister)(void);

/* A constructor is not told which libproj calls it, so each libproj gets a slot with its own. */
enum { SLOTS = 4, MAX_OPERATIONS = 512, CALLERS = 16 };

static struct slot {
    struct host host;
    const PJ_OPERATIONS *answer;
    PJ_OPERATIONS table[MAX_OPERATIONS];
} slots[SLOTS];

#define SLOT_CONSTRUCTORS(n)                                                                       \
    static PJ *stc_##n(PJ *definition) {                                                           \
        return operation_construct(&stc_operation, &slots[n].host, definition);                    \
    }                                                                                              \
    static PJ *molodensky_##n(PJ *definition) {                                                    \
        return operation_construct(&molodensky_operation, &slots[n].host, definition);             \
    }
SLOT_CONSTRUCTORS(0)
SLOT_CONSTRUCTORS(1)
SLOT_CONSTRUCTORS(2)
SLOT_CONSTRUCTORS(3)

static const constructor constructors[SLOTS][2] = {
    {stc_0, molodensky_0}, {stc_1, molodensky_1}, {stc_2, molodensky_2}, {stc_3, molodensky_3}};

/* dladdr is slow and PROJ asks for every step that it builds, so call sites are remembered. */
static struct {
    const void *address;
    const PJ_OPERATIONS *answer;
} callers[CALLERS];

/* Guards `slots` and `callers`. Nothing calls PROJ or the dynamic linker while holding it. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

/* A handle that is never closed, so the addresses kept here stay valid. */
static void *pin_library_at(const void *address) {
    Dl_info info;
    return dladdr(address, &info) ? dlopen(info.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
}

/* RTLD_NEXT does not see a libproj that came by dlopen, so the caller's own scope goes first. */
static lister find_real(const void *caller) {
    void *library = pin_library_at(caller);
    void *real = library ? dlsym(library, "proj_list_operations") : NULL;
    Dl_info found, self;
    if (!real ||
        (dladdr(real, &found) && dladdr(slots, &self) && found.dli_fbase == self.dli_fbase))
        real = dlsym(RTLD_NEXT, "proj_list_operations");
    return (lister)real;
}

static size_t table_length(const PJ_OPERATIONS *table) {
    size_t length = 0;
    while (table[length].id)
        length++;
    return length;
}

/* The slot of this libproj, filled on first use. `refusal` is why it gets no operations, or NULL.
 */
static const PJ_OPERATIONS *publish(const struct host *host, const char *refusal) {
    size_t n = 0, length = table_length(host->stock);
    while (n < SLOTS && slots[n].answer && slots[n].host.stock != host->stock)
        n++;
    if (n < SLOTS && slots[n].answer)
        return slots[n].answer;
    if (!refusal && (n == SLOTS || length + 3 > MAX_OPERATIONS))
        refusal = "the module has no room for its table";
    if (refusal)
        fprintf(stderr,
                "proj-sgb: no operations registered in this PROJ: %s. Use `sgb run "
                "--portable`, which needs no module.\n",
                refusal);
    if (n == SLOTS)
        return host->stock;
    struct slot *slot = &slots[n];
    slot->host = *host;
    slot->answer = refusal ? host->stock : slot->table;
    if (!refusal) {
        const struct operation *ours[] = {&stc_operation, &molodensky_operation};
        memcpy(slot->table, host->stock, length * sizeof *slot->table);
        for (size_t i = 0; i < COUNT(ours); i++)
            slot->table[length + i] =
                (PJ_OPERATIONS){ours[i]->name, constructors[n][i], &ours[i]->description};
    }
    return slot->answer;
}

/* Racing threads may each verify the library; one of them publishes. */
static const PJ_OPERATIONS *answer_for(const void *caller) {
    static const PJ_OPERATIONS none[1];
    lister real = find_real(caller);
    if (!real)
        return none;
    struct host host = {.stock = real()};
    sgb_error error;
    void *library = pin_library_at((void *)real);
    bool usable = (library || FAIL(&error, SGB_SYSTEM_ERROR, "it is not a shared library")) &&
                  host_bind(&host, library, host.stock, &error) && layout_verify(&host, &error);
    pthread_mutex_lock(&lock);
    const PJ_OPERATIONS *answer = publish(&host, usable ? NULL : error.message);
    for (size_t i = 0; i < CALLERS; i++)
        if (!callers[i].address || callers[i].address == caller) {
            callers[i].address = caller;
            callers[i].answer = answer;
            break;
        }
    pthread_mutex_unlock(&lock);
    return answer;
}

SGB_API const PJ_OPERATIONS *proj_list_operations(void) {
    const void *caller = __builtin_return_address(0);
    const PJ_OPERATIONS *answer = NULL;
    pthread_mutex_lock(&lock);
    for (size_t i = 0; i < CALLERS && !answer; i++)
        if (callers[i].address == caller)
            answer = callers[i].answer;
    pthread_mutex_unlock(&lock);
    return answer ? answer : answer_for(caller);
}

/* For sgb: whether the operations would register in this libproj, a handle of dlopen. */
SGB_API bool sgb_module_accepts(void *library);
bool sgb_module_accepts(void *library) {
    lister real = (lister)dlsym(library, "proj_list_operations");
    struct host host;
    return real && host_bind(&host, library, real(), NULL) && layout_verify(&host, NULL);
}
