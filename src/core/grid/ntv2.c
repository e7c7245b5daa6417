/* Records of 16 bytes, each a name and a value: eleven for the file, then eleven for the sub-grid.
 * Longitudes are positive west, and nodes run from the south-east corner. */
#include "core/grid/ntv2.h"

#include "core/base/name.h"

#include <stdint.h>
#include <string.h>

enum { RECORD = 16, NAME = 8, RECORDS_A_HEADER = 11 };
enum record {
    NUM_OREC,
    NUM_SREC,
    NUM_FILE,
    GS_TYPE,
    VERSION,
    SYSTEM_F,
    SYSTEM_T,
    MAJOR_F,
    MINOR_F,
    MAJOR_T,
    MINOR_T,
    SUB_NAME,
    PARENT,
    CREATED,
    UPDATED,
    S_LAT,
    N_LAT,
    E_LONG,
    W_LONG,
    LAT_INC,
    LONG_INC,
    GS_COUNT,
    FIRST_NODE
};

struct file {
    const unsigned char *bytes;
    bool big_endian;
};

static uint64_t bits_at(struct file file, size_t offset, size_t size) {
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++)
        bits = bits << 8 | file.bytes[offset + (file.big_endian ? i : size - 1 - i)];
    return bits;
}

static size_t integer_of(struct file file, enum record record) {
    return (size_t)bits_at(file, RECORD * record + NAME, 4);
}

static double double_of(struct file file, enum record record) {
    uint64_t bits = bits_at(file, RECORD * record + NAME, 8);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static float float_at(struct file file, size_t offset) {
    uint32_t bits = (uint32_t)bits_at(file, offset, 4);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static bool is_printable(unsigned char byte) {
    return byte >= ' ' && byte <= '~';
}

/* Printable ASCII, without the padding. */
static void text_of(struct file file, enum record record, char text[NAME + 1]) {
    const unsigned char *value = file.bytes + RECORD * record + NAME;
    size_t length = 0;
    for (; length < NAME && is_printable(value[length]); length++)
        text[length] = (char)value[length];
    while (length && text[length - 1] == ' ')
        length--;
    text[length] = '\0';
}

static struct ellipsoid ellipsoid_of(struct file file, enum record major) {
    double a = double_of(file, major), b = double_of(file, major + 1);
    return a > 0 && b > 0 ? (struct ellipsoid){a, 1 - b / a} : (struct ellipsoid){0};
}

bool ntv2_recognise(const char *bytes, size_t length) {
    return length >= NAME && memcmp(bytes, "NUM_OREC", NAME) == 0;
}

/* The nodes that a span takes; 0 unless it is a whole number of steps. */
static size_t nodes_across(double span, double step) {
    double steps = span / step;
    return steps >= 1 && steps < GRID_MAX_NODES && fabs(steps - round(steps)) < 1e-3
               ? (size_t)lround(steps) + 1
               : 0;
}

static void read_nodes(struct file file, struct grid *grid, float arcseconds_a_unit) {
    const size_t count = grid->rows * grid->columns;
    for (size_t i = 0; i < count; i++) {
        float *node = grid->nodes[count - 1 - i];
        for (size_t band = 0; band < GRID_BANDS; band++)
            node[band] = float_at(file, RECORD * (FIRST_NODE + i) + sizeof(float) * band);
        node[GRID_DLAT] *= arcseconds_a_unit;
        node[GRID_DLON] *= -arcseconds_a_unit;
    }
}

bool ntv2_read(const char *bytes, size_t length, struct grid *grid, struct grid_claims *claims,
               struct message *error) {
    static const float arcseconds[] = {1, 60, 3600};
    *grid = (struct grid){0};
    if (length < RECORD * FIRST_NODE)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid", "it ends within its header");
    const struct file file = {(const unsigned char *)bytes, .big_endian = bytes[NAME] == 0};
    char unit_name[NAME + 1];
    text_of(file, GS_TYPE, unit_name);
    const int unit = name_index(unit_name, "seconds|minutes|degrees");
    if (integer_of(file, NUM_OREC) != RECORDS_A_HEADER ||
        integer_of(file, NUM_SREC) != RECORDS_A_HEADER || unit < 0)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid", "its NTv2 header is damaged");
    if (integer_of(file, NUM_FILE) != 1)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                    "it has %zu sub-grids, and IBGE's files have one", integer_of(file, NUM_FILE));
    const double degrees = arcseconds[unit] / 3600.0;
    const struct area area = {.south = double_of(file, S_LAT) * degrees,
                              .north = double_of(file, N_LAT) * degrees,
                              .west = -double_of(file, W_LONG) * degrees,
                              .east = -double_of(file, E_LONG) * degrees};
    const size_t rows = nodes_across(area.north - area.south, double_of(file, LAT_INC) * degrees),
                 columns = nodes_across(area.east - area.west, double_of(file, LONG_INC) * degrees);
    if (rows * columns != integer_of(file, GS_COUNT))
        return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                    "its count of nodes does not fit its corners and steps");
    if (length / RECORD - FIRST_NODE < rows * columns)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid", "it ends before its last node");
    if (!grid_create(grid, columns, rows, area, error))
        return false;
    read_nodes(file, grid, arcseconds[unit]);
    *claims = (struct grid_claims){.source = ellipsoid_of(file, MAJOR_F),
                                   .target = ellipsoid_of(file, MAJOR_T)};
    text_of(file, SUB_NAME, claims->name);
    text_of(file, SYSTEM_F, claims->source_name);
    text_of(file, SYSTEM_T, claims->target_name);
    return true;
}
