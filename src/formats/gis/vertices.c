#include "formats/gis/vertices.h"

#include "core/naming/zone.h"
#include "formats/gis/bad_vertex.h"
#include "formats/table/spot.h"

#include <math.h>

enum { STRIDE = sizeof(double) };

static bool grow(void *array, size_t count, size_t size) {
    void *old = NULL;
    memcpy(&old, array, sizeof old);
    void *grown = reallocarray(old, count, size);
    if (grown)
        memcpy(array, &grown, sizeof grown);
    return grown;
}

static bool make_room(struct vertices *v, size_t more) {
    double **const arrays[] = {&v->x, &v->y, &v->z, &v->m, v->moved, v->moved + 1, v->moved + 2};
    const size_t capacity = 2 * (v->count + more);
    if (v->count + more <= v->capacity)
        return true;
    for (size_t i = 0; i < COUNT(arrays); i++)
        if (!grow((void *)arrays[i], capacity, sizeof(double)))
            return false;
    if (!grow((void *)&v->status, capacity, sizeof *v->status))
        return false;
    v->capacity = capacity;
    return true;
}

void vertices_free(struct vertices *v) {
    void *const arrays[] = {v->x,        v->y,        v->z,        v->m,
                            v->moved[0], v->moved[1], v->moved[2], v->status};
    for (size_t i = 0; i < COUNT(arrays); i++)
        free(arrays[i]);
}

/* How many vertices a point or a simple curve has; 0 for a geometry that is made of others. */
static int own_count(OGRGeometryH geometry, int parts) {
    return parts > 0 || gdal.OGR_G_IsEmpty(geometry) ? 0 : gdal.OGR_G_GetPointCount(geometry);
}

static bool gather(struct vertices *v, OGRGeometryH geometry) {
    const int parts = gdal.OGR_G_GetGeometryCount(geometry), count = own_count(geometry, parts);
    for (int i = 0; i < parts; i++)
        if (!gather(v, gdal.OGR_G_GetGeometryRef(geometry, i)))
            return false;
    if (count == 0)
        return true;
    if (!make_room(v, (size_t)count))
        return false;
    const size_t at = v->count;
    gdal.OGR_G_GetPointsZM(geometry, v->x + at, STRIDE, v->y + at, STRIDE, v->z + at, STRIDE,
                           gdal.OGR_G_IsMeasured(geometry) ? v->m + at : NULL, STRIDE);
    v->count += (size_t)count;
    return true;
}

bool vertices_take(struct vertices *v, OGRGeometryH geometry) {
    v->count = 0;
    return !geometry || gather(v, geometry);
}

bool vertices_take_points(struct vertices *v, size_t count, const double *x, const double *y) {
    v->count = 0;
    if (!make_room(v, count))
        return false;
    for (size_t i = 0; i < count; i++) {
        v->x[i] = x[i];
        v->y[i] = y[i];
        v->z[i] = 0;
    }
    v->count = count;
    return true;
}

bool vertices_have_heights(const struct vertices *v) {
    for (size_t i = 0; i < v->count; i++)
        if (v->z[i] != 0)
            return true;
    return false;
}

void widen_range(const double *values, size_t count, double *least, double *most) {
    for (size_t i = 0; i < count; i++) {
        *least = fmin(*least, values[i]);
        *most = fmax(*most, values[i]);
    }
}

/* ---- Moving ---- */

static bool check_eastings(const struct vertices *v, const sgb_end *source, struct message *cause) {
    for (size_t i = 0; i < v->count; i++)
        if (fabs(v->x[i]) < LEAST_EASTING || fabs(v->x[i] - 500e3) > WIDEST_ZONE)
            return bad_vertex_easting(v->x[i], v->y[i], source, cause);
    return true;
}

static bool refuse_first(const struct vertices *v, const sgb_route *route, struct message *cause) {
    size_t i = 0;
    while (v->status[i] == SGB_OK)
        i++;
    return bad_vertex_refused(v->x[i], v->y[i], v->status[i], route, cause);
}

static size_t count_far(const sgb_end *end, const double *eastings, size_t count) {
    size_t far = 0;
    if (!end->utm_zone)
        return 0;
    for (size_t i = 0; i < count; i++)
        if (fabs(eastings[i] - 500e3) > FAR_FROM_ZONE)
            far++;
    return far;
}

bool vertices_move(struct vertices *v, const struct moving *moving, struct message *cause) {
    const sgb_end *source = sgb_route_source(moving->route);
    const bool has_latitude_first = source->kind == SGB_GEOGRAPHIC;
    const size_t bytes = v->count * sizeof(double);
    if (v->count == 0)
        return true;
    if (source->utm_zone && !moving->anywhere && !check_eastings(v, source, cause))
        return false;
    memcpy(v->moved[0], has_latitude_first ? v->y : v->x, bytes);
    memcpy(v->moved[1], has_latitude_first ? v->x : v->y, bytes);
    if (moving->shifts_z)
        memcpy(v->moved[2], v->z, bytes);
    const size_t refused = sgb_transform(moving->route, v->count, v->moved[0], v->moved[1],
                                         moving->shifts_z ? v->moved[2] : NULL, v->status);
    if (refused)
        return refuse_first(v, moving->route, cause);
    const size_t before = count_far(source, v->x, v->count),
                 after = count_far(sgb_route_target(moving->route), v->moved[0], v->count);
    v->far_from_zone += before > after ? before : after;
    return true;
}

/* Returns where the next geometry's vertices start. */
static size_t scatter(const double *const xyzm[4], OGRGeometryH geometry, size_t at) {
    const int parts = gdal.OGR_G_GetGeometryCount(geometry), count = own_count(geometry, parts);
    for (int i = 0; i < parts; i++)
        at = scatter(xyzm, gdal.OGR_G_GetGeometryRef(geometry, i), at);
    if (count)
        gdal.OGR_G_SetPointsZM(geometry, count, xyzm[0] + at, STRIDE, xyzm[1] + at, STRIDE,
                               gdal.OGR_G_Is3D(geometry) ? xyzm[2] + at : NULL, STRIDE,
                               gdal.OGR_G_IsMeasured(geometry) ? xyzm[3] + at : NULL, STRIDE);
    return at + (size_t)count;
}

void vertices_put(const struct vertices *v, const struct moving *moving, OGRGeometryH geometry) {
    if (v->count)
        scatter((const double *const[]){vertices_moved(v, moving, 0), vertices_moved(v, moving, 1),
                                        moving->shifts_z ? v->moved[2] : v->z, v->m},
                geometry, 0);
}
