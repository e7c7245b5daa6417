/* sgb qgis. */
#include "clients/qgis.h"
#include "adapter/search.h"
#include "cli/command.h"

#include <string.h>

static int run_qgis(const struct arguments *arguments) {
    const char *action = arguments->operands[0], *name = option(arguments, "profile");
    bool install = strcmp(action, "install") == 0;
    if (!install && strcmp(action, "remove") != 0)
        return usage_error(arguments, "unknown action '%s'", action);
    char profile[PATH_MAX], data[PATH_MAX];
    name = name ? name : "default";
    if (!(strchr(name, '/') ? path_printf(profile, "%s", name)
                            : user_data_folder(data) &&
                                  path_printf(profile, "%s/QGIS/QGIS3/profiles/%s", data, name)))
        return usage_error(arguments, "cannot tell where the profile is: give --profile FOLDER");
    sgb_error error;
    if (!(install ? qgis_install : qgis_remove)(profile, &error))
        return report(&error);
    note("%s %s; restart QGIS", install ? "set up" : "cleaned", profile);
    return EXIT_DONE;
}

const struct command qgis_command = {
    .name = "qgis",
    .summary = "Set up a QGIS profile for the Doppler frames, or undo that",
    .usage = "install|remove [--profile NAME]",
    .flags = {(const struct flag[]){
        {"profile", "NAME", .help = "the profile's name, or its folder (default: default)"}, {0}}},
    .details =
        "Adds the frames and their UTM zones to the CRS picker, under User Defined, and a plugin\n"
        "that gives IBGE's chain to layers that arrive in them. Close QGIS first.\n",
    .least_operands = 1,
    .most_operands = 1,
    .run = run_qgis,
};
