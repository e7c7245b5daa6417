/* A saved fit as a leg of a route. library/fit/json.c writes the file. */
#ifndef SGB_STORED_SAVED_FIT_H
#define SGB_STORED_SAVED_FIT_H

#include "core/plan/plan.h"

bool saved_fit_read(const char *path, const struct endpoint ends[2], struct own_transformation *own,
                    struct leg *leg, struct message *error);

#endif
