/* Dates as decimal years. */
#ifndef SGB_BASE_DATE_H
#define SGB_BASE_DATE_H

#include <stdbool.h>

/* Reads 2015-07-31, or 31/07/2015 with the day first, and gives the noon of that day. */
bool date_as_year(const char *text, double *year);

#endif
