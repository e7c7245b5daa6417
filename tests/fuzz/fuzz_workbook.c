/* Any bytes, through the readers of workbooks. What converts is written again, and must read back.
 */
#include "harness.h"
#include "in_memory.h"

#include "formats/convert/cells.h"
#include "formats/convert/items.h"
#include "formats/workbook/save.h"
#include "formats/workbook/xls.h"

struct workbook_counts workbook_counts;

/* Repeated cells make a long table of few bytes, which would only slow the fuzzer. */
enum { MOST_BYTES_CONVERTED = 1 << 14, MOST_MEMBERS = 32 };

static void require_a_cause(bool ok, const struct message *error) {
    require(ok || (error->status == SGB_BAD_DATA && !message_is_empty(error)),
            "a failure with no cause");
}

static bool starts_with(struct span bytes, const char *start) {
    return span_length(bytes) >= strlen(start) && memcmp(bytes.start, start, strlen(start)) == 0;
}

static const char *end_at(const char *start, const char *end, char mark) {
    const char *found = memchr(start, mark, (size_t)(end - start));
    return found ? found : end;
}

/* A fuzzer could not keep a zip file's checksums right, so the members come unpacked. */
static bool pack_members(struct span bytes, struct text *file) {
    struct archive archive = {0};
    bool ok = archive_open(&archive, NULL, NULL);
    for (int count = 0; ok && count < MOST_MEMBERS && span_length(bytes); count++) {
        const char *name_start = bytes.start + 1, *end = end_at(name_start, bytes.end, '\f');
        const char *name_end = end_at(name_start, end, '\n');
        struct text name = {0}, content = {0};
        text_add_bytes(&name, name_start, (size_t)(name_end - name_start));
        if (name_end < end)
            text_add_bytes(&content, name_end + 1, (size_t)(end - name_end - 1));
        ok = archive_put(&archive, text_string(&name), &content, NULL);
        text_free(&name);
        bytes.start = end;
    }
    if (ok)
        ok = archive_pack(&archive, file, NULL);
    archive_close(&archive);
    return ok;
}

static bool open_file(struct workbook *workbook, const struct atomic_file *file,
                      struct message *error) {
    static char path[PATH_MAX];
    require(path_printf(path, "/proc/self/fd/%d", file->fd), "no path");
    return workbook_open(workbook, path, error);
}

static bool open_bytes(struct workbook *workbook, struct span bytes, struct message *error) {
    static struct atomic_file file;
    const char *const start_of_records = "\x09\x08";
    if (starts_with(bytes, start_of_records)) {
        workbook->book.path = "records";
        return fault_check(xls_read_records(&workbook->book, bytes), "records", error) &&
               workbook_study(workbook, error);
    }
    struct text content = {0};
    if (!starts_with(bytes, "\f"))
        text_add_bytes(&content, bytes.start, span_length(bytes));
    else if (!pack_members(bytes, &content))
        text_clear(&content);
    require(scratch_open(&file, &content, NULL), "no file in memory");
    text_free(&content);
    const bool ok = open_file(workbook, &file, error);
    atomic_abort(&file);
    return ok;
}

static bool take_results(struct workbook *workbook, const struct conversion *conversion,
                         struct message *error) {
    struct text lines = {0};
    require(scratch_read(conversion->output, &lines, NULL), "cannot read the output");
    require(text_reserve(&lines, TEXT_MARGIN), "no memory");
    memset(lines.data + lines.length, 0, TEXT_MARGIN);
    const bool ok = workbook_take_results(workbook, conversion->items, span_of_text(&lines),
                                          &(struct provenance){0}, error);
    text_free(&lines);
    return ok;
}

static bool convert_table(struct workbook *workbook, struct table *table, bool keeps_original,
                          struct message *error) {
    static const char *const no_options[] = {NULL};
    static struct routes routes;
    static struct atomic_file output, rest;
    const struct routes_request ends = {"sad69", "sirgas2000", no_options, .can_follow_rows = true};
    require(routes_open(&routes, &ends, NULL), "no route");
    require(scratch_open(&output, NULL, NULL), "no file in memory");
    require(scratch_open(&rest, NULL, NULL), "no file in memory");
    struct table_request reading = {{{.hemisphere = HEMISPHERE_UNSTATED}}, .point_count = 1};
    routes_describe_source(&routes, reading.points);
    workbook_describe(workbook, &reading);
    const struct output_request writing = {.kind = routes.target_kind,
                                           .target = sgb_route_target(routes.main.route),
                                           .keep_original = keeps_original};
    struct items items = {0};
    struct conversion conversion = {.table = table,
                                    .routes = &routes,
                                    .items = &items,
                                    .output = &output,
                                    .rejects = &rest,
                                    .marks_rejects = workbook->is_rewritten,
                                    .threads = 1};
    bool ok = table_read_layout(table, &reading, error);
    if (ok)
        ok = items_plan(&items, table, &writing, error);
    if (ok)
        ok = convert(&conversion, error);
    if (ok && workbook->is_rewritten)
        ok = take_results(workbook, &conversion, error);
    items_free(&items);
    atomic_abort(&output);
    atomic_abort(&rest);
    routes_close(&routes);
    return ok;
}

static bool convert_sheets(struct workbook *workbook, bool keeps_original, struct message *error) {
    static struct table table;
    EACH (struct sheet, sheet, workbook->book.sheets) {
        if (!sheet->holds_points ||
            sheet_is_longer(&workbook->book, sheet, sheet_extent(sheet), MOST_BYTES_CONVERTED))
            continue;
        sheet->is_chosen = true;
        memset(&table, 0, sizeof table);
        bool ok = workbook_open_table(workbook, sheet, &table, error);
        if (ok)
            ok = convert_table(workbook, &table, keeps_original, error);
        table_close(&table);
        if (!ok)
            return false;
    }
    return true;
}

static bool write_and_read_back(struct workbook *workbook, struct message *error) {
    static struct atomic_file file;
    if (!workbook_rewrite(workbook, error))
        return false;
    require(scratch_open(&file, NULL, NULL), "no file in memory");
    require(workbook_pack(workbook, &file, error), "it cannot be saved and opened again");
    struct workbook result = {0};
    require(open_file(&result, &file, error), "it cannot be saved and opened again");
    require(result.book.sheets.length == workbook->book.sheets.length, "a sheet is lost");
    workbook_close(&result);
    atomic_abort(&file);
    workbook_counts.rewritten++;
    return true;
}

int fuzz_workbook(const uint8_t *data, size_t size) {
    const struct span bytes = {(const char *)data, (const char *)data + size};
    struct workbook workbook = {0};
    struct message error = {0};
    bool ok = open_bytes(&workbook, bytes, &error);
    workbook_counts.read += ok;
    workbook.is_rewritten = workbook.book.format != NULL;
    if (ok)
        ok = convert_sheets(&workbook, size % 2, &error);
    if (ok && workbook.is_rewritten)
        ok = write_and_read_back(&workbook, &error);
    require_a_cause(ok, &error);
    workbook_close(&workbook);
    return 0;
}
