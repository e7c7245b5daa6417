#include "core/run/ends.h"

#include "core/kernel/kernel.h"

bool coder_open(struct coder *coder, const struct endpoint *end, bool encodes,
                const struct run_port *port, struct message *error) {
    const struct projection *projection = &end->projection;
    *coder = (struct coder){.end = end};
    if (projection->method == PROJECTION_UTM)
        coder->utm =
            utm_prepare(end->system->ellipsoid, projection->zone.number, projection->zone.south);
    if (projection->method == PROJECTION_TOPOCENTRIC) {
        geodetic_to_xyz(end->system->ellipsoid, projection->origin, coder->origin);
        local_axes(projection->origin, coder->axes);
    }
    if (projection->method != PROJECTION_BY_PROJ)
        return true;
    coder->by_proj = port->open_projection(text_string(&projection->steps), encodes, error);
    return coder->by_proj;
}

void coder_close(struct coder *coder) {
    stage_close(coder->by_proj);
}

static void turn(struct batch *batch, double degrees) {
    for (size_t i = 0; degrees != 0 && i < batch->count; i++)
        if (fabs(batch->y[i]) <= 360) /* anything else is no longitude, and must still fail */
            batch->y[i] = remainder(batch->y[i] + degrees, 360);
}

static void from_geocentric(struct ellipsoid ellipsoid, struct batch *batch) {
    for (size_t i = 0; i < batch->count; i++) {
        const double xyz[3] = {batch->x[i], batch->y[i], batch->z[i]};
        if (isfinite(xyz[0] + xyz[1] + xyz[2]))
            batch_set_point(batch, i, geodetic_from_xyz(ellipsoid, xyz));
        else
            batch_fail(batch, i, SGB_NOT_FINITE);
    }
}

static void to_geocentric(struct ellipsoid ellipsoid, struct batch *batch) {
    for (size_t i = 0; i < batch->count; i++) {
        double xyz[3];
        geodetic_to_xyz(ellipsoid, batch_point(batch, i), xyz);
        batch->x[i] = xyz[0];
        batch->y[i] = xyz[1];
        batch->z[i] = xyz[2];
    }
}

/* EPSG's method 9837: the geocentric vector from the origin, along the origin's own axes. */
static void from_topocentric(const struct coder *coder, struct batch *batch) {
    double *const xyz[] = {batch->x, batch->y, batch->z};
    for (size_t i = 0; i < batch->count; i++) {
        const double east = batch->x[i], north = batch->y[i], up = batch->z[i];
        for (int k = 0; k < 3; k++)
            xyz[k][i] = coder->origin[k] + north * coder->axes[0][k] + east * coder->axes[1][k] +
                        up * coder->axes[2][k];
    }
    from_geocentric(coder->end->system->ellipsoid, batch);
}

static void to_topocentric(const struct coder *coder, struct batch *batch) {
    double *const neu[] = {batch->y, batch->x, batch->z};
    to_geocentric(coder->end->system->ellipsoid, batch);
    for (size_t i = 0; i < batch->count; i++) {
        const double dx = batch->x[i] - coder->origin[0], dy = batch->y[i] - coder->origin[1],
                     dz = batch->z[i] - coder->origin[2];
        for (int k = 0; k < 3; k++)
            neu[k][i] = dx * coder->axes[k][0] + dy * coder->axes[k][1] + dz * coder->axes[k][2];
    }
}

void coder_decode(const struct coder *coder, struct batch *batch) {
    const struct endpoint *end = coder->end;
    if (end->projection.method == PROJECTION_UTM)
        kernel_best()->from_utm(&coder->utm, batch);
    else if (end->projection.method == PROJECTION_POLYCONIC)
        kernel_best()->from_polyconic(&end->projection.polyconic, batch);
    else if (end->projection.method == PROJECTION_TOPOCENTRIC)
        from_topocentric(coder, batch);
    else if (coder->by_proj)
        coder->by_proj->run(coder->by_proj, batch);
    else if (end->kind == SGB_GEOCENTRIC)
        from_geocentric(end->system->ellipsoid, batch);
    turn(batch, end->meridian);
}

void coder_encode(const struct coder *coder, struct batch *batch) {
    const struct endpoint *end = coder->end;
    turn(batch, -end->meridian);
    if (end->projection.method == PROJECTION_UTM)
        kernel_best()->to_utm(&coder->utm, batch);
    else if (end->projection.method == PROJECTION_POLYCONIC)
        kernel_best()->to_polyconic(&end->projection.polyconic, batch);
    else if (end->projection.method == PROJECTION_TOPOCENTRIC)
        to_topocentric(coder, batch);
    else if (coder->by_proj)
        coder->by_proj->run(coder->by_proj, batch);
    else if (end->kind == SGB_GEOCENTRIC)
        to_geocentric(end->system->ellipsoid, batch);
}
