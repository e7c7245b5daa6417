/* Such a libproj reads its own table of operations, which has no room for more. It finds a name
 * there with strcmp, and that call does leave the library. So two stock rows, geogoffset and
 * helmert, become carriers: the library's strcmp is made to match our names with theirs, and their
 * constructors build our operation when that is the one that was asked for. Only this process's
 * memory changes, and the operations are the very ones that any other libproj gets. */
#include "graft.h"

#include "operation.h"

#include <string.h>

enum carrier { ANGULAR, CARTESIAN, CARRIERS };

/* A carrier's row points here, which tells its name from any equal string. */
static const char carrier_names[CARRIERS][sizeof "geogoffset"] = {"geogoffset", "helmert"};

static struct seat {
    const struct host *host;
    bool (*may_operate)(const struct host *);
    constructor stock[CARRIERS];
    bool taken;
} seats[SEATS];

/* From PROJ's look-up of a name to its call of the constructor: our operation, or NULL. */
static _Thread_local const struct operation *asked_for;

static const struct operation *carried_by(enum carrier carrier, const char *name) {
    for (size_t i = 0; i < OUR_OPERATION_COUNT; i++) {
        const struct operation *operation = our_operations[i];
        if (operation->angular == (carrier == ANGULAR) && strcmp(operation->name, name) == 0)
            return operation;
    }
    return NULL;
}

static int compare_names(const char *wanted, const char *row) {
    for (enum carrier carrier = ANGULAR; carrier < CARRIERS; carrier++)
        if (row == carrier_names[carrier]) {
            asked_for = carried_by(carrier, wanted);
            if (asked_for)
                return 0;
        }
    return strcmp(wanted, row);
}

/* PROJ calls a constructor twice: with NULL to allocate, and then to set up. */
static PJ *construct(const struct seat *seat, enum carrier carrier, PJ *definition) {
    const struct operation *operation = asked_for;
    if (!operation)
        return seat->stock[carrier](definition);
    asked_for = NULL; /* ours is built on the carrier's own operation, by way of this function */
    if (!seat->may_operate(seat->host))
        return NULL;
    PJ *result = operation_construct(operation, seat->host, definition);
    if (result && !definition)
        asked_for = operation;
    return result;
}

#define DEFINE_CONSTRUCTORS(seat)                                                                  \
    static PJ *construct_angular_##seat(PJ *definition) {                                          \
        return construct(&seats[seat], ANGULAR, definition);                                       \
    }                                                                                              \
    static PJ *construct_cartesian_##seat(PJ *definition) {                                        \
        return construct(&seats[seat], CARTESIAN, definition);                                     \
    }
#define LIST_CONSTRUCTORS(seat) {construct_angular_##seat, construct_cartesian_##seat},
EACH_SEAT(DEFINE_CONSTRUCTORS)

static const constructor constructors[SEATS][CARRIERS] = {EACH_SEAT(LIST_CONSTRUCTORS)};

/* Each write is harmless without those after it, so a failure may leave the rest undone. */
void graft_operations(const struct host *host, bool (*may_operate)(const struct host *)) {
    const struct object *library = &host->object;
    const PJ_OPERATIONS *const rows[CARRIERS] = {host->angular, host->cartesian};
    void **comparison = object_slot(library, "strcmp");
    if (!comparison || !host->angular || !host->cartesian)
        return;
    struct seat *seat = &seats[host->seat];
    *seat = (struct seat){.host = host, .may_operate = may_operate};
    for (enum carrier carrier = ANGULAR; carrier < CARRIERS; carrier++) {
        PJ_OPERATIONS *row = (PJ_OPERATIONS *)rows[carrier];
        seat->stock[carrier] = row->proj;
        if (!object_write(library, &row->proj, (void *)constructors[host->seat][carrier]))
            return;
        if (!object_write(library, &row->id, carrier_names[carrier]))
            return;
    }
    seat->taken = object_write(library, comparison, (void *)compare_names);
}

bool graft_has_taken(const struct host *host) {
    return seats[host->seat].taken;
}
