/* What the two halves of table_read_layout share: choosing a reading, and laying it out. */
#ifndef SGB_TABLE_SNIFF_H
#define SGB_TABLE_SNIFF_H

#include "table/table.h"

struct reading {
    struct dialect dialect;
    struct columns points[2];
    struct span line; /* the header, or else the first row that reads */
    size_t count;     /* of its fields */
    int score;        /* rows that read; -1 when there is no reading */
    bool loose;       /* a header that could as well be a title or a comment */
    sgb_error objection;
};

struct sniffer {
    const struct table_request *request;
    struct span head;
    struct span fields[MAX_COLUMNS], sample[MAX_COLUMNS];
    const char *over_limit; /* a line with too many columns */
};

static inline size_t read_fields(struct span *rest, struct dialect dialect, struct span *fields,
                                 struct record *record) {
    record_read(*rest, dialect, fields, MAX_COLUMNS, record);
    rest->start = record->next;
    return record->count < MAX_COLUMNS ? record->count : MAX_COLUMNS;
}

static inline size_t line_of(const struct sniffer *sniffer, const char *position) {
    return 1 + text_count_lines((struct span){sniffer->head.start, position});
}

/* A header may stand in a comment. */
static inline struct span without_comment_mark(struct span text) {
    while (text.start < text.end && (*text.start == '#' || *text.start == '/'))
        text.start++;
    return text;
}

/* Copies the preamble and fills in the layout. `start` is the header, or else the first row. */
bool layout_adopt(struct table *table, struct sniffer *sniffer, const struct reading *reading,
                  bool header, const char *start, sgb_error *error);

#endif
