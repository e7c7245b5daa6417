#include "adapters/system/sidecars.h"

#include "core/base/memory.h"
#include "core/base/name.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <strings.h>

static size_t stem_length(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot ? (size_t)(dot - name) : strlen(name);
}

/* In any letter case. */
static bool have_one_stem(const char *a, const char *b) {
    return stem_length(a) == stem_length(b) && strncasecmp(a, b, stem_length(a)) == 0;
}

static bool adds_a_suffix(const char *name, const char *main) {
    return strncasecmp(name, main, strlen(main)) == 0 &&
           name_is_listed(name + strlen(main), catalogue_sidecar_suffixes);
}

/* A MapInfo table is a file in its own right, unless all that it does is to place that picture. */
static bool places_the_picture(const char *table, const char *picture) {
    char head[1024] = "";
    file_peek(table, head, sizeof head - 1);
    return strcasestr(head, "\"RASTER\"") && strcasestr(head, path_name(picture));
}

bool is_sidecar_of(const char *path, const char *main) {
    if (adds_a_suffix(path_name(path), path_name(main)))
        return true;
    if (!have_one_stem(path_name(path), path_name(main)))
        return false;
    if (!format_has_sidecar(path_format(main), path_extension(path)))
        return false;
    return !path_has_extension(path, "tab") || places_the_picture(path, main);
}

/* ---- In a folder ---- */

void namesakes_add(struct namesakes *namesakes, const char *path) {
    text_add_item(&namesakes->paths, path);
}

/* Where the disk ignores letter case, the main file may be listed in another spelling. */
static bool is_the_main_file(const char *path, const char *main) {
    return strcmp(path, main) == 0 || (strcasecmp(path, main) == 0 && file_same(path, main));
}

void namesakes_find(struct namesakes *namesakes, const char *main) {
    const char *name = path_name(main);
    char path[PATH_MAX];
    namesakes->main = main;
    path_near(main, ".", path);
    DIR *folder = opendir(path);
    if (!folder && errno == ENOMEM)
        memory_note_failure();
    if (!folder)
        return;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        const bool is_a_namesake =
            have_one_stem(entry->d_name, name) || adds_a_suffix(entry->d_name, name);
        if (is_a_namesake && path_near(main, entry->d_name, path) && !is_the_main_file(path, main))
            namesakes_add(namesakes, path);
    }
    closedir(folder);
}

const char *namesakes_first(const struct namesakes *namesakes) {
    return text_next_item(&namesakes->paths, NULL);
}

const char *namesakes_next(const struct namesakes *namesakes, const char *previous) {
    return text_next_item(&namesakes->paths, previous);
}

void namesakes_free(struct namesakes *namesakes) {
    text_free(&namesakes->paths);
}

const char *namesakes_owner_of_main(const struct namesakes *namesakes) {
    for (const char *other = namesakes_first(namesakes); other;
         other = namesakes_next(namesakes, other))
        if (is_sidecar_of(namesakes->main, other))
            return other;
    return NULL;
}

/* Of Lotes.shp and lotes.shp side by side, only the first owns Lotes.prj. */
static bool is_spelled_closer(const char *sidecar, const char *owner, const char *rival) {
    const char *name = path_name(sidecar);
    const size_t length = stem_length(path_name(owner));
    return strncmp(name, path_name(owner), length) == 0 &&
           strncmp(name, path_name(rival), length) != 0;
}

/* A Shapefile needs its .prj, which a table or a drawing of that name merely may have. */
static bool has_first_claim(const char *owner, const char *rival) {
    return path_has_extension(owner, "shp") && !path_has_extension(rival, "shp") &&
           file_exists(owner);
}

const char *namesakes_other_owner(const struct namesakes *namesakes, const char *sidecar) {
    const char *main = namesakes->main, *owner = NULL;
    for (const char *other = namesakes_first(namesakes); other;
         other = namesakes_next(namesakes, other)) {
        const bool is_an_owner = is_sidecar_of(sidecar, other) && !is_sidecar_of(other, main);
        const bool is_outranked =
            is_spelled_closer(sidecar, main, other) || has_first_claim(main, other);
        if (is_an_owner && !is_outranked && (!owner || has_first_claim(other, owner)))
            owner = other;
    }
    return owner;
}

bool namesakes_pick(const struct namesakes *namesakes, const char *extension,
                    char beside[PATH_MAX]) {
    if (!path_beside(namesakes->main, extension, beside))
        return false;
    if (file_exists(beside))
        return true;
    for (const char *path = namesakes_first(namesakes); path;
         path = namesakes_next(namesakes, path)) {
        if (strcasecmp(path, beside) != 0)
            continue;
        const char *owner = namesakes_other_owner(namesakes, path);
        if (!owner || !is_spelled_closer(path, owner, namesakes->main))
            return path_printf(beside, "%s", path);
    }
    return false;
}

/* The usual spelling needs no listing of the folder. */
bool path_find_beside(const char *path, const char *extension, char beside[PATH_MAX]) {
    struct namesakes namesakes = {.main = path};
    if (namesakes_pick(&namesakes, extension, beside))
        return true;
    namesakes_find(&namesakes, path);
    const bool is_found = namesakes_pick(&namesakes, extension, beside);
    namesakes_free(&namesakes);
    return is_found;
}
