#include "fronts/inspect/finding.h"

#include "adapters/system/file.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

struct finding finding_begin(const char *path) {
    return (struct finding){.path = path, .gdal_miss = NAN, .extension = path_extension(path)};
}

void finding_free(struct finding *finding) {
    struct text *const texts[] = {&finding->format, &finding->systems, &finding->problems,
                                  &finding->from, &finding->to};
    for (size_t i = 0; i < COUNT(texts); i++)
        text_free(texts[i]);
}

void add_line_once(struct text *lines, const char *format, ...) {
    char line[1400];
    va_list values;
    va_start(values, format);
    vsnprintf(line, sizeof line, format, values);
    va_end(values);
    for (char *c = line; *c; c++)
        *c = (char)((unsigned char)*c < ' ' ? ' ' : *c);
    for (const char *old = text_string(lines); *old; old = line_after(old))
        if (strncmp(old, line, strlen(line)) == 0 && old[strlen(line)] == '\n')
            return;
    text_printf(lines, "%s\n", line);
}

void finding_add_piece(struct finding *finding, const char *datum) {
    const bool agrees =
        finding->pieces++ == 0 || (datum && finding->datum && strcmp(datum, finding->datum) == 0);
    finding->datum = agrees ? datum : NULL;
}

void finding_add_place(struct finding *finding, double lat, double lon) {
    sgb_area *area = &finding->area;
    if (!isfinite(lat + lon))
        return;
    *area = finding->has_area ? (sgb_area){fmin(area->south, lat), fmax(area->north, lat),
                                           fmin(area->west, lon), fmax(area->east, lon)}
                              : (sgb_area){lat, lat, lon, lon};
    finding->has_area = true;
}

static void add_path(struct text *out, const char *path) {
    text_add(out, *path == '-' ? " ./" : " ");
    text_add_for_shell(out, path);
}

void finding_choose_target(struct finding *finding, const sgb_end *source) {
    if (source && source->utm_zone)
        text_printf(&finding->to, "sirgas2000/utm%d%c", source->utm_zone,
                    source->utm_south ? 's' : 'n');
    else if (source && strstr(source->projection, "proj=poly"))
        text_add(&finding->to, "EPSG:5880");
    else
        text_add(&finding->to, "sirgas2000");
}

void finding_add_command(const struct finding *finding, struct text *out) {
    const size_t extension = strlen(path_extension(finding->path));
    struct text result = {0};
    if (!finding->needs_converting)
        return;
    text_printf(&result, "%.*s-sirgas.%s",
                (int)(strlen(finding->path) - extension - (extension > 0)), finding->path,
                *finding->extension ? finding->extension : "txt");
    text_add(out, "sgb transform");
    add_path(out, finding->path);
    text_printf(out, "%s --to %s -o", text_string(&finding->from),
                finding->to.length ? finding->to.data : "sirgas2000");
    add_path(out, text_string(&result));
    text_free(&result);
}
