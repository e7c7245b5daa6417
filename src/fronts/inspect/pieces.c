#include "fronts/inspect/pieces.h"

#include "adapters/system/path.h"
#include "core/catalogue/datum.h"
#include "formats/gis/formats.h"
#include "formats/table/spot.h"
#include "fronts/inspect/places.h"
#include "library/route/route.h"

#include <string.h>

struct witness {
    struct trial trial;
    struct text located_crs;
    sgb_route *locator; /* of that CRS; NULL if it cannot be used */

    /* Of the rehearsal in hand. */
    bool has_met_a_source;
    struct message first_refusal; /* of a piece, as it was listed; or empty */
};

/* ---- The command ---- */

/* MapInfo would read SIRGAS2000 back as WGS 84, which a conversion finds only once it has written.
 */
static bool can_be_written(const struct suggestion *command, bool is_raster) {
    const struct file_format *format = format_for(text_string(&command->output), is_raster, NULL);
    return format && strcmp(format->driver, "MapInfo File") != 0;
}

static bool meet_dataset(void *data, const char *driver, bool is_raster) {
    struct witness *witness = data;
    struct finding *finding = witness->trial.finding;
    witness->has_met_a_source = false;
    witness->first_refusal = (struct message){0};
    finding->format = is_raster ? *PHRASE("%s raster", driver) : *PHRASE("%s", driver);
    if (can_be_written(&finding->command, is_raster))
        return true;
    suggestion_set_extension(&finding->command, is_raster ? "tif" : "gpkg");
    return false;
}

/* Layers mostly share their CRS, and to open one is slow. */
static const sgb_route *locator_of(struct witness *witness, const char *crs) {
    const struct setting *datum = suggestion_find(witness->trial.command, "datum");
    if (!datum && strcmp(crs, text_string(&witness->located_crs)) == 0)
        return witness->locator;
    sgb_route_close(witness->locator);
    witness->locator = places_open_locator(crs, datum ? text_string(&datum->tried) : NULL);
    text_clear(&witness->located_crs);
    text_add(&witness->located_crs, crs);
    return witness->locator;
}

/* The first source chooses the target, and with it a format that can hold the result. */
static bool meet_source(void *data, const char *crs, const struct message *refusal) {
    struct witness *witness = data;
    struct suggestion *command = witness->trial.command;
    (void)refusal;
    if (witness->has_met_a_source)
        return true;
    witness->has_met_a_source = true;
    const sgb_route *locator = crs ? locator_of(witness, crs) : NULL;
    const sgb_end *source = locator ? sgb_route_source(locator) : NULL;
    const bool has_angles = source && source->kind == SGB_GEOGRAPHIC;
    const bool needs_angles = path_format(text_string(&command->output))->label == LABEL_WGS84;
    const bool has_new_format =
        needs_angles && !has_angles && suggestion_set_extension(command, "gpkg");
    const bool has_new_target = suggestion_set_target(command, source);
    return !has_new_format && !has_new_target;
}

/* ---- What the pieces are ---- */

static bool looks_like(sgb_kind kind, const struct piece *piece) {
    const double east = piece->samples[0][0], north = piece->samples[1][0];
    if (piece->sample_count == 0)
        return false;
    return kind == SGB_GEOGRAPHIC ? spot_is_sound(kind, north, east)
                                  : spot_is_sound(kind, east, north);
}

static void refuse_without_crs(const struct piece *piece, struct message *refusal) {
    if (looks_like(SGB_PROJECTED, piece)) {
        error_set(refusal, SGB_BAD_DATA, "no-crs",
                  "no CRS, so the datum is unknown; the coordinates look like UTM");
        message_attach(refusal, PARTIAL_REMEDY("--from", "DATUM/ZONE", "--to", "sirgas2000/ZONE"));
    } else if (looks_like(SGB_GEOGRAPHIC, piece)) {
        error_set(refusal, SGB_BAD_DATA, "no-crs",
                  "no CRS, so the datum is unknown; the coordinates look like degrees");
        message_attach(refusal, PARTIAL_REMEDY("--from", "DATUM"));
    } else {
        error_set(refusal, SGB_BAD_DATA, "no-crs", "no CRS, so the datum is unknown");
        message_attach(refusal, PARTIAL_REMEDY("--from", "SYSTEM"));
    }
}

/* For a CRS that has no route. `locator` is NULL if it cannot be used at all. */
static void name_the_fault(const sgb_route *locator, struct message *refusal) {
    if (!locator)
        message_reword(refusal, "unusable CRS: %p", refusal);
    else if (!system_of_end(sgb_route_source(locator)))
        message_reword(refusal, "unknown datum: %p", refusal);
}

static void count_source(struct finding *finding, const sgb_route *locator) {
    const sgb_end *end = locator ? sgb_route_source(locator) : NULL;
    const struct system *system = end ? system_of_end(end) : NULL;
    finding_add_piece(finding, system ? system->name : NULL);
    if (end)
        finding_add_system(finding, end->label);
}

static void take_facts(struct finding *finding, const struct piece *piece,
                       const sgb_route *locator) {
    count_source(finding, locator);
    if (locator)
        places_take(finding, piece, locator);
    if (locator && piece->route)
        places_compare_with_gdal(finding, piece, locator);
    if (message_is(&piece->refusal, "no-crs") && looks_like(SGB_GEOGRAPHIC, piece)) {
        bounds_add_place(&finding->bounds, piece->least[1], piece->least[0]);
        bounds_add_place(&finding->bounds, piece->most[1], piece->most[0]);
    }
}

static void meet_piece(void *data, const struct piece *piece) {
    struct witness *witness = data;
    struct finding *finding = witness->trial.finding;
    const bool has_a_crs = piece->crs.length > 0;
    const sgb_route *locator = has_a_crs ? locator_of(witness, text_string(&piece->crs)) : NULL;
    if (!witness->trial.is_mended)
        take_facts(finding, piece, locator);
    if (piece->refusal.status == SGB_OK)
        return;
    struct message refusal = piece->refusal;
    if (message_is(&refusal, "no-crs"))
        refuse_without_crs(piece, &refusal);
    else if (has_a_crs)
        name_the_fault(locator, &refusal);
    finding_add_problem(finding, &refusal);
    if (witness->first_refusal.status == SGB_OK)
        witness->first_refusal = refusal;
}

/* ---- Refusals ---- */

static bool is_of_a_misplaced_point(const struct message *refusal) {
    return message_is(refusal, "outside-area") || message_is(refusal, "impossible-easting") ||
           message_is(refusal, "not-in-degrees") || message_is(refusal, "not-a-position") ||
           message_is(refusal, "axes-swapped");
}

/* The refusal of a point that lies outside its CRS's area is no second problem. */
static bool join_warning_of_area(struct messages *problems, const struct message *refusal) {
    for (size_t i = 0; i < problems->count; i++) {
        struct message *problem = &problems->list[i];
        if (!message_is(problem, "outside-crs-area"))
            continue;
        error_set(problem, refusal->status, refusal->code, "%p. %p", problem, refusal);
        return true;
    }
    return false;
}

static void take_message(void *data, const struct message *message) {
    struct witness *witness = data;
    finding_add_problem(witness->trial.finding, message);
}

static void take_refusal(void *data, struct message *refusal) {
    struct witness *witness = data;
    struct finding *finding = witness->trial.finding;
    if (message_is(refusal, "no-geometry"))
        return;
    if (finding->pieces == 0 || refusal->status == SGB_SYSTEM_ERROR)
        finding->is_unreadable = true;
    if (message_is(&witness->first_refusal, refusal->code)) {
        *refusal = witness->first_refusal;
        return;
    }
    if (!is_of_a_misplaced_point(refusal) || !join_warning_of_area(&finding->problems, refusal))
        finding_add_problem(finding, refusal);
}

void inspect_pieces(struct finding *finding, rehearser *rehearse) {
    struct witness witness = {.trial = {.finding = finding,
                                        .command = &finding->command,
                                        .rehearse = rehearse,
                                        .rehearsal = {.data = &witness,
                                                      .meet_dataset = meet_dataset,
                                                      .meet_source = meet_source,
                                                      .meet_piece = meet_piece},
                                        .take_message = take_message,
                                        .take_refusal = take_refusal}};
    trial_run(&witness.trial);
    if (finding->pieces == 0)
        finding->format = (struct message){0};
    sgb_route_close(witness.locator);
    text_free(&witness.located_crs);
}

/* It holds no points, so only its route is opened. */
void inspect_crs_file(struct finding *finding) {
    struct message refusal;
    struct messages summary = {0};
    sgb_route *locator = places_open_locator(finding->path, NULL);
    sgb_route *route = route_open(finding->path, "sirgas2000", NULL, &refusal);
    finding->format = *PHRASE("CRS");
    count_source(finding, locator);
    finding->needs_converting = false;
    if (route) {
        route_summarise(route, &summary);
    } else {
        name_the_fault(locator, &refusal);
        messages_add(&summary, &refusal);
    }
    for (size_t i = 0; i < summary.count; i++)
        finding_add_problem(finding, &summary.list[i]);
    messages_free(&summary);
    sgb_route_close(route);
    sgb_route_close(locator);
}
