#include "core/base/text.h"

#include "core/base/memory.h"
#include "core/base/number.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void fail(struct text *text) {
    text->failed = true;
    memory_note_failure();
}

bool text_reserve(struct text *text, size_t more) {
    if (text->failed)
        return false;
    if (text->data && text->length + more < text->capacity)
        return true;
    size_t capacity = 2 * (text->length + more) + 64;
    char *data = realloc(text->data, capacity);
    if (!data) {
        fail(text);
        return false;
    }
    data[text->length] = '\0';
    text->data = data;
    text->capacity = capacity;
    return true;
}

void text_add_bytes(struct text *text, const char *bytes, size_t length) {
    if (length == 0 || !text_reserve(text, length))
        return;
    memcpy(text->data + text->length, bytes, length);
    text->length += length;
    text->data[text->length] = '\0';
}

void text_add_item(struct text *list, const char *item) {
    text_add_bytes(list, item, strlen(item) + 1);
}

const char *text_next_item(const struct text *list, const char *previous) {
    if (list->length == 0)
        return NULL;
    const char *next = previous ? previous + strlen(previous) + 1 : list->data;
    return next < list->data + list->length ? next : NULL;
}

const char *line_after(const char *line) {
    const char *end = line + strcspn(line, "\n");
    return *end ? end + 1 : end;
}

void text_add(struct text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

/* A short text needs no memory but the room that is there. */
PRINTF_LIKE(2, 0)
static void add_printed(struct text *text, const char *format, va_list arguments) {
    char brief[256], *printed = NULL;
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(brief, sizeof brief, format, arguments);
    if (length >= 0 && (size_t)length < sizeof brief)
        text_add_bytes(text, brief, (size_t)length);
    else if (vasprintf(&printed, format, again) >= 0)
        text_take(text, printed);
    else
        fail(text);
    va_end(again);
}

void text_printf(struct text *text, const char *format, ...) {
    locale_t previous = uselocale(number_locale());
    va_list arguments;
    va_start(arguments, format);
    add_printed(text, format, arguments);
    va_end(arguments);
    uselocale(previous);
}

void text_add_quoted(struct text *text, const char *string, char quote, const char *escaped) {
    text_add_bytes(text, &quote, 1);
    for (const char *c = string; *c; c++) {
        if (*c == quote)
            text_add(text, escaped);
        else
            text_add_bytes(text, c, 1);
    }
    text_add_bytes(text, &quote, 1);
}

void text_add_for_shell(struct text *text, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./:=,";
    if (!*word || word[strspn(word, plain)])
        text_add_quoted(text, word, '\'', "'\\''");
    else
        text_add(text, word);
}

void text_take(struct text *text, char *string) {
    if (string)
        text_add(text, string);
    else
        fail(text);
    free(string);
}

char *text_release(struct text *text) {
    char *string = text_reserve(text, 0) ? text->data : NULL;
    if (!string)
        free(text->data);
    *text = (struct text){0};
    return string;
}

const char *text_string(const struct text *text) {
    return text->data ? text->data : "";
}

void text_clear(struct text *text) {
    text->length = 0;
    if (text->data)
        text->data[0] = '\0';
}

void text_free(struct text *text) {
    free(text->data);
    *text = (struct text){0};
}
