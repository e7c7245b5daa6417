/* Writing the rows of a table again, with their results. */
#ifndef SGB_CONVERT_WRITER_H
#define SGB_CONVERT_WRITER_H

#include "convert/print.h"
#include "table/table.h"

enum format { FORMAT_SAME, FORMAT_CSV, FORMAT_EXCEL, FORMAT_GEOJSON };
enum angle_style { ANGLES_AS_INPUT, ANGLES_DECIMAL, ANGLES_DMS };

struct output_request {
    enum format format;
    enum angle_style angles;
    sgb_kind kind; /* of the results */
    bool keep_original, sigma, orthometric;
};

/* One column of the output. */
struct item {
    enum { ITEM_FIELD, ITEM_RESULT, ITEM_SIGMA } kind;
    int index;        /* the input column, or the axis */
    struct text name; /* UTF-8 */
    bool renamed;     /* it does not keep the heading of `heading` */
    int heading;      /* the input column whose place it takes */
    char mark;
    bool quoted, padded, dms;
};

struct writer {
    struct output_request request;
    const struct table *table;
    struct item *items;
    size_t item_count;
    char delimiter;
    const char *line_end;
    struct dms_style dms;
};

/* The numbers of one row. */
struct result {
    double xyz[3], sigma[3];
    bool has_z;
};

/* Free it whatever the outcome. */
bool writer_plan(struct writer *writer, const struct table *table,
                 const struct output_request *request, sgb_error *error);
void writer_free(struct writer *writer);

/* All of these add ASCII-compatible text; the caller makes UTF-16 of it where the input was that.
 */
void writer_begin(const struct writer *writer, struct text *out);
/* The record and its fields must be part of a chunk. */
void writer_row(const struct writer *writer, const struct record *record, const struct span *fields,
                const struct result *result, struct text *out);
/* A comment or an empty line. */
void writer_other(const struct writer *writer, const struct record *record, struct text *out);
void writer_end(const struct writer *writer, struct text *out);

/* Adds UTF-8 text as a JSON string. */
void add_json_string(struct text *out, struct span text);
/* The text of a field in UTF-8, with its quotes undone. */
void add_field_text(struct text *out, struct span field);

#endif
