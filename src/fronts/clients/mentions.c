#include "fronts/clients/mentions.h"

#include "adapters/system/file.h"
#include "fronts/clients/program.h"

#include <string.h>

enum { SCRIPT_BYTES_READ = 1 << 14 };

static bool is_listed(const struct text *programs, const char *path) {
    for (const char *item = text_next_item(programs, NULL); item;
         item = text_next_item(programs, item))
        if (strcmp(item, path) == 0)
            return true;
    return false;
}

/* A virtual environment's activate script stands for the Python beside it. */
static void add_word(struct text *programs, const char *word, int length) {
    char name[PATH_MAX], path[PATH_MAX];
    if (!path_printf(name, "%.*s", length, word))
        return;
    if (strcmp(path_name(name), "activate") == 0)
        path_printf(name, "%.*spython3", length - (int)strlen("activate"), word);
    if (program_on_path(name, path) && !is_listed(programs, path))
        text_add_item(programs, path);
}

/* It expands nothing, so a program behind a variable is missed. */
static void add_words_of(struct text *programs, const char *commands) {
    static const char separators[] = " \t\r\n;|&()<>'\"`=";
    const char *at = commands + strspn(commands, separators);
    while (*at) {
        const bool is_comment = *at == '#';
        const size_t length = strcspn(at, is_comment ? "\n" : separators);
        if (!is_comment)
            add_word(programs, at, (int)length);
        at += length;
        at += strspn(at, separators);
    }
}

static void add_script(struct text *programs, const char *path) {
    char script[SCRIPT_BYTES_READ] = "";
    const size_t length = file_peek(path, script, sizeof script - 1);
    const bool is_text = strlen(script) == length;
    if (is_text)
        add_words_of(programs, script);
}

void mentions_list(char *const *words, struct text *programs) {
    char path[PATH_MAX];
    if (program_on_path(words[0], path))
        add_script(programs, path);
    for (char *const *argument = words + 1; *argument; argument++) {
        add_word(programs, *argument, (int)strlen(*argument)); /* a path may have spaces */
        add_words_of(programs, *argument);
        add_script(programs, *argument);
    }
}
