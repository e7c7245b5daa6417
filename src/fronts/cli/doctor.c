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
    {.from = "EPSG:4276", .to = "EPSG:4618", .point = {-20, -47, 0}},
    {.from = "EPSG:4276", .to = "EPSG:4326", .point = {-20, -47, 0}},
    {.from = "EPSG:4276", .to = "OGC:CRS84", .point = {-20, -47, 0}, .longitude_first = true},
    {.from = "SGB:1020", .to = "EPSG:4326", .point = {-20, -47, 0}},
    {.from = "SGB:1021", .to = "EPSG:4979", .point = {-3, -60, 50}},
    {.from = "SGB:1030", .to = "EPSG:4674", .point = {-30, -51, 0}},
    {.from = "SGB:12123", .to = "EPSG:31983", .point = {333000, 7395000, 0}},
    {.from = "SGB:1001", .to = "EPSG:4979", .point = {-8, -35, 10}},
    {.from = "SGB:1041", .to = "SGB:1002", .point = {-20, -47, 700}},
    {.from = "SGB:1051", .to = "EPSG:4979", .point = {2, -60, 100}},
    /* West of IBGE's grid, so that the answer is the same with it and without. */
    {.from = "EPSG:4291", .to = "EPSG:4674", .point = {-10, -67, 0}, .route_from = "sad69"},
};

/* Pairs for which PROJ has only a ballpark, and a point outside every operation's area. */
static const struct probe ballparks[] = {
    {.from = "+proj=longlat +ellps=aust_SA +type=crs", .to = "EPSG:4674", .point = {-47, -20, 0}},
    {.from = "SGB:1020", .to = "+proj=longlat +ellps=GRS80 +type=crs", .point = {-20, -47, 0}},
    {.from = "EPSG:4208", .to = "EPSG:4674", .point = {-10, -67, 0}},
};

/* Scripts read the word that starts a line, so it is the same in every language. */
enum verdict { PASSED, NOTED, FAILED };

static void print_line(enum verdict verdict, const struct message *finding) {
    static const char *const words[] = {[PASSED] = "ok", [NOTED] = "note", [FAILED] = "FAIL"};
    struct text sentence = {0};
    message_word(finding, user_language(), &sentence);
    printf("%-6s%s\n", words[verdict], text_string(&sentence));
    text_free(&sentence);
}

static bool check_answer(const struct probe *probe, enum way way, const char *flavour) {
    static const char *const failures[] = {
        [UNCHANGED] = N_("cs2cs returned the point unchanged: this cs2cs does not read the patched "
                         "copy. Set PROJ_DATA to the folder of its own proj.db"),
        [WRONG] =
            N_("cs2cs gave another answer than `sgb transform`. Unset PROJ_AUX_DB, run `sgb db "
               "remove`, and try again. If that fails, this PROJ chooses differently: use `sgb "
               "transform`"),
        [REFUSED] =
            N_("cs2cs failed. If its message names proj.db, set PROJ_DATA to the data folder "
               "of the PROJ that this cs2cs belongs to")};
    struct text complaint = {0};
    const enum outcome outcome = probe_answer(probe, way, &complaint);
    if (outcome != RIGHT)
        print_line(FAILED, PHRASE("%s: from %s to %s, %p. %s", flavour, probe->from, probe->to,
                                  WORDS(failures[outcome]), text_string(&complaint)));
    text_free(&complaint);
    return outcome == RIGHT;
}

static bool check_answers(enum way way) {
    const char *flavour = flavour_name(way == UNDER_RUN ? FLAVOUR_NATIVE : FLAVOUR_PORTABLE);
    for (size_t i = 0; i < COUNT(known_answers); i++)
        if (!check_answer(&known_answers[i], way, flavour))
            return false;
    print_line(PASSED, PHRASE("%s: cs2cs gives IBGE's answer for %zu pairs within 1 mm", flavour,
                              COUNT(known_answers)));
    return true;
}

static bool check_guard(void) {
    for (const struct probe *probe = ballparks; probe < ballparks + COUNT(ballparks); probe++)
        if (!probe_is_guarded(probe)) {
            print_line(
                FAILED,
                PHRASE("guard: cs2cs answers from %s to %s, where it has no operation. Give it "
                       "--no-ballpark, or use `sgb transform`.",
                       probe->from, probe->to));
            return false;
        }
    print_line(PASSED, PHRASE("guard: cs2cs refuses %zu ballpark answers under `sgb run`",
                              COUNT(ballparks)));
    return true;
}

static bool check_operations(void) {
    const bool runs_correction = probe_runs_operation("+proj=ibge_stc_correction", NULL);
    const bool runs_molodensky = probe_runs_operation("+proj=molodensky_sgb", "+set=corrego-1983");
    if (!runs_correction || !runs_molodensky) {
        print_line(FAILED,
                   PHRASE("operations: cct does not run ibge_stc_correction and molodensky_sgb. "
                          "`sgb export` writes any route in stock steps."));
        return false;
    }
    print_line(
        PASSED,
        PHRASE("operations: cct runs ibge_stc_correction and molodensky_sgb under `sgb run`"));
    return true;
}

static void report_service(const struct service *service) {
    struct message line = {0};
    message_add(&line, "module: it serves %s", service->library);
    if (service->binds_itself)
        message_add(&line, " (it binds its own symbols)");
    if (service->is_native)
        message_add(&line, ", with a native copy of %s", service->database);
    else
        message_add(&line, ", with a portable copy of %s", service->database);
    print_line(PASSED, &line);
}

static bool check_module(void) {
    struct service service;
    if (!probe_service(known_answers, &service)) {
        print_line(
            FAILED,
            PHRASE(
                "native: the module does not reach this cs2cs, so there is no guard. If `sgb run "
                "cs2cs` names no other cause, rebuild or reinstall proj-sgb; until then use `sgb "
                "run "
                "--portable`."));
        return false;
    }
    report_service(&service);
    const bool answers = check_answers(UNDER_RUN);
    const bool operations = check_operations();
    const bool guard = check_guard();
    return answers && operations && guard;
}

static bool user_chose_a_database(void) {
    char folder[PATH_MAX], database[PATH_MAX];
    if (search_is_directed())
        return true;
    return search_user_folder(folder) && search_in(folder, "proj.db", database);
}

/* As cs2cs finds it without sgb. */
static bool find_database(const char *cs2cs, char source[PATH_MAX], struct message *error) {
    char library[PATH_MAX], folder[PATH_MAX];
    const bool has_library = program_find_proj(cs2cs, library);
    if (has_library)
        print_line(PASSED, PHRASE("PROJ: %s loads %s", cs2cs, library));
    const bool library_decides = has_library && !user_chose_a_database();
    if (library_decides && program_find_data(library, folder))
        return path_printf(source, "%s/proj.db", folder);
    return copy_find_source(source, error);
}

static bool read_version(const char *source, struct text *version, struct message *error) {
    if (!database_metadata(source, "PROJ.VERSION", version))
        return FAIL(error, SGB_BAD_DATA, "database-unusable",
                    "%p is damaged: reinstall PROJ's data, or correct PROJ_DATA", AT_FILE(source));
    return true;
}

static void report_native_patch(const char *source) {
    struct text flavour = {0};
    database_metadata(source, "SGB.FLAVOUR", &flavour);
    if (strcmp(text_string(&flavour), flavour_name(FLAVOUR_NATIVE)) == 0)
        print_line(
            NOTED,
            PHRASE("%s holds the native patch, which fails without the module. `sgb db install "
                   "--system` makes it portable.",
                   source));
    text_free(&flavour);
}

static bool check_database(const char *cs2cs) {
    struct message error = {0};
    char source[PATH_MAX];
    struct text version = {0};
    bool ok = find_database(cs2cs, source, &error);
    ok = ok && read_version(source, &version, &error);
    if (ok) {
        report_native_patch(source);
        print_line(PASSED, PHRASE("database: %s, of PROJ %s", source, text_string(&version)));
    } else {
        print_line(FAILED, PHRASE("database: %p.", &error));
    }
    text_free(&version);
    return ok;
}

static bool report_this_shell(enum outcome plain) {
    if (plain == RIGHT)
        print_line(PASSED, PHRASE("this shell: plain cs2cs gives IBGE's answer too"));
    else if (plain == UNCHANGED)
        print_line(
            NOTED,
            PHRASE("this shell: plain cs2cs returns Doppler points unchanged. Use `sgb run`, or "
                   "eval \"$(sgb env)\"."));
    else
        print_line(
            FAILED,
            PHRASE("this shell: plain cs2cs is broken or wrong. Unset PROJ_DATA, PROJ_LIB and "
                   "PROJ_AUX_DB, then eval \"$(sgb env)\"."));
    return plain == RIGHT || plain == UNCHANGED;
}

static void report_other_programs(void) {
    struct audience audience;
    struct message why;
    if (!audience_find((char *const[]){NULL}, &audience, &why))
        print_line(
            NOTED,
            PHRASE("other programs: %p. `sgb run` serves each PROJ by itself; `sgb env` cannot.",
                   &why));
    if (audience.deaf[0])
        print_line(NOTED,
                   PHRASE("Python: `sgb env` does not reach the wheels of %s; sgb.enable() does.",
                          audience.deaf));
}

static void report_grids(void) {
    for (size_t i = 0; i < catalogue_transformation_count; i++) {
        const struct transformation *t = &catalogue_transformations[i];
        char path[PATH_MAX];
        if (!t->grid)
            continue;
        if (grid_file_find(t, NULL, path))
            print_line(PASSED, PHRASE("grid of %s: %s", t->from, path));
        else
            print_line(NOTED,
                       PHRASE("%s is absent, so %s cannot be used. `projsync --source-id br_ibge` "
                              "downloads it.",
                              t->grid, t->from));
    }
}

static int run_doctor(const struct arguments *arguments) {
    (void)arguments;
    char cs2cs[PATH_MAX];
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (!program_find("cs2cs", cs2cs)) {
        print_line(
            FAILED,
            PHRASE("PROJ: cs2cs is not on PATH. Install it (Debian: apt-get install proj-bin)."));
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
    .summary = N_("Transform known points, and say how to mend what is wrong"),
    .usage = "",
    .details = N_(
        "Names the PROJ of the cs2cs on your PATH. Checks its proj.db, both flavours of the\n"
        "definitions, the two named operations and the guard against ballpark answers, then the\n"
        "current shell and IBGE's grids. The exit status is 1 when a line says FAIL.\n"),
    .run = run_doctor,
};
