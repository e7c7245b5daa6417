/* Which sheets of a workbook a run reads. */
#ifndef SGB_WORKBOOK_CHOICE_H
#define SGB_WORKBOOK_CHOICE_H

#include "formats/workbook/book.h"

/* Sets holds_points for each sheet, from its first rows. */
bool book_look_for_points(struct book *book, struct message *error);

/* Each of these sets is_chosen. Where no sheet is known to hold points, the last two choose the
 * first that is not empty, whose table then says what it lacks. */
bool book_choose_named(struct book *book, const char *name, struct message *error);
bool book_choose_all_with_points(struct book *book, struct message *error);
/* Refuses a workbook in which several hold points, with that phrase as its advice, and a remedy for
 * each of those sheets. */
bool book_choose_the_one(struct book *book, const struct message *advice, struct message *error);

struct sheet *book_first_chosen(const struct book *book);

/* Adds the names of the sheets that pass the test, as 'A', 'B', and returns their count. `names`
 * may be NULL. */
size_t book_list_sheets(const struct book *book, bool (*test)(const struct sheet *),
                        struct text *names);

/* Attaches the remedy --sheet NAME for each sheet that passes the test, while there is room. */
void book_offer_sheets(const struct book *book, bool (*test)(const struct sheet *),
                       struct message *refusal);

static inline bool sheet_is_chosen(const struct sheet *sheet) {
    return sheet->is_chosen;
}

static inline bool sheet_holds_points(const struct sheet *sheet) {
    return sheet->holds_points;
}

#endif
