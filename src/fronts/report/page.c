#include "fronts/report/page.h"

#include "core/base/encoding.h"
#include "core/base/markup.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

static const char style[] =
    "body{font:15px/1.5 system-ui,sans-serif;color:#1c2530;background:#fff}\n"
    "body{max-width:56rem;margin:2rem auto;padding:0 1rem}\n"
    "h1{font-size:1.4em;line-height:1.25}\n"
    "h2{font-size:1.15em;margin:1.6em 0 .5em;border-bottom:1px solid #d5dbe1}\n"
    "p{margin:.35em 0;overflow-wrap:anywhere}\n"
    "pre{font-size:.85em;white-space:pre-wrap;overflow-wrap:anywhere}\n"
    "div{overflow-x:auto;margin:.6em 0}\n"
    "table{border-collapse:collapse;font-variant-numeric:tabular-nums;font-size:.93em}\n"
    "th,td{padding:.15em .55em;text-align:right;white-space:nowrap}\n"
    "th{border-bottom:1px solid #8a96a3;white-space:normal;vertical-align:bottom}\n"
    "th:first-child,td:first-child{text-align:left;white-space:normal;overflow-wrap:anywhere}\n"
    "td:first-child{min-width:4em}tbody tr:nth-child(odd){background:#f3f5f7}\n"
    "svg{width:100%;height:auto;border:1px solid #d5dbe1;box-sizing:border-box}\n"
    "svg{font:12px monospace}\n"
    "@page{size:A4;margin:18mm 16mm;@bottom-right{content:counter(page)'/'counter(pages)}}\n"
    "@media print{body{font-size:9.5pt;margin:0;padding:0;max-width:none}div{overflow:visible}\n"
    "h2{break-after:avoid}tr,svg,pre{break-inside:avoid}\n"
    "div:not(:has(tr:nth-child(9))){break-inside:avoid}}";

void page_mark_decimals(const struct page *page, struct text *text, size_t start) {
    for (size_t i = start; i < text->length; i++)
        if (text->data[i] == '.')
            text->data[i] = page->decimal_mark;
}

static void add_element(struct page *page, const char *tag, const char *text) {
    text_printf(page->out, "<%s>", tag);
    add_escaped(page->out, text);
    text_printf(page->out, "</%s>", tag);
}

static void add_block(struct page *page, const char *tag, const char *before, const char *text) {
    if (page->html)
        add_element(page, tag, text);
    else
        text_printf(page->out, "%s%s", before, text);
    text_add(page->out, "\n");
}

void page_begin(struct page *page, const char *title) {
    const struct language *language = user_language();
    page->decimal_mark = '.';
    if (language)
        page->decimal_mark = language->decimal_mark;
    if (page->html) {
        text_printf(page->out,
                    "<!DOCTYPE html>\n<html lang=\"%s\"><head><meta charset=\"utf-8\">"
                    "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">",
                    language ? language->tag : "en");
        add_element(page, "title", title);
        text_printf(page->out, "<style>%s</style></head><body>\n", style);
    }
    add_block(page, "h1", "", title);
}

void page_release(struct page *page, struct text *text) {
    if (text->failed)
        page->out->failed = true;
    text_free(text);
}

void page_end(struct page *page) {
    if (page->html)
        text_add(page->out, "</body></html>\n");
    page_release(page, &page->cells);
}

void page_heading(struct page *page, const char *heading) {
    add_block(page, "h2", "\n", heading);
}

void page_say(struct page *page, const char *format, ...) {
    struct message paragraph = {0};
    va_list values;
    va_start(values, format);
    message_add_v(&paragraph, format, values);
    va_end(values);
    struct text words = {0};
    message_word(&paragraph, user_language(), &words);
    add_block(page, "p", "  ", text_string(&words));
    page_release(page, &words);
}

void page_fact(struct page *page, const char *label, const char *text) {
    if (!page->html) {
        text_printf(page->out, "  %s%s%s\n", label, *label ? " " : "", text);
        return;
    }
    text_add(page->out, "<p>");
    add_element(page, "b", label);
    text_add(page->out, " ");
    add_escaped(page->out, text);
    text_add(page->out, "</p>\n");
}

void page_code(struct page *page, const char *text) {
    add_block(page, "pre", "  ", text);
}

void page_cell(struct page *page, const char *text) {
    for (const char *c = text; *c; c++)
        text_add_bytes(&page->cells, (unsigned char)*c < ' ' ? " " : c, 1);
    text_add(&page->cells, "\t");
}

void page_number(struct page *page, double value, int decimals) {
    const size_t start = page->cells.length;
    if (isfinite(value))
        text_printf(&page->cells, "%.*f\t", decimals,
                    fabs(value) < 0.5 * pow(10, -decimals) ? 0 : value);
    else
        page_cell(page, "-");
    page_mark_decimals(page, &page->cells, start);
}

void page_header(struct page *page, const char *cells) {
    for (const char *c = cells; *c; c++)
        text_add_bytes(&page->cells, *c == '|' ? "\t" : c, 1);
    text_add(&page->cells, "\t\n");
}

void page_end_row(struct page *page) {
    text_add(&page->cells, "\n");
}

struct cell {
    char *text; /* up to its tab; NULL past the last cell */
    size_t length, row, column;
    bool ends_row;
};

static struct cell cell_at(char *text, size_t row, size_t column) {
    if (!text || !*text)
        return (struct cell){0};
    const size_t length = strcspn(text, "\t");
    return (struct cell){.text = text,
                         .length = length,
                         .row = row,
                         .column = column,
                         .ends_row = text[length + 1] == '\n'};
}

static struct cell first_cell(const struct page *page) {
    return cell_at(page->cells.data, 0, 0);
}

static struct cell next_cell(struct cell cell) {
    char *after_tab = cell.text + cell.length + 1;
    if (cell.ends_row)
        return cell_at(after_tab + 1, cell.row + 1, 0);
    return cell_at(after_tab, cell.row, cell.column + 1);
}

/* In characters of UTF-8. */
static int width_of(struct cell cell) {
    int count = 0;
    for (size_t i = 0; i < cell.length; i++)
        if (!utf8_is_continuation((unsigned char)cell.text[i]))
            count++;
    return count;
}

static bool is_numeric(struct cell cell) {
    return cell.length > 0 && strspn(cell.text, "0123456789.,-:") == cell.length;
}

struct column {
    int width;
    bool has_numbers; /* so it is set to the right */
};

/* No line ends with spaces. */
static void add_text_cell(struct text *out, struct cell cell, struct column column) {
    const int padding = column.width - width_of(cell), length = (int)cell.length;
    if (cell.ends_row && length == 0)
        return;
    if (column.has_numbers)
        text_printf(out, "  %*s%.*s", padding, "", length, cell.text);
    else
        text_printf(out, "  %.*s%*s", length, cell.text, cell.ends_row ? 0 : padding, "");
}

static void add_text_table(struct page *page) {
    struct column columns[PAGE_COLUMNS] = {{0}};
    for (struct cell cell = first_cell(page); cell.text; cell = next_cell(cell)) {
        struct column *column = &columns[cell.column];
        if (width_of(cell) > column->width)
            column->width = width_of(cell);
        if (cell.column > 0 && is_numeric(cell))
            column->has_numbers = true;
    }
    for (struct cell cell = first_cell(page); cell.text; cell = next_cell(cell)) {
        add_text_cell(page->out, cell, columns[cell.column]);
        if (cell.ends_row)
            text_add(page->out, "\n");
    }
}

static void add_html_table(struct page *page) {
    text_add(page->out, "<div><table>\n<thead>");
    for (struct cell cell = first_cell(page); cell.text; cell = next_cell(cell)) {
        const bool is_header = cell.row == 0;
        if (cell.column == 0)
            text_add(page->out, "<tr>");
        cell.text[cell.length] = '\0';
        add_element(page, is_header ? "th" : "td", cell.text);
        if (cell.ends_row)
            text_add(page->out, is_header ? "</tr></thead><tbody>\n" : "</tr>\n");
    }
    text_add(page->out, "</tbody></table></div>\n");
}

void page_end_table(struct page *page) {
    if (page->cells.failed)
        return;
    if (page->html)
        add_html_table(page);
    else
        add_text_table(page);
    text_clear(&page->cells);
}
