#include "fronts/report/report.h"
#include "library/fit/ranking_view.h"

enum { MOST_NAMED = 20 };

static void add_conclusion(struct page *page, const struct messages *sentences) {
    struct text paragraph = {0};
    for (size_t i = 0; i < sentences->count; i++) {
        if (i > 0)
            text_add(&paragraph, " ");
        message_word(&sentences->list[i], user_language(), &paragraph);
    }
    page_begin(page, text_string(&paragraph));
    page_release(page, &paragraph);
}

static void add_members(struct page *page, const sgb_ranking *ranking, int group) {
    const size_t rows = ranking_summary(ranking).rows;
    struct text ids = {0};
    size_t count = 0;
    for (size_t i = 0; i < rows; i++) {
        const struct ranking_row row = ranking_row(ranking, i);
        if (row.group != group)
            continue;
        if (count < MOST_NAMED)
            text_printf(&ids, "%s%s", count ? ", " : "", row.id);
        count++;
    }
    if (count > MOST_NAMED)
        SAY(&ids, " and %zu more; --json has them all", count - MOST_NAMED);
    page_fact(page, _("Rows:"), text_string(&ids));
    page_release(page, &ids);
}

static void add_candidate(struct page *page, const sgb_ranking *ranking, size_t index) {
    const struct ranking_candidate candidate = ranking_candidate(ranking, index);
    struct text description = {0};
    message_word(&candidate.description, user_language(), &description);
    page_cell(page, candidate.id);
    page_number(page, candidate.rms, 3);
    page_number(page, candidate.rms_up, 3);
    page_cell(page, text_string(&description));
    page_end_row(page);
    page_release(page, &description);
}

void report_ranking(const sgb_ranking *ranking, struct text *out) {
    const struct ranking_summary summary = ranking_summary(ranking);
    const bool is_split = summary.groups && ranking_group(ranking, 0).rows < summary.rows;
    struct page page = {.out = out};
    add_conclusion(&page, summary.conclusion);
    for (int g = 0; g < summary.groups; g++) {
        const struct ranking_group group = ranking_group(ranking, g);
        if (summary.is_mixed) {
            page_heading(&page, group.id);
            add_members(&page, ranking, g);
        }
        if (*group.options)
            page_fact(&page, _("To repeat it: sgb transform"), group.options);
    }
    if (is_split && summary.unexplained) {
        page_heading(&page, _("Unexplained"));
        add_members(&page, ranking, NO_GROUP);
    }
    if (is_split)
        page_heading(&page, _("Candidates, by RMS miss (m) on the largest group"));
    else
        page_heading(&page, _("Candidates, by RMS miss (m)"));
    page_header(&page, _("id|horizontal|height|source"));
    for (size_t i = 0; i < summary.candidates; i++)
        add_candidate(&page, ranking, i);
    page_end_table(&page);
    page_end(&page);
}
