/* The cells of a row that are written anew as text: copies, parts of angles, and labels. */
#ifndef SGB_CONVERT_RESTATE_H
#define SGB_CONVERT_RESTATE_H

#include "formats/convert/item.h"

struct converted {
    double xyz[3];
    bool has_z, present;
};

/* What a row has become. */
struct result {
    struct converted points[1 + MAX_COPIES]; /* the point itself, and then its copies */
    double sigma[3];
    const struct row *row; /* as it was read */
    struct zone zone;      /* of the result */
    const char *code;      /* EPSG's for the result, or "" */
};

/* Needs PRINT_ROOM bytes. */
ALWAYS_INLINE char *print_coordinate(char *at, const struct item *item, double value) {
    if (item->spelling == SPELL_METRES)
        return print_metres(at, value, item->mark);
    if (item->spelling == SPELL_DEGREES)
        return print_degrees(at, item->dms.side == SIDE_ELSEWHERE ? fabs(value) : value,
                             item->mark);
    return item->spelling == SPELL_DMS
               ? print_dms(at, value, item->axis == 0, item->mark, &item->dms)
               : print_anp(at, value);
}

/* For an item of ITEM_PART or later. Adds its new text, unquoted; or nothing, when its cell is true
 * as it stands. */
void restate(const struct items *items, const struct item *item, struct span cell,
             const struct result *result, struct text *out);

/* The same for a field of the form above the table. */
void restate_form(const struct items *items, enum form_field field, struct text *out);

#endif
