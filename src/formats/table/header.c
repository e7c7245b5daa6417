#include "formats/table/header.h"

#include "core/base/encoding.h"
#include "formats/table/chosen.h"

void header_read(struct header *header, struct span text, struct dialect dialect,
                 struct record *record) {
    while (dialect.delimiter == ' ' && text.start < text.end &&
           (*text.start == '#' || *text.start == '/'))
        text.start++;
    record_read(text, dialect, header->names, MAX_COLUMNS, record);
    header->count = record->count < MAX_COLUMNS ? record->count : MAX_COLUMNS;
    header->count = header->count < 2 ? 0 : header->count; /* one cell heads no point */
    headings_read(header->names, header->count, header->headings);
}

/* ---- Claims: how strongly a column is the one for a meaning. 0 is not at all. ---- */

static int claim_as_height(const struct heading *heading, const struct point_request *request) {
    if (heading->levelled)
        return request->levelled ? 4 : 1;
    return heading->ellipsoidal && !request->levelled            ? 4
           : heading->ellipsoidal || heading->meaning == MEANS_Z ? 2
                                                                 : 3;
}

/* A column that names the system given outdoes one that names none, and that one that names
 * another. */
static int claim_by_label(struct span name, const struct point_request *request) {
    const struct system *named = request->system ? label_read(field_content(name)).system : NULL;
    return !named ? 1 : label_suits(named, request->system) ? 2 : 0;
}

struct search {
    const struct header *header;
    const struct columns *columns;
    enum side side;
    int tie[2]; /* two columns with an equal claim to one meaning; or -1 */
};

static bool has_x(const struct header *header) {
    for (size_t i = 0; i < header->count; i++)
        if (header->headings[i].meaning == MEANS_X)
            return true;
    return false;
}

static int claim(const struct search *search, size_t column, enum meaning meaning) {
    const struct heading *heading = &search->header->headings[column];
    const struct columns *columns = search->columns;
    const bool is_angle = heading->meaning == MEANS_LATITUDE || heading->meaning == MEANS_LONGITUDE;
    if (heading->side != search->side)
        return 0;
    /* Beside X and Y, a Z is the height; beside latitude and longitude, only if those are absent.
     */
    if (meaning == MEANS_HEIGHT &&
        (heading->meaning == MEANS_HEIGHT ||
         (heading->meaning == MEANS_Z && (columns->axes_unnamed || !has_x(search->header)))))
        return claim_as_height(heading, &columns->request);
    if (heading->meaning != meaning)
        return is_angle && heading->on_a_plane == meaning &&
               (meaning == MEANS_EAST) == (heading->meaning == MEANS_LONGITUDE);
    return 2 + !heading->weak +
           (meaning < MEANS_HEIGHT
                ? 2 * claim_by_label(search->header->names[column], &columns->request)
                : 0);
}

static int find(struct search *search, enum meaning meaning) {
    int best = -1, rival = -1, strongest = 0;
    for (size_t i = 0; i < search->header->count; i++) {
        const int strength = claim(search, i, meaning);
        if (strength > strongest) {
            strongest = strength;
            best = (int)i;
            rival = -1;
        } else if (strength && strength == strongest) {
            rival = (int)i;
        }
    }
    const bool both_pass_through = rival >= 0 && meaning == MEANS_HEIGHT && strongest == 1 &&
                                   !search->columns->request.ellipsoidal;
    if (rival >= 0 && meaning < MEANS_ZONE && !both_pass_through) {
        search->tie[0] = best;
        search->tie[1] = rival;
    }
    return best;
}

/* ---- Choosing ---- */

static bool find_horizontal(struct search *search, struct columns *columns) {
    static const enum meaning pairs[][2][2] = {
        [SGB_GEOGRAPHIC] = {{MEANS_LATITUDE, MEANS_LONGITUDE}, {MEANS_Y, MEANS_X}},
        [SGB_PROJECTED] = {{MEANS_EAST, MEANS_NORTH}, {MEANS_X, MEANS_Y}},
        [SGB_GEOCENTRIC] = {{MEANS_X, MEANS_Y}, {MEANS_X, MEANS_Y}}};
    for (int tier = 0; tier < 2; tier++) {
        search->tie[0] = -1;
        for (int axis = 0; axis < 2; axis++)
            columns->at[axis] = find(search, pairs[columns->request.kind][tier][axis]);
        columns->axes_unnamed = tier == 1;
        if (columns->at[0] >= 0 && columns->at[1] >= 0)
            return true;
    }
    return false;
}

/* A file of pairs may be converted too, by its source columns. */
static bool find_coordinates(struct search *search, struct columns *columns) {
    const bool geocentric = columns->request.kind == SGB_GEOCENTRIC;
    bool found = find_horizontal(search, columns);
    if (!found && search->side == SIDE_NONE) {
        search->side = SIDE_SOURCE;
        found = find_horizontal(search, columns);
    }
    if (found && (geocentric || !columns->request.no_height))
        columns->at[2] = find(search, geocentric ? MEANS_Z : MEANS_HEIGHT);
    return found && (!geocentric || columns->at[2] >= 0);
}

bool header_choose(const struct header *header, struct columns *columns) {
    struct search search = {header, columns, columns->request.side, {-1, -1}};
    return columns->request.chosen ? chosen_find(columns, header->names, header->count)
                                   : find_coordinates(&search, columns);
}

/* ---- The columns that go with the coordinates ---- */

static bool find_triple(struct search *search, int *at, enum meaning first) {
    for (int axis = 0; axis < 3; axis++)
        at[axis] = find(search, (enum meaning)((int)first + axis));
    return at[0] >= 0 || at[1] >= 0 || at[2] >= 0;
}

static bool find_sigmas(struct search *search, struct columns *columns) {
    int *at = columns->at + ROLE_SIGMA;
    if (find_triple(search, at, MEANS_SIGMA_N))
        return true;
    if (find_triple(search, at, MEANS_SIGMA_X)) {
        const int x = at[0];
        columns->sigma_xyz = columns->request.kind == SGB_GEOCENTRIC;
        at[0] = columns->sigma_xyz ? x : at[1]; /* on a map, X is east and Y is north */
        at[1] = columns->sigma_xyz ? at[1] : x;
        return true;
    }
    at[0] = at[1] = at[2] = find(search, MEANS_SIGMA);
    return at[0] >= 0;
}

static bool find_velocities(struct search *search, struct columns *columns, struct message *error) {
    int *at = columns->at + ROLE_VELOCITY;
    columns->velocity_xyz = find_triple(search, at, MEANS_VX);
    const bool any = columns->velocity_xyz || find_triple(search, at, MEANS_VN);
    return !any || (at[0] >= 0 && at[1] >= 0 && (!columns->velocity_xyz || at[2] >= 0)) ||
           FAIL(error, SGB_BAD_DATA, "?",
                "the velocity columns are incomplete: give vx, vy and vz, or vn and ve");
}

static bool find_companions(struct search *search, struct columns *columns, struct message *error) {
    const struct point_request *request = &columns->request;
    int *at = columns->at;
    at[ROLE_DATUM] = find(search, MEANS_DATUM);
    at[ROLE_ZONE] = find(search, MEANS_ZONE);
    columns->zone_is_meridian = at[ROLE_ZONE] < 0;
    at[ROLE_ZONE] = at[ROLE_ZONE] < 0 ? find(search, MEANS_MERIDIAN) : at[ROLE_ZONE];
    if (request->utm)
        at[ROLE_HEMISPHERE] = find(search, MEANS_HEMISPHERE);
    if (request->velocity && !find_velocities(search, columns, error))
        return false;
    /* In a file of pairs, sigmas with no side belong to the target. */
    const bool has_sigmas = request->sigma && find_sigmas(search, columns);
    search->side = SIDE_NONE;
    if (request->sigma && !has_sigmas && request->side == SIDE_TARGET)
        find_sigmas(search, columns);
    at[ROLE_ID] = find(search, MEANS_ID);
    for (int role = ROLE_SIGMA; role < ROLE_HEMISPHERE; role++)
        columns->unit[role] = at[role] < 0 ? 1 : search->header->headings[at[role]].unit;
    return true;
}

/* ---- Checking ---- */

static bool refuse_columns(const struct header *header, int column, int other, const char *cause,
                           struct message *error) {
    struct text names = {0};
    text_add(&names, other < 0 ? "the column '" : "the columns '");
    add_excerpt(&names, field_content(header->names[column]));
    if (other >= 0) {
        text_add(&names, "' and '");
        add_excerpt(&names, field_content(header->names[other]));
    }
    error_set(error, SGB_BAD_DATA, "?", "%s' %s", text_string(&names), cause);
    text_free(&names);
    return false;
}

bool header_refuse(const struct header *header, int column, const char *cause,
                   struct message *error) {
    return refuse_columns(header, column, -1, cause, error);
}

static bool refuse_tie(const struct search *search, struct message *error) {
    const struct columns *columns = search->columns;
    const bool is_one_point = columns->request.side == SIDE_NONE;
    struct text cause = {0};
    text_printf(&cause, "could both be meant: choose with --columns%s",
                is_one_point ? ", like " : "");
    if (is_one_point)
        chosen_add_option(columns, &cause);
    refuse_columns(search->header, search->tie[0], search->tie[1], text_string(&cause), error);
    text_free(&cause);
    return false;
}

/* A levelled height is no ellipsoidal one, so it is not shifted. */
static void settle_height(const struct header *header, struct columns *columns) {
    const struct point_request *request = &columns->request;
    if (columns->at[2] < 0 || request->kind == SGB_GEOCENTRIC || request->ellipsoidal ||
        request->levelled)
        return;
    const struct heading *heading = &header->headings[columns->at[2]];
    columns->height_is_unclear = !heading->levelled && !heading->ellipsoidal;
    if (heading->levelled) {
        columns->level = columns->at[2];
        columns->at[2] = -1;
    }
}

static bool check_unit(const struct header *header, struct columns *columns, int axis,
                       struct message *error) {
    const struct heading *heading = &header->headings[columns->at[axis]];
    const bool says_minutes = columns_have_angle(columns, axis) &&
                              (heading->sexagesimal || heading->unit == 1e-3); /* GG MM SS */
    columns->sexagesimal |= says_minutes;
    if (heading->south && columns->request.hemisphere == HEMISPHERE_UNSTATED)
        columns->request.hemisphere = HEMISPHERE_SW;
    return heading->unit == 1 || says_minutes ||
           header_refuse(
               header, columns->at[axis],
               axis == 2 && columns->request.kind != SGB_GEOCENTRIC
                   ? "is not in metres: convert it first, or give --no-height to leave it as it is"
                   : "is not in metres or degrees: convert it first",
               error);
}

static bool check_label(const struct header *header, struct columns *columns, int axis,
                        struct message *error) {
    const struct point_request *request = &columns->request;
    const struct label label = label_read(field_content(header->names[columns->at[axis]]));
    const struct zone zone = label.zone.zone;
    struct text cause = {0};
    if (label.system && request->system && !label_suits(label.system, request->system))
        text_printf(&cause,
                    "says %s, but the system given is %s. Name the system %s, or give %s %s if the "
                    "heading is wrong",
                    label.system->title, request->system->title, label.system->name,
                    request->side == SIDE_TARGET ? "--to-datum" : "--datum",
                    request->system->catalogued ? request->system->name : "NAME");
    else if (zone.number && request->zone.number && !zone_agrees(label.zone, request->zone))
        text_printf(
            &cause,
            "says another zone than that of the system given. Name the system with /utm%d%c",
            zone.number, (label.zone.has_side ? zone.south : request->zone.south) ? 's' : 'n');
    columns->label.system = label.system ? label.system : columns->label.system;
    columns->label.zone = zone.number ? label.zone : columns->label.zone;
    const bool ok =
        cause.length == 0 || header_refuse(header, columns->at[axis], text_string(&cause), error);
    text_free(&cause);
    return ok;
}

bool header_check(const struct header *header, struct columns *columns, struct message *error) {
    struct columns again;
    struct search search = {header, &again, columns->request.side, {-1, -1}};
    columns_reset(&again, &columns->request);
    if (!columns->request.chosen && find_coordinates(&search, &again) && search.tie[0] >= 0)
        return refuse_tie(&search, error);
    search = (struct search){header,
                             columns,
                             columns->request.side ? columns->request.side
                                                   : header->headings[columns->at[0]].side,
                             {-1, -1}};
    if (!find_companions(&search, columns, error))
        return false;
    if (search.tie[0] >= 0)
        return refuse_columns(header, search.tie[0], search.tie[1],
                              "could both be meant: take one away, or rename it", error);
    settle_height(header, columns);
    for (int axis = 0; axis < 3; axis++)
        if (columns->at[axis] >= 0 && !(check_unit(header, columns, axis, error) &&
                                        (axis == 2 || check_label(header, columns, axis, error))))
            return false;
    return true;
}
