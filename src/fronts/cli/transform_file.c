#include "fronts/cli/transform_file.h"

#include "adapters/system/family.h"
#include "adapters/system/file.h"
#include "core/base/name.h"
#include "core/catalogue/fit_format.h"
#include "formats/gis/gis.h"
#include "fronts/cli/shared_options.h"
#include "fronts/cli/transform_names.h"
#include "fronts/cli/transform_table.h"

#include <errno.h>
#include <unistd.h>

static bool refuse_options(const struct arguments *arguments, const char *names,
                           const struct message *input, struct message *error) {
    for (size_t i = 0; i < arguments->given_count; i++)
        if (name_among(arguments->given[i].flag->name, names))
            return FAIL(error, SGB_BAD_ARGUMENT, "option-does-not-apply",
                        "--%s does not apply to %p", arguments->given[i].flag->name, input);
    return true;
}

/* A layer's warnings come just before its count, where they are seen. */
static void hear_from_layers(void *unused, const struct message *message) {
    (void)unused;
    if (message_is(message, "layer-converted") || message_is(message, "raster-converted"))
        tell_waiting_warnings();
    job_listener.hear(job_listener.data, message);
}

static bool check_gis_options(const struct arguments *arguments, struct message *error) {
    const char *output = option(arguments, "output");
    if (!option(arguments, "to") || !output || strcmp(output, "-") == 0) {
        error_set(
            error, SGB_BAD_ARGUMENT, "output-missing",
            "%p is not a text table, so give --to and -o FILE, like --to sirgas2000 -o result.gpkg",
            AT_FILE(arguments->operands[0]));
        message_attach(error, PARTIAL_REMEDY("--to", "SYSTEM", "-o", "FILE"));
        return false;
    }
    if (name_among(option(arguments, "to"), LOCAL_GRID))
        return FAIL(error, SGB_BAD_ARGUMENT, "layer-on-a-local-grid",
                    "a layer would be labelled with a CRS, which a local grid lacks: export its "
                    "points as a table, and convert that");
    if (option(arguments, "no-height") && option(arguments, "ellipsoidal"))
        return FAIL(error, SGB_BAD_ARGUMENT, "options-conflict", "%p and %p exclude each other",
                    OPTION("--no-height"), OPTION("--ellipsoidal"));
    return refuse_options(arguments,
                          "delimiter|decimal|angles|hemisphere|columns|swap-axes|sheet|all-copies|"
                          "sigma|output-format|dms|decimal-degrees|keep-original",
                          PHRASE("layers and rasters"), error);
}

static bool transform_gis(const struct file_request *file, struct account *account,
                          struct message *error) {
    const struct arguments *arguments = file->arguments;
    const bool is_watched = isatty(STDERR_FILENO) && !file->rehearsal;
    struct library_options options;
    library_options_collect(&options, arguments, ROUTE_OPTIONS);
    struct gis_request request = {.input = arguments->operands[0],
                                  .output = option(arguments, "output"),
                                  .rejects = option(arguments, "rejects"),
                                  .from = option(arguments, "from"),
                                  .to = option(arguments, "to"),
                                  .options = options.list,
                                  .layer = option(arguments, "layer"),
                                  .resampling = -1,
                                  .shifts_z = option(arguments, "ellipsoidal") ||
                                              option(arguments, "geoid"),
                                  .follows_references = option(arguments, "follow-references"),
                                  .show_progress = is_watched ? tell_progress : NULL,
                                  .rehearsal = file->rehearsal,
                                  .listener = &(struct listener){.hear = hear_from_layers}};
    const bool ok =
        check_gis_options(arguments, error) &&
        option_choice(arguments, "resampling", RESAMPLING_NAMES, &request.resampling, error) &&
        gis_convert(&request, account, error);
    library_options_free(&options);
    return ok;
}

static bool transform_by_family(const struct file_request *request, struct account *account,
                                struct message *error) {
    const struct arguments *arguments = request->arguments;
    const char *input = arguments->operands[0];
    if (!transform_check_names(arguments, error))
        return false;
    sidecar_accept_label(option(arguments, "to"));
    if (family_is_for_gdal(file_family(input)))
        return transform_gis(request, account, error);
    if (input && strcmp(input, "-") != 0 && access(input, R_OK) != 0 && !option(arguments, "from"))
        return FAIL(error, SGB_BAD_ARGUMENT, "cannot-read", "cannot read %p: %p", AT_FILE(input),
                    SYSTEM_CAUSE(errno));
    if (!refuse_options(arguments, "layer|resampling|follow-references", PHRASE("a table"), error))
        return false;
    if (request->rehearsal)
        return rehearse_table(arguments, request->rehearsal, account, error);
    return transform_table(arguments, NULL, account, error);
}

bool transform_file(const struct file_request *request, struct account *account,
                    struct message *error) {
    struct listener before = {0};
    if (request->listener)
        before = tell_to(*request->listener);
    *account = (struct account){0};
    const bool ok = transform_by_family(request, account, error);
    sidecar_accept_label(NULL);
    tell_waiting_warnings();
    if (request->listener)
        tell_to(before);
    if (!ok)
        account->converted = 0;
    return ok;
}
