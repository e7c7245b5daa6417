#include "formats/table/label.h"

#include "core/base/name.h"
#include "core/catalogue/datum.h"
#include "formats/table/cell.h"

#include <stdio.h>
#include <string.h>

/* "Córrego Alegre 1970 72" is the longest name. */
enum { MOST_WORDS = 4 };

static bool is_in_a_word(char c) {
    return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c & 0x80);
}

static struct span next_word(const char *at, const char *end) {
    while (at < end && !is_in_a_word(*at))
        at++;
    const char *start = at;
    while (at < end && is_in_a_word(*at))
        at++;
    return (struct span){start, at};
}

static const struct system *system_in(struct span words) {
    char name[NAME_MAX_FOLDED];
    if (!name_fold(words.start, span_length(words), false, name))
        return NULL;
    const int cut_short = name_index(name, "sad|sirgas|wgs|C. Alegre");
    static const char *const whole[] = {"sad69", "sirgas2000", "wgs84", "corrego"};
    return system_spelled(cut_short < 0 ? name : whole[cut_short]);
}

static bool read_zone(struct span text, struct stated_zone *stated) {
    const enum zone_reading reading = zone_parse(text.start, span_length(text), &stated->zone);
    stated->is_meridian = span_length(text) && strchr("mMcC", *text.start);
    stated->has_side = reading == ZONE_READ && !stated->is_meridian;
    return reading == ZONE_READ || reading == ZONE_NO_HEMISPHERE;
}

/* Among other words, a bare number is no zone, and nor is one far from Brazil: 4C. */
static bool zone_in(struct span words, struct stated_zone *stated) {
    const bool is_bare = strspn(words.start, "0123456789") >= span_length(words);
    return !is_bare && read_zone(words, stated) && stated->zone.number >= UTM_FIRST_ZONE &&
           stated->zone.number <= UTM_LAST_ZONE;
}

bool cell_names_a_zone(struct span cell) {
    struct stated_zone stated;
    struct number number;
    const bool is_band_m = span_length(cell) && cell.end[-1] == 'M';
    const bool is_a_number =
        !cell_number(cell, &number) && !(is_band_m && !number.mark && *cell.start != '-');
    return span_length(cell) && !is_a_number && zone_in(cell, &stated);
}

struct label label_read(struct span text) {
    struct label label = {0};
    for (struct span first = next_word(text.start, text.end); span_length(first);
         first = next_word(first.end, text.end)) {
        const bool wants_system = !label.system, wants_zone = !label.zone.zone.number;
        struct span last = first;
        for (int words = 0; words < MOST_WORDS && span_length(last); words++) {
            const struct span run = {first.start, last.end};
            const struct system *system = wants_system ? system_in(run) : NULL;
            struct stated_zone zone;
            if (system) {
                label.system = system;
                label.system_words = run;
            } else if (wants_zone && zone_in(run, &zone) &&
                       (words == 0 || *last.start <= '9' || !label.zone.zone.number)) {
                label.zone = zone;
                label.zone_words = run;
            }
            last = next_word(last.end, text.end);
        }
    }
    return label;
}

static bool starts_with_a_system(struct span text) {
    struct span last = next_word(text.start, text.end);
    for (int words = 0; words < MOST_WORDS && span_length(last); words++) {
        if (system_in((struct span){text.start, last.end}))
            return true;
        last = next_word(last.end, text.end);
    }
    return false;
}

struct label label_of_cell(struct span cell) {
    const struct system *whole = system_in(cell);
    if (whole)
        return (struct label){.system = whole};
    const struct label label = starts_with_a_system(cell) ? label_read(cell) : (struct label){0};
    return label.system && label.system_words.start == cell.start && label.zone.zone.number
               ? label
               : (struct label){0};
}

bool label_suits(const struct system *label, const sgb_end *end) {
    const struct system *own = system_of_end(end);
    return (label->modern && end->modern) ||
           (own && (strcmp(label->datum, own->datum) == 0 ||
                    (own->base && system_find(own->base) == label)));
}

static bool take_meridian(double degrees, struct stated_zone *stated) {
    const double number = (183 - fabs(degrees)) / 6;
    *stated = (struct stated_zone){.zone = {.number = (int)fmax(number, 0)}, .is_meridian = true};
    return number >= 1 && number == floor(number);
}

bool zone_of_cell(struct span cell, bool is_meridian, struct stated_zone *stated) {
    struct angle angle;
    *stated = (struct stated_zone){0};
    const bool is_number = !cell_angle(cell, PACKING_DEGREES, &angle);
    if (is_number && !is_latitude_letter(angle.hemisphere) &&
        (is_meridian || (angle.has_sign && angle.degrees < 0) ||
         (angle.hemisphere == 'W' && angle.degrees < -UTM_LAST_ZONE)))
        return take_meridian(angle.degrees, stated);
    if (is_number && !angle.hemisphere) {
        stated->zone.number = (int)fmin(angle.degrees, 61);
        return angle.degrees == stated->zone.number && angle.degrees >= 1 && angle.degrees <= 60;
    }
    if (read_zone(cell, stated))
        return true;
    *stated = (struct stated_zone){0};
    return !cell_has_a_digit(cell);
}
