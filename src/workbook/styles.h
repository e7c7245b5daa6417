/* What the number formats of an .xlsx make of a number. */
#ifndef SGB_WORKBOOK_STYLES_H
#define SGB_WORKBOOK_STYLES_H

#include "workbook/book.h"

struct style {
    bool is_date, is_masked;
    int digits; /* of a format that pads with zeros */
};

/* Adds a style for each index that cells may give. */
bool styles_read(const struct book *book, const struct part *part, struct text *styles,
                 sgb_error *error);

/* Adds a day's serial number as 1985-03-20, 20:30:15 or both. */
void add_serial_date(struct text *out, double days, bool from_1904);

#endif
