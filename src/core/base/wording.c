#include "core/base/wording.h"

#include "core/base/encoding.h"
#include "core/base/private.h"

#include <stdio.h>
#include <string.h>

enum { MOST_ARGUMENTS = 32 };

struct speaker {
    const struct language *language;
    const struct controls *controls; /* NULL on a command line */
    struct text *out;
};

static void word_item(const struct speaker *speaker, struct item item);

/* ---- Remedies ---- */

/* Each run of capitals, such as FILE in FILE.csv, is a word of the catalogue. */
static void word_blanks(const char *argument, const struct language *language, struct text *out) {
    static const char capitals[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    while (*argument) {
        char blank[32];
        const size_t before = strcspn(argument, capitals);
        text_add_bytes(out, argument, before);
        argument += before;
        snprintf(blank, sizeof blank, "%.*s", (int)strspn(argument, capitals), argument);
        text_add(out, language_words(language, blank));
        argument += strlen(blank);
    }
}

void remedy_word(const struct remedy *remedy, const struct language *language, struct text *out) {
    for (const char *const *argument = remedy->arguments; *argument; argument++) {
        if (argument > remedy->arguments)
            text_add(out, " ");
        const bool needs_quotes = strchr(*argument, ' ');
        if (remedy->is_partial && !needs_quotes)
            word_blanks(*argument, language, out);
        else
            text_add_for_shell(out, *argument);
    }
}

static void word_remedy(const struct speaker *speaker, enum part_kind kind, struct remedy remedy) {
    if (speaker->controls)
        speaker->controls->show(speaker->controls->data, kind, &remedy, speaker->out);
    else
        remedy_word(&remedy, speaker->language, speaker->out);
}

/* ---- The arguments of a phrase ---- */

static size_t characters_from(const struct text *text, size_t start) {
    size_t count = 0;
    for (size_t i = start; i < text->length; i++)
        count += !utf8_is_continuation((unsigned char)text->data[i]);
    return count;
}

/* Pads by characters, not bytes, so that columns of accented words line up. */
static void pad(struct text *out, size_t start, struct conversion_spec spec) {
    if (spec.width <= 0 || out->length < start)
        return;
    const size_t length = out->length - start, characters = characters_from(out, start);
    const size_t spaces = characters < (size_t)spec.width ? (size_t)spec.width - characters : 0;
    text_printf(out, "%*s", (int)spaces, "");
    if (out->failed || strchr(spec.flags, '-'))
        return;
    memmove(out->data + start + spaces, out->data + start, length);
    memset(out->data + start, ' ', spaces);
}

static void word_number(const struct speaker *speaker, struct conversion_spec spec,
                        struct item number) {
    struct text *out = speaker->out;
    const size_t start = out->length;
    const int width = spec.width < 0 ? 0 : spec.width;
    char format[16];
    snprintf(format, sizeof format, "%%%s*.*%s%c", spec.flags,
             number.kind == ITEM_INTEGER ? "ll" : "", spec.letter);
    if (spec.letter == 'c')
        text_printf(out, "%c", (char)item_integer(number));
    else if (number.kind == ITEM_INTEGER)
        text_printf(out, format, width, spec.precision, item_integer(number));
    else
        text_printf(out, format, width, spec.precision, item_real(number));
    if (number.kind != ITEM_REAL || !speaker->language || out->failed)
        return;
    char *point = strchr(out->data + start, '.');
    if (point)
        *point = speaker->language->decimal_mark;
}

struct argument_list {
    struct item items[MOST_ARGUMENTS];
    size_t count, next;
};

/* A message that ran out of room lacks its last arguments, which then have no words. */
static struct item take_argument(struct argument_list *arguments) {
    const size_t index = arguments->next++;
    return index < arguments->count ? arguments->items[index]
                                    : (struct item){.kind = ITEM_SEQUENCE};
}

static int take_size(struct argument_list *arguments) {
    const struct item size = take_argument(arguments);
    return size.kind == ITEM_INTEGER ? (int)item_integer(size) : NOT_GIVEN;
}

static void word_conversion(const struct speaker *speaker, struct conversion_spec spec,
                            struct argument_list *arguments) {
    const int sizes = (spec.width == FROM_ARGUMENT) + (spec.precision == FROM_ARGUMENT);
    if (spec.position)
        arguments->next = (size_t)(spec.position - 1 - sizes);
    if (spec.width == FROM_ARGUMENT)
        spec.width = take_size(arguments);
    if (spec.precision == FROM_ARGUMENT)
        spec.precision = take_size(arguments);
    const struct item argument = take_argument(arguments);
    const size_t start = speaker->out->length;
    if (argument.kind == ITEM_INTEGER || argument.kind == ITEM_REAL) {
        word_number(speaker, spec, argument);
        return;
    }
    word_item(speaker, argument);
    pad(speaker->out, start, spec);
}

static const char *translated_format(const struct language *language, struct phrase_head head) {
    if (head.singular)
        return language_plural(language, head.singular, head.format == head.singular, head.format);
    return language_words(language, head.format);
}

static void word_phrase(const struct speaker *speaker, struct item phrase) {
    struct argument_list arguments = {.count = 0};
    const unsigned char *cursor = NULL;
    item_open(phrase, &cursor);
    while (arguments.count < MOST_ARGUMENTS &&
           item_next(phrase, &cursor, &arguments.items[arguments.count]))
        arguments.count++;
    for (const char *at = translated_format(speaker->language, item_phrase(phrase)); *at;) {
        const size_t plain = strcspn(at, "%");
        text_add_bytes(speaker->out, at, plain);
        at += plain;
        if (!*at)
            break;
        const struct conversion_spec spec = conversion_read(at);
        if (spec.letter == '%')
            text_add(speaker->out, "%");
        else
            word_conversion(speaker, spec, &arguments);
        at = spec.end;
    }
}

/* ---- Items ---- */

static void word_children(const struct speaker *speaker, struct item parent) {
    const unsigned char *cursor = parent.start;
    for (struct item item; item_next(parent, &cursor, &item);)
        word_item(speaker, item);
}

static void word_part(const struct speaker *speaker, struct item part) {
    const char *text = (const char *)part.start;
    switch (part.part) {
    case PART_WORDS:
        text_add(speaker->out, language_words(speaker->language, text));
        break;
    case PART_BORROWED:
        memcpy(&text, part.start, sizeof text);
        text_add(speaker->out, text);
        break;
    case PART_COMMAND_ONLY:
        if (!speaker->controls)
            word_children(speaker, part);
        break;
    case PART_OPTION:
        word_remedy(speaker, part.part, (struct remedy){.arguments = {text}, .is_partial = true});
        break;
    case PART_REMEDY:
    case PART_PARTIAL_REMEDY:
        word_remedy(speaker, part.part, item_remedy(part));
        break;
    case PART_LINE:
    case PART_COLUMN:
    case PART_FEATURE:
        text_printf(speaker->out, "%lld", item_integer(part));
        break;
    default:
        text_add(speaker->out, text);
    }
}

/* A front with controls shows even the remedies that the words do not spell out. */
static void word_unspoken(const struct speaker *speaker, struct item parent) {
    const unsigned char *cursor = parent.start;
    for (struct item item; speaker->controls && item_next(parent, &cursor, &item);) {
        if (item.part != PART_REMEDY && item.part != PART_PARTIAL_REMEDY)
            continue;
        text_add(speaker->out, " ");
        word_part(speaker, item);
    }
}

static void word_item(const struct speaker *speaker, struct item item) {
    if (item.kind == ITEM_PHRASE)
        word_phrase(speaker, item);
    else if (item.kind == ITEM_SEQUENCE)
        word_children(speaker, item);
    else if (item.kind == ITEM_UNSPOKEN)
        word_unspoken(speaker, item);
    else if (item.kind == ITEM_PART)
        word_part(speaker, item);
    else if (item.kind == ITEM_STRING)
        text_add(speaker->out, (const char *)item.start);
}

void message_word_with_controls(const struct message *message, const struct language *language,
                                const struct controls *controls, struct text *out) {
    const struct speaker speaker = {.language = language, .controls = controls, .out = out};
    word_item(&speaker, item_of_message(message));
}

void message_word(const struct message *message, const struct language *language,
                  struct text *out) {
    message_word_with_controls(message, language, NULL, out);
}

const char *severity_label(enum severity severity, const struct language *language) {
    static const char *const labels[] = {[SEVERITY_INFO] = "",
                                         [SEVERITY_NOTE] = N_("note: "),
                                         [SEVERITY_WARNING] = N_("warning: "),
                                         [SEVERITY_ERROR] = N_("error: ")};
    return language_words(language, labels[severity]);
}

void message_word_line(const struct message *message, const struct language *language,
                       struct text *out) {
    text_add(out, severity_label(message->severity, language));
    message_word(message, language, out);
    text_add(out, "\n");
}

void messages_word(const struct messages *messages, const struct language *language,
                   struct text *out) {
    if (messages->failed)
        out->failed = true;
    for (size_t i = 0; i < messages->count; i++)
        message_word_line(&messages->list[i], language, out);
}

void text_say(struct text *out, const struct language *language, const char *format, ...) {
    struct message phrase = {0};
    va_list arguments;
    va_start(arguments, format);
    message_add_v(&phrase, format, arguments);
    va_end(arguments);
    message_word(&phrase, language, out);
}
