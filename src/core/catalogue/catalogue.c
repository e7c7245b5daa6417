#include "core/catalogue/catalogue.h"

#include "core/base/name.h"

#include <string.h>
#include <strings.h>

const struct system catalogue_systems[] = {
#include "systems.inc"
};

const struct transformation catalogue_transformations[] = {
#include "transformations.inc"
};

const size_t catalogue_system_count = COUNT(catalogue_systems);
const size_t catalogue_transformation_count = COUNT(catalogue_transformations);
const struct area catalogue_area = {
    .south = BRAZIL_SOUTH, .north = BRAZIL_NORTH, .west = BRAZIL_WEST, .east = BRAZIL_EAST};

const struct system *system_find(const char *name) {
    for (size_t i = 0; i < catalogue_system_count; i++)
        if (strcmp(name, catalogue_systems[i].name) == 0)
            return &catalogue_systems[i];
    return NULL;
}

const struct transformation *transformation_find(const char *id) {
    for (size_t i = 0; i < catalogue_transformation_count; i++)
        if (strcmp(id, catalogue_transformations[i].id) == 0)
            return &catalogue_transformations[i];
    for (const struct transformation *t = catalogue_transformations;
         t < catalogue_transformations + catalogue_transformation_count; t++)
        if (name_among(id, t->id) || (t->codes && name_among(id, t->codes)))
            return t;
    return NULL;
}

const struct transformation *transformation_region(const struct transformation *whole,
                                                   size_t index) {
    for (size_t i = 0; i < catalogue_transformation_count; i++)
        if (name_index(catalogue_transformations[i].id, whole->regions) == (int)index)
            return &catalogue_transformations[i];
    return NULL;
}

bool system_is_regional(const struct system *system) {
    return system->link && transformation_find(system->link)->method == METHOD_REGIONS;
}

const struct system *system_find_crs(const char *code, enum form *form) {
    for (size_t i = 0; i < catalogue_system_count; i++)
        for (*form = FORM_2D; *form < FORM_COUNT; (*form)++) {
            const char *own = catalogue_systems[i].crs[*form];
            if (own && strcasecmp(own, code) == 0)
                return &catalogue_systems[i];
        }
    return NULL;
}

const char *system_unsupported(const char *name) {
    if (name_among(name, "APL-4.5|APL"))
        return N_("APL-4.5, the frame of TRANSIT broadcast ephemerides from June 1968 to December "
                  "1975, has no published parameters, so its coordinates cannot be transformed");
    return NULL;
}

bool transformation_is_default(const struct transformation *transformation) {
    for (size_t i = 0; i < catalogue_system_count; i++)
        if (catalogue_systems[i].link && strcmp(catalogue_systems[i].link, transformation->id) == 0)
            return true;
    return false;
}

static const char *helmert_name(const struct transformation *transformation) {
    const struct helmert *h = &transformation->helmert;
    const bool rotates = h->rotation[0] != 0 || h->rotation[1] != 0 || h->rotation[2] != 0;
    const bool shifts = h->shift[0] != 0 || h->shift[1] != 0 || h->shift[2] != 0;
    if (transformation->parts.surface)
        return N_("Helmert with a surface of residuals");
    if (transformation->epoch != 0)
        return N_("time-dependent Helmert");
    if (rotates || h->scale != 0)
        return N_("seven-parameter Helmert");
    return shifts ? N_("translation") : N_("no shift");
}

const char *method_name(const struct transformation *transformation) {
    switch (transformation->method) {
    case METHOD_PLANE:
        return N_("plane similarity");
    case METHOD_HELMERT:
        return helmert_name(transformation);
    case METHOD_STC:
        return N_("STC correction, then translation");
    case METHOD_MOLODENSKY:
        return N_("simplified Molodensky");
    case METHOD_DIRECT:
        return N_("direct offsets");
    case METHOD_GRID:
        return N_("shift grid");
    case METHOD_REGIONS:
        return N_("translation by area");
    case METHOD_PLATE:
        return N_("change of ITRF and plate motion");
    default:
        return N_("operation of proj.db");
    }
}

int system_utm_code(const struct system *system, int zone, bool south) {
    return system->utm_base + (south ? 100 : 0) + zone;
}
