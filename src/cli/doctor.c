/* sgb doctor: runs a known point through the real cs2cs. */
#include "base/number.h"
#include "cli/command.h"
#include "cli/environment.h"
#include "db/database.h"
#include "db/patch.h"
#include "proj/search.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define POINT_LAT (-20)
#define POINT_LON (-47)

enum outcome { RIGHT, UNCHANGED, WRONG, BROKEN, NO_CS2CS };

/* Runs cs2cs under `environment`, or under ours when that is NULL, and reads what it prints. */
static int ask_cs2cs(const struct environment *environment, char *answer, size_t size) {
    int input[2], output[2], status = -1;
    if (pipe(input) != 0 || pipe(output) != 0 ||
        dprintf(input[1], "%d %d\n", POINT_LAT, POINT_LON) < 0)
        return -1;
    close(input[1]);
    pid_t child = fork();
    if (child == 0) {
        dup2(input[0], STDIN_FILENO);
        dup2(output[1], STDOUT_FILENO);
        if (!environment || environment_apply(environment, NULL))
            execlp("cs2cs", "cs2cs", "-d", "11", "EPSG:4276", "EPSG:4618", (char *)NULL);
        _exit(127);
    }
    close(input[0]);
    close(output[1]);
    size_t length = 0;
    for (ssize_t got; (got = read(output[0], answer + length, size - 1 - length)) > 0;)
        length += (size_t)got;
    answer[length] = '\0';
    close(output[0]);
    return child > 0 && waitpid(child, &status, 0) > 0 && WIFEXITED(status) ? WEXITSTATUS(status)
                                                                            : -1;
}

static enum outcome try_point(const struct environment *environment) {
    char answer[256], *rest = NULL;
    int status = ask_cs2cs(environment, answer, sizeof answer);
    if (status != 0)
        return status == 127 ? NO_CS2CS : BROKEN;
    const char *first = strtok_r(answer, " \t\n", &rest), *second = strtok_r(NULL, " \t\n", &rest);
    double lat = 0, lon = 0, xyz[3];
    if (!second || !number_parse(first, &lat) || !number_parse(second, &lon))
        return BROKEN;
    struct leg leg = leg_published(transformation_find("nswc9z2-1989"));
    struct affine map = leg_affine(&leg, NAN);
    geodetic_to_xyz(leg.from->ellipsoid,
                    (struct geodetic){POINT_LAT * DEGREE, POINT_LON * DEGREE, 0}, xyz);
    affine_apply(&map, xyz);
    struct geodetic known = geodetic_from_xyz(leg.to->ellipsoid, xyz);
    if (fabs(lat - known.lat / DEGREE) < 1e-9 && fabs(lon - known.lon / DEGREE) < 1e-9)
        return RIGHT;
    return lat == POINT_LAT && lon == POINT_LON ? UNCHANGED : WRONG;
}

static bool check_flavour(enum flavour flavour) {
    static const char *const remedies[] = {
        [UNCHANGED] =
            "returned the point unchanged: this cs2cs does not read the patched copy. Set "
            "PROJ_DATA to the folder of its own proj.db",
        [WRONG] = "gave a wrong answer. Unset PROJ_AUX_DB, run `sgb db remove`, and try again",
        [BROKEN] =
            "failed. If the message above names proj.db, set PROJ_DATA to the data folder of "
            "the PROJ that this cs2cs belongs to",
        [NO_CS2CS] = "is not on PATH. Install it (Debian: apt-get install proj-bin)"};
    sgb_error error;
    struct environment environment;
    bool ok = environment_prepare(&environment, flavour, &error);
    if (ok && environment.flavour != flavour)
        ok = FAIL(&error, SGB_SYSTEM_ERROR,
                  "the module is unusable. Rebuild or reinstall proj-sgb; "
                  "until then use `sgb run --portable`");
    enum outcome outcome = ok ? try_point(&environment) : RIGHT;
    if (outcome != RIGHT)
        ok = FAIL(&error, SGB_SYSTEM_ERROR, "cs2cs %s", remedies[outcome]);
    if (ok)
        printf("ok    %s: cs2cs takes %d %d from NSWC-9Z2 to SAD69 within 0.1 mm, using %s\n",
               flavour_name(flavour), POINT_LAT, POINT_LON, environment.copy.folder);
    else
        printf("FAIL  %s: %s.\n", flavour_name(flavour), error.message);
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
    enum outcome plain = try_point(NULL);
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
        if (t->grid && search_proj_file(t->grid, path))
            printf("ok    grid of %s: %s\n", t->from, path);
        else if (t->grid)
            printf("note  %s is absent, so %s cannot be used. `projsync --source-id br_ibge` "
                   "downloads it.\n",
                   t->grid, t->from);
    }
    return ok && plain <= UNCHANGED ? EXIT_DONE : EXIT_FAILED;
}

const struct command doctor_command = {
    .name = "doctor",
    .summary = "Transform a known point, and say how to mend what is wrong",
    .usage = "",
    .details =
        "Checks proj.db, both flavours of the definitions through the real cs2cs, the current\n"
        "shell, and IBGE's grids. The exit status is 1 when a line says FAIL.\n",
    .run = run_doctor,
};
