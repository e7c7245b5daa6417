#include "adapters/stored/grid_files.h"

#include "adapters/proj/pointwise.h"
#include "adapters/proj/search.h"
#include "adapters/stored/gtiff_grid.h"
#include "adapters/system/inputs.h"
#include "core/grid/claims.h"
#include "core/grid/geoid_text.h"
#include "core/grid/ntv2.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_GRID_BYTES = 128 << 20, START_BYTES = 512 };

static bool find_in(const char *folder, const char *name, char path[PATH_MAX]) {
    return folder ? path_printf(path, "%s/%s", folder, name) && access(path, F_OK) == 0
                  : search_proj_file(name, path);
}

static bool find_any_name(const struct transformation *wanted, const char *folder,
                          char path[PATH_MAX]) {
    char upper[32], mixed[32], lower[32] = "";
    snprintf(upper, sizeof upper, "%s.GSB", wanted->ibge_file);
    snprintf(mixed, sizeof mixed, "%s.gsb", wanted->ibge_file);
    for (size_t i = 0; mixed[i]; i++)
        lower[i] = (char)(mixed[i] >= 'A' && mixed[i] <= 'Z' ? mixed[i] - 'A' + 'a' : mixed[i]);
    const char *const names[] = {wanted->grid, upper, mixed, lower};
    for (size_t i = 0; i < COUNT(names); i++)
        if (find_in(folder, names[i], path))
            return true;
    return false;
}

bool grid_file_find(const struct transformation *wanted, const char *folder, char path[PATH_MAX]) {
    return (folder && find_any_name(wanted, folder, path)) || find_any_name(wanted, NULL, path);
}

/* Returns how many bytes there are. */
static size_t read_start(const char *path, char start[START_BYTES]) {
    inputs_add(path);
    FILE *file = fopen(path, "rbe");
    size_t length = file ? fread(start, 1, START_BYTES, file) : 0;
    if (file)
        fclose(file);
    return length;
}

/* A file that is too large is refused before any of it takes memory. */
static bool read_whole(const char *path, struct text *bytes, struct message *error) {
    struct stat status;
    if (stat(path, &status) == 0 && status.st_size > MAX_GRID_BYTES)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid", "it is over the limit of %d bytes",
                    MAX_GRID_BYTES);
    return file_read(path, MAX_GRID_BYTES, bytes, error);
}

static bool read_grid(const char *path, struct grid *grid, struct grid_claims *claims,
                      struct message *error) {
    char start[START_BYTES];
    if (!ntv2_recognise(start, read_start(path, start)))
        return gtiff_grid_read(path, grid, claims, error);
    struct text bytes = {0};
    bool ok = read_whole(path, &bytes, error);
    if (ok)
        ok = ntv2_read(bytes.data, bytes.length, grid, claims, error);
    text_free(&bytes);
    return ok;
}

/* A grid that is there to be read is not missing because memory or the disk failed. */
static sgb_status status_of_failure(const char *path, const struct message *why) {
    const bool is_the_systems = why->status == SGB_SYSTEM_ERROR && access(path, R_OK) == 0;
    return is_the_systems ? SGB_SYSTEM_ERROR : SGB_MISSING_GRID;
}

static bool fail_as_missing(const struct transformation *wanted, const char *folder,
                            struct message *error) {
    return FAIL(error, SGB_MISSING_GRID, "missing-grid",
                "IBGE's grid %s, or its own %s.GSB, is not on PROJ's search path%p. Download it "
                "with `projsync --source-id br_ibge`, or name its folder with %p",
                wanted->grid, wanted->ibge_file, folder ? PHRASE(" or in %s", folder) : NULL,
                PARTIAL_REMEDY("--grids", "DIR"));
}

/* The code is that of the system's failure, where that and not the file is at fault. */
static bool fail_as_system(const char *path, struct message *why, struct message *error) {
    why->status = status_of_failure(path, why);
    return fail_with(error, why);
}

bool grid_file_load(const struct transformation *wanted, const struct route_options *options,
                    struct grid *grid, struct message *error) {
    char path[PATH_MAX];
    const char *folder = options->grids;
    struct grid_claims claims = {0};
    struct message why;
    *grid = (struct grid){0};
    if (!grid_file_find(wanted, folder, path))
        return fail_as_missing(wanted, folder, error);
    const bool is_read = read_grid(path, grid, &claims, &why);
    if (is_read && grid_accept(grid, &claims, wanted, &why))
        return true;
    if (why.status == SGB_SYSTEM_ERROR) {
        message_reword(&why, "cannot use the grid %p: %p", AT_FILE(path), &why);
        return fail_as_system(path, &why, error);
    }
    return FAIL(error, SGB_MISSING_GRID, "unusable-grid",
                "cannot use the grid %p: %p. Take that file away, and download the grid with "
                "`projsync --source-id br_ibge`",
                AT_FILE(path), &why);
}

/* ---- Geoids ---- */

struct text_geoid {
    struct stage stage;
    struct grid grid;
};

static void run_text_geoid(struct stage *stage, struct batch *batch) {
    for (size_t i = 0; i < batch->count; i++) {
        double bands[GRID_BANDS];
        if (grid_values(&((struct text_geoid *)stage)->grid, batch->x[i], batch->y[i], bands))
            batch->z[i] -= bands[GRID_UNDULATION];
        else
            batch_fail(batch, i, SGB_OUTSIDE_GRID);
    }
}

static void close_text_geoid(struct stage *stage) {
    grid_free(&((struct text_geoid *)stage)->grid);
    free(stage);
}

static bool read_text_geoid(const char *path, struct text *content, struct grid *grid,
                            struct message *error) {
    /* hgeoHNOR2020 comes with a grid of the same form that holds its uncertainty. */
    if (strcasestr(basename(path), "incerteza"))
        return FAIL(error, SGB_BAD_DATA, "unusable-geoid",
                    "by its name it holds uncertainties: give the file fator-conversao");
    if (!read_whole(path, content, error))
        return false;
    if (strlen(content->data) != content->length)
        return FAIL(error, SGB_BAD_DATA, "unusable-geoid", "it is not all text");
    return geoid_text_read(content->data, grid, error);
}

static struct stage *open_text_geoid(const char *path, struct message *error) {
    struct text_geoid *geoid = calloc(1, sizeof *geoid);
    if (!geoid) {
        error_set_memory(error);
        return NULL;
    }
    geoid->stage = (struct stage){.run = run_text_geoid, .close = close_text_geoid};
    struct text content = {0};
    const bool is_read = read_text_geoid(path, &content, &geoid->grid, error);
    text_free(&content);
    if (is_read)
        return &geoid->stage;
    close_text_geoid(&geoid->stage);
    return NULL;
}

/* PROJ gives @name, null and a list meanings of their own. */
static bool may_be_an_alias(const char *name) {
    return !strpbrk(name, "@,/") && strchr(name, '.');
}

static struct stage *open_found_geoid(const char *path, struct message *error) {
    char start[START_BYTES];
    struct message why = *PHRASE("PROJ cannot open a grid with a comma in its path");
    struct stage *stage = NULL;
    const bool is_text = geoid_text_recognise(start, read_start(path, start));
    if (is_text)
        stage = open_text_geoid(path, &why);
    else if (!strchr(path, ','))
        stage = pointwise_geoid(path, NULL, &why);
    if (stage)
        return stage;
    if (!is_text && why.status != SGB_SYSTEM_ERROR)
        message_reword(&why, "it is neither UTF-8 text nor a grid that PROJ opens: %p", &why);
    message_reword(&why, "cannot read %p as a geoid grid: %p", AT_FILE(path), &why);
    if (why.status == SGB_SYSTEM_ERROR)
        fail_as_system(path, &why, error);
    else
        error_set(error, SGB_MISSING_GRID, "unusable-geoid", "%p", &why);
    return NULL;
}

/* As a path, then in the folder of --grids, then on PROJ's search path. */
static bool find_geoid(const struct route_options *options, char path[PATH_MAX]) {
    char found[PATH_MAX];
    if (realpath(options->geoid, path))
        return true;
    const bool is_in_folder = options->grids && find_in(options->grids, options->geoid, found);
    if (!is_in_folder && !find_in(NULL, options->geoid, found))
        return false;
    return realpath(found, path);
}

struct stage *geoid_file_open(const struct route_options *options, struct message *error) {
    const char *name = options->geoid;
    char path[PATH_MAX];
    if (find_geoid(options, path))
        return open_found_geoid(path, error);
    struct message why = {0};
    struct stage *stage =
        may_be_an_alias(name) ? pointwise_geoid(name, options->grids, &why) : NULL;
    if (stage)
        return stage;
    if (why.status == SGB_SYSTEM_ERROR) {
        fail_with(error, &why);
        return NULL;
    }
    error_set(
        error, SGB_MISSING_GRID, "missing-geoid",
        "the geoid grid %s is neither a file nor on PROJ's search path, under any of its names",
        name);
    message_attach(error, PARTIAL_REMEDY("--grids", "DIR"));
    return NULL;
}
