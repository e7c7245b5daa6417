#include "adapters/stored/gtiff_grid.h"

#include "adapters/stored/tiff.h"
#include "core/base/name.h"
#include "core/base/number.h"
#include "core/base/text.h"

#include <fcntl.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { WHOLE_FILE = -1, MAX_SAMPLES = 16, ITEM_SIZE = 64 };
enum { MAX_METADATA_BYTES = 64 << 10, MAX_BLOCK_BYTES = 128 << 20, MAX_PLANE_BYTES = 256 << 20 };
enum { MAX_IMAGES = 64 };

/* Where a band is in the file, and how a raw value becomes arcseconds or metres. */
struct band {
    int sample; /* -1 when the file lacks it */
    double scale, offset;
};

struct grid_reader {
    TIFF *file;
    struct text metadata;
    uint16_t samples, bits, format;
    bool interleaved;
    double nodata; /* NaN for none */
    struct band bands[GRID_BANDS];
};

/* ---- GDAL's metadata: <Item name="UNITTYPE" sample="0" role="unittype">degree</Item> ---- */

static const char *find_before(const char *from, const char *end, const char *name) {
    return memmem(from, (size_t)(end - from), name, strlen(name));
}

static bool attribute(const char *tag, const char *end, const char *name, char value[ITEM_SIZE]) {
    for (const char *at = find_before(tag, end, name); at; at = find_before(at + 1, end, name)) {
        const char *equals = at + strlen(name), *quote = equals + 1;
        const bool starts_a_word = (unsigned char)at[-1] <= ' ';
        const bool has_a_value = *equals == '=' && (*quote == '"' || *quote == '\'');
        if (starts_a_word && has_a_value) {
            snprintf(value, ITEM_SIZE, "%.*s", (int)strcspn(quote + 1, "\"'"), quote + 1);
            return true;
        }
    }
    return false;
}

/* Whether the tag that ends at `end` opens the item of that name and sample. */
static bool opens_item(const char *tag, const char *end, const char *name, int sample) {
    char value[ITEM_SIZE];
    long own_sample = WHOLE_FILE;
    if (attribute(tag, end, "sample", value))
        own_sample = strtol(value, NULL, 10);
    return own_sample == sample && attribute(tag, end, "name", value) && strcmp(value, name) == 0;
}

/* Leaves `value` empty when there is no such item. */
static bool item(const struct grid_reader *reader, const char *name, int sample,
                 char value[ITEM_SIZE]) {
    const char *tag = strstr(text_string(&reader->metadata), "<Item");
    while (tag) {
        const char *end = strchr(tag, '>');
        if (!end)
            break;
        if (opens_item(tag, end, name, sample)) {
            snprintf(value, ITEM_SIZE, "%.*s", (int)strcspn(end + 1, "<"), end + 1);
            return true;
        }
        tag = strstr(end, "<Item");
    }
    value[0] = '\0';
    return false;
}

/* Leaves `number` alone when there is no such item. */
static bool number_item(const struct grid_reader *reader, const char *name, int sample,
                        double *number, struct message *error) {
    char value[ITEM_SIZE];
    if (!item(reader, name, sample, value))
        return true;
    if (!number_parse(value, number))
        return FAIL(error, SGB_BAD_DATA, "unusable-grid", "its %s is not a number", name);
    return true;
}

static void add_text_tag(TIFF *file, uint32_t tag, struct text *out) {
    size_t count = 0;
    const char *text = tiff_tag(file, tag, TIFF_ASCII, &count);
    if (text)
        text_add_bytes(out, text, strnlen(text, count));
}

/* ---- Bands ---- */

static bool find_bands(struct grid_reader *reader, struct message *error) {
    static const char names[] =
        "latitude_offset|longitude_offset|latitude_offset_accuracy|longitude_offset_accuracy";
    char value[ITEM_SIZE];
    bool described = false;
    if (item(reader, "TYPE", WHOLE_FILE, value) && strcmp(value, "HORIZONTAL_OFFSET") != 0)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid", "its TYPE is not HORIZONTAL_OFFSET");
    for (int band = 0; band < GRID_BANDS; band++)
        reader->bands[band] = (struct band){.sample = -1, .scale = 1};
    for (int sample = 0; sample < reader->samples; sample++) {
        if (item(reader, "DESCRIPTION", sample, value))
            described = true;
        int band = name_index(value, names);
        if (band >= 0)
            reader->bands[band].sample = sample;
    }
    /* Without descriptions, the first two samples are the offsets. */
    if (!described && reader->samples > GRID_DLON) {
        reader->bands[GRID_DLAT].sample = GRID_DLAT;
        reader->bands[GRID_DLON].sample = GRID_DLON;
    }
    if (reader->bands[GRID_DLAT].sample < 0 || reader->bands[GRID_DLON].sample < 0)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                    "it lacks the band latitude_offset or longitude_offset");
    return true;
}

/* A longitude offset that states no unit has that of the latitude offset. */
static bool find_unit(const struct grid_reader *reader, int band, char unit[ITEM_SIZE]) {
    if (item(reader, "UNITTYPE", reader->bands[band].sample, unit))
        return true;
    return band == GRID_DLON && item(reader, "UNITTYPE", reader->bands[GRID_DLAT].sample, unit);
}

/* From the band's unit to arcseconds, or to metres for a sigma; 0 for an unknown unit. */
static double unit_factor(const struct grid_reader *reader, int band) {
    static const double arcseconds[] = {1, 1, 3600, 1 / ARCSECOND};
    char unit[ITEM_SIZE];
    if (!find_unit(reader, band, unit))
        return 1;
    if (band >= GRID_SIGMA_N)
        return name_among(unit, "metre|meter|m") ? 1 : 0;
    const int index = name_index(unit, "arc-second|arc-seconds|degree|radian");
    return index < 0 ? 0 : arcseconds[index];
}

/* Whether longitude offsets count east or west, as the band says, or else the whole file. */
static bool find_positive_side(const struct grid_reader *reader, int sample, char side[ITEM_SIZE]) {
    return item(reader, "positive_value", sample, side) ||
           item(reader, "positive_value", WHOLE_FILE, side);
}

static bool scale_band(struct grid_reader *reader, int index, struct message *error) {
    struct band *band = &reader->bands[index];
    char side[ITEM_SIZE];
    if (band->sample < 0)
        return true;
    double factor = unit_factor(reader, index);
    if (factor == 0 && index >= GRID_SIGMA_N) {
        band->sample = -1;
        return true;
    }
    if (factor == 0)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                    "its offsets are not in arc-second, degree or radian");
    if (index == GRID_DLON && find_positive_side(reader, band->sample, side)) {
        if (!name_among(side, "east|west"))
            return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                        "its positive_value is neither east nor west");
        factor *= name_among(side, "west") ? -1 : 1;
    }
    if (!number_item(reader, "SCALE", band->sample, &band->scale, error) ||
        !number_item(reader, "OFFSET", band->sample, &band->offset, error))
        return false;
    band->scale *= factor;
    band->offset *= factor;
    return true;
}

static bool read_nodata(struct grid_reader *reader, struct message *error) {
    struct text text = {0};
    add_text_tag(reader->file, TAG_GDAL_NODATA, &text);
    reader->nodata = NAN;
    const bool is_stated = text.length && !name_among(text.data, "nan");
    bool ok = true;
    if (is_stated && !number_parse(text.data, &reader->nodata))
        ok = FAIL(error, SGB_BAD_DATA, "unusable-grid", "its nodata value is not a number");
    if (text.failed)
        ok = FAIL_MEMORY(error);
    text_free(&text);
    /* The tag is decimal text, so it equals a band's floats only once it is rounded as they are. */
    const bool holds_floats = reader->format == SAMPLEFORMAT_IEEEFP && reader->bits == 32;
    if (holds_floats && fabs(reader->nodata) <= FLT_MAX * (1 + 1e-6))
        reader->nodata = (float)fmax(-FLT_MAX, fmin(reader->nodata, FLT_MAX));
    return ok;
}

static bool read_bands(struct grid_reader *reader, struct message *error) {
    uint16_t planes = 0;
    TIFFGetFieldDefaulted(reader->file, TIFFTAG_SAMPLESPERPIXEL, &reader->samples);
    TIFFGetFieldDefaulted(reader->file, TIFFTAG_BITSPERSAMPLE, &reader->bits);
    TIFFGetFieldDefaulted(reader->file, TIFFTAG_SAMPLEFORMAT, &reader->format);
    TIFFGetFieldDefaulted(reader->file, TIFFTAG_PLANARCONFIG, &planes);
    reader->interleaved = planes == PLANARCONFIG_CONTIG;
    const bool is_float =
        reader->format == SAMPLEFORMAT_IEEEFP && (reader->bits == 32 || reader->bits == 64);
    const bool is_integer =
        (reader->format == SAMPLEFORMAT_INT || reader->format == SAMPLEFORMAT_UINT) &&
        (reader->bits == 16 || reader->bits == 32);
    if ((!is_float && !is_integer) || reader->samples > MAX_SAMPLES)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                    "its bands are not up to %d of 16- or 32-bit integers or of floats",
                    MAX_SAMPLES);
    if (!find_bands(reader, error))
        return false;
    if (!read_nodata(reader, error))
        return false;
    for (int band = 0; band < GRID_BANDS; band++)
        if (!scale_band(reader, band, error))
            return false;
    return true;
}

/* ---- Georeferencing ---- */

/* 0 when the key is absent. */
static double geo_key(TIFF *file, uint16_t key) {
    size_t count = 0, doubles_count = 0;
    const uint16_t(*keys)[4] = tiff_tag(file, TAG_GEO_KEYS, TIFF_SHORT, &count);
    const double *doubles = tiff_tag(file, TAG_GEO_DOUBLES, TIFF_DOUBLE, &doubles_count);
    for (size_t i = 1; i < count / 4; i++) {
        const uint16_t id = keys[i][0], place = keys[i][1], value = keys[i][3];
        if (id != key)
            continue;
        if (place == 0)
            return value;
        return place == TAG_GEO_DOUBLES && value < doubles_count ? doubles[value] : 0;
    }
    return 0;
}

static bool read_lattice(TIFF *file, struct grid *grid, struct message *error) {
    uint32_t columns = 0, rows = 0;
    size_t steps = 0, ties = 0;
    const double *step = tiff_tag(file, TAG_PIXEL_SCALE, TIFF_DOUBLE, &steps),
                 *tie = tiff_tag(file, TAG_TIEPOINT, TIFF_DOUBLE, &ties);
    const double model = geo_key(file, KEY_MODEL), raster = geo_key(file, KEY_RASTER),
                 unit = geo_key(file, KEY_ANGLE_UNIT);
    TIFFGetField(file, TIFFTAG_IMAGEWIDTH, &columns);
    TIFFGetField(file, TIFFTAG_IMAGELENGTH, &rows);
    if (steps < 2 || ties != 6 || !(step[0] > 0 && step[1] > 0))
        return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                    "it has no tie point and pixel scale, with north up");
    if ((model != 0 && model != MODEL_GEOGRAPHIC) || (unit != 0 && unit != UNIT_DEGREE))
        return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                    "its nodes are not in degrees of latitude and longitude");
    if (raster != PIXEL_IS_AREA && raster != PIXEL_IS_POINT)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                    "it says neither PixelIsPoint nor PixelIsArea");
    const double to_node = raster == PIXEL_IS_AREA ? 0.5 : 0;
    const double west = tie[3] + (to_node - tie[0]) * step[0],
                 north = tie[4] - (to_node - tie[1]) * step[1];
    const struct area area = {.south = north - step[1] * (rows - 1.0),
                              .north = north,
                              .west = west,
                              .east = west + step[0] * (columns - 1.0)};
    return grid_create(grid, columns, rows, area, error);
}

static void read_claims(const struct grid_reader *reader, struct grid_claims *claims) {
    char value[ITEM_SIZE];
    const double code = geo_key(reader->file, KEY_CRS), a = geo_key(reader->file, KEY_SEMI_MAJOR),
                 b = geo_key(reader->file, KEY_SEMI_MINOR),
                 rf = geo_key(reader->file, KEY_INVERSE_FLATTENING);
    *claims = (struct grid_claims){.source_code = code > 0 && code < USER_DEFINED ? (int)code : 0};
    if (a > 0)
        claims->source = (struct ellipsoid){a, rf > 0 ? 1 / rf : 1 - b / a};
    if (item(reader, "target_crs_epsg_code", WHOLE_FILE, value))
        claims->target_code = (int)strtol(value, NULL, 10);
    if (item(reader, "target_crs_wkt", WHOLE_FILE, value) && !strstr(value, "SIRGAS") &&
        !strstr(value, "WGS 84"))
        claims->target_code = USER_DEFINED;
    item(reader, "grid_name", WHOLE_FILE, value);
    snprintf(claims->name, sizeof claims->name, "%.31s", value);
}

/* ---- Values ---- */

static double raw_value(const struct grid_reader *reader, const void *block, size_t index) {
    if (reader->format == SAMPLEFORMAT_IEEEFP)
        return reader->bits == 32 ? ((const float *)block)[index] : ((const double *)block)[index];
    if (reader->format == SAMPLEFORMAT_INT)
        return reader->bits == 16 ? ((const int16_t *)block)[index]
                                  : ((const int32_t *)block)[index];
    return reader->bits == 16 ? ((const uint16_t *)block)[index] : ((const uint32_t *)block)[index];
}

/* A tile, or a strip as a tile of the full width. */
struct block {
    uint32_t width, height, left, top;
    void *bytes;
    tmsize_t size;
};

/* The count of bytes that it unpacked, or -1. */
static tmsize_t unpack_block(TIFF *file, const struct block *block, uint16_t plane) {
    if (TIFFIsTiled(file))
        return TIFFReadTile(file, block->bytes, block->left, block->top, 0, plane);
    const uint32_t strip = TIFFComputeStrip(file, block->top, plane);
    return TIFFReadEncodedStrip(file, strip, block->bytes, block->size);
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool read_block(const struct grid_reader *reader, const struct block *block, int index,
                       struct grid *grid) {
    const struct band *band = &reader->bands[index];
    const uint16_t plane = reader->interleaved ? 0 : (uint16_t)band->sample;
    const size_t stride = reader->interleaved ? reader->samples : 1,
                 first = reader->interleaved ? (size_t)band->sample : 0;
    const size_t rows = smaller(grid->rows - block->top, block->height),
                 columns = smaller(grid->columns - block->left, block->width);
    const tmsize_t got = unpack_block(reader->file, block, plane);
    if (got < 0 || (size_t)got < rows * block->width * stride * reader->bits / 8)
        return false;
    for (size_t row = 0; row < rows; row++)
        for (size_t column = 0; column < columns; column++) {
            const double raw =
                raw_value(reader, block->bytes, (row * block->width + column) * stride + first);
            const double value = fmax(-FLT_MAX, fmin(band->offset + band->scale * raw, FLT_MAX));
            grid->nodes[(block->top + row) * grid->columns + block->left + column][index] =
                raw == reader->nodata || isnan(raw) ? NAN : (float)value;
        }
    return true;
}

static struct block first_block(TIFF *file, const struct grid *grid) {
    struct block block = {.width = (uint32_t)grid->columns,
                          .size = TIFFIsTiled(file) ? TIFFTileSize(file) : TIFFStripSize(file)};
    if (TIFFIsTiled(file)) {
        TIFFGetField(file, TIFFTAG_TILEWIDTH, &block.width);
        TIFFGetField(file, TIFFTAG_TILELENGTH, &block.height);
    } else {
        TIFFGetFieldDefaulted(file, TIFFTAG_ROWSPERSTRIP, &block.height);
        block.height = (uint32_t)smaller(block.height, grid->rows);
    }
    return block;
}

/* Tiles may be far larger than the image, and a small file may unpack to all of them. */
static bool is_within_limits(const struct block *block, const struct grid *grid) {
    if (!block->width || !block->height || block->size <= 0 || block->size > MAX_BLOCK_BYTES)
        return false;
    const size_t count =
        ((grid->columns - 1) / block->width + 1) * ((grid->rows - 1) / block->height + 1);
    return count <= MAX_PLANE_BYTES / (size_t)block->size;
}

static bool read_band(const struct grid_reader *reader, struct block block, int band,
                      struct grid *grid) {
    for (block.top = 0; block.top < grid->rows; block.top += block.height)
        for (block.left = 0; block.left < grid->columns; block.left += block.width)
            if (!read_block(reader, &block, band, grid))
                return false;
    return true;
}

static bool read_values(const struct grid_reader *reader, struct grid *grid,
                        const struct message *complaint, struct message *error) {
    struct block block = first_block(reader->file, grid);
    if (!is_within_limits(&block, grid))
        return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                    "its tiles or strips are empty, or unpack to over the limits of %d bytes each "
                    "and %d in all",
                    MAX_BLOCK_BYTES, MAX_PLANE_BYTES);
    block.bytes = malloc((size_t)block.size);
    if (!block.bytes)
        return FAIL_MEMORY(error);
    bool ok = true;
    for (int band = 0; ok && band < GRID_BANDS; band++)
        if (reader->bands[band].sample >= 0)
            ok = read_band(reader, block, band, grid);
    free(block.bytes);
    if (!ok)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid", "its values are damaged (%p)", complaint);
    return true;
}

/* Overviews and masks do not count as grids. */
static bool check_other_images(TIFF *file, struct message *error) {
    for (int count = 1; TIFFReadDirectory(file); count++) {
        uint32_t kind = 0;
        TIFFGetFieldDefaulted(file, TIFFTAG_SUBFILETYPE, &kind);
        if (kind == 0)
            return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                        "it has sub-grids, and IBGE's files have none");
        if (count == MAX_IMAGES)
            return FAIL(error, SGB_BAD_DATA, "unusable-grid", "it has over the limit of %d images",
                        MAX_IMAGES);
    }
    return true;
}

static bool read_metadata(struct grid_reader *reader, struct grid_claims *claims,
                          struct message *error) {
    add_text_tag(reader->file, TAG_GDAL_METADATA, &reader->metadata);
    if (reader->metadata.failed)
        return FAIL_MEMORY(error);
    if (reader->metadata.length > MAX_METADATA_BYTES)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                    "its metadata is over the limit of %d bytes", MAX_METADATA_BYTES);
    read_claims(reader, claims);
    return true;
}

static bool read_image(struct grid_reader *reader, struct grid *grid, struct grid_claims *claims,
                       const struct message *complaint, struct message *error) {
    if (!read_metadata(reader, claims, error))
        return false;
    if (!read_bands(reader, error))
        return false;
    if (!read_lattice(reader->file, grid, error))
        return false;
    if (!read_values(reader, grid, complaint, error))
        return false;
    return check_other_images(reader->file, error);
}

bool gtiff_grid_read(const char *path, struct grid *grid, struct grid_claims *claims,
                     struct message *error) {
    struct message complaint = *PHRASE("it cannot be read");
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    struct grid_reader reader = {0};
    if (fd >= 0) {
        reader.file = tiff_open(fd, path, "rm", &complaint);
        close(fd);
    }
    *grid = (struct grid){0};
    if (!reader.file)
        return FAIL(error, SGB_BAD_DATA, "unusable-grid",
                    "it is neither NTv2 nor a readable TIFF (%p)", &complaint);
    const bool ok = read_image(&reader, grid, claims, &complaint, error);
    TIFFClose(reader.file);
    text_free(&reader.metadata);
    return ok;
}
