/* The members "crs" of a GeoJSON file, which its specification of 2008 allowed on any object. */
#ifndef SGB_PROJ_JSON_CRS_H
#define SGB_PROJ_JSON_CRS_H

#include "core/base/text.h"

/* Start from {0} with `take` and `data`, and give it the file in pieces. It checks no syntax. */
struct json_scan {
    void (*take)(void *data, const char *json, bool is_of_the_file);
    void *data;
    size_t geometries; /* that have coordinates of their own */

    size_t depth;
    size_t member_depth; /* of the member whose value is passed over or copied; or 0 */
    bool is_in_string, is_escaped, is_copying;
    char string[16]; /* the start of the last one */
    size_t string_length;
    struct text copy;
};

void json_scan_add(struct json_scan *scan, const char *bytes, size_t length);
void json_scan_free(struct json_scan *scan);

enum json_crs_kind { CRS_NULL, CRS_NAME, CRS_LINK, CRS_UNKNOWN };

/* Adds the name or the address that a member's value holds. */
enum json_crs_kind json_crs_read(const char *json, struct text *value);

/* A feature without the "crs" of itself and of its geometries. NULL when it has none. Free it. */
char *json_without_crs(const char *feature);

#endif
