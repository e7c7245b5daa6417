/* sgb qgis. */
#include "fronts/clients/qgis.h"
#include "fronts/cli/command.h"
#include "fronts/clients/qgis_plugin.h"
#include "fronts/clients/qgis_profile.h"

#include <string.h>

/* QGIS reads the metadata as lines, in which % starts a substitution. */
static bool would_break_metadata(const char *value) {
    return value && strpbrk(value, "\r\n%");
}

static void tell_how_to_publish(const struct qgis_publisher *publisher) {
    struct message advice;
    message_set(&advice, SEVERITY_INFO, "publisher-missing",
                "to publish it in QGIS's repository, give --email and --repository too");
    if (!publisher->email)
        message_attach(&advice, PARTIAL_REMEDY("--email", "ADDRESS"));
    if (!publisher->repository)
        message_attach(&advice, PARTIAL_REMEDY("--repository", "URL"));
    tell(&advice);
}

static int run_package(const struct arguments *arguments) {
    const struct qgis_publisher publisher = {.email = option(arguments, "email"),
                                             .repository = option(arguments, "repository")};
    const char *output = option(arguments, "output");
    struct message error;
    if (!output)
        return usage_error(arguments, "output-missing", "package takes %p, and no --profile",
                           PARTIAL_REMEDY("-o", "FILE.zip"));
    if (option(arguments, "profile"))
        return usage_error(arguments, "option-does-not-apply",
                           "package takes -o FILE.zip, and no --profile");
    if (would_break_metadata(publisher.email) || would_break_metadata(publisher.repository))
        return usage_error(arguments, "bad-option-value",
                           "--email and --repository take one line, with no %%");
    if (!qgis_plugin_pack(output, &publisher, &error))
        return report(&error);
    TELL_INFO("plugin-packaged",
              "in QGIS, choose Plugins > Manage and Install Plugins > Install from ZIP");
    if (!publisher.email || !publisher.repository)
        tell_how_to_publish(&publisher);
    return EXIT_DONE;
}

static int install_in(const char *profile) {
    struct message error;
    if (!qgis_install(profile, &error))
        return report(&error);
    TELL_INFO("plugin-installed", "set up %p; restart QGIS", AT_FILE(profile));
    return EXIT_DONE;
}

static int remove_from(const char *profile) {
    struct message error;
    if (!qgis_remove(profile, &error))
        return report(&error);
    TELL_INFO("plugin-removed", "cleaned %p; restart QGIS", AT_FILE(profile));
    return EXIT_DONE;
}

static bool has_an_option_of_package(const struct arguments *arguments) {
    return option(arguments, "output") || option(arguments, "email") ||
           option(arguments, "repository");
}

static int run_qgis(const struct arguments *arguments) {
    const char *action = arguments->operands[0];
    const bool install = strcmp(action, "install") == 0;
    char profile[PATH_MAX];
    if (strcmp(action, "package") == 0)
        return run_package(arguments);
    if (!install && strcmp(action, "remove") != 0)
        return usage_error(arguments, "unknown-action", "unknown action '%s'", action);
    if (has_an_option_of_package(arguments))
        return usage_error(arguments, "option-does-not-apply", "%s takes only --profile", action);
    if (!qgis_find_profile(option(arguments, "profile"), profile))
        return usage_error(arguments, "no-qgis-profile",
                           "cannot tell where the profile is: give %p",
                           PARTIAL_REMEDY("--profile", N_("FOLDER")));
    if (install)
        return install_in(profile);
    return remove_from(profile);
}

const struct command qgis_command = {
    .name = "qgis",
    .summary = N_("Make the QGIS plugin as a zip, or install it in a profile"),
    .usage = N_("package -o FILE.zip | install|remove [--profile NAME]"),
    .flags = {(const struct flag[]){
        {"output", N_("FILE.zip"), .help = N_("the zip to write"), .letter = 'o'},
        {"email", N_("ADDRESS"), .help = N_("the publisher's, for the zip's metadata")},
        {"repository", N_("URL"), .help = N_("where the source is published, likewise")},
        {"profile", N_("NAME"),
         .help = N_("the profile's name or folder (default: the one QGIS starts with)")},
        {0}}},
    .details = N_("The plugin is Python alone: it needs neither sgb nor a patched proj.db. install "
                  "also adds the\n"
                  "Doppler frames and their UTM zones to the CRS picker, under User Defined. Close "
                  "QGIS first.\n"),
    .least_operands = 1,
    .most_operands = 1,
    .run = run_qgis,
};
