#include "formats/table/advice.h"

void add_column_name(const struct layout *layout, int column, struct text *out) {
    const struct span name =
        cell_at((struct cells){layout->header.names, layout->header.count}, column);
    text_printf(out, "column %d", column + 1);
    if (span_length(name) == 0)
        return;
    text_add(out, " (");
    add_excerpt(out, name);
    text_add(out, ")");
}

/* NULL when the remedy would not help, or would spoil the other rows. */
static const char *remedy_text(const struct layout *layout, const struct columns *point,
                               enum row_remedy remedy) {
    const struct point_request *request = &point->request;
    const bool most_need_it = point->study.sound * 2 < point->study.rows;
    const bool may_swap = most_need_it && !request->swap,
               has_no_side = request->hemisphere == HEMISPHERE_UNSTATED;
    const struct {
        bool applies;
        const char *text;
    } remedies[] = {
        [REMEDY_SWAP] = {may_swap, "The axes look swapped: give --swap-axes"},
        [REMEDY_SIGNS] =
            {most_need_it && has_no_side,
             "The coordinates look unsigned: give --hemisphere sw if they are south and west"},
        [REMEDY_SIGNS_AND_SWAP] =
            {may_swap && has_no_side,
             "The coordinates look unsigned and swapped: give --hemisphere sw --swap-axes"},
        [REMEDY_HEMISPHERE] = {has_no_side, "Give --hemisphere sw or --hemisphere nw"},
        [REMEDY_DDMMSS] = {most_need_it, "If it is packed as DDMMSS, give --angles ddmmss"},
        [REMEDY_PACKING] = {true, "Give --angles dd.mmss or --angles degrees"},
        [REMEDY_DECIMAL] = {true, "Settle it with --decimal point or --decimal comma"},
        [REMEDY_METRES] = {most_need_it,
                           "If it is in metres, name the system like sad69/utm23s or sad69/xyz; if "
                           "it is packed as DDMMSS, give --angles ddmmss"},
        [REMEDY_DEGREES] = {most_need_it, "If it is in degrees, name the system without a zone; if "
                                          "in kilometres, convert it first"},
        [REMEDY_ZONE_BY_ROW] =
            {layout->request.can_follow_rows,
             "To take each row's own zone, name the system with /utm alone, like sad69/utm"},
        [REMEDY_DATUM] = {!point->study.names_datums,
                          "If every row is in the system given, say so with --datum NAME"},
        [REMEDY_NO_HEIGHT] = {most_need_it && request->kind != SGB_GEOCENTRIC,
                              "To leave that column as it is, give --no-height"},
    };
    return remedies[remedy].applies ? remedies[remedy].text : NULL;
}

void advise_on_line(const struct table *table, const struct line *line, struct text *out) {
    const struct layout *layout = &table->layout;
    const struct row_problem problem = line->problem;
    text_printf(out, "%s: line %zu", table->source.name, line->number);
    if (problem.column >= 0) {
        text_add(out, ", ");
        add_column_name(layout, problem.column, out);
    }
    text_add(out, ": ");
    if (problem.column >= 0 && (size_t)problem.column < line->cells.count) {
        text_add(out, "'");
        add_excerpt(out, cell_at(line->cells, problem.column));
        text_add(out, "' ");
    } else if (problem.column >= 0) {
        text_add(out, "the cell ");
    }
    text_add(out, problem.cause);
    const bool is_second =
        layout->request.point_count == 2 && columns_take(&layout->points[1], problem.column);
    const char *remedy = remedy_text(layout, &layout->points[is_second], problem.remedy);
    if (remedy)
        text_printf(out, ". %s", remedy);
    else if (problem.remedy == REMEDY_SWAP)
        text_add(out, ". Its axes look swapped");
    if (!remedy && problem.remedy != REMEDY_IN_CAUSE && layout->request.can_reject)
        text_add(out, ". Correct the line, or give --rejects FILE to set such lines aside");
}

void describe_table(const struct table *table, struct text *out) {
    const struct layout *layout = &table->layout;
    const struct columns *point = layout->points;
    char delimiter = layout->dialect.delimiter, quoted[] = {'\'', delimiter, '\'', '\0'};
    if (layout->request.sheet)
        text_printf(out, "input: %s", table->source.name);
    else
        text_printf(out, "input: %s, separated by %s", encoding_name(table->source.encoding),
                    delimiter == ' '    ? "spaces"
                    : delimiter == '\t' ? "tabs"
                                        : quoted);
    for (int axis = 0; axis < 3 && point->at[axis] >= 0; axis++) {
        text_printf(out, "; %s from ", axis_name(point->request.kind, axis));
        add_column_name(layout, point->at[axis], out);
        if (columns_width(point, axis) > 1)
            text_printf(out, " to %d", point->at[axis] + point->parts);
    }
    text_add(out, point->at[2] < 0 ? "; no height, so the result is 2D\n" : "\n");
    describe_levels(layout, out);
}

void describe_levels(const struct layout *layout, struct text *out) {
    for (size_t i = 0; i < layout->request.point_count; i++) {
        if (layout->points[i].level < 0)
            continue;
        text_add(out, "note: by its name, ");
        add_column_name(layout, layout->points[i].level, out);
        text_add(out, " is a levelled height, which no change of datum moves. If it is above the "
                      "ellipsoid, give --ellipsoidal\n");
    }
}
