#include "workbook/styles.h"

#include <math.h>
#include <time.h>

struct number_format {
    unsigned id;
    struct style style;
};

struct reading {
    struct xml_reader reader;
    struct text formats, *styles;
    bool in_cell_styles;
};

/* Letters count unless they are quoted, escaped, or a colour or locale in brackets. */
static bool is_a_date_code(const char *code) {
    for (const char *c = code; *c; c++) {
        const bool is_elapsed = *c == '[' && c[1] && c[1 + strspn(c + 1, "hHmMsS")] == ']';
        const char *end = *c == '"' ? strchr(c + 1, '"') : *c == '[' ? strchr(c, ']') : NULL;
        if (is_elapsed || strchr("yYdDmMhHsS", *c))
            return true;
        c = end ? end : c + (strchr("\\_*", *c) && c[1]);
    }
    return false;
}

static struct style style_of_code(const char *code) {
    const size_t length = strlen(code), most_digits = 20;
    return (struct style){is_a_date_code(code), shows_a_unit(code),
                          length <= most_digits && strspn(code, "0") == length ? (int)length : 0};
}

/* ECMA-376, part 1, 18.8.30. */
static struct style style_of_id(const struct reading *reading, unsigned id) {
    EACH (const struct number_format, format, reading->formats)
        if (format->id == id)
            return format->style;
    return (struct style){.is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) ||
                                     (id >= 45 && id <= 47) || (id >= 50 && id <= 58)};
}

static void on_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct reading *reading = (struct reading *)reader;
    const unsigned id = xml_count(tag, "numFmtId", 0);
    if (xml_is(tag, "cellXfs")) {
        reading->in_cell_styles = tag->attributes;
    } else if (tag->depth == 3 && xml_opens(tag, "numFmt")) {
        const struct number_format format = {id, style_of_code(xml_attribute(tag, "formatCode"))};
        text_add_bytes(&reading->formats, (const char *)&format, sizeof format);
    } else if (reading->in_cell_styles && xml_opens(tag, "xf")) {
        const struct style style = style_of_id(reading, id);
        text_add_bytes(reading->styles, (const char *)&style, sizeof style);
    }
}

bool styles_read(const struct book *book, const struct part *part, struct text *styles,
                 sgb_error *error) {
    struct reading reading = {{.on_tag = on_tag}, .styles = styles};
    const bool ok = xml_read(&part->xml, &reading.reader, book->path, error) &&
                    (!(reading.formats.failed || styles->failed) || FAIL_MEMORY(error));
    text_free(&reading.formats);
    return ok;
}

void add_serial_date(struct text *out, double days, bool from_1904) {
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
