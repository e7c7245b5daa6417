/* A conversion from text to text, for the fuzz targets. */
#ifndef SGB_FUZZ_IN_MEMORY_H
#define SGB_FUZZ_IN_MEMORY_H

#include "formats/convert/convert.h"

struct in_memory {
    const char *from, *to;
    struct table_request reading; /* all but what the source gives */
    struct output_request writing;
    struct text output, rejects;
    struct tally tally;
    struct message error;
};

/* Aborts unless it holds. */
void require(bool holds, const char *what);

/* Free `output` and `rejects` after it. */
bool convert_in_memory(struct in_memory *job, struct span input);

#endif
