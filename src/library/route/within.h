/* A route within one system: to itself, which locates and checks points, or to another of its
 * forms. */
#ifndef SGB_ROUTE_WITHIN_H
#define SGB_ROUTE_WITHIN_H

#include "core/base/message.h"

/* `datum` is NULL, or that of both ends. `options` are as for sgb_route_open, eight at most. */
sgb_route *route_within(const char *from, const char *to, const char *datum,
                        const char *const *options, struct message *error);

/* The same for the system of the user's --to. Its messages speak of the target, and their remedies
 * give --to and --to-datum. */
sgb_route *route_within_target(const char *from, const char *to, const char *datum,
                               const char *const *options, struct message *error);

#endif
