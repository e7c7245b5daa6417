#include "library/fit/ranking.h"
#include "fronts/report/report.h"

enum { MOST_NAMED = 20 };

static void add_members(struct page *page, const sgb_ranking *ranking, int group,
                        const char *label) {
    struct text ids = {0};
    size_t count = 0;
    for (size_t i = 0; i < ranking->network.count; i++)
        if (ranking->group_of[i] == group && ++count <= MOST_NAMED)
            text_printf(&ids, "%s%s", count > 1 ? ", " : "", ranking->network.stations[i].id);
    if (count > MOST_NAMED)
        text_printf(&ids, " and %zu more; --json has them all", count - MOST_NAMED);
    page_fact(page, label, text_string(&ids));
    page->out->failed |= ids.failed;
    text_free(&ids);
}

void report_ranking(const sgb_ranking *ranking, struct text *out) {
    struct page page = {.out = out};
    const bool is_split = ranking->group_count && ranking->groups->count < ranking->network.count;
    page_begin(&page, text_string(&ranking->conclusion));
    for (int g = 0; g < ranking->group_count; g++) {
        if (ranking->verdict == VERDICT_MIXED) {
            page_heading(&page, ranking->groups[g].id);
            add_members(&page, ranking, g, "Rows:");
        }
        if (*ranking->groups[g].options)
            page_fact(&page, "To repeat it: sgb transform", ranking->groups[g].options);
    }
    if (is_split && ranking->unexplained) {
        page_heading(&page, "Unexplained");
        add_members(&page, ranking, NO_GROUP, "Rows:");
    }
    page_heading(&page, is_split ? "Candidates, by RMS miss (m) on the largest group"
                                 : "Candidates, by RMS miss (m)");
    page_header(&page, "id|horizontal|height|source");
    for (const struct candidate *c = ranking->candidates; c < ranking->candidates + ranking->count;
         c++) {
        page_cell(&page, text_string(&c->id));
        page_number(&page, c->rms, 3);
        page_number(&page, c->rms_up, 3);
        page_cell(&page, isnan(c->rms) && !c->is_missing ? NOT_COVERED : text_string(&c->name));
        page_end_row(&page);
    }
    page_end_table(&page);
    page_end(&page);
}
