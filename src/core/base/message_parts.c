/* What a message holds apart from its words: its code, place and remedies. */
#include "core/base/name.h"
#include "core/base/private.h"

#include <string.h>

const char *severity_name(enum severity severity) {
    static const char *const names[] = {[SEVERITY_INFO] = "info",
                                        [SEVERITY_NOTE] = "note",
                                        [SEVERITY_WARNING] = "warning",
                                        [SEVERITY_ERROR] = "error"};
    return names[severity];
}

bool message_is(const struct message *message, const char *code) {
    return message->code && strcmp(message->code, code) == 0;
}

bool message_is_empty(const struct message *message) {
    return message->size == 0;
}

bool message_equals(const struct message *a, const struct message *b) {
    return a->severity == b->severity && a->size == b->size &&
           memcmp(a->items, b->items, a->size) == 0;
}

typedef void part_visitor(struct item part, void *data);

static void visit_parts(struct item parent, part_visitor *visit, void *data) {
    const unsigned char *cursor = NULL;
    if (!item_open(parent, &cursor)) {
        if (parent.kind == ITEM_PART)
            visit(parent, data);
        return;
    }
    for (struct item item; item_next(parent, &cursor, &item);)
        visit_parts(item, visit, data);
}

static void take_place(struct item part, void *data) {
    struct message_place *place = data;
    const char **const names[] = {
        [PART_FILE] = &place->file, [PART_SHEET] = &place->sheet, [PART_LAYER] = &place->layer};
    long long *const numbers[] = {[PART_LINE] = &place->line,
                                  [PART_COLUMN] = &place->column,
                                  [PART_FEATURE] = &place->feature};
    const char **name = part.part < COUNT(names) ? names[part.part] : NULL;
    long long *number = numbers[part.part];
    if (name && !*name)
        *name = (const char *)part.start;
    if (number && *number == NO_PLACE)
        *number = item_integer(part);
}

struct message_place message_locate(const struct message *message) {
    struct message_place place = {.line = NO_PLACE, .column = NO_PLACE, .feature = NO_PLACE};
    visit_parts(item_of_message(message), take_place, &place);
    return place;
}

/* ---- Remedies ---- */

enum { MOST_REMEDIES = 32 };

struct remedies {
    struct remedy list[MOST_REMEDIES];
    size_t count;
};

bool argument_has_a_blank(const char *argument) {
    static const char capitals[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    for (const char *at = strpbrk(argument, capitals); at; at = strpbrk(at, capitals)) {
        const size_t length = strspn(at, capitals);
        at += length;
        if (length > 1 && (!*at || strchr("./,", *at)))
            return true;
    }
    return false;
}

/* A partial remedy with no blank is a guess or an example, which a program must not take for
 * advice. Its values become blanks. False if it has none. */
static bool hide_guess(struct remedy *remedy) {
    bool has_a_value = false;
    for (const char **argument = remedy->arguments; *argument; argument++)
        if (argument_has_a_blank(*argument))
            return true;
    for (const char **argument = remedy->arguments; *argument; argument++) {
        if (**argument == '-')
            continue;
        *argument = N_("VALUE");
        has_a_value = true;
    }
    return has_a_value;
}

static bool remedy_equals(const struct remedy *a, const struct remedy *b) {
    size_t i = 0;
    while (a->arguments[i] && b->arguments[i] && strcmp(a->arguments[i], b->arguments[i]) == 0)
        i++;
    return !a->arguments[i] && !b->arguments[i];
}

static void take_remedy(struct item part, void *data) {
    struct remedies *remedies = data;
    if (part.part != PART_REMEDY && part.part != PART_PARTIAL_REMEDY)
        return;
    struct remedy remedy = item_remedy(part);
    if (remedy.is_partial && !hide_guess(&remedy))
        return;
    for (size_t i = 0; i < remedies->count; i++)
        if (remedy_equals(&remedies->list[i], &remedy))
            return;
    if (remedies->count < MOST_REMEDIES)
        remedies->list[remedies->count++] = remedy;
}

bool message_remedy(const struct message *message, size_t index, struct remedy *remedy) {
    struct remedies remedies = {.count = 0};
    visit_parts(item_of_message(message), take_remedy, &remedies);
    if (index >= remedies.count)
        return false;
    *remedy = remedies.list[index];
    return true;
}

struct doubt {
    struct message *message;
    const char *options;
    bool has_met_one;
};

static void doubt_remedy(struct item part, void *data) {
    struct doubt *doubt = data;
    if (part.part != PART_REMEDY || !name_among((const char *)part.start, doubt->options))
        return;
    const size_t head = (size_t)(part.start - doubt->message->items) - sizeof(struct item_head);
    doubt->message->items[head + offsetof(struct item_head, part)] = PART_PARTIAL_REMEDY;
    doubt->has_met_one = true;
}

bool message_doubt(struct message *message, const char *options) {
    struct doubt doubt = {.message = message, .options = options};
    if (message)
        visit_parts(item_of_message(message), doubt_remedy, &doubt);
    return doubt.has_met_one;
}
