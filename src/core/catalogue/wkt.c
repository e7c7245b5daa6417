#include "core/catalogue/wkt.h"

#include "core/catalogue/pipeline.h"

#include <string.h>

#define DEGREES "ANGLEUNIT[\"degree\",0.0174532925199433]"
#define METRES "LENGTHUNIT[\"metre\",1]"

void wkt_string(struct text *out, const char *string) {
    text_add_quoted(out, string, '"', "\"\"");
}

/* A system outside the catalogue holds a name or a whole WKT where the others hold a code. */
static void add_id(struct text *out, const char *code) {
    if (!code)
        return;
    const size_t colon = strcspn(code, ":[");
    if (code[colon] != ':')
        return;
    const char *number = code + colon + 1;
    const bool is_all_digits = number[strspn(number, "0123456789")] == '\0';
    if (is_all_digits)
        text_printf(out, ",ID[\"%.*s\",%s]", (int)colon, code, number);
}

static void add_datum(struct text *out, const struct system *system) {
    const struct ellipsoid *figure = &system->ellipsoid;
    text_add(out, ",DATUM[");
    wkt_string(out, system->datum_name);
    text_add(out, ",ELLIPSOID[");
    wkt_string(out, system->ellipsoid_name);
    text_printf(out, ",%.15g,%.14g]", figure->a, figure->f > 0 ? 1 / figure->f : 0);
    add_id(out, system->datum);
    text_add(out, "]");
    if (system->meridian != 0)
        text_printf(out, ",PRIMEM[\"unnamed\",%.15g," DEGREES "]", system->meridian);
}

void wkt_geodetic(struct text *out, const struct system *system, enum form form, const char *name) {
    text_add(out, form == FORM_XYZ ? "GEODCRS[" : "GEOGCRS[");
    wkt_string(out, name ? name : system->title);
    add_datum(out, system);
    if (form == FORM_XYZ)
        text_add(out, ",CS[Cartesian,3],AXIS[\"(X)\",geocentricX],AXIS[\"(Y)\",geocentricY],AXIS["
                      "\"(Z)\",geocentricZ]," METRES);
    else
        text_printf(out,
                    ",CS[ellipsoidal,%d],AXIS[\"geodetic latitude (Lat)\",north," DEGREES
                    "],AXIS[\"geodetic longitude (Lon)\",east," DEGREES "]%s",
                    form == FORM_3D ? 3 : 2,
                    form == FORM_3D ? ",AXIS[\"ellipsoidal height (h)\",up," METRES "]" : "");
    add_id(out, system->crs[form]);
    text_add(out, "]");
}

void wkt_utm(struct text *out, const struct system *system, int zone, bool south) {
    struct text name = {0};
    doppler_name(&name, &(struct doppler_crs){system, zone, south});
    text_add(out, "PROJCRS[");
    wkt_string(out, text_string(&name));
    out->failed |= name.failed;
    text_free(&name);
    text_add(out, ",BASEGEOGCRS[");
    wkt_string(out, system->title);
    add_datum(out, system);
    text_printf(
        out,
        "],CONVERSION[\"UTM zone %d%c\",METHOD[\"Transverse Mercator\",ID[\"EPSG\",9807]],"
        "PARAMETER[\"Latitude of natural origin\",0],PARAMETER[\"Longitude of natural origin\",%d],"
        "PARAMETER[\"Scale factor at natural origin\",0.9996],PARAMETER[\"False easting\",500000],"
        "PARAMETER[\"False "
        "northing\",%d]],CS[Cartesian,2],AXIS[\"(E)\",east],AXIS[\"(N)\",north]," METRES,
        zone, south ? 'S' : 'N', 6 * zone - 183, south ? 10000000 : 0);
    if (system->utm_base && zone >= UTM_FIRST_ZONE && zone <= UTM_LAST_ZONE)
        text_printf(out, ",ID[\"SGB\",%d]", system_utm_code(system, zone, south));
    text_add(out, "]");
}

/* Binds the CRS to SIRGAS2000. Were it bound to WGS 84, PROJ would go on to SAD69 by parameters
 * that differ from IBGE's by 0.7 m. */
static void add_binding(struct text *out, const struct system *system) {
    const struct system *hub = system_find("sirgas2000");
    struct chain chain = chain_default(system, hub);
    text_add(out, ",TARGETCRS[");
    wkt_geodetic(out, hub, FORM_2D, NULL);
    text_printf(
        out, "],ABRIDGEDTRANSFORMATION[\"%s to %s (IBGE)\",METHOD[\"PROJ-based operation method: ",
        system->title, hub->title);
    pipeline_of_chain(out, &chain, FORM_2D, FORM_2D, FLAVOUR_PORTABLE);
    text_add(out, "\"]]]");
}

/* Each system comes first as geographic, with zone 0, and then in each zone, north before south.
 * False after its last zone. */
static bool next_zone(struct doppler_crs *crs) {
    if (crs->zone == UTM_LAST_ZONE && crs->south)
        return false;
    if (crs->zone == 0) {
        crs->zone = UTM_FIRST_ZONE;
        crs->south = false;
    } else if (crs->south) {
        crs->zone++;
        crs->south = false;
    } else {
        crs->south = true;
    }
    return true;
}

bool doppler_next(struct doppler_crs *crs) {
    if (crs->system && next_zone(crs))
        return true;
    const struct system *system = crs->system ? crs->system + 1 : catalogue_systems;
    while (system < catalogue_systems + catalogue_system_count && !system->utm_base)
        system++;
    *crs = (struct doppler_crs){.system = system};
    return system < catalogue_systems + catalogue_system_count;
}

void doppler_name(struct text *out, const struct doppler_crs *crs) {
    text_add(out, crs->system->title);
    if (crs->zone)
        text_printf(out, " / UTM zone %d%c", crs->zone, crs->south ? 'S' : 'N');
}

void doppler_bound_wkt(struct text *out, const struct doppler_crs *crs) {
    text_add(out, "BOUNDCRS[SOURCECRS[");
    if (crs->zone)
        wkt_utm(out, crs->system, crs->zone, crs->south);
    else
        wkt_geodetic(out, crs->system, FORM_2D, NULL);
    text_add(out, "]");
    add_binding(out, crs->system);
}

/* From SIRGAS2000 in radians, with the height left alone. */
static void add_deriving_pipeline(struct text *out, const struct doppler_crs *crs) {
    struct chain chain = chain_default(system_find("sirgas2000"), crs->system);
    struct pipeline pipeline = {.out = out, .flavour = FLAVOUR_PORTABLE};
    text_add(out, "+proj=pipeline +step +proj=push +v_3");
    for (size_t i = 0; i < chain.count; i++)
        pipeline_leg(&pipeline, &chain.legs[i], NAN);
    pipeline_need_radians(&pipeline, crs->system->ellipsoid);
    text_add(out, " +step +proj=pop +v_3");
    if (crs->zone)
        pipeline_utm(out, crs->system->ellipsoid, crs->zone, crs->south);
}

void doppler_derived_wkt(struct text *out, const struct doppler_crs *crs, bool for_gdal) {
    const struct system *base = system_find("sirgas2000");
    text_add(out, crs->zone ? "PROJCRS[\"" : "GEOGCRS[\"");
    if (crs->zone && for_gdal)
        text_add(out, "unknown");
    else
        doppler_name(out, crs);
    text_printf(out, "\",BASEGEOGCRS[\"%s\"", base->title);
    add_datum(out, base);
    add_id(out, base->crs[FORM_2D]);
    text_printf(out, "],%s[\"%s to %s (IBGE)\",METHOD[\"PROJ-based operation method: ",
                crs->zone ? "CONVERSION" : "DERIVINGCONVERSION", base->title, crs->system->title);
    add_deriving_pipeline(out, crs);
    if (crs->zone)
        text_printf(out,
                    "\"]],CS[Cartesian,%d],AXIS[\"(E)\",east],AXIS[\"(N)\",north]%s," METRES "]",
                    for_gdal ? 3 : 2, for_gdal ? ",AXIS[\"ellipsoidal height (h)\",up]" : "");
    else
        text_add(out,
                 "\"]],CS[ellipsoidal,2],AXIS[\"longitude\",east],AXIS[\"latitude\",north]," DEGREES
                 "]");
}

const char *wkt_node_end(const char *node) {
    int depth = 0;
    bool quoted = false;
    for (const char *c = node; *c; c++) {
        if (*c == '"')
            quoted = !quoted;
        if (quoted)
            continue;
        if (*c == '[') {
            depth++;
        } else if (*c == ']') {
            depth--;
            if (depth <= 0)
                return depth == 0 ? c + 1 : NULL;
        }
    }
    return NULL;
}

/* A CRS's code and area of use no longer hold once it has another datum. */
static bool is_id_or_usage(const char *node) {
    const char *keyword = node + strspn(node, ", \n");
    return strncmp(keyword, "ID[", 3) == 0 || strncmp(keyword, "USAGE[", 6) == 0;
}

void wkt_rebase(struct text *out, const char *projected, const struct system *system,
                const char *name) {
    const char *base = strstr(projected, "BASEGEO"), *node = base ? wkt_node_end(base) : NULL;
    text_add(out, "PROJCRS[");
    wkt_string(out, name);
    text_add(out, ",BASEGEOGCRS[");
    wkt_string(out, system->title);
    add_datum(out, system);
    text_add(out, "]");
    while (node && *node == ',') {
        const char *end = wkt_node_end(node);
        if (end && !is_id_or_usage(node))
            text_add_bytes(out, node, (size_t)(end - node));
        node = end;
    }
    text_add(out, "]");
}
