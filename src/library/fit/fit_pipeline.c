#include "library/fit/fit_pipeline.h"

#include "core/catalogue/pipeline.h"

static void write_plane_pipeline(sgb_fit *fit) {
    const struct network *network = &fit->network;
    const struct plane_map map =
        plane_map_of(fit->centroid, fit->values, fit->values[RZ], fit->values[SCALE]);
    struct text *out = &fit->pipeline;
    if (network_is_projected(network, 0)) {
        text_add(out, "+proj=pipeline");
    } else {
        struct pipeline start = pipeline_begin(network_end(network, 0), out);
        pipeline_need_radians(&start, network_ellipsoid(network, 0));
        text_add(out, network->projections[0].data);
    }
    pipeline_plane(out, &map);
    if (!network_is_projected(network, 1)) {
        pipeline_add_inverted(out, network->projections[1].data);
        pipeline_finish(network_end(network, 1), &(struct pipeline){.out = out});
    }
}

static enum height_rule height_rule_of(const sgb_fit *fit) {
    if (!fit->horizontal)
        return HEIGHT_MOVED;
    return fit->at_height_zero ? HEIGHT_IGNORED : HEIGHT_KEPT;
}

static void add_molodensky(const sgb_fit *fit, struct pipeline *pipeline) {
    const double *v = fit->values;
    const struct transformation set = {.method = METHOD_MOLODENSKY,
                                       .helmert = {.shift = {v[TX], v[TY], v[TZ]}}};
    const struct system from = {.ellipsoid = network_ellipsoid(&fit->network, 0)};
    const struct system to = {.ellipsoid = network_ellipsoid(&fit->network, 1)};
    pipeline_leg(pipeline, &(struct leg){.transformation = &set, .from = &from, .to = &to}, NAN);
}

static void add_helmert(const sgb_fit *fit, struct pipeline *pipeline) {
    const double *v = fit->values, *c = fit->centroid;
    struct text *out = pipeline->out;
    pipeline_need_geocentric(pipeline, network_ellipsoid(&fit->network, 0));
    text_printf(out, " +step +proj=%s +x=%.6f +y=%.6f +z=%.6f",
                fit->model == MODEL_BADEKAS ? "molobadekas" : "helmert", v[TX], v[TY], v[TZ]);
    if (model_has_rotation(fit->model))
        text_printf(out, " +rx=%.8f +ry=%.8f +rz=%.8f +s=%.8f +convention=position_vector", v[RX],
                    v[RY], v[RZ], v[SCALE]);
    if (fit->model == MODEL_BADEKAS)
        text_printf(out, " +px=%.4f +py=%.4f +pz=%.4f", c[0], c[1], c[2]);
}

static void write_spatial_pipeline(sgb_fit *fit) {
    const sgb_end *from = network_end(&fit->network, 0), *to = network_end(&fit->network, 1);
    const enum height_rule rule = height_rule_of(fit);
    struct pipeline pipeline = pipeline_begin(from, &fit->pipeline);
    pipeline_save_height(&pipeline, rule, end_ellipsoid(from));
    if (fit->model == MODEL_MOLODENSKY)
        add_molodensky(fit, &pipeline);
    else
        add_helmert(fit, &pipeline);
    pipeline_restore_height(&pipeline, rule, end_ellipsoid(to));
    pipeline_finish(to, &pipeline);
}

void fit_write_pipeline(sgb_fit *fit) {
    if (fit_is_plane(fit))
        write_plane_pipeline(fit);
    else if (fit->model != MODEL_SURFACE)
        write_spatial_pipeline(fit);
}
