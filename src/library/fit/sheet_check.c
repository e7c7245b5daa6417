#include "library/fit/sheet_check.h"

#include "library/fit/statistics.h"

#include <math.h>

/* The share of honest sheets that a test may take for bent, or for having a blunder. */
#define FALSE_ALARMS 0.001

enum { MOST_BLUNDERS = 20 };

/* A thousandth of a sheet's diagonal is near 1 mm of paper, whatever the scanner's resolution. */
double sheet_tolerance(const struct sheet *sheet) {
    return fmax(10, hypot(sheet->size[0], sheet->size[1]) / 1000);
}

bool sheet_is_unchecked(const struct sheet_model *model, const struct control_point *point) {
    return sheet_leverage(model, point->pixel) > 0.95;
}

/* A fit leans towards each of its points, and so hides part of that point's error. This residual
 * makes up for it: its square is what leaving the point out takes from the sum of squares. */
static double standardised(const struct sheet_model *model, const struct control_point *point) {
    const double redundancy = 1 - sheet_leverage(model, point->pixel);
    return redundancy > 1e-7 ? sheet_residual(model, point) / sqrt(redundancy) : 0;
}

/* The point with the largest standardised residual; the first of them, if several tie. */
static struct control_point *worst_point(const struct sheet *sheet,
                                         const struct sheet_model *model) {
    struct control_point *worst = sheet->points;
    double most = -1;
    for (size_t i = 0; i < sheet->count; i++) {
        if (sheet->points[i].is_left_out)
            continue;
        const double residual = standardised(model, &sheet->points[i]);
        if (residual > most * (1 + 1e-9)) {
            worst = &sheet->points[i];
            most = residual;
        }
    }
    return worst;
}

static bool fit_without(struct sheet *sheet, struct control_point *point, int order,
                        struct sheet_model *model) {
    point->is_left_out = true;
    const bool is_fitted = sheet_fit(sheet, order, model);
    point->is_left_out = false;
    return is_fitted;
}

static double freedom_of(const struct sheet_model *model) {
    return 2 * (double)(model->used - sheet_terms(model->order));
}

/* Fisher's test: how often chance alone would let `closer`, which has more terms or fewer points,
 * gain that much on `plain`. */
static double chance_of_gain(const struct sheet_model *plain, const struct sheet_model *closer) {
    const double left = freedom_of(closer), spent = freedom_of(plain) - left;
    const double gain = plain->squares - closer->squares;
    if (left == 0 || gain <= 0)
        return 1;
    return f_tail((gain / spent) / (fmax(closer->squares, 1e-12) / left), spent, left);
}

/* ---- The order ---- */

static bool is_close_enough(const struct sheet_model *model) {
    return sheet_scatter(model) < 0.25;
}

static bool has_an_unchecked_point(const struct sheet *sheet, const struct sheet_model *model) {
    for (size_t i = 0; i < sheet->count; i++)
        if (!sheet->points[i].is_left_out && sheet_is_unchecked(model, &sheet->points[i]))
            return true;
    return false;
}

/* A bend needs points to spare, and well spread: those on two edges fit a parabola of any height
 * between them. */
static bool is_well_determined(const struct sheet *sheet, const struct sheet_model *bent) {
    const size_t least_points = bent->order == 2 ? 8 : 15;
    return bent->used >= least_points && sheet_magnification(bent) <= SHEET_SAFE_MAGNIFICATION &&
           !has_an_unchecked_point(sheet, bent);
}

/* A higher order also follows blunders part of the way. So the bend must show without the worst
 * point too, and the other points must then agree. */
static bool shows_a_bend(struct sheet *sheet, const struct sheet_model *plain,
                         const struct sheet_model *bent) {
    struct control_point *worst = worst_point(sheet, plain);
    struct sheet_model plain_rest, bent_rest;
    if (chance_of_gain(plain, bent) >= FALSE_ALARMS)
        return false;
    if (!fit_without(sheet, worst, plain->order, &plain_rest))
        return false;
    if (!fit_without(sheet, worst, bent->order, &bent_rest))
        return false;
    return chance_of_gain(&plain_rest, &bent_rest) < 0.02 &&
           sheet_scatter(&bent_rest) <= sheet_tolerance(sheet);
}

static bool fit_simplest(struct sheet *sheet, int least_order, struct sheet_model *model) {
    if (!sheet_fit(sheet, least_order, model))
        return false;
    for (int order = least_order + 1; order <= SHEET_MOST_ORDER; order++) {
        struct sheet_model bent;
        if (is_close_enough(model))
            break;
        if (!sheet_fit(sheet, order, &bent) || !is_well_determined(sheet, &bent))
            break;
        if (shows_a_bend(sheet, model, &bent))
            *model = bent;
    }
    return true;
}

/* ---- Blunders ---- */

/* However exact the other points are, an error of a few pixels is an honest one. */
static bool is_honest(const struct sheet *sheet, double residual) {
    return residual <= sheet_tolerance(sheet) / 2;
}

/* Few points give Fisher's test little power, so one that is beyond the tolerance need only stand
 * well out from the others. */
static bool is_a_blunder(struct sheet *sheet, const struct sheet_model *model,
                         struct control_point *point) {
    const double residual = standardised(model, point);
    struct sheet_model rest;
    if (is_honest(sheet, residual) || !fit_without(sheet, point, model->order, &rest))
        return false;
    const bool is_significant = chance_of_gain(model, &rest) * (double)model->used < FALSE_ALARMS;
    const bool is_gross = residual > sheet_tolerance(sheet) && residual > 4 * sheet_scatter(&rest);
    return is_significant || is_gross;
}

/* Among many points some four will agree by chance, so a second blunder must leave five. */
static bool may_take_another(const struct sheet *sheet, size_t taken) {
    return taken < MOST_BLUNDERS && taken < sheet->count / 3 &&
           (taken == 0 || sheet->count - taken > 5);
}

/* Blunders hide each other. So, as in Rosner's test for many outliers, points are taken out in
 * turn, worst first, and all stay out down to the last that was a blunder. Returns how many those
 * are. The order never falls meanwhile, or the points that show a bend would pass for blunders. */
static size_t leave_out_the_worst(struct sheet *sheet, struct control_point *out[MOST_BLUNDERS]) {
    size_t taken = 0, blunders = 0;
    struct sheet_model model = {.order = 1};
    while (may_take_another(sheet, taken)) {
        if (!fit_simplest(sheet, model.order, &model))
            break;
        struct control_point *worst = worst_point(sheet, &model);
        out[taken++] = worst;
        if (is_a_blunder(sheet, &model, worst))
            blunders = taken;
        worst->is_left_out = true;
    }
    for (size_t i = blunders; i < taken; i++)
        out[i]->is_left_out = false;
    return blunders;
}

/* Whether an error in `other` explains the residuals as well as one in `blunder`. Of four points,
 * each explains them as well as any. */
static bool is_a_rival(struct sheet *sheet, const struct sheet_model *model,
                       const struct control_point *blunder, struct control_point *other) {
    const double gain = pow(standardised(model, blunder), 2);
    const double margin = fmin(gain / 2, pow(sheet_tolerance(sheet), 2));
    struct sheet_model rest;
    if (pow(standardised(model, other), 2) < gain - margin)
        return false;
    if (!fit_without(sheet, other, model->order, &rest))
        return false;
    return is_honest(sheet, standardised(&rest, blunder));
}

/* Marks as suspects the points that could be wrong in the place of `blunder`, and counts them. */
static size_t mark_rivals(struct sheet *sheet, const struct sheet_model *model,
                          const struct control_point *blunder) {
    size_t rivals = 0;
    for (struct control_point *other = sheet->points; other < sheet->points + sheet->count; other++)
        if (other != blunder && !other->is_left_out && is_a_rival(sheet, model, blunder, other)) {
            other->is_suspect = true;
            rivals++;
        }
    return rivals;
}

/* A scanner's pixels are square. If they come out so without one suspect, and clearly not without
 * any other, that one is the blunder. Otherwise NULL. */
static struct control_point *suspect_by_shape(struct sheet *sheet) {
    const double square = 0.01, not_square = 0.02;
    struct control_point *found = NULL;
    for (size_t i = 0; i < sheet->count; i++) {
        struct sheet_model rest;
        if (!sheet->points[i].is_suspect || !fit_without(sheet, &sheet->points[i], 1, &rest))
            continue;
        const bool shows_true_shape = !sheet->is_in_degrees || rest.plane != PLANE_AS_GIVEN;
        if (shows_true_shape && sheet_elongation(&rest) > not_square)
            continue;
        if (found || sheet_elongation(&rest) > square)
            return NULL;
        found = &sheet->points[i];
    }
    return found;
}

/* Puts a point that was left out back among the others, and leaves out again whichever is to blame,
 * if any. False when that cannot be told: the suspects are then marked. */
static bool settle_blame(struct sheet *sheet, struct control_point *point) {
    struct sheet_model model;
    if (!fit_simplest(sheet, 1, &model))
        return true;
    point->is_left_out = false;
    if (!sheet_fit(sheet, model.order, &model))
        return true;
    if (!is_a_blunder(sheet, &model, point))
        return true;
    if (mark_rivals(sheet, &model, point) > 0) {
        point->is_suspect = true;
        point = suspect_by_shape(sheet);
    }
    if (!point)
        return false;
    point->is_left_out = true;
    for (size_t i = 0; i < sheet->count; i++)
        sheet->points[i].is_suspect = false;
    return true;
}

/* ---- The verdict ---- */

static bool is_too_narrow(const struct sheet_model *model) {
    return sheet_magnification(model) > 20;
}

static bool is_misshapen(const struct sheet_model *model) {
    const double most_shear_degrees = 5, most_elongation = 2;
    return sheet_shear(model) > most_shear_degrees || sheet_elongation(model) > most_elongation;
}

enum sheet_verdict sheet_check(struct sheet *sheet, struct sheet_model *model) {
    struct control_point *out[MOST_BLUNDERS];
    const size_t count = leave_out_the_worst(sheet, out);
    bool is_settled = true;
    for (size_t i = 0; i < count && is_settled; i++)
        is_settled = settle_blame(sheet, out[i]);
    if (!fit_simplest(sheet, 1, model) || is_too_narrow(model))
        return SHEET_IN_A_LINE;
    if (!is_settled)
        return SHEET_SUSPECTS;
    if (sheet_scatter(model) > sheet_tolerance(sheet))
        return SHEET_SCATTERED;
    if (model->used < sheet->count)
        return SHEET_BLUNDERS;
    /* Where the residuals cannot show a blunder, the shape of the pixels still may. */
    if (has_an_unchecked_point(sheet, model) && is_misshapen(model))
        return SHEET_MISSHAPEN;
    return SHEET_SOUND;
}
