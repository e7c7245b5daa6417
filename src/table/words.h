/* In a file separated by spaces, the words that make up one value. */
#ifndef SGB_TABLE_WORDS_H
#define SGB_TABLE_WORDS_H

#include "table/record.h"

/* The end of the value that starts with the word `first`: "20 30 15.1 S", "S 20° 30' 15\"",
 * "712 m", or a heading such as "Altitude (m)". */
const char *words_extend(struct span first, const char *end);

#endif
