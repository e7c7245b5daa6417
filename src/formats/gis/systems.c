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

/* 0 when it is not given, or is for the route to refuse. */
static double given_year(const struct gis_job *job, const char *name) {
    const char *value = job_option(job, name);
    double year = 0;
    if (!value)
        return 0;
    if (number_parse(value, &year))
        return year;
    return date_as_year(value, &year) ? year : 0;
}

static bool check_epoch(const struct gis_job *job, double stated, struct message *error) {
    const double same_years = 0.05, given = given_year(job, "epoch");
    const bool disagree = given != 0 && stated != 0 && fabs(given - stated) > same_years;
    char year[32];
    if (!disagree || job_option(job, "datum"))
        return true;
    error_set(error, SGB_BAD_DATA, "epoch-contradicts-file",
              "its coordinates are of the epoch %.10g, but --epoch says %.10g. If the file is "
              "right, leave --epoch out, and give --to-epoch to move the points; if it is wrong, "
              "add --datum with the name of its frame",
              stated, given);
    snprintf(year, sizeof year, "%.10g", stated);
    message_attach(error, PARTIAL_REMEDY("--epoch", year, "--to-epoch", "YEAR"));
    message_attach(error, PARTIAL_REMEDY("--datum", "NAME"));
    return false;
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
    const double epoch = job_option(job, "epoch") ? 0 : stated_epoch;
    sgb_route *route = open_from(request, source, epoch, is_a_trial, error);
    if (!route && epoch != 0)
        route = open_from(request, source, 0, is_a_trial, NULL);
    if (!route)
        return NULL;
    if (sgb_route_source(route)->needs_height || sgb_route_target(route)->needs_height) {
        error_set(error, SGB_BAD_ARGUMENT, "only-in-tables",
                  "topocentric and geocentric coordinates are converted only in tables");
        sgb_route_close(route);
        return NULL;
    }
    const double from_year = epoch != 0 ? epoch : given_year(job, "epoch"),
                 to_year = given_year(job, "to-epoch");
    job->target_epoch = 0;
    if (changes_with_time(sgb_route_target(route)))
        job->target_epoch = to_year != 0 ? to_year : from_year;
    return route;
}

struct route_use {
    bool is_a_trial;
    struct piece *piece; /* NULL outside a rehearsal */
};

/* `crs` is NULL when the labels give none, and `error` then says why. */
static bool show_source(const struct gis_job *job, const char *crs, struct piece *piece,
                        struct message *error) {
    const struct rehearsal *rehearsal = job->request->rehearsal;
    text_add(&piece->crs, crs ? crs : "");
    return rehearsal->meet_source(rehearsal->data, crs, error) || rehearsal_stop(error);
}

static sgb_route *open_by_labels(struct gis_job *job, const struct labels *labels,
                                 struct source_system *source, struct route_use use,
                                 struct message *error) {
    const struct claims claims = {.from = job->request->from, .datum = job_option(job, "datum")};
    const bool is_settled = source_settle(source, labels, &claims, error);
    if (use.piece && !show_source(job, is_settled ? source->name : NULL, use.piece, error))
        return NULL;
    if (!is_settled)
        return NULL;
    if (!check_epoch(job, labels->epoch, error))
        return NULL;
    return open_settled(job, source, labels->epoch, use.is_a_trial, error);
}

static sgb_route *open_for(struct gis_job *job, OGRLayerH layer, struct route_use use,
                           struct message *error) {
    struct labels labels = {0};
    struct source_system source = {0};
    sgb_route *route = NULL;
    if (stated_read(&job->input, layer, &labels, error))
        route = open_by_labels(job, &labels, &source, use, error);
    job->has_a_loose_prj = labels.has_a_prj && !dataset_srs(&job->input, layer);
    if (!route && use.piece)
        use.piece->refusal = *error;
    if (!route)
        dataset_place_message(&job->input, layer, error);
    if (use.piece || (route && !use.is_a_trial))
        job_tell_all(job, &source.remarks);
    messages_free(&source.remarks);
    labels_free(&labels);
    return route;
}

sgb_route *systems_open_route(struct gis_job *job, OGRLayerH layer, struct piece *piece,
                              struct message *error) {
    return open_for(job, layer, (struct route_use){.piece = job->request->rehearsal ? piece : NULL},
                    error);
}

sgb_route *systems_open_trial(struct gis_job *job, OGRLayerH layer, struct message *error) {
    return open_for(job, layer, (struct route_use){.is_a_trial = true}, error);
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

/* Whether the format's only fault is that it calls a modern datum WGS 84. */
static bool is_only_renamed(const sgb_route *read_as, const sgb_end *end) {
    if (!read_as || !end->modern || strcmp(end->name, "wgs84") == 0)
        return false;
    if (strcmp(sgb_route_source(read_as)->name, "wgs84") != 0)
        return false;
    sgb_route *meant = likeness_open(end->wkt, NULL, NULL);
    const bool keeps_projection = meant && have_one_projection(read_as, meant);
    sgb_route_close(meant);
    return keeps_projection;
}

/* `read_as` may be NULL. */
static void refuse_misreading(const sgb_route *read_as, const sgb_end *end,
                              const struct file_format *format, struct message *error) {
    const bool is_raster = format->family == FAMILY_RASTER;
    error_set(error, SGB_BAD_DATA, "format-cannot-record-crs",
              "%p cannot record %s: it would read back as %p. Write a %s instead",
              WORDS(format->title), end->label,
              read_as ? PHRASE("%s", sgb_route_source(read_as)->label)
                      : PHRASE("another system, or none"),
              is_raster ? ".tif" : ".gpkg");
    message_attach(error, is_raster ? WRITE_A_GEOTIFF : WRITE_A_GEOPACKAGE);
    if (is_only_renamed(read_as, end))
        message_add(error, ", or accept that name with %p", REMEDY("--to-datum", "wgs84"));
}

bool systems_check_written(const struct dataset *written, OGRLayerH layer, const sgb_end *end,
                           const struct file_format *format, struct message *error) {
    struct labels labels = {0};
    sgb_route *read_as = NULL;
    stated_read_own(written, layer, &labels);
    const bool is_true = reads_back_as(text_string(&labels.list[0].crs), end, &read_as);
    if (!is_true)
        refuse_misreading(read_as, end, format, error);
    sgb_route_close(read_as);
    labels_free(&labels);
    return is_true;
}
