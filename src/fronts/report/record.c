#include "fronts/report/record.h"

#include "adapters/system/file.h"
#include "adapters/system/loader.h"
#include "library/fit/view.h"

#include <sys/stat.h>
#include <sys/types.h>
#include <time.h>

#include <sha2.h>

bool record_checksum(const char *path, char checksum[CHECKSUM_BYTES], struct message *error) {
    static const char *const names[] = {"SHA256File", NULL};
    struct {
        LOADER_POINTER(SHA256File)
    } lib;
    const char *file = file_or_stream(path, "/dev/stdin");
    struct stat status;
    *checksum = '\0';
    if (stat(file, &status) != 0 || !S_ISREG(status.st_mode))
        return true;
    if (!loader_bind(SGB_MD_LIBRARY, N_("a report's checksum needs libmd"), names, &lib, error))
        return false;
    if (!lib.SHA256File(file, checksum))
        return FAIL(error, SGB_SYSTEM_ERROR, "cannot-read", "cannot read %p for its checksum",
                    AT_FILE(path));
    return true;
}

static const char *label_of(const struct fit_setup *setup, int side) {
    if (!setup->is_named)
        return _("geocentric, in an unnamed frame");
    if (setup->systems[side].is_local_grid)
        return _(NC_("in a report", "local grid"));
    return _(setup->systems[side].end->label);
}

static void add_date(struct page *page) {
    const time_t now = time(NULL);
    struct tm local;
    char hour[32];
    struct text date = {0};
    if (localtime_r(&now, &local)) {
        strftime(hour, sizeof hour, "%H:%M (UTC%z)", &local);
        /* TRANSLATORS: the year, the month, the day and the time. */
        SAY(&date, "%d-%02d-%02d %s", local.tm_year + 1900, local.tm_mon + 1, local.tm_mday, hour);
    }
    page_fact(page, _("Date:"), text_string(&date));
    page_release(page, &date);
}

void record_origin(struct page *page, const sgb_fit *fit, const struct record_of_inputs *inputs) {
    const struct fit_setup setup = fit_setup(fit);
    page_fact(page, _("Source system:"), label_of(&setup, 0));
    page_fact(page, _("Target system:"), label_of(&setup, 1));
    add_date(page);
    page_fact(page, _("Program:"), "proj-sgb " SGB_VERSION);
    for (int i = 0; i < 2 && inputs->names[i]; i++) {
        const char *checksum = inputs->checksums[i];
        page_fact(page, _("Input file:"), file_or_stream(inputs->names[i], _("standard input")));
        page_fact(page, "SHA-256:", *checksum ? checksum : _("none, as the input was a pipe"));
    }
    page_fact(page, _("Command:"), inputs->command);
}

static int axes_shown(const struct fit_setup *setup, int side) {
    const bool shows_heights = setup->has_heights && setup->model != MODEL_SIMILARITY;
    return shows_heights || setup->systems[side].end->kind == SGB_GEOCENTRIC ? 3 : 2;
}

static int sigmas_shown(const struct fit_setup *setup) {
    if (!setup->is_weighted)
        return 0;
    return setup->is_horizontal ? 2 : 3;
}

static void add_coordinate_names(struct page *page, const struct fit_setup *setup) {
    static const char *const sides[] = {NC_("of a pair", "source"), NC_("of a pair", "target")};
    static const char *const axes[][3] = {[SGB_GEOGRAPHIC] = {"lat (°)", "lon (°)", "h (m)"},
                                          [SGB_PROJECTED] = {"E", "N", "h (m)"},
                                          [SGB_GEOCENTRIC] = {"X (m)", "Y (m)", "Z (m)"}};
    static const char *const sigmas[] = {"σN", "σE", "σh"};
    page_cell(page, _(NC_("of a point", "id")));
    for (int side = 0; side < 2; side++)
        for (int axis = 0; axis < axes_shown(setup, side); axis++)
            text_printf(&page->cells, "%s %s\t", _(sides[side]),
                        axes[setup->systems[side].end->kind][axis]);
    for (int axis = 0; axis < sigmas_shown(setup); axis++)
        page_cell(page, sigmas[axis]);
    page_end_row(page);
}

static void add_coordinates(struct page *page, const struct fit_setup *setup,
                            struct fit_point point) {
    page_cell(page, point.id);
    for (int side = 0; side < 2; side++)
        for (int axis = 0; axis < axes_shown(setup, side); axis++) {
            const bool is_angle = setup->systems[side].end->kind == SGB_GEOGRAPHIC && axis < 2;
            page_number(page, point.given[side][axis], is_angle ? 9 : 4);
        }
    for (int axis = 0; axis < sigmas_shown(setup); axis++)
        page_number(page, point.sigma[axis], 3);
    page_end_row(page);
}

void record_coordinates(struct page *page, const sgb_fit *fit) {
    const struct fit_setup setup = fit_setup(fit);
    page_heading(page, _("Coordinates used"));
    if (setup.points > MOST_LISTED)
        page_say(page, "The first %d of %zu; the input file has them all.", MOST_LISTED,
                 setup.points);
    add_coordinate_names(page, &setup);
    for (size_t i = 0; i < setup.points && i < MOST_LISTED; i++)
        add_coordinates(page, &setup, fit_point(fit, i));
    page_end_table(page);
}
