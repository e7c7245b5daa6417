/* Any bytes, through every parser of a user's text. */
#include "harness.h"
#include "in_memory.h"

#include <string.h>

static bool is_close(double a, double b) {
    return fabs(a - b) <= 1e-15 * fabs(a);
}

/* The short cut for the usual spellings must change no result. */
static void read_as_cell(struct span cell) {
    struct number n[2];
    struct angle a[2];
    struct stated_zone zone;
    const struct cause *cause = cell_number(cell, &n[0]);
    require(cause == cell_spelled_number(cell, &n[1]), "a number reads one way only");
    require(cause || (isfinite(n[0].value) && is_close(n[0].value, n[1].value) &&
                      n[0].mark == n[1].mark && n[0].ambiguous == n[1].ambiguous &&
                      n[0].grouped == n[1].grouped),
            "a number reads in two ways");
    cause = cell_angle(cell, PACKING_UNSTATED, &a[0]);
    require(cause == cell_spelled_angle(cell, PACKING_UNSTATED, &a[1]),
            "an angle reads one way only");
    require(cause || (isfinite(a[0].degrees) && is_close(a[0].degrees, a[1].degrees) &&
                      a[0].mark == a[1].mark && a[0].hemisphere == a[1].hemisphere &&
                      a[0].separator == a[1].separator && a[0].has_sign == a[1].has_sign),
            "an angle reads in two ways");
    require(!zone_of_cell(cell, false, &zone) || (zone.zone.number >= 0 && zone.zone.number <= 60),
            "an impossible zone");
    heading_read(cell);
}

/* Each run between semicolons and line ends, and the same less its last byte, which then lies
 * beyond it. */
static void read_as_cells(struct span text) {
    struct text padded = {0};
    text_add_bytes(&padded, text.start, span_length(text));
    require(text_reserve(&padded, TEXT_MARGIN), "no memory");
    memset(padded.data + padded.length, 0, TEXT_MARGIN);
    for (const char *at = padded.data; at < padded.data + padded.length;
         at += strcspn(at, ";\n") + 1)
        for (size_t less = 0; less < 2 && less <= strcspn(at, ";\n"); less++)
            read_as_cell((struct span){at, at + strcspn(at, ";\n") - less});
    text_free(&padded);
}

int fuzz_table(const uint8_t *data, size_t size) {
    static const char *const sources[] = {"sad69", "sad69", "sad69/xyz", "sad69/utm23s"};
    if (size == 0)
        return 0;
    const unsigned choice = data[size - 1];
    const struct span text = {(const char *)data, (const char *)data + size - 1};
    const bool is_packed = (choice & 3) == 1;
    struct in_memory job = {(choice & 131) == 131 ? "by-row/utm" : sources[choice & 3],
                            (choice & 143) == 128 ? "sirgas2000/utm" : "sirgas2000",
                            {{{.chosen = is_packed && (choice & 128) ? "lat=2,lon=a,4" : NULL,
                               .packing = is_packed ? PACKING_DDMMSS : PACKING_UNSTATED,
                               .hemisphere = HEMISPHERE_UNSTATED,
                               .sigma = choice & 16,
                               .swap = choice & 64}},
                             .all_copies = !(choice & 16)},
                            .writing = {(enum format)(choice >> 2 & 3),
                                        .keep_original = choice & 32, .sigma = choice & 16}};
    read_as_cells(text);
    convert_in_memory(&job, text);
    text_free(&job.output);
    text_free(&job.rejects);
    return 0;
}
