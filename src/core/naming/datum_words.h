/* A datum's name as free text, as in a raster's header or in a program's own list of datums. */
#ifndef SGB_NAMING_DATUM_WORDS_H
#define SGB_NAMING_DATUM_WORDS_H

#include "core/catalogue/catalogue.h"

/* The system that the whole text names, or NULL. Beyond the catalogue's spellings, it takes those
 * of the DMA's list of datums, from which ArcInfo, ENVI and GPS receivers drew theirs: "South
 * American 1969 mean", "SAD-69/Brazil", "SAN_M". An ellipsoid's name, or a part of a name, is never
 * enough. */
const struct system *system_of_datum_words(const char *text);

#endif
