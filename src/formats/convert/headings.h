/* The headings of the output. One that is kept stays true. */
#ifndef SGB_CONVERT_HEADINGS_H
#define SGB_CONVERT_HEADINGS_H

#include "formats/convert/item.h"

/* Fills in items->datum. */
void name_target(struct items *items);

/* Marks the item as renamed, and returns its name to be written. */
static inline struct text *name_item(struct item *item) {
    item->renamed = true;
    return &item->name;
}

/* The input's heading. With `relabel`, the system and zone that it names become the target's. */
void name_as_input(const struct items *items, struct item *item, bool relabel);
/* The same with src_ before it. */
void name_as_kept(const struct items *items, struct item *item);
/* The input's heading where that can be true of the result, and otherwise the name of its axis. */
void name_result_in_line(const struct items *items, struct item *item, bool has_same_form);

/* Gives every item a name, and none the name of a result. False when memory has run out. */
bool names_settle(struct items *items);

#endif
