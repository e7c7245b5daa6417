/* Making messages. */
#include "core/base/encoding.h"
#include "core/base/private.h"

#include <string.h>

/* A long argument leaves room for those after it. */
enum { LONGEST_ARGUMENT = 1500, KEPT_FREE = 200 };

/* Once a message has run out of room nothing more is added, so that no argument can take
 * the place of one that was left out. */
struct builder {
    struct message *message;
    bool is_full;
};

static size_t room_left(const struct builder *builder) {
    return builder->is_full ? 0 : MESSAGE_BYTES - builder->message->size;
}

static bool has_room(struct builder *builder, size_t size) {
    if (sizeof(struct item_head) + size > room_left(builder))
        builder->is_full = true;
    return !builder->is_full;
}

static void put(struct builder *builder, const void *bytes, size_t size) {
    struct message *message = builder->message;
    if (size)
        memcpy(message->items + message->size, bytes, size);
    message->size += size;
}

/* Returns where the item starts, for end_item. There must be room for it. */
static size_t begin_item(struct builder *builder, enum item_kind kind, enum part_kind part) {
    const size_t start = builder->message->size;
    const struct item_head head = {.kind = (uint8_t)kind, .part = (uint8_t)part};
    put(builder, &head, sizeof head);
    return start;
}

static void end_item(struct builder *builder, size_t start) {
    struct item_head head;
    memcpy(&head, builder->message->items + start, sizeof head);
    head.size = (uint16_t)(builder->message->size - start - sizeof head);
    memcpy(builder->message->items + start, &head, sizeof head);
}

static void add_item(struct builder *builder, enum item_kind kind, enum part_kind part,
                     const void *bytes, size_t size) {
    if (!has_room(builder, size))
        return;
    const size_t start = begin_item(builder, kind, part);
    put(builder, bytes, size);
    end_item(builder, start);
}

/* At most `limit` bytes of the text, which need not have a terminator within them. */
static void add_text(struct builder *builder, enum item_kind kind, enum part_kind part,
                     const char *text, size_t limit) {
    const size_t room = room_left(builder), length = text ? strnlen(text, limit) : 0;
    const size_t spare = room > 2 * KEPT_FREE ? room - KEPT_FREE : room / 2;
    const size_t most = spare < LONGEST_ARGUMENT ? spare : LONGEST_ARGUMENT;
    size_t kept = length < most ? length : most;
    while (kept > 0 && kept < length && utf8_is_continuation((unsigned char)text[kept]))
        kept--;
    if (!has_room(builder, kept + 1))
        return;
    const size_t start = begin_item(builder, kind, part);
    put(builder, text, kept);
    put(builder, "", 1);
    end_item(builder, start);
}

/* A remedy is kept whole or not at all. */
static void add_remedy(struct builder *builder, const struct message_part *part) {
    size_t size = 0;
    for (const char *const *argument = part->arguments; *argument; argument++)
        size += strlen(*argument) + 1;
    if (!has_room(builder, size))
        return;
    const size_t start = begin_item(builder, ITEM_PART, part->kind);
    for (const char *const *argument = part->arguments; *argument; argument++)
        put(builder, *argument, strlen(*argument) + 1);
    end_item(builder, start);
}

/* Copies the items within `parent` one by one, so that a cause too long for the room left loses
 * only its end. */
static void add_copy(struct builder *builder, struct item parent) {
    const unsigned char *cursor = NULL;
    if (!item_open(parent, &cursor)) {
        add_item(builder, parent.kind, parent.part, parent.start,
                 (size_t)(parent.end - parent.start));
        return;
    }
    const size_t head_size = (size_t)(cursor - parent.start);
    if (!has_room(builder, head_size))
        return;
    const size_t start = begin_item(builder, parent.kind, parent.part);
    put(builder, parent.start, head_size);
    for (struct item item; item_next(parent, &cursor, &item);)
        add_copy(builder, item);
    end_item(builder, start);
}

static void add_part(struct builder *builder, const void *any) {
    const struct message_part *part = any;
    if (!any) {
        add_item(builder, ITEM_SEQUENCE, PART_MESSAGE, NULL, 0);
        return;
    }
    switch (*(const enum part_kind *)any) {
    case PART_MESSAGE:
        add_copy(builder, item_of_message(any));
        break;
    case PART_COMMAND_ONLY: {
        struct item phrase = item_of_message(part->phrase);
        phrase.kind = ITEM_PART;
        phrase.part = PART_COMMAND_ONLY;
        add_copy(builder, phrase);
        break;
    }
    case PART_BORROWED:
        add_item(builder, ITEM_PART, part->kind, &part->text, sizeof part->text);
        break;
    case PART_REMEDY:
    case PART_PARTIAL_REMEDY:
        add_remedy(builder, part);
        break;
    case PART_LINE:
    case PART_COLUMN:
    case PART_FEATURE:
        add_item(builder, ITEM_PART, part->kind, &part->number, sizeof part->number);
        break;
    default:
        add_text(builder, ITEM_PART, part->kind, part->text, SIZE_MAX);
    }
}

static void add_integer(struct builder *builder, long long value) {
    add_item(builder, ITEM_INTEGER, PART_MESSAGE, &value, sizeof value);
}

/* NOLINTBEGIN(bugprone-branch-clone): the branches differ in the type that va_arg takes */
static long long take_integer(struct conversion_spec spec, va_list *arguments) {
    const bool is_signed = strchr("dic", spec.letter);
    if (spec.length == 'z')
        return (long long)va_arg(*arguments, size_t);
    if (spec.length == 'L')
        return va_arg(*arguments, long long);
    if (spec.length == 'l')
        return is_signed ? va_arg(*arguments, long) : (long long)va_arg(*arguments, unsigned long);
    return is_signed ? (long long)va_arg(*arguments, int) : (long long)va_arg(*arguments, unsigned);
}
/* NOLINTEND(bugprone-branch-clone) */

static void add_argument(struct builder *builder, struct conversion_spec spec, va_list *arguments) {
    int precision = spec.precision;
    if (spec.width == FROM_ARGUMENT)
        add_integer(builder, va_arg(*arguments, int));
    if (spec.precision == FROM_ARGUMENT) {
        precision = va_arg(*arguments, int);
        add_integer(builder, precision);
    }
    if (spec.letter == 's') {
        const size_t limit = precision < 0 ? SIZE_MAX : (size_t)precision;
        add_text(builder, ITEM_STRING, PART_MESSAGE, va_arg(*arguments, const char *), limit);
    } else if (spec.letter == 'p') {
        add_part(builder, va_arg(*arguments, const void *));
    } else if (strchr("efg", spec.letter)) {
        const double value = va_arg(*arguments, double);
        add_item(builder, ITEM_REAL, PART_MESSAGE, &value, sizeof value);
    } else {
        add_integer(builder, take_integer(spec, arguments));
    }
}

static void add_phrase(struct message *message, struct phrase_head head, const char *format,
                       va_list given) {
    struct builder builder = {.message = message};
    if (!has_room(&builder, sizeof head))
        return;
    const size_t start = begin_item(&builder, ITEM_PHRASE, PART_MESSAGE);
    put(&builder, &head, sizeof head);
    va_list arguments;
    va_copy(arguments, given);
    for (const char *at = strchr(format, '%'); at; at = strchr(at, '%')) {
        const struct conversion_spec spec = conversion_read(at);
        if (spec.letter != '%')
            add_argument(&builder, spec, &arguments);
        at = spec.end;
    }
    va_end(arguments);
    end_item(&builder, start);
}

void message_add_v(struct message *message, const char *format, va_list arguments) {
    if (message)
        add_phrase(message, (struct phrase_head){.format = format}, format, arguments);
}

/* The words are made apart, since the arguments may point into the message. */
static void replace_words(struct message *message, const char *format, va_list arguments) {
    struct message words;
    words.size = 0;
    message_add_v(&words, format, arguments);
    memcpy(message->items, words.items, words.size);
    message->size = words.size;
}

static void set_head(struct message *message, enum severity severity, sgb_status status,
                     const char *code) {
    message->kind = PART_MESSAGE;
    message->severity = severity;
    message->status = status;
    message->code = code;
}

void error_set(struct message *error, sgb_status status, const char *code, const char *format,
               ...) {
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    replace_words(error, format, arguments);
    va_end(arguments);
    set_head(error, SEVERITY_ERROR, status, code);
}

bool fail_with(struct message *error, const struct message *cause) {
    if (error && error != cause)
        *error = *cause;
    return false;
}

void message_set(struct message *message, enum severity severity, const char *code,
                 const char *format, ...) {
    if (!message)
        return;
    va_list arguments;
    va_start(arguments, format);
    replace_words(message, format, arguments);
    va_end(arguments);
    set_head(message, severity, SGB_OK, code);
}

void message_add(struct message *message, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    message_add_v(message, format, arguments);
    va_end(arguments);
}

void message_reword(struct message *message, const char *format, ...) {
    if (!message)
        return;
    va_list arguments;
    va_start(arguments, format);
    replace_words(message, format, arguments);
    va_end(arguments);
}

void message_attach(struct message *message, const void *part) {
    struct builder builder = {.message = message};
    if (!message || !has_room(&builder, 0))
        return;
    const size_t start = begin_item(&builder, ITEM_UNSPOKEN, PART_MESSAGE);
    add_part(&builder, part);
    end_item(&builder, start);
}

const struct message *phrase_fill(struct message *phrase, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    message_add_v(phrase, format, arguments);
    va_end(arguments);
    return phrase;
}

const struct message *plural_fill(struct message *phrase, size_t count, const char *one,
                                  const char *several, ...) {
    const struct phrase_head head = {.format = count == 1 ? one : several, .singular = one};
    va_list arguments;
    va_start(arguments, several);
    add_phrase(phrase, head, several, arguments);
    va_end(arguments);
    return phrase;
}
