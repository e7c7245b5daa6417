#include "formats/gis/job.h"

#include "core/base/name.h"

#include <signal.h>

void job_qualify_advice(const struct gis_job *job, struct message *message) {
    if (job->has_several_systems && message_doubt(message, "--from|--datum"))
        message_add(
            message,
            " (--from and --datum hold for every layer, and their CRSs differ: convert this one by "
            "itself, with %p)",
            PARTIAL_REMEDY("--layer", "NAME"));
}

void job_tell(struct gis_job *job, const struct message *message) {
    const struct listener *listener = job->request->listener;
    struct message qualified = *message;
    job_qualify_advice(job, &qualified);
    progress_erase(&job->progress);
    listener->hear(listener->data, &qualified);
}

void job_tell_all(struct gis_job *job, struct messages *messages) {
    for (size_t i = 0; i < messages->count; i++)
        job_tell(job, &messages->list[i]);
    messages_free(messages);
}

void job_say(struct gis_job *job, enum severity severity, const char *code, const char *format,
             ...) {
    struct message message = {.severity = severity, .code = code};
    va_list arguments;
    va_start(arguments, format);
    message_add_v(&message, format, arguments);
    va_end(arguments);
    job_tell(job, &message);
}

bool job_defers(struct gis_job *job, const struct message *refusal) {
    const bool is_about_the_input =
        refusal->status != SGB_OK && refusal->status != SGB_SYSTEM_ERROR;
    if (!job->request->rehearsal || !is_about_the_input)
        return false;
    if (!job_has_refused(job))
        job->refusal = *refusal;
    return true;
}

const char *job_option(const struct gis_job *job, const char *name) {
    for (const char *const *word = job->request->options; *word; word++) {
        const char *value = option_value(*word, name);
        if (value)
            return value;
    }
    return NULL;
}

struct moving job_moving(const struct gis_job *job, const sgb_route *route) {
    return (struct moving){.route = route,
                           .shifts_z = job->request->shifts_z,
                           .anywhere = job_option(job, "allow-outside") != NULL};
}

static volatile sig_atomic_t interrupt;

static void take_interrupt(int number) {
    interrupt = number;
}

void job_catch_interrupts(void) {
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    for (size_t i = 0; i < COUNT(numbers); i++) {
        const bool was_ignored = signal(numbers[i], take_interrupt) == SIG_IGN;
        if (was_ignored)
            signal(numbers[i], SIG_IGN);
    }
}

bool job_goes_on(struct message *error) {
    if (interrupt)
        return FAIL(error, SGB_SYSTEM_ERROR, "interrupted", "interrupted");
    return true;
}

void job_obey_interrupt(void) {
    if (!interrupt)
        return;
    signal(interrupt, SIG_DFL);
    raise(interrupt);
}
