/* The page reads text alone. The other calls for workbooks are in never_reached.txt, and the worker
 * stops at any of them. */
#include "adapters/system/family.h"
#include "formats/workbook/workbook.h"

enum file_family file_family(const char *path) {
    (void)path;
    return FAMILY_TABLE;
}

void workbook_describe(const struct workbook *workbook, struct table_request *request) {
    (void)workbook, (void)request;
}

void workbook_close(struct workbook *workbook) {
    (void)workbook;
}
