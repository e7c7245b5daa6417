#include "adapters/stored/saved_fit.h"

#include "adapters/stored/saved_surface.h"
#include "adapters/system/file.h"
#include "core/base/name.h"
#include "core/base/wording.h"
#include "core/catalogue/datum.h"
#include "core/catalogue/describe.h"
#include "core/catalogue/fit_format.h"

#include <jansson.h>
#include <string.h>

enum { MAX_FILE_BYTES = 256 << 20 };

/* ---- Its systems ---- */

/* A fit may hold the key of a definition whose datum the catalogue now recognises. */
static const struct endpoint *end_with_key(const struct endpoint ends[2], const char *datum) {
    for (size_t i = 0; i < 2; i++)
        if (strcmp(text_string(&ends[i].definition.key), datum) == 0)
            return &ends[i];
    return NULL;
}

static const char *name_of(const json_t *named) {
    const char *name = json_string_value(json_object_get(named, "name"));
    return name ? name : N_("an unnamed system");
}

/* A fit between unnamed frames joins the route's own ends. */
static const struct system *system_of(const struct endpoint ends[2], const json_t *named,
                                      int side) {
    const char *name = json_string_value(json_object_get(named, "name"));
    const char *datum = json_string_value(json_object_get(named, "datum"));
    if (json_is_null(named))
        return ends[side].system;
    if (!name || !datum)
        return NULL;
    const struct system *known = system_find(name);
    if (!known || strcmp(known->datum, datum) != 0)
        known = system_of_datum_code(datum);
    if (!known)
        return end_with_key(ends, datum) ? end_with_key(ends, datum)->system : NULL;
    /* A fit on a datum serves its classical network too: that is what it was fitted to. */
    for (size_t i = 0; i < 2; i++)
        if (ends[i].system != known && strcmp(ends[i].system->datum, known->datum) == 0 &&
            ends[1 - i].system != known)
            return ends[i].system;
    return known;
}

/* A fit to angles on such a definition, EPSG:4291 for one, used the definition's own flattening.
 * The difference, 0.15 m at most, goes into its translation. */
static void allow_for_ellipsoid(const struct endpoint ends[2], const json_t *named, int side,
                                struct transformation *t) {
    const char *datum = json_string_value(json_object_get(named, "datum"));
    const struct endpoint *end = datum ? end_with_key(ends, datum) : NULL;
    if (!end || end->kind != SGB_GEOGRAPHIC || strcmp(end->system->datum, datum) == 0)
        return;
    const struct geodetic middle = {(t->area.south + t->area.north) / 2 * DEGREE,
                                    (t->area.west + t->area.east) / 2 * DEGREE, 0};
    double then[3], now[3];
    geodetic_to_xyz(end->definition.ellipsoid, middle, then);
    geodetic_to_xyz(end->system->ellipsoid, middle, now);
    for (int axis = 0; axis < 3; axis++)
        t->helmert.shift[axis] += (side == SOURCE ? 1 : -1) * (then[axis] - now[axis]);
}

/* ---- Its numbers ---- */

static bool read_set(json_t *fit, enum model *model, struct helmert *set, struct message *why) {
    const char *name = "";
    json_error_t complaint;
    if (json_unpack_ex(fit, &complaint, 0, "{s:s, s:{s:F, s:F, s:F, s:F, s:F, s:F, s:F}}", "model",
                       &name, "parameters", "tx", set->shift, "ty", set->shift + 1, "tz",
                       set->shift + 2, "rx", set->rotation, "ry", set->rotation + 1, "rz",
                       set->rotation + 2, "s", &set->scale) != 0)
        return FAIL(why, SGB_BAD_DATA, "damaged-fit", "%s", complaint.text);
    const int index = name_index(name, FIT_MODELS);
    *model = index < 0 ? MODEL_TRANSLATION : (enum model)index;
    return index >= 0 ||
           FAIL(why, SGB_BAD_DATA, "damaged-fit", "its model is not one of %s", FIT_MODELS);
}

static bool check_set(enum model model, const struct helmert *set, struct message *why) {
    const bool only_shifts =
        set->scale == 0 && set->rotation[0] == 0 && set->rotation[1] == 0 && set->rotation[2] == 0;
    if (!model_is_in_range(model, set))
        return FAIL(why, SGB_BAD_DATA, "damaged-fit", "its parameters are out of range");
    return model_has_rotation(model) || only_shifts ||
           FAIL(why, SGB_BAD_DATA, "damaged-fit",
                "it has a rotation or scale, which its model lacks");
}

static bool is_on_earth(struct area a) {
    const bool has_latitudes = a.south >= -90 && a.south < a.north && a.north <= 90;
    const bool has_longitudes = a.west >= -180 && a.west < a.east && a.east <= 180;
    return has_latitudes && has_longitudes;
}

static bool read_area(json_t *fit, const char *key, struct area *a, struct message *why) {
    const bool is_read = json_unpack(fit, "{s:{s:F, s:F, s:F, s:F}}", key, "south", &a->south,
                                     "north", &a->north, "west", &a->west, "east", &a->east) == 0;
    if (is_read && is_on_earth(*a))
        return true;
    return FAIL(why, SGB_BAD_DATA, "damaged-fit", "its %s is not a range of latitude and longitude",
                key);
}

/* Steps with no file in them, and nothing that a pipeline would take for more than steps. */
static bool is_a_projection(const char *steps) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 +-=_.,";
    const size_t most_bytes = 2000, length = strlen(steps);
    const bool starts_with_a_step = strncmp(steps, " +step ", strlen(" +step ")) == 0;
    const bool is_plain = strspn(steps, plain) == length && length < most_bytes;
    const bool may_name_a_file =
        strstr(steps, "grid") || strstr(steps, "file") || strstr(steps, "init");
    return starts_with_a_step && is_plain && !may_name_a_file;
}

static bool read_plane(json_t *fit, struct own_transformation *own, struct message *why) {
    struct transformation *t = &own->transformation;
    const char *steps[2];
    double centre[3];
    if (json_unpack(fit, "{s:[FFF!], s:[ss!]}", "centroid", centre, centre + 1, centre + 2,
                    "projections", steps, steps + 1) != 0 ||
        !is_a_projection(steps[SOURCE]) || !is_a_projection(steps[TARGET]))
        return FAIL(why, SGB_BAD_DATA, "damaged-fit",
                    "it lacks its centroid or its two projections");
    t->parts.plane =
        plane_map_of(centre, t->helmert.shift, t->helmert.rotation[2], t->helmert.scale);
    for (int side = SOURCE; side <= TARGET; side++) {
        text_add(&own->projections[side], steps[side]);
        t->parts.projections[side] = own->projections[side].data;
        if (!t->parts.projections[side])
            return FAIL_MEMORY(why);
    }
    return read_area(fit, "target_area", &t->parts.target_area, why);
}

/* Badekas turns about the centroid, and a leg about the Earth's centre. */
static bool move_to_origin(json_t *fit, struct helmert *set, struct message *why) {
    const double most_radius_m = 6.5e6;
    double centre[3];
    if (json_unpack(fit, "{s:[FFF!]}", "centroid", centre, centre + 1, centre + 2) != 0)
        return FAIL(why, SGB_BAD_DATA, "damaged-fit", "it has no centroid of three numbers");
    const double radius = hypot(hypot(centre[0], centre[1]), centre[2]);
    if (!(radius > 0 && radius < most_radius_m))
        return FAIL(why, SGB_BAD_DATA, "damaged-fit",
                    "its centroid is not that of points on Earth");
    const struct affine map = affine_from_helmert(set);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            set->shift[i] -= map.d[i][j] * centre[j];
    return true;
}

static bool read_errors(json_t *fit, struct transformation *t, struct message *why) {
    static const char *const axes[] = {"north", "east", "up"};
    for (int i = 0; i < 3; i++) {
        const json_t *error = json_object_get(json_object_get(fit, "leave_one_out_rms_m"), axes[i]);
        t->error_neu[i] = json_is_number(error) ? json_number_value(error) : NAN;
        if (t->error_neu[i] < 0 || (error && !json_is_number(error) && !json_is_null(error)))
            return FAIL(why, SGB_BAD_DATA, "damaged-fit",
                        "its leave-one-out error is not a length");
    }
    const bool has_heights = !isnan(t->error_neu[2]);
    t->accuracy = hypot(hypot(t->error_neu[0], t->error_neu[1]), has_heights ? t->error_neu[2] : 0);
    if (isnan(t->accuracy))
        t->accuracy_basis = N_("unknown: too few points to leave one out");
    else if (has_heights)
        t->accuracy_basis = N_("its leave-one-out error");
    else
        t->accuracy_basis = N_("its horizontal leave-one-out error");
    return true;
}

static enum height_rule read_height_rule(const json_t *fit) {
    if (!json_is_true(json_object_get(fit, "horizontal")))
        return HEIGHT_MOVED;
    return json_is_true(json_object_get(fit, "at_height_zero")) ? HEIGHT_IGNORED : HEIGHT_KEPT;
}

static size_t count_kept_outliers(const json_t *fit) {
    const json_t *residuals = json_object_get(fit, "residuals");
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(residuals); i++) {
        const json_t *one = json_array_get(residuals, i);
        if (json_is_true(json_object_get(one, "outlier")) &&
            json_is_true(json_object_get(one, "used")))
            count++;
    }
    return count;
}

static enum method method_of(enum model model) {
    if (model == MODEL_MOLODENSKY)
        return METHOD_MOLODENSKY;
    return model == MODEL_SIMILARITY ? METHOD_PLANE : METHOD_HELMERT;
}

static bool read_numbers(json_t *fit, struct own_transformation *own, struct message *why) {
    struct transformation *t = &own->transformation;
    enum model model = MODEL_TRANSLATION;
    if (!read_set(fit, &model, &t->helmert, why))
        return false;
    if (!check_set(model, &t->helmert, why))
        return false;
    if (!read_area(fit, "area", &t->area, why))
        return false;
    if (!read_errors(fit, t, why))
        return false;
    t->method = method_of(model);
    t->parts.point_count = json_integer_value(json_object_get(fit, "points"));
    t->parts.height = read_height_rule(fit);
    t->parts.kept_outliers = count_kept_outliers(fit);
    if (model == MODEL_SIMILARITY)
        return read_plane(fit, own, why);
    if (model == MODEL_SURFACE) {
        const double across_gaps =
            json_number_value(json_object_get(json_object_get(fit, "collocation"), "gap_rms_m"));
        t->accuracy = fmax(t->accuracy, across_gaps);
        t->accuracy_basis = N_("its leave-one-out error, between its marks");
        t->parts.surface = &own->surface;
        t->error_neu[0] = t->error_neu[1] = 0; /* the surface has its own, for each point */
        if (!saved_surface_read(json_object_get(fit, "surface"), &own->surface, why))
            return false;
    }
    return !model_turns_about_centroid(model) || move_to_origin(fit, &t->helmert, why);
}

static bool read_fit(const struct endpoint ends[2], const char *path, json_t *fit,
                     struct own_transformation *own, struct leg *leg, struct message *error) {
    const char *format = json_string_value(json_object_get(fit, "format"));
    json_int_t version = json_integer_value(json_object_get(fit, "format_version"));
    struct message why;
    if (!format || strcmp(format, FIT_FORMAT) != 0 || version < 1)
        return FAIL(error, SGB_BAD_DATA, "not-a-saved-fit",
                    "%p is not a saved fit: make one with `sgb fit --json`", AT_FILE(path));
    if (version > FIT_LATEST_VERSION)
        return FAIL(error, SGB_BAD_DATA, "fit-too-new",
                    "%p was saved by a later proj-sgb: upgrade to read it", AT_FILE(path));
    struct transformation *t = &own->transformation;
    *t = (struct transformation){.id = path, .period = N_("not stated"), .fitted = true};
    if (!read_numbers(fit, own, &why)) {
        if (why.status == SGB_SYSTEM_ERROR)
            return FAIL_MEMORY(error);
        return FAIL(error, SGB_BAD_DATA, "damaged-fit", "the saved fit %p is damaged: %p",
                    AT_FILE(path), &why);
    }
    message_word(SOURCE_PHRASE(t), ENGLISH, &own->words);
    t->source = text_string(&own->words);
    const json_t *const named[] = {json_object_get(fit, "from"), json_object_get(fit, "to")};
    for (int side = SOURCE; side <= TARGET; side++)
        allow_for_ellipsoid(ends, named[side], side, t);
    *leg = (struct leg){.transformation = t,
                        .from = system_of(ends, named[SOURCE], SOURCE),
                        .to = system_of(ends, named[TARGET], TARGET)};
    if (leg->from && leg->to)
        return true;
    return FAIL(error, SGB_BAD_ARGUMENT, "via-not-on-the-way",
                "the fit %p is for other systems than %s and %s: it goes from %p to %p",
                AT_FILE(path), ends[SOURCE].system->name, ends[TARGET].system->name,
                WORDS(name_of(named[SOURCE])), WORDS(name_of(named[TARGET])));
}

/* NULL on failure. */
static json_t *parse(const char *path, const struct text *content, struct message *error) {
    json_error_t why;
    const size_t bom = strncmp(text_string(content), "\uFEFF", 3) == 0 ? 3 : 0;
    json_t *fit =
        json_loadb(text_string(content) + bom, content->length - bom, JSON_REJECT_DUPLICATES, &why);
    if (!fit)
        error_set(error, SGB_BAD_DATA, "not-a-saved-fit",
                  "%p: line %p: not a saved fit, which is JSON in UTF-8: %s", AT_FILE(path),
                  AT_LINE(why.line), why.text);
    return fit;
}

bool saved_fit_read(const char *path, const struct endpoint ends[2], struct own_transformation *own,
                    struct leg *leg, struct message *error) {
    struct text content = {0};
    json_t *fit = NULL;
    if (file_read(path, MAX_FILE_BYTES, &content, error))
        fit = parse(path, &content, error);
    text_free(&content);
    if (!fit)
        return false;
    const bool is_read = read_fit(ends, path, fit, own, leg, error);
    json_decref(fit);
    return is_read;
}
