#include "formats/table/study.h"

#include "formats/table/candidates.h"
#include "formats/table/spot.h"

#define EACH_ROW for (layout_walk(layout, walk); layout_next_row(layout, walk);)

/* Whole degrees with minutes beside them are one angle, unless a heading says otherwise. */
static bool study_parts(const struct layout *layout, struct walk *walk, struct columns *columns,
                        struct message *error) {
    size_t votes[4] = {0};
    if (columns->parts > 1 || columns->request.packing != PACKING_UNSTATED)
        return true;
    EACH_ROW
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
    EACH_ROW {
        if (cell_starts_with_a_digit(cell_at(walk->cells, next)))
            columns->at[2] = next;
        if (layout->dialect.delimiter == ',' && (size_t)next >= walk->cells.count)
            return;
    }
}

/* Where headings do not name the axes, the first hemisphere letter does. */
static void study_order(const struct layout *layout, struct walk *walk, struct columns *columns) {
    struct angle angle = {0};
    for (layout_walk(layout, walk); columns->axes_unnamed && columns_have_angle(columns, 0) &&
                                    !angle.hemisphere && layout_next_row(layout, walk);) {
        row_angle(columns, 0, walk->cells, PACKING_DEGREES, &angle);
        const char before = cell_hemisphere(cell_at(walk->cells, columns->at[0] - 1)),
                   after = cell_hemisphere(cell_at(walk->cells, columns->at[0] + columns->parts));
        if (!angle.hemisphere && !layout->header.count && after)
            angle.hemisphere = (char)(before ? before : after);
    }
    if (columns->request.swap || (angle.hemisphere && !is_latitude_letter(angle.hemisphere))) {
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
    EACH_ROW {
        struct angle angle;
        const struct span cell = cell_at(walk->cells, column);
        const char side = cell_hemisphere(cell);
        const bool is_side = side && is_latitude_letter(side) == (axis == 0);
        row_angle(columns, axis, walk->cells, PACKING_DEGREES, &angle);
        evidence.rows++;
        evidence.letters += is_side;
        evidence.words += is_side && span_length(cell) > 1;
        evidence.signed_angles += angle.has_sign || angle.hemisphere;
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
        if (is_headed ? evidence.letters == 0
                      : evidence.letters * 2 <= evidence.rows || evidence.signed_angles)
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

bool study_point(const struct layout *layout, struct walk *walk, struct columns *columns,
                 struct message *error) {
    const bool has_angles = columns_have_angle(columns, 0);
    if (has_angles && !study_parts(layout, walk, columns, error))
        return false;
    study_height(layout, walk, columns);
    study_order(layout, walk, columns);
    if (has_angles && !(study_side(layout, walk, columns, 0, error) &&
                        study_side(layout, walk, columns, 1, error)))
        return false;
    for (int role = ROLE_SIGMA; role < ROLE_DATUM; role++)
        columns->has_extras |=
            columns->at[role] >= 0 || (columns->request.utm && !columns->request.zone.number);
    EACH_ROW
    study_marks(columns, walk->cells, &columns->study);
    if (!columns->study.angle_mark && layout->dialect.delimiter == ',')
        columns->study.angle_mark = '.';
    EACH_ROW {
        struct row row;
        struct row_problem problem;
        columns->study.rows++;
        columns->study.sound +=
            row_read(columns, walk->cells, &row, &problem) &&
            ((columns->request.kind == SGB_PROJECTED && !columns->request.utm) ||
             spot_is_sound(columns->request.kind, row.xyz[0], row.xyz[1]));
    }
    return true;
}
