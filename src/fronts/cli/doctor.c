/* sgb doctor: names the PROJ of the cs2cs on PATH, and runs known points through it. */
#include "adapters/db/copy.h"
#include "adapters/db/database.h"
#include "adapters/db/setting.h"
#include "adapters/proj/search.h"
#include "adapters/stored/grid_files.h"
#include "fronts/cli/command.h"
#include "fronts/cli/probe.h"
#include "fronts/clients/audience.h"
#include "fronts/clients/program.h"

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

static bool check_answers(enum way way) {
    static const char *const remedies[] = {
        [UNCHANGED] =
            "returned the point unchanged: this cs2cs does not read the patched copy. Set "
            "PROJ_DATA to the folder of its own proj.db",
        [WRONG] =
            "gave another answer than `sgb transform`. Unset PROJ_AUX_DB, run `sgb db remove`, and "
            "try again. If that fails, this PROJ chooses differently: use `sgb transform`",
        [REFUSED] = "failed. If its message names proj.db, set PROJ_DATA to the data folder of "
                    "the PROJ that this cs2cs belongs to"};
    const char *flavour = flavour_name(way == UNDER_RUN ? FLAVOUR_NATIVE : FLAVOUR_PORTABLE);
    for (const struct probe *probe = known_answers; probe < known_answers + COUNT(known_answers);
         probe++) {
        struct text message = {0};
        const enum outcome outcome = probe_answer(probe, way, &message);
        if (outcome != RIGHT)
            printf("FAIL  %s: from %s to %s, cs2cs %s. %s\n", flavour, probe->from, probe->to,
                   remedies[outcome], text_string(&message));
        text_free(&message);
        if (outcome != RIGHT)
            return false;
    }
    printf("ok    %s: cs2cs gives IBGE's answer for %zu pairs within 1 mm\n", flavour,
           COUNT(known_answers));
    return true;
}

static bool check_guard(void) {
    for (const struct probe *probe = ballparks; probe < ballparks + COUNT(ballparks); probe++)
        if (!probe_is_guarded(probe)) {
            printf("FAIL  guard: cs2cs answers from %s to %s, where it has no operation. Give it "
                   "--no-ballpark, or use `sgb transform`.\n",
                   probe->from, probe->to);
            return false;
        }
    printf("ok    guard: cs2cs refuses %zu ballpark answers under `sgb run`\n", COUNT(ballparks));
    return true;
}

static bool check_operations(void) {
    const bool ok = probe_runs_operation("+proj=ibge_stc_correction", NULL) &&
                    probe_runs_operation("+proj=molodensky_sgb", "+set=corrego-1983");
    if (ok)
        puts("ok    operations: cct runs ibge_stc_correction and molodensky_sgb under `sgb run`");
    else
        puts("FAIL  operations: cct does not run ibge_stc_correction and molodensky_sgb. `sgb "
             "export` writes any route in stock steps.");
    return ok;
}

static bool check_module(void) {
    struct text service = {0};
    const bool served = probe_service(known_answers, &service);
    if (served)
        printf("ok    module: it serves %s\n", text_string(&service));
    else
        puts(
            "FAIL  native: the module does not reach this cs2cs, so there is no guard. If `sgb run "
            "cs2cs` names no other cause, rebuild or reinstall proj-sgb; until then use `sgb run "
            "--portable`.");
    text_free(&service);
    if (!served)
        return false;
    const bool answers = check_answers(UNDER_RUN);
    const bool operations = check_operations();
    return check_guard() && answers && operations;
}

/* As cs2cs finds it without sgb. */
static bool find_database(const char *cs2cs, char source[PATH_MAX], struct message *error) {
    char library[PATH_MAX], folder[PATH_MAX];
    const bool has_library = program_find_proj(cs2cs, library);
    if (has_library)
        printf("ok    PROJ: %s loads %s\n", cs2cs, library);
    const bool chosen = search_is_directed() ||
                        (search_user_folder(folder) && search_in(folder, "proj.db", source));
    if (!chosen && has_library && program_find_data(library, folder))
        return path_printf(source, "%s/proj.db", folder);
    return copy_find_source(source, error);
}

static bool check_database(const char *cs2cs) {
    struct message error;
    char source[PATH_MAX];
    struct text version = {0}, flavour = {0};
    bool ok = find_database(cs2cs, source, &error) &&
              (database_metadata(source, "PROJ.VERSION", &version) ||
               FAIL(&error, SGB_BAD_DATA, "?",
                    "%s is damaged: reinstall PROJ's data, or correct PROJ_DATA", source));
    if (ok && database_metadata(source, "SGB.FLAVOUR", &flavour) &&
        strcmp(text_string(&flavour), flavour_name(FLAVOUR_NATIVE)) == 0)
        printf("note  %s holds the native patch, which fails without the module. `sgb db install "
               "--system` makes it portable.\n",
               source);
    if (ok)
        printf("ok    database: %s, of PROJ %s\n", source, text_string(&version));
    else
        printf("FAIL  database: %s.\n", legacy_text(&error));
    text_free(&version);
    text_free(&flavour);
    return ok;
}

static bool report_this_shell(enum outcome plain) {
    if (plain == RIGHT)
        puts("ok    this shell: plain cs2cs gives IBGE's answer too");
    else if (plain == UNCHANGED)
        puts("note  this shell: plain cs2cs returns Doppler points unchanged. Use `sgb run`, or "
             "eval \"$(sgb env)\".");
    else
        puts("FAIL  this shell: plain cs2cs is broken or wrong. Unset PROJ_DATA, PROJ_LIB and "
             "PROJ_AUX_DB, then eval \"$(sgb env)\".");
    return plain == RIGHT || plain == UNCHANGED;
}

static void report_other_programs(void) {
    struct audience audience;
    struct message why;
    if (!audience_find((char *const[]){NULL}, &audience, &why))
        printf(
            "note  other programs: %s. `sgb run` serves each PROJ by itself; `sgb env` cannot.\n",
            legacy_text(&why));
    if (audience.deaf[0])
        printf("note  Python: `sgb env` does not reach the wheels of %s; sgb.enable() does.\n",
               audience.deaf);
}

static void report_grids(void) {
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
}

static int run_doctor(const struct arguments *arguments) {
    (void)arguments;
    char cs2cs[PATH_MAX];
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (!program_find("cs2cs", cs2cs)) {
        puts("FAIL  PROJ: cs2cs is not on PATH. Install it (Debian: apt-get install proj-bin).");
        return EXIT_FAILED;
    }
    const enum outcome plain = probe_answer(known_answers, PLAINLY, NULL);
    setting_restore_data();
    if (!check_database(cs2cs))
        return EXIT_FAILED;
    const bool portable = check_answers(UNDER_PORTABLE);
    const bool native = check_module();
    const bool shell = report_this_shell(plain);
    report_other_programs();
    report_grids();
    return portable && native && shell ? EXIT_DONE : EXIT_FAILED;
}

const struct command doctor_command = {
    .name = "doctor",
    .summary = "Transform known points, and say how to mend what is wrong",
    .usage = "",
    .details =
        "Names the PROJ of the cs2cs on your PATH. Checks its proj.db, both flavours of the\n"
        "definitions, the two named operations and the guard against ballpark answers, then the\n"
        "current shell and IBGE's grids. The exit status is 1 when a line says FAIL.\n",
    .run = run_doctor,
};
