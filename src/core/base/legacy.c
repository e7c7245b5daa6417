#include "core/base/wording.h"

#include <stdio.h>
#include <string.h>

const char *legacy_text(const struct message *message) {
    static _Thread_local char buffers[4][1020];
    static _Thread_local unsigned next;
    char *buffer = buffers[next++ % 4];
    struct text text = {0};
    message_word(message, ENGLISH, &text);
    snprintf(buffer, sizeof buffers[0], "%s", text.failed ? "out of memory" : text_string(&text));
    text_free(&text);
    return buffer;
}

void legacy_add_lines(struct messages *messages, const char *lines) {
    for (const char *line = lines; *line; line = line_after(line)) {
        const int skip = !strncmp(line, "warning: ", 9) ? 9 : !strncmp(line, "note: ", 6) ? 6 : 0;
        messages_say(messages,
                     skip == 9 ? SEVERITY_WARNING
                     : skip    ? SEVERITY_NOTE
                               : SEVERITY_INFO,
                     "?", "%.*s", (int)strcspn(line, "\n") - skip, line + skip);
    }
}
