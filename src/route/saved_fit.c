/* A saved fit as a leg of a route. fit/json.c writes the file. */
#include "base/name.h"
#include "route/route.h"

#include <jansson.h>
#include <string.h>

enum { MAX_FILE_BYTES = 256 << 20 };

/* A fit between unnamed frames joins the route's own ends. */
static const struct system *system_of(const sgb_route *route, const json_t *named,
                                      const struct endpoint *end) {
    const char *name = json_string_value(json_object_get(named, "name"));
    const char *datum = json_string_value(json_object_get(named, "datum"));
    const struct endpoint *const ends[] = {&route->source.at, &route->target.at};
    if (json_is_null(named))
        return end->system;
    if (!name || !datum)
        return NULL;
    const struct system *known = system_find(name);
    if (known && strcmp(known->datum, datum) == 0) {
        /* A fit on a datum serves its classical network too: that is what it was fitted to. */
        for (size_t i = 0; i < COUNT(ends); i++)
            if (ends[i]->system != known && strcmp(ends[i]->system->datum, datum) == 0 &&
                ends[1 - i]->system != known)
                return ends[i]->system;
        return known;
    }
    for (size_t i = 0; i < COUNT(ends); i++)
        if (strcmp(ends[i]->system->datum, datum) == 0)
            return ends[i]->system;
    return NULL;
}

static bool read_numbers(json_t *fit, struct transformation *t, json_error_t *why) {
    struct helmert *set = &t->helmert;
    const char *model = "";
    double centre[3] = {0};
    if (json_unpack_ex(
            fit, why, 0, "{s:s, s:{s:F, s:F, s:F, s:F, s:F, s:F, s:F}, s:{s:F, s:F, s:F, s:F}}",
            "model", &model, "parameters", "tx", set->shift, "ty", set->shift + 1, "tz",
            set->shift + 2, "rx", set->rotation, "ry", set->rotation + 1, "rz", set->rotation + 2,
            "s", &set->scale, "area", "south", &t->area.south, "north", &t->area.north, "west",
            &t->area.west, "east", &t->area.east) != 0 ||
        (strcmp(model, "badekas") == 0 && json_unpack_ex(fit, why, 0, "{s:[FFF!]}", "centroid",
                                                         centre, centre + 1, centre + 2) != 0))
        return false;
    t->method = strcmp(model, "molodensky") == 0 ? METHOD_MOLODENSKY : METHOD_HELMERT;
    struct affine map = affine_from_helmert(set);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            set->shift[i] -= map.d[i][j] * centre[j];
    static const char *const axes[] = {"north", "east", "up"};
    for (int i = 0; i < 3; i++) {
        const json_t *error = json_object_get(json_object_get(fit, "leave_one_out_rms_m"), axes[i]);
        t->error_neu[i] = json_is_number(error) ? json_number_value(error) : NAN;
    }
    t->accuracy = hypot(hypot(t->error_neu[0], t->error_neu[1]),
                        isnan(t->error_neu[2]) ? 0 : t->error_neu[2]);
    t->accuracy_basis = isnan(t->accuracy) ? "unknown: too few points to leave one out"
                        : isnan(t->error_neu[2])
                            ? "its horizontal leave-one-out error; it was fitted without heights, "
                              "and the heights that it gives are not to be trusted"
                            : "its leave-one-out error";
    snprintf(why->text, sizeof why->text, "unknown model, or parameters out of range");
    return name_among(model, FIT_MODELS) && fabs(set->scale) < 1e5 && t->area.south < t->area.north;
}

static bool read_fit(const sgb_route *route, const char *path, json_t *fit,
                     struct own_transformation *own, struct leg *leg, sgb_error *error) {
    const char *format = json_string_value(json_object_get(fit, "format"));
    json_int_t version = json_integer_value(json_object_get(fit, "format_version"));
    json_error_t why;
    if (!format || strcmp(format, FIT_FORMAT) != 0 || version < 1)
        return FAIL(error, SGB_BAD_DATA, "%s is not a saved fit: make one with `sgb fit --json`",
                    path);
    if (version > FIT_FORMAT_VERSION)
        return FAIL(error, SGB_BAD_DATA, "%s was saved by a later proj-sgb: upgrade to read it",
                    path);
    text_printf(&own->words, "a fit to %lld common points",
                (long long)json_integer_value(json_object_get(fit, "points")));
    own->transformation = (struct transformation){
        .id = path, .source = text_string(&own->words), .period = "not stated", .fitted = true};
    if (!read_numbers(fit, &own->transformation, &why))
        return FAIL(error, SGB_BAD_DATA, "the saved fit %s is damaged: %s", path, why.text);
    *leg = (struct leg){&own->transformation,
                        system_of(route, json_object_get(fit, "from"), &route->source.at),
                        system_of(route, json_object_get(fit, "to"), &route->target.at), false};
    return (leg->from && leg->to) ||
           FAIL(error, SGB_BAD_ARGUMENT, "the fit %s is for other systems than %s and %s", path,
                route->source.at.system->name, route->target.at.system->name);
}

bool route_read_fit(const sgb_route *route, const char *path, struct own_transformation *own,
                    struct leg *leg, sgb_error *error) {
    struct text content = {0};
    json_error_t why;
    json_t *fit = NULL;
    bool ok = file_read(path, MAX_FILE_BYTES, &content, error);
    size_t bom = strncmp(text_string(&content), "\uFEFF", 3) == 0 ? 3 : 0;
    if (ok && !(fit = json_loadb(text_string(&content) + bom, content.length - bom,
                                 JSON_REJECT_DUPLICATES, &why)))
        ok = FAIL(error, SGB_BAD_DATA, "%s: line %d: not a saved fit, which is JSON in UTF-8: %s",
                  path, why.line, why.text);
    text_free(&content);
    ok = ok && read_fit(route, path, fit, own, leg, error);
    json_decref(fit);
    return ok;
}
