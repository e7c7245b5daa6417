/* The public calls that read a fit. */
#include "library/fit/result.h"

#include <stdlib.h>

const char *const parameter_names[PARAMETERS] = {"tx", "ty", "tz", "rx", "ry", "rz", "s"};
const char *const model_names[] = {"translation", "molodensky", "helmert7",
                                   "badekas",     "similarity", "surface"};

void sgb_fit_free(sgb_fit *fit) {
    if (!fit)
        return;
    network_free(&fit->network);
    text_free(&fit->pipeline);
    text_free(&fit->warnings[FIT_ENGLISH]);
    text_free(&fit->warnings[FIT_PORTUGUESE]);
    grid_free(&fit->surface.grid);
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
    for (int axis = 0; axis < 3; axis++)
        residual[axis] = index < fit->network.count ? fit->verdicts[index].residual[axis] : NAN;
    return index < fit->network.count && fit->verdicts[index].outlier;
}
