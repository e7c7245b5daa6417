#include "adapters/proj/json_crs.h"

#include "core/base/memory.h"

#include <jansson.h>
#include <string.h>
#include <strings.h>

enum { MOST_CRS_BYTES = 1 << 16 };

/* ---- Finding them, in a file of any size ---- */

static bool is_named(const struct json_scan *scan, const char *name) {
    return scan->string_length == strlen(name) &&
           strncasecmp(scan->string, name, scan->string_length) == 0;
}

/* A "crs" among a feature's properties, or in a foreign member, is the user's own data. */
static bool leads_to_geometries(const struct json_scan *scan) {
    return is_named(scan, "features") || is_named(scan, "geometry") || is_named(scan, "geometries");
}

static void begin_member(struct json_scan *scan) {
    if (leads_to_geometries(scan))
        return;
    if (is_named(scan, "coordinates"))
        scan->geometries++;
    scan->member_depth = scan->depth;
    scan->is_copying = is_named(scan, "crs");
    text_clear(&scan->copy);
}

static void end_member(struct json_scan *scan) {
    if (scan->is_copying)
        scan->take(scan->data, text_string(&scan->copy), scan->member_depth == 1);
    scan->is_copying = false;
    scan->member_depth = 0;
}

static void add_to_string(struct json_scan *scan, char c) {
    if (c == '"' && !scan->is_escaped) {
        scan->is_in_string = false;
        return;
    }
    scan->is_escaped = c == '\\' && !scan->is_escaped;
    if (scan->string_length < sizeof scan->string)
        scan->string[scan->string_length++] = c;
}

static void add_to_structure(struct json_scan *scan, char c) {
    const bool ends_a_value = c == ',' || c == '}';
    if (ends_a_value && scan->depth == scan->member_depth)
        end_member(scan);
    if (c == '"') {
        scan->is_in_string = true;
        scan->string_length = 0;
    } else if (c == '{' || c == '[') {
        scan->depth++;
    } else if ((c == '}' || c == ']') && scan->depth > 0) {
        scan->depth--;
    } else if (c == ':' && scan->member_depth == 0) {
        begin_member(scan);
    }
}

void json_scan_add(struct json_scan *scan, const char *bytes, size_t length) {
    for (const char *c = bytes; c < bytes + length; c++) {
        const bool was_copying = scan->is_copying;
        if (scan->is_in_string)
            add_to_string(scan, *c);
        else
            add_to_structure(scan, *c);
        if (was_copying && scan->is_copying && scan->copy.length < MOST_CRS_BYTES)
            text_add_bytes(&scan->copy, c, 1);
    }
}

void json_scan_free(struct json_scan *scan) {
    text_free(&scan->copy);
}

/* ---- Reading one ---- */

static enum json_crs_kind read_value(const json_t *crs, struct text *value) {
    const json_t *properties = json_object_get(crs, "properties");
    const json_t *code = json_object_get(properties, "code"),
                 *link = json_object_get(properties, "href");
    const json_t *name = json_is_string(crs) ? crs : json_object_get(properties, "name");
    name = name ? name : json_object_get(properties, "urn");
    link = link ? link : json_object_get(properties, "url");
    if (json_is_null(crs))
        return CRS_NULL;
    if (json_is_string(link)) {
        text_add(value, json_string_value(link));
        return CRS_LINK;
    }
    if (json_is_string(name))
        text_add(value, json_string_value(name));
    else if (json_is_integer(code))
        text_printf(value, "EPSG:%lld", (long long)json_integer_value(code));
    else if (json_is_string(code))
        text_printf(value, "EPSG:%s", json_string_value(code));
    return value->length ? CRS_NAME : CRS_UNKNOWN;
}

enum json_crs_kind json_crs_read(const char *json, struct text *value) {
    json_t *crs = json_loads(json, JSON_DECODE_ANY, NULL);
    const enum json_crs_kind kind = read_value(crs, value);
    json_decref(crs);
    return kind;
}

/* ---- Removing them ---- */

static void remove_crs(json_t *object) {
    const json_t *parts = json_object_get(object, "geometries");
    json_t *geometry = json_object_get(object, "geometry");
    json_object_del(object, "crs");
    if (geometry)
        remove_crs(geometry);
    for (size_t i = 0; i < json_array_size(parts); i++)
        remove_crs(json_array_get(parts, i));
}

/* What Jansson cannot read becomes an empty object: a stale CRS is worse than a lost member. */
char *json_without_crs(const char *feature) {
    if (!feature || !strstr(feature, "\"crs\""))
        return NULL;
    json_t *object = json_loads(feature, 0, NULL);
    remove_crs(object);
    char *without = object ? json_dumps(object, JSON_COMPACT) : strdup("{}");
    json_decref(object);
    if (!without)
        memory_note_failure();
    return without;
}
