#include "adapters/proj/operations.h"

#include "adapters/proj/pool.h"
#include "adapters/proj/registry.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

struct choice {
    struct text name, pipeline;
    struct text missing_grid;
    bool downloadable; /* projsync brings every grid that is missing */
    PJ *operation;     /* NULL when it cannot run */
    struct area area;
    double accuracy;
    size_t list;
    bool used;
    bool rivalled; /* took a point that another operation, as accurate, also covers */
};

struct operations {
    struct stage stage;
    pthread_mutex_t lock; /* PROJ's objects serve one thread at a time */
    struct proj_scope scope;
    PJ_OBJ_LIST *lists[2]; /* the second holds those to WGS 84, which stands in for SIRGAS2000 */
    size_t first_of[2];
    struct choice *choices;
    size_t count;
    double meridians[2]; /* of its two systems, from which its longitudes count */
    double epoch;
    bool anywhere;
};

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

static bool add_choice(struct operations *operations, const PJ *operation, size_t list,
                       struct message *error) {
    struct proj_scope *scope = &operations->scope;
    struct choice *choices =
        operation ? reallocarray(operations->choices, operations->count + 1, sizeof *choices)
                  : NULL;
    if (!choices)
        return FAIL_MEMORY(error);
    operations->choices = choices;
    struct choice *choice = &choices[operations->count++];
    *choice =
        (struct choice){.area = proj_area_of(scope, operation),
                        .list = list,
                        .downloadable = true,
                        .accuracy = proj.coordoperation_get_accuracy(scope->context, operation)};
    proj_add_code(&choice->name, operation);
    text_printf(&choice->name, "%s%s", choice->name.length ? " " : "", proj.get_name(operation));
    for (int i = 0; i < proj.coordoperation_get_grid_used_count(scope->context, operation); i++) {
        const char *grid = "", *address = NULL;
        int available = 0;
        proj.coordoperation_get_grid_used(scope->context, operation, i, &grid, NULL, NULL, &address,
                                          NULL, NULL, &available);
        if (!available) {
            text_printf(&choice->missing_grid, " %s", grid);
            choice->downloadable =
                choice->downloadable && address && strstr(address, "cdn.proj.org");
        }
    }
    const char *pipeline = proj.as_proj_string(scope->context, operation, PJ_PROJ_5, NULL);
    if (!pipeline || choice->missing_grid.length)
        return true;
    if (strstr(pipeline, "t_epoch=") && isnan(operations->epoch))
        return FAIL(error, SGB_BAD_ARGUMENT, "epoch-needed", "%s depends on time: give %p",
                    proj.get_name(operation), PARTIAL_REMEDY("--epoch", "YEAR"));
    add_without_height_guard(&choice->pipeline, pipeline);
    choice->operation =
        proj_keep(scope, proj.create(scope->context, text_string(&choice->pipeline)));
    return true;
}

static void add_how_to_get_grid(struct message *message, const struct choice *choice) {
    if (choice->downloadable)
        message_add(message, "download it with projsync, or name its folder with %p",
                    PARTIAL_REMEDY("--grids", "DIR"));
    else
        message_add(message,
                    "PROJ does not distribute it. Get it from its publisher, and name its folder "
                    "with %p",
                    PARTIAL_REMEDY("--grids", "DIR"));
}

static bool add_named(struct operations *operations, const struct leg *leg, struct message *error) {
    struct proj_scope *scope = &operations->scope;
    PJ *operation = registry_operation(scope, leg->transformation->operation);
    if (operation && leg->reversed)
        operation = proj_keep(scope, proj.coordoperation_create_inverse(scope->context, operation));
    if (!add_choice(operations, operation, 0, error))
        return false;
    const struct choice *only = operations->choices;
    if (only->missing_grid.length) {
        error_set(error, SGB_MISSING_GRID, "missing-grid",
                  "%s needs the grid%s: ", text_string(&only->name), only->missing_grid.data);
        add_how_to_get_grid(error, only);
        return false;
    }
    return only->operation || FAIL(error, SGB_NO_ROUTE, "operation-cannot-run",
                                   "PROJ cannot run %s", text_string(&only->name));
}

static bool add_listed(struct operations *operations, const struct leg *leg,
                       struct message *error) {
    struct proj_scope *scope = &operations->scope;
    const struct system *sirgas = system_find("sirgas2000"), *wgs84 = system_find("wgs84");
    const size_t list_count = leg->from == sirgas || leg->to == sirgas ? 2 : 1;
    for (size_t n = 0; n < list_count; n++) {
        const struct system *from = n && leg->from == sirgas ? wgs84 : leg->from;
        const struct system *to = n && leg->to == sirgas ? wgs84 : leg->to;
        PJ_OBJ_LIST *list = registry_between(scope, from->crs[FORM_2D], to->crs[FORM_2D], false);
        operations->lists[n] = list;
        operations->first_of[n] = operations->count;
        for (int i = 0; list && i < proj.list_get_count(list); i++)
            if (!add_choice(operations, proj_keep(scope, proj.list_get(scope->context, list, i)), n,
                            error))
                return false;
    }
    return operations->count ||
           FAIL(error, SGB_NO_ROUTE, "no-route",
                "no published transformation joins %p and %p. PROJ would return the "
                "coordinates unchanged (a ballpark answer), which sgb never does",
                WORDS(leg->from->title), WORDS(leg->to->title));
}

static void close_stage(struct stage *stage) {
    struct operations *operations = (struct operations *)stage;
    for (size_t i = 0; i < operations->count; i++) {
        text_free(&operations->choices[i].name);
        text_free(&operations->choices[i].pipeline);
        text_free(&operations->choices[i].missing_grid);
    }
    for (size_t n = 0; n < COUNT(operations->lists); n++)
        if (operations->lists[n])
            proj.list_destroy(operations->lists[n]);
    proj_end(&operations->scope);
    pthread_mutex_destroy(&operations->lock);
    free(operations->choices);
    free(operations);
}

/* The first operation that PROJ suggests for the point and whose area holds it; or NULL. */
static struct choice *suggested_choice(struct operations *operations, PJ_COORD point, double lat,
                                       double lon) {
    for (size_t n = 0; n < COUNT(operations->lists) && operations->lists[n]; n++) {
        const int index = proj.get_suggested_operation(operations->scope.context,
                                                       operations->lists[n], PJ_FWD, point);
        if (index < 0)
            continue;
        struct choice *choice = &operations->choices[operations->first_of[n] + (size_t)index];
        if (area_contains(choice->area, lat, lon))
            return choice;
    }
    return NULL;
}

/* The operation that cs2cs would take, but never one from outside its area. */
static struct choice *choose(struct operations *operations, PJ_COORD point, bool *rivalled) {
    double lat = point.v[0], lon = remainder(point.v[1] + operations->meridians[SOURCE], 360);
    struct choice *chosen = NULL;
    if (operations->count > 1)
        chosen = suggested_choice(operations, point, lat, lon);
    for (struct choice *other = operations->choices;
         other < operations->choices + operations->count; other++) {
        if (other == chosen || !area_contains(other->area, lat, lon))
            continue;
        if (!chosen)
            chosen = other;
        else if (other->list == chosen->list && other->accuracy == chosen->accuracy)
            *rivalled = true;
    }
    if (!chosen && operations->anywhere)
        return &operations->choices[0];
    return chosen;
}

static sgb_status status_of_failure(const struct choice *choice) {
    if (!choice)
        return SGB_OUTSIDE_AREA;
    if (choice->operation)
        return SGB_OUTSIDE_GRID;
    return choice->missing_grid.length ? SGB_MISSING_GRID : SGB_NO_ROUTE;
}

static void run(struct stage *stage, struct batch *batch) {
    struct operations *operations = (struct operations *)stage;
    pthread_mutex_lock(&operations->lock);
    for (size_t i = 0; i < batch->count; i++) {
        if (!batch_alive(batch, i))
            continue;
        PJ_COORD point = {{batch->x[i], remainder(batch->y[i] - operations->meridians[SOURCE], 360),
                           batch->z[i], isnan(operations->epoch) ? HUGE_VAL : operations->epoch}};
        bool rivalled = false;
        struct choice *choice = choose(operations, point, &rivalled);
        if (choice && !batch->trial) {
            choice->used = true;
            choice->rivalled = choice->rivalled || rivalled;
        }
        if (choice && choice->operation && operation_run(choice->operation, PJ_FWD, &point)) {
            batch->x[i] = point.v[0];
            batch->y[i] = remainder(point.v[1] + operations->meridians[TARGET], 360);
            batch->z[i] = point.v[2];
        } else {
            batch_fail(batch, i, status_of_failure(choice));
        }
    }
    pthread_mutex_unlock(&operations->lock);
}

static void describe_use_of(const struct choice *choice, struct messages *out) {
    const char *name = text_string(&choice->name);
    if (choice->accuracy < 0)
        INFORM(out, "operation-used", "used: %s; accuracy unpublished", name);
    else
        INFORM(out, "operation-used", "used: %s; accuracy %g m", name, choice->accuracy);
    if (choice->missing_grid.length) {
        struct message *warning =
            WARN(out, "missing-grid", "it needs the grid%s: ", choice->missing_grid.data);
        add_how_to_get_grid(warning, choice);
    } else if (!choice->operation) {
        WARN(out, "operation-cannot-run", "this PROJ cannot run it");
    }
    if (choice->rivalled) {
        struct message *warning = WARN(
            out, "operations-overlap",
            "another operation of the same accuracy also covers some of its points. The choice is "
            "the one cs2cs makes; `sgb explain --from --to` lists them all, and --via settles it");
        message_attach(warning, PARTIAL_REMEDY("--via", "ID"));
    }
}

static void describe_used(struct stage *stage, struct messages *out) {
    struct operations *operations = (struct operations *)stage;
    const bool is_named_by_user = !operations->lists[0];
    if (is_named_by_user)
        return;
    pthread_mutex_lock(&operations->lock);
    for (size_t i = 0; i < operations->count; i++)
        if (operations->choices[i].used)
            describe_use_of(&operations->choices[i], out);
    pthread_mutex_unlock(&operations->lock);
}

static void list_choices(const struct stage *stage, struct messages *out) {
    const struct operations *operations = (const struct operations *)stage;
    for (const struct choice *c = operations->choices; c < operations->choices + operations->count;
         c++)
        INFORM(out, "operation-area", "  %s: latitude %g to %g, longitude %g to %g",
               text_string(&c->name), c->area.south, c->area.north, c->area.west, c->area.east);
}

static bool check_memory(const struct operations *operations, struct message *error) {
    for (const struct choice *c = operations->choices; c < operations->choices + operations->count;
         c++)
        if (c->name.failed || c->pipeline.failed || c->missing_grid.failed)
            return FAIL_MEMORY(error);
    return proj_check_memory(&operations->scope, error);
}

/* An operation that was lost for want of memory would leave its points to another. */
static bool add_choices(struct operations *operations, const struct leg *leg,
                        struct message *error) {
    const bool ok = leg->transformation->operation ? add_named(operations, leg, error)
                                                   : add_listed(operations, leg, error);
    return check_memory(operations, error) && ok;
}

struct stage *operations_open(const struct leg *leg, const struct route_options *options,
                              double epoch, struct message *error) {
    struct operations *operations = calloc(1, sizeof *operations);
    if (!operations) {
        error_set_memory(error);
        return NULL;
    }
    operations->stage = (struct stage){.run = run,
                                       .close = close_stage,
                                       .describe_used = describe_used,
                                       .describe_choices = list_choices};
    pthread_mutex_init(&operations->lock, NULL);
    operations->meridians[SOURCE] = leg->from->meridian;
    operations->meridians[TARGET] = leg->to->meridian;
    operations->epoch = epoch;
    operations->anywhere = options->allow_outside;
    if (!proj_begin(&operations->scope, options->grids, error) ||
        !add_choices(operations, leg, error)) {
        close_stage(&operations->stage);
        return NULL;
    }
    if (operations->count == 1 && operations->choices->operation)
        operations->stage.pipeline = operations->choices->pipeline.data;
    return &operations->stage;
}
