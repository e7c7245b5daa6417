#include "fuzz_labels.h"

#include "adapters/proj/json_crs.h"
#include "formats/convert/provenance.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void require(bool holds, const char *rule) {
    if (holds)
        return;
    fprintf(stderr, "fuzz_labels: broken rule: %s\n", rule);
    abort();
}

struct members {
    int count;
    struct text values;
};

static void take(void *data, const char *json, bool is_of_the_file) {
    struct members *members = data;
    (void)is_of_the_file;
    members->count++;
    json_crs_read(json, &members->values);
}

static struct members scan_in_pieces(const struct text *json, size_t piece) {
    struct members members = {0};
    struct json_scan scan = {.take = take, .data = &members};
    for (size_t at = 0; at < json->length; at += piece)
        json_scan_add(&scan, json->data + at,
                      piece < json->length - at ? piece : json->length - at);
    json_scan_free(&scan);
    return members;
}

/* The same count, from Jansson's tree. */
static int count_in_tree(json_t *value) {
    const char *name = NULL;
    json_t *part = NULL;
    int count = 0;
    for (size_t i = 0; i < json_array_size(value); i++)
        count += count_in_tree(json_array_get(value, i));
    json_object_foreach(value, name, part) {
        count += strcasecmp(name, "crs") == 0;
        if (strcasecmp(name, "features") == 0 || strcasecmp(name, "geometry") == 0 ||
            strcasecmp(name, "geometries") == 0)
            count += count_in_tree(part);
    }
    return count;
}

int fuzz_labels_count(const uint8_t *data, size_t size) {
    struct text text = {0};
    struct provenance provenance = {0};
    double epoch = 0;
    text_add_bytes(&text, (const char *)data, size);
    struct members whole = scan_in_pieces(&text, size + 1), bytewise = scan_in_pieces(&text, 1);
    require(whole.count == bytewise.count &&
                strcmp(text_string(&whole.values), text_string(&bytewise.values)) == 0,
            "the size of the pieces changes nothing");
    json_t *tree = json_loadb(text_string(&text), text.length, JSON_REJECT_DUPLICATES, NULL);
    const bool may_escape_a_name = strstr(text_string(&text), "\\u00");
    require(!tree || may_escape_a_name || count_in_tree(tree) == whole.count,
            "the scanner finds the members that Jansson does");
    free(json_without_crs(text_string(&text)));
    provenance_parse(&provenance, text_string(&text), &epoch);
    provenance_free(&provenance);
    json_decref(tree);
    text_free(&whole.values);
    text_free(&bytewise.values);
    text_free(&text);
    return whole.count;
}

int fuzz_labels(const uint8_t *data, size_t size) {
    fuzz_labels_count(data, size);
    return 0;
}
