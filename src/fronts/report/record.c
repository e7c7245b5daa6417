#include "fronts/report/record.h"

#include "adapters/system/file.h"
#include "adapters/system/loader.h"
#include "library/fit/result.h"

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
    return loader_bind(SGB_MD_LIBRARY, "a report's checksum needs libmd", names, &lib, error) &&
           (lib.SHA256File(file, checksum) ||
            FAIL(error, SGB_SYSTEM_ERROR, "?", "cannot read %s for its checksum", path));
}

static const char *label_of(const struct page *page, const sgb_fit *fit, int side) {
    if (!fit->network.named)
        return OLD_SAY("geocentric, in an unnamed frame", "geocêntrico, em referencial sem nome");
    return network_is_local(&fit->network, side) ? OLD_SAY("local grid", "sistema plano local")
                                                 : network_end(&fit->network, side)->label;
}

void record_origin(struct page *page, const sgb_fit *fit, const struct record_of_inputs *inputs) {
    const time_t now = time(NULL);
    struct tm local;
    char date[64] = "";
    if (localtime_r(&now, &local))
        strftime(date, sizeof date, OLD_SAY("%Y-%m-%d %H:%M (UTC%z)", "%d/%m/%Y %H:%M (UTC%z)"),
                 &local);
    page_fact(page, OLD_SAY("Source system:", "Sistema de origem:"), label_of(page, fit, 0));
    page_fact(page, OLD_SAY("Target system:", "Sistema de destino:"), label_of(page, fit, 1));
    page_fact(page, OLD_SAY("Date:", "Data:"), date);
    page_fact(page, OLD_SAY("Program:", "Programa:"), "proj-sgb " SGB_VERSION);
    for (int i = 0; i < 2 && inputs->names[i]; i++) {
        page_fact(page, OLD_SAY("Input file:", "Arquivo de entrada:"),
                  file_or_stream(inputs->names[i], OLD_SAY("standard input", "entrada padrão")));
        page_fact(page, "SHA-256:",
                  *inputs->checksums[i] ? inputs->checksums[i]
                                        : OLD_SAY("none, as the input was a pipe",
                                                  "não há, pois a entrada não era um arquivo"));
    }
    page_fact(page, OLD_SAY("Command:", "Comando:"), inputs->command);
}

static void add_axes(struct page *page, sgb_kind kind, int axes, const char *side) {
    static const char *const names[][3] = {
        {"lat (°)", "lon (°)", "h (m)"}, {"E", "N", "h (m)"}, {"X (m)", "Y (m)", "Z (m)"}};
    for (int axis = 0; axis < axes; axis++)
        text_printf(&page->cells, "%s %s\t", side, names[kind][axis]);
}

static int axes_shown(const sgb_fit *fit, int side) {
    const bool has_heights = !fit->at_height_zero && !fit_is_plane(fit);
    return has_heights || network_end(&fit->network, side)->kind == SGB_GEOCENTRIC ? 3 : 2;
}

void record_coordinates(struct page *page, const sgb_fit *fit) {
    const struct network *network = &fit->network;
    const int sigmas = !network->weighted ? 0 : fit->horizontal ? 2 : 3;
    page_heading(page, OLD_SAY("Coordinates used", "Coordenadas usadas"));
    if (network->count > MOST_LISTED)
        page_paragraph(page,
                       OLD_SAY("The first %d of %zu; the input file has them all.",
                               "Os primeiros %d de %zu; o arquivo de entrada tem todos."),
                       MOST_LISTED, network->count);
    page_cell(page, OLD_SAY("id", "ponto"));
    for (int side = 0; side < 2; side++)
        add_axes(page, network_end(network, side)->kind, axes_shown(fit, side),
                 side ? OLD_SAY("target", "destino") : OLD_SAY("source", "origem"));
    for (int axis = 0; axis < sigmas; axis++)
        page_cell(page, (const char *const[]){"σN", "σE", "σh"}[axis]);
    page_end_row(page);
    for (size_t i = 0; i < network->count && i < MOST_LISTED; i++) {
        const struct station *station = &network->stations[i];
        page_cell(page, station->id);
        for (int side = 0; side < 2; side++)
            for (int axis = 0; axis < axes_shown(fit, side); axis++)
                page_number(page, station->given[side][axis],
                            network_end(network, side)->kind == SGB_GEOGRAPHIC && axis < 2 ? 9 : 4);
        for (int axis = 0; axis < sigmas; axis++)
            page_number(page, station->sigma[axis], 3);
        page_end_row(page);
    }
    page_end_table(page);
}
