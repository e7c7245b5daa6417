/* sgb doctor: runs known points through the real cs2cs. */
#include "adapter/grid_files.h"
#include "cli/command.h"
#include "cli/probe.h"
#include "db/database.h"
#include "db/patch.h"

#include <stdio.h>
#include <string.h>

/* Each kind of row in the patch, and the pairs where a release of PROJ has chosen otherwise. */
static const struct probe known_answers[] = {
    {"EPSG:4276", "EPSG:4618", .point = {-20, -47, 0}},
    {"EPSG:4276", "EPSG:4326", .point = {-20, -47, 0}},
    {"EPSG:4276", "OGC:CRS84", .point = {-20, -47, 0}, .longitude_first = true},
    {"SGB:1020", "EPSG:4326", .point = {-20, -47, 0}},
    {"SGB:1021", "EPSG:4979", .point = {-3, -60, 50}},
    {"SGB:1030", "EPSG:4674", .point = {-30, -51, 0}},
    {"SGB:12123", "EPSG:31983", .point = {333000, 7395000, 0}},
    {"SGB:1001", "EPSG:4979", .point = {-8, -35, 10}},
    {"SGB:1041", "SGB:1002", .point = {-20, -47, 700}},
    {"SGB:1051", "EPSG:4979", .point = {2, -60, 100}},
    /* West of IBGE's grid, so that the answer is the same with it and without. */
    {"EPSG:4291", "EPSG:4674", .point = {-10, -67, 0}, .route_from = "sad69"},
};

/* Pairs for which PROJ has only a ballpark, and a point outside every operation's area. */
static const struct probe ballparks[] = {
    {"+proj=longlat +ellps=aust_SA +type=crs", "EPSG:4674", .point = {-47, -20, 0}},
    {"SGB:1020", "+proj=longlat +ellps=GRS80 +type=crs", .point = {-20, -47, 0}},
    {"EPSG:4208", "EPSG:4674", .point = {-10, -67, 0}},
};

static bool check_answers(const struct environment *environment, sgb_error *error) {
    static const char *const remedies[] = {
        [UNCHANGED] =
            "returned the point unchanged: this cs2cs does not read the patched copy. Set "
            "PROJ_DATA to the folder of its own proj.db",
        [WRONG] =
            "gave another answer than `sgb transform`. Unset PROJ_AUX_DB, run `sgb db remove`, and "
            "try again. If that fails, this PROJ chooses differently: use `sgb transform`",
        [REFUSED] =
            "failed. If the message above names proj.db, set PROJ_DATA to the data folder of "
            "the PROJ that this cs2cs belongs to",
        [NO_CS2CS] = "is not on PATH. Install it (Debian: apt-get install proj-bin)"};
    for (const struct probe *probe = known_answers; probe < known_answers + COUNT(known_answers);
         probe++) {
        enum outcome outcome = probe_answer(probe, environment);
        if (outcome != RIGHT)
            return FAIL(error, SGB_SYSTEM_ERROR, "from %s to %s, cs2cs %s", probe->from, probe->to,
                        remedies[outcome]);
    }
    return true;
}

static bool check_guard(const struct environment *environment) {
    for (const struct probe *probe = ballparks; probe < ballparks + COUNT(ballparks); probe++)
        if (!probe_is_guarded(probe, environment)) {
            printf("FAIL  guard: cs2cs answers from %s to %s, where it has no operation. Give it "
                   "--no-ballpark, or use `sgb transform`.\n",
                   probe->from, probe->to);
            return false;
        }
    printf("ok    guard: cs2cs refuses %zu ballpark answers under `sgb run`\n", COUNT(ballparks));
    return true;
}

static bool check_flavour(enum flavour flavour) {
    sgb_error error;
    struct environment environment;
    bool ok = environment_prepare(&environment, flavour, &error);
    if (ok && environment.flavour != flavour)
        ok = FAIL(&error, SGB_SYSTEM_ERROR,
                  "the module is unusable. Rebuild or reinstall proj-sgb; "
                  "until then use `sgb run --portable`");
    ok = ok && check_answers(&environment, &error);
    if (ok)
        printf("ok    %s: cs2cs gives IBGE's answer for %zu pairs within 1 mm, using %s\n",
               flavour_name(flavour), COUNT(known_answers), environment.copy.folder);
    else
        printf("FAIL  %s: %s.\n", flavour_name(flavour), error.message);
    fflush(stdout);
    ok = ok && (flavour != FLAVOUR_NATIVE || check_guard(&environment));
    fflush(stdout);
    environment_free(&environment);
    return ok;
}

static bool check_database(void) {
    sgb_error error;
    char source[PATH_MAX];
    struct text version = {0}, flavour = {0};
    bool ok = copy_find_source(source, &error) &&
              (database_metadata(source, "PROJ.VERSION", &version) ||
               FAIL(&error, SGB_BAD_DATA,
                    "%s is damaged: reinstall PROJ's data, or correct PROJ_DATA", source));
    if (ok && database_metadata(source, "SGB.FLAVOUR", &flavour) &&
        strcmp(text_string(&flavour), flavour_name(FLAVOUR_NATIVE)) == 0)
        printf("note  %s holds the native patch, which fails without the module. `sgb db install "
               "--system` makes it portable.\n",
               source);
    if (ok)
        printf("ok    database: %s, of PROJ %s\n", source, text_string(&version));
    else
        printf("FAIL  database: %s.\n", error.message);
    fflush(stdout);
    text_free(&version);
    text_free(&flavour);
    return ok;
}

static int run_doctor(const struct arguments *arguments) {
    (void)arguments;
    if (!check_database())
        return EXIT_FAILED;
    bool ok = check_flavour(FLAVOUR_PORTABLE);
    ok = check_flavour(FLAVOUR_NATIVE) && ok;
    enum outcome plain = probe_answer(known_answers, NULL);
    if (plain == RIGHT)
        puts("ok    this shell: plain cs2cs gives IBGE's answer too");
    else if (plain == UNCHANGED)
        puts("note  this shell: plain cs2cs returns Doppler points unchanged. Use `sgb run`, or "
             "eval \"$(sgb env)\".");
    else if (plain != NO_CS2CS)
        puts("FAIL  this shell: plain cs2cs is broken or wrong. Unset PROJ_DATA, PROJ_LIB and "
             "PROJ_AUX_DB, then eval \"$(sgb env)\".");
    for (size_t i = 0; i < catalogue_transformation_count; i++) {
        const struct transformation *t = &catalogue_transformations[i];
        char path[PATH_MAX];
        if (t->grid && grid_file_find(t, NULL, path))
            printf("ok    grid of %s: %s\n", t->from, path);
        else if (t->grid)
            printf("note  %s is absent, so %s cannot be used. `projsync --source-id br_ibge` "
                   "downloads it.\n",
                   t->grid, t->from);
    }
    return ok && (plain == RIGHT || plain == UNCHANGED) ? EXIT_DONE : EXIT_FAILED;
}

const struct command doctor_command = {
    .name = "doctor",
    .summary = "Transform known points, and say how to mend what is wrong",
    .usage = "",
    .details =
        "Checks proj.db, both flavours of the definitions and the guard against ballpark answers\n"
        "through the real cs2cs, then the current shell and IBGE's grids. The exit status is 1\n"
        "when a line says FAIL.\n",
    .run = run_doctor,
};
