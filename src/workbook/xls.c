#include "workbook/xls.h"

#include "adapter/loader.h"

#include <freexl.h>

// clang-format off
#define FREEXL_FUNCTIONS(F) \
    F(freexl_close) F(freexl_get_cell_value) F(freexl_get_info) F(freexl_get_worksheet_name) \
    F(freexl_open) F(freexl_select_active_worksheet) F(freexl_worksheet_dimensions)
// clang-format on
static struct { FREEXL_FUNCTIONS(LOADER_POINTER) } lib;

static struct sheet_cell cell_of(struct book *book, const FreeXL_CellValue *value,
                                 uint32_t column) {
    struct sheet_cell cell = {.column = column, .repeat = 1, .kind = CELL_NUMBER};
    if (value->type == FREEXL_CELL_INT || value->type == FREEXL_CELL_DOUBLE) {
        cell.text = book_add_number(
            book,
            value->type == FREEXL_CELL_INT ? value->value.int_value : value->value.double_value, 0);
        return cell;
    }
    cell.kind = value->type == FREEXL_CELL_TEXT || value->type == FREEXL_CELL_SST_TEXT ? CELL_TEXT
                                                                                       : CELL_DATE;
    cell.text = book_add_text(book, value->value.text_value ? value->value.text_value : "");
    return cell;
}

static bool read_sheet(struct book *book, const void *file, unsigned short index) {
    const char *name = NULL;
    unsigned rows = 0;
    unsigned short columns = 0;
    if (lib.freexl_get_worksheet_name(file, index, &name) != FREEXL_OK ||
        lib.freexl_select_active_worksheet(file, index) != FREEXL_OK ||
        lib.freexl_worksheet_dimensions(file, &rows, &columns) != FREEXL_OK)
        return false;
    struct sheet *sheet = book_add_sheet(book, name ? name : "", 0);
    bool ok = sheet;
    for (unsigned row = 0; ok && row < rows; row++) {
        ok = !sheet_add_row(sheet, 0, 1);
        for (unsigned short column = 0; ok && column < columns; column++) {
            FreeXL_CellValue value;
            if (lib.freexl_get_cell_value(file, row, column, &value) != FREEXL_OK ||
                value.type == FREEXL_CELL_NULL)
                continue;
            const struct sheet_cell cell = cell_of(book, &value, column);
            ok = !sheet_add_cell(sheet, &cell);
        }
    }
    return ok;
}

bool xls_read(struct book *book, sgb_error *error) {
    static const char *const names[] = {FREEXL_FUNCTIONS(LOADER_NAME) NULL};
    const void *file = NULL;
    unsigned count = 0, password = 0;
    if (!loader_bind(SGB_FREEXL_LIBRARY, "an .xls needs FreeXL", names, &lib, error))
        return false;
    bool ok = lib.freexl_open(book->path, &file) == FREEXL_OK &&
              lib.freexl_get_info(file, FREEXL_BIFF_PASSWORD, &password) == FREEXL_OK &&
              password != FREEXL_BIFF_OBFUSCATED &&
              lib.freexl_get_info(file, FREEXL_BIFF_SHEET_COUNT, &count) == FREEXL_OK;
    for (unsigned index = 0; ok && index < count; index++)
        ok = read_sheet(book, file, (unsigned short)index);
    if (file)
        lib.freexl_close(file);
    return ok || FAIL(error, SGB_BAD_DATA,
                      "%s is damaged, has a password, or is no workbook: open it in a spreadsheet, "
                      "and save it as .xlsx",
                      book->path);
}
