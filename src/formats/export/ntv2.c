/* NTv2: records of 16 bytes, little-endian; arcseconds with west positive; nodes from the
 * south-east. */
#include "adapters/system/file.h"
#include "core/base/name.h"
#include "formats/export/export.h"

#include <endian.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static void add_text(struct text *out, const char *key, const char *value) {
    text_printf(out, "%-8s%-8.8s", key, value);
}

static void add_bits(struct text *out, const char *key, uint64_t bits) {
    bits = htole64(bits);
    text_printf(out, "%-8s", key);
    text_add_bytes(out, (const char *)&bits, sizeof bits);
}

static void add_double(struct text *out, const char *key, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    add_bits(out, key, bits);
}

/* Edges and steps are whole eighths of an arcsecond, or finer powers of two. */
static void add_seconds(struct text *out, const char *key, double degrees) {
    add_double(out, key, round(degrees * 3600 * 1024) / 1024);
}

static void add_system(struct text *out, const char *key, const sgb_end *end) {
    char name[NAME_MAX_FOLDED];
    name_fold(end->title, strlen(end->title), false, name);
    for (char *c = name; *c; c++)
        *c = (char)(*c >= 'a' ? *c - 'a' + 'A' : *c);
    add_text(out, key, name);
}

static void add_headers(struct text *out, const struct sampled *sampled) {
    const struct grid *grid = &sampled->grid;
    const sgb_end *from = sgb_route_source(sampled->route), *to = sgb_route_target(sampled->route);
    const char *fixed = getenv("SOURCE_DATE_EPOCH");
    time_t now = fixed ? (time_t)strtoll(fixed, NULL, 10) : time(NULL);
    struct tm parts = {0};
    char date[16] = "";
    if (gmtime_r(&now, &parts))
        strftime(date, sizeof date, "%Y%m%d", &parts);
    add_bits(out, "NUM_OREC", 11);
    add_bits(out, "NUM_SREC", 11);
    add_bits(out, "NUM_FILE", 1);
    add_text(out, "GS_TYPE", "SECONDS");
    add_text(out, "VERSION", "NTv2.0");
    add_system(out, "SYSTEM_F", from);
    add_system(out, "SYSTEM_T", to);
    add_double(out, "MAJOR_F", from->semi_major_axis);
    add_double(out, "MINOR_F", from->semi_major_axis * (1 - from->flattening));
    add_double(out, "MAJOR_T", to->semi_major_axis);
    add_double(out, "MINOR_T", to->semi_major_axis * (1 - to->flattening));
    add_text(out, "SUB_NAME", "BRAZIL");
    add_text(out, "PARENT", "NONE");
    add_text(out, "CREATED", date);
    add_text(out, "UPDATED", date);
    add_seconds(out, "S_LAT", grid->area.south);
    add_seconds(out, "N_LAT", grid->area.north);
    add_seconds(out, "E_LONG", -grid->area.east);
    add_seconds(out, "W_LONG", -grid->area.west);
    add_seconds(out, "LAT_INC", (grid->area.north - grid->area.south) / (double)(grid->rows - 1));
    add_seconds(out, "LONG_INC", (grid->area.east - grid->area.west) / (double)(grid->columns - 1));
    add_bits(out, "GS_COUNT", grid->rows * grid->columns);
}

bool export_ntv2(const struct sampled *sampled, const char *path, struct message *error) {
    struct text out = {0};
    size_t nodes = sampled->grid.rows * sampled->grid.columns;
    add_headers(&out, sampled);
    for (size_t node = nodes; node-- > 0;)
        for (size_t band = 0; band < GRID_BANDS; band++) {
            float value = sampled->grid.nodes[node][band] * (band == GRID_DLON ? -1.0F : 1.0F);
            uint32_t bits;
            memcpy(&bits, &value, sizeof bits);
            bits = htole32(bits);
            text_add_bytes(&out, (const char *)&bits, sizeof bits);
        }
    add_bits(&out, "END", 0);
    bool ok = file_replace(path, &out, error);
    text_free(&out);
    return ok;
}
