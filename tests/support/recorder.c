/* Linked with the command's own objects, this makes sgb_recording: the command, which also writes
 * each error to the file that SGB_RECORD names. A line holds its code, and then a line for each of
 * its complete remedies holds the arguments, with a unit separator before each. */
#include "fronts/cli/tell.h"

#include <stdio.h>
#include <stdlib.h>

static void write_remedies(const struct message *message, FILE *file) {
    struct remedy remedy;
    for (size_t i = 0; message_remedy(message, i, &remedy); i++) {
        if (remedy.is_partial)
            continue;
        for (const char *const *argument = remedy.arguments; *argument; argument++)
            fprintf(file, "\x1f%s", *argument);
        fputc('\n', file);
    }
}

static void print_and_record(void *unused, const struct message *message) {
    (void)unused;
    print_message(message);
    const char *path = getenv("SGB_RECORD");
    FILE *file = path && message->severity == SEVERITY_ERROR ? fopen(path, "w") : NULL;
    if (!file)
        return;
    fprintf(file, "%s\n", message->code);
    write_remedies(message, file);
    fclose(file);
}

__attribute__((constructor)) static void start_recording(void) {
    tell_to((struct listener){.hear = print_and_record});
}
