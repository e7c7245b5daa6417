#include "formats/gis/control_points.h"

#include "core/base/memory.h"
#include "formats/gis/copy_command.h"
#include "library/fit/sheet_check.h"

#include <math.h>

/* Of more points, such as a satellite image has, only those at fault are listed. */
enum { MOST_LISTED = 100 };
/* An error message has room for this many names. */
enum { MOST_NAMED = 8 };

/* One that has no name is known by its place in the file, from 1. */
static void add_name(struct text *out, const struct sheet *sheet,
                     const struct control_point *point) {
    if (point->name[0])
        text_printf(out, "%.40s", point->name);
    else
        text_printf(out, "%zu", (size_t)(point - sheet->points) + 1);
}

/* ---- Points that have no model ---- */

static bool refuse_a_line(const struct sheet *sheet, const char *path, struct message *error) {
    return FAIL(error, SGB_BAD_DATA, "control-points-in-a-line",
                "%p: its control points (%zu) are too few, too close together or too nearly on one "
                "line to place the whole raster. Georeference it again, with a point near each "
                "corner",
                AT_FILE(path), sheet->count);
}

static bool is_finite(const struct control_point *point) {
    return isfinite(point->pixel[0] + point->pixel[1] + point->ground[0] + point->ground[1]);
}

static bool refuse_no_number(const struct sheet *sheet, const struct control_point *point,
                             const char *path, struct message *error) {
    struct text name = {0};
    add_name(&name, sheet, point);
    error_set(
        error, SGB_BAD_DATA, "control-point-not-a-number",
        "%p: control point %s has a coordinate that is not a number. Correct it, or remove it",
        AT_FILE(path), text_string(&name));
    text_free(&name);
    return false;
}

bool control_points_fit_roughly(struct georeference *georeference, const char *path,
                                struct message *error) {
    const struct sheet *sheet = &georeference->sheet;
    for (size_t i = 0; i < sheet->count; i++)
        if (!is_finite(&sheet->points[i]))
            return refuse_no_number(sheet, &sheet->points[i], path, error);
    if (!sheet_fit(sheet, 1, &georeference->model))
        return refuse_a_line(sheet, path, error);
    return true;
}

/* ---- The residuals ---- */

static void tell_model(struct gis_job *job, const struct sheet *sheet,
                       const struct sheet_model *model) {
    static const char *const orders[] = {N_("an affine model"), N_("a polynomial of order 2"),
                                         N_("a polynomial of order 3")};
    struct message line;
    message_set(&line, SEVERITY_INFO, "control-points-fitted",
                "control points: %p fitted to %zu of %zu", WORDS(orders[model->order - 1]),
                model->used, sheet->count);
    if (model->plane != PLANE_AS_GIVEN)
        message_add(&line, ", in a transverse Mercator on the meridian %.6g", model->meridian);
    message_add(&line, "; RMS residual %.2f pixels", sqrt(model->squares / (double)model->used));
    job_tell(job, &line);
}

static void tell_residuals(struct gis_job *job, const struct sheet *sheet,
                           const struct sheet_model *model) {
    struct text name = {0};
    for (size_t i = 0; i < sheet->count; i++) {
        const struct control_point *point = &sheet->points[i];
        if (sheet->count > MOST_LISTED && !point->is_left_out && !point->is_suspect)
            continue;
        text_clear(&name);
        add_name(&name, sheet, point);
        job_say(job, SEVERITY_INFO,
                CODED("control-point-residual", "  point %s at pixel (%.1f, %.1f), given as "
                                                "(%.10g, %.10g): residual %.2f pixels%p"),
                text_string(&name), point->pixel[0], point->pixel[1], point->ground[0],
                point->ground[1], sheet_residual(model, point),
                point->is_left_out ? PHRASE(", a blunder") : NULL);
    }
    text_free(&name);
}

typedef bool point_test(const struct sheet_model *model, const struct control_point *point);

static bool is_a_blunder(const struct sheet_model *model, const struct control_point *point) {
    (void)model;
    return point->is_left_out;
}

static bool is_at_fault(const struct sheet_model *model, const struct control_point *point) {
    return point->is_suspect || is_a_blunder(model, point);
}

/* Adds a list such as "2, 5" of those that pass, and returns how many pass. */
static size_t add_names(struct message *list, const struct georeference *georeference,
                        point_test *passes) {
    const struct sheet *sheet = &georeference->sheet;
    struct text names = {0};
    size_t count = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        if (!passes(&georeference->model, &sheet->points[i]))
            continue;
        if (count < MOST_NAMED) {
            text_add(&names, count ? ", " : "");
            add_name(&names, sheet, &sheet->points[i]);
        }
        count++;
    }
    if (count > MOST_NAMED)
        message_add(list, "%s and %zu more", text_string(&names), count - MOST_NAMED);
    else
        message_add(list, "%s", text_string(&names));
    text_free(&names);
    return count;
}

static void tell_warnings(struct gis_job *job, const struct georeference *georeference) {
    const struct sheet_model *model = &georeference->model;
    struct message names = {0};
    const size_t unchecked = add_names(&names, georeference, sheet_is_unchecked);
    if (unchecked)
        job_say(job, SEVERITY_WARNING, CODED("control-points-unchecked", "%p"),
                PLURAL(unchecked,
                       "an error in control point %p would not show in the residuals: compare the "
                       "result with a known place",
                       "an error in control points %p would not show in the residuals: compare the "
                       "result with a known place",
                       &names));
    if (sheet_magnification(model) > SHEET_SAFE_MAGNIFICATION)
        job_say(job, SEVERITY_WARNING,
                CODED("control-points-cover-little",
                      "the control points cover little of the raster, so their errors grow up to "
                      "%.0f times at its edges"),
                sheet_magnification(model));
    if (sheet_scatter(model) > sheet_tolerance(&georeference->sheet) / 2)
        job_say(
            job, SEVERITY_WARNING,
            CODED("control-points-imprecise", "the control points agree only to about %.0f pixels"),
            sheet_scatter(model));
    if (sheet_is_mirrored(model))
        job_say(job, SEVERITY_WARNING,
                CODED("control-points-mirror",
                      "the control points mirror the image: check that no two are swapped, and "
                      "that rows count down from the top"));
}

/* ---- Refusals ---- */

static bool refuse_blunders(const struct georeference *georeference, struct message *error) {
    struct message names = {0};
    const size_t count = add_names(&names, georeference, is_a_blunder);
    return FAIL(error, SGB_BAD_DATA, "control-point-blunder", "%p",
                PLURAL(count,
                       "control point %p disagrees with the others, as the residuals above show. "
                       "Correct it, or run the gdal_translate command above and convert its copy",
                       "control points %p disagree with the others, as the residuals above show. "
                       "Correct them, or run the gdal_translate command above and convert its copy",
                       &names));
}

static bool refuse_suspects(const struct georeference *georeference, struct message *error) {
    struct message names = {0};
    add_names(&names, georeference, is_at_fault);
    return FAIL(error, SGB_BAD_DATA, "control-points-suspect",
                "at least one of control points %p is wrong, and the points are too few to tell "
                "which. Check them against the sheet, or add more points",
                &names);
}

static bool refuse_shape(const struct georeference *georeference, struct message *error) {
    struct message names = {0};
    const size_t count = add_names(&names, georeference, sheet_is_unchecked);
    return FAIL(error, SGB_BAD_DATA, "pixels-misshapen", "%p",
                PLURAL(count,
                       "its pixels come out far from square, and no residual can check control "
                       "point %p. Check the points against the sheet, or add more",
                       "its pixels come out far from square, and no residual can check control "
                       "points %p. Check the points against the sheet, or add more",
                       &names));
}

static bool refuse_scatter(const struct georeference *georeference, struct message *error) {
    return FAIL(error, SGB_BAD_DATA, "control-points-scattered",
                "its control points agree only to %.1f pixels, and the limit is %.1f. Check those "
                "with the largest residuals above. If they are right and the image is that bent, "
                "add more points all over it, or rectify it with gdalwarp -tps and convert the "
                "result",
                sheet_scatter(&georeference->model), sheet_tolerance(&georeference->sheet));
}

static bool refuse(enum sheet_verdict verdict, const struct georeference *georeference,
                   const char *path, struct message *error) {
    if (verdict == SHEET_BLUNDERS)
        refuse_blunders(georeference, error);
    else if (verdict == SHEET_SUSPECTS)
        refuse_suspects(georeference, error);
    else if (verdict == SHEET_MISSHAPEN)
        refuse_shape(georeference, error);
    else
        refuse_scatter(georeference, error);
    message_reword(error, "%p: %p", AT_FILE(path), error);
    return false;
}

bool control_points_check(struct georeference *georeference, const sgb_route *route,
                          struct gis_job *job, struct message *error) {
    struct sheet *sheet = &georeference->sheet;
    struct sheet_model *model = &georeference->model;
    if (sheet->count == 0)
        return true;
    sheet->is_in_degrees = sgb_route_source_kind(route) == SGB_GEOGRAPHIC;
    const enum sheet_verdict verdict = sheet_check(sheet, model);
    if (verdict == SHEET_IN_A_LINE)
        return refuse_a_line(sheet, job->input.path, error);
    tell_model(job, sheet, model);
    tell_residuals(job, sheet, model);
    if (verdict == SHEET_BLUNDERS)
        copy_command_tell(georeference, route, job);
    if (verdict != SHEET_SOUND)
        return refuse(verdict, georeference, job->input.path, error);
    tell_warnings(job, georeference);
    return memory_check(error);
}
