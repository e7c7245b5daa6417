/* The page reads text alone. The other calls for workbooks are in never_reached.txt, and the worker
 * stops at any of them. */
#include "formats/gis/gis.h"
#include "formats/workbook/workbook.h"

bool is_a_workbook(const char *path) {
    (void)path;
    return false;
}

bool is_a_gis_name(const char *path) {
    (void)path;
    return false;
}

void workbook_describe(const struct workbook *workbook, struct table_request *request) {
    (void)workbook, (void)request;
}

void workbook_close(struct workbook *workbook) {
    (void)workbook;
}
