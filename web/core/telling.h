/* Messages for the page: a line of JSON for each, on standard error. web/page/core.js has its type.
 */
#ifndef SGB_WEB_CORE_TELLING_H
#define SGB_WEB_CORE_TELLING_H

#include "core/base/messages.h"

extern const struct listener page_listener;

#endif
