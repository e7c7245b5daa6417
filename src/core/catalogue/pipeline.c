#include "core/catalogue/pipeline.h"

#include <string.h>

void pipeline_add_steps(struct text *out, const char *definition) {
    const char *steps = strstr(definition, " +step");
    if (steps)
        text_add(out, steps);
    else
        text_printf(out, " +step %s", definition);
}

void pipeline_ellipsoid(struct text *out, struct ellipsoid ellipsoid) {
    if (ellipsoid.f == 0)
        text_printf(out, " +R=%.15g", ellipsoid.a);
    else
        text_printf(out, " +a=%.15g +rf=%.14g", ellipsoid.a, 1 / ellipsoid.f);
}

void pipeline_utm(struct text *out, struct ellipsoid ellipsoid, int zone, bool south) {
    text_printf(out, " +step +proj=utm +zone=%d%s", zone, south ? " +south" : "");
    pipeline_ellipsoid(out, ellipsoid);
}

void pipeline_need_geocentric(struct pipeline *pipeline, struct ellipsoid ellipsoid) {
    if (pipeline->geocentric)
        return;
    text_add(pipeline->out, " +step +proj=cart");
    pipeline_ellipsoid(pipeline->out, ellipsoid);
    pipeline->geocentric = true;
}

void pipeline_need_radians(struct pipeline *pipeline, struct ellipsoid ellipsoid) {
    if (!pipeline->geocentric)
        return;
    text_add(pipeline->out, " +step +inv +proj=cart");
    pipeline_ellipsoid(pipeline->out, ellipsoid);
    pipeline->geocentric = false;
}

void pipeline_from_degrees(struct pipeline *pipeline) {
    text_add(pipeline->out,
             " +step +proj=axisswap +order=2,1 +step +proj=unitconvert +xy_in=deg +xy_out=rad");
    pipeline->geocentric = false;
}

void pipeline_to_degrees(struct pipeline *pipeline, struct ellipsoid ellipsoid) {
    pipeline_need_radians(pipeline, ellipsoid);
    text_add(pipeline->out,
             " +step +proj=unitconvert +xy_in=rad +xy_out=deg +step +proj=axisswap +order=2,1");
}

/* PROJ's helmert inverts a rotation approximately, so only a bare translation is written with it.
 */
void pipeline_affine(struct pipeline *pipeline, const struct affine *map) {
    struct text matrix = {0};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            if (map->d[i][j] != 0)
                text_printf(&matrix, " +s%d%d=%.16g", i + 1, j + 1, affine_matrix_at(map, i, j));
    const double *t = map->t;
    if (matrix.length)
        text_printf(pipeline->out, " +step +proj=affine +xoff=%.15g +yoff=%.15g +zoff=%.15g%s",
                    t[0], t[1], t[2], matrix.data);
    else if (t[0] != 0 || t[1] != 0 || t[2] != 0)
        text_printf(pipeline->out, " +step +proj=helmert +x=%.15g +y=%.15g +z=%.15g", t[0], t[1],
                    t[2]);
    pipeline->out->failed |= matrix.failed;
    text_free(&matrix);
}

static void stc_step(struct pipeline *pipeline, bool reversed) {
    if (pipeline->flavour == FLAVOUR_NATIVE) {
        text_printf(pipeline->out, " +step%s +proj=ibge_stc_correction", reversed ? " +inv" : "");
        return;
    }
    struct affine stc = affine_stc();
    if (reversed)
        stc = affine_invert(&stc);
    pipeline_affine(pipeline, &stc);
}

static void affine_leg(struct pipeline *pipeline, const struct leg *leg, double epoch) {
    struct transformation rest = *leg->transformation;
    bool stc = rest.method == METHOD_STC;
    if (stc)
        rest.method = METHOD_HELMERT;
    struct leg without_stc = *leg;
    without_stc.transformation = &rest;
    const struct affine map = leg_affine(&without_stc, epoch);
    pipeline_need_geocentric(pipeline, leg->from->ellipsoid);
    if (stc && !leg->reversed)
        stc_step(pipeline, false);
    pipeline_affine(pipeline, &map);
    if (stc && leg->reversed)
        stc_step(pipeline, true);
}

static void molodensky_step(struct pipeline *pipeline, const struct leg *leg, const char *flags) {
    struct molodensky set = leg_molodensky(leg);
    bool native = pipeline->flavour == FLAVOUR_NATIVE;
    text_printf(pipeline->out, " +step%s +proj=%s", flags,
                native ? "molodensky_sgb" : "molodensky +abridged");
    const bool is_a_published_set =
        !leg->reversed && leg->transformation->method == METHOD_MOLODENSKY;
    if (native && is_a_published_set) {
        text_printf(pipeline->out, " +set=%s", leg->transformation->id);
        return;
    }
    pipeline_ellipsoid(pipeline->out, set.from);
    /* Adding 0.0 keeps a negated zero from printing as -0. */
    text_printf(pipeline->out, " +da=%.15g +df=%.15g +dx=%.15g +dy=%.15g +dz=%.15g", set.da, set.df,
                set.shift[0] + 0.0, set.shift[1] + 0.0, set.shift[2] + 0.0);
}

void pipeline_plane(struct text *out, const struct plane_map *map) {
    double origin[2] = {0};
    plane_map_apply(map, origin, origin + 1);
    text_printf(
        out,
        " +step +proj=affine +xoff=%.16g +yoff=%.16g +s11=%.17g +s12=%.17g +s21=%.17g +s22=%.17g",
        origin[0], origin[1], map->a, -map->b, map->b, map->a);
}

static void plane_leg(struct pipeline *pipeline, const struct leg *leg) {
    const struct fitted_parts *parts = &leg->transformation->parts;
    const struct plane_map map = leg_plane_map(leg);
    const size_t first = leg->reversed ? 1 : 0, last = 1 - first;
    pipeline_need_radians(pipeline, leg->from->ellipsoid);
    text_add(pipeline->out, parts->projections[first]);
    pipeline_plane(pipeline->out, &map);
    pipeline_add_inverted(pipeline->out, parts->projections[last]);
}

static const char *flattening_step(enum height_rule rule) {
    return rule == HEIGHT_IGNORED ? " +step +proj=set +v_3=0" : "";
}

void pipeline_save_height(struct pipeline *pipeline, enum height_rule rule,
                          struct ellipsoid ellipsoid) {
    if (rule == HEIGHT_MOVED)
        return;
    pipeline_need_radians(pipeline, ellipsoid);
    text_printf(pipeline->out, " +step +proj=push +v_3%s", flattening_step(rule));
}

void pipeline_restore_height(struct pipeline *pipeline, enum height_rule rule,
                             struct ellipsoid ellipsoid) {
    if (rule == HEIGHT_MOVED)
        return;
    pipeline_need_radians(pipeline, ellipsoid);
    text_printf(pipeline->out, "%s +step +proj=pop +v_3", flattening_step(rule));
}

static void formula_leg(struct pipeline *pipeline, const struct leg *leg, double epoch) {
    if (leg_is_affine(leg)) {
        affine_leg(pipeline, leg, epoch);
        return;
    }
    pipeline_need_radians(pipeline, leg->from->ellipsoid);
    if (leg->transformation->method == METHOD_GRID) {
        text_printf(pipeline->out, " +step%s +proj=hgridshift +grids=%s",
                    leg->reversed ? " +inv" : "", leg->transformation->grid);
    } else if (leg->transformation->method == METHOD_DIRECT) {
        struct molodensky set = leg_molodensky(leg);
        molodensky_step(pipeline, leg, "");
        text_printf(pipeline->out, " +step +proj=geogoffset +dlon=%.12g +dh=%.12g",
                    set.dlon / ARCSECOND, set.dh);
    } else {
        /* Each direction has its own printed set, and runs it forward. */
        struct leg back = leg_reverse(*leg);
        molodensky_step(pipeline, leg, " +omit_inv");
        molodensky_step(pipeline, &back, " +inv +omit_fwd");
    }
}

void pipeline_leg(struct pipeline *pipeline, const struct leg *leg, double epoch) {
    const enum height_rule rule = leg->transformation->parts.height;
    if (leg->transformation->method == METHOD_PLANE) {
        plane_leg(pipeline, leg);
        return;
    }
    pipeline_save_height(pipeline, rule, leg->from->ellipsoid);
    formula_leg(pipeline, leg, epoch);
    pipeline_restore_height(pipeline, rule, leg->to->ellipsoid);
}

void pipeline_of_chain(struct text *out, const struct chain *chain, enum form from, enum form to,
                       enum flavour flavour) {
    struct pipeline pipeline = {.out = out, .flavour = flavour, .geocentric = from == FORM_XYZ};
    struct ellipsoid last = chain->legs[chain->count - 1].to->ellipsoid;
    bool flat = from == FORM_2D || to == FORM_2D;
    text_add(out, "+proj=pipeline");
    if (from != FORM_XYZ)
        pipeline_from_degrees(&pipeline);
    if (flat) {
        pipeline_need_radians(&pipeline, chain->legs[0].from->ellipsoid);
        text_add(out, " +step +proj=push +v_3");
    }
    for (size_t i = 0; i < chain->count; i++)
        pipeline_leg(&pipeline, &chain->legs[i], NAN);
    if (flat) {
        pipeline_need_radians(&pipeline, last);
        text_add(out, " +step +proj=pop +v_3");
    }
    if (to == FORM_XYZ)
        pipeline_need_geocentric(&pipeline, last);
    else
        pipeline_to_degrees(&pipeline, last);
}

void pipeline_add_inverted(struct text *out, const char *steps) {
    static const char step[] = " +step", inverse[] = " +inv";
    const char *next = strstr(steps + 1, step);
    if (next)
        pipeline_add_inverted(out, next);
    const char *body = steps + strlen(step), *end = next ? next : body + strlen(body);
    bool inverted = strncmp(body, inverse, strlen(inverse)) == 0;
    if (inverted)
        body += strlen(inverse);
    text_printf(out, "%s%s%.*s", step, inverted ? "" : inverse, (int)(end - body), body);
}

void pipeline_turn(struct pipeline *pipeline, struct ellipsoid ellipsoid, double degrees) {
    if (degrees == 0)
        return;
    pipeline_need_radians(pipeline, ellipsoid);
    text_printf(pipeline->out, " +step +proj=geogoffset +dlon=%.15g", degrees * 3600);
}

struct pipeline pipeline_begin(const sgb_end *end, struct text *out) {
    struct pipeline pipeline = {
        .out = out, .flavour = FLAVOUR_PORTABLE, .geocentric = end->kind == SGB_GEOCENTRIC};
    text_add(out, "+proj=pipeline");
    if (end->kind == SGB_GEOGRAPHIC)
        pipeline_from_degrees(&pipeline);
    if (end->kind == SGB_PROJECTED)
        pipeline_add_inverted(out, end->projection);
    pipeline_turn(&pipeline, end_ellipsoid(end), end->prime_meridian);
    return pipeline;
}

void pipeline_finish(const sgb_end *end, struct pipeline *pipeline) {
    pipeline_turn(pipeline, end_ellipsoid(end), -end->prime_meridian);
    if (end->kind == SGB_GEOCENTRIC)
        pipeline_need_geocentric(pipeline, end_ellipsoid(end));
    else
        pipeline_need_radians(pipeline, end_ellipsoid(end));
    if (end->kind == SGB_GEOGRAPHIC)
        pipeline_to_degrees(pipeline, end_ellipsoid(end));
    if (end->kind == SGB_PROJECTED)
        text_add(pipeline->out, end->projection);
    if (!strstr(text_string(pipeline->out), "+step"))
        text_add(pipeline->out, " +step +proj=noop");
}
