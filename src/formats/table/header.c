#include "formats/table/header.h"

#include "formats/table/chosen.h"
#include "formats/table/remedies.h"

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
    if (heading->ellipsoidal)
        return request->levelled ? 2 : 4;
    return heading->meaning == MEANS_Z ? 2 : 3;
}

/* Strongest is a heading that names the system given, then one that names none, and last one that
 * names another. */
static int claim_by_label(struct span name, const struct point_request *request) {
    const struct system *named = request->system ? label_read(field_content(name)).system : NULL;
    if (!named)
        return 1;
    return label_suits(named, request->system) ? 2 : 0;
}

/* Gives each meaning to the column with the strongest claim to it. */
struct contest {
    const struct header *header;
    const struct columns *columns;
    enum side side;
    int tie[2]; /* two columns with an equal claim to one meaning; or -1 */
};

static struct contest start_contest(const struct header *header, const struct columns *columns,
                                    enum side side) {
    return (struct contest){.header = header, .columns = columns, .side = side, .tie = {-1, -1}};
}

static bool has_x(const struct header *header) {
    for (size_t i = 0; i < header->count; i++)
        if (header->headings[i].meaning == MEANS_X)
            return true;
    return false;
}

static int claim(const struct contest *contest, size_t column, enum meaning meaning) {
    const struct heading *heading = &contest->header->headings[column];
    const struct columns *columns = contest->columns;
    const bool is_angle = heading->meaning == MEANS_LATITUDE || heading->meaning == MEANS_LONGITUDE;
    if (heading->side != contest->side)
        return 0;
    /* Beside X and Y, a Z is the height; beside latitude and longitude, only if those are absent.
     */
    if (meaning == MEANS_HEIGHT &&
        (heading->meaning == MEANS_HEIGHT ||
         (heading->meaning == MEANS_Z && (columns->axes_unnamed || !has_x(contest->header)))))
        return claim_as_height(heading, &columns->request);
    if (heading->meaning != meaning) {
        /* The heading "E/Long" may be an easting, and "N/Lat" a northing. */
        const bool serves_a_plane_too =
            is_angle && heading->on_a_plane == meaning &&
            (meaning == MEANS_EAST) == (heading->meaning == MEANS_LONGITUDE);
        return serves_a_plane_too ? 1 : 0;
    }
    const int by_wording = heading->weak ? 2 : 3;
    if (meaning >= MEANS_HEIGHT)
        return by_wording;
    return by_wording + 2 * claim_by_label(contest->header->names[column], &columns->request);
}

static int find(struct contest *contest, enum meaning meaning) {
    int best = -1, rival = -1, strongest = 0;
    for (size_t i = 0; i < contest->header->count; i++) {
        const int strength = claim(contest, i, meaning);
        if (strength > strongest) {
            strongest = strength;
            best = (int)i;
            rival = -1;
        } else if (strength && strength == strongest) {
            rival = (int)i;
        }
    }
    const bool both_pass_through = rival >= 0 && meaning == MEANS_HEIGHT && strongest == 1 &&
                                   !contest->columns->request.ellipsoidal;
    if (rival >= 0 && meaning < MEANS_ZONE && !both_pass_through) {
        contest->tie[0] = best;
        contest->tie[1] = rival;
    }
    return best;
}

/* ---- Choosing ---- */

static bool find_horizontal(struct contest *contest, struct columns *columns) {
    static const enum meaning pairs[][2][2] = {
        [SGB_GEOGRAPHIC] = {{MEANS_LATITUDE, MEANS_LONGITUDE}, {MEANS_Y, MEANS_X}},
        [SGB_PROJECTED] = {{MEANS_EAST, MEANS_NORTH}, {MEANS_X, MEANS_Y}},
        [SGB_GEOCENTRIC] = {{MEANS_X, MEANS_Y}, {MEANS_X, MEANS_Y}}};
    for (int tier = 0; tier < 2; tier++) {
        contest->tie[0] = -1;
        for (int axis = 0; axis < 2; axis++)
            columns->at[axis] = find(contest, pairs[columns->request.kind][tier][axis]);
        columns->axes_unnamed = tier == 1;
        if (columns->at[0] >= 0 && columns->at[1] >= 0)
            return true;
    }
    return false;
}

/* A file of pairs may be converted too, by its source columns. */
static bool find_coordinates(struct contest *contest, struct columns *columns) {
    const bool geocentric = columns->request.kind == SGB_GEOCENTRIC;
    bool found = find_horizontal(contest, columns);
    if (!found && contest->side == SIDE_NONE) {
        contest->side = SIDE_SOURCE;
        found = find_horizontal(contest, columns);
    }
    if (found && (geocentric || !columns->request.no_height))
        columns->at[2] = find(contest, geocentric ? MEANS_Z : MEANS_HEIGHT);
    return found && (!geocentric || columns->at[2] >= 0);
}

bool header_choose(const struct header *header, struct columns *columns) {
    struct contest contest = start_contest(header, columns, columns->request.side);
    return columns->request.chosen ? chosen_find(columns, header->names, header->count)
                                   : find_coordinates(&contest, columns);
}

/* ---- The columns that go with the coordinates ---- */

static bool find_triple(struct contest *contest, int *at, enum meaning first) {
    for (int axis = 0; axis < 3; axis++)
        at[axis] = find(contest, (enum meaning)((int)first + axis));
    return at[0] >= 0 || at[1] >= 0 || at[2] >= 0;
}

static bool find_sigmas(struct contest *contest, struct columns *columns) {
    int *at = columns->at + ROLE_SIGMA;
    if (find_triple(contest, at, MEANS_SIGMA_N))
        return true;
    if (find_triple(contest, at, MEANS_SIGMA_X)) {
        columns->sigma_xyz = columns->request.kind == SGB_GEOCENTRIC;
        if (!columns->sigma_xyz) { /* on a map, X is east and Y is north */
            const int x = at[0];
            at[0] = at[1];
            at[1] = x;
        }
        return true;
    }
    at[0] = at[1] = at[2] = find(contest, MEANS_SIGMA);
    return at[0] >= 0;
}

static bool find_velocities(struct contest *contest, struct columns *columns,
                            struct message *error) {
    int *at = columns->at + ROLE_VELOCITY;
    columns->velocity_xyz = find_triple(contest, at, MEANS_VX);
    const bool any = columns->velocity_xyz || find_triple(contest, at, MEANS_VN);
    const bool are_complete = at[0] >= 0 && at[1] >= 0 && (!columns->velocity_xyz || at[2] >= 0);
    if (any && !are_complete)
        return FAIL(error, SGB_BAD_DATA, "velocities-incomplete",
                    "the velocity columns are incomplete: give vx, vy and vz, or vn and ve");
    return true;
}

static bool find_companions(struct contest *contest, struct columns *columns,
                            struct message *error) {
    const struct point_request *request = &columns->request;
    int *at = columns->at;
    at[ROLE_DATUM] = find(contest, MEANS_DATUM);
    at[ROLE_ZONE] = find(contest, MEANS_ZONE);
    columns->zone_is_meridian = at[ROLE_ZONE] < 0;
    if (columns->zone_is_meridian)
        at[ROLE_ZONE] = find(contest, MEANS_MERIDIAN);
    if (request->utm)
        at[ROLE_HEMISPHERE] = find(contest, MEANS_HEMISPHERE);
    if (request->velocity && !find_velocities(contest, columns, error))
        return false;
    /* In a file of pairs, sigmas with no side belong to the target. */
    const bool has_sigmas = request->sigma && find_sigmas(contest, columns);
    contest->side = SIDE_NONE;
    if (request->sigma && !has_sigmas && request->side == SIDE_TARGET)
        find_sigmas(contest, columns);
    at[ROLE_ID] = find(contest, MEANS_ID);
    for (int role = ROLE_SIGMA; role < ROLE_HEMISPHERE; role++)
        columns->unit[role] = at[role] < 0 ? 1 : contest->header->headings[at[role]].unit;
    return true;
}

/* ---- Checking ---- */

const struct message *header_excerpt(const struct header *header, int column,
                                     struct message *phrase) {
    cell_excerpt(field_content(header->names[column]), phrase);
    message_attach(phrase, AT_COLUMN(column + 1));
    return phrase;
}

/* Starts the refusal, to which the caller adds what to do. */
static void describe_tie(const struct contest *contest, struct message *error) {
    error_set(error, SGB_BAD_DATA, "columns-ambiguous",
              "the columns '%p' and '%p' could both be meant: ",
              HEADING(contest->header, contest->tie[0]), HEADING(contest->header, contest->tie[1]));
}

static bool refuse_tied_coordinates(const struct contest *contest, struct message *error) {
    char list[CHOSEN_LIST_ROOM];
    describe_tie(contest, error);
    if (contest->columns->request.side == SIDE_NONE)
        message_add(
            error, "choose with %p%p", OPTION("--columns"),
            COMMAND_ONLY(PHRASE(", like %p",
                                PARTIAL_REMEDY("--columns", chosen_list(contest->columns, list)))));
    else
        message_add(error, "choose with %p", PARTIAL_REMEDY("--columns", "LIST"));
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
    if (heading->unit == 1 || says_minutes)
        return true;
    const struct message *name = HEADING(header, columns->at[axis]);
    if (axis == 2 && columns->request.kind != SGB_GEOCENTRIC)
        return FAIL(
            error, SGB_BAD_DATA, "height-not-in-metres",
            "the column '%p' is not in metres: convert it first, or give %p to leave it as it is",
            name, REMEDY("--no-height"));
    return FAIL(error, SGB_BAD_DATA, "unit-not-metres",
                "the column '%p' is not in metres or degrees: convert it first", name);
}

static bool refuse_other_datum(const struct message *heading, const struct system *named,
                               const struct point_request *request, struct message *error) {
    const sgb_end *given = request->system;
    error_set(error, SGB_BAD_DATA, "datum-disagrees",
              "the column '%p' says %p, but the system given is %p. Name the system%p", heading,
              WORDS(named->title), WORDS(given->title), COMMAND_ONLY(PHRASE(" %s", named->name)));
    attach_datum(error, request, named);
    message_add(error, ", or give %p if the heading is wrong",
                PARTIAL_REMEDY(datum_option(request), given->catalogued ? given->name : "NAME"));
    return false;
}

static bool refuse_other_zone(const struct message *heading, struct stated_zone stated,
                              const struct point_request *request, struct message *error) {
    const struct zone zone = zone_with_side(stated, request->zone.south);
    error_set(error, SGB_BAD_DATA, "zone-disagrees",
              "the column '%p' says another zone than that of the system given. Name the system%p",
              heading, COMMAND_ONLY(PHRASE(" with /utm%d%c", zone.number, zone.south ? 's' : 'n')));
    attach_zone(error, request, zone);
    return false;
}

static bool check_label(const struct header *header, struct columns *columns, int axis,
                        struct message *error) {
    const struct point_request *request = &columns->request;
    const int column = columns->at[axis];
    const struct label label = label_read(field_content(header->names[column]));
    if (label.system)
        columns->label.system = label.system;
    if (label.zone.zone.number)
        columns->label.zone = label.zone;
    if (label.system && request->system && !label_suits(label.system, request->system))
        return refuse_other_datum(HEADING(header, column), label.system, request, error);
    if (label.zone.zone.number && request->zone.number && !zone_agrees(label.zone, request->zone))
        return refuse_other_zone(HEADING(header, column), label.zone, request, error);
    return true;
}

/* Chooses the coordinates once more, this time to see whether two columns tie. */
static bool check_coordinates_are_clear(const struct header *header,
                                        const struct point_request *request,
                                        struct message *error) {
    struct columns columns;
    columns_reset(&columns, request);
    struct contest contest = start_contest(header, &columns, request->side);
    if (request->chosen || !find_coordinates(&contest, &columns))
        return true;
    return contest.tie[0] < 0 || refuse_tied_coordinates(&contest, error);
}

bool header_check(const struct header *header, struct columns *columns, struct message *error) {
    if (!check_coordinates_are_clear(header, &columns->request, error))
        return false;
    const enum side side =
        columns->request.side ? columns->request.side : header->headings[columns->at[0]].side;
    struct contest contest = start_contest(header, columns, side);
    if (!find_companions(&contest, columns, error))
        return false;
    if (contest.tie[0] >= 0) {
        describe_tie(&contest, error);
        message_add(error, "take one away, or rename it");
        return false;
    }
    settle_height(header, columns);
    for (int axis = 0; axis < 3; axis++) {
        if (columns->at[axis] < 0)
            continue;
        if (!check_unit(header, columns, axis, error))
            return false;
        if (axis < 2 && !check_label(header, columns, axis, error))
            return false;
    }
    return true;
}
