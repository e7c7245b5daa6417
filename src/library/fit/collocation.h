/* Least-squares collocation of horizontal residuals, from the marks nearest to each place. */
#ifndef SGB_FIT_COLLOCATION_H
#define SGB_FIT_COLLOCATION_H

#include "core/geodesy/ellipsoid.h"

#include <stddef.h>

enum { NEIGHBOURS = 30 };

struct mark {
    double xyz[3];   /* on the ellipsoid */
    double value[2]; /* north and east, in metres */
    double noise;    /* its variance, beside that of a usual mark */
    size_t station;
    bool is_left_out;
};

/* Two of Matérn's family: a rough field, and one that has slopes. */
enum shape { SHAPE_EXPONENTIAL, SHAPE_MATERN, SHAPES };

struct covariance {
    enum shape shape;
    double length; /* metres */
    double noise;  /* the variance of a usual mark, over that of the signal */
};

struct neighbours {
    size_t count;
    const struct mark *marks[NEIGHBOURS]; /* nearest first */
    double distances[NEIGHBOURS];
};

struct prediction {
    double value[2];
    double variance; /* of the signal's error there, over that of the signal */
};

/* Call it before marks_near. */
void marks_sort(struct mark *marks, size_t count);

/* None is nearer than `hole`, in metres. */
void marks_near(const struct mark *marks, size_t count, const double xyz[3], double hole,
                struct neighbours *near);

struct prediction collocate(const struct covariance *covariance, const struct neighbours *near);

#endif
