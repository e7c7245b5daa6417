#include "adapters/db/setting.h"

#include "adapters/proj/search.h"

#include <stdlib.h>
#include <string.h>

const char *setting_command(void) {
    const char *path = secure_getenv(SETTING_COMMAND);
    return path && path[0] == '/' ? path : NULL;
}

bool setting_explains(void) {
    return environment_value(SETTING_EXPLAIN);
}

static void restore(const char *name, const char *record) {
    const char *now = environment_value(name), *ours = environment_value(SETTING_SET_DATA);
    const char *own = environment_value(record);
    if (!now || !ours || strcmp(now, ours) != 0)
        return;
    if (own)
        setenv(name, own, 1);
    else
        unsetenv(name);
}

void setting_restore_data(void) {
    restore("PROJ_DATA", SETTING_OWN_DATA);
    restore("PROJ_LIB", SETTING_OWN_LIB);
}
