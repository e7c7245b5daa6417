#include "formats/workbook/xls.h"

#include "adapters/system/file.h"
#include "formats/convert/cells.h"
#include "formats/workbook/xls_properties.h"
#include "formats/workbook/xls_sheet.h"

enum {
    RECORD_DATE_1904 = 0x22,
    RECORD_FILE_PASS = 0x2F,
    RECORD_CODE_PAGE = 0x42,
    RECORD_BOUND_SHEET = 0x85,
    RECORD_XF = 0xE0,
    RECORD_FORMAT = 0x41E
};

enum { VERSION_5 = 0x500, VERSION_8 = 0x600 };
enum { KIND_GLOBALS = 5, KIND_WORKSHEET = 0x10 };

struct xls_reading {
    struct book *book;
    struct biff biff;
    struct xls_globals globals;
    struct text places; /* an array: where each sheet's records start */
    struct text string;
};

static void read_shared_strings(struct xls_reading *reading) {
    struct biff *biff = &reading->biff;
    biff_skip(biff, 4);
    const uint32_t count = biff_number(biff, 4);
    /* Some programs state more than they write. A cell that needs one of those is refused. */
    for (uint32_t i = 0; i < count && !biff_is_used_up(biff); i++) {
        biff_string(biff, 2, &reading->string);
        biff_fail(biff, book_add_shared(reading->book, text_string(&reading->string),
                                        &reading->globals.strings));
    }
}

/* Charts and macros have sheets of their own, with no cells to read. */
static void read_sheet_entry(struct xls_reading *reading) {
    struct biff *biff = &reading->biff;
    const uint32_t place = biff_number(biff, 4);
    biff_skip(biff, 1);
    const bool is_a_worksheet = biff_number(biff, 1) == 0;
    biff_string(biff, 1, &reading->string);
    if (!is_a_worksheet)
        return;
    biff_fail(biff, book_add_sheet(reading->book, text_string(&reading->string)));
    if (!array_append(&reading->places, &place, sizeof place))
        biff_fail(biff, MEMORY_FAULT);
}

static void read_number_format(struct xls_reading *reading) {
    struct biff *biff = &reading->biff;
    const uint32_t id = biff_number(biff, 2);
    biff_string(biff, biff->has_code_page ? 1 : 2, &reading->string);
    biff_fail(biff, styles_add_format(&reading->globals.styles, id, text_string(&reading->string)));
}

static void read_global(struct xls_reading *reading) {
    struct biff *biff = &reading->biff;
    switch (biff->type) {
    case RECORD_FILE_PASS:
        biff_fail(biff, damage(N_("it is encrypted")));
        break;
    case RECORD_CODE_PAGE:
        if (biff->has_code_page)
            biff_set_code_page(biff, biff_number(biff, 2));
        break;
    case RECORD_DATE_1904:
        reading->globals.styles.from_1904 = biff_number(biff, 2);
        break;
    case RECORD_FORMAT:
        read_number_format(reading);
        break;
    case RECORD_XF:
        biff_skip(biff, 2);
        biff_fail(biff, styles_add(&reading->globals.styles, biff_number(biff, 2)));
        break;
    case RECORD_BOUND_SHEET:
        read_sheet_entry(reading);
        break;
    case RECORD_SHARED_STRINGS:
        read_shared_strings(reading);
        break;
    default:
        break;
    }
}

/* Takes the record that opens the globals or a sheet, and returns the version that it gives. */
static uint32_t take_start(struct biff *biff, uint32_t kind) {
    const bool is_a_start = biff_next(biff) && biff->type == RECORD_BOF;
    const uint32_t version = biff_number(biff, 2);
    if (!is_a_start || biff_number(biff, 2) != kind)
        biff_fail(biff, damage(N_("a sheet is not where its directory says")));
    return version;
}

static void read_globals(struct xls_reading *reading) {
    struct biff *biff = &reading->biff;
    const uint32_t version = take_start(biff, KIND_GLOBALS);
    if (version == VERSION_5)
        biff_set_code_page(biff, PAGE_WESTERN);
    else if (version != VERSION_8)
        biff_fail(biff, damage(N_("its version is unknown")));
    while (biff_next(biff) && biff->type != RECORD_EOF)
        read_global(reading);
}

/* Sheets that together are longer than the stream must overlap, which could ask for any amount of
 * work. */
static void read_sheets(struct xls_reading *reading, struct span stream) {
    struct biff *biff = &reading->biff;
    size_t bytes_read = 0;
    for (size_t i = 0; !biff->fault.kind && i < ARRAY_COUNT(reading->places, uint32_t); i++) {
        const uint32_t place = ARRAY_OF(reading->places, uint32_t)[i];
        const char *start = place < span_length(stream) ? stream.start + place : stream.end;
        biff->rest.start = start;
        take_start(biff, KIND_WORKSHEET);
        xls_read_sheet(reading->book, ARRAY_OF(reading->book->sheets, struct sheet) + i,
                       &reading->globals, biff);
        bytes_read += (size_t)(biff->rest.start - start);
        if (bytes_read > span_length(stream))
            biff_fail(biff, damage(N_("its sheets overlap")));
    }
}

struct fault xls_read_records(struct book *book, struct span stream) {
    struct xls_reading reading = {.book = book, .biff = {.rest = stream}};
    read_globals(&reading);
    read_sheets(&reading, stream);
    biff_close(&reading.biff);
    styles_free(&reading.globals.styles);
    text_free(&reading.globals.strings);
    text_free(&reading.places);
    text_free(&reading.string);
    return reading.biff.fault;
}

/* Excel 5 and 95 call the stream Book. An .xlsx with a password is a Compound File with neither. */
static struct fault find_records(struct span file, struct text *stream) {
    struct fault fault = compound_read_stream(file, "Workbook", stream);
    if (!fault.kind && !stream->length)
        fault = compound_read_stream(file, "Book", stream);
    if (!fault.kind && !stream->length)
        fault = damage(N_("no workbook can be read in it"));
    return fault;
}

bool xls_read(struct book *book, struct message *error) {
    struct text file = {0}, stream = {0};
    bool ok = file_read(book->path, MAX_ARCHIVE_BYTES, &file, error);
    if (ok)
        ok = fault_check(find_records(span_of_text(&file), &stream), book->path, error);
    if (ok)
        ok = fault_check(xls_read_properties(book, span_of_text(&file)), book->path, error);
    text_free(&file);
    if (ok)
        ok = fault_check(xls_read_records(book, span_of_text(&stream)), book->path, error);
    text_free(&stream);
    return ok;
}
