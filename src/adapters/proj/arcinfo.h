/* A .prj in ArcInfo's old form: lines of a keyword and its value, and then the parameters. */
#ifndef SGB_PROJ_ARCINFO_H
#define SGB_PROJ_ARCINFO_H

#include "adapters/proj/arcinfo_lines.h"
#include "core/base/text.h"

/* Adds the same CRS in WKT 1. A datum that we do not know keeps the name that it has there. */
bool arcinfo_to_wkt(const char *text, struct text *wkt, struct message *error);

#endif
