/* A Shapefile's attributes, copied byte for byte: whatever their encoding, and however they fit
 * their widths. */
#ifndef SGB_GIS_DBF_H
#define SGB_GIS_DBF_H

#include "core/base/message.h"

#include <stdint.h>
#include <stdio.h>

struct dbf_copy {
    FILE *from, *to;
    unsigned char *record;
    size_t header_size, record_size;
    uint32_t count;
    long long next; /* the record that `from` stands at */
};

/* Start it from {0}, and close it whatever the outcome. */
bool dbf_open(struct dbf_copy *copy, const char *from, const char *to, struct message *error);
bool dbf_add(struct dbf_copy *copy, long long index, struct message *error);
bool dbf_finish(struct dbf_copy *copy, struct message *error);
void dbf_close(struct dbf_copy *copy);

#endif
