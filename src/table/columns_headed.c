/* Finding the columns by their headings. */
#include "base/encoding.h"
#include "table/columns.h"

struct header {
    const struct span *names;
    struct heading headings[MAX_COLUMNS];
    size_t count;
    enum side side;
    bool orthometric;
    int rivals[2]; /* two columns with an equal claim to one role */
};

static int claim(const struct header *header, size_t i) {
    const struct heading *h = &header->headings[i];
    if (h->meaning != MEANS_HEIGHT)
        return 1 + !h->weak;
    /* By custom h is ellipsoidal and H orthometric, which matters only when a file has both. */
    struct span name = field_content(header->names[i], NULL);
    bool wanted = header->orthometric ? h->orthometric : h->ellipsoidal;
    bool other = header->orthometric ? h->ellipsoidal : h->orthometric;
    bool paired = false;
    for (size_t j = 0; h->weak && j < header->count; j++)
        paired |= header->headings[j].meaning == MEANS_HEIGHT && header->headings[j].weak &&
                  *field_content(header->names[j], NULL).start == (*name.start ^ 0x20);
    return wanted  ? 4
           : other ? 1
                   : 2 + (paired && *name.start == (header->orthometric ? 'H' : 'h'));
}

static int find_on(struct header *header, enum meaning meaning, enum side side) {
    int best = -1, rival = -1;
    for (size_t i = 0; i < header->count; i++) {
        if (header->headings[i].meaning != meaning || header->headings[i].side != side)
            continue;
        int lead = best < 0 ? 1 : claim(header, i) - claim(header, (size_t)best);
        rival = lead > 0 ? -1 : lead == 0 ? (int)i : rival;
        best = lead > 0 ? (int)i : best;
    }
    if (rival >= 0 && meaning < MEANS_ZONE) {
        header->rivals[0] = best;
        header->rivals[1] = rival;
    }
    return best;
}

static int find(struct header *header, enum meaning meaning) {
    return find_on(header, meaning, header->side);
}

static bool find_horizontal(struct header *header, struct columns *columns) {
    static const enum meaning pairs[][2][2] = {
        [SGB_GEOGRAPHIC] = {{MEANS_LATITUDE, MEANS_LONGITUDE}, {MEANS_Y, MEANS_X}},
        [SGB_PROJECTED] = {{MEANS_EAST, MEANS_NORTH}, {MEANS_X, MEANS_Y}},
        [SGB_GEOCENTRIC] = {{MEANS_X, MEANS_Y}, {MEANS_X, MEANS_Y}}};
    for (int tier = 0; tier < 2; tier++) {
        header->rivals[0] = -1;
        for (int axis = 0; axis < 2; axis++)
            columns->at[axis] = find(header, pairs[columns->request.kind][tier][axis]);
        columns->axes_unnamed = tier == 1;
        if (columns->at[0] >= 0 && columns->at[1] >= 0)
            return true;
    }
    return false;
}

static bool find_triple(struct header *header, struct columns *columns, int role,
                        enum meaning first, enum side side) {
    bool any = false;
    for (int axis = 0; axis < 3; axis++) {
        columns->at[role + axis] = find_on(header, (enum meaning)((int)first + axis), side);
        any |= columns->at[role + axis] >= 0;
    }
    return any;
}

/* In a file of pairs, sigmas with no side belong to the target. */
static void find_sigmas(struct header *header, struct columns *columns) {
    int *at = columns->at + ROLE_SIGMA;
    for (int pass = 0; pass <= (header->side == SIDE_TARGET); pass++) {
        enum side side = pass ? SIDE_NONE : header->side;
        if (find_triple(header, columns, ROLE_SIGMA, MEANS_SIGMA_N, side))
            return;
        if (find_triple(header, columns, ROLE_SIGMA, MEANS_SIGMA_X, side)) {
            int x = at[0];
            columns->sigma_xyz = columns->request.kind == SGB_GEOCENTRIC;
            at[0] = columns->sigma_xyz ? x : at[1]; /* on a map, X is east and Y is north */
            at[1] = columns->sigma_xyz ? at[1] : x;
            return;
        }
        at[0] = at[1] = at[2] = find_on(header, MEANS_SIGMA, side);
        if (at[0] >= 0)
            return;
    }
}

static bool find_extras(struct header *header, struct columns *columns, sgb_error *error) {
    const int *velocity = columns->at + ROLE_VELOCITY;
    if (columns->request.sigma)
        find_sigmas(header, columns);
    if (columns->request.velocity) {
        columns->velocity_xyz = find_triple(header, columns, ROLE_VELOCITY, MEANS_VX, header->side);
        if ((columns->velocity_xyz ||
             find_triple(header, columns, ROLE_VELOCITY, MEANS_VN, header->side)) &&
            (velocity[0] < 0 || velocity[1] < 0 || (columns->velocity_xyz && velocity[2] < 0)))
            return FAIL(error, SGB_BAD_DATA,
                        "the velocity columns are incomplete: give vx, vy and vz, or vn and ve");
    }
    columns->at[ROLE_ZONE] = columns->request.zone.number ? find(header, MEANS_ZONE) : -1;
    columns->at[ROLE_ID] = find_on(header, MEANS_ID, SIDE_NONE);
    for (int role = ROLE_SIGMA; role < ROLE_ZONE; role++)
        if (columns->at[role] >= 0)
            columns->unit[role] = header->headings[columns->at[role]].unit;
    return true;
}

static bool refuse_column(const struct header *header, int column, int other, const char *cause,
                          sgb_error *error) {
    struct text names = {0};
    text_add(&names, other < 0 ? "the column '" : "the columns '");
    add_excerpt(&names, field_content(header->names[column], NULL));
    if (other >= 0) {
        text_add(&names, "' and '");
        add_excerpt(&names, field_content(header->names[other], NULL));
    }
    error_set(error, SGB_BAD_DATA, "%s' %s", text_string(&names), cause);
    text_free(&names);
    return false;
}

static bool check_headings(const struct header *header, struct columns *columns, sgb_error *error) {
    const struct point_request *request = &columns->request;
    if (header->rivals[0] >= 0)
        return refuse_column(
            header, header->rivals[0], header->rivals[1],
            "could both be meant: choose with --columns, like --columns lat=NAME,lon=NAME,h=NAME",
            error);
    for (int axis = 0; axis < 3 && !request->chosen; axis++) {
        const struct heading *heading =
            columns->at[axis] < 0 ? NULL : &header->headings[columns->at[axis]];
        if (heading && heading->unit != 1 && !heading->sexagesimal &&
            !(axis < 2 && heading->unit == 1e-3))
            return refuse_column(header, columns->at[axis], -1,
                                 "is not in metres or degrees: convert it first", error);
        if (heading && axis == 2 && heading->orthometric && !request->orthometric)
            return refuse_column(header, columns->at[axis], -1,
                                 "holds heights above the geoid: give --geoid GRID to convert "
                                 "them, or --no-height to leave them as they are",
                                 error);
        if (heading && heading->south && request->hemisphere == HEMISPHERE_UNSTATED)
            columns->request.hemisphere = HEMISPHERE_SW;
        if (heading && axis < 2)
            columns->sexagesimal |= heading->sexagesimal || heading->unit == 1e-3; /* GG MM SS */
    }
    return true;
}

static bool find_coordinates(struct header *header, struct columns *columns) {
    const struct point_request *request = &columns->request;
    bool found = find_horizontal(header, columns);
    if (!found && request->side == SIDE_NONE) {
        header->side = SIDE_SOURCE;
        found = find_horizontal(header, columns);
    }
    if (found && request->kind == SGB_GEOCENTRIC)
        return (columns->at[2] = find(header, MEANS_Z)) >= 0;
    /* Beside X and Y, a Z is the height; beside latitude and longitude, only if they are absent. */
    if (found && !request->no_height && (columns->at[2] = find(header, MEANS_HEIGHT)) < 0 &&
        (columns->axes_unnamed || find_on(header, MEANS_X, header->side) < 0))
        columns->at[2] = find(header, MEANS_Z);
    return found;
}

bool columns_from_header(struct columns *columns, const struct point_request *request,
                         const struct span *names, size_t count, sgb_error *error) {
    columns_reset(columns, request, error);
    struct header header;
    header.names = names;
    header.count = count;
    header.side = request->side;
    header.orthometric = request->orthometric;
    header.rivals[0] = -1;
    for (size_t i = 0; i < count; i++)
        header.headings[i] = heading_read(field_content(names[i], NULL));
    return (request->chosen ? columns_take_chosen(columns, names, count, error)
                            : find_coordinates(&header, columns)) &&
           find_extras(&header, columns, error) && check_headings(&header, columns, error);
}
