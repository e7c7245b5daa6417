#include "adapters/system/stale.h"

#include "adapters/system/inputs.h"

static const char *accepted_label;

void sidecar_accept_label(const char *path) {
    accepted_label = path;
}

static bool is_a_label(const char *sidecar) {
    return sidecar_is_a_label(path_extension(sidecar));
}

/* Whether the main file exists, or was deleted and left a sidecar that only it could have had. */
static bool replaces_a_file(const struct namesakes *namesakes) {
    for (const char *path = namesakes_first(namesakes); path;
         path = namesakes_next(namesakes, path))
        if (is_sidecar_of(path, namesakes->main) &&
            sidecar_proves_its_main_file(path_extension(path)))
            return true;
    return file_exists(namesakes->main);
}

/* The user may keep a .dbf as a table, or a .prj as a CRS. An index is of no use alone. */
static bool may_stand_alone(const char *sidecar, const char *main) {
    return sidecar_is_useful_alone(path_extension(sidecar)) ||
           (is_a_label(sidecar) && !path_has_extension(main, "shp"));
}

static bool would_mislabel(const char *sidecar, enum result_kind kind) {
    return is_a_label(sidecar) && kind != RESULT_SELF_LABELLED &&
           !file_same(sidecar, accepted_label);
}

/* GDAL prefers a world file to the .aux.xml that places a PNG. */
static bool would_misplace(const char *sidecar, const char *main) {
    return path_has_extension(sidecar, "wld") && path_has_extension(main, "png");
}

/* `harm` says what the result would do with the sidecar. */
static enum sidecar_fate refuse(const struct message *harm, const char *sidecar, const char *owner,
                                struct message *error) {
    if (inputs_include(sidecar))
        error_set(error, SGB_BAD_ARGUMENT, "sidecar-of-input",
                  "%p, which is part of the input: give it another name", harm);
    else if (owner)
        error_set(error, SGB_BAD_ARGUMENT, "sidecar-of-another-file",
                  "%p, which belongs to %s: give the result another name", harm, owner);
    else
        error_set(error, SGB_BAD_ARGUMENT, "sidecar-stands-alone",
                  "%p, which is a file of its own: move that away, or give the result another name",
                  harm);
    return SIDECAR_REFUSES;
}

enum sidecar_fate sidecar_judge(const struct namesakes *namesakes, const char *sidecar,
                                enum result_kind kind, bool is_written, struct messages *remarks,
                                struct message *error) {
    const char *owner = namesakes_other_owner(namesakes, sidecar);
    const bool stands_alone =
        may_stand_alone(sidecar, namesakes->main) && !replaces_a_file(namesakes);
    if (!owner && !stands_alone && !inputs_include(sidecar))
        return SIDECAR_GOES;
    if (is_written)
        return refuse(PHRASE("the result would replace %s", sidecar), sidecar, owner, error);
    if (would_misplace(sidecar, namesakes->main))
        return refuse(PHRASE("the result would take its position from %s", sidecar), sidecar, owner,
                      error);
    if (!would_mislabel(sidecar, kind))
        return SIDECAR_STAYS;
    if (!owner || kind == RESULT_READ_WITH_PRJ)
        return refuse(PHRASE("the result would take its CRS from %s", sidecar), sidecar, owner,
                      error);
    WARN(remarks, "prj-of-another-file",
         "%s belongs to %s, but some programs will take it for the CRS of %s too. "
         "Rename the result, or keep it in another folder",
         sidecar, owner, namesakes->main);
    return SIDECAR_STAYS;
}

bool sidecar_check_name(const struct namesakes *namesakes, struct message *error) {
    const char *owner = namesakes_owner_of_main(namesakes);
    if (!owner || !file_exists(namesakes->main))
        return true;
    refuse(PHRASE("the result would replace %s", namesakes->main), namesakes->main, owner, error);
    return false;
}
