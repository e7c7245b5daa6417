/* A column of the output. */
#ifndef SGB_CONVERT_ITEM_H
#define SGB_CONVERT_ITEM_H

#include "formats/convert/print.h"
#include "formats/table/table.h"

enum format { FORMAT_SAME, FORMAT_CSV, FORMAT_EXCEL, FORMAT_GEOJSON, FORMAT_ANP };
#define FORMAT_NAMES "same|csv|excel|geojson|anp"
enum angle_style { ANGLES_AS_INPUT, ANGLES_DECIMAL, ANGLES_DMS, ANGLES_ANP };

struct output_request {
    enum format format;
    enum angle_style angles;
    sgb_kind kind; /* of the results */
    const sgb_end *target;
    bool own_zones; /* each point is in its own zone of that target */
    bool keep_original, sigma, orthometric;
};

enum item_kind {
    ITEM_FIELD,  /* passed through */
    ITEM_RESULT, /* a coordinate of the point, in one cell */
    ITEM_SIGMA,
    /* Each of the rest passes its field through when it has nothing new to say. */
    ITEM_PART, /* any other coordinate: of a copy, or a part of an angle */
    ITEM_WKT,
    ITEM_DATUM,
    ITEM_ZONE,
    ITEM_HEMISPHERE
};

enum spelling { SPELL_METRES, SPELL_DEGREES, SPELL_DMS, SPELL_ANP };

/* One column of the output. */
struct item {
    enum item_kind kind;
    int column; /* of the input, whose place it takes; -1 for none */
    int axis, part, parts;
    int copy; /* 0 for the point itself, and then its copies from 1 */

    struct text name; /* in UTF-8, unless the output keeps the input's encoding */
    bool renamed;
    bool keeps_unit; /* its cell in a row of units stays true */

    enum spelling spelling;
    struct dms_style dms;
    char mark;
    bool quoted, padded;
    bool is_plain_result; /* an ITEM_RESULT that is neither */
};

struct items {
    struct output_request request;
    const struct table *table;
    struct item *list;
    size_t count;
    char delimiter;
    const char *line_end;
    struct text datum; /* the target's name, for cells and headings */
};

#endif
