/* What the module's operations share: reading a definition, and failing. */
#ifndef SGB_PLUGIN_OPERATION_H
#define SGB_PLUGIN_OPERATION_H

#include "layout.h"

#include <math.h>
#include <string.h>

struct operation {
    const char *name;
    const char *description;
    bool angular;           /* radians in and out, or else geocentric metres */
    const char *parameters; /* its own, each between spaces */
    forward_3d forward;
    inverse_3d inverse;
    size_t state_size; /* of a structure that starts with a `const struct host *` */
    bool (*configure)(PJ *definition, void *state, struct message *error);
};

extern const struct operation stc_operation, molodensky_operation, refusal_operation;

enum { OUR_OPERATION_COUNT = 3 };
static const struct operation *const our_operations[OUR_OPERATION_COUNT] = {
    &stc_operation, &molodensky_operation, &refusal_operation};

/* PROJ's two-stage constructor: it allocates when `definition` is NULL, and sets up otherwise. */
PJ *operation_construct(const struct operation *operation, const struct host *host, PJ *definition);

/* The value of a parameter: "" when it has none, NULL when it is absent. */
const char *operation_argument(PJ *definition, const char *name);
bool operation_number(PJ *definition, const char *name, double *value, struct message *error);

/* PROJ reads x and y back with one wide load, which stalls unless one wide store wrote them. */
static inline PJ_XYZ operation_result(double x, double y, double z) {
    typedef double two __attribute__((vector_size(2 * sizeof(double))));
    const two both = {x, y};
    PJ_XYZ result;
    memcpy(&result, &both, sizeof both);
    result.z = z;
    return result;
}

/* Marks the current point as failed, and returns the coordinate that says so. */
__attribute__((cold)) double operation_fail_point(PJ *operation);

#endif
