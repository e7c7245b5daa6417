/* sgb qgis. */
#include "fronts/clients/qgis.h"
#include "fronts/cli/command.h"
#include "fronts/clients/qgis_plugin.h"
#include "fronts/clients/qgis_profile.h"

#include <string.h>

static int run_package(const struct arguments *arguments) {
    const struct qgis_publisher publisher = {option(arguments, "email"),
                                             option(arguments, "repository")};
    const char *output = option(arguments, "output");
    struct message error;
    if (!output || option(arguments, "profile"))
        return usage_error(arguments, "?", "package takes -o FILE.zip, and no --profile");
    if ((publisher.email && strpbrk(publisher.email, "\r\n%")) ||
        (publisher.repository && strpbrk(publisher.repository, "\r\n%")))
        return usage_error(arguments, "?", "--email and --repository take one line, with no %%");
    if (!qgis_plugin_pack(output, &publisher, &error))
        return report(&error);
    note("in QGIS, choose Plugins > Manage and Install Plugins > Install from ZIP");
    if (!publisher.email || !publisher.repository)
        note("to publish it in QGIS's repository, give --email and --repository too");
    return EXIT_DONE;
}

static int run_qgis(const struct arguments *arguments) {
    const char *action = arguments->operands[0];
    const bool install = strcmp(action, "install") == 0;
    char profile[PATH_MAX];
    struct message error;
    if (strcmp(action, "package") == 0)
        return run_package(arguments);
    if (!install && strcmp(action, "remove") != 0)
        return usage_error(arguments, "?", "unknown action '%s'", action);
    if (arguments->given_count > (option(arguments, "profile") ? 1U : 0U))
        return usage_error(arguments, "?", "%s takes only --profile", action);
    if (!qgis_find_profile(option(arguments, "profile"), profile))
        return usage_error(arguments, "?",
                           "cannot tell where the profile is: give --profile FOLDER");
    if (!(install ? qgis_install : qgis_remove)(profile, &error))
        return report(&error);
    note("%s %s; restart QGIS", install ? "set up" : "cleaned", profile);
    return EXIT_DONE;
}

const struct command qgis_command = {
    .name = "qgis",
    .summary = "Make the QGIS plugin as a zip, or install it in a profile",
    .usage = "package -o FILE.zip | install|remove [--profile NAME]",
    .flags = {(const struct flag[]){
        {"output", "FILE.zip", .help = "the zip to write", .letter = 'o'},
        {"email", "ADDRESS", .help = "the publisher's, for the zip's metadata"},
        {"repository", "URL", .help = "where the source is published, likewise"},
        {"profile", "NAME",
         .help = "the profile's name or folder (default: the one QGIS starts with)"},
        {0}}},
    .details = "The plugin is Python alone: it needs neither sgb nor a patched proj.db. install "
               "also adds the\n"
               "Doppler frames and their UTM zones to the CRS picker, under User Defined. Close "
               "QGIS first.\n",
    .least_operands = 1,
    .most_operands = 1,
    .run = run_qgis,
};
