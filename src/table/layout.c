/* From the chosen reading to the layout: its width, decimal marks and preamble. */
#include "table/sniff.h"

enum { LINES_STUDIED = 2000 };

static bool is_unit_row(const struct reading *reading, const struct span *fields, size_t count) {
    size_t units = 0;
    for (int axis = 0; axis < 3; axis++) {
        int at = reading->points[0].at[axis];
        if (at >= 0 && (size_t)at < count && !heading_is_unit(fields[at]))
            return false;
        units += at >= 0 && (size_t)at < count && span_length(field_content(fields[at], NULL));
    }
    /* With a name beside them, dashes are a point that lacks its coordinates. */
    int id = reading->points[0].at[ROLE_ID];
    return units > 0 && (id < 0 || (size_t)id >= count || heading_is_unit(fields[id]));
}

static void exchange_axes(struct columns *columns) {
    int column = columns->at[0];
    char mark = columns->mark[0];
    columns->at[0] = columns->at[1];
    columns->mark[0] = columns->mark[1];
    columns->at[1] = column;
    columns->mark[1] = mark;
}

/* Without a header, a number after 2D coordinates is a height that the first row lacks or
 * misspells. Between commas it may as well be half of a number with a decimal comma, so it must
 * have had its place from the first row on. */
static void look_for_height(struct layout *layout, const struct span *fields, size_t count) {
    struct columns *point = layout->points;
    size_t next = (size_t)point->at[1] + 1;
    if (point->at[2] >= 0 || point->request.no_height || point->request.chosen || next >= count ||
        (layout->dialect.delimiter == ',' && next >= layout->column_count))
        return;
    struct span cell = field_content(fields[next], NULL);
    cell.start += cell.start < cell.end && *cell.start == '-';
    if (cell.start < cell.end && *cell.start >= '0' && *cell.start <= '9')
        point->at[2] = (int)next;
}

/* The table is as wide as its header or its widest row, less the columns that are empty throughout.
 */
static void study_rows(struct sniffer *sniffer, struct layout *layout, struct span rest) {
    bool widens = !layout->has_header && layout->dialect.delimiter != ',', first = true;
    struct record record;
    for (int line = 0; line < LINES_STUDIED && rest.start < rest.end; line++) {
        size_t count = read_fields(&rest, layout->dialect, sniffer->fields, &record);
        if (text_is_comment(record.text) || text_is_blank(record.text, layout->dialect))
            continue;
        while (count > layout->column_count &&
               cell_is_empty(field_content(sniffer->fields[count - 1], NULL)))
            count--;
        bool headed = layout->has_header && count && layout->names[count - 1].start;
        if (!layout->has_header)
            look_for_height(layout, sniffer->fields, count);
        if (count > layout->column_count && (widens || headed || (first && !layout->has_header)))
            layout->column_count = count;
        first = false;
        for (size_t i = 0; i < sniffer->request->point_count; i++)
            row_study(&layout->points[i], sniffer->fields, count);
    }
    for (size_t i = 0; i < sniffer->request->point_count; i++) {
        struct columns *columns = &layout->points[i];
        columns->exchanged |= columns->request.swap;
        if (columns->exchanged)
            exchange_axes(columns);
        if (!columns->angle_mark && layout->dialect.delimiter == ',')
            columns->angle_mark = '.';
    }
}

/* Whether both angles of the first row are whole degrees with their minutes in the next column. */
static bool splits_angles(const struct layout *layout, struct span *fields) {
    const struct columns *point = layout->points;
    struct record record;
    record_read(layout->first_row, layout->dialect, fields, MAX_COLUMNS, &record);
    for (int axis = 0; axis < 2; axis++) {
        int next = point->at[axis] + 1;
        struct angle degrees;
        struct number minutes;
        if (point->request.kind != SGB_GEOGRAPHIC || point->request.chosen ||
            next == point->at[1 - axis] || (size_t)next >= record.count || next >= MAX_COLUMNS ||
            cell_angle(field_content(fields[next - 1], NULL), PACKING_DEGREES, &degrees) ||
            degrees.mark || degrees.separator ||
            cell_number(field_content(fields[next], NULL), &minutes) || minutes.value < 0 ||
            minutes.value >= 60)
            return false;
    }
    return true;
}

static const char *line_end_at(const char *position, const char *end) {
    return position == end || *position == '\n'        ? "\n"
           : position + 1 < end && position[1] == '\n' ? "\r\n"
                                                       : "\r";
}

bool layout_adopt(struct table *table, struct sniffer *sniffer, const struct reading *reading,
                  bool header, const char *start, sgb_error *error) {
    struct layout *layout = &table->layout;
    struct record record;
    struct span rest = {start, sniffer->head.end};
    if (header)
        read_fields(&rest, reading->dialect, sniffer->fields, &record);
    const char *after_header = rest.start;
    struct span second = rest;
    if (header && is_unit_row(reading, sniffer->fields,
                              read_fields(&second, reading->dialect, sniffer->fields, &record)))
        rest = second;
    struct span first_row = {rest.start, rest.start};
    for (struct span later = rest; later.start < later.end && first_row.start == first_row.end;)
        if (row_has_numbers(reading->points, sniffer->fields,
                            read_fields(&later, reading->dialect, sniffer->fields, &record)))
            first_row = record.text;
    const char *base = sniffer->head.start;
    text_clear(&table->preamble);
    text_add_bytes(&table->preamble, base, (size_t)(first_row.end - base));
    if (!text_reserve(&table->preamble, TEXT_MARGIN))
        return FAIL_MEMORY(error);
#define IN_COPY(from, to)                                                                          \
    (struct span){table->preamble.data + ((from)-base), table->preamble.data + ((to)-base)}
    *layout = (struct layout){reading->dialect,
                              {reading->points[0], reading->points[1]},
                              .before = IN_COPY(base, start),
                              .header = IN_COPY(start, header ? reading->line.end : start),
                              .between = IN_COPY(after_header, rest.start),
                              .first_row = IN_COPY(first_row.start, first_row.end),
                              .has_header = header,
                              .line_end = line_end_at(reading->line.end, sniffer->head.end)};
    struct span names =
        reading->dialect.delimiter == ' ' ? without_comment_mark(layout->header) : layout->header;
    size_t count = header ? read_fields(&names, reading->dialect, layout->names, &record) : 0;
    while (count && cell_is_empty(field_content(layout->names[count - 1], NULL)))
        count--;
    for (size_t i = 0; i < sniffer->request->point_count; i++)
        for (int axis = 0; axis < 3; axis++)
            if (layout->points[i].at[axis] >= (int)count)
                count = (size_t)layout->points[i].at[axis] + 1;
    layout->column_count = count;
    study_rows(sniffer, layout, rest);
    if (sniffer->request->point_count == 1)
        quick_prepare(&layout->quick, layout->points, layout->dialect, layout->column_count);
    table->source.skip = (size_t)(rest.start - base);
    return !splits_angles(layout, sniffer->fields) ||
           FAIL(error, SGB_BAD_DATA,
                "%s: line %zu: degrees, minutes and seconds seem to stand in separate columns. "
                "Join each "
                "angle in one cell, like 20 30 15,1 S; if they are whole degrees, say so with "
                "--columns",
                table->source.name, line_of(sniffer, first_row.start));
}
