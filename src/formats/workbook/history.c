#include "formats/workbook/history.h"

#include "core/catalogue/datum.h"
#include "formats/table/label.h"
#include "formats/workbook/text.h"

#include <stdlib.h>

#define SHEET_PROPERTY "SGB_SHEET"

enum { MAX_CONVERSIONS = 4 * MAX_SHEETS };

/* ---- Reading and writing ---- */

/* 1 for the key itself, N for KEY_N, and 0 for any other name. */
static unsigned number_in(const char *name, const char *key) {
    if (strncmp(name, key, strlen(key)) != 0)
        return 0;
    const char *suffix = name + strlen(key);
    if (*suffix != '_')
        return *suffix ? 0 : 1;
    char *end = NULL;
    const unsigned long number = strtoul(suffix + 1, &end, 10);
    return !*end && number <= MAX_CONVERSIONS ? (unsigned)number : 0;
}

/* Conversions stand in the order of their numbers, whatever the order of the properties. */
static struct past_conversion *conversion_numbered(struct book *book, unsigned number) {
    while (ARRAY_COUNT(book->history, struct past_conversion) < number)
        if (!array_append(&book->history, &(struct past_conversion){0},
                          sizeof(struct past_conversion)))
            return NULL;
    return ARRAY_OF(book->history, struct past_conversion) + number - 1;
}

/* Where a conversion keeps the property with that key; NULL for one whose value is not needed. */
static struct text *field_for(struct past_conversion *past, const char *key) {
    if (strcmp(key, SHEET_PROPERTY) == 0)
        return &past->sheet;
    if (strcmp(key, provenance_names[MADE_SOURCE_CRS]) == 0)
        return &past->source;
    if (strcmp(key, provenance_names[MADE_TARGET_CRS]) == 0)
        return &past->target;
    return NULL;
}

static struct fault take_property(struct book *book, unsigned number, const char *key,
                                  const char *value) {
    struct past_conversion *past = conversion_numbered(book, number);
    if (!past)
        return MEMORY_FAULT;
    struct text *field = field_for(past, key);
    if (!field)
        return NO_FAULT;
    text_clear(field);
    text_add(field, value);
    return field->failed ? MEMORY_FAULT : NO_FAULT;
}

struct fault history_take(struct book *book, const char *name, const char *value) {
    const char *const keys[] = {SHEET_PROPERTY, provenance_names[MADE_SOURCE_CRS],
                                provenance_names[MADE_TARGET_CRS], provenance_names[MADE_BY]};
    for (size_t i = 0; i < COUNT(keys); i++) {
        const unsigned number = number_in(name, keys[i]);
        if (number)
            return take_property(book, number, keys[i], value);
    }
    return NO_FAULT;
}

void history_free(struct book *book) {
    EACH (struct past_conversion, past, book->history) {
        text_free(&past->sheet);
        text_free(&past->source);
        text_free(&past->target);
    }
    text_free(&book->history);
    EACH (struct property, property, book->new_properties) {
        text_free(&property->name);
        text_free(&property->value);
    }
    text_free(&book->new_properties);
}

static bool add_property(struct book *book, const char *key, size_t number, const char *value) {
    struct property *property =
        array_append(&book->new_properties, &(struct property){0}, sizeof *property);
    if (!property)
        return false;
    text_add(&property->name, key);
    if (number > 1)
        text_printf(&property->name, "_%zu", number);
    text_add(&property->value, value);
    return !property->name.failed && !property->value.failed;
}

bool history_record(struct book *book, const struct sheet *sheet,
                    const struct provenance *provenance, struct message *error) {
    const size_t properties_each = MADE_KEY_COUNT + 1; /* a provenance, and the sheet's name */
    const size_t earlier = ARRAY_COUNT(book->history, struct past_conversion);
    const size_t in_this_run = ARRAY_COUNT(book->new_properties, struct property) / properties_each;
    const size_t number = earlier + in_this_run + 1;
    if (number > MAX_CONVERSIONS)
        return fault_check(over_limit(MAX_CONVERSIONS, N_("recorded conversions")), book->path,
                           error);
    for (enum provenance_key key = 0; key < MADE_KEY_COUNT; key++) {
        if (provenance->values[key].failed)
            return FAIL_MEMORY(error);
        if (!add_property(book, provenance_names[key], number, provenance_value(provenance, key)))
            return FAIL_MEMORY(error);
    }
    if (!add_property(book, SHEET_PROPERTY, number, text_string(&sheet->name)))
        return FAIL_MEMORY(error);
    return true;
}

/* ---- Which datum a recorded CRS is on ---- */

/* The system's title in a label such as "SAD69 / UTM zone 23S", which may have "; " and others
 * after it. */
static struct span title_in(const char *label) {
    static const char *const endings[] = {" / ", " geocentric", " (longitudes from"};
    struct span title = {label, label + strcspn(label, ";")};
    for (size_t i = 0; i < COUNT(endings); i++) {
        const char *end = memmem(label, span_length(title), endings[i], strlen(endings[i]));
        if (end)
            title.end = end;
    }
    return title;
}

static bool names_the_system(const char *label, const sgb_end *end) {
    const struct span title = title_in(label);
    return is_same_text(title, span_of(end->title)) || is_same_text(title, title_in(end->label));
}

static const struct system *system_in(const char *label) {
    const struct span title = title_in(label);
    const struct system *system = system_titled(title.start, span_length(title));
    return system ? system : label_of_cell(title).system;
}

static const char *family_of(const struct system *system) {
    return system->base ? system->base : system->name;
}

/* SAD69, its classical network and its adjustment of 1996 are one datum to a second conversion. */
static bool names_the_family(const char *label, const sgb_end *end) {
    const struct system *own = system_of_end(end), *named = system_in(label);
    if (own && named && strcmp(family_of(named), family_of(own)) == 0)
        return true;
    return names_the_system(label, end);
}

/* Rows that state their own datums give a conversion several sources. */
static bool started_on(const struct past_conversion *past, const sgb_end *end) {
    const char *label = text_string(&past->source);
    while (*label) {
        if (!end || names_the_family(label, end))
            return true;
        label += strcspn(label, ";");
        label += strspn(label, "; ");
    }
    return false;
}

static bool ended_elsewhere(const struct past_conversion *past, const sgb_end *end) {
    const char *target = text_string(&past->target);
    if (!end)
        return *target && !is_same_text(title_in(target), title_in(text_string(&past->source)));
    return *target && !names_the_system(target, end);
}

/* ---- Which sheet a record is of ---- */

enum bearing { OF_ANOTHER_SHEET, PERHAPS_OF_IT, OF_IT };

/* A record may name no sheet, or one that has since been renamed. It may then be of any sheet
 * that holds points, and is surely of this one only when no other holds any. */
static enum bearing bearing_on(const struct book *book, const struct past_conversion *past,
                               const struct sheet *sheet) {
    enum bearing bearing = OF_IT;
    if (strcmp(text_string(&past->sheet), text_string(&sheet->name)) == 0)
        return OF_IT;
    EACH (const struct sheet, other, book->sheets) {
        if (strcmp(text_string(&past->sheet), text_string(&other->name)) == 0)
            return OF_ANOTHER_SHEET;
        if (other != sheet && other->holds_points)
            bearing = PERHAPS_OF_IT;
    }
    return bearing;
}

static const struct past_conversion *history_last(const struct book *book,
                                                  const struct sheet *sheet) {
    const struct past_conversion *last = NULL;
    EACH (const struct past_conversion, past, book->history)
        if (past->target.length && bearing_on(book, past, sheet) == OF_IT)
            last = past;
    return last;
}

const char *history_target(const struct book *book, const struct sheet *sheet) {
    const struct past_conversion *last = history_last(book, sheet);
    return last ? text_string(&last->target) : NULL;
}

const struct system *history_system(const struct book *book, const struct sheet *sheet) {
    const char *target = history_target(book, sheet);
    return target ? system_in(target) : NULL;
}

/* Only the user knows what the points are in, so each remedy is partial. */
static bool refuse_as_converted(const struct book *book, const struct sheet *sheet,
                                const struct past_conversion *past, struct message *error) {
    error_set(error, SGB_BAD_DATA, "sheet-already-converted",
              "%p, sheet '%p', is already converted: its properties say that sgb took it to %s. "
              "Give that system as %p. If its points are in fact as %p says, name their datum "
              "with %p",
              AT_FILE(book->path), AT_SHEET(text_string(&sheet->name)), text_string(&past->target),
              OPTION("--from"), OPTION("--from"), OPTION("--datum"));
    message_attach(error, PARTIAL_REMEDY("--from", "SYSTEM"));
    message_attach(error, PARTIAL_REMEDY("--datum", "NAME"));
    return false;
}

static bool refuse_as_perhaps_converted(const struct book *book, const struct sheet *sheet,
                                        const struct past_conversion *past, struct message *error) {
    error_set(error, SGB_BAD_DATA, "sheet-perhaps-converted",
              "%p, sheet '%p', may be already converted: the workbook's properties say that sgb "
              "took one of its sheets to %s, but not which. If this sheet is still on the old "
              "datum, name that with %p",
              AT_FILE(book->path), AT_SHEET(text_string(&sheet->name)), text_string(&past->target),
              OPTION("--datum"));
    message_attach(error, PARTIAL_REMEDY("--datum", "NAME"));
    return false;
}

static bool ended_on_another_datum(const struct past_conversion *past, const sgb_end *end) {
    const struct system *target = system_in(text_string(&past->target));
    return end && target && !label_suits(target, end) && ended_elsewhere(past, end);
}

/* From one zone to another, the datum stays and the numbers still look right. */
static bool left_that_very_crs(const struct past_conversion *past, const sgb_end *end) {
    return strcmp(text_string(&past->source), end->label) == 0 &&
           strcmp(text_string(&past->target), end->label) != 0;
}

bool history_check(const struct book *book, const struct sheet *sheet, struct claimed_source claim,
                   struct message *error) {
    const sgb_end *source = claim.end;
    const struct past_conversion *last = history_last(book, sheet);
    if (last && ended_on_another_datum(last, source))
        return refuse_as_converted(book, sheet, last, error);
    if (last && source && claim.is_of_every_row && left_that_very_crs(last, source))
        return refuse_as_converted(book, sheet, last, error);
    EACH (const struct past_conversion, past, book->history) {
        if (!started_on(past, source))
            continue;
        const enum bearing bearing = bearing_on(book, past, sheet);
        const bool applies = bearing == OF_IT || (bearing == PERHAPS_OF_IT && !claim.is_labelled);
        /* A later conversion may have brought the sheet back. */
        const struct past_conversion *latest = last && last > past ? last : past;
        if (!applies || !ended_elsewhere(latest, source))
            continue;
        if (bearing == OF_IT)
            return refuse_as_converted(book, sheet, latest, error);
        return refuse_as_perhaps_converted(book, sheet, latest, error);
    }
    return true;
}
