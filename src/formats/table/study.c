#include "formats/table/study.h"

#include "formats/table/candidates.h"
#include "formats/table/spot.h"

/* Whole degrees with minutes beside them are one angle, unless a heading says otherwise. */
static bool study_parts(const struct layout *layout, struct walk *walk, struct columns *columns,
                        struct message *error) {
    size_t votes[4] = {0};
    if (columns->parts > 1 || columns->request.packing != PACKING_UNSTATED)
        return true;
    layout_walk(layout, walk);
    while (layout_next_row(layout, walk))
        votes[count_parts(columns, walk->cells)]++;
    if (header_meaning(&layout->header, columns->at[0] + 1) == MEANS_PART &&
        header_meaning(&layout->header, columns->at[1] + 1) == MEANS_PART)
        columns->parts = header_meaning(&layout->header, columns->at[0] + 2) == MEANS_PART ? 3 : 2;
    else if (votes[2] + votes[3] > 0 && votes[2] + votes[3] >= votes[1])
        columns->parts = votes[3] ? 3 : 2;
    for (int axis = 0; axis < 2; axis++)
        for (int part = 1; part < columns->parts; part++) {
            const int column = columns->at[axis] + part;
            if ((header_meaning(&layout->header, column) &&
                 header_meaning(&layout->header, column) != MEANS_PART) ||
                column == columns->at[2])
                return FAIL(error, SGB_BAD_DATA, "angle-parts-unclear",
                            "column %p could hold the minutes or seconds of the whole degrees "
                            "before it. If it does, head it min or seg; if not, give %p",
                            AT_COLUMN(column + 1), REMEDY("--angles", "degrees"));
        }
    return true;
}

/* Without a header, a number after the point is its height. Between commas it may as well be half
 * of a number with a decimal comma, so there it must have its place from the first row on. */
static void study_height(const struct layout *layout, struct walk *walk, struct columns *columns) {
    const int next = 2 * columns->at[1] - columns->at[0];
    if (layout->header.count || columns->request.chosen || next == columns->at[ROLE_ZONE] ||
        (columns->request.no_height && columns->request.kind != SGB_GEOCENTRIC))
        return;
    layout_walk(layout, walk);
    while (layout_next_row(layout, walk)) {
        if (cell_starts_with_a_digit(cell_at(walk->cells, next)))
            columns->at[2] = next;
        if (layout->dialect.delimiter == ',' && (size_t)next >= walk->cells.count)
            return;
    }
}

/* The first hemisphere letter that goes with the first angle, in its cell or beside it; or 0. */
static char first_letter(const struct layout *layout, struct walk *walk,
                         const struct columns *columns) {
    layout_walk(layout, walk);
    while (layout_next_row(layout, walk)) {
        struct angle angle = {0};
        row_angle(columns, 0, walk->cells, PACKING_DEGREES, &angle);
        if (angle.hemisphere)
            return angle.hemisphere;
        const char before = cell_hemisphere(cell_at(walk->cells, columns->at[0] - 1));
        const char after = cell_hemisphere(cell_at(walk->cells, columns->at[0] + columns->parts));
        if (!layout->header.count && after)
            return (char)(before ? before : after);
    }
    return 0;
}

/* Where headings do not name the axes, the first hemisphere letter does. */
static void study_order(const struct layout *layout, struct walk *walk, struct columns *columns) {
    const bool letters_decide = columns->axes_unnamed && columns_have_angle(columns, 0);
    const char letter = (char)(letters_decide ? first_letter(layout, walk, columns) : 0);
    const bool longitude_is_first = letter && !is_latitude_letter(letter);
    if (columns->request.swap || longitude_is_first) {
        const int first = columns->at[0];
        columns->at[0] = columns->at[1];
        columns->at[1] = first;
    }
}

struct side_evidence {
    size_t rows, letters, words, signed_angles;
};

static struct side_evidence weigh_side(const struct layout *layout, struct walk *walk,
                                       const struct columns *columns, int axis, int column) {
    struct side_evidence evidence = {0};
    layout_walk(layout, walk);
    while (layout_next_row(layout, walk)) {
        struct angle angle;
        const struct span cell = cell_at(walk->cells, column);
        const char side = cell_hemisphere(cell);
        const bool is_side = side && is_latitude_letter(side) == (axis == 0);
        row_angle(columns, axis, walk->cells, PACKING_DEGREES, &angle);
        evidence.rows++;
        if (is_side)
            evidence.letters++;
        if (is_side && span_length(cell) > 1)
            evidence.words++;
        if (angle.has_sign || angle.hemisphere)
            evidence.signed_angles++;
    }
    return evidence;
}

/* A hemisphere column is headed so, or stands beside an angle that has no sign. There S and N under
 * another heading could also be sim and não. */
static bool study_side(const struct layout *layout, struct walk *walk, struct columns *columns,
                       int axis, struct message *error) {
    const int after = columns->at[axis] + columns->parts, before = columns->at[axis] - 1;
    for (int column = 0; column < (int)layout->header.count || column <= after; column++) {
        const bool is_headed = header_meaning(&layout->header, column) == MEANS_HEMISPHERE;
        if (columns_take(columns, column) || !(is_headed || column == after || column == before))
            continue;
        const struct side_evidence evidence = weigh_side(layout, walk, columns, axis, column);
        const bool has_other_heading =
            !is_headed && span_length(cell_at(
                              (struct cells){layout->header.names, layout->header.count}, column));
        const bool signs_most_rows =
            evidence.letters * 2 > evidence.rows && !evidence.signed_angles;
        const bool holds_sides = is_headed ? evidence.letters > 0 : signs_most_rows;
        if (!holds_sides)
            continue;
        if (!has_other_heading || evidence.words || axis == 1) {
            columns->at[ROLE_HEMISPHERE + axis] = column;
            return true;
        }
        if (columns->request.hemisphere == HEMISPHERE_UNSTATED)
            return FAIL(error, SGB_BAD_DATA, "hemisphere-column-unclear",
                        "the column '%p' could be the hemisphere of the latitude. If it is, head "
                        "it hem; if not, give %p or %p",
                        HEADING(&layout->header, column), REMEDY("--hemisphere", "sw"),
                        REMEDY("--hemisphere", "nw"));
    }
    return true;
}

static void note_mark(char *known, char mark) {
    if (mark)
        *known = (char)(*known == 0 || *known == mark ? mark : '?');
}

static void study_marks(const struct columns *columns, struct cells cells, struct study *study) {
    for (int axis = 0; axis < 3 && columns->at[axis] >= 0; axis++) {
        struct angle angle;
        struct number number;
        if (columns_have_angle(columns, axis) &&
            !row_angle(columns, axis, cells, PACKING_DEGREES, &angle)) {
            note_mark(&study->mark[axis], angle.mark);
            note_mark(&study->angle_mark, angle.mark);
        } else if (!cell_number(cell_at(cells, columns->at[axis]), &number) && !number.ambiguous) {
            note_mark(&study->mark[axis], number.mark);
            note_mark(&study->length_mark, number.mark);
            study->grouped |= number.grouped;
        }
    }
}

/* Whether the row reads, and lies around Brazil. Of a projection other than UTM that is not known.
 */
static bool is_sound(const struct columns *columns, struct cells cells) {
    struct row row;
    struct row_problem problem;
    if (!row_read(columns, cells, &row, &problem))
        return false;
    const bool is_another_projection =
        columns->request.kind == SGB_PROJECTED && !columns->request.utm;
    return is_another_projection || spot_is_sound(columns->request.kind, row.xyz[0], row.xyz[1]);
}

bool study_point(const struct layout *layout, struct walk *walk, struct columns *columns,
                 struct message *error) {
    const bool has_angles = columns_have_angle(columns, 0);
    if (has_angles && !study_parts(layout, walk, columns, error))
        return false;
    study_height(layout, walk, columns);
    study_order(layout, walk, columns);
    for (int axis = 0; has_angles && axis < 2; axis++)
        if (!study_side(layout, walk, columns, axis, error))
            return false;
    for (int role = ROLE_SIGMA; role < ROLE_DATUM; role++)
        columns->has_extras |=
            columns->at[role] >= 0 || (columns->request.utm && !columns->request.zone.number);
    layout_walk(layout, walk);
    while (layout_next_row(layout, walk))
        study_marks(columns, walk->cells, &columns->study);
    if (!columns->study.angle_mark && layout->dialect.delimiter == ',')
        columns->study.angle_mark = '.';
    layout_walk(layout, walk);
    while (layout_next_row(layout, walk)) {
        columns->study.rows++;
        if (is_sound(columns, walk->cells))
            columns->study.sound++;
    }
    return true;
}
