/* What the datum cell of a row claims. */
#ifndef SGB_CONVERT_CLAIM_H
#define SGB_CONVERT_CLAIM_H

#include "core/base/text.h"
#include "formats/table/label.h"

struct claim {
    struct text name;            /* for sgb_route_open; empty when the cell names nothing known */
    const struct system *system; /* NULL outside the catalogue */
    struct text datum;           /* as in sgb_end */
    bool is_projected;
    struct stated_zone zone;
};

/* Only a name of the catalogue or an EPSG code counts: a cell is never taken as a file or a
 * definition. */
void claim_read(struct claim *claim, const char *cell);
void claim_free(struct claim *claim);

bool claim_suits(const struct claim *claim, const sgb_end *end);

#endif
