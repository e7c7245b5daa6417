/* The public calls that read a fit. */
#include "library/fit/private.h"

#include <stdlib.h>

const char *const parameter_names[PARAMETERS] = {"tx", "ty", "tz", "rx", "ry", "rz", "s"};
const char *const model_names[] = {"translation", "molodensky", "helmert7",
                                   "badekas",     "similarity", "surface"};

void sgb_fit_free(sgb_fit *fit) {
    if (!fit)
        return;
    network_free(&fit->network);
    text_free(&fit->pipeline);
    messages_free(&fit->warnings);
    grid_free(&fit->surface);
    free(fit->verdicts);
    free(fit->baselines);
    free(fit);
}

void sgb_fit_parameters(const sgb_fit *fit, double values[7], double sigmas[7]) {
    for (int i = 0; i < PARAMETERS; i++) {
        values[i] = fit->values[i];
        if (sigmas)
            sigmas[i] = fit_sigma(fit, i);
    }
}

int sgb_fit_residual(const sgb_fit *fit, size_t index, double residual[3]) {
    const bool exists = index < fit->network.count;
    for (int axis = 0; axis < 3; axis++)
        residual[axis] = exists ? fit->verdicts[index].residual[axis] : NAN;
    return exists && fit->verdicts[index].outlier;
}
