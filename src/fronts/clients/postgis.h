/* The SQL that adds our systems to PostGIS's spatial_ref_sys, or takes them out. */
#ifndef SGB_CLIENTS_POSTGIS_H
#define SGB_CLIENTS_POSTGIS_H

#include "core/base/text.h"

/* One transaction, which may be applied any number of times. */
void postgis_sql(struct text *out, bool install);

#endif
