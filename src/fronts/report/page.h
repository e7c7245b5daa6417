/* Headings, paragraphs and tables, as plain text or as HTML. All text is escaped here. */
#ifndef SGB_REPORT_PAGE_H
#define SGB_REPORT_PAGE_H

#include "fronts/language/choice.h"

enum { PAGE_COLUMNS = 10 };

struct page {
    struct text *out;
    bool html;
    char decimal_mark; /* of the user's language, from page_begin on */
    struct text cells; /* of the open table: each ends with a tab, and each row with a line feed */
};

void page_begin(struct page *page, const char *title);
void page_end(struct page *page);
/* Frees a text that went into the page. If memory ran out for it, the page fails too. */
void page_release(struct page *page, struct text *text);

void page_heading(struct page *page, const char *heading);
/* A paragraph, as SAY words it. */
void page_say(struct page *page, const char *format, ...) PRINTF_LIKE(2, 3);
/* A label, and text that stays as it is. Either may be empty. */
void page_fact(struct page *page, const char *label, const char *text);
/* Lines of equations or commands. */
void page_code(struct page *page, const char *text);

/* Gives the numbers from `start` on the language's decimal mark. */
void page_mark_decimals(const struct page *page, struct text *text, size_t start);

/* A table is its cells, row by row. The first row is the header. */
void page_cell(struct page *page, const char *text);
/* NaN and infinity show as a dash. */
void page_number(struct page *page, double value, int decimals);
/* Several cells, separated by '|', and the end of their row. */
void page_header(struct page *page, const char *cells);
void page_end_row(struct page *page);
void page_end_table(struct page *page);

#endif
