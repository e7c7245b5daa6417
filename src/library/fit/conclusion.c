#include "library/fit/conclusion.h"

/* The ids of a list, with "or" between them. */
static struct message any_of(const struct text *ids) {
    struct message words = {0};
    for (const char *id = text_next_item(ids, NULL); id; id = text_next_item(ids, id)) {
        if (message_is_empty(&words))
            message_add(&words, "%s", id);
        else
            message_add(&words, " or %s", id);
    }
    return words;
}

static struct message *say_what_fits(sgb_ranking *ranking, const struct group *group) {
    const size_t rows = ranking->network.count;
    if (group->count == rows)
        return INFORM(&ranking->conclusion, "transformation-fits", "%s fits, to %.3f m", group->id,
                      group->rms);
    return INFORM(&ranking->conclusion, "transformation-fits",
                  "%s fits %zu of the %zu rows, to %.3f m", group->id, group->count, rows,
                  group->rms);
}

static void describe_group(sgb_ranking *ranking, const struct group *group) {
    struct message *sentence = say_what_fits(ranking, group);
    if (group->rms > RESOLUTION && ranking->rounding[0] > RESOLUTION)
        message_add(sentence, "; rounding explains up to %.2g m north and %.2g m east",
                    ranking->rounding[0], ranking->rounding[1]);
    if (group->rivals.length) {
        const struct message rivals = any_of(&group->rivals);
        message_add(sentence, ", but on these points it cannot be told from %p", &rivals);
    }
    message_add(sentence, ".");
    if (group->copies.length) {
        const struct message copies = any_of(&group->copies);
        INFORM(&ranking->conclusion, "transformation-has-other-codes",
               "It is also published as %p.", &copies);
    }
    if (group->rivals.failed || group->copies.failed)
        ranking->conclusion.failed = true;
}

static void describe_groups(sgb_ranking *ranking) {
    struct messages *out = &ranking->conclusion;
    if (ranking->verdict == VERDICT_MIXED)
        INFORM(out, "transformations-mixed", "No one transformation made this file.");
    for (int g = 0; g < ranking->group_count; g++)
        describe_group(ranking, &ranking->groups[g]);
    if (ranking->shared)
        INFORM(out, "rows-suit-several-groups", "Rows that would suit another group as well: %zu.",
               ranking->shared);
    if (ranking->unexplained)
        INFORM(out, "rows-unexplained", "Rows that nothing explains: %zu.", ranking->unexplained);
}

bool conclusion_write(sgb_ranking *ranking, struct message *error) {
    const struct candidate *nearest = ranking->candidates;
    if (ranking->verdict == VERDICT_NONE)
        INFORM(&ranking->conclusion, "no-transformation-fits",
               "None fits within %.3g m: the nearest, %s, misses by %.3f m. The file may come from "
               "local parameters or from measurement; `sgb fit` estimates them.",
               ranking->tolerance, text_string(&nearest->id), nearest->rms);
    else
        describe_groups(ranking);
    if (ranking->conclusion.failed)
        return FAIL_MEMORY(error);
    return true;
}
