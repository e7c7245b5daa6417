/* How a message keeps its parts: as a tree of items, each a head and then `size` bytes. */
#ifndef SGB_BASE_PRIVATE_H
#define SGB_BASE_PRIVATE_H

#include "core/base/message.h"

#include <stdint.h>

enum item_kind {
    ITEM_PHRASE,   /* a struct phrase_head, then an item for each argument */
    ITEM_SEQUENCE, /* items, worded one after the other */
    ITEM_UNSPOKEN, /* items that have no words */
    ITEM_STRING,   /* text, with its terminator */
    ITEM_INTEGER,  /* a long long */
    ITEM_REAL,     /* a double */
    ITEM_PART /* by `part`: text, a pointer, a long long, items, or strings one after the other */
};

struct item_head {
    uint8_t kind, part;
    uint16_t size;
};

struct phrase_head {
    const char *format;
    const char *singular; /* of a plural, whose key in the catalogue it is; otherwise NULL */
};

struct item {
    enum item_kind kind;
    enum part_kind part;
    const unsigned char *start, *end;
};

/* A message as one sequence. */
struct item item_of_message(const struct message *message);
/* Whether it holds other items. Then `cursor` gets the place of the first. */
bool item_open(struct item item, const unsigned char **cursor);
/* Takes the item at the cursor; false at the end of `parent`. */
bool item_next(struct item parent, const unsigned char **cursor, struct item *item);

struct phrase_head item_phrase(struct item item);
long long item_integer(struct item item);
double item_real(struct item item);
struct remedy item_remedy(struct item item);

/* One conversion of a format, such as %2$-8.3f. */
enum { NOT_GIVEN = -1, FROM_ARGUMENT = -2 };
struct conversion_spec {
    int position; /* from 1; 0 for the next argument */
    char flags[6];
    int width, precision; /* or NOT_GIVEN, or FROM_ARGUMENT */
    char length;          /* 0, 'l', 'z', or 'L' for ll */
    char letter;
    const char *end;
};

/* `percent` points at the conversion's first character. */
struct conversion_spec conversion_read(const char *percent);

#endif
