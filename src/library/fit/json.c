/* Fits and rankings as JSON. Fields are public: add to them, and never change one. */
#include "adapters/stored/saved_surface.h"
#include "core/base/wording.h"
#include "library/fit/baselines.h"
#include "library/fit/private.h"

#include <jansson.h>
#include <string.h>

static json_t *number(double value) {
    return isfinite(value) ? json_real(value + 0.0) : json_null();
}

static json_t *neu(const double values[3]) {
    return json_pack("{s:o, s:o, s:o}", "north", number(values[0]), "east", number(values[1]), "up",
                     number(values[2]));
}

/* These two drop the whole when a part could not be made, so that the failure reaches the top. */
static void set(json_t **object, const char *key, json_t *value) {
    if (json_object_set_new(*object, key, value) != 0) {
        json_decref(*object);
        *object = NULL;
    }
}

static void append(json_t **array, json_t *item) {
    if (json_array_append_new(*array, item) != 0) {
        json_decref(*array);
        *array = NULL;
    }
}

static int add_piece(const char *bytes, size_t length, void *text) {
    text_add_bytes(text, bytes, length);
    return 0;
}

/* json_dumps may lose a piece when memory runs out, and still succeed. */
static char *dump(json_t *json) {
    struct text text = {0};
    const size_t flags = JSON_INDENT(1) | JSON_REAL_PRECISION(15);
    if (!json || json_dump_callback(json, add_piece, &text, flags) != 0)
        text.failed = true;
    json_decref(json);
    return text_release(&text);
}

/* Frees the text. */
static json_t *take_text(struct text *text) {
    json_t *string = text->failed ? NULL : json_string(text_string(text));
    text_free(text);
    return string;
}

static json_t *english_json(const struct message *message) {
    struct text words = {0};
    message_word(message, ENGLISH, &words);
    return take_text(&words);
}

/* ---- A fit ---- */

static json_t *system_json(const sgb_fit *fit, int side) {
    const sgb_end *end = network_end(&fit->network, side);
    return fit->network.named ? json_pack("{s:s, s:s}", "name", end->name, "datum", end->datum)
                              : json_null();
}

static json_t *parameters_json(const sgb_fit *fit, bool sigmas) {
    json_t *object = json_object();
    for (int i = 0; i < PARAMETERS; i++)
        set(&object, parameter_names[i], number(sigmas ? fit_sigma(fit, i) : fit->values[i]));
    return object;
}

static json_t *terms_json(const sgb_fit *fit, const double terms[TERMS]) {
    return !fit_has_terms(fit)
               ? json_null()
               : json_pack("{s:o, s:o, s:o, s:o}", "north_m", number(terms[TERM_NORTH]), "east_m",
                           number(terms[TERM_EAST]), "azimuth_arcsec", number(terms[TERM_AZIMUTH]),
                           "scale_ppm", number(terms[TERM_SCALE]));
}

static json_t *area_json(struct area area) {
    return json_pack("{s:f, s:f, s:f, s:f}", "south", area.south, "north", area.north, "west",
                     area.west, "east", area.east);
}

static void add_model_fields(json_t **object, const sgb_fit *fit) {
    const struct collocation_summary *surface = &fit->collocation;
    if (fit_is_plane(fit)) {
        set(object, "projections",
            json_pack("[ss]", fit->network.projections[0].data, fit->network.projections[1].data));
        set(object, "target_area", area_json(fit->areas[1]));
    } else if (fit->model == MODEL_SURFACE) {
        set(object, "collocation",
            json_pack("{s:s, s:f, s:f, s:f, s:f, s:f, s:f}", "covariance", surface->covariance,
                      "length_m", surface->length, "signal_m", surface->signal, "noise_m",
                      surface->noise, "rigid_rms_m", surface->rigid_rms, "gap_m", surface->gap,
                      "gap_rms_m", surface->gap_rms));
        set(object, "surface", saved_surface_json(&fit->surface));
    }
}

static json_t *correlations_json(const sgb_fit *fit) {
    json_t *rows = json_array();
    const struct fit_solution solution = fit_solution(fit);
    const int count = solution.parameter_count;
    for (int i = 0; i < count; i++) {
        json_t *row = json_array();
        for (int j = 0; j < count; j++)
            append(&row, number(solution.correlations[i][j]));
        append(&rows, row);
    }
    return rows;
}

static json_t *test_json(double p, const char *key, bool outcome) {
    return isnan(p) ? json_null() : json_pack("{s:f, s:b}", "p_value", p, key, outcome);
}

static json_t *significance_json(double p) {
    return test_json(p, "significant", p < TEST_LEVEL);
}

static json_t *outliers_json(const sgb_fit *fit) {
    json_t *list = json_array();
    for (size_t i = 0; i < fit->network.count; i++)
        if (fit->verdicts[i].outlier)
            append(&list, json_string(fit->network.stations[i].id));
    return list;
}

static json_t *residuals_json(const sgb_fit *fit) {
    json_t *list = json_array();
    for (size_t i = 0; i < fit->network.count; i++) {
        const struct verdict *v = &fit->verdicts[i];
        append(&list,
               json_pack("{s:s, s:o, s:o, s:o, s:o, s:b, s:b}", "id", fit->network.stations[i].id,
                         "north", number(v->residual[0]), "east", number(v->residual[1]), "up",
                         number(v->residual[2]), "leave_one_out", neu(v->left_out), "outlier",
                         v->outlier, "used", v->used));
    }
    return list;
}

static json_t *baselines_json(const sgb_fit *fit) {
    json_t *list = json_array();
    for (size_t i = 0; i < fit->baseline_count; i++) {
        const struct fit_baseline b = fit_baseline(fit, i);
        append(&list,
               json_pack("{s:s, s:s, s:o, s:o, s:o, s:o, s:o, s:s}", "from", b.from, "to", b.to,
                         "length_m", number(b.length), "difference_m", number(b.change), "ppm",
                         number(b.ppm), "ratio", number(b.ratio), "azimuth_difference_arcsec",
                         number(b.azimuth_change), "class", accuracy_class_name(b.accuracy)));
    }
    return list;
}

static json_t *warnings_json(const sgb_fit *fit) {
    json_t *list = json_array();
    for (size_t i = 0; i < fit->warnings.count; i++)
        append(&list, english_json(&fit->warnings.list[i]));
    return list;
}

char *sgb_fit_json(const sgb_fit *fit) {
    static const char *const axes[] = {"lat lon h", "e n h", "x y z"};
    const struct misses *m = &fit->misses;
    const struct baseline_summary chords = baselines_summarise(fit);
    const struct {
        const char *key;
        json_t *value;
    } fields[] = {
        {"format", json_string(FIT_FORMAT)},
        {"format_version", json_integer(model_version(fit->model))},
        {"model", json_string(model_names[fit->model])},
        {"from", system_json(fit, 0)},
        {"to", system_json(fit, 1)},
        {"points", json_integer((json_int_t)fit->used)},
        {"horizontal", json_boolean(fit->horizontal)},
        {"at_height_zero", json_boolean(fit->at_height_zero)},
        {"weighted", json_boolean(fit->network.weighted)},
        {"parameters", parameters_json(fit, false)},
        {"sigmas", parameters_json(fit, true)},
        {"plane", terms_json(fit, fit->terms)},
        {"plane_sigmas", terms_json(fit, fit->term_sigmas)},
        {"centroid", json_pack("[fff]", fit->centroid[0], fit->centroid[1], fit->centroid[2])},
        {"correlations", correlations_json(fit)},
        {"pipeline", fit->pipeline.length ? json_string(fit->pipeline.data) : json_null()},
        {"pipeline_axes", json_string(axes[network_end(&fit->network, 0)->kind])},
        {"area", area_json(fit->areas[0])},
        {"degrees_of_freedom", json_integer((json_int_t)fit->freedom)},
        {"variance_factor", number(fit->variance_factor)},
        {"variance_test", test_json(fit->variance_p, "passed", fit->variance_p >= TEST_LEVEL)},
        {"rotation_test", significance_json(fit->rotation_p)},
        {"scale_test", significance_json(fit->scale_p)},
        {"rms_m", neu(m->rms)},
        {"mean_absolute_m", neu(m->mean_absolute)},
        {"mean_absolute_arcsec", json_pack("{s:o, s:o}", "lat", number(m->mean_absolute_arcsec[0]),
                                           "lon", number(m->mean_absolute_arcsec[1]))},
        {"leave_one_out_rms_m", neu(m->left_out_rms)},
        {"outliers", outliers_json(fit)},
        {"warnings", warnings_json(fit)},
        {"baseline_summary",
         json_pack("{s:o, s:o, s:o, s:s}", "mean_ppm", number(chords.mean_ppm),
                   "mean_azimuth_difference_arcsec", number(chords.mean_azimuth_change),
                   "worst_ratio", number(chords.worst_ratio), "class",
                   accuracy_class_name(chords.worst_class))},
        {"residuals", residuals_json(fit)},
        {"baselines", baselines_json(fit)},
    };
    json_t *object = json_object();
    for (size_t i = 0; i < COUNT(fields); i++)
        set(&object, fields[i].key, fields[i].value);
    add_model_fields(&object, fit);
    return dump(object);
}

/* ---- A ranking ---- */

static json_t *conclusion_json(const sgb_ranking *ranking) {
    struct text paragraph = {0};
    for (size_t i = 0; i < ranking->conclusion.count; i++) {
        if (i > 0)
            text_add(&paragraph, " ");
        message_word(&ranking->conclusion.list[i], ENGLISH, &paragraph);
    }
    return take_text(&paragraph);
}

static json_t *ids_json(const struct text *ids) {
    json_t *list = json_array();
    for (const char *id = text_next_item(ids, NULL); id; id = text_next_item(ids, id))
        append(&list, json_string(id));
    return list;
}

static json_t *members_json(const sgb_ranking *ranking, int group) {
    json_t *ids = json_array();
    for (size_t i = 0; i < ranking->network.count; i++)
        if (ranking->group_of[i] == group)
            append(&ids, json_string(ranking->network.stations[i].id));
    return ids;
}

static json_t *groups_json(const sgb_ranking *ranking) {
    json_t *groups = json_array();
    for (int g = 0; g < ranking->group_count; g++) {
        const struct group *group = &ranking->groups[g];
        append(&groups, json_pack("{s:s, s:o, s:I, s:f, s:s, s:o, s:o}", "id", group->id, "points",
                                  members_json(ranking, g), "count", (json_int_t)group->count,
                                  "rms_m", group->rms, "options", group->options, "other_codes",
                                  ids_json(&group->copies), "cannot_be_told_from",
                                  ids_json(&group->rivals)));
    }
    return groups;
}

char *sgb_ranking_json(const sgb_ranking *ranking) {
    static const char *const verdicts[] = {"none", "identified", "ambiguous", "mixed"};
    json_t *ranked = json_array(), *skipped = json_array();
    for (size_t i = 0; i < ranking->count; i++) {
        const struct candidate *c = &ranking->candidates[i];
        const struct ranking_candidate shown = ranking_candidate(ranking, i);
        json_t *description = english_json(&shown.description);
        const bool fits = ranking->matches && c->standing != STANDING_MISSES;
        if (i < ranking->ranked)
            append(&ranked,
                   json_pack("{s:s, s:f, s:o, s:o, s:s, s:b}", "id", shown.id, "rms_m", shown.rms,
                             "rms_up_m", number(shown.rms_up), "source", description, "options",
                             text_string(&c->options), "fits", fits));
        else
            append(&skipped, json_pack("{s:s, s:o}", "id", shown.id, "reason", description));
    }
    return dump(json_pack(
        "{s:s, s:o, s:I, s:f, s:{s:f, s:f}, s:o, s:o, s:o, s:o}", "verdict",
        verdicts[ranking->verdict], "conclusion", conclusion_json(ranking), "points",
        (json_int_t)ranking->network.count, "tolerance_m", ranking->tolerance, "rounding_m",
        "north", ranking->rounding[0], "east", ranking->rounding[1], "groups", groups_json(ranking),
        "unexplained", members_json(ranking, NO_GROUP), "candidates", ranked, "skipped", skipped));
}
