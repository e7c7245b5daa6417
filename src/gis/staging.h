/* Output of several files that appears whole or not at all. It is written in a hidden folder beside
 * its place, and then moved. */
#ifndef SGB_GIS_STAGING_H
#define SGB_GIS_STAGING_H

#include "convert/provenance.h"
#include "gis/dataset.h"
#include "gis/formats.h"

#define PROVENANCE_SUFFIX ".sgb.txt"

struct staging {
    const char *target;
    const struct gis_format *format;
    char place[PATH_MAX];  /* the target's folder */
    char folder[PATH_MAX]; /* empty when there is none */
    char path[PATH_MAX];   /* to write to */
};

/* Start it from {0}, and close it whatever the outcome. */
bool staging_open(struct staging *staging, const char *target, const struct gis_format *format,
                  const struct dataset *input, sgb_error *error);
void staging_close(struct staging *staging);

/* Has the disk start on the main file, which is whole, while it is being checked. */
void staging_start_saving(const struct staging *staging);

/* Adds the file that holds it, for a format with no place of its own. */
bool staging_add_provenance(const struct staging *staging, const struct provenance *provenance,
                            sgb_error *error);

/* Refuses to replace a file of the input. */
bool staging_check(const struct staging *staging, const struct dataset *input, sgb_error *error);
/* Replaces the target and all that belonged to it. */
bool staging_commit(const struct staging *staging, const struct dataset *input, sgb_error *error);

#endif
