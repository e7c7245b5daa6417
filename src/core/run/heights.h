/* Orthometric heights. A geoid is always read at the point's modern position. */
#ifndef SGB_RUN_HEIGHTS_H
#define SGB_RUN_HEIGHTS_H

#include "core/run/steps.h"

struct heights {
    struct stage *geoid; /* NULL for a route without one */
    struct steps to_modern;
    bool source_is_modern;
    int orthometric;
};

/* Close them whatever the outcome. */
bool heights_open(struct heights *heights, const struct plan *plan, const struct run_port *port,
                  struct message *error);
void heights_close(struct heights *heights);

/* Makes the input's heights ellipsoidal, where they are not. `levelled` gets the orthometric ones.
 */
void heights_before(const struct heights *heights, const struct steps *steps, struct batch *batch,
                    double levelled[BATCH_SIZE]);
/* Puts those in the output, where it takes them. */
void heights_after(const struct heights *heights, struct batch *batch,
                   const double levelled[BATCH_SIZE]);

#endif
