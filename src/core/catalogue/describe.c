#include "core/catalogue/describe.h"

#include "core/catalogue/pipeline.h"

#include <string.h>

void describe_accuracy(struct text *out, const struct transformation *transformation) {
    if (isnan(transformation->accuracy))
        text_add(out, transformation->accuracy_basis);
    else
        text_printf(out, "%.3g m (%s)", transformation->accuracy, transformation->accuracy_basis);
}

void describe_leg(struct text *out, const struct leg *leg) {
    const struct transformation *t = leg->transformation;
    text_printf(out, "%s%s: %s to %s, %s. Source: %s. In use: %s%s. Accuracy: ", t->id,
                leg->reversed ? " reversed" : "", leg->from->title, leg->to->title, method_name(t),
                t->source, t->period, t->replaced ? ", then replaced" : "");
    describe_accuracy(out, t);
    text_add(out, ".");
}

void describe_system(struct text *out, const struct system *system) {
    static const char *const forms[] = {"2D", "3D", "geocentric"};
    text_printf(out, "%s: %s\n  what:       %s\n  period:     %s\n", system->name, system->title,
                system->summary, system->period);
    text_printf(out, "  ellipsoid:  %s, a = %.15g m, 1/f = %.14g\n", system->ellipsoid_name,
                system->ellipsoid.a, 1 / system->ellipsoid.f);
    for (enum form form = FORM_2D; form < FORM_COUNT; form++)
        if (system->crs[form])
            text_printf(out, "  %-11s %s\n", forms[form], system->crs[form]);
    if (system->utm_base)
        text_printf(out, "  UTM:        zones %d to %d: SGB:%d + zone north, SGB:%d + zone south\n",
                    UTM_FIRST_ZONE, UTM_LAST_ZONE, system_utm_code(system, 0, false),
                    system_utm_code(system, 0, true));
    text_add(out, "  transformations:\n");
    for (size_t i = 0; i < catalogue_transformation_count; i++) {
        struct leg leg = leg_published(&catalogue_transformations[i]);
        if (leg.from != system && leg.to != system)
            continue;
        text_add(out, "    ");
        describe_leg(out, &leg);
        text_add(out, transformation_is_default(leg.transformation) ? " Default.\n" : "\n");
    }
}

static void describe_helmert(struct text *out, const char *label, const struct helmert *set) {
    text_printf(out, "  %-11s dX %+.10g, dY %+.10g, dZ %+.10g m", label, set->shift[0],
                set->shift[1], set->shift[2]);
    if (set->scale != 0)
        text_printf(out, "; scale %+.10g ppm; rotations %+.10g, %+.10g, %+.10g arcsec", set->scale,
                    set->rotation[0], set->rotation[1], set->rotation[2]);
    text_add(out, "\n");
}

void describe_area(struct text *out, struct area area) {
    text_printf(out, "latitude %.4g to %.4g, longitude %.4g to %.4g", area.south, area.north,
                area.west, area.east);
}

void describe_regions(struct text *out, const struct transformation *whole) {
    const struct transformation *region = NULL;
    for (size_t i = 0; (region = transformation_region(whole, i)); i++) {
        text_printf(out, "  %s %s: ", region->id, region->source);
        describe_area(out, region->area);
        text_add(out, "\n");
    }
}

static void describe_where(struct text *out, const struct transformation *t) {
    text_add(out, "  area:       ");
    if (t->regions)
        text_add(out, "the first of these that holds the point");
    else if (area_is_stated(t->area))
        describe_area(out, t->area);
    else
        text_printf(out, "Brazil, onshore and offshore (%s)%s",
                    t->only_in_brazil ? "within its outline" : "EPSG extent " BRAZIL_EXTENT_CODE,
                    t->grid ? ", within the grid" : "");
    text_add(out, "\n");
    if (t->regions)
        describe_regions(out, t);
}

void describe_transformation(struct text *out, const struct transformation *t) {
    struct leg leg = leg_published(t);
    struct chain chain = {.count = 1};
    chain.legs[0] = leg;
    text_printf(out, "%s: %s to %s\n  method:     %s\n  source:     %s\n  in use:     %s\n", t->id,
                leg.from->title, leg.to->title, method_name(t), t->source, t->period);
    text_printf(out, "  chosen:     %s\n",
                transformation_is_default(t) ? "by default"
                : t->replaced                ? "on request only; it was replaced"
                                             : "on request only");
    describe_where(out, t);
    text_add(out, "  accuracy:   ");
    describe_accuracy(out, t);
    text_add(out, "\n");
    if (t->regions)
        return;
    if (t->method == METHOD_STC)
        text_printf(out,
                    "  STC:        dZ %+.2f m, rotation about Z %+.3f arcsec (position vector), "
                    "scale %+.1f ppm\n",
                    STC_SHIFT_Z_M, STC_ROTATION_Z_ARCSEC, STC_SCALE_PPM);
    if (t->method == METHOD_DIRECT)
        text_printf(out,
                    "  offsets:    dlat = df sin 2lat, dlon = %+.3f arcsec, "
                    "dh = a df sin^2 lat - da %+.2f m\n",
                    t->dlon_arcsec, t->dh);
    else if (!t->grid && t->method != METHOD_PLATE)
        describe_helmert(out, "parameters:", &t->helmert);
    if (t->sigma[0] > 0)
        text_printf(out, "  sigma:      %.2f, %.2f, %.2f m\n", t->sigma[0], t->sigma[1],
                    t->sigma[2]);
    if (t->epoch != 0) {
        describe_helmert(out, "each year:", &t->rate);
        text_printf(out, "  epoch:      %.1f; position vector\n", t->epoch);
        return;
    }
    text_add(out, "  pipeline:   ");
    pipeline_of_chain(out, &chain, FORM_3D, FORM_3D, FLAVOUR_PORTABLE);
    text_add(out, "\n");
}
