/* Rehearsing a command until it works, or until only the user can mend it. */
#ifndef SGB_INSPECT_TRIAL_H
#define SGB_INSPECT_TRIAL_H

#include "formats/convert/rehearsal.h"
#include "fronts/inspect/finding.h"

/* Runs sgb transform as a rehearsal, with the command's `tried` values. */
typedef bool rehearser(const struct suggestion *command, const struct rehearsal *rehearsal,
                       const struct listener *listener, struct message *error);

struct trial {
    struct finding *finding;
    struct suggestion *command;
    rehearser *rehearse;
    struct rehearsal rehearsal;
    /* Each is handed the rehearsal's `data`, and adds to the finding what is a problem. The second
     * may first give the refusal other words and remedies. */
    void (*take_message)(void *data, const struct message *message);
    void (*take_refusal)(void *data, struct message *refusal);
    bool is_mended; /* the command has a remedy, so it may overrule what the file says */
};

/* Rehearses the command, mends it by the refusal, and so on. A
 * rehearsal that was stopped is run again, so stop one only after changing the command. */
void trial_run(struct trial *trial);

/* One rehearsal of another command, whose warnings are dropped. False only for a refusal. */
bool trial_probe(const struct trial *trial, const struct suggestion *command,
                 struct message *refusal);

#endif
