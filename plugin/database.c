/* Only a program knows which proj.db it will use: it may have its own PROJ, or several, and set
 * their folders itself. So the module leaves every search path alone, and steps in where libproj
 * hands the file's name to SQLite. Other users of SQLite in the process are not touched. */
#include "database.h"

#include "advice.h"
#include "registry.h"

#include "adapters/db/setting.h"
#include "adapters/db/stamp.h"
#include "adapters/system/process.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <sqlite3.h>
#include <stdio.h>
#include <string.h>

static struct seat {
    sqlite3_vfs redirecting; /* first, so that SQLite's pointer to it is one to the seat */
    sqlite3_vfs *usual;
    const struct host *host;
    __typeof__(sqlite3_open_v2) *open;
    __typeof__(sqlite3_vfs_find) *find_file_system;
    __typeof__(sqlite3_vfs_register) *add_file_system;
    char name[16];
} seats[SEATS];

/* The module has no SQLite to patch with, so the command makes the copy. `error` gets what it
 * said, in case it has failed. */
static void have_copy_made(const struct copy *copy, struct message *error) {
    const char *flavour = copy->flavour == FLAVOUR_NATIVE ? "--native" : "--portable";
    const char *const words[] = {setting_command(), "db",         "install", flavour,
                                 "--copy-of",       copy->source, NULL};
    struct text output = {0};
    process_run(&(struct process){.words = words, .with_messages = true}, &output);
    const char *said = text_string(&output);
    if (*said)
        error_set(error, SGB_SYSTEM_ERROR, "cannot-patch", "%.*s", (int)strcspn(said, "\n"), said);
    else
        error_set(error, SGB_SYSTEM_ERROR, "cannot-run", "sgb cannot be run");
    text_free(&output);
}

static bool find_copy(const struct host *host, const char *original, char path[PATH_MAX],
                      struct message *error) {
    struct copy copy = {.flavour = registry_serves(host) ? FLAVOUR_NATIVE : FLAVOUR_PORTABLE};
    if (!stamp_name_source(&copy, original, error))
        return false;
    if (!stamp_find_current(&copy)) {
        have_copy_made(&copy, error);
        if (!stamp_find_current(&copy))
            return false;
    }
    if (setting_explains())
        advise_on_service(host, copy.source, copy.flavour);
    if (!path_printf(path, "%s/proj.db", copy.folder))
        return FAIL(error, SGB_SYSTEM_ERROR, "path-too-long", "its path is too long");
    return true;
}

static bool names_a_proj_db(const char *name) {
    return name && strcmp(path_name(name), "proj.db") == 0;
}

/* The name to use in place of `original`: `path`, once it is filled in, or else the same. */
static const char *patched(const struct host *host, const char *original, char path[PATH_MAX]) {
    const int programs_errno = errno;
    struct message error;
    const bool found = find_copy(host, original, path, &error);
    if (!found)
        advise_on_unpatched_database(host, &error);
    errno = programs_errno;
    return found ? path : original;
}

static int redirect_name(sqlite3_vfs *redirecting, const char *name, int size, char *whole) {
    const struct seat *seat = (const struct seat *)redirecting;
    char path[PATH_MAX];
    if (names_a_proj_db(name))
        name = patched(seat->host, name, path);
    return seat->usual->xFullPathname(seat->usual, name, size, whole);
}

/* The name of a file system for SQLite that is the usual one but for proj.db; or NULL. */
static const char *redirecting_file_system(struct seat *seat) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    sqlite3_vfs *usual = seat->usual ? NULL : seat->find_file_system(NULL);
    if (usual) {
        snprintf(seat->name, sizeof seat->name, "proj-sgb-%zu", seat->host->seat);
        seat->usual = usual;
        seat->redirecting = *usual;
        seat->redirecting.zName = seat->name;
        seat->redirecting.xFullPathname = redirect_name;
        seat->add_file_system(&seat->redirecting, false);
    }
    pthread_mutex_unlock(&lock);
    return seat->redirecting.zName;
}

static int open_database(struct seat *seat, const char *name, sqlite3 **database, int flags,
                         const char *file_system) {
    char path[PATH_MAX];
    const bool for_reading = name && (flags & SQLITE_OPEN_READONLY);
    /* With an auxiliary database, PROJ attaches it and proj.db to an empty one. */
    const bool for_attaching = name && !file_system && strcmp(name, ":memory:") == 0;
    if (for_reading && names_a_proj_db(name))
        name = patched(seat->host, name, path);
    else if (for_reading && strncmp(name, "file:", strlen("file:")) == 0)
        advise_on_unpatched_database(seat->host, WORDS(N_("its database is built in")));
    else if (for_attaching)
        file_system = redirecting_file_system(seat);
    return seat->open(name, database, flags, file_system);
}

#define DEFINE_OPENER(seat)                                                                        \
    static int open_##seat(const char *name, sqlite3 **database, int flags, const char *system) {  \
        return open_database(&seats[seat], name, database, flags, system);                         \
    }
#define LIST_OPENER(seat) open_##seat,
EACH_SEAT(DEFINE_OPENER)

static __typeof__(sqlite3_open_v2) *const openers[SEATS] = {EACH_SEAT(LIST_OPENER)};

/* The function that libproj calls by this name. Until the first call, its slot may lead back into
 * the library. */
static void *function_called(const struct host *host, const char *name) {
    void *const *slot = object_slot(&host->object, name);
    if (!slot)
        return NULL;
    if (!object_holds(&host->object, *slot))
        return *slot;
    void *function = dlsym(RTLD_DEFAULT, name);
    return function ? function : dlsym(host->library, name);
}

#define CALLED(host, name) ((__typeof__(name) *)function_called(host, #name))

void database_intercept(const struct host *host) {
    if (!setting_command())
        return;
    struct seat *seat = &seats[host->seat];
    seat->host = host;
    seat->open = CALLED(host, sqlite3_open_v2);
    seat->find_file_system = CALLED(host, sqlite3_vfs_find);
    seat->add_file_system = CALLED(host, sqlite3_vfs_register);
    void **slot = object_slot(&host->object, "sqlite3_open_v2");
    if (!seat->open || !seat->find_file_system || !seat->add_file_system)
        advise_on_unpatched_database(host, WORDS(N_("it has SQLite built in")));
    else if (!object_write(&host->object, slot, (void *)openers[host->seat]))
        advise_on_unpatched_database(host, WORDS(N_("its calls to SQLite cannot be changed")));
}
