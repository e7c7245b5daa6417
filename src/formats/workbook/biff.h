/* The records of an .xls, and the numbers and strings in them, as Microsoft's [MS-XLS] describes.
 */
#ifndef SGB_WORKBOOK_BIFF_H
#define SGB_WORKBOOK_BIFF_H

#include "formats/workbook/compound.h"

#include <iconv.h>

enum { RECORD_MANY_RK = 0xBD, RECORD_MERGES = 0xE5, RECORD_SHARED_STRINGS = 0xFC };

/* A place in the stream. After a fault, numbers read as 0 and no record follows, so it is enough to
 * check once. */
struct biff {
    struct span rest;         /* the records after this one */
    uint32_t type, main_type; /* a CONTINUE record has the main type of the one that it continues */
    struct span data;         /* what is left of this one */
    struct fault fault;

    /* Excel 5 and 95 keep text in a code page, and later ones in Unicode. */
    bool has_code_page;
    iconv_t decoder;
};

/* Keeps the first. */
void biff_fail(struct biff *biff, struct fault fault);

/* Steps to the next record. False after a fault, which the stream's end is too. */
bool biff_next(struct biff *biff);

/* Whether nothing is left of the record, nor of any CONTINUE record. */
bool biff_is_used_up(const struct biff *biff);

/* Each of these goes on into a CONTINUE record, where this one ends. */
uint32_t biff_number(struct biff *biff, size_t size);
void biff_skip(struct biff *biff, size_t size);
/* Replaces `out` with a string in UTF-8, whose length takes `length_size` bytes. */
void biff_string(struct biff *biff, size_t length_size, struct text *out);

void biff_set_code_page(struct biff *biff, uint32_t page);
void biff_close(struct biff *biff);

#endif
