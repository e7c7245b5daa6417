#include "fronts/cli/catalogue_pages.h"

#include "core/catalogue/describe.h"
#include "core/catalogue/pipeline.h"
#include "fronts/language/choice.h"

void say_system(struct text *out, const struct system *system) {
    static const char *const forms[] = {
        [FORM_2D] = "2D", [FORM_3D] = "3D", [FORM_XYZ] = NC_("form of a CRS", "geocentric")};
    SAY(out, "%s: %p\n  what:       %p\n  period:     %p\n", system->name, WORDS(system->title),
        WORDS(system->summary), WORDS(system->period));
    SAY(out, "  ellipsoid:  %s, a = %.15g m, 1/f = %.14g\n", system->ellipsoid_name,
        system->ellipsoid.a, 1 / system->ellipsoid.f);
    for (enum form form = FORM_2D; form < FORM_COUNT; form++)
        if (system->crs[form])
            SAY(out, "  %-11p %s\n", WORDS(forms[form]), system->crs[form]);
    if (system->utm_base)
        SAY(out, "  UTM:        zones %d to %d: SGB:%d + zone north, SGB:%d + zone south\n",
            UTM_FIRST_ZONE, UTM_LAST_ZONE, system_utm_code(system, 0, false),
            system_utm_code(system, 0, true));
    SAY(out, "  transformations:\n");
    for (size_t i = 0; i < catalogue_transformation_count; i++) {
        const struct leg leg = leg_published(&catalogue_transformations[i]);
        if (leg.from != system && leg.to != system)
            continue;
        if (transformation_is_default(leg.transformation))
            SAY(out, "    %p Default.\n", LEG_PHRASE(&leg, IN_FULL));
        else
            SAY(out, "    %p\n", LEG_PHRASE(&leg, IN_FULL));
    }
}

static const char *when_chosen(const struct transformation *t) {
    if (transformation_is_default(t))
        return N_("by default");
    return t->replaced ? N_("on request only; it was replaced") : N_("on request only");
}

static void say_area(struct text *out, const struct transformation *t) {
    SAY(out, "  area:       ");
    if (t->regions) {
        struct messages regions = {0};
        SAY(out, "the first of these that holds the point\n");
        describe_regions(&regions, t);
        messages_word(&regions, user_language(), out);
        messages_free(&regions);
    } else if (area_is_stated(t->area)) {
        SAY(out, "%p\n", AREA_PHRASE(t->area));
    } else if (t->only_in_brazil) {
        SAY(out, "Brazil, onshore and offshore (within its outline)\n");
    } else {
        SAY(out, "Brazil, onshore and offshore (EPSG extent %s)%p\n", BRAZIL_EXTENT_CODE,
            t->grid ? PHRASE(", within the grid") : NULL);
    }
}

static void say_helmert(struct text *out, const char *label, const struct helmert *set) {
    SAY(out, "  %-11p dX %+.10g, dY %+.10g, dZ %+.10g m", WORDS(label), set->shift[0],
        set->shift[1], set->shift[2]);
    if (set->scale != 0)
        SAY(out, "; scale %+.10g ppm; rotations %+.10g, %+.10g, %+.10g arcsec", set->scale,
            set->rotation[0], set->rotation[1], set->rotation[2]);
    text_add(out, "\n");
}

static void say_parameters(struct text *out, const struct transformation *t) {
    if (t->method == METHOD_STC)
        SAY(out,
            "  STC:        dZ %+.2f m, rotation about Z %+.3f arcsec (position vector), "
            "scale %+.1f ppm\n",
            STC_SHIFT_Z_M, STC_ROTATION_Z_ARCSEC, STC_SCALE_PPM);
    if (t->method == METHOD_DIRECT)
        SAY(out,
            "  offsets:    dlat = df sin 2lat, dlon = %+.3f arcsec, "
            "dh = a df sin^2 lat - da %+.2f m\n",
            t->dlon_arcsec, t->dh);
    else if (!t->grid && t->method != METHOD_PLATE)
        say_helmert(out, N_("parameters:"), &t->helmert);
    if (t->sigma[0] > 0)
        SAY(out, "  sigma:      %.2f, %.2f, %.2f m\n", t->sigma[0], t->sigma[1], t->sigma[2]);
}

void say_transformation(struct text *out, const struct transformation *t) {
    const struct leg leg = leg_published(t);
    SAY(out, "%s: %p to %p\n  method:     %p\n  source:     %p\n  in use:     %p\n", t->id,
        WORDS(leg.from->title), WORDS(leg.to->title), WORDS(method_name(t)), WORDS(t->source),
        WORDS(t->period));
    SAY(out, "  chosen:     %p\n", WORDS(when_chosen(t)));
    say_area(out, t);
    SAY(out, "  accuracy:   %p\n", ACCURACY_PHRASE(t));
    if (t->regions)
        return;
    say_parameters(out, t);
    if (t->epoch != 0) {
        say_helmert(out, N_("each year:"), &t->rate);
        SAY(out, "  epoch:      %.1f; position vector\n", t->epoch);
        return;
    }
    const struct chain chain = {.legs = {leg}, .count = 1};
    text_add(out, "  pipeline:   ");
    pipeline_of_chain(out, &chain, FORM_3D, FORM_3D, FLAVOUR_PORTABLE);
    text_add(out, "\n");
}
