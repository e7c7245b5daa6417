#include "db/setting.h"

#include "adapter/search.h"
#include "base/name.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *setting_command(void) {
    const char *path = secure_getenv(SETTING_COMMAND);
    return path && path[0] == '/' ? path : NULL;
}

bool setting_explains(void) {
    return environment_value(SETTING_EXPLAIN);
}

/* unsetenv would close up the list, and some runtimes find the kernel's data by where it ends. */
static void blank_out_data(void) {
    static char filler[] = "SGB_WITHHELD=PROJ_DATA";
    for (char **entry = environ; *entry; entry++)
        if (option_value(*entry, "PROJ_DATA"))
            *entry = filler;
}

void setting_restore_data(void) {
    const char *now = environment_value("PROJ_DATA"), *ours = environment_value(SETTING_SET_DATA);
    const char *own = environment_value(SETTING_OWN_DATA);
    if (!now || !ours || strcmp(now, ours) != 0)
        return;
    if (own)
        setenv("PROJ_DATA", own, 1);
    else
        blank_out_data();
}

void setting_withhold_from_program(void) {
    const bool only_passes_it_on =
        name_among(program_invocation_short_name, "sh|bash|dash|ksh|zsh|env|printenv");
    if (setting_command() && !only_passes_it_on)
        setting_restore_data();
}

void setting_lend_data(const char *folder) {
    if (!setting_command() || search_is_directed())
        return;
    setenv("PROJ_DATA", folder, 1);
    setenv(SETTING_SET_DATA, folder, 1);
    setenv(SETTING_OWN_DATA, "", 1);
}
