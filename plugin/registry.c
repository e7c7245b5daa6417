/* PROJ has no plugin interface. It finds operations through proj_list_operations(), which it calls
 * through the dynamic linker, so this preloaded definition can answer with a longer table. */
#include "operation.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>

static const struct operation *const ours[] = {&stc_operation, &molodensky_operation,
                                               &refusal_operation};

/* A constructor is not told which libproj calls it, so each libproj gets a slot with its own. */
enum { SLOTS = 4, MAX_OPERATIONS = 512 };

static struct slot {
    const struct host *host;
    const PJ_OPERATIONS *answer;
    PJ_OPERATIONS table[MAX_OPERATIONS];
} slots[SLOTS];

#define CONSTRUCTOR(slot, n)                                                                       \
    static PJ *construct_##slot##_##n(PJ *definition) {                                            \
        return operation_construct(ours[n], slots[slot].host, definition);                         \
    }
#define DEFINE_CONSTRUCTORS(slot) CONSTRUCTOR(slot, 0) CONSTRUCTOR(slot, 1) CONSTRUCTOR(slot, 2)
#define CONSTRUCTORS(slot)                                                                         \
    { construct_##slot##_0, construct_##slot##_1, construct_##slot##_2 }
DEFINE_CONSTRUCTORS(0)
DEFINE_CONSTRUCTORS(1)
DEFINE_CONSTRUCTORS(2)
DEFINE_CONSTRUCTORS(3)

static const constructor constructors[SLOTS][COUNT(ours)] = {CONSTRUCTORS(0), CONSTRUCTORS(1),
                                                             CONSTRUCTORS(2), CONSTRUCTORS(3)};

/* Guards `slots`. Nothing calls PROJ or the dynamic linker while holding it. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static size_t table_length(const PJ_OPERATIONS *table) {
    size_t length = 0;
    while (table[length].id)
        length++;
    return length;
}

/* The slot of this libproj, or else a free one, or else SLOTS. */
static size_t slot_of(const struct host *host) {
    size_t n = 0;
    while (n < SLOTS && slots[n].host && slots[n].host != host)
        n++;
    return n;
}

/* Fills the slot on first use. `refusal` is why the libproj gets no operations, or NULL. */
static const PJ_OPERATIONS *publish(const struct host *host, const char *refusal) {
    size_t n = slot_of(host), length = table_length(host->stock);
    if (n < SLOTS && slots[n].answer)
        return slots[n].answer;
    if (!refusal && (n == SLOTS || length + COUNT(ours) >= MAX_OPERATIONS))
        refusal = "the module has no room for its table";
    if (refusal)
        fprintf(stderr,
                "proj-sgb: no operations registered in this PROJ: %s. Use `sgb run "
                "--portable`, which needs no module.\n",
                refusal);
    if (n == SLOTS)
        return host->stock;
    struct slot *slot = &slots[n];
    slot->host = host;
    slot->answer = refusal ? host->stock : slot->table;
    if (!refusal) {
        memcpy(slot->table, host->stock, length * sizeof *slot->table);
        for (size_t i = 0; i < COUNT(ours); i++)
            slot->table[length + i] =
                (PJ_OPERATIONS){ours[i]->name, constructors[n][i], &ours[i]->description};
    }
    return slot->answer;
}

SGB_API const PJ_OPERATIONS *proj_list_operations(void) {
    static const PJ_OPERATIONS none[1];
    const struct host *host = host_of_caller(__builtin_return_address(0));
    if (!host)
        return none;
    pthread_mutex_lock(&lock);
    size_t n = slot_of(host);
    const PJ_OPERATIONS *answer = n < SLOTS ? slots[n].answer : NULL;
    pthread_mutex_unlock(&lock);
    if (answer)
        return answer;
    /* Racing threads may each verify the library; one of them publishes. */
    sgb_error error;
    bool usable = layout_verify(host, &error);
    pthread_mutex_lock(&lock);
    answer = publish(host, usable ? NULL : error.message);
    pthread_mutex_unlock(&lock);
    return answer;
}

/* For sgb: whether the module would work in this libproj, a handle of dlopen. */
SGB_API bool sgb_module_accepts(void *library);
bool sgb_module_accepts(void *library) {
    struct host host;
    return host_bind(&host, library) && host.can_guard && layout_verify(&host, NULL);
}
