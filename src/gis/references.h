/* The files that a VRT is made of. GDAL opens each only when it needs a pixel or a feature of it.
 */
#ifndef SGB_GIS_REFERENCES_H
#define SGB_GIS_REFERENCES_H

/* Puts each to gis/fence.h, at any depth. */
void references_follow(const char *vrt);

#endif
