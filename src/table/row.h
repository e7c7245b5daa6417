/* Reading the point in one row. */
#ifndef SGB_TABLE_ROW_H
#define SGB_TABLE_ROW_H

#include "table/columns.h"

/* Metres. A smaller UTM easting is in another unit, or has lost a thousands mark. */
#define LEAST_EASTING 1000

struct row {
    double xyz[3];
    double sigma[3];    /* 0 without a column, NaN for an empty cell */
    double velocity[3]; /* metres a year */
    bool has_z;
};

struct row_problem {
    int column; /* -1 for the row as a whole */
    const char *cause;
};

/* `count` is the number of fields. False, with the problem, when the row must be refused. */
bool row_read(const struct columns *columns, const struct span *fields, size_t count,
              struct row *row, struct row_problem *problem);

/* The decimal mark that the user or the rows have shown for a length; 0 or '?' when none is known.
 */
char row_decimal_mark(const struct columns *columns, int axis);

/* Whether both horizontal cells are well spelled, whatever else may be wrong with the row. */
bool row_has_numbers(const struct columns *columns, const struct span *fields, size_t count);

/* Learns from a row the decimal marks and, where headings do not tell it, the order of the axes. */
void row_study(struct columns *columns, const struct span *fields, size_t count);

#endif
