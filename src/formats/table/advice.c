#include "formats/table/advice.h"

#include "formats/table/remedies.h"

const struct message *column_name(const struct layout *layout, int column, struct message *phrase) {
    const struct span name =
        cell_at((struct cells){layout->header.names, layout->header.count}, column);
    message_add(phrase, "column %p", AT_COLUMN(column + 1));
    if (span_length(name))
        message_add(phrase, " (%p)", EXCERPT(name));
    return phrase;
}

/* ---- A bad line ---- */

/* False when the remedy would not help, or would spoil the other rows. */
static bool remedy_applies(const struct layout *layout, const struct columns *point,
                           enum row_remedy remedy) {
    const struct point_request *request = &point->request;
    const bool most_need_it = point->study.sound * 2 < point->study.rows;
    const bool may_swap = most_need_it && !request->swap;
    const bool has_no_side = request->hemisphere == HEMISPHERE_UNSTATED;
    const bool applies[] = {
        [REMEDY_SWAP] = may_swap,
        [REMEDY_SIGNS] = most_need_it && has_no_side,
        [REMEDY_SIGNS_EITHER_SIDE] = most_need_it && has_no_side,
        [REMEDY_SIGNS_AND_SWAP] = may_swap && has_no_side,
        [REMEDY_HEMISPHERE] = has_no_side,
        [REMEDY_DDMMSS] = most_need_it,
        [REMEDY_PACKING] = true,
        [REMEDY_DECIMAL] = true,
        [REMEDY_METRES] = most_need_it,
        [REMEDY_DEGREES] = most_need_it,
        [REMEDY_ZONE_BY_ROW] = layout->request.can_follow_rows,
        [REMEDY_DATUM] = !point->study.names_datums,
        [REMEDY_NO_HEIGHT] = most_need_it && request->kind != SGB_GEOCENTRIC,
        [REMEDY_SPARE_FORMULAS] = true,
    };
    return applies[remedy];
}

static void advise_metres(const struct point_request *request, struct message *out) {
    message_add(out, "If it is in metres, name the system%p",
                COMMAND_ONLY(PHRASE(" like sad69/utm23s or sad69/xyz")));
    attach_unknown_zone(out, request);
    attach_possible_form(out, request, "/xyz");
    message_add(out, "; if it is packed as DDMMSS, give %p", REMEDY("--angles", "ddmmss"));
}

static void add_remedy(const struct point_request *request, enum row_remedy remedy,
                       struct message *out) {
    switch (remedy) {
    case REMEDY_NONE:
    case REMEDY_IN_CAUSE:
        break;
    case REMEDY_SWAP:
        message_add(out, "The axes look swapped: give %p", REMEDY("--swap-axes"));
        break;
    case REMEDY_SIGNS:
    case REMEDY_SIGNS_EITHER_SIDE:
        message_add(out, "The coordinates look unsigned: give %p if they are south and west",
                    REMEDY("--hemisphere", "sw"));
        if (remedy == REMEDY_SIGNS_EITHER_SIDE)
            message_add(out, ", or %p if they are north and west", REMEDY("--hemisphere", "nw"));
        break;
    case REMEDY_SIGNS_AND_SWAP:
        message_add(out, "The coordinates look unsigned and swapped: give %p",
                    REMEDY("--hemisphere", "sw", "--swap-axes"));
        break;
    case REMEDY_HEMISPHERE:
        message_add(out, "Give %p or %p", REMEDY("--hemisphere", "sw"),
                    REMEDY("--hemisphere", "nw"));
        break;
    case REMEDY_DDMMSS:
        message_add(out, "If it is packed as DDMMSS, give %p", REMEDY("--angles", "ddmmss"));
        break;
    case REMEDY_PACKING:
        message_add(out, "Give %p or %p", REMEDY("--angles", "dd.mmss"),
                    PARTIAL_REMEDY("--angles", "degrees"));
        break;
    case REMEDY_DECIMAL:
        message_add(out, "Settle it with %p or %p", REMEDY("--decimal", "point"),
                    REMEDY("--decimal", "comma"));
        break;
    case REMEDY_METRES:
        advise_metres(request, out);
        break;
    case REMEDY_DEGREES:
        message_add(out, "If it is in degrees, name the system without a zone");
        attach_form(out, request, "/geo");
        message_add(out, "; if in kilometres, convert it first");
        break;
    case REMEDY_ZONE_BY_ROW:
        message_add(out, "To take each row's own zone, name the system%p",
                    COMMAND_ONLY(PHRASE(" with /utm alone, like sad69/utm")));
        attach_form(out, request, "/utm");
        break;
    case REMEDY_DATUM:
        message_add(out, "If every row is in the system given, say so with %p",
                    PARTIAL_REMEDY(datum_option(request), "NAME"));
        break;
    case REMEDY_NO_HEIGHT:
        message_add(out, "To leave that column as it is, give %p", REMEDY("--no-height"));
        break;
    case REMEDY_SPARE_FORMULAS:
        message_add(out,
                    "Paste the column as values, give %p for the cells that it is worked out from, "
                    "or give %p",
                    OPTION("--columns"), PARTIAL_REMEDY("-o", "FILE.csv"));
        message_attach(out, PARTIAL_REMEDY("--columns", "LIST"));
        break;
    }
}

static void add_advice(const struct layout *layout, struct row_problem problem,
                       struct message *out) {
    const bool is_second =
        layout->request.point_count == 2 && columns_take(&layout->points[1], problem.column);
    const struct columns *point = &layout->points[is_second ? 1 : 0];
    if (remedy_applies(layout, point, problem.remedy)) {
        message_add(out, ". ");
        add_remedy(&point->request, problem.remedy, out);
        return;
    }
    if (problem.remedy == REMEDY_SWAP)
        message_add(out, ". Its axes look swapped");
    if (problem.remedy != REMEDY_IN_CAUSE && layout->request.can_reject)
        message_add(out, ". Correct the line, or give %p to set such lines aside",
                    PARTIAL_REMEDY("--rejects", "FILE"));
}

static void take_cause(struct row_problem problem, struct message *error) {
    if (!problem.message) {
        error_set(error, SGB_BAD_DATA, problem.cause.code, "%p", WORDS(problem.cause.words));
        return;
    }
    error_set(error, SGB_BAD_DATA, problem.message->code, "%p", problem.message);
}

void advise_on_line(const struct table *table, const struct line *line, struct message *error) {
    const struct layout *layout = &table->layout;
    const int column = line->problem.column;
    const struct message *source = AT_SOURCE(&table->source);
    const struct message_part *number = AT_LINE(line->number);
    take_cause(line->problem, error);
    if (column == WHOLE_ROW)
        message_reword(error, "%p: line %p: %p", source, number, error);
    else if ((size_t)column < line->cells.count)
        message_reword(error, "%p: line %p, %p: '%p' %p", source, number,
                       COLUMN_NAME(layout, column), EXCERPT(cell_at(line->cells, column)), error);
    else
        message_reword(error, "%p: line %p, %p: the cell %p", source, number,
                       COLUMN_NAME(layout, column), error);
    add_advice(layout, line->problem, error);
}

/* ---- The layout ---- */

static void describe_dialect(const struct table *table, struct message *out) {
    const char *encoding = encoding_name(table->source.encoding);
    const char delimiter = table->layout.dialect.delimiter;
    if (delimiter == ' ')
        message_add(out, "%s, separated by spaces", encoding);
    else if (delimiter == '\t')
        message_add(out, "%s, separated by tabs", encoding);
    else
        message_add(out, "%s, separated by '%c'", encoding, delimiter);
}

void describe_table(const struct table *table, struct messages *out) {
    const struct layout *layout = &table->layout;
    const struct columns *point = layout->points;
    struct message *reading = INFORM(out, "table-layout", "input: ");
    if (layout->request.sheet)
        message_add(reading, "%p", AT_SOURCE(&table->source));
    else
        describe_dialect(table, reading);
    for (int axis = 0; axis < 3 && point->at[axis] >= 0; axis++) {
        message_add(reading, "; %s from %p", axis_name(point->request.kind, axis),
                    COLUMN_NAME(layout, point->at[axis]));
        if (columns_width(point, axis) > 1)
            message_add(reading, NC_("last column", " to %d"), point->at[axis] + point->parts);
    }
    if (point->at[2] < 0)
        message_add(reading, "; no height, so the result is 2D");
    describe_levels(layout, out);
}

void describe_levels(const struct layout *layout, struct messages *out) {
    for (size_t i = 0; i < layout->request.point_count; i++)
        if (layout->points[i].level >= 0)
            NOTE(out, "levelled-height-kept",
                 "by its name, %p is a levelled height, which no change of datum moves. If it is "
                 "above the ellipsoid, give %p",
                 COLUMN_NAME(layout, layout->points[i].level), REMEDY("--ellipsoidal"));
}
