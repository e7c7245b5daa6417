#include "cli/probe.h"

#include "base/number.h"

#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOT_FOUND = 127, ANSWER_SIZE = 2048 };

/* Returns cs2cs's exit status, or -1. Its messages go to `answer` too when `with_messages`. */
static int ask_cs2cs(const struct probe *probe, const struct environment *environment,
                     bool with_messages, char answer[ANSWER_SIZE]) {
    int input[2], output[2], status = -1;
    const double *point = probe->point;
    answer[0] = '\0';
    if (pipe(input) != 0 || pipe(output) != 0 ||
        dprintf(input[1], "%.0f %.0f %.0f\n", point[0], point[1], point[2]) < 0)
        return -1;
    close(input[1]);
    pid_t child = fork();
    if (child == 0) {
        dup2(input[0], STDIN_FILENO);
        dup2(output[1], STDOUT_FILENO);
        if (with_messages)
            dup2(output[1], STDERR_FILENO);
        if (!environment || environment_apply(environment, NULL))
            execlp("cs2cs", "cs2cs", "-d", "11", probe->from, "+to", probe->to, (char *)NULL);
        _exit(NOT_FOUND);
    }
    close(input[0]);
    close(output[1]);
    size_t length = 0;
    for (ssize_t got; (got = read(output[0], answer + length, ANSWER_SIZE - 1 - length)) > 0;)
        length += (size_t)got;
    answer[length] = '\0';
    close(output[0]);
    return child > 0 && waitpid(child, &status, 0) > 0 && WIFEXITED(status) ? WEXITSTATUS(status)
                                                                            : -1;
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
        sgb_route_open(probe->route_from ? probe->route_from : probe->from, probe->to, NULL, NULL);
    bool ok = route && sgb_transform(route, 1, known, known + 1, known + 2, NULL) == 0;
    double tolerance =
        ok && sgb_route_target_kind(route) == SGB_GEOGRAPHIC ? millimetre_in_degrees : millimetre;
    sgb_route_close(route);
    size_t first = probe->longitude_first ? 1 : 0;
    bool height_is_given = probe->point[2] != 0; /* only between 3D systems */
    return ok && fabs(got[first] - known[0]) < tolerance &&
           fabs(got[1 - first] - known[1]) < tolerance &&
           (!height_is_given || fabs(got[2] - known[2]) < millimetre);
}

enum outcome probe_answer(const struct probe *probe, const struct environment *environment) {
    char answer[ANSWER_SIZE];
    double got[3];
    int status = ask_cs2cs(probe, environment, false, answer);
    if (status == NOT_FOUND)
        return NO_CS2CS;
    if (status != 0 || !read_point(answer, got))
        return REFUSED;
    if (got[0] == probe->point[0] && got[1] == probe->point[1])
        return UNCHANGED;
    return matches_the_route(probe, got) ? RIGHT : WRONG;
}

bool probe_is_guarded(const struct probe *probe, const struct environment *environment) {
    char answer[ANSWER_SIZE];
    int status = ask_cs2cs(probe, environment, true, answer);
    return strstr(answer, "proj-sgb: ") && (status > 0 || strstr(answer, "*\t*"));
}
