#include "formats/gis/fence.h"

#include "adapters/system/inputs.h"
#include "adapters/system/staging.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

static char library_folder[PATH_MAX];

static struct {
    const char *input;
    bool follows_references;
    char folders[2][PATH_MAX]; /* of the input, and of the file that it is a link to */
    char stagings[MOST_RESULTS][PATH_MAX];
    size_t staging_count;
} fence;

/* GDAL has threads of its own. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct message first_breach;
static atomic_int read_failure, write_failure;

void fence_admit_library_folder(const char *folder) {
    if (!realpath(folder, library_folder))
        library_folder[0] = '\0';
}

static void find_folder_of(const char *path, char folder[PATH_MAX]) {
    char given[PATH_MAX];
    if (!path_near(path, ".", given) || !realpath(given, folder))
        folder[0] = '\0';
}

void fence_enclose(const char *input, bool follows_references) {
    char resolved[PATH_MAX];
    fence.input = input;
    fence.follows_references = follows_references;
    fence.staging_count = 0;
    find_folder_of(input, fence.folders[0]);
    find_folder_of(realpath(input, resolved) ? resolved : input, fence.folders[1]);
    first_breach.status = SGB_OK;
    read_failure = 0;
    write_failure = 0;
}

void fence_admit_staging(const char *folder) {
    if (fence.staging_count < MOST_RESULTS)
        path_printf(fence.stagings[fence.staging_count++], "%s", folder);
}

/* ---- Breaches ---- */

/* Only the first is kept. */
PRINTF_LIKE(2, 3) static void breach(const char *code, const char *format, ...) {
    struct message what = {0};
    va_list arguments;
    va_start(arguments, format);
    message_add_v(&what, format, arguments);
    va_end(arguments);
    pthread_mutex_lock(&lock);
    if (first_breach.status == SGB_OK)
        error_set(&first_breach, SGB_BAD_DATA, code, "%p: %p", AT_FILE(fence.input), &what);
    pthread_mutex_unlock(&lock);
}

void fence_stop_address(const char *address) {
    breach(CODED("refers-to-a-network",
                 "it refers to %.200s, and sgb reads nothing from a network. "
                 "Save those data as a file, and convert that"),
           address);
}

void fence_stop_unless_followed(const struct message *reference) {
    if (!fence.follows_references)
        breach(CODED("refers-outside-its-folder",
                     "%p, which may lie outside its own folder. If you trust the file, add %p"),
               reference, REMEDY("--follow-references"));
}

void fence_note_failed_read(void) {
    read_failure = errno ? errno : EIO;
}

void fence_note_failed_write(void) {
    int none = 0;
    atomic_compare_exchange_strong(&write_failure, &none, errno ? errno : EIO);
}

bool fence_check_reading(struct message *error) {
    if (first_breach.status != SGB_OK)
        return fail_with(error, &first_breach);
    errno = read_failure;
    return !read_failure || fail_errno(error, TO_READ, fence.input);
}

bool fence_check_writing(const char *target, struct message *error) {
    errno = write_failure;
    return !write_failure || fail_errno(error, TO_WRITE, target);
}

/* ---- The rules ---- */

static bool is_staged(const char *resolved) {
    for (size_t i = 0; i < fence.staging_count; i++)
        if (path_is_within(resolved, fence.stagings[i]))
            return true;
    return false;
}

static bool is_with_the_input(const char *resolved) {
    return path_is_within(resolved, fence.folders[0]) || path_is_within(resolved, fence.folders[1]);
}

/* GDAL tells a VRT by these words in its first bytes, whatever the file is called. */
static bool is_a_vrt_in_disguise(const char *path) {
    char head[1025] = "";
    if (path_has_extension(path, "vrt|zip|kmz"))
        return false;
    file_peek(path, head, sizeof head - 1);
    return format_with_mark(head) == format_with_extension("vrt");
}

bool fence_lets_read(const char *path) {
    char resolved[PATH_MAX];
    if (!realpath(path, resolved))
        return false;
    if (is_staged(resolved) || path_is_within(resolved, library_folder))
        return true;
    errno = EACCES;
    if (!is_with_the_input(resolved) && !fence.follows_references) {
        breach(CODED("refers-outside-its-folder",
                     "it refers to %.200s, outside its own folder. If you trust the file, add %p"),
               resolved, REMEDY("--follow-references"));
        return false;
    }
    if (is_a_vrt_in_disguise(path)) {
        breach(CODED("vrt-under-another-name",
                     "the file %.200s is a VRT under another name, which tells GDAL to read other "
                     "files. If you trust it, give it the extension .vrt"),
               path);
        return false;
    }
    inputs_add(resolved);
    return true;
}

bool fence_lets_write(const char *path) {
    char resolved[PATH_MAX];
    const bool is_allowed = path_resolve(path, resolved) && is_staged(resolved);
    if (!is_allowed)
        errno = EROFS;
    return is_allowed;
}
