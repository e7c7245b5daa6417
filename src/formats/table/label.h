/* What a heading, a title or a cell says about the system of the coordinates. */
#ifndef SGB_TABLE_LABEL_H
#define SGB_TABLE_LABEL_H

#include "core/catalogue/catalogue.h"
#include "core/naming/zone.h"
#include "formats/table/record.h"

/* A UTM zone, as some text gives it. */
struct stated_zone {
    struct zone zone; /* its number is 0 when the text gives none */
    bool has_side, is_meridian;
};

struct label {
    const struct system *system; /* or NULL */
    struct stated_zone zone;
    struct span system_words, zone_words;
};

/* Looks among the words of a heading or title: lat_sad69, "E (23S)". */
struct label label_read(struct span text);

/* For a cell that is the name of a system and no more, but for a zone: "SAD69 / UTM zone 23S". */
struct label label_of_cell(struct span cell);

/* Whether text that names `label` is true of coordinates at that end of a route. */
bool label_suits(const struct system *label, const sgb_end *end);

/* A cell of a zone or meridian column. False when it has digits, and yet is no zone. */
bool zone_of_cell(struct span cell, bool is_meridian, struct stated_zone *stated);

/* Whether a cell is surely one of Brazil's zones, with no heading to say so: 23K or Fuso 23. A bare
 * 23 is anything, and 24m is a length. */
bool cell_names_a_zone(struct span cell);

/* The stated zone. `is_south` stands in for a hemisphere that the text does not give. */
static inline struct zone zone_with_side(struct stated_zone stated, bool is_south) {
    return (struct zone){.number = stated.zone.number,
                         .south = stated.has_side ? stated.zone.south : is_south};
}

static inline bool zone_agrees(struct stated_zone stated, struct zone zone) {
    return stated.zone.number == zone.number &&
           (!stated.has_side || stated.zone.south == zone.south);
}

#endif
