/* The one way in which a result takes its place. Its files are written in a hidden folder beside
 * that place, and then moved there, all or none. */
#ifndef SGB_SYSTEM_STAGING_H
#define SGB_SYSTEM_STAGING_H

#include "adapters/system/stale.h"

/* The output and the rejects. */
enum { MOST_RESULTS = 2 };

struct staging {
    enum result_kind kind; /* to be set before the commit */
    char target[PATH_MAX];
    char folder[PATH_MAX]; /* empty when there is none */
    char path[PATH_MAX];   /* to write the main file to; all beside it go along */
};

/* Start it from {0}, and close it whatever the outcome. */
bool staging_open(struct staging *staging, const char *target, struct message *error);
void staging_close(struct staging *staging);

/* Adds a sidecar: with another extension, or with a suffix to the whole name. */
bool staging_add_beside(const struct staging *staging, const char *extension,
                        const struct text *content, struct message *error);
bool staging_add_suffixed(const struct staging *staging, const char *suffix,
                          const struct text *content, struct message *error);

/* Has the disk start on the main file, which is whole, while it is being checked. */
void staging_start_saving(const struct staging *staging);

/* Replaces each target and the sidecars that it had, keeping their owners and modes; or changes
 * nothing. Refuses to replace a file of adapters/system/inputs.h, or one that belongs to another
 * file. Adds warnings to `remarks`, which may be NULL. */
bool staging_commit(struct staging *const *results, size_t count, struct messages *remarks,
                    struct message *error);

#endif
