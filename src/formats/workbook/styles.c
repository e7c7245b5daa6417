#include "formats/workbook/styles.h"

#include "formats/workbook/signs.h"

#include <math.h>
#include <time.h>

struct style {
    bool is_date, is_masked;
    int digits; /* of a format that pads with zeros */
    struct sections sections;
};

struct number_format {
    unsigned id;
    struct style style;
};

struct styles_reading {
    struct xml_reader reader;
    struct styles *styles;
    bool in_cell_styles;
};

/* As [h] or [mm], which count time beyond a day or an hour. */
static bool starts_elapsed_time(const char *at) {
    return *at == '[' && at[1] && at[1 + strspn(at + 1, "hHmMsS")] == ']';
}

/* A token is text in quotes, a colour or a locale in brackets, a character with its escape, or any
 * other character. */
static const char *token_after(const char *at) {
    const char *closing = NULL;
    if (*at == '"')
        closing = strchr(at + 1, '"');
    else if (*at == '[')
        closing = strchr(at, ']');
    if (closing)
        return closing + 1;
    const bool is_an_escape = strchr("\\_*", *at) && at[1];
    return is_an_escape ? at + 2 : at + 1;
}

static bool is_a_date_code(const char *code) {
    for (const char *token = code; *token; token = token_after(token))
        if (starts_elapsed_time(token) || strchr("yYdDmMhHsS", *token))
            return true;
    return false;
}

static struct style style_of_code(const char *code) {
    const size_t length = strlen(code), most_digits = 20, longest_code = 1024;
    const bool is_padded = length <= most_digits && strspn(code, "0") == length;
    return (struct style){.is_date = length <= longest_code && is_a_date_code(code),
                          .is_masked = shows_a_unit(code),
                          .digits = is_padded ? (int)length : 0};
}

/* The built-in formats of ECMA-376, part 1, 18.8.30. */
static bool is_a_date_id(unsigned id) {
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
           (id >= 50 && id <= 58);
}

static struct style style_of_id(const struct styles *styles, unsigned id) {
    EACH (const struct number_format, format, styles->formats)
        if (format->id == id)
            return format->style;
    return (struct style){.is_date = is_a_date_id(id)};
}

struct fault styles_add_format(struct styles *styles, unsigned id, const char *code) {
    struct number_format format = {.id = id, .style = style_of_code(code)};
    if (!sections_read(code, &format.style.sections))
        return MEMORY_FAULT;
    if (ARRAY_COUNT(styles->formats, struct number_format) == MAX_NUMBER_FORMATS)
        return over_limit(MAX_NUMBER_FORMATS, N_("number formats"));
    return array_append(&styles->formats, &format, sizeof format) ? NO_FAULT : MEMORY_FAULT;
}

struct fault styles_add(struct styles *styles, unsigned format_id) {
    const struct style style = style_of_id(styles, format_id);
    if (ARRAY_COUNT(styles->list, struct style) == MAX_STYLES)
        return over_limit(MAX_STYLES, N_("styles"));
    return array_append(&styles->list, &style, sizeof style) ? NO_FAULT : MEMORY_FAULT;
}

static void on_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct styles_reading *reading = (struct styles_reading *)reader;
    const unsigned id = xml_count(tag, "numFmtId", 0);
    if (xml_is(tag, "cellXfs"))
        reading->in_cell_styles = tag->attributes;
    else if (tag->depth == 3 && xml_opens(tag, "numFmt"))
        reader->fault = styles_add_format(reading->styles, id, xml_attribute(tag, "formatCode"));
    else if (reading->in_cell_styles && xml_opens(tag, "xf"))
        reader->fault = styles_add(reading->styles, id);
}

bool styles_read(const struct book *book, const struct part *part, struct styles *styles,
                 struct message *error) {
    struct styles_reading reading = {.reader = {.on_tag = on_tag}, .styles = styles};
    return xml_read(&part->xml, &reading.reader, book->path, error);
}

void styles_free(struct styles *styles) {
    text_free(&styles->formats);
    text_free(&styles->list);
}

/* Adds a day's serial number as 1985-03-20, 20:30:15 or both. */
static void add_serial_date(struct text *out, double days, bool from_1904) {
    const double days_to_1970 = from_1904 ? 24107 : 25569, longest_duration = 10,
                 last_day = 2958465;
    const long long seconds = fabs(days) <= last_day ? llround(fabs(days) * 86400) : 0;
    const time_t moment = (time_t)(seconds - (long long)days_to_1970 * 86400);
    struct tm date;
    if (fabs(days) < longest_duration || !gmtime_r(&moment, &date)) {
        text_printf(out, "%s%02lld:%02lld:%02lld", days < 0 ? "-" : "", seconds / 3600,
                    seconds / 60 % 60, seconds % 60);
        return;
    }
    text_printf(out, "%04d-%02d-%02d", date.tm_year + 1900, date.tm_mon + 1, date.tm_mday);
    if (seconds % 86400)
        text_printf(out, " %02d:%02d:%02d", date.tm_hour, date.tm_min, date.tm_sec);
}

static struct style style_at(const struct styles *styles, size_t index) {
    return index < ARRAY_COUNT(styles->list, struct style)
               ? ARRAY_OF(styles->list, struct style)[index]
               : (struct style){0};
}

void styles_judge_text(const struct styles *styles, size_t index, const struct book *book,
                       struct sheet_cell *cell) {
    if (cell->kind != CELL_TEXT || book->texts.failed)
        return;
    const struct style style = style_at(styles, index);
    cell->shows_another_sign = sections_belie_text(&style.sections, book_text(book, cell));
}

void styles_set_number(const struct styles *styles, size_t index, double number, struct book *book,
                       struct sheet_cell *cell) {
    const struct style style = style_at(styles, index);
    cell->is_masked = style.is_masked;
    cell->kind = style.is_date ? CELL_DATE : CELL_NUMBER;
    if (!style.is_date) {
        cell->shows_another_sign = sections_belie_number(&style.sections, number);
        cell->suits_one_sign = sections_belie_number(&style.sections, number < 0 ? 1 : -1);
        cell->text = book_add_number(book, number, style.digits);
        return;
    }
    struct text date = {0};
    add_serial_date(&date, number, styles->from_1904);
    book->texts.failed |= date.failed;
    cell->text = book_add_text(book, text_string(&date));
    text_free(&date);
}
