#include "formats/table/form.h"

#include "core/base/name.h"
#include "formats/table/remedies.h"

static bool folds_like(struct span cell, const char *names) {
    char folded[NAME_MAX_FOLDED];
    return name_fold(cell.start, span_length(cell), false, folded) && name_among(folded, names);
}

/* FIELD_COUNT when the two cells are not the name and the value of a field. */
static enum form_field field_of(struct span name, struct span value, struct stated_zone *zone) {
    const enum meaning meaning = heading_read(name).meaning;
    struct stated_zone stated;
    if ((meaning == MEANS_ZONE || meaning == MEANS_MERIDIAN) &&
        zone_of_cell(value, meaning == MEANS_MERIDIAN, &stated) &&
        stated.zone.number >= UTM_FIRST_ZONE && stated.zone.number <= UTM_LAST_ZONE) {
        *zone = stated;
        return FIELD_ZONE;
    }
    if (meaning == MEANS_DATUM && label_of_cell(value).system &&
        !label_of_cell(value).zone.zone.number)
        return FIELD_DATUM;
    if (meaning == MEANS_HEMISPHERE && is_latitude_letter(cell_hemisphere(value)))
        return FIELD_HEMISPHERE;
    return folds_like(name, "tipo de coordenada") && folds_like(value, "utm|geografica")
               ? FIELD_KIND
               : FIELD_COUNT;
}

static void find_fields(struct layout *layout, struct walk *walk) {
    layout_walk(layout, walk);
    while (layout->dialect.delimiter != ' ' && walk_next(walk, layout->first_line - 1)) {
        struct span name = {0};
        for (int column = 0; (size_t)column < walk->cells.count; column++) {
            const struct span value = cell_at(walk->cells, column);
            if (span_length(value) == 0)
                continue;
            const enum form_field field =
                span_length(name) ? field_of(name, value, &layout->form_zone) : FIELD_COUNT;
            if (field != FIELD_COUNT)
                layout->form[field] = (struct form_cell){walk->line, column, value};
            name = value;
        }
    }
}

static bool check_datum(const struct layout *layout, struct message *error) {
    const struct form_cell cell = layout->form[FIELD_DATUM];
    const struct point_request *request = &layout->points->request;
    const sgb_end *given = request->system;
    const struct system *named = cell.line ? label_of_cell(cell.text).system : NULL;
    if (!named || !given || label_suits(named, given))
        return true;
    error_set(error, SGB_BAD_DATA, "datum-disagrees",
              "line %p says %p, but the system given is %p. Name the system%p", AT_LINE(cell.line),
              WORDS(named->title), WORDS(given->title), COMMAND_ONLY(PHRASE(" %s", named->name)));
    attach_datum(error, request, named);
    message_add(error, ", or give %p if the line is wrong",
                PARTIAL_REMEDY(datum_option(request), "NAME"));
    return false;
}

/* Beside angles, a zone is only a remark. */
static bool take_zone(struct layout *layout, struct message *error) {
    struct columns *point = layout->points;
    const struct form_cell hemisphere = layout->form[FIELD_HEMISPHERE];
    const struct zone given = point->request.zone;
    struct stated_zone stated = layout->form_zone;
    if (!point->request.utm || !stated.zone.number)
        return true;
    if (hemisphere.line) {
        stated.has_side = true;
        stated.zone.south = cell_hemisphere(hemisphere.text) == 'S';
    }
    if (given.number && !zone_agrees(stated, given)) {
        const struct zone zone = zone_with_side(stated, given.south);
        error_set(error, SGB_BAD_DATA, "zone-disagrees",
                  "line %p says another zone than that of the system given. Name the system%p",
                  AT_LINE(layout->form[FIELD_ZONE].line),
                  COMMAND_ONLY(PHRASE(" with /utm%d%c", zone.number, zone.south ? 's' : 'n')));
        attach_zone(error, &point->request, zone);
        message_add(error, ", or correct the line");
        return false;
    }
    if (!point->label.zone.zone.number)
        point->label.zone = stated;
    return true;
}

bool form_read(struct layout *layout, struct walk *walk, struct message *error) {
    find_fields(layout, walk);
    return check_datum(layout, error) && take_zone(layout, error);
}

bool form_has_line(const struct layout *layout, size_t line) {
    for (int field = 0; field < FIELD_COUNT; field++)
        if (layout->form[field].line == line)
            return true;
    return false;
}
