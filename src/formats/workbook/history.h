/* The conversions that a workbook's properties record. Each has the entries of a provenance, and
 * SGB_SHEET. The names of the second end with _2, and so on. */
#ifndef SGB_WORKBOOK_HISTORY_H
#define SGB_WORKBOOK_HISTORY_H

#include "formats/workbook/book.h"

struct past_conversion {
    struct text sheet; /* empty in the records of earlier releases */
    struct text source, target;
};

/* Takes any custom property, and keeps what it needs of ours. */
struct fault history_take(struct book *book, const char *name, const char *value);
void history_free(struct book *book);

/* Adds to book->new_properties the record of one more. */
bool history_record(struct book *book, const struct sheet *sheet,
                    const struct provenance *provenance, struct message *error);

/* The label of the CRS that the sheet is known to have been last converted to; or NULL. */
const char *history_target(const struct book *book, const struct sheet *sheet);

/* The system of the catalogue that the sheet is known to have been last converted to; or NULL. */
const struct system *history_system(const struct book *book, const struct sheet *sheet);

/* What --from says that a sheet's points are in. */
struct claimed_source {
    const sgb_end *end;   /* NULL for any datum */
    bool is_of_every_row; /* its projection too: the rows do not give their own zones */
    bool is_labelled;     /* the sheet's cells name that datum, which clears it of a record that may
                             be another sheet's */
};

/* Fails when the records say that the sheet has left that source, or is on another datum. */
bool history_check(const struct book *book, const struct sheet *sheet, struct claimed_source claim,
                   struct message *error);

#endif
