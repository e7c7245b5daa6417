/* Splitting text into records and fields. It works on bytes: UTF-8 and Windows-1252 agree on ASCII.
 */
#ifndef SGB_TABLE_RECORD_H
#define SGB_TABLE_RECORD_H

#include "core/base/span.h"

#include <stdbool.h>

#define MAX_RECORD_BYTES 1048576
#define MAX_COLUMNS 1024

/* Scanning and copying by words may read this far past the text, so chunks have this margin. */
enum { TEXT_MARGIN = 64 };

struct dialect {
    char delimiter; /* ' ' stands for any run of spaces and tabs */
    bool glue;      /* with spaces: join the words of one value, as in 20 30 15.1 S or 712 m */
    bool names;     /* and the words of the name that starts a line */
};

/* Where two read a file alike, the earlier stands. */
enum { DIALECT_COUNT = 7 };
extern const struct dialect every_dialect[DIALECT_COUNT];

struct record {
    struct span text; /* without its line end */
    const char *next; /* the start of the next record */
    size_t count;     /* of its fields, stored or not */
    size_t lines;     /* more than 1 when a quoted field holds line ends */
    bool stray_quote; /* a quote opens and is not properly closed; the record is then one line */
    bool unfinished;  /* more text could change where it ends */
};

/* Reads the record at the start of `text`, which must have the margin. The first `capacity` fields
 * are stored as they stand, with their quotes and padding. */
void record_read(struct span text, struct dialect dialect, struct span *fields, size_t capacity,
                 struct record *record);

/* The end of the last whole record in text that more will follow. */
const char *text_last_record_end(struct span text, struct dialect dialect);
/* Just after the last line end that is sure to be whole. */
const char *text_last_line_end(struct span text);

struct span field_unwrap(struct span field, bool *quoted);

/* A field without its padding and outer quotes. Doubled quotes inside stay doubled. */
static inline struct span field_content(struct span field) {
    const bool is_bare = field.start < field.end && (unsigned char)*field.start > '"' &&
                         (unsigned char)field.end[-1] > ' ';
    return is_bare ? field : field_unwrap(field, NULL);
}

/* True for text that holds nothing but delimiters, quotes and spaces. */
bool text_is_blank(struct span text, struct dialect dialect);

/* True for a line that starts with #, // or a code fence. */
bool text_is_comment(struct span text);

/* The number of line ends: LF, CR LF or a lone CR. */
size_t text_count_lines(struct span text);

#endif
