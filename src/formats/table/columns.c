#include "formats/table/columns.h"

const char *axis_name(sgb_kind kind, int axis) {
    static const char *const names[][3] = {{"lat", "lon", "h"}, {"e", "n", "h"}, {"x", "y", "z"}};
    return names[kind][axis];
}

void columns_reset(struct columns *columns, const struct point_request *request) {
    *columns = (struct columns){.request = *request, .parts = 1, .level = -1};
    for (int role = 0; role < ROLE_COUNT; role++) {
        columns->at[role] = -1;
        columns->unit[role] = 1;
    }
}

bool columns_take(const struct columns *columns, int column) {
    for (int role = 0; role < ROLE_ID; role++)
        if (columns->at[role] >= 0 && column >= columns->at[role] &&
            column < columns->at[role] + columns_width(columns, role))
            return true;
    return column == columns->level;
}
