#include "host.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* A libproj is known by the address of its own definition of this. */
#define LANDMARK "proj_list_operations"

enum { CALL_SITES = 251 };

static struct known_host {
    struct host host;
    struct known_host *next;
} * known_hosts;

/* dladdr is slow and PROJ asks for every step that it builds, so call sites are remembered. */
static struct call_site {
    const void *address;
    const struct host *host;
} call_sites[CALL_SITES];

/* Guards the two above. Nothing calls PROJ or the dynamic linker while holding it. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

/* A libproj that the program started with is first in every caller's scope. */
static void *linked_landmark;

__attribute__((constructor)) static void find_linked_library(void) {
    linked_landmark = dlsym(RTLD_NEXT, LANDMARK);
    dlerror();
}

const PJ_OPERATIONS *host_operation(const struct host *host, const char *name) {
    for (const PJ_OPERATIONS *operation = host->stock; operation->id; operation++)
        if (strcmp(operation->id, name) == 0)
            return operation;
    return NULL;
}

bool host_bind(struct host *host, void *library) {
    bool all = true;
#define BIND(name)                                                                                 \
    host->name = (__typeof__(host->name))dlsym(library, "proj_" #name);                            \
    all = all && host->name;
    OPERATION_FUNCTIONS(BIND)
    host->can_operate = all;
    GUARD_FUNCTIONS(BIND)
    host->can_guard = all;
    host->log_error =
        (__typeof__(host->log_error))dlsym(library, "_Z14proj_log_errorPK8PJconstsPKcz");
    if (!host->list_operations)
        return false;
    host->stock = host->list_operations();
    host->angular = host_operation(host, "geogoffset");
    host->cartesian = host_operation(host, "helmert");
    return true;
}

/* A handle that is never closed, so the addresses kept here stay valid. */
static void *pin_library_at(const void *address) {
    Dl_info info;
    return dladdr(address, &info) ? dlopen(info.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
}

static bool is_in_module(const void *address) {
    Dl_info found, self;
    return dladdr(address, &found) && dladdr(call_sites, &self) &&
           found.dli_fbase == self.dli_fbase;
}

/* RTLD_NEXT does not see a libproj that came by dlopen, so the caller's own scope goes before it.
 */
static void *find_landmark(const void *caller) {
    if (linked_landmark)
        return linked_landmark;
    void *library = pin_library_at(caller);
    void *landmark = library ? dlsym(library, LANDMARK) : NULL;
    return landmark && !is_in_module(landmark) ? landmark : dlsym(RTLD_NEXT, LANDMARK);
}

static const struct host *known_host_at(const void *landmark) {
    for (const struct known_host *known = known_hosts; known; known = known->next)
        if ((void *)known->host.list_operations == landmark)
            return &known->host;
    return NULL;
}

/* Racing threads may each bind the library; one of them adds it. */
static const struct host *host_at(const void *landmark) {
    pthread_mutex_lock(&lock);
    const struct host *host = known_host_at(landmark);
    pthread_mutex_unlock(&lock);
    if (host)
        return host;
    void *library = pin_library_at(landmark);
    struct known_host *fresh = calloc(1, sizeof *fresh);
    if (library && fresh && host_bind(&fresh->host, library)) {
        pthread_mutex_lock(&lock);
        host = known_host_at(landmark);
        if (!host) {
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

const struct host *host_of_caller(const void *caller) {
    /* After a tail call the address is the caller's caller's, whose scope may hold no libproj. */
    static _Thread_local const struct host *latest;
    struct call_site *site = &call_sites[(size_t)caller % CALL_SITES];
    pthread_mutex_lock(&lock);
    const struct host *host = site->address == caller ? site->host : NULL;
    pthread_mutex_unlock(&lock);
    if (!host) {
        const void *landmark = find_landmark(caller);
        host = landmark ? host_at(landmark) : NULL;
        pthread_mutex_lock(&lock);
        *site = (struct call_site){caller, host};
        pthread_mutex_unlock(&lock);
    }
    if (host)
        latest = host;
    return latest;
}
