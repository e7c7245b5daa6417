#include "fronts/cli/probe.h"

#include "adapters/db/setting.h"
#include "adapters/system/process.h"
#include "core/base/number.h"
#include "fronts/cli/environment.h"
#include "library/route/route.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 12 };

/* Runs a command on one point, as the user would. Returns its exit status, or -1. */
static int ask(enum way way, const char *const *command, const double point[3],
               struct text *answer) {
    char sgb[PATH_MAX], input[128];
    const char *words[MOST_WORDS] = {0};
    size_t count = 0;
    if (!own_program(sgb, NULL))
        return -1;
    if (way != PLAINLY) {
        words[count++] = sgb;
        words[count++] = "run";
    }
    if (way == UNDER_PORTABLE)
        words[count++] = "--portable";
    while (*command)
        words[count++] = *command++;
    snprintf(input, sizeof input, "%.0f %.0f %.0f\n", point[0], point[1], point[2]);
    return process_run(&(struct process){.words = words, .input = input, .with_messages = true},
                       answer);
}

static int ask_cs2cs(const struct probe *probe, enum way way, struct text *answer) {
    const char *const command[] = {"cs2cs", "-d", "11", probe->from, "+to", probe->to, NULL};
    return ask(way, command, probe->point, answer);
}

/* Under `sgb run`, with the module's account among what is printed. */
static int ask_for_account(const struct probe *probe, struct text *answer) {
    setenv(SETTING_EXPLAIN, "yes", 1);
    const int status = ask_cs2cs(probe, UNDER_RUN, answer);
    unsetenv(SETTING_EXPLAIN);
    return status;
}

static bool read_account(const struct text *answer, const char *key, char value[PATH_MAX]) {
    const char *line = strstr(text_string(answer), key);
    if (!line)
        return false;
    const char *start = line + strlen(key);
    return path_printf(value, "%.*s", (int)strcspn(start, "\n"), start);
}

static bool account_says(const struct text *answer, const char *key, const char *expected) {
    char value[PATH_MAX];
    return read_account(answer, key, value) && strcmp(value, expected) == 0;
}

/* The point, since cs2cs prints it after any message. */
static char *last_line(const struct text *answer) {
    char *before = answer->length ? memrchr(answer->data, '\n', answer->length - 1) : NULL;
    return before ? before + 1 : answer->data;
}

static bool read_point(char *answer, double point[3]) {
    char *rest = NULL;
    for (size_t axis = 0; axis < 3; axis++) {
        const char *word = strtok_r(axis ? NULL : answer, " \t\n", &rest);
        if (!word || !number_parse(word, &point[axis]))
            return false;
    }
    return true;
}

static bool matches_the_route(const struct probe *probe, const double got[3]) {
    const double millimetre = 1e-3, millimetre_in_degrees = 9e-9;
    double known[3] = {probe->point[0], probe->point[1], probe->point[2]};
    sgb_route *route =
        route_open(probe->route_from ? probe->route_from : probe->from, probe->to, NULL, NULL);
    if (!route)
        return false;
    const bool has_moved = sgb_transform(route, 1, known, known + 1, known + 2, NULL) == 0;
    const bool is_in_degrees = sgb_route_target_kind(route) == SGB_GEOGRAPHIC;
    sgb_route_close(route);
    if (!has_moved)
        return false;
    const double tolerance = is_in_degrees ? millimetre_in_degrees : millimetre;
    const size_t first = probe->longitude_first ? 1 : 0;
    const bool position_matches =
        fabs(got[first] - known[0]) < tolerance && fabs(got[1 - first] - known[1]) < tolerance;
    const bool height_is_given = probe->point[2] != 0; /* only between 3D systems */
    const bool height_matches = !height_is_given || fabs(got[2] - known[2]) < millimetre;
    return position_matches && height_matches;
}

static enum outcome judge(const struct probe *probe, const struct text *answer) {
    double got[3];
    if (answer->length == 0 || !read_point(last_line(answer), got))
        return REFUSED;
    if (got[0] == probe->point[0] && got[1] == probe->point[1])
        return UNCHANGED;
    return matches_the_route(probe, got) ? RIGHT : WRONG;
}

enum outcome probe_answer(const struct probe *probe, enum way way, struct text *complaint) {
    struct text answer = {0};
    const int status = ask_cs2cs(probe, way, &answer);
    const char *said = text_string(&answer);
    const bool has_complained = status != 0 || last_line(&answer) != said;
    if (complaint && has_complained)
        text_add_bytes(complaint, said, strcspn(said, "\n"));
    const enum outcome outcome = status == 0 ? judge(probe, &answer) : REFUSED;
    text_free(&answer);
    return outcome;
}

bool probe_is_guarded(const struct probe *probe) {
    struct text answer = {0};
    const int status = ask_for_account(probe, &answer);
    const char *said = text_string(&answer);
    const bool module_refused = strstr(said, ACCOUNT_REFUSED);
    const bool gave_no_point = status > 0 || strstr(said, "*\t*");
    text_free(&answer);
    return module_refused && gave_no_point;
}

bool probe_runs_operation(const char *operation, const char *parameter) {
    const double point[3] = {-47, -20, 700};
    struct text answer = {0};
    const int status =
        ask(UNDER_RUN, (const char *const[]){"cct", operation, parameter, NULL}, point, &answer);
    text_free(&answer);
    return status == 0;
}

bool probe_service(const struct probe *probe, struct service *service) {
    struct text answer = {0};
    ask_for_account(probe, &answer);
    const bool has_library = read_account(&answer, ACCOUNT_LIBRARY, service->library);
    const bool has_database = read_account(&answer, ACCOUNT_DATABASE, service->database);
    service->binds_itself = account_says(&answer, ACCOUNT_BINDS_ITSELF, "yes");
    service->is_native = account_says(&answer, ACCOUNT_FLAVOUR, flavour_name(FLAVOUR_NATIVE));
    text_free(&answer);
    return has_library && has_database;
}
