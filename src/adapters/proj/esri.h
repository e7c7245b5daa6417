/* A CRS in the form of a .prj file. */
#ifndef SGB_PROJ_ESRI_H
#define SGB_PROJ_ESRI_H

#include "core/base/text.h"

/* Adds the end in Esri's WKT, or nothing where that has no form for it. */
void esri_add_wkt(const sgb_end *end, struct text *wkt);

#endif
