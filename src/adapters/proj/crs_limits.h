/* Limits on the text of a CRS, which is held to them before PROJ sees it. */
#ifndef SGB_PROJ_CRS_LIMITS_H
#define SGB_PROJ_CRS_LIMITS_H

#include "core/base/message.h"

/* EPSG's longest, as indented PROJJSON, is far within both. */
enum { CRS_MOST_BYTES = 64 << 10, CRS_MOST_DEPTH = 16 };

bool crs_check_limits(const char *text, struct message *error);

#endif
