#include "route/foreign.h"

#include "proj/pool.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

struct choice {
    struct text name, pipeline;
    struct text missing_grid;
    PJ *operation; /* NULL when it cannot run */
    struct area area;
    double accuracy;
    size_t list;
    bool used;
    bool rivalled; /* took a point that another operation, as accurate, also covers */
};

struct foreign {
    pthread_mutex_t lock; /* PROJ's objects serve one thread at a time */
    struct proj_scope scope;
    PJ_OBJ_LIST *lists[2]; /* the second holds those to WGS 84, which stands in for SIRGAS2000 */
    size_t first_of[2];
    struct choice *choices;
    size_t count;
    double meridian, epoch;
    bool anywhere;
};

static PJ *operation_by_code(struct proj_scope *scope, const char *code) {
    size_t colon = strcspn(code, ":");
    char authority[32] = "";
    for (size_t i = 0; i < colon && i + 1 < sizeof authority; i++)
        authority[i] = (char)(code[i] >= 'a' && code[i] <= 'z' ? code[i] - 'a' + 'A' : code[i]);
    return proj_keep(scope,
                     proj.create_from_database(scope->context, authority, code + colon + 1,
                                               PJ_CATEGORY_COORDINATE_OPERATION, true, NULL));
}

static const struct system *end_of(struct proj_scope *scope, const PJ *crs,
                                   const struct endpoint *const ends[2]) {
    struct text datum = {0};
    const struct system *system = crs ? system_of_crs(scope, crs, &datum) : NULL;
    for (size_t i = 0; i < 2 && !system; i++)
        if (strcmp(ends[i]->system->datum, text_string(&datum)) == 0)
            system = ends[i]->system;
    text_free(&datum);
    return system;
}

bool foreign_via(const char *code, const struct endpoint *const ends[2], struct transformation *own,
                 struct text *words, struct leg *leg, sgb_error *error) {
    struct proj_scope scope;
    if (!proj_begin(&scope, NULL, error))
        return false;
    const PJ *operation = operation_by_code(&scope, code);
    bool ok = operation || FAIL(error, SGB_BAD_ARGUMENT, "proj.db has no operation %s", code);
    if (ok) {
        const PJ *source = proj_keep(&scope, proj.get_source_crs(scope.context, operation));
        const PJ *target = proj_keep(&scope, proj.get_target_crs(scope.context, operation));
        double accuracy = proj.coordoperation_get_accuracy(scope.context, operation);
        text_add(words, proj.get_name(operation));
        *own = (struct transformation){.id = code,
                                       .operation = code,
                                       .method = METHOD_PROJ,
                                       .source = text_string(words),
                                       .period = "not stated",
                                       .area = area_of_object(&scope, operation),
                                       .accuracy = accuracy < 0 ? NAN : accuracy,
                                       .accuracy_basis = accuracy < 0 ? "none published"
                                                                      : "its registered figure"};
        *leg = (struct leg){own, end_of(&scope, source, ends), end_of(&scope, target, ends), false};
        if (!leg->from || !leg->to)
            ok = FAIL(error, SGB_BAD_ARGUMENT, "%s is %s, which is not on the way from %s to %s",
                      code, own->source, ends[0]->system->name, ends[1]->system->name);
        else if (!crs_is_latitude_first(&scope, source) || !crs_is_latitude_first(&scope, target))
            ok = FAIL(error, SGB_BAD_ARGUMENT, "%s does not join two geographic systems in degrees",
                      code);
    }
    proj_end(&scope);
    return ok;
}

static PJ_OBJ_LIST *list_operations(struct proj_scope *scope, const char *from, const char *to,
                                    bool every_direct_one) {
    PJ_CONTEXT *c = scope->context;
    const PJ *source = proj_keep(scope, proj.create(c, from)),
             *target = proj_keep(scope, proj.create(c, to));
    PJ_OPERATION_FACTORY_CONTEXT *rules =
        source && target ? proj.create_operation_factory_context(c, NULL) : NULL;
    if (!rules)
        return NULL;
    proj.operation_factory_context_set_allow_ballpark_transformations(c, rules, false);
    proj.operation_factory_context_set_spatial_criterion(
        c, rules, PROJ_SPATIAL_CRITERION_PARTIAL_INTERSECTION);
    /* The answer must not depend on which grids happen to be installed. */
    proj.operation_factory_context_set_grid_availability_use(c, rules,
                                                             PROJ_GRID_AVAILABILITY_IGNORED);
    if (every_direct_one) {
        proj.operation_factory_context_set_discard_superseded(c, rules, false);
        proj.operation_factory_context_set_crs_extent_use(c, rules, PJ_CRS_EXTENT_NONE);
        proj.operation_factory_context_set_allow_use_intermediate_crs(
            c, rules, PROJ_INTERMEDIATE_CRS_USE_NEVER);
    }
    PJ_OBJ_LIST *list = proj.create_operations(c, source, target, rules);
    proj.operation_factory_context_destroy(rules);
    return list;
}

bool foreign_list_codes(const char *from, const char *to, struct text *codes, sgb_error *error) {
    struct proj_scope scope;
    if (!proj_begin(&scope, NULL, error))
        return false;
    PJ_OBJ_LIST *list = list_operations(&scope, from, to, true);
    for (int i = 0; list && i < proj.list_get_count(list); i++) {
        const PJ *operation = proj_keep(&scope, proj.list_get(scope.context, list, i));
        if (operation)
            proj_add_code(codes, operation);
        text_add(codes, "\n");
    }
    bool ok = list || FAIL(error, SGB_SYSTEM_ERROR, "cannot search proj.db: %s", scope.complaint);
    proj.list_destroy(list);
    proj_end(&scope);
    return ok;
}

/* Between 2D systems PROJ sets the height aside. We want it transformed. */
static void add_without_height_guard(struct text *out, const char *pipeline) {
    static const char *const guards[] = {" +step +proj=push +v_3", " +step +proj=pop +v_3"};
    while (*pipeline) {
        size_t skipped = 0;
        for (size_t i = 0; i < COUNT(guards); i++)
            if (strncmp(pipeline, guards[i], strlen(guards[i])) == 0)
                skipped = strlen(guards[i]);
        text_add_bytes(out, pipeline, skipped ? 0 : 1);
        pipeline += skipped ? skipped : 1;
    }
}

static bool add_choice(struct foreign *foreign, const PJ *operation, size_t list,
                       sgb_error *error) {
    struct proj_scope *scope = &foreign->scope;
    struct choice *choices =
        operation ? reallocarray(foreign->choices, foreign->count + 1, sizeof *choices) : NULL;
    if (!choices)
        return FAIL_MEMORY(error);
    foreign->choices = choices;
    struct choice *choice = &choices[foreign->count++];
    *choice =
        (struct choice){.area = area_of_object(scope, operation),
                        .list = list,
                        .accuracy = proj.coordoperation_get_accuracy(scope->context, operation)};
    proj_add_code(&choice->name, operation);
    text_printf(&choice->name, "%s%s", choice->name.length ? " " : "", proj.get_name(operation));
    for (int i = 0; i < proj.coordoperation_get_grid_used_count(scope->context, operation); i++) {
        const char *grid = "";
        int available = 0;
        proj.coordoperation_get_grid_used(scope->context, operation, i, &grid, NULL, NULL, NULL,
                                          NULL, NULL, &available);
        if (!available)
            text_printf(&choice->missing_grid, " %s", grid);
    }
    const char *pipeline = proj.as_proj_string(scope->context, operation, PJ_PROJ_5, NULL);
    if (!pipeline || choice->missing_grid.length)
        return true;
    if (strstr(pipeline, "t_epoch=") && isnan(foreign->epoch))
        return FAIL(error, SGB_BAD_ARGUMENT, "%s depends on time: give --epoch",
                    proj.get_name(operation));
    add_without_height_guard(&choice->pipeline, pipeline);
    choice->operation =
        proj_keep(scope, proj.create(scope->context, text_string(&choice->pipeline)));
    return true;
}

static bool add_named(struct foreign *foreign, const struct leg *leg, sgb_error *error) {
    struct proj_scope *scope = &foreign->scope;
    PJ *operation = operation_by_code(scope, leg->transformation->operation);
    if (operation && leg->reversed)
        operation = proj_keep(scope, proj.coordoperation_create_inverse(scope->context, operation));
    if (!add_choice(foreign, operation, 0, error))
        return false;
    const struct choice *only = foreign->choices;
    if (only->missing_grid.length)
        return FAIL(error, SGB_MISSING_GRID,
                    "%s needs the grid%s: download it with projsync, or give --grids",
                    only->name.data, only->missing_grid.data);
    return only->operation ||
           FAIL(error, SGB_NO_ROUTE, "PROJ cannot run %s", text_string(&only->name));
}

static bool add_listed(struct foreign *foreign, const struct leg *leg, sgb_error *error) {
    struct proj_scope *scope = &foreign->scope;
    const struct system *sirgas = system_find("sirgas2000"), *wgs84 = system_find("wgs84");
    for (size_t n = 0; n < (leg->from == sirgas || leg->to == sirgas ? 2U : 1U); n++) {
        const struct system *from = n && leg->from == sirgas ? wgs84 : leg->from;
        const struct system *to = n && leg->to == sirgas ? wgs84 : leg->to;
        PJ_OBJ_LIST *list = foreign->lists[n] =
            list_operations(scope, from->crs[FORM_2D], to->crs[FORM_2D], false);
        foreign->first_of[n] = foreign->count;
        for (int i = 0; list && i < proj.list_get_count(list); i++)
            if (!add_choice(foreign, proj_keep(scope, proj.list_get(scope->context, list, i)), n,
                            error))
                return false;
    }
    return foreign->count ||
           FAIL(error, SGB_NO_ROUTE,
                "no published transformation joins %s and %s. PROJ would return the "
                "coordinates unchanged (a ballpark answer), which sgb never does",
                leg->from->title, leg->to->title);
}

struct foreign *foreign_open(const struct leg *leg, const char *grids, double epoch, bool anywhere,
                             sgb_error *error) {
    struct foreign *foreign = calloc(1, sizeof *foreign);
    if (!foreign) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    pthread_mutex_init(&foreign->lock, NULL);
    foreign->meridian = leg->from->meridian;
    foreign->epoch = epoch;
    foreign->anywhere = anywhere;
    if (proj_begin(&foreign->scope, grids, error) &&
        (leg->transformation->operation ? add_named : add_listed)(foreign, leg, error))
        return foreign;
    foreign_close(foreign);
    return NULL;
}

void foreign_close(struct foreign *foreign) {
    if (!foreign)
        return;
    for (size_t i = 0; i < foreign->count; i++) {
        text_free(&foreign->choices[i].name);
        text_free(&foreign->choices[i].pipeline);
        text_free(&foreign->choices[i].missing_grid);
    }
    for (size_t n = 0; n < COUNT(foreign->lists); n++)
        if (foreign->lists[n])
            proj.list_destroy(foreign->lists[n]);
    proj_end(&foreign->scope);
    pthread_mutex_destroy(&foreign->lock);
    free(foreign->choices);
    free(foreign);
}

/* The operation that cs2cs would take, but never one from outside its area. */
static struct choice *choose(struct foreign *foreign, PJ_COORD point) {
    double lat = point.v[0], lon = remainder(point.v[1] + foreign->meridian, 360);
    struct choice *chosen = NULL;
    for (size_t n = 0;
         n < COUNT(foreign->lists) && foreign->lists[n] && foreign->count > 1 && !chosen; n++) {
        int index =
            proj.get_suggested_operation(foreign->scope.context, foreign->lists[n], PJ_FWD, point);
        if (index >= 0 &&
            area_contains(foreign->choices[foreign->first_of[n] + (size_t)index].area, lat, lon))
            chosen = &foreign->choices[foreign->first_of[n] + (size_t)index];
    }
    for (struct choice *other = foreign->choices; other < foreign->choices + foreign->count;
         other++) {
        if (other == chosen || !area_contains(other->area, lat, lon))
            continue;
        if (!chosen)
            chosen = other;
        else if (other->list == chosen->list && other->accuracy == chosen->accuracy)
            chosen->rivalled = true;
    }
    return chosen || !foreign->anywhere ? chosen : foreign->choices;
}

void foreign_apply(struct foreign *foreign, struct batch *batch) {
    pthread_mutex_lock(&foreign->lock);
    for (size_t i = 0; i < batch->count; i++) {
        if (!batch_alive(batch, i))
            continue;
        PJ_COORD point = {{batch->x[i], batch->y[i], batch->z[i],
                           isnan(foreign->epoch) ? HUGE_VAL : foreign->epoch}};
        struct choice *choice = choose(foreign, point);
        if (choice)
            choice->used = true;
        if (choice && choice->operation && operation_run(choice->operation, PJ_FWD, &point)) {
            batch->x[i] = point.v[0];
            batch->y[i] = point.v[1];
            batch->z[i] = point.v[2];
        } else {
            batch_fail(batch, i,
                       !choice                       ? SGB_OUTSIDE_AREA
                       : choice->operation           ? SGB_OUTSIDE_GRID
                       : choice->missing_grid.length ? SGB_MISSING_GRID
                                                     : SGB_NO_ROUTE);
        }
    }
    pthread_mutex_unlock(&foreign->lock);
}

void foreign_describe_used(struct foreign *foreign, struct text *out) {
    pthread_mutex_lock(&foreign->lock);
    for (const struct choice *c = foreign->choices;
         foreign->lists[0] && c < foreign->choices + foreign->count; c++) {
        if (!c->used)
            continue;
        text_printf(out, "used: %s; accuracy ", text_string(&c->name));
        if (c->accuracy < 0)
            text_add(out, "unpublished\n");
        else
            text_printf(out, "%g m\n", c->accuracy);
        if (c->missing_grid.length)
            text_printf(out, "warning: it needs the grid%s: try projsync, or --grids DIR\n",
                        c->missing_grid.data);
        else if (!c->operation)
            text_add(out, "warning: this PROJ cannot run it\n");
        if (c->rivalled)
            text_add(
                out,
                "warning: another operation of the same accuracy also covers some of its points. "
                "The choice is the one cs2cs makes; `sgb explain --from --to` lists them all, "
                "and --via settles it\n");
    }
    pthread_mutex_unlock(&foreign->lock);
}

void foreign_describe_choices(const struct foreign *foreign, struct text *out) {
    for (const struct choice *c = foreign->choices; c < foreign->choices + foreign->count; c++)
        text_printf(out, "  %s: latitude %g to %g, longitude %g to %g\n", text_string(&c->name),
                    c->area.south, c->area.north, c->area.west, c->area.east);
}

const char *foreign_pipeline(const struct foreign *foreign) {
    return foreign->count == 1 ? foreign->choices->pipeline.data : NULL;
}
