/* In a file separated by spaces, the words that make up one value. */
#ifndef SGB_TABLE_WORDS_H
#define SGB_TABLE_WORDS_H

#include "formats/table/record.h"

#include <string.h>

/* The end of the value that starts with the word `first`: "20 30 15.1 S", "S 20° 30' 15\"",
 * "712 m", "SAD 69", or a heading such as "Altitude (m)". */
const char *words_extend(struct span first, const char *end);

/* False for the commonest words, to which nothing joins: the last of a line, one before a sign, and
 * a long number before another. */
static inline bool words_may_extend(struct span first, const char *end) {
    if (end - first.end < 2 || *first.end == '\n' || *first.end == '\r' || first.end[1] == '-')
        return false;
    return span_length(first) <= strlen("-180") || (unsigned)(first.end[-1] - '0') > 9 ||
           (unsigned)(first.end[1] - '0') > 9;
}

/* The end of a name of several words that starts with `first`, as in "Porteira Norte -20.5". */
const char *words_extend_name(struct span first, const char *end);

#endif
