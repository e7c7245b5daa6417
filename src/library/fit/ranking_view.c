#include "library/fit/ranking_view.h"

#include "library/fit/private.h"

struct ranking_summary ranking_summary(const sgb_ranking *ranking) {
    return (struct ranking_summary){.conclusion = &ranking->conclusion,
                                    .is_mixed = ranking->verdict == VERDICT_MIXED,
                                    .rows = ranking->network.count,
                                    .unexplained = ranking->unexplained,
                                    .candidates = ranking->count,
                                    .groups = ranking->group_count};
}

struct ranking_group ranking_group(const sgb_ranking *ranking, int index) {
    const struct group *group = &ranking->groups[index];
    return (struct ranking_group){.id = group->id, .options = group->options, .rows = group->count};
}

struct ranking_row ranking_row(const sgb_ranking *ranking, size_t index) {
    return (struct ranking_row){.id = ranking->network.stations[index].id,
                                .group = ranking->group_of[index]};
}

static void cite_legs(const sgb_route *route, struct message *out) {
    for (size_t i = 0; sgb_route_leg(route, i); i++)
        message_add(out, "%s%p", i ? "; " : "", WORDS(sgb_route_leg(route, i)->source));
}

static void describe(const struct candidate *candidate, struct message *out) {
    if (candidate->is_missing)
        message_add(out, "its grid is not installed");
    else if (isnan(candidate->rms))
        message_add(out, "it does not cover every point");
    else if (candidate->route)
        cite_legs(candidate->route, out);
    else if (candidate->keeps_numbers)
        message_add(out, "not shifted at all: the same numbers");
    else
        message_add(out, "not shifted at all: the same latitude and longitude");
}

struct ranking_candidate ranking_candidate(const sgb_ranking *ranking, size_t index) {
    const struct candidate *candidate = &ranking->candidates[index];
    struct ranking_candidate shown = {
        .id = text_string(&candidate->id), .rms = candidate->rms, .rms_up = candidate->rms_up};
    describe(candidate, &shown.description);
    return shown;
}
