#include "fronts/cli/json_report.h"

#include "adapters/system/family.h"
#include "fronts/cli/tell.h"
#include "fronts/language/message_json.h"

#include <string.h>

#define START "{\n  \"status\":"

static void print_and_record(void *data, const struct message *message) {
    struct json_report *report = data;
    print_message(message);
    text_add(&report->messages, report->messages.length ? ",\n    " : "\n    ");
    message_add_json(message, &report->messages);
}

/* `--report wells.csv`, typed with the report's name left out, must not cost the user that file. */
static bool check_replaceable(const char *path, struct message *error) {
    if (file_is_a_stream(path) || path_has_extension(path, "json") || !file_has_content(path))
        return true;
    return FAIL(error, SGB_BAD_ARGUMENT, "report-replaces-a-file",
                "the report would replace %p, which is no JSON file: give it another name",
                AT_FILE(path));
}

bool json_report_may_be_meant_as_input(const char *path) {
    char head[sizeof START] = "";
    file_peek(path, head, strlen(START));
    return family_is_for_gdal(file_family(path)) && strcmp(head, START) != 0;
}

bool json_report_open(struct json_report *report, const char *path, struct message *error) {
    *report = (struct json_report){.file.fd = -1};
    if (!check_replaceable(path, error) || !atomic_open(&report->file, path, false, error))
        return false;
    tell_to((struct listener){.hear = print_and_record, .data = report});
    return true;
}

static bool save(struct atomic_file *file, const struct text *content, struct message *error) {
    if (content->failed)
        return FAIL_MEMORY(error);
    /* The result may have brought a sidecar of that name. */
    if (!file->direct && !check_replaceable(file->target, error))
        return false;
    if (!atomic_write(file, content->data, content->length, error))
        return false;
    return atomic_commit(file, error);
}

bool json_report_close(struct json_report *report, int status, struct account account,
                       struct message *error) {
    struct text content = {.failed = report->messages.failed};
    tell_to((struct listener){0});
    text_printf(&content,
                START " %d,\n  \"converted\": %zu,\n  \"rejected\": %zu,\n"
                      "  \"messages\": [%s\n  ]\n}\n",
                status, account.converted, account.rejected, text_string(&report->messages));
    const bool ok = save(&report->file, &content, error);
    atomic_abort(&report->file);
    text_free(&content);
    text_free(&report->messages);
    return ok;
}
