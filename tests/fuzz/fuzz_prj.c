#include "fuzz_prj.h"

#include "adapters/proj/arcinfo.h"
#include "adapters/proj/crs.h"
#include "adapters/proj/crs_checks.h"
#include "adapters/proj/crs_limits.h"
#include "adapters/proj/proj_string.h"
#include "core/base/encoding.h"
#include "core/base/wording.h"
#include "core/catalogue/wkt.h"
#include "core/describe/describe.h"
#include "core/naming/datum_words.h"
#include "core/naming/repair.h"
#include "library/route/ports.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void require(bool holds, const char *rule) {
    if (holds)
        return;
    fprintf(stderr, "fuzz_prj: broken rule: %s\n", rule);
    abort();
}

/* ---- A stand-in for PROJ, which picks out of WKT 1 what recognition weighs ---- */

static void add_name_after(const char *wkt, const char *keyword, struct text *name) {
    const char *start = strstr(wkt, keyword);
    if (start)
        text_add_bytes(name, start + strlen(keyword), strcspn(start + strlen(keyword), "\""));
}

static bool read_numbers_of(const char *wkt, const char *keyword, double *numbers, size_t count) {
    const char *at = strstr(wkt, keyword);
    if (!at)
        return false;
    at += strlen(keyword);
    if (*at == '"')
        at += strcspn(at, ",");
    for (size_t i = 0; i < count; i++) {
        char *end = NULL;
        numbers[i] = strtod(at + (*at == ','), &end);
        at = end;
    }
    return true;
}

static bool pick_from_wkt(const char *wkt, struct definition *definition, struct message *error) {
    double figure[2] = {0}, v[7] = {0};
    add_name_after(wkt, "PROJCS[\"", &definition->name);
    add_name_after(wkt, "GEOGCS[\"", &definition->geographic_name);
    add_name_after(wkt, "DATUM[\"", &definition->datum_name);
    read_numbers_of(wkt, "SPHEROID[", figure, COUNT(figure));
    if (read_numbers_of(wkt, "TOWGS84[", v, COUNT(v)))
        definition->binding = BOUND_BY_SHIFT;
    definition->ellipsoid = (struct ellipsoid){figure[0], figure[1] > 0 ? 1 / figure[1] : 0};
    definition->to_wgs84 = (struct helmert){{v[0], v[1], v[2]}, {v[3], v[4], v[5]}, v[6]};
    return crs_check_figures(definition, error);
}

static bool read_without_proj(const char *text, struct definition *definition,
                              struct message *error) {
    if (!crs_check_limits(text, error) || !proj_string_check(text, definition, error))
        return false;
    if (!arcinfo_recognise(text))
        return pick_from_wkt(text, definition, error);
    struct text wkt = {0};
    bool ok = arcinfo_to_wkt(text, &wkt, error);
    if (ok) {
        require(wkt_node_end(wkt.data) == wkt.data + wkt.length, "ArcInfo's form becomes one node");
        ok = pick_from_wkt(wkt.data, definition, error);
    }
    text_free(&wkt);
    return ok;
}

/* ---- The checks ---- */

static bool read_no_file(const char *name, struct text *content, struct message *error) {
    (void)name, (void)content, (void)error;
    return true;
}

static void check_parsers(const char *text) {
    struct text once = {0}, twice = {0};
    repair_geogcs(text, &once);
    require(!repair_geogcs(text_string(&once), &twice), "a repaired text needs no repair");
    text_free(&once);
    text_free(&twice);
    system_of_datum_words(text);
    crs_check_steps(text, NULL);
    for (sgb_kind kind = SGB_GEOGRAPHIC; kind <= SGB_GEOCENTRIC; kind++)
        proj_string_check_values(text, kind, NULL);
}

static void check_plan(const struct plan *plan, const char *text) {
    const bool names_no_datum = arcinfo_recognise(text) && !strcasestr(text, "datum");
    struct text words = {0};
    require(!names_no_datum, "no route starts from a datum that the file does not name");
    struct messages lines = {0};
    describe_route(plan, IN_FULL, &lines);
    messages_word(&lines, ENGLISH, &words);
    messages_free(&lines);
    endpoint_wkt(&plan->ends[SOURCE], &words);
    text_free(&words);
}

static void check_points(const struct plan *plan) {
    double x[] = {333000, -20, 0, 1e12}, y[] = {7395000, -47, 0, -1e12}, z[] = {0, 700, 0, 0};
    sgb_status status[COUNT(x)] = {SGB_OK};
    struct program program;
    if (program_open(&program, plan, &system_run_port, NULL)) {
        program_run(&program,
                    &(struct batch){.count = COUNT(x), .x = x, .y = y, .z = z, .status = status});
        for (size_t i = 0; i < COUNT(x); i++)
            require(status[i] != SGB_OK || (fabs(x[i]) <= 90 && fabs(y[i]) <= 180),
                    "a point fails, or lands on Earth");
    }
    program_close(&program);
}

static bool check_route(const char *text, bool with_proj) {
    const struct naming_port naming = {.read_file = read_no_file,
                                       .read_crs = with_proj ? crs_read : read_without_proj};
    struct plan plan;
    struct message error = {0};
    const bool opens = plan_make(&plan, &(struct plan_request){.from = text, .to = "sirgas2000"},
                                 &(struct plan_port){.naming = &naming}, &error);
    require(opens || (error.status != SGB_OK && !message_is_empty(&error)), "a refusal says why");
    if (opens)
        check_plan(&plan, text);
    if (opens && with_proj)
        check_points(&plan);
    plan_free(&plan);
    return opens;
}

/* PROJ takes any other text for a name, and is slow to search all proj.db for it. */
static bool is_a_definition(const char *text) {
    return arcinfo_recognise(text) || proj_string_recognise(text) || strpbrk(text, "[{");
}

enum proj_use { PROJ_NEVER, PROJ_FOR_DEFINITIONS, PROJ_ALWAYS };

static bool check_file(const uint8_t *data, size_t size, enum proj_use use) {
    struct text text = {0};
    add_file_as_utf8(&text, (struct span){(const char *)data, (const char *)data + size});
    check_parsers(text_string(&text));
    bool opens = check_route(text_string(&text), false);
    if (use == PROJ_ALWAYS ||
        (use == PROJ_FOR_DEFINITIONS && is_a_definition(text_string(&text)))) {
        setenv("PROJ_NETWORK", "OFF", 1);
        opens = check_route(text_string(&text), true);
    }
    text_free(&text);
    return opens;
}

int fuzz_prj(const uint8_t *data, size_t size) {
    size_t sum = 1;
    for (size_t i = 0; i < size; i++)
        sum += data[i];
    check_file(data, size, sum % 128 == 0 ? PROJ_FOR_DEFINITIONS : PROJ_NEVER);
    return 0;
}

int fuzz_prj_with_proj(const uint8_t *data, size_t size) {
    return check_file(data, size, PROJ_ALWAYS);
}
