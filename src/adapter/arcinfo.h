/* A .prj in ArcInfo's old form: lines of a keyword and its value, and then the parameters. */
#ifndef SGB_ADAPTER_ARCINFO_H
#define SGB_ADAPTER_ARCINFO_H

#include "adapter/arcinfo_lines.h"
#include "base/text.h"

/* Adds the same CRS in WKT 1. A datum that we do not know keeps the name that it has there. */
bool arcinfo_to_wkt(const char *text, struct text *wkt, sgb_error *error);

#endif
