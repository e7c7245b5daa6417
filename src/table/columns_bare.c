/* Finding the columns of a file that has no header. */
#include "catalogue/catalogue.h"
#include "table/columns.h"

#include <string.h>

static bool read_loosely(const struct point_request *request, struct span field, bool angle,
                         double *value) {
    struct angle a;
    struct number n;
    struct span cell = field_content(field, NULL);
    bool read = angle ? !cell_angle(cell, request->packing, &a) : !cell_number(cell, &n);
    *value = !read ? NAN : angle ? a.degrees : n.value;
    return read;
}

/* Degrees and minutes with nothing but a space to say so. */
static bool is_spaced(struct span field) {
    struct angle angle;
    return !cell_angle(field_content(field, NULL), PACKING_DEGREES, &angle) &&
           angle.separator == ' ' && !angle.hemisphere;
}

static bool looks_like_brazil(sgb_kind kind, double x, double y) {
    return kind == SGB_GEOGRAPHIC ? area_contains(catalogue_area, x, y)
                                  : x >= 1e5 && x < 1e6 && y >= 0 && y <= 1e7;
}

bool columns_from_data(struct columns *columns, const struct point_request *request,
                       const struct span *fields, size_t count, sgb_error *error) {
    columns_reset(columns, request, error);
    columns->axes_unnamed = true;
    if (request->chosen)
        return columns_take_chosen(columns, fields, count, error);
    const bool angles = request->kind == SGB_GEOGRAPHIC;
    double values[5] = {0};
    size_t first = 0, numbers = 0;
    while (first < count && !read_loosely(request, fields[first], angles, values))
        first++;
    while (
        first + numbers < count && numbers < COUNT(values) &&
        (read_loosely(request, fields[first + numbers], angles, &values[numbers]) ||
         (numbers >= 2 && read_loosely(request, fields[first + numbers], false, &values[numbers]))))
        numbers++;
    if (numbers < (request->kind == SGB_GEOCENTRIC ? 3U : 2U))
        return false;
    if (angles && is_spaced(fields[first]) != is_spaced(fields[first + 1]) && numbers == 2)
        return false; /* in "-20 -47 12", the 12 is a height, not minutes */
    /* A leading count may be the point's name. */
    struct span lead = field_content(fields[first], NULL);
    bool counter = numbers >= 3 && strspn(lead.start, "0123456789") >= span_length(lead);
    bool as_name =
        counter && (numbers == 4 || (request->kind != SGB_GEOCENTRIC &&
                                     looks_like_brazil(request->kind, values[1], values[2])));
    bool as_coordinate = numbers == 3 && request->kind != SGB_GEOCENTRIC &&
                         looks_like_brazil(request->kind, values[0], values[1]);
    for (size_t axis = 0; axis < 3 && axis + as_name < numbers; axis++)
        columns->at[axis] = axis == 2 && request->no_height ? -1 : (int)(first + as_name + axis);
    columns->at[ROLE_ID] = first > 0 || as_name ? 0 : -1;
    if (numbers > 3U + as_name || (as_name && as_coordinate))
        return FAIL(error, SGB_BAD_DATA,
                    "there is no header, and these numbers can be read in more than one way (do "
                    "decimal commas "
                    "split them?): name the coordinates with --columns, like --columns 2,3,4");
    return true;
}
