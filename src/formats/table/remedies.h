/* Remedies that give a table's system in another way. */
#ifndef SGB_TABLE_REMEDIES_H
#define SGB_TABLE_REMEDIES_H

#include "formats/table/columns.h"

/* A REMEDY where the condition holds, and otherwise a PARTIAL_REMEDY. */
#define REMEDY_COMPLETE_IF(condition, ...)                                                         \
    ((condition) ? REMEDY(__VA_ARGS__) : PARTIAL_REMEDY(__VA_ARGS__))

/* "--datum", or "--to-datum" for the target's points in a fit. */
const char *datum_option(const struct point_request *request);

/* Each attaches --from or --to with the system given: in a form such as "/xyz", in a form that is
 * only a guess, in that zone, or in a zone for the user to fill in. */
void attach_form(struct message *message, const struct point_request *request, const char *form);
void attach_possible_form(struct message *message, const struct point_request *request,
                          const char *form);
void attach_zone(struct message *message, const struct point_request *request, struct zone zone);
void attach_unknown_zone(struct message *message, const struct point_request *request);

/* Attaches the option for another datum, in the projection and zone given. */
void attach_datum(struct message *message, const struct point_request *request,
                  const struct system *system);

#endif
