#include "formats/table/remedies.h"

#include <stdio.h>

enum { FORM_ROOM = 24, NAME_ROOM = 96 };

const char *datum_option(const struct point_request *request) {
    return request->is_target ? "--to-datum" : "--datum";
}

/* With NULL for `name`, the user has to fill it in. */
static void attach_system(struct message *message, const struct point_request *request,
                          const char *name, const char *form, bool is_complete) {
    char system[NAME_ROOM];
    const char *option = request->is_target ? "--to" : "--from";
    snprintf(system, sizeof system, "%s%s", name ? name : "SYSTEM", form);
    message_attach(message, REMEDY_COMPLETE_IF(name && is_complete, option, system));
}

static const char *form_of_zone(struct zone zone, char form[FORM_ROOM]) {
    snprintf(form, FORM_ROOM, "/utm%d%c", zone.number, zone.south ? 's' : 'n');
    return form;
}

/* In a file of pairs, the other side may need the same change. */
void attach_form(struct message *message, const struct point_request *request, const char *form) {
    attach_system(message, request, request->system_name, form, request->side == SIDE_NONE);
}

void attach_possible_form(struct message *message, const struct point_request *request,
                          const char *form) {
    attach_system(message, request, request->system_name, form, false);
}

void attach_zone(struct message *message, const struct point_request *request, struct zone zone) {
    char form[FORM_ROOM];
    attach_system(message, request, request->system_name, form_of_zone(zone, form), true);
}

void attach_unknown_zone(struct message *message, const struct point_request *request) {
    attach_system(message, request, request->system_name, "/" N_("ZONE"), false);
}

void attach_datum(struct message *message, const struct point_request *request,
                  const struct system *system) {
    char form[FORM_ROOM];
    if (request->kind == SGB_GEOGRAPHIC)
        attach_system(message, request, system->name, "", true);
    else if (request->kind == SGB_GEOCENTRIC)
        attach_system(message, request, system->name, "/xyz", true);
    else if (request->zone.number)
        attach_system(message, request, system->name, form_of_zone(request->zone, form), true);
    else if (request->utm)
        attach_system(message, request, system->name, "/utm", true);
    else
        message_attach(message, REMEDY(datum_option(request), system->name));
}
