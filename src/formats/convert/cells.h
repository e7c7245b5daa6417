/* The text of a field, and text as a cell or a JSON string. */
#ifndef SGB_CONVERT_CELLS_H
#define SGB_CONVERT_CELLS_H

#include "core/base/text.h"
#include "formats/table/record.h"

/* In UTF-8, with its quotes undone. */
void add_field_text(struct text *out, struct span field);

/* In quotes where the delimiter needs them. `for_spreadsheet` keeps it from running as a formula.
 */
void add_cell(struct text *out, struct span text, char delimiter, bool for_spreadsheet);

void add_json_string(struct text *out, struct span text);

static inline struct span span_of_text(const struct text *text) {
    return (struct span){text_string(text), text_string(text) + text->length};
}

static inline void add_span(struct text *out, struct span text) {
    text_add_bytes(out, text.start, span_length(text));
}

#endif
