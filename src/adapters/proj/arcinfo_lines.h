/* The lines of an ArcInfo .prj, before they are given any meaning. */
#ifndef SGB_PROJ_ARCINFO_LINES_H
#define SGB_PROJ_ARCINFO_LINES_H

#include "core/base/message.h"

enum arcinfo_keyword {
    ARCINFO_PROJECTION,
    ARCINFO_ZONE,
    ARCINFO_DATUM,
    ARCINFO_SPHEROID,
    ARCINFO_UNITS,
    ARCINFO_ZUNITS,
    ARCINFO_XSHIFT,
    ARCINFO_YSHIFT,
    ARCINFO_QUADRANT,
    ARCINFO_PARAMETERS,
    ARCINFO_KEYWORDS
};

enum { ARCINFO_LINE_SIZE = 128, ARCINFO_MOST_PARAMETERS = 16 };

struct arcinfo_lines {
    char values[ARCINFO_KEYWORDS][ARCINFO_LINE_SIZE]; /* empty for a keyword that is absent */
    double parameters[ARCINFO_MOST_PARAMETERS];       /* angles are in degrees */
    size_t parameter_count;
};

/* Whether the first line that is no comment is one of ArcInfo's keywords and a value. */
bool arcinfo_recognise(const char *text);

bool arcinfo_read_lines(const char *text, struct arcinfo_lines *lines, struct message *error);

/* Reads numbers between blanks, and returns how many; 0 for any other text, or for too many. */
size_t arcinfo_numbers(const char *text, double *numbers, size_t room);

#endif
