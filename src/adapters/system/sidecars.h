/* The files that go with a file of coordinates: its indexes, labels, overviews and other parts.
 * Names match in any letter case, as they did on the Windows disks that such files come from. */
#ifndef SGB_SYSTEM_SIDECARS_H
#define SGB_SYSTEM_SIDECARS_H

#include "adapters/system/disk.h"
#include "core/base/text.h"

/* The files of a folder that have one name but for their extensions. Start from {0}. */
struct namesakes {
    const char *main;
    struct text paths; /* each with its terminator */
};

/* Lists the namesakes of `main`, which need not exist. */
void namesakes_find(struct namesakes *namesakes, const char *main);
/* Adds a path to the list. The file need not exist yet. */
void namesakes_add(struct namesakes *namesakes, const char *path);
/* These walk the paths, and return NULL after the last. The main file is not among them. */
const char *namesakes_first(const struct namesakes *namesakes);
const char *namesakes_next(const struct namesakes *namesakes, const char *previous);
void namesakes_free(struct namesakes *namesakes);

/* Whether programs take `path` to go with `main`. */
bool is_sidecar_of(const char *path, const char *main);
/* The file that the main one is itself a sidecar of; or NULL. */
const char *namesakes_owner_of_main(const struct namesakes *namesakes);
/* Another file that the sidecar belongs to, as well or instead; or NULL. */
const char *namesakes_other_owner(const struct namesakes *namesakes, const char *sidecar);

/* As path_beside, for a file that exists. */
bool namesakes_pick(const struct namesakes *namesakes, const char *extension,
                    char beside[PATH_MAX]);
/* The same in one call. */
bool path_find_beside(const char *path, const char *extension, char beside[PATH_MAX]);

#endif
