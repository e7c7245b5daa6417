#include "advice.h"

#include "adapters/db/setting.h"
#include "core/base/text.h"
#include "core/catalogue/catalogue.h"

#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Programs ask again for each layer or tile, and in both directions. */
static bool is_first_time(const char *first, const char *second) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static struct text said;
    char key[1024];
    bool in_order = strcmp(first, second) < 0;
    snprintf(key, sizeof key, "\n%s\t%s\n", in_order ? first : second, in_order ? second : first);
    pthread_mutex_lock(&lock);
    bool fresh = !strstr(text_string(&said), key);
    if (fresh)
        text_add(&said, key);
    pthread_mutex_unlock(&lock);
    return fresh;
}

/* The grid of a datum that has no parameters, or NULL. */
static const char *only_grid(const struct side *side) {
    bool without_parameters = side->system == system_find("corrego-61");
    return without_parameters ? transformation_find(side->system->link)->grid : NULL;
}

static bool is_sirgas2000(const struct side *side) {
    return side->system == system_find("sirgas2000");
}

static bool leads_nowhere(const struct side *side) {
    return !side->registered && !side->bound;
}

static void add_remedy(struct text *out, const struct side *from, const struct side *to) {
    const struct side *unknown = leads_nowhere(from) ? from : leads_nowhere(to) ? to : NULL;
    const char *grid = only_grid(from) ? only_grid(from) : only_grid(to);
    if (unknown && side_is_guarded(unknown)) {
        const struct system *likely = unknown->system ? unknown->system : system_find("sad69");
        text_printf(out,
                    "PROJ does not know that datum: if it is %s, give the CRS as %s or the code of "
                    "its projection",
                    system_family(likely), likely->crs[FORM_2D]);
    } else if (unknown) {
        text_printf(out,
                    "PROJ does not know the datum '%s': give that CRS by its code, which names "
                    "datum and projection",
                    unknown->datum_name);
    } else if (grid) {
        text_printf(out,
                    "Only IBGE's grid %s leads from it, to SIRGAS2000: install it with `projsync "
                    "--source-id br_ibge`",
                    grid);
    } else if (is_sirgas2000(from) || is_sirgas2000(to)) {
        text_add(out, "None suits this area or these options: check where the data lies, or use "
                      "`sgb transform`");
    } else {
        text_add(out, "Go through SIRGAS2000 (EPSG:4674) in two steps, or use `sgb transform`");
    }
}

void advise_on_refusal(const struct side *from, const struct side *to) {
    if (!is_first_time(from->datum_name, to->datum_name))
        return;
    struct text remedy = {0};
    add_remedy(&remedy, from, to);
    fprintf(stderr,
            "proj-sgb: no transformation from '%s' to '%s' is at hand, and PROJ's ballpark answer "
            "would "
            "leave the points unshifted. %s. `sgb run --allow-ballpark` accepts the ballpark.\n",
            from->datum_name, to->datum_name, text_string(&remedy));
    text_free(&remedy);
}

void advise_on_point_outside(void) {
    if (is_first_time("", "outside"))
        fputs("proj-sgb: a point lies outside the area of every transformation between these two "
              "datums, "
              "and PROJ's ballpark answer would leave it unshifted. Check its coordinates and its "
              "datum; "
              "`sgb explain --from CRS --to CRS` lists the areas. `sgb run --allow-ballpark` "
              "accepts the ballpark.\n",
              stderr);
}

void advise_on_zero_shift(const struct side *side) {
    if (is_first_time(side->datum_name, "TOWGS84"))
        fprintf(
            stderr,
            "proj-sgb: warning: the CRS on '%s' has a TOWGS84 of zeros, which PROJ obeys, so its "
            "points are not shifted. Give the CRS by its code instead.\n",
            side->datum_name);
}

void advise_on_unknown_datum(const struct side *side) {
    const struct system *likely = side_suspected_system(side);
    const char *rivals = side_has_ellipsoid_of(side, "corrego")
                             ? "On Hayford's ellipsoid it may also be Aratu, Chuá or PSAD56"
                             : "`sgb list` has the other Doppler frames";
    if (is_first_time(side->datum_name, "unknown"))
        fprintf(stderr,
                "proj-sgb: warning: PROJ does not know the datum '%s', so its points are not "
                "shifted. In Brazil it is most likely %s (%s), which lies tens of metres from "
                "SIRGAS2000. %s. Give the CRS by its code.\n",
                side->datum_name, system_family(likely), likely->crs[FORM_2D], rivals);
}

void advise_on_missing_operations(const struct host *host, const char *cause) {
    if (is_first_time(host->object.path, "operations"))
        fprintf(stderr,
                "proj-sgb: %s does not get ibge_stc_correction and molodensky_sgb: %s. Under `sgb "
                "run` it takes the portable definitions instead.\n",
                host->object.path, cause);
}

void advise_on_missing_guard(const struct host *host, const char *cause) {
    fprintf(stderr, "proj-sgb: %s has no guard against ballpark answers: %s\n", host->object.path,
            cause);
}

void advise_on_unpatched_database(const struct host *host, const char *cause) {
    if (is_first_time(host->object.path, "database"))
        fprintf(stderr, "proj-sgb: %s keeps its own data, without IBGE's chains: %s\n",
                host->object.path, cause);
}

void advise_on_hidden_proj(const char *library) {
    fprintf(stderr,
            "proj-sgb: %s has a PROJ built in, which gets neither IBGE's chains nor the guard from "
            "`sgb run`. In Python, sgb.enable() gives it the chains.\n",
            library);
}

void advise_on_service(const struct host *host, const char *database, enum flavour flavour) {
    char resolved[PATH_MAX];
    const char *library = realpath(host->object.path, resolved) ? resolved : host->object.path;
    if (is_first_time(host->object.path, database))
        fprintf(stderr, SETTING_EXPLANATION "%s%s, with a %s copy of %s\n", library,
                host->binds_itself ? " (it binds its own symbols)" : "", flavour_name(flavour),
                database);
}
