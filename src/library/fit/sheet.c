#include "library/fit/sheet.h"

#include "core/geodesy/ellipsoid.h"

#include <string.h>

/* Square pixels. Sums of squares that differ by less are equal but for rounding. */
#define NEGLIGIBLE_SQUARES 1e-6

/* ---- The plane ---- */

/* (1 - e²) tan(latitude) is the tangent of the conformal latitude, to 1 part in 10^5 on any of the
 * Earth's ellipsoids. The sphere's transverse Mercator of that latitude (Snyder 1987, chapter 8)
 * differs from the ellipsoid's by a scale, which the polynomial takes up, and by a metre or so at
 * 80 km from the middle of a sheet. */
#define CONFORMAL_RATIO 0.9933

static void to_plane(const struct sheet_model *model, const double ground[2], double at[2]) {
    if (model->plane == PLANE_AS_GIVEN) {
        memcpy(at, ground, 2 * sizeof *at);
        return;
    }
    const double lon = (ground[0] - model->meridian) * DEGREE;
    const double tangent = CONFORMAL_RATIO * tan(ground[1] * DEGREE);
    at[0] = asinh(sin(lon) / hypot(tangent, cos(lon)));
    at[1] = atan2(tangent, cos(lon));
}

static void from_plane(const struct sheet_model *model, const double at[2], double *x, double *y) {
    if (model->plane == PLANE_AS_GIVEN) {
        *x = at[0];
        *y = at[1];
        return;
    }
    *x = model->meridian + atan2(sinh(at[0]), cos(at[1])) / DEGREE;
    *y = atan2(sin(at[1]), CONFORMAL_RATIO * hypot(sinh(at[0]), cos(at[1]))) / DEGREE;
}

/* ---- The polynomial ---- */

size_t sheet_terms(int order) {
    return (size_t)((order + 1) * (order + 2) / 2);
}

/* The raster runs from -1 to 1 each way, which keeps the normal matrix well conditioned. */
static void terms_at(const struct sheet_model *model, const double pixel[2],
                     double terms[SHEET_MOST_TERMS]) {
    const double u = 2 * pixel[0] / model->size[0] - 1, v = 2 * pixel[1] / model->size[1] - 1;
    const double all[] = {1, u, v, u * u, u * v, v * v, u * u * u, u * u * v, u * v * v, v * v * v};
    memcpy(terms, all, sizeof all);
}

static void evaluate(const struct sheet_model *model, const double pixel[2], double at[2]) {
    double terms[SHEET_MOST_TERMS];
    terms_at(model, pixel, terms);
    for (int axis = 0; axis < 2; axis++) {
        double sum = 0;
        for (size_t k = 0; k < sheet_terms(model->order); k++)
            sum += model->coefficients[axis][k] * terms[k];
        at[axis] = model->origin[axis] + sum;
    }
}

/* What one column and one row add to east and north, at the middle of the raster. */
struct steps {
    double column[2], row[2];
};

static struct steps steps_of(const struct sheet_model *model) {
    struct steps steps;
    for (int axis = 0; axis < 2; axis++) {
        steps.column[axis] = 2 * model->coefficients[axis][1] / model->size[0];
        steps.row[axis] = 2 * model->coefficients[axis][2] / model->size[1];
    }
    return steps;
}

static double area_of(struct steps steps) {
    return fabs(steps.column[0] * steps.row[1] - steps.column[1] * steps.row[0]);
}

/* ---- Least squares ---- */

/* In place, from the normal matrix. False when a term is all but a sum of the others. */
static bool factorise(struct sheet_model *model) {
    const double least_pivot = 1e-10 * (double)model->used;
    for (size_t i = 0; i < sheet_terms(model->order); i++)
        for (size_t j = 0; j <= i; j++) {
            double rest = model->factor[i][j];
            for (size_t k = 0; k < j; k++)
                rest -= model->factor[i][k] * model->factor[j][k];
            if (i == j && !(rest > least_pivot))
                return false;
            model->factor[i][j] = i == j ? sqrt(rest) : rest / model->factor[j][j];
        }
    return true;
}

static void substitute_forwards(const struct sheet_model *model, double vector[SHEET_MOST_TERMS]) {
    for (size_t i = 0; i < sheet_terms(model->order); i++) {
        for (size_t k = 0; k < i; k++)
            vector[i] -= model->factor[i][k] * vector[k];
        vector[i] /= model->factor[i][i];
    }
}

static void substitute_backwards(const struct sheet_model *model, double vector[SHEET_MOST_TERMS]) {
    for (size_t i = sheet_terms(model->order); i-- > 0;) {
        for (size_t k = i + 1; k < sheet_terms(model->order); k++)
            vector[i] -= model->factor[k][i] * vector[k];
        vector[i] /= model->factor[i][i];
    }
}

/* The first point is the origin, so that no digits go to the millions of a northing. */
static void add_equations(struct sheet_model *model, const struct control_point *point) {
    double terms[SHEET_MOST_TERMS], at[2];
    terms_at(model, point->pixel, terms);
    to_plane(model, point->ground, at);
    if (model->used == 0)
        memcpy(model->origin, at, sizeof at);
    model->used++;
    for (size_t i = 0; i < sheet_terms(model->order); i++) {
        for (size_t j = 0; j <= i; j++)
            model->factor[i][j] += terms[i] * terms[j];
        for (int axis = 0; axis < 2; axis++)
            model->coefficients[axis][i] += terms[i] * (at[axis] - model->origin[axis]);
    }
}

static bool fit_in(const struct sheet *sheet, int order, enum sheet_plane plane, double meridian,
                   struct sheet_model *model) {
    *model = (struct sheet_model){.order = order,
                                  .plane = plane,
                                  .meridian = meridian,
                                  .size = {sheet->size[0], sheet->size[1]}};
    for (size_t i = 0; i < sheet->count; i++)
        if (!sheet->points[i].is_left_out)
            add_equations(model, &sheet->points[i]);
    if (model->used < sheet_terms(order))
        return false;
    if (!factorise(model))
        return false;
    for (int axis = 0; axis < 2; axis++) {
        substitute_forwards(model, model->coefficients[axis]);
        substitute_backwards(model, model->coefficients[axis]);
    }
    model->pixel_size = sqrt(area_of(steps_of(model)));
    for (size_t i = 0; i < sheet->count; i++)
        if (!sheet->points[i].is_left_out)
            model->squares += pow(sheet_residual(model, &sheet->points[i]), 2);
    return isfinite(model->squares);
}

/* ---- Choosing the plane ---- */

static struct area area_of_points(const struct sheet *sheet) {
    struct area area = AREA_EMPTY;
    for (size_t i = 0; i < sheet->count; i++)
        if (!sheet->points[i].is_left_out)
            area = area_including(area, sheet->points[i].ground[1], sheet->points[i].ground[0]);
    return area;
}

/* A mistyped point may lie anywhere, and the projection does not reach that far. */
static bool can_be_projected(struct area area) {
    const double widest = 60, most_latitude = 85;
    return area.east - area.west < widest && area.south > -most_latitude &&
           area.north < most_latitude;
}

/* No scan is that exact: a program made this raster, on a grid of degrees. */
static bool is_a_grid_of_degrees(const struct sheet_model *as_given) {
    const struct steps steps = steps_of(as_given);
    return as_given->squares < NEGLIGIBLE_SQUARES &&
           hypot(steps.column[1], steps.row[0]) < 1e-6 * as_given->pixel_size;
}

static bool fits_better(const struct sheet_model *a, const struct sheet_model *b) {
    return a->squares < b->squares - NEGLIGIBLE_SQUARES;
}

/* Where the points cannot tell, as three never can, the sheet is taken to be in UTM. */
bool sheet_fit(const struct sheet *sheet, int order, struct sheet_model *model) {
    if (!fit_in(sheet, order, PLANE_AS_GIVEN, 0, model))
        return false;
    const struct area area = area_of_points(sheet);
    if (!sheet->is_in_degrees || !can_be_projected(area) || is_a_grid_of_degrees(model))
        return true;
    const double middle = (area.west + area.east) / 2, of_zone = 6 * floor(middle / 6) + 3;
    struct sheet_model other;
    const bool fits_in_utm = fit_in(sheet, order, PLANE_UTM, of_zone, &other);
    if (fits_in_utm && !fits_better(model, &other))
        *model = other;
    const bool fits_on_own_meridian = fit_in(sheet, order, PLANE_OWN_MERIDIAN, middle, &other);
    if (fits_on_own_meridian && fits_better(&other, model))
        *model = other;
    return true;
}

/* ---- What a model says ---- */

void sheet_locate(const struct sheet_model *model, double *x, double *y) {
    double at[2];
    evaluate(model, (const double[]){*x, *y}, at);
    from_plane(model, at, x, y);
}

double sheet_residual(const struct sheet_model *model, const struct control_point *point) {
    double given[2], fitted[2];
    to_plane(model, point->ground, given);
    evaluate(model, point->pixel, fitted);
    return hypot(given[0] - fitted[0], given[1] - fitted[1]) / model->pixel_size;
}

double sheet_scatter(const struct sheet_model *model) {
    const size_t spare = model->used - sheet_terms(model->order);
    return spare ? sqrt(model->squares / (double)spare) : 0;
}

double sheet_leverage(const struct sheet_model *model, const double pixel[2]) {
    double terms[SHEET_MOST_TERMS], sum = 0;
    terms_at(model, pixel, terms);
    substitute_forwards(model, terms);
    for (size_t k = 0; k < sheet_terms(model->order); k++)
        sum += terms[k] * terms[k];
    return sum;
}

double sheet_magnification(const struct sheet_model *model) {
    enum { CELLS = 4 };
    double most = 0;
    for (int row = 0; row <= CELLS; row++)
        for (int column = 0; column <= CELLS; column++) {
            const double pixel[] = {model->size[0] * column / CELLS, model->size[1] * row / CELLS};
            most = fmax(most, sheet_leverage(model, pixel));
        }
    return sqrt(most);
}

/* The diameters are the singular values of the steps: the sum and the difference of these two. */
double sheet_elongation(const struct sheet_model *model) {
    const struct steps steps = steps_of(model);
    const double direct = hypot(steps.column[0] + steps.row[1], steps.column[1] - steps.row[0]);
    const double mirrored = hypot(steps.column[0] - steps.row[1], steps.column[1] + steps.row[0]);
    return (direct + mirrored) / fabs(direct - mirrored) - 1;
}

double sheet_shear(const struct sheet_model *model) {
    const struct steps steps = steps_of(model);
    const double product = steps.column[0] * steps.row[0] + steps.column[1] * steps.row[1];
    return atan2(fabs(product), area_of(steps)) / DEGREE;
}

/* Rows run down and north runs up, so a true image has a negative determinant. */
bool sheet_is_mirrored(const struct sheet_model *model) {
    const struct steps steps = steps_of(model);
    return steps.column[0] * steps.row[1] > steps.column[1] * steps.row[0];
}
