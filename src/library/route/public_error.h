/* A message as sgb.h shows it. */
#ifndef SGB_ROUTE_PUBLIC_ERROR_H
#define SGB_ROUTE_PUBLIC_ERROR_H

#include "core/base/message.h"

/* `error` may be NULL. */
void error_publish(sgb_error *error, const struct message *message);

#endif
