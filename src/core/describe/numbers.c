/* A route as a pipeline, or as seven parameters. */
#include "core/catalogue/pipeline.h"
#include "core/describe/describe.h"

#include <string.h>

static bool fail_on_several(const struct leg *leg, struct message *error) {
    error_set(error, SGB_BAD_ARGUMENT, "several-operations",
              "several operations join %p and %p, each for its own area: name one with %p%p",
              WORDS(leg->from->title), WORDS(leg->to->title), OPTION("--via"),
              COMMAND_ONLY(PHRASE(" (`sgb explain --from --to` lists them)")));
    message_attach(error, PARTIAL_REMEDY("--via", "ID"));
    return false;
}

static bool fail_on_motion(struct message *error) {
    error_set(error, SGB_BAD_ARGUMENT, "needs-grid-format", "%p can be exported as a grid only",
              OPTION("--to-epoch"));
    message_attach(error, REMEDY("--format", "ntv2"));
    message_attach(error, REMEDY("--format", "gtiff"));
    return false;
}

static bool fail_on_surface(struct message *error) {
    error_set(error, SGB_BAD_ARGUMENT, "needs-grid-format",
              "a surface has no pipeline: export it with %p or gtiff", REMEDY("--format", "ntv2"));
    message_attach(error, REMEDY("--format", "gtiff"));
    return false;
}

static void add_grid_heights(struct pipeline *pipeline, const struct leg *leg) {
    struct chain heights = chain_for_heights(leg);
    pipeline_need_radians(pipeline, leg->from->ellipsoid);
    text_add(pipeline->out, " +step +proj=push +v_1 +v_2");
    for (size_t i = 0; i < heights.count; i++)
        pipeline_leg(pipeline, &heights.legs[i], NAN);
    pipeline_need_radians(pipeline, leg->to->ellipsoid);
    text_add(pipeline->out, " +step +proj=pop +v_1 +v_2");
}

static bool add_operation(struct pipeline *pipeline, const struct leg *leg, const char *own,
                          struct message *error) {
    if (!own)
        return fail_on_several(leg, error);
    if (strstr(own, "t_epoch="))
        return FAIL(error, SGB_BAD_ARGUMENT, "no-pipeline",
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
        return fail_on_motion(error);
    if (plan->options.geoid)
        return FAIL(error, SGB_BAD_ARGUMENT, "no-pipeline", "a route with a geoid has no pipeline");
    struct pipeline pipeline = pipeline_begin(source, out);
    for (const struct leg *leg = plan->chain.legs; leg < plan->chain.legs + plan->chain.count;
         leg++) {
        const enum method method = leg->transformation->method;
        if (method == METHOD_REGIONS)
            return fail_on_several(leg, error);
        if (leg->transformation->parts.surface)
            return fail_on_surface(error);
        if (method == METHOD_GRID)
            add_grid_heights(&pipeline, leg);
        if (method != METHOD_PROJ) {
            pipeline_leg(&pipeline, leg, plan->options.epoch);
            continue;
        }
        const struct stage *stage = steps_find(&program->steps, leg)->stage;
        if (!add_operation(&pipeline, leg, stage->pipeline, error))
            return false;
    }
    pipeline_finish(target, &pipeline);
    return true;
}

bool describe_helmert(const struct plan *plan, struct helmert *set, struct message *error) {
    if (plan_moves_points(plan))
        return FAIL(error, SGB_BAD_ARGUMENT, "no-seven-parameters",
                    "seven parameters cannot hold %p", OPTION("--to-epoch"));
    for (const struct leg *leg = plan->chain.legs; leg < plan->chain.legs + plan->chain.count;
         leg++) {
        if (leg->transformation->method == METHOD_REGIONS)
            return fail_on_several(leg, error);
        if (leg->transformation->method == METHOD_PLANE)
            return FAIL(error, SGB_BAD_ARGUMENT, "no-seven-parameters",
                        "seven parameters cannot hold a plane fit: export it with %p",
                        REMEDY("--format", "proj"));
        if (leg->transformation->method == METHOD_PROJ)
            return FAIL(error, SGB_BAD_ARGUMENT, "no-seven-parameters",
                        "for an operation of proj.db, use `projinfo --boundcrs-to-wgs84`");
    }
    const struct affine map = chain_approximate(&plan->chain, plan->options.epoch);
    *set = affine_to_helmert(&map);
    return true;
}
