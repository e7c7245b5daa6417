#include "fronts/clients/audience.h"

#include "adapters/system/process.h"
#include "fronts/clients/mentions.h"
#include "fronts/clients/program.h"

#include <glob.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const struct package {
    const char *name;
    const char *extension;      /* a compiled part of it that needs PROJ */
    const char *wheel_database; /* where its wheel keeps a proj.db */
    bool wheel_is_deaf;         /* the wheel prefers that to PROJ_DATA */
} packages[] = {
    {.name = "pyproj",
     .extension = "_crs",
     .wheel_database = "proj_dir/share/proj/proj.db",
     .wheel_is_deaf = true},
    {.name = "rasterio", .extension = "_base", .wheel_database = "proj_data/proj.db"},
    {.name = "fiona", .extension = "_env", .wheel_database = "proj_data/proj.db"},
    {.name = "pyogrio",
     .extension = "_ogr",
     .wheel_database = "proj_data/proj.db",
     .wheel_is_deaf = true},
    {.name = "osgeo", .extension = "_osr", .wheel_database = "data/proj/proj.db"},
};

/* Prints the folder of each package, or an empty line. It imports none of them, and nothing from
 * the current folder. */
static const char package_query[] =
    "import sys\n"
    "sys.path = [folder for folder in sys.path if folder]\n"
    "import importlib.util, os\n"
    "for name in sys.argv[1:]:\n"
    "    found = importlib.util.find_spec(name)\n"
    "    print(os.path.dirname(found.origin) if found and found.origin else '')\n";

/* `file` is a program or a library, which may need no PROJ at all. */
static bool add_file(struct audience *audience, const char *file, const char *title,
                     struct message *error) {
    char holder[PATH_MAX], folder[PATH_MAX];
    if (!program_find_proj(file, holder))
        return true;
    if (!program_find_data(holder, folder))
        return FAIL(error, SGB_SYSTEM_ERROR, "proj-db-unknown", "cannot tell which proj.db %p uses",
                    AT_FILE(title));
    if (!audience->folder[0]) {
        path_printf(audience->folder, "%s", folder);
        path_printf(audience->first, "%s", title);
    }
    if (strcmp(audience->folder, folder) != 0)
        return FAIL(error, SGB_SYSTEM_ERROR, "several-projs",
                    "%s and %s use different installations of PROJ", audience->first, title);
    return true;
}

static bool is_a_wheel(const struct package *package, const char *folder) {
    char database[PATH_MAX];
    return path_printf(database, "%s/%s", folder, package->wheel_database) &&
           access(database, F_OK) == 0;
}

static bool add_wheel(struct audience *audience, const struct package *package, const char *folder,
                      struct message *error) {
    const size_t length = strlen(audience->deaf);
    if (!package->wheel_is_deaf)
        return FAIL(error, SGB_SYSTEM_ERROR, "several-projs", "%p has a PROJ of its own",
                    AT_FILE(folder));
    if (strstr(audience->deaf, package->name))
        return true;
    snprintf(audience->deaf + length, sizeof audience->deaf - length, "%s%s", length ? ", " : "",
             package->name);
    return true;
}

static bool add_extension(struct audience *audience, const struct package *package,
                          const char *folder, struct message *error) {
    char pattern[PATH_MAX];
    glob_t found;
    if (!path_printf(pattern, "%s/%s.*so", folder, package->extension))
        return true;
    if (glob(pattern, 0, NULL, &found) != 0)
        return true;
    const bool ok = add_file(audience, found.gl_pathv[0], folder, error);
    globfree(&found);
    return ok;
}

/* Packages that share a folder and are not wheels come from one distribution, so only the first is
 * examined. That saves time, as each takes the dynamic linker some 20 ms. */
static bool add_packages(struct audience *audience, char *listing, struct message *error) {
    char asked[PATH_MAX] = "";
    bool ok = true;
    for (size_t i = 0; i < COUNT(packages) && listing; i++) {
        const char *folder = strsep(&listing, "\n");
        char site[PATH_MAX];
        if (!*folder || !path_near(folder, "", site))
            continue;
        struct message *first_error = ok ? error : NULL;
        bool is_added = true;
        if (is_a_wheel(&packages[i], folder)) {
            is_added = add_wheel(audience, &packages[i], folder, first_error);
        } else if (strcmp(site, asked) != 0) {
            is_added = add_extension(audience, &packages[i], folder, first_error);
            path_printf(asked, "%s", site);
        }
        if (!is_added)
            ok = false;
    }
    return ok;
}

static bool add_python(struct audience *audience, const char *python, struct message *error) {
    enum { BEFORE_NAMES = 3 };
    const char *words[BEFORE_NAMES + COUNT(packages) + 1] = {python, "-c", package_query};
    for (size_t i = 0; i < COUNT(packages); i++)
        words[BEFORE_NAMES + i] = packages[i].name;
    struct text listing = {0};
    const bool answered = process_run(&(struct process){.words = words}, &listing) == 0;
    bool ok = true;
    if (answered)
        ok = add_packages(audience, listing.data, error);
    text_free(&listing);
    return ok;
}

static bool add_program(struct audience *audience, const char *name, struct message *error) {
    char path[PATH_MAX];
    if (!program_find(name, path))
        return true;
    if (program_is_python(path))
        return add_python(audience, path, error);
    return add_file(audience, path, path, error);
}

/* A program such as conda's Rscript loads PROJ only later, from the lib folder beside its own. */
static bool add_surroundings(struct audience *audience, const char *name, struct message *error) {
    char path[PATH_MAX], library[PATH_MAX];
    if (!program_find(name, path))
        return true;
    if (!path_printf(library, "%s/lib/libproj.so", dirname(dirname(path))))
        return true;
    return add_file(audience, library, name, error);
}

static bool is_found(const struct audience *audience) {
    return audience->folder[0] || audience->deaf[0];
}

static bool add_named_programs(struct audience *audience, char *const *words,
                               struct message *error) {
    struct text names = {0};
    mentions_list(words, &names);
    bool ok = true;
    for (const char *name = text_next_item(&names, NULL); ok && name;
         name = text_next_item(&names, name))
        ok = add_program(audience, name, error);
    text_free(&names);
    return ok;
}

static bool add_command(struct audience *audience, char *const *words, struct message *error) {
    if (!add_program(audience, words[0], error))
        return false;
    if (!is_found(audience) && !add_named_programs(audience, words, error))
        return false;
    if (is_found(audience))
        return true;
    return add_surroundings(audience, words[0], error);
}

bool audience_find(char *const *words, struct audience *audience, struct message *error) {
    static const char *const of_a_shell[] = {"cs2cs", "gdalinfo", "python3"};
    *audience = (struct audience){0};
    if (words[0] && !add_command(audience, words, error))
        return false;
    if (is_found(audience))
        return true;
    for (size_t i = 0; i < COUNT(of_a_shell); i++)
        if (!add_program(audience, of_a_shell[i], error))
            return false;
    return true;
}
