#include "fronts/inspect/show.h"

#include "core/base/encoding.h"
#include "formats/convert/cells.h"

#include <math.h>

#define EACH_LINE(line, text)                                                                      \
    for (const char *(line) = text_string(text); *(line); (line) = line_after(line))

static void show_lines(const char *name, const struct text *lines, struct text *out) {
    EACH_LINE (line, lines)
        text_printf(out, "  %-9s %.*s\n", name, (int)strcspn(line, "\n"), line);
}

void finding_show(const struct finding *finding, struct text *out) {
    const sgb_area *area = &finding->area;
    text_printf(out, "%s%s%s\n", finding->path, finding->format.length ? ": " : "",
                text_string(&finding->format));
    text_printf(out, "  datum:    %s\n",
                finding->datum             ? finding->datum
                : finding->problems.length ? "unknown"
                                           : "none of the catalogue's, or several");
    show_lines("system:", &finding->systems, out);
    if (finding->has_area)
        text_printf(out, "  lies in:  latitude %.3f to %.3f, longitude %.3f to %.3f\n", area->south,
                    area->north, area->west, area->east);
    show_lines("problem:", &finding->problems, out);
    if (!isnan(finding->gdal_miss))
        text_printf(out, "  GDAL:     would land up to %.2f m from sgb, in SIRGAS2000\n",
                    finding->gdal_miss);
    text_add(out, finding->needs_converting ? "  convert:  " : "");
    finding_add_command(finding, out);
    text_add(out, finding->needs_converting ? "\n" : "");
}

static void add_string(struct text *out, struct span text) {
    struct text utf8 = {0};
    add_as_utf8(&utf8, text);
    add_json_string(out, span_of_text(&utf8));
    out->failed |= utf8.failed;
    text_free(&utf8);
}

static void add_member(struct text *out, const char *name, const char *value) {
    text_printf(out, ", \"%s\": %s", name, value && *value ? "" : "null");
    if (value && *value)
        add_string(out, span_of(value));
}

static void add_list(struct text *out, const char *name, const struct text *lines) {
    text_printf(out, ", \"%s\": [", name);
    EACH_LINE (line, lines) {
        text_add(out, line > lines->data ? ", " : "");
        add_string(out, (struct span){line, strchr(line, '\n')});
    }
    text_add(out, "]");
}

void finding_show_json(const struct finding *finding, struct text *out) {
    const sgb_area *area = &finding->area;
    struct text command = {0};
    text_add(out, "{\"path\": ");
    add_string(out, span_of(finding->path));
    add_member(out, "format", text_string(&finding->format));
    add_member(out, "datum", finding->datum);
    add_list(out, "systems", &finding->systems);
    text_add(out, ", \"area\": ");
    if (finding->has_area)
        text_printf(out, "{\"south\": %.6f, \"north\": %.6f, \"west\": %.6f, \"east\": %.6f}",
                    area->south, area->north, area->west, area->east);
    else
        text_add(out, "null");
    add_list(out, "problems", &finding->problems);
    text_add(out, ", \"gdal_miss_m\": ");
    if (isfinite(finding->gdal_miss))
        text_printf(out, "%.3f", finding->gdal_miss);
    else
        text_add(out, "null");
    finding_add_command(finding, &command);
    add_member(out, "command", text_string(&command));
    text_add(out, "}");
    text_free(&command);
}
