/* A route as a pipeline, or as seven parameters. */
#include "core/catalogue/pipeline.h"
#include "core/describe/describe.h"

#include <string.h>

static bool fail_on_several(const struct leg *leg, struct message *error) {
    return FAIL(error, SGB_BAD_ARGUMENT, "?",
                "several operations join %s and %s, each for its own area: name one "
                "with --via (`sgb explain --from --to` lists them)",
                leg->from->title, leg->to->title);
}

static void add_grid_heights(struct pipeline *pipeline, const struct leg *leg) {
    struct chain heights = chain_for_heights(leg);
    pipeline_need(pipeline, false, leg->from->ellipsoid);
    text_add(pipeline->out, " +step +proj=push +v_1 +v_2");
    for (size_t i = 0; i < heights.count; i++)
        pipeline_leg(pipeline, &heights.legs[i], NAN);
    pipeline_need(pipeline, false, leg->to->ellipsoid);
    text_add(pipeline->out, " +step +proj=pop +v_1 +v_2");
}

static bool add_operation(struct pipeline *pipeline, const struct leg *leg, const char *own,
                          struct message *error) {
    if (!own)
        return fail_on_several(leg, error);
    if (strstr(own, "t_epoch="))
        return FAIL(error, SGB_BAD_ARGUMENT, "?",
                    "the operation of proj.db depends on time, and cannot be exported");
    pipeline_turn(pipeline, leg->from->ellipsoid, -leg->from->meridian);
    pipeline_to_degrees(pipeline, leg->from->ellipsoid);
    pipeline_add_steps(pipeline->out, own);
    pipeline_from_degrees(pipeline);
    pipeline_turn(pipeline, leg->to->ellipsoid, leg->to->meridian);
    return true;
}

bool describe_pipeline(const struct program *program, const sgb_end *source, const sgb_end *target,
                       struct text *out, struct message *error) {
    const struct plan *plan = program->plan;
    if (plan_moves_points(plan))
        return FAIL(error, SGB_BAD_ARGUMENT, "?", "--to-epoch can be exported as a grid only");
    if (plan->options.geoid)
        return FAIL(error, SGB_BAD_ARGUMENT, "?", "a route with a geoid has no pipeline");
    struct pipeline pipeline = pipeline_begin(source, out);
    for (const struct leg *leg = plan->chain.legs; leg < plan->chain.legs + plan->chain.count;
         leg++) {
        const enum method method = leg->transformation->method;
        if (method == METHOD_REGIONS)
            return fail_on_several(leg, error);
        if (leg->transformation->parts.surface)
            return FAIL(error, SGB_BAD_ARGUMENT, "?",
                        "a surface has no pipeline: export it with --format ntv2 or gtiff");
        if (method == METHOD_GRID)
            add_grid_heights(&pipeline, leg);
        if (method != METHOD_PROJ)
            pipeline_leg(&pipeline, leg, plan->options.epoch);
        else if (!add_operation(&pipeline, leg, steps_find(&program->steps, leg)->stage->pipeline,
                                error))
            return false;
    }
    pipeline_finish(target, &pipeline);
    return true;
}

bool describe_helmert(const struct plan *plan, struct helmert *set, struct message *error) {
    if (plan_moves_points(plan))
        return FAIL(error, SGB_BAD_ARGUMENT, "?", "seven parameters cannot hold --to-epoch");
    for (const struct leg *leg = plan->chain.legs; leg < plan->chain.legs + plan->chain.count;
         leg++) {
        if (leg->transformation->method == METHOD_REGIONS)
            return fail_on_several(leg, error);
        if (leg->transformation->method == METHOD_PLANE)
            return FAIL(error, SGB_BAD_ARGUMENT, "?",
                        "seven parameters cannot hold a plane fit: export it with --format proj");
        if (leg->transformation->method == METHOD_PROJ)
            return FAIL(error, SGB_BAD_ARGUMENT, "?",
                        "for an operation of proj.db, use `projinfo --boundcrs-to-wgs84`");
    }
    const struct affine map = chain_approximate(&plan->chain, plan->options.epoch);
    *set = affine_to_helmert(&map);
    return true;
}
