/* The formats of files: how each is told, what goes with it, and what it can hold. The rows are in
 * data/formats.inc. Nothing here opens a file. */
#ifndef SGB_CATALOGUE_FORMATS_H
#define SGB_CATALOGUE_FORMATS_H

#include <stdbool.h>
#include <stddef.h>

#define PROVENANCE_SUFFIX ".sgb.txt"

enum file_family {
    FAMILY_UNKNOWN,
    FAMILY_TABLE, /* of text */
    FAMILY_WORKBOOK,
    FAMILY_LAYER,
    FAMILY_RASTER,
    FAMILY_CRS
};

enum label_kind {
    LABEL_ANY,   /* it records a CRS, though perhaps not every one */
    LABEL_WGS84, /* its readers take it as latitude and longitude on WGS 84 */
    LABEL_NONE
};

/* Whether `sgb inspect` opens such a file when it searches a folder. */
enum sought {
    NOT_SOUGHT,
    SOUGHT,
    SOUGHT_QUIETLY,  /* most are no maps, so one that cannot be read is not reported */
    SOUGHT_IF_PLACED /* only with a world file or an .aux.xml, as most are photographs */
};

enum { MAGIC_BYTES = 4, MOST_SIGNATURE_WORDS = 2 };

/* Lists are separated by '|', and NULL is an empty one. Extensions have no dot. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): its order is for the reader */
struct file_format {
    const char *title; /* as a message names it */
    enum file_family family;
    const char *extensions;         /* messages offer the first */
    const char *generic_extensions; /* unrelated files have these too, so they are not sought */

    /* Signatures. A file with one of the extensions is of this format if any of these holds. A
     * format that is always binary needs none, as GDAL is offered every binary file. */
    bool is_told_by_name;
    bool is_a_folder;
    const char *magic;      /* its first MAGIC_BYTES */
    const char *first_word; /* of its text, in any letter case */
    /* A file beside it has the extension `header`, and one of these words. */
    const char *header, *header_words[MOST_SIGNATURE_WORDS];
    /* One of these is among its first bytes. That tells the format under any name. */
    const char *marks[MOST_SIGNATURE_WORDS];

    /* Files whose extension takes the place of its own. */
    const char *sidecars;          /* its parts, and what its readers always consult */
    const char *optional_sidecars; /* what only some programs look for, or only as a last resort */
    const char *world_files;       /* apart from .wld */

    /* Reading. GDAL is left with no driver but those of the rows. */
    const char *driver;
    const char *other_drivers;
    enum sought sought;
    enum label_kind label;
    bool keeps_crs_in_prj; /* so sgb reads that .prj itself, and does not rely on GDAL */
    bool may_define_a_crs; /* --from and --to take such a name for a file, even a missing one */

    /* Writing layers or a raster, through `driver`. */
    bool is_written;
    bool may_name_a_table; /* a converted text table may be given this extension too */
    const char *layer_option;
    bool holds_layers; /* more than one */
    bool holds_ids, holds_metadata, holds_overviews;
    bool is_read_with_prj; /* GDAL takes a .prj beside it for its CRS */
    bool is_flat;          /* it has no Z */
    bool has_one_type;     /* of geometry */
    bool needs_geometry;
    bool needs_bounds; /* it stores whole steps within them */
};

extern const struct file_format catalogue_formats[];
extern const size_t catalogue_format_count;
/* Sidecars of any format, which add to its whole name, as ".ovr" does. */
extern const char catalogue_sidecar_suffixes[];

/* Where no row fits, each of these four gives an empty one, of FAMILY_UNKNOWN, and never NULL. */

const struct file_format *format_with_extension(const char *extension);
const struct file_format *format_with_driver(const char *driver);
/* The first workbook whose magic starts these bytes. */
const struct file_format *format_of_workbook(const char *head, size_t length);
/* The format that has one of its marks in this text. */
const struct file_format *format_with_mark(const char *head);

bool format_has_magic(const struct file_format *format, const char *head, size_t length);
bool format_has_sidecar(const struct file_format *format, const char *extension);
/* Whether only GDAL writes files with its extensions. */
bool format_is_only_for_gis(const struct file_format *format);

/* What a sidecar is, by its extension. */
bool sidecar_is_a_label(const char *extension);
bool sidecar_is_useful_alone(const char *extension);
bool sidecar_proves_its_main_file(const char *extension);
/* Whether only a sidecar has such a name, as carta.tif.aux.xml. */
bool is_a_sidecar_name(const char *name);

#endif
