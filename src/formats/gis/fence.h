/* Which files GDAL may touch. It reads in the input's folder and its own, writes only where a
 * result is staged, and reaches no network. formats/gis/file_system.c puts each access to these
 * rules. */
#ifndef SGB_GIS_FENCE_H
#define SGB_GIS_FENCE_H

#include "core/base/text.h"

/* The folder of GDAL's own data, such as the header of a DXF. */
void fence_admit_library_folder(const char *folder);
/* Starts on an input, and forgets what happened with the one before. */
void fence_enclose(const char *input, bool follows_references);
/* A resolved folder that holds a result in the making. */
void fence_admit_staging(const char *folder);

/* A file that may be read joins adapters/system/inputs.h. One that exists and may not is a breach.
 */
bool fence_lets_read(const char *path);
bool fence_lets_write(const char *path);

/* Each records a breach. `reference` is a phrase such as "it takes its data from X". */
void fence_stop_address(const char *address);
void fence_stop_unless_followed(const struct message *reference);
/* GDAL's drivers pass over many such failures. The cause is in errno. */
void fence_note_failed_read(void);
void fence_note_failed_write(void);

/* Fails after a breach or a failed read, whatever `error` held: GDAL's own words for those
 * mislead. */
bool fence_check_reading(struct message *error);
/* The same after a failed write. */
bool fence_check_writing(const char *target, struct message *error);

#endif
