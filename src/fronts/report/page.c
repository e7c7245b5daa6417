#include "fronts/report/page.h"

#include "core/base/markup.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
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
    for (size_t i = start + 1; page->portuguese && i < text->length; i++)
        if (text->data[i] == '.' && isdigit((unsigned char)text->data[i - 1]) &&
            isdigit((unsigned char)text->data[i + 1]))
            text->data[i] = ',';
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
    if (page->html) {
        text_printf(page->out,
                    "<!DOCTYPE html>\n<html lang=\"%s\"><head><meta charset=\"utf-8\">"
                    "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">",
                    OLD_SAY("en", "pt-BR"));
        add_element(page, "title", title);
        text_printf(page->out, "<style>%s</style></head><body>\n", style);
    }
    add_block(page, "h1", "", title);
}

void page_end(struct page *page) {
    text_add(page->out, page->html ? "</body></html>\n" : "");
    page->out->failed |= page->cells.failed;
    text_free(&page->cells);
}

void page_heading(struct page *page, const char *heading) {
    add_block(page, "h2", "\n", heading);
}

void page_paragraph(struct page *page, const char *format, ...) {
    char *text = NULL;
    va_list values;
    va_start(values, format);
    bool printed = vasprintf(&text, format, values) >= 0;
    va_end(values);
    page->out->failed |= !printed;
    if (!printed)
        return;
    page_mark_decimals(page, &(struct text){.data = text, .length = strlen(text)}, 0);
    add_block(page, "p", "  ", text);
    free(text);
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

static int characters(const char *text, size_t length) {
    int count = 0;
    for (size_t i = 0; i < length; i++)
        count += (text[i] & 0xC0) != 0x80;
    return count;
}

static bool is_numeric(const char *cell) {
    return strspn(cell, "0123456789.,-:") == strcspn(cell, "\t") && *cell != '\t';
}

/* Columns that hold numbers are set to the right. */
static void add_text_table(struct page *page) {
    int widths[PAGE_COLUMNS] = {0};
    bool right[PAGE_COLUMNS] = {false};
    for (int pass = 0; pass < 2; pass++) {
        size_t column = 0;
        for (const char *cell = text_string(&page->cells); *cell;) {
            size_t length = strcspn(cell, "\t");
            int width = characters(cell, length), padding = widths[column] - width;
            bool last = cell[length + 1] == '\n';
            if (pass == 0) {
                widths[column] = padding < 0 ? width : widths[column];
                right[column] |= column > 0 && is_numeric(cell);
            } else if (length || !last) {
                text_printf(page->out, "  %*s%.*s%*s", right[column] ? padding : 0, "", (int)length,
                            cell, right[column] || last ? 0 : padding, "");
            }
            text_add(page->out, pass == 1 && last ? "\n" : "");
            column = last ? 0 : column + 1;
            cell += length + 1 + last;
        }
    }
}

static void add_html_table(struct page *page) {
    const char *tag = "th";
    text_add(page->out, "<div><table>\n<thead><tr>");
    for (char *cell = page->cells.data; cell && *cell;) {
        size_t length = strcspn(cell, "\t");
        bool last = cell[length + 1] == '\n';
        cell[length] = '\0';
        add_element(page, tag, cell);
        cell += length + 1 + last;
        if (last)
            text_printf(page->out, "</tr>%s\n%s", strcmp(tag, "th") == 0 ? "</thead><tbody>" : "",
                        *cell ? "<tr>" : "");
        tag = last ? "td" : tag;
    }
    text_add(page->out, "</tbody></table></div>\n");
}

void page_end_table(struct page *page) {
    if (!page->cells.failed)
        (page->html ? add_html_table : add_text_table)(page);
    text_clear(&page->cells);
}
