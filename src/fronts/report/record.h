/* What makes a report a record: when and from what it was made, and the coordinates used. */
#ifndef SGB_REPORT_RECORD_H
#define SGB_REPORT_RECORD_H

#include "fronts/report/page.h"

enum { CHECKSUM_BYTES = 65 };

struct record_of_inputs {
    const char *names[2];              /* the second may be NULL */
    char checksums[2][CHECKSUM_BYTES]; /* SHA-256; empty for a pipe, which can be read only once */
    const char *command;
};

/* `path` may be "-". */
bool record_checksum(const char *path, char checksum[CHECKSUM_BYTES], struct message *error);

void record_origin(struct page *page, const sgb_fit *fit, const struct record_of_inputs *inputs);
void record_coordinates(struct page *page, const sgb_fit *fit);

/* A page lists no more points than this. */
enum { MOST_LISTED = 10000 };

#endif
