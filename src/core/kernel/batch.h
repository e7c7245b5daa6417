/* A run of points on their way along a route. */
#ifndef SGB_KERNEL_BATCH_H
#define SGB_KERNEL_BATCH_H

#include "core/geodesy/ellipsoid.h"
#include "sgb.h"

enum { BATCH_SIZE = 256 };

/* Between the two ends, x and y are latitude and longitude in degrees, and z is the height. */
struct batch {
    size_t count;
    double *x, *y, *z;
    sgb_status *status;
    size_t failures;
    size_t ahead; /* BATCH_SIZE when a full batch follows in the same arrays, or else 0 */
    bool trial;   /* the points leave no trace in what the route reports */
    const double *velocity[3]; /* NULL when there are none */
    double *variance[3];       /* north, east and up; NULL when not asked for */
};

/* A failed point is NaN from then on, and keeps its first cause. */
static inline void batch_fail(struct batch *batch, size_t i, sgb_status cause) {
    if (batch->status[i] == SGB_OK) {
        batch->status[i] = cause;
        batch->failures++;
    }
    batch->x[i] = batch->y[i] = batch->z[i] = NAN;
}

static inline bool batch_alive(const struct batch *batch, size_t i) {
    return batch->status[i] == SGB_OK;
}

static inline struct geodetic batch_point(const struct batch *batch, size_t i) {
    return (struct geodetic){batch->x[i] * DEGREE, batch->y[i] * DEGREE, batch->z[i]};
}

static inline void batch_set_point(struct batch *batch, size_t i, struct geodetic point) {
    batch->x[i] = point.lat / DEGREE;
    batch->y[i] = remainder(point.lon / DEGREE, 360);
    batch->z[i] = point.h;
}

#endif
