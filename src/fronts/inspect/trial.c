#include "fronts/inspect/trial.h"

#include "fronts/inspect/mending.h"

/* Remedies could lead in a circle. */
enum { MOST_REHEARSALS = 8 };

static bool was_stopped(const struct message *error) {
    return error->status == SGB_OK;
}

static void hear_nothing(void *unused, const struct message *message) {
    (void)unused, (void)message;
}

void trial_run(struct trial *trial) {
    const struct listener listener = {.hear = trial->take_message, .data = trial->rehearsal.data};
    for (int i = 0; i < MOST_REHEARSALS && suggestion_can_be_tried(trial->command); i++) {
        struct message refusal = {0};
        if (trial->rehearse(trial->command, &trial->rehearsal, &listener, &refusal))
            return;
        if (was_stopped(&refusal))
            continue;
        trial->take_refusal(trial->rehearsal.data, &refusal);
        if (!trial->finding->needs_converting || !suggestion_mend(trial->command, &refusal))
            return;
        trial->is_mended = true;
    }
}

bool trial_probe(const struct trial *trial, const struct suggestion *command,
                 struct message *refusal) {
    const struct listener listener = {.hear = hear_nothing};
    *refusal = (struct message){0};
    return trial->rehearse(command, &trial->rehearsal, &listener, refusal) || was_stopped(refusal);
}
