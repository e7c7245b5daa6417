#include "formats/convert/routes.h"

#include "adapters/proj/codes.h"
#include "core/base/memory.h"
#include "core/base/name.h"
#include "formats/convert/claim.h"
#include "formats/table/remedies.h"
#include "library/route/route.h"
#include "library/route/within.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BY_ROW "by-row"

/* ---- Opening ---- */

static bool end_is_topocentric(const sgb_end *end) {
    return end->needs_height && end->kind == SGB_PROJECTED;
}

static bool route_is_topocentric(const sgb_route *route) {
    return end_is_topocentric(sgb_route_source(route)) ||
           end_is_topocentric(sgb_route_target(route));
}

bool name_take_utm_suffix(const char *name, struct text *base) {
    const char *slash = strrchr(name, '/');
    const bool has_suffix = slash && strcasecmp(slash, "/utm") == 0;
    text_add_bytes(base, name, has_suffix ? (size_t)(slash - name) : strlen(name));
    return has_suffix;
}

static bool take_utm_suffix(const struct routes_request *request, const char *name,
                            struct text *base) {
    if (request->can_follow_rows)
        return name_take_utm_suffix(name, base);
    text_add(base, name);
    return false;
}

static const char *option_named(const struct routes *routes, const char *name) {
    for (const char *const *word = routes->request.options; *word; word++)
        if (option_value(*word, name))
            return option_value(*word, name);
    return NULL;
}

/* The rows' datums are not known yet, so the target stands at both ends. */
static bool open_by_row(struct routes *routes, struct message *error) {
    const char *to_datum = option_named(routes, "to-datum"), *to = text_string(&routes->main.to);
    if (routes->datum_given)
        return FAIL(error, SGB_BAD_ARGUMENT, "options-conflict",
                    "%p by-row takes each row's own datum, so it excludes %p", OPTION("--from"),
                    OPTION("--datum"));
    text_printf(&routes->main.from, "sirgas2000%s",
                routes->zone_by_row ? "/utm23s" : text_string(&routes->from) + strlen(BY_ROW));
    sgb_route *form = route_open(text_string(&routes->main.from), "sirgas2000", NULL, error);
    if (!form)
        return false;
    routes->source_kind = sgb_route_source_kind(form);
    routes->source_zone = zone_of_end(sgb_route_source(form));
    sgb_route_close(form);
    routes->main.route = route_within_target(to, to, to_datum, NULL, error);
    return routes->main.route != NULL;
}

static bool open_named(struct routes *routes, struct message *error) {
    struct way *main = &routes->main;
    text_printf(&main->from, "%s%s", text_string(&routes->from),
                routes->zone_by_row ? "/utm23s" : "");
    const struct routes_request *request = &routes->request;
    main->route =
        request->to
            ? route_open(text_string(&main->from), text_string(&main->to), request->options, error)
            : route_within(request->from, request->from, request->datum, request->options, error);
    if (!main->route)
        return false;
    routes->source_kind = sgb_route_source_kind(main->route);
    routes->source_zone = zone_of_end(sgb_route_source(main->route));
    return true;
}

bool routes_open(struct routes *routes, const struct routes_request *request,
                 struct message *error) {
    *routes = (struct routes){.request = *request, .lock = PTHREAD_MUTEX_INITIALIZER};
    routes->zone_by_row = take_utm_suffix(request, request->from, &routes->from);
    routes->to_own_zone = request->to && take_utm_suffix(request, request->to, &routes->to);
    routes->datum_by_row = request->can_follow_rows &&
                           strcspn(request->from, "/") == strlen(BY_ROW) &&
                           strncmp(request->from, BY_ROW, strlen(BY_ROW)) == 0;
    routes->datum_given = request->datum || option_named(routes, "datum");
    routes->main.owner = &routes->main;
    error_set(&routes->past_the_limit.refusal, SGB_BAD_DATA, "too-many-systems",
              "would need more than the limit of %d systems and zones", MAX_WAYS);
    text_printf(&routes->main.to, "%s%s", text_string(&routes->to),
                routes->to_own_zone ? "/geo" : "");
    if (routes->from.failed || routes->to.failed || routes->main.to.failed)
        return FAIL_MEMORY(error);
    const bool is_open =
        routes->datum_by_row ? open_by_row(routes, error) : open_named(routes, error);
    if (!is_open)
        return false;
    routes->main.is_topocentric = route_is_topocentric(routes->main.route);
    if (routes->zone_by_row)
        routes->source_zone = (struct zone){0};
    routes->target_kind =
        routes->to_own_zone ? SGB_PROJECTED : sgb_route_target_kind(routes->main.route);
    return true;
}

static void close_way(struct way *way) {
    if (way->owner == way)
        sgb_route_close(way->route);
    text_free(&way->from);
    text_free(&way->to);
    text_free(&way->code);
}

void routes_close(struct routes *routes) {
    for (size_t i = 0; i < routes->way_count; i++) {
        close_way(routes->ways[i]);
        free(routes->ways[i]);
    }
    close_way(&routes->main);
    text_free(&routes->from);
    text_free(&routes->to);
    memset(routes, 0, sizeof *routes);
}

/* The source's name without its form. NULL for a CRS or a file. */
static const char *plain_source_name(const struct routes *routes) {
    char name[NAME_MAX_FOLDED];
    const char *from = text_string(&routes->from);
    if (routes->datum_by_row)
        return BY_ROW;
    snprintf(name, sizeof name, "%.*s", (int)strcspn(from, "/"), from);
    for (size_t i = 0; i < catalogue_system_count; i++)
        if (strcasecmp(name, catalogue_systems[i].name) == 0)
            return catalogue_systems[i].name;
    return NULL;
}

void routes_describe_source(const struct routes *routes, struct point_request *request) {
    request->kind = routes->source_kind;
    request->zone = routes->source_zone;
    request->system_name = plain_source_name(routes);
    request->utm = routes->zone_by_row || routes->source_zone.number;
    request->system =
        routes->datum_by_row || routes->datum_given ? NULL : sgb_route_source(routes->main.route);
}

bool routes_check_columns(const struct routes *routes, const struct columns *point,
                          struct message *error) {
    const bool has_datums = point->at[ROLE_DATUM] >= 0;
    const bool has_zones = has_datums || point->at[ROLE_ZONE] >= 0 || point->label.zone.zone.number;
    if (routes->datum_by_row && !has_datums) {
        error_set(error, SGB_BAD_DATA, "no-datum-column",
                  "%p by-row needs a column headed datum or EPSG: name the system instead%p",
                  OPTION("--from"), COMMAND_ONLY(PHRASE(", like %s", "sad69")));
        message_attach(error, PARTIAL_REMEDY("--from", "SYSTEM"));
        return false;
    }
    if (routes->zone_by_row && !has_zones) {
        error_set(
            error, SGB_BAD_DATA, "no-zone-column",
            "a zone for each row%p needs a column headed fuso, zone or MC: name the zone instead%p",
            COMMAND_ONLY(PHRASE(" (/utm alone)")),
            COMMAND_ONLY(PHRASE(", like %s", "sad69/utm23s")));
        attach_unknown_zone(error, &point->request);
        return false;
    }
    if (point->at[ROLE_Z] < 0 && routes->main.is_topocentric)
        return FAIL(error, SGB_BAD_DATA, "no-height-column",
                    "a topocentric CRS needs a column of ellipsoidal heights, or of its own "
                    "\"up\", as its east and north depend on that");
    return true;
}

/* ---- The way of a row ---- */

void way_key_of_row(struct way_key *key, const struct columns *point, struct cells cells,
                    const struct row *row) {
    const struct span cell = cell_at(cells, point->at[ROLE_DATUM]);
    memset(key, 0, sizeof *key);
    if (span_length(cell))
        memcpy(key->datum, cell.start,
               span_length(cell) < MAX_DATUM_CELL ? span_length(cell) : MAX_DATUM_CELL - 1);
    key->zone = row->zone.number ? signed_zone(row->zone) : 0;
}

static void add_form(struct text *name, sgb_kind kind, int zone) {
    if (kind == SGB_PROJECTED)
        text_printf(name, "/utm%d%c", abs(zone), zone < 0 ? 's' : 'n');
    else
        text_add(name, kind == SGB_GEOGRAPHIC ? "/geo" : "/xyz");
}

static bool refuse(struct way *way, enum row_remedy remedy, const char *code, const char *words) {
    way->remedy = remedy;
    return FAIL(&way->refusal, SGB_BAD_DATA, code, "%p", WORDS(words));
}

static bool refuse_other_datum(const struct routes *routes, struct way *way) {
    const sgb_end *source = sgb_route_source(routes->main.route);
    error_set(&way->refusal, SGB_BAD_DATA, "datum-disagrees", "is not %p, the system given",
              WORDS(source->title));
    if (!routes->request.can_follow_rows)
        return false;
    struct text by_row = {0};
    text_add(&by_row, BY_ROW);
    if (routes->zone_by_row)
        text_add(&by_row, "/utm");
    else if (routes->source_zone.number || routes->source_kind == SGB_GEOCENTRIC)
        add_form(&by_row, routes->source_kind, signed_zone(routes->source_zone));
    message_add(&way->refusal, ". To take each row's own datum, give %p",
                REMEDY("--from", text_string(&by_row)));
    text_free(&by_row);
    way->remedy = REMEDY_IN_CAUSE;
    return false;
}

static bool check_datum(const struct routes *routes, const struct claim *claim, struct way *way) {
    const char *cell = way->key.datum;
    if (cell_says_nothing((struct span){cell, cell + strlen(cell)}))
        return !routes->datum_by_row ||
               refuse(way, REMEDY_NONE, CODED("row-without-datum", "gives no datum"));
    if (routes->datum_given) {
        way->is_overruled =
            claim->name.length && !claim_suits(claim, sgb_route_source(routes->main.route));
        return true;
    }
    if (claim->name.length == 0) {
        way->remedy = routes->datum_by_row ? REMEDY_NONE : REMEDY_DATUM;
        return FAIL(&way->refusal, SGB_BAD_DATA, "row-datum-unknown",
                    "is no datum%p, and no EPSG code", COMMAND_ONLY(PHRASE(" of `sgb list`")));
    }
    if (routes->datum_by_row || claim_suits(claim, sgb_route_source(routes->main.route)))
        return true;
    return refuse_other_datum(routes, way);
}

/* The zone comes from the name, the row's own cells or its EPSG code, and they must agree. */
static bool name_source(const struct routes *routes, const struct claim *claim, struct way *way) {
    const struct zone of_row = {abs(way->key.zone), way->key.zone < 0};
    const bool is_utm = routes->zone_by_row || routes->source_zone.number;
    text_add(&way->from, text_string(routes->datum_by_row ? &claim->name : &routes->from));
    if (way->key.use == WAY_COPY) {
        add_form(&way->from, way->key.kind, way->key.zone);
        return true;
    }
    if (is_utm && claim->zone.zone.number && of_row.number && !zone_agrees(claim->zone, of_row))
        return refuse(way, routes->zone_by_row ? REMEDY_NONE : REMEDY_ZONE_BY_ROW,
                      CODED("zone-disagrees", "is in another zone than that given for the row"));
    if (is_utm && claim->is_projected && !claim->zone.zone.number && of_row.number)
        return refuse(way, REMEDY_NONE,
                      CODED("projection-disagrees", "is in another projection than UTM"));
    if (routes->zone_by_row && !of_row.number && !claim->zone.zone.number)
        return refuse(way, REMEDY_NONE, CODED("row-without-zone", "gives no zone for the row"));
    if (routes_vary(routes))
        add_form(&way->from, routes->source_kind,
                 of_row.number ? way->key.zone : signed_zone(claim->zone.zone));
    return true;
}

static bool name_ends(const struct routes *routes, struct way *way) {
    const struct way_key *key = &way->key;
    text_add(&way->to, text_string(key->use == WAY_POINT ? &routes->main.to : &routes->to));
    if (key->use != WAY_POINT)
        add_form(&way->to, key->kind, key->to_zone);
    if (key->use == WAY_TO_ZONE) {
        text_add(&way->from, text_string(&routes->main.to));
        return true;
    }
    struct claim claim;
    claim_read(&claim, key->datum);
    const bool ok = check_datum(routes, &claim, way) && name_source(routes, &claim, way);
    claim_free(&claim);
    return ok;
}

static bool has_same_ends(const struct way *a, const struct way *b) {
    return a->route && strcmp(text_string(&a->from), text_string(&b->from)) == 0 &&
           strcmp(text_string(&a->to), text_string(&b->to)) == 0 && a->key.use == b->key.use;
}

/* The way that has the route between the same ends already, or else this one. */
static struct way *owner_for(struct routes *routes, struct way *way) {
    if (!routes_vary(routes) && way->key.use == WAY_POINT)
        return &routes->main;
    for (size_t i = 0; i < routes->way_count; i++)
        if (has_same_ends(routes->ways[i], way))
            return routes->ways[i]->owner;
    return way;
}

static sgb_route *open_own_route(const struct routes *routes, const struct way *way,
                                 struct message *error) {
    static const char *const anywhere[] = {"allow-outside=yes", NULL};
    const char *from = text_string(&way->from), *to = text_string(&way->to);
    if (way->key.use == WAY_TO_ZONE)
        return route_within_target(from, to, option_named(routes, "to-datum"), anywhere, error);
    return route_open(from, to, routes->request.options, error);
}

static void open_way(struct routes *routes, struct way *way) {
    way->owner = way;
    if (!name_ends(routes, way))
        return;
    way->owner = owner_for(routes, way);
    way->route = way->owner == way ? open_own_route(routes, way, &way->refusal) : way->owner->route;
    if (!way->route) {
        message_reword(&way->refusal, "has no route: %p", &way->refusal);
        return;
    }
    way->is_topocentric = route_is_topocentric(way->route);
    if (routes->needs_codes && way->key.use != WAY_COPY)
        registry_add_crs_code(sgb_route_target(way->route), &way->code);
}

static const struct way *find_or_add_way(struct routes *routes, const struct way_key *key) {
    for (size_t i = 0; i < routes->way_count; i++)
        if (memcmp(&routes->ways[i]->key, key, sizeof *key) == 0)
            return routes->ways[i];
    if (routes->way_count == MAX_WAYS)
        return &routes->past_the_limit;
    struct way *way = calloc(1, sizeof *way);
    if (!way) {
        memory_note_failure();
        return &routes->past_the_limit;
    }
    memcpy(&way->key, key, sizeof *key);
    open_way(routes, way);
    routes->ways[routes->way_count++] = way;
    return way;
}

const struct way *routes_find(struct routes *routes, const struct way_key *key) {
    pthread_mutex_lock(&routes->lock);
    const struct way *way = find_or_add_way(routes, key);
    pthread_mutex_unlock(&routes->lock);
    return way;
}
