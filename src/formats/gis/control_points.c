#include "formats/gis/control_points.h"

#include "adapters/system/path.h"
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
    return FAIL(error, SGB_BAD_DATA, "?",
                "%s: its control points (%zu) are too few, too close together or too nearly on one "
                "line to place the whole raster. Georeference it again, with a point near each "
                "corner",
                path, sheet->count);
}

static bool is_finite(const struct control_point *point) {
    return isfinite(point->pixel[0] + point->pixel[1] + point->ground[0] + point->ground[1]);
}

static bool refuse_no_number(const struct sheet *sheet, const struct control_point *point,
                             const char *path, struct message *error) {
    struct text name = {0};
    add_name(&name, sheet, point);
    error_set(
        error, SGB_BAD_DATA, "?",
        "%s: control point %s has a coordinate that is not a number. Correct it, or remove it",
        path, text_string(&name));
    text_free(&name);
    return false;
}

bool control_points_fit_roughly(struct georeference *georeference, const char *path,
                                struct message *error) {
    const struct sheet *sheet = &georeference->sheet;
    for (size_t i = 0; i < sheet->count; i++)
        if (!is_finite(&sheet->points[i]))
            return refuse_no_number(sheet, &sheet->points[i], path, error);
    return sheet_fit(sheet, 1, &georeference->model) || refuse_a_line(sheet, path, error);
}

/* ---- The residuals ---- */

static void add_model(struct text *out, const struct sheet *sheet,
                      const struct sheet_model *model) {
    static const char *const orders[] = {"an affine model", "a polynomial of order 2",
                                         "a polynomial of order 3"};
    text_printf(out, "control points: %s fitted to %zu of %zu", orders[model->order - 1],
                model->used, sheet->count);
    if (model->plane != PLANE_AS_GIVEN)
        text_printf(out, ", in a transverse Mercator on the meridian %.6g", model->meridian);
    text_printf(out, "; RMS residual %.2f pixels\n", sqrt(model->squares / (double)model->used));
}

static void add_residuals(struct text *out, const struct sheet *sheet,
                          const struct sheet_model *model) {
    for (size_t i = 0; i < sheet->count; i++) {
        const struct control_point *point = &sheet->points[i];
        if (sheet->count > MOST_LISTED && !point->is_left_out && !point->is_suspect)
            continue;
        text_add(out, "  point ");
        add_name(out, sheet, point);
        text_printf(out,
                    " at pixel (%.1f, %.1f), given as (%.10g, %.10g): residual %.2f pixels%s\n",
                    point->pixel[0], point->pixel[1], point->ground[0], point->ground[1],
                    sheet_residual(model, point), point->is_left_out ? ", a blunder" : "");
    }
}

typedef bool point_test(const struct sheet_model *model, const struct control_point *point);

static bool is_a_blunder(const struct sheet_model *model, const struct control_point *point) {
    (void)model;
    return point->is_left_out;
}

static bool is_at_fault(const struct sheet_model *model, const struct control_point *point) {
    return point->is_suspect || is_a_blunder(model, point);
}

/* Adds "control point 5" or "control points 2, 5" for those that pass, and returns how many. */
static size_t add_names(struct text *out, const struct sheet *sheet,
                        const struct sheet_model *model, point_test *passes) {
    size_t count = 0, named = 0;
    for (size_t i = 0; i < sheet->count; i++)
        count += passes(model, &sheet->points[i]);
    text_add(out, count == 1 ? "control point " : "control points ");
    for (size_t i = 0; i < sheet->count && named < MOST_NAMED; i++)
        if (passes(model, &sheet->points[i])) {
            text_add(out, named++ ? ", " : "");
            add_name(out, sheet, &sheet->points[i]);
        }
    if (named < count)
        text_printf(out, " and %zu more", count - named);
    return count;
}

static void add_warnings(struct text *out, const struct sheet *sheet,
                         const struct sheet_model *model) {
    struct text names = {0};
    if (add_names(&names, sheet, model, sheet_is_unchecked))
        text_printf(out,
                    "warning: an error in %s would not show in the residuals: compare the result "
                    "with a known place\n",
                    text_string(&names));
    out->failed |= names.failed;
    text_free(&names);
    if (sheet_magnification(model) > SHEET_SAFE_MAGNIFICATION)
        text_printf(out,
                    "warning: the control points cover little of the raster, so their errors grow "
                    "up to %.0f times at its edges\n",
                    sheet_magnification(model));
    if (sheet_scatter(model) > sheet_tolerance(sheet) / 2)
        text_printf(out, "warning: the control points agree only to about %.0f pixels\n",
                    sheet_scatter(model));
    if (sheet_is_mirrored(model))
        text_add(out, "warning: the control points mirror the image: check that no two are "
                      "swapped, and that rows count down from the top\n");
}

/* ---- The ways on ---- */

/* Adds the input's name and one for a copy beside it, as two words for the shell. */
static void add_files(struct text *out, const char *path, const char *suffix) {
    const size_t extension = strlen(path_extension(path));
    const int stem = (int)(strlen(path) - (extension ? extension + 1 : 0));
    struct text copy = {0};
    text_printf(&copy, "%.*s-%s.tif", stem, path, suffix);
    text_add(out, " -co COMPRESS=DEFLATE ");
    text_add_for_shell(out, path);
    text_add(out, " ");
    text_add_for_shell(out, text_string(&copy));
    text_add(out, "\n");
    out->failed |= copy.failed;
    text_free(&copy);
}

/* The CRS is spelled out where GDAL would give the copy's points another, or none. */
static void add_crs(struct text *out, const struct dataset *input, const sgb_route *route) {
    if (gdal.GDALGetGCPSpatialRef(input->handle) || !dataset_srs(input, NULL))
        return;
    text_add(out, " -a_srs ");
    text_add_for_shell(out, sgb_route_source(route)->wkt);
}

static void add_command_to_copy(struct text *out, const struct georeference *georeference,
                                const struct dataset *input, const sgb_route *route) {
    const struct sheet *sheet = &georeference->sheet;
    char suffix[40];
    text_add(out, "to copy the raster with only the other points: gdal_translate");
    for (const struct control_point *p = sheet->points; p < sheet->points + sheet->count; p++)
        if (!p->is_left_out)
            text_printf(out, " -gcp %.10g %.10g %.13g %.13g", p->pixel[0], p->pixel[1],
                        p->ground[0], p->ground[1]);
    add_crs(out, input, route);
    snprintf(suffix, sizeof suffix, "%zu-points", georeference->model.used);
    add_files(out, input->path, suffix);
}

static void add_cause(struct text *out, enum sheet_verdict verdict, const struct sheet *sheet,
                      const struct sheet_model *model) {
    if (verdict == SHEET_BLUNDERS) {
        const bool is_one = add_names(out, sheet, model, is_a_blunder) == 1;
        text_printf(out,
                    " %s with the others, as the residuals above show. Correct %s, or run the "
                    "gdal_translate command above and convert its copy",
                    is_one ? "disagrees" : "disagree", is_one ? "it" : "them");
    } else if (verdict == SHEET_SUSPECTS) {
        text_add(out, "at least one of ");
        add_names(out, sheet, model, is_at_fault);
        text_add(out, " is wrong, and the points are too few to tell which. Check them against the "
                      "sheet, or add more points");
    } else if (verdict == SHEET_MISSHAPEN) {
        text_add(out, "its pixels come out far from square, and no residual can check ");
        add_names(out, sheet, model, sheet_is_unchecked);
        text_add(out, ". Check the points against the sheet, or add more");
    } else {
        text_printf(out,
                    "its control points agree only to %.1f pixels, and the limit is %.1f. Check "
                    "those with the largest residuals above. If they are right and the image is "
                    "that bent, add more points all over it, or rectify it with gdalwarp -tps and "
                    "convert the result",
                    sheet_scatter(model), sheet_tolerance(sheet));
    }
}

static bool refuse(enum sheet_verdict verdict, const struct georeference *georeference,
                   const char *path, struct message *error) {
    struct text cause = {0};
    add_cause(&cause, verdict, &georeference->sheet, &georeference->model);
    if (cause.failed)
        (void)FAIL_MEMORY(error);
    else
        error_set(error, SGB_BAD_DATA, "?", "%s: %s", path, cause.data);
    text_free(&cause);
    return false;
}

bool control_points_check(struct georeference *georeference, const sgb_route *route,
                          struct gis_job *job, struct message *error) {
    struct sheet *sheet = &georeference->sheet;
    struct sheet_model *model = &georeference->model;
    struct text lines = {0};
    if (sheet->count == 0)
        return true;
    sheet->is_in_degrees = sgb_route_source_kind(route) == SGB_GEOGRAPHIC;
    const enum sheet_verdict verdict = sheet_check(sheet, model);
    if (verdict == SHEET_IN_A_LINE)
        return refuse_a_line(sheet, job->input.path, error);
    add_model(&lines, sheet, model);
    add_residuals(&lines, sheet, model);
    if (verdict == SHEET_SOUND)
        add_warnings(&lines, sheet, model);
    if (verdict == SHEET_BLUNDERS)
        add_command_to_copy(&lines, georeference, &job->input, route);
    if (lines.failed) {
        text_free(&lines);
        return FAIL_MEMORY(error);
    }
    job_tell_lines(job, &lines);
    return verdict == SHEET_SOUND || refuse(verdict, georeference, job->input.path, error);
}
