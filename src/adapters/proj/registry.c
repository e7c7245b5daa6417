#include "adapters/proj/registry.h"

#include "adapters/proj/codes.h"
#include "adapters/proj/crs.h"
#include "adapters/proj/proj_db.h"
#include "core/catalogue/datum.h"

#include <stdio.h>
#include <string.h>

PJ *registry_operation(struct proj_scope *scope, const char *code) {
    size_t colon = strcspn(code, ":");
    char authority[32] = "";
    for (size_t i = 0; i < colon && i + 1 < sizeof authority; i++)
        authority[i] = (char)(code[i] >= 'a' && code[i] <= 'z' ? code[i] - 'a' + 'A' : code[i]);
    return proj_keep(scope,
                     proj.create_from_database(scope->context, authority, code + colon + 1,
                                               PJ_CATEGORY_COORDINATE_OPERATION, true, NULL));
}

/* An end that is on the CRS's datum goes before the catalogue's system for it. */
static const struct system *system_of(struct proj_scope *scope, const PJ *crs,
                                      const struct endpoint ends[2]) {
    struct text datum = {0};
    if (crs)
        crs_add_datum(scope, crs, &datum);
    const struct system *system = system_of_datum_code(text_string(&datum));
    for (size_t i = 0; i < 2; i++)
        if (ends[i].system->foreign && strcmp(ends[i].system->datum, text_string(&datum)) == 0)
            system = ends[i].system;
    scope->lacked_memory |= datum.failed;
    text_free(&datum);
    return system;
}

static double accuracy_of(struct proj_scope *scope, const PJ *operation) {
    double accuracy = proj.coordoperation_get_accuracy(scope->context, operation);
    return accuracy < 0 ? NAN : accuracy;
}

static bool read_via(struct proj_scope *scope, const char *code, const struct endpoint ends[2],
                     struct own_transformation *own, struct leg *leg, struct message *error) {
    const PJ *operation = registry_operation(scope, code);
    if (!operation)
        return FAIL(error, SGB_BAD_ARGUMENT, "unknown-via", "proj.db has no operation %s", code);
    const PJ *source = proj_keep(scope, proj.get_source_crs(scope->context, operation));
    const PJ *target = proj_keep(scope, proj.get_target_crs(scope->context, operation));
    const double accuracy = accuracy_of(scope, operation);
    text_add(&own->words, proj.get_name(operation));
    own->transformation = (struct transformation){
        .id = code,
        .operation = code,
        .method = METHOD_PROJ,
        .source = text_string(&own->words),
        .period = N_("not stated"),
        .area = proj_area_of(scope, operation),
        .accuracy = accuracy,
        .accuracy_basis = isnan(accuracy) ? N_("none published") : N_("its registered figure")};
    *leg = (struct leg){.transformation = &own->transformation,
                        .from = system_of(scope, source, ends),
                        .to = system_of(scope, target, ends)};
    if (!leg->from || !leg->to)
        return FAIL(error, SGB_BAD_ARGUMENT, "via-not-on-the-way",
                    "%s is %s, which is not on the way from %s to %s", code,
                    own->transformation.source, ends[SOURCE].system->name,
                    ends[TARGET].system->name);
    if (crs_is_latitude_first(scope, source) && crs_is_latitude_first(scope, target))
        return true;
    return FAIL(error, SGB_BAD_ARGUMENT, "unsupported-via",
                "%s does not join two geographic systems in degrees", code);
}

bool registry_via(const char *code, const struct endpoint ends[2], struct own_transformation *own,
                  struct leg *leg, struct message *error) {
    struct proj_scope scope;
    bool ok = proj_begin_with_database(&scope, error);
    if (ok)
        ok = read_via(&scope, code, ends, own, leg, error);
    if (!proj_check_memory(&scope, error))
        ok = false;
    proj_end(&scope);
    return ok;
}

PJ_OBJ_LIST *registry_between(struct proj_scope *scope, const char *from, const char *to,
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

bool registry_list_codes(const char *from, const char *to, struct text *codes,
                         struct message *error) {
    struct proj_scope scope;
    const bool has_begun = proj_begin_with_database(&scope, error);
    PJ_OBJ_LIST *list = has_begun ? registry_between(&scope, from, to, true) : NULL;
    for (int i = 0; list && i < proj.list_get_count(list); i++) {
        const PJ *operation = proj_keep(&scope, proj.list_get(scope.context, list, i));
        if (operation)
            proj_add_code(codes, operation);
        text_add(codes, "\n");
    }
    if (has_begun && !list)
        error_set(error, SGB_SYSTEM_ERROR, "unreadable-proj-db", "cannot search proj.db: %s",
                  scope.complaint);
    scope.lacked_memory |= codes->failed;
    const bool ok = proj_check_memory(&scope, error) && list;
    if (list)
        proj.list_destroy(list);
    proj_end(&scope);
    return ok;
}

static bool read_alternative(struct proj_scope *scope, const PJ *operation,
                             struct alternative *alternative) {
    const char *authority = operation ? proj.get_id_auth_name(operation, 0) : NULL, *place = NULL;
    if (!authority || strcmp(authority, "EPSG") != 0 ||
        proj.coordoperation_get_grid_used_count(scope->context, operation) ||
        !proj.coordoperation_is_instantiable(scope->context, operation))
        return false;
    proj.get_area_of_use(scope->context, operation, NULL, NULL, NULL, NULL, &place);
    place = place ? place : "";
    const char *stop = strstr(place, ". ");
    size_t length = stop ? (size_t)(stop - place) : strlen(place);
    if (length && place[length - 1] == '.')
        length--;
    *alternative = (struct alternative){.area = proj_area_of(scope, operation),
                                        .accuracy = accuracy_of(scope, operation)};
    snprintf(alternative->code, sizeof alternative->code, "EPSG:%s",
             proj.get_id_code(operation, 0));
    snprintf(alternative->place, sizeof alternative->place, "%.*s", (int)length,
             length < sizeof alternative->place ? place : proj.get_name(operation));
    return true;
}

bool registry_alternatives(const struct system *system, struct alternative *list, size_t room,
                           size_t *count) {
    struct proj_scope scope;
    *count = 0;
    if (proj_begin(&scope, NULL, NULL)) {
        PJ_OBJ_LIST *found = registry_between(&scope, system->crs[FORM_2D],
                                              system_find("wgs84")->crs[FORM_2D], false);
        const int found_count = found ? proj.list_get_count(found) : 0;
        for (int i = 0; i < found_count && *count < room; i++) {
            const PJ *operation = proj_keep(&scope, proj.list_get(scope.context, found, i));
            if (read_alternative(&scope, operation, &list[*count]))
                ++*count;
        }
        proj.list_destroy(found);
    }
    const bool ok = proj_check_memory(&scope, NULL);
    proj_end(&scope);
    return ok;
}

void registry_add_crs_code(const sgb_end *end, struct text *code) {
    const int is_equivalent = 70; /* on PROJ's scale of confidence */
    struct proj_scope scope = {0};
    int *confidence = NULL;
    const PJ *crs = proj_begin(&scope, NULL, NULL)
                        ? proj_keep(&scope, proj.create(scope.context, end->wkt))
                        : NULL;
    PJ_OBJ_LIST *matches =
        crs ? proj.identify(scope.context, crs, "EPSG", NULL, &confidence) : NULL;
    if (matches && proj.list_get_count(matches) > 0 && confidence[0] >= is_equivalent)
        proj_add_code(code, proj_keep(&scope, proj.list_get(scope.context, matches, 0)));
    if (matches) {
        proj.int_list_destroy(confidence);
        proj.list_destroy(matches);
    }
    code->failed |= scope.lacked_memory;
    proj_end(&scope);
}
