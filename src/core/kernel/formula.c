#include "core/kernel/formula.h"

#include "core/geodesy/molodensky_point.h"

struct formula formula_of_leg(const struct leg *leg, double epoch) {
    struct formula formula = {
        .is_affine = leg_is_affine(leg), .from = leg->from->ellipsoid, .to = leg->to->ellipsoid};
    if (formula.is_affine)
        formula.map = leg_affine(leg, epoch);
    else
        formula.set = leg_molodensky(leg);
    return formula;
}

struct regions regions_of_leg(const struct leg *leg, bool anywhere) {
    struct regions regions = {
        .none = {.is_affine = true, .from = leg->from->ellipsoid, .to = leg->to->ellipsoid},
        .anywhere = anywhere};
    for (; regions.count < MAX_REGIONS; regions.count++) {
        const struct transformation *region =
            transformation_region(leg->transformation, regions.count);
        if (!region)
            break;
        regions.areas[regions.count] = region->area;
        for (int axis = 0; axis < 3; axis++)
            regions.shifts[regions.count][axis] =
                (leg->reversed ? -1 : 1) * region->helmert.shift[axis];
    }
    return regions;
}

void formula_apply_to_point(const struct formula *formula, struct batch *batch, size_t i) {
    if (!batch_alive(batch, i))
        return;
    struct geodetic point = batch_point(batch, i);
    if (formula->is_affine) {
        double xyz[3];
        geodetic_to_xyz(formula->from, point, xyz);
        affine_apply(&formula->map, xyz);
        point = geodetic_from_xyz(formula->to, xyz);
    } else if (!molodensky_forward(&formula->set, &point)) {
        batch_fail(batch, i, SGB_OUT_OF_RANGE);
        return;
    }
    batch_set_point(batch, i, point);
}
