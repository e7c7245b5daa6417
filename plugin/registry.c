/* PROJ has no plugin interface. It finds operations through proj_list_operations(), which it calls
 * through the dynamic linker, so this preloaded definition can answer with a longer table. For a
 * libproj that calls its own definition directly, see graft.c. */
#include "registry.h"

#include "advice.h"
#include "graft.h"
#include "operation.h"

#include <pthread.h>
#include <string.h>

enum { MAX_OPERATIONS = 512 };

static struct seat {
    const struct host *host;
    const PJ_OPERATIONS *answer;
    PJ_OPERATIONS table[MAX_OPERATIONS];
} seats[SEATS];

#define CONSTRUCTOR(seat, n)                                                                       \
    static PJ *construct_##seat##_##n(PJ *definition) {                                            \
        return operation_construct(our_operations[n], seats[seat].host, definition);               \
    }
#define DEFINE_CONSTRUCTORS(seat) CONSTRUCTOR(seat, 0) CONSTRUCTOR(seat, 1) CONSTRUCTOR(seat, 2)
#define LIST_CONSTRUCTORS(seat) {construct_##seat##_0, construct_##seat##_1, construct_##seat##_2},
EACH_SEAT(DEFINE_CONSTRUCTORS)

static const constructor constructors[SEATS][OUR_OPERATION_COUNT] = {EACH_SEAT(LIST_CONSTRUCTORS)};

/* Guards `seats`. Nothing calls PROJ or the dynamic linker while holding it. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static size_t table_length(const PJ_OPERATIONS *table) {
    size_t length = 0;
    while (table[length].id)
        length++;
    return length;
}

static bool can_register(const struct host *host, struct message *error) {
    if (table_length(host->stock) + OUR_OPERATION_COUNT >= MAX_OPERATIONS)
        return FAIL(error, SGB_SYSTEM_ERROR, "unsupported-proj",
                    "the module has no room for its table");
    if (!layout_verify(host, error))
        return false;
    if (host->binds_itself && !graft_has_taken(host))
        return FAIL(error, SGB_SYSTEM_ERROR, "unsupported-proj",
                    "it binds its own symbols, and its table is fixed");
    return true;
}

static void fill_seat(const struct host *host) {
    struct seat *seat = &seats[host->seat];
    const size_t length = table_length(host->stock);
    memcpy(seat->table, host->stock, length * sizeof *seat->table);
    for (size_t i = 0; i < OUR_OPERATION_COUNT; i++)
        seat->table[length + i] = (PJ_OPERATIONS){.id = our_operations[i]->name,
                                                  .proj = constructors[host->seat][i],
                                                  .descr = &our_operations[i]->description};
    seat->host = host;
    seat->answer = seat->table;
}

static const PJ_OPERATIONS *table_for(const struct host *host) {
    if (host->seat >= SEATS) {
        advise_on_missing_operations(host, WORDS(N_("the process holds too many copies of PROJ")));
        return host->stock;
    }
    struct seat *seat = &seats[host->seat];
    pthread_mutex_lock(&lock);
    const PJ_OPERATIONS *answer = seat->answer;
    pthread_mutex_unlock(&lock);
    if (answer)
        return answer;
    /* Racing threads may each verify the library; one of them publishes. */
    struct message error;
    const bool usable = can_register(host, &error);
    if (!usable)
        advise_on_missing_operations(host, &error);
    pthread_mutex_lock(&lock);
    if (!seat->answer && usable)
        fill_seat(host);
    else if (!seat->answer)
        seat->answer = host->stock;
    answer = seat->answer;
    pthread_mutex_unlock(&lock);
    return answer;
}

bool registry_serves(const struct host *host) {
    return table_for(host) != host->stock;
}

SGB_API const PJ_OPERATIONS *proj_list_operations(void) {
    static const PJ_OPERATIONS none[1];
    const struct host *host = host_of_caller(__builtin_return_address(0));
    return host ? table_for(host) : none;
}
ALSO_RENAMED(proj_list_operations);
