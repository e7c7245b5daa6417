#include "fronts/inspect/finding.h"

#include <math.h>
#include <string.h>

void bounds_add_place(struct bounds *bounds, double lat, double lon) {
    sgb_area *area = &bounds->area;
    if (!isfinite(lat + lon))
        return;
    if (!bounds->is_known)
        *area = (sgb_area){.south = lat, .north = lat, .west = lon, .east = lon};
    bounds->is_known = true;
    area->south = fmin(area->south, lat);
    area->north = fmax(area->north, lat);
    area->west = fmin(area->west, lon);
    area->east = fmax(area->east, lon);
}

void finding_begin(struct finding *finding, const char *path) {
    *finding = (struct finding){.path = path, .gdal_miss = NAN};
    suggestion_begin(&finding->command, path);
}

static bool is_about_a_result(const struct message *problem) {
    static const char *const codes[] = {"copy-left",
                                        "shape-left",

                                        "title-outdated",
                                        "formula-would-be-lost",
                                        "coordinates-in-attributes",
                                        "drawing-simplified",
                                        "feature-ids-change"};
    for (size_t i = 0; i < COUNT(codes); i++)
        if (message_is(problem, codes[i]))
            return true;
    return false;
}

/* What a result would lack is no problem of a file that needs no conversion. */
static void drop_problems_of_result(struct messages *problems) {
    size_t kept = 0;
    for (size_t i = 0; i < problems->count; i++)
        if (!is_about_a_result(&problems->list[i]))
            problems->list[kept++] = problems->list[i];
    problems->count = kept;
}

void finding_end(struct finding *finding) {
    if (!finding->needs_converting)
        drop_problems_of_result(&finding->problems);
    if (finding->pieces == 0 && !finding->is_unreadable)
        finding_warn(finding, CODED("no-coordinates", "no coordinates were found in it"));
}

void finding_free(struct finding *finding) {
    text_free(&finding->systems);
    messages_free(&finding->problems);
    suggestion_free(&finding->command);
}

void finding_add_piece(struct finding *finding, const char *datum) {
    const bool is_the_same = datum && finding->datum && strcmp(datum, finding->datum) == 0;
    finding->datum = finding->pieces == 0 || is_the_same ? datum : NULL;
    finding->pieces++;
    if (!datum || strcmp(datum, "sirgas2000") != 0)
        finding->needs_converting = true;
}

void finding_add_system(struct finding *finding, const char *label) {
    for (const char *old = NULL; (old = text_next_item(&finding->systems, old));)
        if (strcmp(old, label) == 0)
            return;
    text_add_item(&finding->systems, label);
}

void finding_add_problem(struct finding *finding, const struct message *problem) {
    if (problem->severity >= SEVERITY_WARNING)
        messages_add_once(&finding->problems, problem);
}

void finding_warn(struct finding *finding, const char *code, const char *format, ...) {
    struct message warning = {.severity = SEVERITY_WARNING, .code = code};
    va_list arguments;
    va_start(arguments, format);
    message_add_v(&warning, format, arguments);
    va_end(arguments);
    finding_add_problem(finding, &warning);
}

bool finding_has_failed(const struct finding *finding) {
    for (size_t i = 0; finding->is_unreadable && i < finding->problems.count; i++)
        if (finding->problems.list[i].status == SGB_SYSTEM_ERROR)
            return true;
    return false;
}
