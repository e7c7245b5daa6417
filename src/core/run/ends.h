/* Between the coordinates at the ends of a route and the geographic ones along it. */
#ifndef SGB_RUN_ENDS_H
#define SGB_RUN_ENDS_H

#include "core/run/stage.h"

struct coder {
    const struct endpoint *end;
    struct utm utm;
    double origin[3], axes[3][3]; /* of a topocentric end: geocentric; north, east and up */
    struct stage *by_proj;
};

/* A coder serves one direction: `encodes` for a target. Close it whatever the outcome. */
bool coder_open(struct coder *coder, const struct endpoint *end, bool encodes,
                const struct run_port *port, struct message *error);
void coder_close(struct coder *coder);

void coder_decode(const struct coder *coder, struct batch *batch);
void coder_encode(const struct coder *coder, struct batch *batch);

#endif
