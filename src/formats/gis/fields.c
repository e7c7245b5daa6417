#include "formats/gis/fields.h"

#include "core/base/encoding.h"
#include "formats/table/heading.h"

static bool is_written_by(GDALDatasetH dataset, const char *driver) {
    return strcmp(gdal.GDALGetDriverShortName(gdal.GDALGetDatasetDriver(dataset)), driver) == 0;
}

static bool is_among_words(const char *word, const char *list) {
    const size_t length = strlen(word);
    for (const char *at = strstr(list, word); at; at = strstr(at + 1, word)) {
        const bool starts_a_word = at == list || at[-1] == ' ';
        const bool ends_a_word = at[length] == ' ' || at[length] == '\0';
        if (starts_a_word && ends_a_word)
            return true;
    }
    return false;
}

static bool holds_type(GDALDatasetH dataset, OGRFieldType type) {
    const char *known = gdal.GDALGetMetadataItem(gdal.GDALGetDatasetDriver(dataset),
                                                 GDAL_DMD_CREATIONFIELDDATATYPES, NULL);
    if (!known || is_among_words(gdal.OGR_GetFieldTypeName(type), known))
        return true;
    return type == OFTDateTime && is_written_by(dataset, "LIBKML");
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

/* The attributes that do not reach the result as they are. Each stands after a space. */
struct field_changes {
    struct text lost;
    struct message renamed;
};

static void note_change(struct field_changes *changes, const char *name, OGRFeatureDefnH result,
                        int place) {
    if (place < 0) {
        text_printf(&changes->lost, " '%s'", name);
        return;
    }
    const char *given = gdal.OGR_Fld_GetNameRef(gdal.OGR_FD_GetFieldDefn(result, place));
    if (strcasecmp(given, name) != 0)
        message_add(&changes->renamed, " '%s' to '%s'", name, given);
}

static void map_fields(struct fields *fields, GDALDatasetH input, OGRLayerH from,
                       GDALDatasetH dataset, OGRLayerH to, struct field_changes *changes) {
    OGRFeatureDefnH source = gdal.OGR_L_GetLayerDefn(from), result = gdal.OGR_L_GetLayerDefn(to);
    /* Such as a drawing's Layer, or KML's Name. */
    const int built_in = gdal.OGR_FD_GetFieldCount(result);
    struct text name = {0};
    for (int i = 0; i < fields->count; i++) {
        OGRFieldDefnH field = gdal.OGR_FD_GetFieldDefn(source, i);
        text_clear(&name);
        add_as_utf8(&name, span_of(gdal.OGR_Fld_GetNameRef(field)));
        copy_domain(input, dataset, gdal.OGR_Fld_GetDomainName(field));
        int place = gdal.OGR_FD_GetFieldIndex(result, text_string(&name));
        const bool is_built_in = place >= 0 && place < built_in;
        if (!is_built_in)
            place = create_field(dataset, to, field, text_string(&name));
        fields->map[i] = place;
        fields->is_text[i] = gdal.OGR_Fld_GetType(field) == OFTString && place >= 0;
        note_change(changes, text_string(&name), result, place);
    }
    text_free(&name);
}

/* Attributes may be lost only to a format that never takes any. */
static bool tell_changes(struct gis_job *job, OGRLayerH from, const struct field_changes *changes,
                         bool may_lose, struct message *error) {
    const char *lost = text_string(&changes->lost);
    if (*lost && may_lose)
        job_say(job, SEVERITY_WARNING,
                CODED("attributes-dropped",
                      "layer '%p': the format has no place for these attributes:%s"),
                AT_OGR_LAYER(from), lost);
    if (!message_is_empty(&changes->renamed))
        job_say(job, SEVERITY_WARNING,
                CODED("attributes-renamed", "layer '%p': the format renames these attributes:%p"),
                AT_OGR_LAYER(from), &changes->renamed);
    if (*lost && !may_lose)
        return FAIL(error, SGB_BAD_DATA, "format-cannot-hold-attributes",
                    "layer '%p': the format cannot take the attributes%s: %s", AT_OGR_LAYER(from),
                    lost, gdal_complaint.message);
    return true;
}

bool fields_create(struct fields *fields, struct gis_job *job, OGRLayerH from, GDALDatasetH dataset,
                   OGRLayerH to, struct message *error) {
    const bool is_a_drawing = is_written_by(dataset, "DXF");
    struct field_changes changes = {0};
    fields->count = gdal.OGR_FD_GetFieldCount(gdal.OGR_L_GetLayerDefn(from));
    fields->map = calloc((size_t)fields->count + 1, sizeof *fields->map);
    fields->is_text = calloc((size_t)fields->count + 1, sizeof *fields->is_text);
    if (!fields->map || !fields->is_text)
        return FAIL_MEMORY(error);
    map_fields(fields, job->input.handle, from, dataset, to, &changes);
    fields->drawing_layer =
        is_a_drawing ? gdal.OGR_FD_GetFieldIndex(gdal.OGR_L_GetLayerDefn(to), "Layer") : -1;
    fields->longest_text = is_written_by(dataset, "MapInfo File") ? 254 : SIZE_MAX;
    const bool may_lose = !gdal.OGR_L_TestCapability(to, OLCCreateField) || is_a_drawing;
    const bool ok = tell_changes(job, from, &changes, may_lose, error);
    text_free(&changes.lost);
    return ok;
}

static size_t count_letters(const char *utf8) {
    size_t count = 0;
    for (; *utf8; utf8++)
        if (!utf8_is_continuation((unsigned char)*utf8))
            count++;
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
        const size_t letters = is_utf8 ? count_letters(value) : strlen(value);
        if (letters > fields->longest_text)
            fits = false;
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
    if (count >= 2)
        job_say(job, SEVERITY_WARNING,
                CODED("coordinates-in-attributes", "layer '%p': these attributes look like "
                                                   "coordinates, and stay in the old system:%s"),
                AT_OGR_LAYER(layer), text_string(&names));
    text_free(&names);
}
