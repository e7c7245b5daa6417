#include "formats/gis/job.h"

#include "core/base/name.h"

#include <signal.h>

void job_tell_lines(struct gis_job *job, struct text *lines) {
    progress_erase(&job->progress);
    struct messages list = {0};
    legacy_add_lines(&list, text_string(lines));
    text_free(lines);
    listener_tell(job->request->listener, &list);
}

void job_tell(struct gis_job *job, const char *format, ...) {
    char line[2048];
    struct text lines = {0};
    va_list values;
    va_start(values, format);
    vsnprintf(line, sizeof line, format, values);
    va_end(values);
    text_printf(&lines, "%s\n", line);
    job_tell_lines(job, &lines);
}

struct moving job_moving(const struct gis_job *job, const sgb_route *route) {
    struct moving moving = {route, job->request->shifts_z, false};
    for (const char *const *word = job->request->options; *word; word++)
        moving.anywhere |= option_value(*word, "allow-outside") != NULL;
    return moving;
}

static volatile sig_atomic_t interrupt;

static void take_interrupt(int number) {
    interrupt = number;
}

void job_catch_interrupts(void) {
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    for (size_t i = 0; i < COUNT(numbers); i++)
        if (signal(numbers[i], take_interrupt) == SIG_IGN)
            signal(numbers[i], SIG_IGN);
}

bool job_goes_on(struct message *error) {
    return !interrupt || FAIL(error, SGB_SYSTEM_ERROR, "?", "interrupted");
}

void job_obey_interrupt(void) {
    if (!interrupt)
        return;
    signal(interrupt, SIG_DFL);
    raise(interrupt);
}
