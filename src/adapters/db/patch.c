#include "adapters/db/patch.h"

#include "core/catalogue/datum.h"
#include "core/catalogue/describe.h"
#include "core/catalogue/wkt.h"
#include "sgb_embedded.h"

#include <string.h>

static const char *const form_names[FORM_COUNT] = {"2d", "3d", "xyz"};
static const char *const form_titles[FORM_COUNT] = {"", " (3D)", " (geocentric)"};

/* Where a pair of forms has no operation of its own, PROJ borrows the 2D one, and heights come out
 * metres off. The pairs of equal forms come first. */
static const enum form form_pairs[][2] = {
    {FORM_2D, FORM_2D},  {FORM_3D, FORM_3D},  {FORM_XYZ, FORM_XYZ},
    {FORM_3D, FORM_XYZ}, {FORM_XYZ, FORM_3D}, {FORM_2D, FORM_3D},
    {FORM_3D, FORM_2D},  {FORM_XYZ, FORM_2D}, {FORM_2D, FORM_XYZ}};

/* See install.sql for why. */
static bool is_defined_by_text(const struct system *system, enum form form) {
    return !system->utm_base && strncmp(system->crs[form], "SGB:", 4) == 0;
}

/* PROJ finds its own way between a 2D CRS and a geocentric one that is tied to its datum. */
static bool needs_a_row(const struct system *from, const struct system *to,
                        const enum form forms[2]) {
    if (forms[0] == FORM_XYZ && forms[1] == FORM_2D)
        return is_defined_by_text(from, FORM_XYZ);
    if (forms[0] == FORM_2D && forms[1] == FORM_XYZ)
        return is_defined_by_text(to, FORM_XYZ);
    return true;
}

/* Each of these adds values to a row, with a comma after. */
static void string_value(struct text *out, const char *string) {
    text_add_quoted(out, string, '\'', "''");
    text_add(out, ", ");
}

static void text_value(struct text *out, struct text *text) {
    out->failed |= text->failed;
    string_value(out, text_string(text));
    text_free(text);
}

static void code_values(struct text *out, const char *code) {
    size_t colon = strcspn(code, ":");
    text_printf(out, "'%.*s', '%s', ", (int)colon, code, code + colon + 1);
}

static void begin_row(struct text *out, const char *table) {
    text_printf(out, "INSERT INTO %s VALUES (", table);
}

static void end_row(struct text *out) {
    if (!out->failed)
        out->length -= strlen(", ");
    text_add(out, ");\n");
}

static void alias_row(struct text *out, const char *table, const char *code, const char *alias,
                      size_t length) {
    begin_row(out, "sgb_alias");
    string_value(out, table);
    code_values(out, code);
    text_printf(out, "'%.*s', ", (int)length, alias);
    end_row(out);
}

/* PROJ looks a datum up by an alias with an underscore; users name a CRS without one. */
static void spelling_rows(struct text *out, const struct datum *datum) {
    const struct system *system = system_find(datum->system);
    if (datum->guarded && strcmp(system->title, system->datum_name) != 0)
        alias_row(out, "geodetic_datum", system->datum, system->title, strlen(system->title));
    for (const char *spelling = datum->spellings; *spelling;) {
        size_t length = strcspn(spelling, "|");
        bool names_the_crs = system->patched && !system->modern && !memchr(spelling, '_', length);
        if (datum->guarded)
            alias_row(out, "geodetic_datum", system->datum, spelling, length);
        if (names_the_crs)
            alias_row(out, "geodetic_crs", system->crs[FORM_2D], spelling, length);
        spelling += length;
        spelling += strspn(spelling, "|");
    }
}

static void system_rows(struct text *out, const struct system *system) {
    begin_row(out, "sgb_datum");
    code_values(out, system->datum);
    string_value(out, system->datum_name);
    string_value(out, system->summary);
    string_value(out, system->ellipsoid_code);
    end_row(out);
    for (enum form form = FORM_2D; form < FORM_COUNT; form++) {
        /* PROJ matches a CRS that it has promoted to 3D by name. Ours must not answer to "SAD69",
         * or our operations would displace EPSG's in the neighbouring countries. */
        struct text name = {0}, remarks = {0}, wkt = {0};
        text_printf(&name, "%s%s", system->title, system->utm_base ? "" : form_titles[form]);
        text_printf(&remarks, "%s; %s. The code is proj-sgb's, not IBGE's.", system->summary,
                    system->period);
        wkt_geodetic(&wkt, system, form, text_string(&name));
        begin_row(out, "sgb_crs");
        code_values(out, system->crs[form]);
        text_value(out, &name);
        text_value(out, &remarks);
        string_value(out, form_names[form]);
        code_values(out, system->datum);
        if (is_defined_by_text(system, form))
            string_value(out, text_string(&wkt));
        else
            text_add(out, "NULL, ");
        out->failed |= wkt.failed;
        text_free(&wkt);
        end_row(out);
    }
}

static void utm_rows(struct text *out) {
    for (struct doppler_crs crs = {0}; doppler_next(&crs);) {
        struct text name = {0};
        if (!crs.zone)
            continue;
        doppler_name(&name, &crs);
        begin_row(out, "sgb_utm");
        text_printf(out, "%d, ", system_utm_code(crs.system, crs.zone, crs.south));
        text_value(out, &name);
        code_values(out, crs.system->crs[FORM_2D]);
        text_printf(out, "%d, %d, ", crs.zone, crs.south);
        end_row(out);
    }
}

/* The code of an operation: a single leg's id, or the names of a longer chain's two ends. */
static void code_value(struct text *out, const struct chain *chain, const enum form forms[2]) {
    if (chain->count == 1)
        text_printf(out, "'%s", chain->legs[0].transformation->id);
    else
        text_printf(out, "'%s-to-%s", chain->legs[0].from->name,
                    chain->legs[chain->count - 1].to->name);
    if (forms[0] != forms[1])
        text_printf(out, "-%s", form_names[forms[0]]);
    if (forms[0] != FORM_2D || forms[1] != FORM_2D)
        text_printf(out, "-%s", form_names[forms[1]]);
    text_add(out, "', ");
}

/* PROJ scans these rows at every start, and a long one costs it an extra page to read. So only a
 * transformation's own rows tell all about it. */
static void add_remarks(struct text *remarks, const struct chain *chain, bool in_full) {
    if (in_full) {
        describe_leg(remarks, chain->legs);
        return;
    }
    for (size_t i = 0; i < chain->count; i++)
        text_printf(remarks, "%s%s", i ? "; " : "Source: ", chain->legs[i].transformation->source);
    text_add(remarks, isnan(chain_accuracy(chain)) ? ". Accuracy: none published." : ".");
}

/* For an alternative chain, `usual` is the default between the same systems; otherwise it is NULL.
 * An alternative gets rows only between equal forms. */
static void operation_rows(struct text *out, const struct chain *chain, const struct chain *usual,
                           enum flavour flavour) {
    const struct system *from = chain->legs[0].from, *to = chain->legs[chain->count - 1].to;
    double accuracy = chain_accuracy(chain);
    const size_t pair_count = usual ? FORM_COUNT : COUNT(form_pairs);
    for (size_t pair = 0; pair < pair_count; pair++) {
        const enum form *forms = form_pairs[pair];
        struct text name = {0}, remarks = {0}, pipeline = {0};
        if (!needs_a_row(from, to, forms))
            continue;
        text_printf(&name, "%s%s to %s%s (IBGE: ", from->title, form_titles[forms[0]], to->title,
                    form_titles[forms[1]]);
        for (size_t i = 0; i < chain->count; i++)
            text_printf(&name, "%s%s", chain->legs[i].transformation->id,
                        i + 1 < chain->count ? ", " : ")");
        add_remarks(&remarks, chain, chain->count == 1 && forms[0] == forms[1]);
        pipeline_of_chain(&pipeline, chain, forms[0], forms[1], flavour);
        begin_row(out, "sgb_operation");
        code_value(out, chain, forms);
        text_value(out, &name);
        text_value(out, &remarks);
        code_values(out, from->crs[forms[0]]);
        code_values(out, to->crs[forms[1]]);
        if (isnan(accuracy))
            text_add(out, "NULL, ");
        else
            text_printf(out, "%.2f, ", accuracy);
        text_value(out, &pipeline);
        if (usual)
            code_value(out, usual, forms);
        else
            text_add(out, "NULL, ");
        end_row(out);
    }
}

/* PROJ needs a direct operation for every pair, in every form. */
static void pair_rows(struct text *out, const struct system *first, enum flavour flavour) {
    for (const struct system *second = first + 1;
         second < catalogue_systems + catalogue_system_count; second++) {
        if (!second->patched || (first->modern && second->modern))
            continue;
        struct chain chain = chain_default(first, second);
        if (chain.count == 1 && chain.legs[0].reversed)
            chain = chain_default(second, first);
        operation_rows(out, &chain, NULL, flavour);
    }
}

static void alternative_rows(struct text *out, const struct transformation *transformation,
                             enum flavour flavour) {
    if (transformation_is_default(transformation) || !system_find(transformation->from)->patched)
        return;
    const struct leg leg = leg_published(transformation);
    struct chain chain = {.count = 1};
    chain.legs[0] = leg;
    const struct chain usual = chain_default(leg.from, leg.to);
    operation_rows(out, &chain, &usual, flavour);
}

void patch_install_sql(struct text *out, enum flavour flavour) {
    text_printf(out, "-- proj-sgb %s, %s flavour. Apply with: sqlite3 -bail proj.db < this-file\n",
                SGB_VERSION, flavour_name(flavour));
    text_printf(out, "BEGIN;\n\n%s\n%s\n", embedded_remove_sql, embedded_catalogue_sql);
    text_printf(out, "INSERT INTO sgb_patch VALUES ('%s', '%s', %s);\n", SGB_VERSION,
                flavour_name(flavour), BRAZIL_EXTENT_CODE);
    text_printf(out, "INSERT INTO sgb_district VALUES (%g, %g, %g, %g);\n", DISTRITO_FEDERAL);
    for (size_t i = 0; i < catalogue_system_count; i++)
        if (catalogue_systems[i].patched) {
            system_rows(out, &catalogue_systems[i]);
            pair_rows(out, &catalogue_systems[i], flavour);
        }
    utm_rows(out);
    for (size_t i = 0; i < catalogue_datum_count; i++)
        spelling_rows(out, &catalogue_datums[i]);
    for (size_t i = 0; i < catalogue_transformation_count; i++)
        alternative_rows(out, &catalogue_transformations[i], flavour);
    text_printf(out, "\n%s\n%s\nCOMMIT;\n", embedded_install_sql, embedded_gaps_sql);
}

void patch_remove_sql(struct text *out) {
    text_printf(out, "BEGIN;\n%sCOMMIT;\n", embedded_remove_sql);
}
