#include "host.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A libproj is known by the address of its own definition of this. */
#define LANDMARK "proj_list_operations"

enum { CALL_SITES = 251 };

/* The newest comes first. */
static struct known_host {
    struct host host;
    struct known_host *next;
} * known_hosts;

/* The dynamic linker is slow, and PROJ asks for every step that it builds and every point that it
 * moves. So call sites are remembered. */
struct call_site {
    const void *address;
    const struct host *host;
    const struct call_site *next;
};

/* A call site never changes once it is listed, so reading needs no lock. */
static _Atomic(const struct call_site *) call_sites[CALL_SITES];

/* For adding to either list. Nothing calls PROJ or the dynamic linker while holding it. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

/* A libproj that the program started with is first in every caller's scope. */
static const void *linked_landmark;

const PJ_OPERATIONS *host_operation(const struct host *host, const char *name) {
    for (const PJ_OPERATIONS *operation = host->stock; operation->id; operation++)
        if (strcmp(operation->id, name) == 0)
            return operation;
    return NULL;
}

/* A failed look-up must not leave its message for the program's next dlerror. */
static void *symbol_in(void *library, const char *prefix, const char *name) {
    char whole[128];
    snprintf(whole, sizeof whole, "%s%s", prefix, name);
    void *symbol = dlsym(library, whole);
    if (!symbol)
        dlerror();
    return symbol;
}

static bool is_in_module(const void *address) {
    struct object self;
    return object_at(&lock, &self) && object_holds(&self, address);
}

/* The landmark in a library's scope, unless that is the module's own definition. */
static const void *landmark_in(void *library, const char *prefix) {
    const void *landmark = library ? symbol_in(library, prefix, LANDMARK) : NULL;
    return landmark && !is_in_module(landmark) ? landmark : NULL;
}

/* A handle that is never closed, so the addresses kept here stay valid. */
static void *pin_library(const struct object *object) {
    return object->path[0] ? dlopen(object->path, RTLD_LAZY | RTLD_NOLOAD) : NULL;
}

static bool host_bind(struct host *host, const void *landmark) {
    if (!object_at(landmark, &host->object))
        return false;
    host->library = pin_library(&host->object);
    if (!host->library)
        return false;
    const bool renamed = landmark_in(host->library, RENAMED_PREFIX) == landmark;
    const char *prefix = renamed ? RENAMED_PREFIX : "";
    bool all = true;
#define BIND(name)                                                                                 \
    host->name = (__typeof__(host->name))symbol_in(host->library, prefix, "proj_" #name);          \
    all = all && host->name;
    OPERATION_FUNCTIONS(BIND)
    host->can_operate = all;
    GUARD_FUNCTIONS(BIND)
    host->can_guard = all;
    host->log_error = (__typeof__(host->log_error))symbol_in(host->library, "",
                                                             "_Z14proj_log_errorPK8PJconstsPKcz");
    if (!host->list_operations)
        return false;
    host->outranks = symbol_in(RTLD_DEFAULT, prefix, LANDMARK) == landmark;
    host->binds_itself =
        host->outranks ||
        object_binds_itself(&host->object, renamed ? RENAMED_PREFIX LANDMARK : LANDMARK);
    host->stock = host->list_operations();
    host->angular = host_operation(host, "geogoffset");
    host->cartesian = host_operation(host, "helmert");
    return true;
}

static const struct host *known_host_at(const void *landmark) {
    for (const struct known_host *known = known_hosts; known; known = known->next)
        if ((void *)known->host.list_operations == landmark)
            return &known->host;
    return NULL;
}

/* Racing threads may each bind the library; one of them adds it. */
static const struct host *host_at(const void *landmark) {
    if (!landmark)
        return NULL;
    pthread_mutex_lock(&lock);
    const struct host *host = known_host_at(landmark);
    pthread_mutex_unlock(&lock);
    if (host)
        return host;
    struct known_host *fresh = calloc(1, sizeof *fresh);
    if (fresh && host_bind(&fresh->host, landmark)) {
        pthread_mutex_lock(&lock);
        host = known_host_at(landmark);
        if (!host) {
            fresh->host.seat = known_hosts ? known_hosts->host.seat + 1 : 0;
            fresh->next = known_hosts;
            known_hosts = fresh;
            host = &fresh->host;
            fresh = NULL;
        }
        pthread_mutex_unlock(&lock);
    }
    free(fresh);
    return host;
}

const struct host *host_of_library(const void *address) {
    struct object object;
    void *library = object_at(address, &object) ? pin_library(&object) : NULL;
    const char *const prefixes[] = {"", RENAMED_PREFIX};
    for (size_t i = 0; i < COUNT(prefixes); i++) {
        const void *landmark = landmark_in(library, prefixes[i]);
        if (landmark && object_holds(&object, landmark))
            return host_at(landmark);
    }
    if (library)
        dlclose(library);
    return NULL;
}

const struct host *host_of_program(void) {
    linked_landmark = symbol_in(RTLD_NEXT, "", LANDMARK);
    return host_at(linked_landmark);
}

/* RTLD_NEXT does not see a libproj that came by dlopen, so the caller's own scope goes before it.
 * A renamed libproj can only be reached from there. */
static const void *find_landmark(const void *caller) {
    struct object object;
    void *library = object_at(caller, &object) ? pin_library(&object) : NULL;
    const void *landmark = landmark_in(library, RENAMED_PREFIX);
    if (!landmark)
        landmark = linked_landmark;
    if (!landmark)
        landmark = landmark_in(library, "");
    return landmark ? landmark : symbol_in(RTLD_NEXT, "", LANDMARK);
}

static const struct host *host_at_call_site(const void *caller) {
    _Atomic(const struct call_site *) *sites = &call_sites[(size_t)caller % CALL_SITES];
    for (const struct call_site *site = atomic_load(sites); site; site = site->next)
        if (site->address == caller)
            return site->host;
    const struct host *host = host_at(find_landmark(caller));
    struct call_site *site = host ? malloc(sizeof *site) : NULL;
    if (site) {
        pthread_mutex_lock(&lock);
        *site = (struct call_site){.address = caller, .host = host, .next = atomic_load(sites)};
        atomic_store(sites, site);
        pthread_mutex_unlock(&lock);
    }
    return host;
}

static const struct host *newest_host(void) {
    pthread_mutex_lock(&lock);
    const struct host *host = known_hosts ? &known_hosts->host : NULL;
    pthread_mutex_unlock(&lock);
    return host;
}

const struct host *host_of_caller(const void *caller) {
    /* After a tail call the address is the caller's caller's, whose scope may hold no libproj. */
    static _Thread_local const struct host *latest;
    const struct host *host = host_at_call_site(caller);
    if (host)
        latest = host;
    return latest ? latest : newest_host();
}
