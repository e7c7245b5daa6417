/* Reading the items of a message, and the conversions of a format. */
#include "core/base/private.h"

#include <stdlib.h>
#include <string.h>

struct item item_of_message(const struct message *message) {
    return (struct item){
        .kind = ITEM_SEQUENCE, .start = message->items, .end = message->items + message->size};
}

bool item_open(struct item item, const unsigned char **cursor) {
    *cursor = item.kind == ITEM_PHRASE ? item.start + sizeof(struct phrase_head) : item.start;
    return item.kind == ITEM_PHRASE || item.kind == ITEM_SEQUENCE || item.kind == ITEM_UNSPOKEN ||
           (item.kind == ITEM_PART && item.part == PART_COMMAND_ONLY);
}

bool item_next(struct item parent, const unsigned char **cursor, struct item *item) {
    struct item_head head;
    if (*cursor >= parent.end)
        return false;
    memcpy(&head, *cursor, sizeof head);
    item->kind = head.kind;
    item->part = head.part;
    item->start = *cursor + sizeof head;
    item->end = item->start + head.size;
    *cursor = item->end;
    return true;
}

struct phrase_head item_phrase(struct item item) {
    struct phrase_head head;
    memcpy(&head, item.start, sizeof head);
    return head;
}

long long item_integer(struct item item) {
    long long value;
    memcpy(&value, item.start, sizeof value);
    return value;
}

double item_real(struct item item) {
    double value;
    memcpy(&value, item.start, sizeof value);
    return value;
}

struct remedy item_remedy(struct item item) {
    struct remedy remedy = {.is_partial = item.part == PART_PARTIAL_REMEDY};
    const char *argument = (const char *)item.start, *end = (const char *)item.end;
    for (size_t i = 0; argument < end && i < MOST_REMEDY_ARGUMENTS; i++) {
        remedy.arguments[i] = argument;
        argument += strlen(argument) + 1;
    }
    return remedy;
}

/* ---- Conversions ---- */

static const char digits[] = "0123456789";

static int take_position(const char **at) {
    const size_t length = strspn(*at, digits);
    if (length == 0 || (*at)[length] != '$')
        return 0;
    const int position = (int)strtol(*at, NULL, 10);
    *at += length + 1;
    return position;
}

static int take_size(const char **at) {
    const size_t length = strspn(*at, digits);
    if (**at == '*') {
        ++*at;
        take_position(at); /* it is always the argument before the value */
        return FROM_ARGUMENT;
    }
    const int size = length ? (int)strtol(*at, NULL, 10) : NOT_GIVEN;
    *at += length;
    return size;
}

struct conversion_spec conversion_read(const char *percent) {
    const char *at = percent + 1;
    struct conversion_spec spec = {.position = take_position(&at), .precision = NOT_GIVEN};
    for (size_t i = 0; *at && strchr("-+ #0", *at) && i + 1 < sizeof spec.flags; i++)
        spec.flags[i] = *at++;
    spec.width = take_size(&at);
    if (*at == '.') {
        at++;
        spec.precision = take_size(&at);
    }
    if (*at == 'l' || *at == 'z')
        spec.length = *at++;
    if (*at == 'l') {
        spec.length = 'L';
        at++;
    }
    spec.letter = *at;
    spec.end = *at ? at + 1 : at;
    return spec;
}
