#include "formats/gis/systems.h"

#include "adapters/proj/codes.h"
#include "core/base/date.h"
#include "core/base/name.h"
#include "core/base/number.h"
#include "core/catalogue/datum.h"
#include "formats/gis/likeness.h"
#include "formats/gis/source.h"
#include "formats/gis/stated.h"
#include "library/route/route.h"

#include <math.h>

/* ---- The source ---- */

static const char *given_option(const struct gis_request *request, const char *name) {
    for (const char *const *word = request->options; *word; word++)
        if (option_value(*word, name))
            return option_value(*word, name);
    return NULL;
}

/* 0 when it is not given, or is for the route to refuse. */
static double given_year(const struct gis_request *request, const char *name) {
    const char *value = given_option(request, name);
    double year = 0;
    return value && (number_parse(value, &year) || date_as_year(value, &year)) ? year : 0;
}

static bool check_epoch(const struct gis_request *request, double stated, struct message *error) {
    const double same_years = 0.05, given = given_year(request, "epoch");
    if (given == 0 || stated == 0 || fabs(given - stated) <= same_years ||
        given_option(request, "datum"))
        return true;
    return FAIL(error, SGB_BAD_DATA, "?",
                "its coordinates are of the epoch %.10g, but --epoch says %.10g. If the file is "
                "right, leave --epoch out, and give --to-epoch to move the points; if it is wrong, "
                "add --datum with the name of its frame",
                stated, given);
}

static sgb_route *open_from(const struct gis_request *request, const struct source_system *source,
                            double epoch, bool is_a_trial, struct message *error) {
    enum { MOST_GIVEN = 76, MOST_ADDED = 3 };
    const char *options[MOST_GIVEN + MOST_ADDED + 1] = {NULL};
    char datum[64], year[64];
    size_t count = 0;
    for (; request->options[count] && count < MOST_GIVEN; count++)
        options[count] = request->options[count];
    snprintf(datum, sizeof datum, "datum=%s", source->datum ? source->datum : "");
    snprintf(year, sizeof year, "epoch=%.10g", epoch);
    if (source->datum)
        options[count++] = datum;
    if (epoch != 0)
        options[count++] = year;
    if (!is_a_trial)
        options[count++] = "remarks=yes";
    return route_open(source->name, request->to, options, error);
}

static bool changes_with_time(const sgb_end *end) {
    const struct system *system = system_of_end(end);
    return system ? system->dynamic : strstr(end->wkt, "DYNAMIC[") != NULL;
}

/* A route on which the file's epoch has no effect refuses it. */
static sgb_route *open_settled(struct gis_job *job, const struct source_system *source,
                               double stated_epoch, bool is_a_trial, struct message *error) {
    const struct gis_request *request = job->request;
    const double epoch = given_option(request, "epoch") ? 0 : stated_epoch;
    sgb_route *route = open_from(request, source, epoch, is_a_trial, error);
    if (!route && epoch != 0)
        route = open_from(request, source, 0, is_a_trial, NULL);
    if (!route)
        return NULL;
    if (sgb_route_source(route)->needs_height || sgb_route_target(route)->needs_height) {
        error_set(error, SGB_BAD_ARGUMENT, "?",
                  "topocentric and geocentric coordinates are converted only in tables");
        sgb_route_close(route);
        return NULL;
    }
    const double from_year = epoch != 0 ? epoch : given_year(request, "epoch"),
                 to_year = given_year(request, "to-epoch");
    job->target_epoch = 0;
    if (changes_with_time(sgb_route_target(route)))
        job->target_epoch = to_year != 0 ? to_year : from_year;
    return route;
}

sgb_route *systems_open_route(struct gis_job *job, OGRLayerH layer, bool is_a_trial,
                              struct message *error) {
    const struct gis_request *request = job->request;
    const struct claims claims = {.from = request->from, .datum = given_option(request, "datum")};
    struct labels labels = {0};
    struct source_system source = {0};
    struct text name = {0};
    sgb_route *route = NULL;
    if (stated_read(&job->input, layer, &labels, error) &&
        source_settle(&source, &labels, &claims, error) &&
        check_epoch(request, labels.epoch, error))
        route = open_settled(job, &source, labels.epoch, is_a_trial, error);
    job->has_a_loose_prj = labels.has_a_prj && !dataset_srs(&job->input, layer);
    dataset_add_name(&job->input, layer, &name);
    if (!route)
        error_set(error, error->status, "?", "%s: %s", text_string(&name), legacy_text(error));
    else if (!is_a_trial)
        job_tell_lines(job, &source.remarks);
    text_free(&name);
    text_free(&source.remarks);
    labels_free(&labels);
    return route;
}

/* ---- The target ---- */

static OGRSpatialReferenceH srs_from(const char *definition) {
    OGRSpatialReferenceH srs = gdal.OSRNewSpatialReference(NULL);
    gdal.OSRSetFromUserInput(srs, definition);
    return srs;
}

static OGRSpatialReferenceH with_heights(OGRSpatialReferenceH flat, const char *code) {
    struct text text = {0};
    text_printf(&text, "EPSG:%s", code);
    OGRSpatialReferenceH vertical = srs_from(text_string(&text)),
                         both = gdal.OSRNewSpatialReference(NULL);
    text_clear(&text);
    text_printf(&text, "%s + %s", gdal.OSRGetName(flat), gdal.OSRGetName(vertical));
    const bool is_made =
        gdal.OSRSetCompoundCS(both, text_string(&text), flat, vertical) == OGRERR_NONE;
    gdal.OSRRelease(vertical);
    gdal.OSRRelease(is_made ? flat : both);
    text_free(&text);
    return is_made ? both : flat;
}

OGRSpatialReferenceH systems_srs_of(const sgb_end *end, OGRSpatialReferenceH like, double epoch) {
    struct text code = {0};
    if (end_has_a_plain_epsg_datum(end))
        registry_add_crs_code(end, &code);
    OGRSpatialReferenceH srs = srs_from(code.length ? code.data : end->wkt);
    const char *heights =
        like && gdal.OSRIsCompound(like) ? gdal.OSRGetAuthorityCode(like, "VERT_CS") : NULL;
    srs = heights ? with_heights(srs, heights) : srs;
    gdal.OSRSetAxisMappingStrategy(srs, OAMS_TRADITIONAL_GIS_ORDER);
    gdal.OSRSetCoordinateEpoch(srs, epoch);
    text_free(&code);
    return srs;
}

bool systems_check_written(const struct dataset *written, OGRLayerH layer, const sgb_end *end,
                           const char *format, struct message *error) {
    struct labels labels = {0};
    sgb_route *route = NULL;
    stated_read_own(written, layer, &labels);
    const bool is_true = reads_back_as(text_string(&labels.list[0].crs), end, &route);
    const bool is_as_good =
        route && end->modern && strcmp(sgb_route_source(route)->name, "wgs84") == 0;
    if (!is_true)
        error_set(error, SGB_BAD_DATA, "?",
                  "%s cannot record %s: it would read back as %s. Write a %s instead%s", format,
                  end->label, route ? sgb_route_source(route)->label : "another system, or none",
                  layer ? ".gpkg" : ".tif",
                  is_as_good ? ", or accept that name with --to-datum wgs84" : "");
    sgb_route_close(route);
    labels_free(&labels);
    return is_true;
}
