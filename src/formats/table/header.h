/* A header: first choosing columns by it, and then checking them, however they were chosen. */
#ifndef SGB_TABLE_HEADER_H
#define SGB_TABLE_HEADER_H

#include "formats/table/columns.h"

struct header {
    struct span names[MAX_COLUMNS];
    struct heading headings[MAX_COLUMNS];
    size_t count; /* 0 for a table without one */
};

/* MEANS_NOTHING for a column that it lacks, or for -1. */
static inline enum meaning header_meaning(const struct header *header, int column) {
    return (size_t)column < header->count ? header->headings[column].meaning : MEANS_NOTHING;
}

/* Reads the record at the start of `text`. With spaces, a header may stand in a comment. */
void header_read(struct header *header, struct span text, struct dialect dialect,
                 struct record *record);

/* Whether it names the coordinates that `columns` was reset for, or has those of --columns. */
bool header_choose(const struct header *header, struct columns *columns);

/* Finds the columns that go with the chosen ones, and takes in what the headings say. Refuses a tie
 * between two columns, and a heading that the request contradicts. */
bool header_check(const struct header *header, struct columns *columns, struct message *error);

/* The part for %p that is a column's heading, with that column as the place. */
#define HEADING(header, column) header_excerpt(header, column, &(struct message){0})
const struct message *header_excerpt(const struct header *header, int column,
                                     struct message *phrase);

#endif
