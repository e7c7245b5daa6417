#include "formats/gis/fields.h"

#include "core/base/encoding.h"
#include "formats/table/heading.h"

static bool is_written_by(GDALDatasetH dataset, const char *driver) {
    return strcmp(gdal.GDALGetDriverShortName(gdal.GDALGetDatasetDriver(dataset)), driver) == 0;
}

static bool holds_type(GDALDatasetH dataset, OGRFieldType type) {
    const char *known = gdal.GDALGetMetadataItem(gdal.GDALGetDatasetDriver(dataset),
                                                 GDAL_DMD_CREATIONFIELDDATATYPES, NULL),
               *name = gdal.OGR_GetFieldTypeName(type);
    for (const char *at = known; at && (at = strstr(at, name)); at++)
        if ((at == known || at[-1] == ' ') && (at[strlen(name)] == ' ' || !at[strlen(name)]))
            return true;
    return !known || (type == OFTDateTime && is_written_by(dataset, "LIBKML"));
}

static void copy_domain(GDALDatasetH from, GDALDatasetH to, const char *name) {
    OGRFieldDomainH domain = name && *name ? gdal.GDALDatasetGetFieldDomain(from, name) : NULL;
    if (domain && !gdal.GDALDatasetGetFieldDomain(to, name))
        gdal.GDALDatasetAddFieldDomain(to, domain, NULL);
}

/* MapInfo has 20 places for a decimal, and a plain float for any number. */
static bool is_too_wide(GDALDatasetH dataset, OGRFieldDefnH field) {
    const int most_places = 20;
    return is_written_by(dataset, "MapInfo File") && gdal.OGR_Fld_GetType(field) == OFTReal &&
           gdal.OGR_Fld_GetWidth(field) > most_places;
}

/* A type that the format lacks becomes text, which loses nothing. Returns its place, or -1. */
static int create_field(GDALDatasetH dataset, OGRLayerH layer, OGRFieldDefnH field,
                        const char *name) {
    const OGRFieldType type = gdal.OGR_Fld_GetType(field);
    const bool is_held = holds_type(dataset, type),
               stays = is_held && !is_too_wide(dataset, field) &&
                       strcmp(name, gdal.OGR_Fld_GetNameRef(field)) == 0;
    const int place = gdal.OGR_FD_GetFieldCount(gdal.OGR_L_GetLayerDefn(layer));
    OGRFieldDefnH other = stays ? NULL : gdal.OGR_Fld_Create(name, is_held ? type : OFTString);
    gdal.OGR_L_CreateField(layer, other ? other : field, TRUE);
    if (other)
        gdal.OGR_Fld_Destroy(other);
    return gdal.OGR_FD_GetFieldCount(gdal.OGR_L_GetLayerDefn(layer)) > place ? place : -1;
}

static void warn_of(struct gis_job *job, OGRLayerH layer, const char *what, struct text *names) {
    if (names->length)
        job_tell(job, "warning: layer '%s': %s:%s", gdal.OGR_L_GetName(layer), what, names->data);
    text_free(names);
}

bool fields_create(struct fields *fields, struct gis_job *job, OGRLayerH from, GDALDatasetH dataset,
                   OGRLayerH to, struct message *error) {
    OGRFeatureDefnH old = gdal.OGR_L_GetLayerDefn(from), new = gdal.OGR_L_GetLayerDefn(to);
    const int built_in = gdal.OGR_FD_GetFieldCount(new); /* as a drawing's Layer, or KML's Name */
    struct text name = {0}, lost = {0}, renamed = {0};
    fields->count = gdal.OGR_FD_GetFieldCount(old);
    fields->map = calloc((size_t)fields->count + 1, sizeof *fields->map);
    fields->is_text = calloc((size_t)fields->count + 1, sizeof *fields->is_text);
    if (!fields->map || !fields->is_text)
        return FAIL_MEMORY(error);
    for (int i = 0; i < fields->count; i++) {
        OGRFieldDefnH field = gdal.OGR_FD_GetFieldDefn(old, i);
        text_clear(&name);
        add_as_utf8(&name, span_of(gdal.OGR_Fld_GetNameRef(field)));
        copy_domain(job->input.handle, dataset, gdal.OGR_Fld_GetDomainName(field));
        const int same = gdal.OGR_FD_GetFieldIndex(new, text_string(&name));
        fields->map[i] = same >= 0 && same < built_in
                             ? same
                             : create_field(dataset, to, field, text_string(&name));
        fields->is_text[i] = gdal.OGR_Fld_GetType(field) == OFTString && fields->map[i] >= 0;
        const char *given =
            fields->map[i] < 0
                ? NULL
                : gdal.OGR_Fld_GetNameRef(gdal.OGR_FD_GetFieldDefn(new, fields->map[i]));
        if (!given)
            text_printf(&lost, " '%s'", text_string(&name));
        else if (strcasecmp(given, text_string(&name)) != 0)
            text_printf(&renamed, " '%s' to '%s'", text_string(&name), given);
    }
    text_free(&name);
    const bool may_lose =
        !gdal.OGR_L_TestCapability(to, OLCCreateField) || is_written_by(dataset, "DXF");
    fields->drawing_layer =
        is_written_by(dataset, "DXF") ? gdal.OGR_FD_GetFieldIndex(new, "Layer") : -1;
    fields->longest_text = is_written_by(dataset, "MapInfo File") ? 254 : SIZE_MAX;
    const bool ok =
        !lost.length || may_lose ||
        FAIL(error, SGB_BAD_DATA, "?", "layer '%s': the format cannot take the attributes%s: %s",
             gdal.OGR_L_GetName(from), lost.data, gdal_complaint.message);
    if (!ok)
        text_free(&lost);
    warn_of(job, from, "the format has no place for these attributes", &lost);
    warn_of(job, from, "the format renames these attributes", &renamed);
    return ok;
}

static size_t count_letters(const char *utf8) {
    size_t count = 0;
    for (; *utf8; utf8++)
        count += (*utf8 & 0xC0) != 0x80;
    return count;
}

/* Where a file names no encoding, GDAL hands its bytes on as they are. It does so too with the name
 * of a drawing's layer, in a file that declares Windows-1252. */
bool fields_copy(const struct fields *fields, OGRFeatureH from, OGRFeatureH to) {
    bool fits = true;
    gdal.OGR_F_SetFromWithMap(to, from, TRUE, fields->map);
    for (int i = 0; i < fields->count; i++) {
        const char *value = fields->is_text[i] ? gdal.OGR_F_GetFieldAsString(from, i) : "";
        const bool is_utf8 = text_is_utf8(span_of(value)),
                   wants_utf8 = fields->map[i] != fields->drawing_layer;
        fits = fits && (is_utf8 ? count_letters(value) : strlen(value)) <= fields->longest_text;
        if (!*value || is_utf8 == wants_utf8)
            continue;
        char *recoded = gdal.CPLRecode(value, is_utf8 ? CPL_ENC_UTF8 : "CP1252",
                                       is_utf8 ? "CP1252" : CPL_ENC_UTF8);
        gdal.OGR_F_SetFieldString(to, fields->map[i], recoded);
        gdal.VSIFree(recoded);
    }
    return fits;
}

void fields_free(struct fields *fields) {
    free(fields->map);
    free(fields->is_text);
    *fields = (struct fields){0};
}

void fields_skip_reading(OGRLayerH layer) {
    OGRFeatureDefnH definition = gdal.OGR_L_GetLayerDefn(layer);
    const int count = gdal.OGR_FD_GetFieldCount(definition);
    const char **names = calloc((size_t)count + 1, sizeof *names);
    for (int i = 0; names && i < count; i++)
        names[i] = gdal.OGR_Fld_GetNameRef(gdal.OGR_FD_GetFieldDefn(definition, i));
    gdal.OGR_L_SetIgnoredFields(layer, names);
    free((void *)names);
}

void fields_warn_of_coordinates(struct gis_job *job, OGRLayerH layer) {
    OGRFeatureDefnH definition = gdal.OGR_L_GetLayerDefn(layer);
    struct text names = {0};
    int count = 0;
    for (int i = 0; i < gdal.OGR_FD_GetFieldCount(definition); i++) {
        const char *name = gdal.OGR_Fld_GetNameRef(gdal.OGR_FD_GetFieldDefn(definition, i));
        const enum meaning meaning = heading_read(span_of(name)).meaning;
        if (meaning >= MEANS_LATITUDE && meaning <= MEANS_Y) {
            text_printf(&names, " '%s'", name);
            count++;
        }
    }
    if (count < 2)
        text_free(&names);
    warn_of(job, layer, "these attributes look like coordinates, and stay in the old system",
            &names);
}
