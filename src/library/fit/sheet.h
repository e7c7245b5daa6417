/* A scanned sheet's model: a polynomial from pixels to the ground, by least squares on its control
 * points. qgis/proj_sgb/sheet.py repeats it. */
#ifndef SGB_FIT_SHEET_H
#define SGB_FIT_SHEET_H

#include <stdbool.h>
#include <stddef.h>

enum { SHEET_MOST_ORDER = 3, SHEET_MOST_TERMS = 10 };

struct control_point {
    const char *name; /* may be empty */
    double pixel[2];  /* column and row, from the raster's upper left corner */
    double ground[2]; /* east and north, or longitude and latitude */
    bool is_left_out; /* of every fit */
    bool is_suspect;  /* see library/fit/sheet_check.h */
};

struct sheet {
    struct control_point *points;
    size_t count;
    double size[2]; /* in pixels */
    bool is_in_degrees;
};

/* What the polynomial gives. A sheet whose points are in degrees was mostly drawn in a projection,
 * where parallels curve and meridians converge, so the polynomial may give a transverse Mercator.
 */
enum sheet_plane {
    PLANE_AS_GIVEN,
    PLANE_UTM,         /* of the zone that holds the middle of the points */
    PLANE_OWN_MERIDIAN /* through that middle; over one sheet, the polyconic is all but the same */
};

struct sheet_model {
    int order;
    enum sheet_plane plane;
    double meridian; /* degrees */
    double size[2], origin[2], coefficients[2][SHEET_MOST_TERMS];
    double factor[SHEET_MOST_TERMS][SHEET_MOST_TERMS]; /* Cholesky's, of the normal matrix */
    double pixel_size;                                 /* in the plane */
    size_t used;                                       /* points */
    double squares;                                    /* of their residuals, in pixels */
};

size_t sheet_terms(int order);

/* In the plane that suits the points best. False when they do not determine that order. */
bool sheet_fit(const struct sheet *sheet, int order, struct sheet_model *model);

/* In place, from a pixel to the ground. */
void sheet_locate(const struct sheet_model *model, double *x, double *y);

/* How far the point is from where the model puts it, in pixels. */
double sheet_residual(const struct sheet_model *model, const struct control_point *point);

/* The standard error of one point, in pixels; 0 when there is no point to spare. */
double sheet_scatter(const struct sheet_model *model);

/* The model's variance at a pixel, over that of one point. At a control point it is at most 1, and
 * is the share of the point's own error that the model takes up. */
double sheet_leverage(const struct sheet_model *model, const double pixel[2]);

/* How many times the points' errors grow at the worst place of the raster. */
double sheet_magnification(const struct sheet_model *model);

/* Of the middle pixel on the ground: its longest diameter over its shortest, less 1. */
double sheet_elongation(const struct sheet_model *model);
/* The same pixel's departure from a right angle, in degrees. */
double sheet_shear(const struct sheet_model *model);
/* Whether the image shows the ground as a mirror would. */
bool sheet_is_mirrored(const struct sheet_model *model);

#endif
