#include "advice.h"

#include "adapters/db/setting.h"
#include "core/catalogue/catalogue.h"
#include "fronts/language/choice.h"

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

/* In one write, so that the lines of several threads do not mix. */
static void print_message(const struct message *message) {
    struct text line = {0};
    message_word_line(message, user_language(), &line);
    if (line.failed)
        fprintf(stderr, "proj-sgb: %s\n", message->code);
    else
        fprintf(stderr, "proj-sgb: %s", text_string(&line));
    text_free(&line);
}

/* A message takes 4 kB of a stack that is not ours, so only the function that prints one holds it.
 */
PRINTF_LIKE(3, 4)
static void say(enum severity severity, const char *code, const char *format, ...) {
    struct message message = {.severity = severity, .code = code};
    va_list arguments;
    va_start(arguments, format);
    message_add_v(&message, format, arguments);
    va_end(arguments);
    print_message(&message);
}

static void account_for_refusal(const char *code) {
    if (setting_explains())
        fprintf(stderr, ACCOUNT_REFUSED "%s\n", code);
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

/* The first of the two that PROJ cannot shift at all, or NULL. */
static const struct side *unknown_side(const struct side *from, const struct side *to) {
    if (leads_nowhere(from))
        return from;
    return leads_nowhere(to) ? to : NULL;
}

static void add_remedy(struct message *out, const struct side *from, const struct side *to) {
    const struct side *unknown = unknown_side(from, to);
    const char *grid = only_grid(from) ? only_grid(from) : only_grid(to);
    if (unknown && side_is_guarded(unknown)) {
        const struct system *likely = unknown->system ? unknown->system : system_find("sad69");
        message_add(out,
                    "PROJ does not know that datum: if it is %s, give the CRS as %s or the code of "
                    "its projection. ",
                    system_family(likely), likely->crs[FORM_2D]);
    } else if (unknown) {
        message_add(out,
                    "PROJ does not know the datum '%s': give that CRS by its code, which names "
                    "datum and projection. ",
                    unknown->datum_name);
    } else if (grid) {
        message_add(out,
                    "Only IBGE's grid %s leads from it, to SIRGAS2000: install it with `projsync "
                    "--source-id br_ibge`. ",
                    grid);
    } else if (is_sirgas2000(from) || is_sirgas2000(to)) {
        message_add(out, "None suits this area or these options: check where the data lies, or use "
                         "`sgb transform`. ");
    } else {
        message_add(out,
                    "Go through SIRGAS2000 (EPSG:4674) in two steps, or use `sgb transform`. ");
    }
}

void advise_on_refusal(const struct side *from, const struct side *to) {
    if (!is_first_time(from->datum_name, to->datum_name))
        return;
    struct message refusal;
    message_set(&refusal, SEVERITY_INFO, "ballpark-refused",
                "no transformation from '%s' to '%s' is at hand, and PROJ's ballpark answer would "
                "leave the points unshifted. ",
                from->datum_name, to->datum_name);
    add_remedy(&refusal, from, to);
    message_add(&refusal, "`sgb run --allow-ballpark` accepts the ballpark.");
    print_message(&refusal);
    account_for_refusal(refusal.code);
}

void advise_on_point_outside(void) {
    if (!is_first_time("", "outside"))
        return;
    say(SEVERITY_INFO,
        CODED("ballpark-refused-for-point",
              "a point lies outside the area of every transformation between these two datums, "
              "and PROJ's ballpark answer would leave it unshifted. Check its coordinates and its "
              "datum; `sgb explain --from CRS --to CRS` lists the areas. "
              "`sgb run --allow-ballpark` accepts the ballpark."));
    account_for_refusal("ballpark-refused-for-point");
}

void advise_on_zero_shift(const struct side *side) {
    if (is_first_time(side->datum_name, "TOWGS84"))
        say(SEVERITY_WARNING,
            CODED("towgs84-of-zeros",
                  "the CRS on '%s' has a TOWGS84 of zeros, which PROJ obeys, so its "
                  "points are not shifted. Give the CRS by its code instead."),
            side->datum_name);
}

void advise_on_unknown_datum(const struct side *side) {
    if (!is_first_time(side->datum_name, "unknown"))
        return;
    const struct system *likely = side_suspected_system(side);
    const char *rivals = side_has_ellipsoid_of(side, "corrego")
                             ? N_("On Hayford's ellipsoid it may also be Aratu, Chuá or PSAD56")
                             : N_("`sgb list` has the other Doppler frames");
    say(SEVERITY_WARNING,
        CODED("datum-unknown-to-proj",
              "PROJ does not know the datum '%s', so its points are not "
              "shifted. In Brazil it is most likely %s (%s), which lies tens of metres from "
              "SIRGAS2000. %p. Give the CRS by its code."),
        side->datum_name, system_family(likely), likely->crs[FORM_2D], WORDS(rivals));
}

void advise_on_missing_operations(const struct host *host, const void *cause) {
    if (is_first_time(host->object.path, "operations"))
        say(SEVERITY_INFO,
            CODED("operations-unavailable",
                  "%p does not get ibge_stc_correction and molodensky_sgb: %p. Under `sgb "
                  "run` it takes the portable definitions instead."),
            AT_FILE(host->object.path), cause);
}

void advise_on_missing_guard(const struct host *host, const void *cause) {
    say(SEVERITY_INFO, CODED("guard-unavailable", "%p has no guard against ballpark answers: %p"),
        AT_FILE(host->object.path), cause);
}

void advise_on_unpatched_database(const struct host *host, const void *cause) {
    if (is_first_time(host->object.path, "database"))
        say(SEVERITY_INFO,
            CODED("database-unpatched", "%p keeps its own data, without IBGE's chains: %p"),
            AT_FILE(host->object.path), cause);
}

void advise_on_hidden_proj(const char *library) {
    say(SEVERITY_INFO,
        CODED("proj-built-in",
              "%p has a PROJ built in, which gets neither IBGE's chains nor the guard from "
              "`sgb run`. In Python, sgb.enable() gives it the chains."),
        AT_FILE(library));
}

void advise_on_service(const struct host *host, const char *database, enum flavour flavour) {
    if (!is_first_time(host->object.path, database))
        return;
    char resolved[PATH_MAX];
    const char *library = realpath(host->object.path, resolved) ? resolved : host->object.path;
    fprintf(stderr,
            ACCOUNT_LIBRARY "%s\n" ACCOUNT_BINDS_ITSELF "%s\n" ACCOUNT_FLAVOUR
                            "%s\n" ACCOUNT_DATABASE "%s\n",
            library, host->binds_itself ? "yes" : "no", flavour_name(flavour), database);
}
