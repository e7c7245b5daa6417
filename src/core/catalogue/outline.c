#include "core/catalogue/outline.h"

#include <string.h>

/* The last point repeats the first. */
static const struct corner {
    double lon, lat;
} ring[] = {
#include "outline.inc"
};

enum cell { OUTSIDE, INSIDE, CROSSED };
#define CELLS_A_DEGREE 2

_Static_assert(COUNT(ring) <= OUTLINE_MOST_EDGES, "the outline has too many corners");

static int row_of(double lat) {
    return (int)((lat - BRAZIL_SOUTH) * CELLS_A_DEGREE);
}

/* A point is inside when an odd number of edges pass east of it. The loop has no branch, because
 * the processor could not predict one. */
static bool ring_holds(const struct outline *outline, double lat, double lon) {
    const struct outline_row *row = &outline->rows[row_of(lat)];
    bool inside = false;
    for (size_t i = 0; i < row->edge_count; i++) {
        const struct corner *a = &ring[row->edges[i]], *b = a + 1;
        const bool spans = (a->lat > lat) != (b->lat > lat), rises = b->lat > a->lat;
        const bool on_its_left =
            (lon - a->lon) * (b->lat - a->lat) < (lat - a->lat) * (b->lon - a->lon);
        inside ^= spans & (on_its_left == rises);
    }
    return inside;
}

static int column_of(double lon) {
    return (int)((lon - BRAZIL_WEST) * CELLS_A_DEGREE);
}

static void mark_box(struct outline *outline, struct area box) {
    box = area_intersection(box, catalogue_area);
    if (box.south > box.north || box.west > box.east)
        return;
    for (int row = row_of(box.south); row <= row_of(box.north); row++)
        for (int column = column_of(box.west); column <= column_of(box.east); column++)
            outline->rows[row].cells[column] = CROSSED;
}

/* In pieces, so that a long slanting edge marks only the cells along it. */
static void mark_edge(struct outline *outline, struct corner a, struct corner b) {
    int pieces = 1 + (int)(fabs(b.lat - a.lat) * CELLS_A_DEGREE);
    for (int i = 0; i < pieces; i++) {
        struct area box = AREA_EMPTY;
        for (int end = i; end <= i + 1; end++)
            box = area_including(box, a.lat + (b.lat - a.lat) * end / pieces,
                                 a.lon + (b.lon - a.lon) * end / pieces);
        mark_box(outline, box);
    }
}

static void list_edge(struct outline *outline, size_t edge) {
    const double south = fmax(fmin(ring[edge].lat, ring[edge + 1].lat), BRAZIL_SOUTH),
                 north = fmin(fmax(ring[edge].lat, ring[edge + 1].lat), BRAZIL_NORTH);
    if (south > north)
        return;
    for (int index = row_of(south); index <= row_of(north); index++) {
        struct outline_row *row = &outline->rows[index];
        row->edges[row->edge_count++] = (unsigned char)edge;
    }
}

/* For a cell that no edge crosses, once the cells west of it are known. It lies on the same side as
 * an uncrossed neighbour. */
static enum cell side_of_cell(const struct outline *outline, int row, int column) {
    const unsigned char *cells = outline->rows[row].cells;
    if (column > 0 && cells[column - 1] != CROSSED)
        return (enum cell)cells[column - 1];
    const double lat = BRAZIL_SOUTH + (double)row / CELLS_A_DEGREE,
                 lon = BRAZIL_WEST + (double)column / CELLS_A_DEGREE;
    return ring_holds(outline, lat, lon) ? INSIDE : OUTSIDE;
}

void outline_prepare(struct outline *outline) {
    memset(outline, OUTSIDE, sizeof *outline);
    for (size_t i = 0; i + 1 < COUNT(ring); i++) {
        mark_edge(outline, ring[i], ring[i + 1]);
        list_edge(outline, i);
    }
    for (int row = 0; row < OUTLINE_ROWS; row++) {
        unsigned char *cells = outline->rows[row].cells;
        for (int column = 0; column < OUTLINE_COLUMNS; column++)
            if (cells[column] != CROSSED)
                cells[column] = (unsigned char)side_of_cell(outline, row, column);
    }
}

static inline bool holds(const struct outline *outline, double lat, double lon) {
    if (!(lat >= BRAZIL_SOUTH && lat <= BRAZIL_NORTH && lon >= BRAZIL_WEST && lon <= BRAZIL_EAST))
        return false;
    unsigned char cell = outline->rows[row_of(lat)].cells[column_of(lon)];
    return cell == CROSSED ? ring_holds(outline, lat, lon) : cell == INSIDE;
}

bool outline_holds(const struct outline *outline, double lat, double lon) {
    return holds(outline, lat, lon);
}

size_t outline_count_held(const struct outline *outline, size_t count, const double *lat,
                          const double *lon) {
    size_t held = 0;
    for (size_t i = 0; i < count; i++)
        if (holds(outline, lat[i], lon[i]))
            held++;
    return held;
}
