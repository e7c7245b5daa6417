#include "fronts/inspect/statement.h"

#include "formats/convert/cells.h"
#include "formats/convert/claim.h"
#include "formats/workbook/history.h"

static const struct system *system_of_titles(const struct layout *layout) {
    struct span rest = span_of_text(&layout->start);
    const struct system *system = NULL;
    size_t line = 1;
    while (!system && line < layout->first_line && span_length(rest)) {
        struct record record;
        record_read(rest, layout->dialect, NULL, 0, &record);
        system = label_read(record.text).system;
        line += record.lines;
        rest.start = record.next;
    }
    return system;
}

static const struct system *system_of_labels(const struct layout *layout,
                                             const struct workbook *workbook) {
    const struct system *recorded =
        workbook->sheet ? history_system(&workbook->book, workbook->sheet) : NULL;
    if (recorded)
        return recorded;
    return layout->points->label.system ? layout->points->label.system : system_of_titles(layout);
}

void statement_take_layout(struct statement *statement, const struct layout *layout,
                           const struct workbook *workbook) {
    const struct columns *point = layout->points;
    *statement =
        (struct statement){.is_utm = point->request.utm,
                           .has_zones = point->at[ROLE_ZONE] >= 0 || point->label.zone.zone.number,
                           .has_a_header = layout->header_line > 0,
                           .rows = point->study.rows,
                           .sound_rows = point->study.sound,
                           .labelled = system_of_labels(layout, workbook)};
}

static void add_system(struct statement *statement, const struct system *system) {
    for (size_t i = 0; i < statement->of_rows_count; i++)
        if (statement->of_rows[i] == system)
            return;
    if (statement->of_rows_count < MOST_STATED_SYSTEMS)
        statement->of_rows[statement->of_rows_count++] = system;
}

static void take_claim(struct statement *statement, const char *cell) {
    struct claim claim;
    claim_read(&claim, cell);
    if (claim.system)
        add_system(statement, claim.system);
    if (claim.zone.zone.number)
        statement->has_zones = true;
    claim_free(&claim);
}

/* The ways hold each cell once. A row that is refused before it gets a way may name a datum too. */
void statement_take_lines(struct statement *statement, const struct worker *worker, size_t count) {
    const struct routes *routes = worker->conversion->routes;
    const struct columns *point = worker->conversion->table->layout.points;
    for (; statement->ways_taken < routes->way_count; statement->ways_taken++)
        take_claim(statement, routes->ways[statement->ways_taken]->key.datum);
    for (size_t i = 0; statement->of_rows_count == 0 && i < count; i++) {
        const struct line *line = &worker->lines[i];
        struct way_key key;
        if (line->kind < LINE_BAD || !row_has_numbers(point, line->cells, NULL))
            continue;
        way_key_of_row(&key, point, line->cells, &(struct row){0});
        take_claim(statement, key.datum);
    }
}
