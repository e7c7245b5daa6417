#include "route/grid.h"

#include "proj/search.h"
#include "route/tiff.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

enum { MAX_NODES_ACROSS = 2048 };

bool grid_find(const char *name, const char *folder, char path[PATH_MAX]) {
    return (folder && path_printf(path, "%s/%s", folder, name) && access(path, F_OK) == 0) ||
           search_proj_file(name, path);
}

/* The width of the count depends on whether another library in the process has registered the tag.
 */
static const double *tag_doubles(TIFF *file, uint32_t tag, uint32_t wanted) {
    const TIFFField *field = TIFFFindField(file, tag, TIFF_DOUBLE);
    const double *values = NULL;
    uint32_t wide = 0;
    uint16_t narrow = 0;
    if (!field || !TIFFFieldPassCount(field))
        return NULL;
    if (TIFFFieldReadCount(field) == TIFF_VARIABLE2)
        TIFFGetField(file, tag, &wide, &values);
    else
        TIFFGetField(file, tag, &narrow, &values);
    return wide + narrow >= wanted ? values : NULL;
}

static bool read_grid(struct grid *grid, TIFF *file) {
    uint32_t columns = 0, rows = 0;
    uint16_t bands = 0, format = 0, planes = 0;
    const double *step = tag_doubles(file, TAG_PIXEL_SCALE, 2),
                 *tie = tag_doubles(file, TAG_TIEPOINT, 6);
    TIFFGetField(file, TIFFTAG_IMAGEWIDTH, &columns);
    TIFFGetField(file, TIFFTAG_IMAGELENGTH, &rows);
    TIFFGetField(file, TIFFTAG_SAMPLESPERPIXEL, &bands);
    TIFFGetField(file, TIFFTAG_SAMPLEFORMAT, &format);
    TIFFGetField(file, TIFFTAG_PLANARCONFIG, &planes);
    if (!step || !tie || !(step[0] > 0 && step[1] > 0) || tie[0] != 0 || tie[1] != 0 ||
        columns < 2 || rows < 2 || columns > MAX_NODES_ACROSS || rows > MAX_NODES_ACROSS ||
        bands != GRID_BANDS || format != SAMPLEFORMAT_IEEEFP || planes != PLANARCONFIG_SEPARATE ||
        TIFFScanlineSize64(file) != columns * sizeof(float))
        return false;
    *grid = (struct grid){
        columns,
        rows,
        {tie[4] - step[1] * (rows - 1), tie[4], tie[3], tie[3] + step[0] * (columns - 1)},
        calloc((size_t)columns * rows * GRID_BANDS, sizeof(float))};
    for (uint32_t line = 0; line < rows * GRID_BANDS; line++)
        if (!grid->values || TIFFReadScanline(file, grid->values + (size_t)line * columns,
                                              line % rows, (uint16_t)(line / rows)) < 0)
            return false;
    return true;
}

bool grid_load(struct grid *grid, const char *name, const char *folder, sgb_error *error) {
    char path[PATH_MAX];
    *grid = (struct grid){0};
    if (!grid_find(name, folder, path))
        return FAIL(error, SGB_MISSING_GRID,
                    "IBGE's grid %s is not on PROJ's search path%s%s. Download it with `projsync "
                    "--source-id br_ibge`, or name its folder with --grids DIR",
                    name, folder ? " or in " : "", folder ? folder : "");
    sgb_error complaint = {SGB_OK, "it is not laid out as IBGE's grids in PROJ-data are"};
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    TIFF *file = tiff_open(fd, path, "r", &complaint);
    close(fd);
    bool ok = file && read_grid(grid, file);
    if (file)
        TIFFClose(file);
    return ok ||
           FAIL(
               error, SGB_MISSING_GRID,
               "cannot read the grid %s: %s. Download it again with `projsync --source-id br_ibge`",
               path, complaint.message);
}

void grid_free(struct grid *grid) {
    free(grid->values);
    grid->values = NULL;
}

/* Bilinear. A point outside takes the values of the nearest edge, and gives false. */
static bool interpolate(const struct grid *grid, double lat, double lon, double bands[GRID_BANDS]) {
    double last_column = (double)grid->columns - 1, last_row = (double)grid->rows - 1;
    double x = (lon - grid->area.west) / (grid->area.east - grid->area.west) * last_column;
    double y = (grid->area.north - lat) / (grid->area.north - grid->area.south) * last_row;
    bool inside = x > -1e-7 && x < last_column + 1e-7 && y > -1e-7 && y < last_row + 1e-7;
    x = fmin(fmax(x, 0), last_column);
    y = fmin(fmax(y, 0), last_row);
    size_t column = (size_t)fmin(x, last_column - 1), row = (size_t)fmin(y, last_row - 1);
    double across = x - (double)column, down = y - (double)row;
    for (size_t band = 0; band < GRID_BANDS; band++) {
        const float *upper = grid->values + (band * grid->rows + row) * grid->columns + column;
        const float *lower = upper + grid->columns;
        bands[band] = (1 - down) * ((1 - across) * upper[0] + across * upper[1]) +
                      down * ((1 - across) * lower[0] + across * lower[1]);
    }
    return inside && isfinite(bands[GRID_DLAT] + bands[GRID_DLON]);
}

/* The offsets change by under a thousandth of the distance, so each pass back gains three digits.
 */
bool grid_shift(const struct grid *grid, bool reversed, double *lat, double *lon,
                double bands[GRID_BANDS]) {
    bool inside = interpolate(grid, *lat, *lon, bands);
    for (int pass = 0; reversed && pass < 3; pass++)
        inside = interpolate(grid, *lat - bands[GRID_DLAT] / 3600, *lon - bands[GRID_DLON] / 3600,
                             bands);
    double unit = reversed ? -3600 : 3600;
    *lat += bands[GRID_DLAT] / unit;
    *lon += bands[GRID_DLON] / unit;
    return inside;
}
