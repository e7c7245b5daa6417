/* The drivers of GDAL that sgb uses. */
#ifndef SGB_GIS_DRIVERS_H
#define SGB_GIS_DRIVERS_H

/* Registers those that read plain files, and no other: a file may name any driver as its source. */
void drivers_register(void);

#endif
