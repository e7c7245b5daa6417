/* What the product has to say, as a value: a code, a severity, a place, arguments and remedies.
 * Code that finds a problem makes a message. Only a front turns it into words, by wording.h.
 *
 * A message is written like a call of printf. Its format must be a constant, which is the key of
 * its translation, and its arguments are copied. Beyond %s and numbers, %p takes a part: another
 * message, a PHRASE, a place, a remedy, or NULL for nothing.
 *
 *     return FAIL(error, SGB_BAD_DATA, "axes-swapped", "line %p looks swapped: give %p",
 *                 AT_LINE(number), REMEDY("--swap-axes"));
 */
#ifndef SGB_BASE_MESSAGE_H
#define SGB_BASE_MESSAGE_H

#include "sgb.h"

#include <stdarg.h>
#include <stdbool.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

/* Marks a constant for the catalogue, where it is used later, as a format or in WORDS. NC_ adds a
 * context, for English that has several translations. */
#define N_(english) english
#define NC_(context, english) context "\004" english
/* The same for a code and its format, as two arguments or initialisers. */
#define CODED(code, english) code, english

enum severity {
    SEVERITY_INFO, /* what is being done */
    SEVERITY_NOTE, /* worth knowing, though the result stands */
    SEVERITY_WARNING,
    SEVERITY_ERROR
};

enum part_kind {
    PART_MESSAGE,
    PART_WORDS,
    PART_BORROWED,
    PART_COMMAND_ONLY,
    PART_OPTION,
    PART_REMEDY,
    PART_PARTIAL_REMEDY,
    PART_FILE,
    PART_SHEET,
    PART_LAYER,
    PART_LINE,
    PART_COLUMN,
    PART_FEATURE
};

enum { MESSAGE_BYTES = 4000 };

/* It owns no memory, so it is copied by assignment and never freed. {0} is an empty one. Long
 * arguments are cut short. Every function that fills in a message also takes NULL. */
struct message {
    enum part_kind kind; /* always PART_MESSAGE: it tells a message from a struct message_part */
    sgb_status status;
    enum severity severity;
    const char *code; /* NULL in a phrase, which is only ever a part of something else */
    size_t size;
    unsigned char items[MESSAGE_BYTES]; /* in the form of private.h */
};

/* ---- Making one ---- */

/* The arguments may include `error` itself, to wrap an earlier cause. */
void error_set(struct message *error, sgb_status status, const char *code, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* Records the failure and is false: `return FAIL(...)`. */
#define FAIL(...) (error_set(__VA_ARGS__), false)
/* Fails as `cause` did, with its code. */
bool fail_with(struct message *error, const struct message *cause);
#define FAIL_MEMORY(error) (error_set_memory(error), false)
/* It also tells memory.h, since a caller may take the failure for an answer and go on. */
void error_set_memory(struct message *error);

void message_set(struct message *message, enum severity severity, const char *code,
                 const char *format, ...) PRINTF_LIKE(4, 5);
/* Adds more words at its end. */
void message_add(struct message *message, const char *format, ...) PRINTF_LIKE(2, 3);
void message_add_v(struct message *message, const char *format, va_list arguments)
    PRINTF_LIKE(2, 0);
/* Gives it other words, usually around itself, and keeps its code, status and severity. */
void message_reword(struct message *message, const char *format, ...) PRINTF_LIKE(2, 3);
/* Attaches a remedy or a place that its words do not spell out. */
void message_attach(struct message *message, const void *part);

/* Makes partial each remedy that starts with one of these options, as "--from|--datum". For a
 * caller that knows that they would reach further than the message's subject. False if it had none.
 */
bool message_doubt(struct message *message, const char *options);

/* ---- Parts, for %p. Each lives to the end of the block that it stands in. ---- */

struct message_part {
    enum part_kind kind;
    const char *text;
    long long number;
    const char *const *arguments;
    const struct message *phrase;
};

#define MESSAGE_PART(...) (&(const struct message_part){__VA_ARGS__})

/* Words with arguments of their own. PLURAL takes the first format when `count` is 1. */
#define PHRASE(...) phrase_fill(&(struct message){0}, __VA_ARGS__)
#define PLURAL(count, ...) plural_fill(&(struct message){0}, count, __VA_ARGS__)
const struct message *phrase_fill(struct message *phrase, const char *format, ...)
    PRINTF_LIKE(2, 3);
const struct message *plural_fill(struct message *phrase, size_t count, const char *one,
                                  const char *several, ...) PRINTF_LIKE(4, 5);

/* A string that is translated if N_ marked it somewhere, such as a title from a table. */
#define WORDS(english) MESSAGE_PART(.kind = PART_WORDS, .text = (english))
/* A text that must not be cut short, such as a command to run. It is not copied, so it is only for
 * information that is told at once. */
#define BORROWED(long_text) MESSAGE_PART(.kind = PART_BORROWED, .text = (long_text))
/* The cause of a failed system call, by its errno. */
#define SYSTEM_CAUSE(number) WORDS(strerror(number))
/* A phrase that the page leaves out, as it makes sense only on a command line. */
#define COMMAND_ONLY(words) MESSAGE_PART(.kind = PART_COMMAND_ONLY, .phrase = (words))
/* An option that is named but not advised, such as "--dms". The page shows its control. */
#define OPTION(name) MESSAGE_PART(.kind = PART_OPTION, .text = (name))

/* Arguments to add to the command, in the place of any option of the same name. In a partial one,
 * the user has to fill in the words in capitals: PARTIAL_REMEDY("--rejects", "FILE"), or to confirm
 * a guess. A NULL ends the arguments early. */
#define REMEDY(...) MESSAGE_PART(.kind = PART_REMEDY, .arguments = ARGUMENT_LIST(__VA_ARGS__))
#define PARTIAL_REMEDY(...)                                                                        \
    MESSAGE_PART(.kind = PART_PARTIAL_REMEDY, .arguments = ARGUMENT_LIST(__VA_ARGS__))
#define ARGUMENT_LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Where the matter lies. Each is worded as the bare name or number. Lines and columns count from
 * 1, and a feature is given by its id. */
#define AT_FILE(path) MESSAGE_PART(.kind = PART_FILE, .text = (path))
#define AT_SHEET(name) MESSAGE_PART(.kind = PART_SHEET, .text = (name))
#define AT_LAYER(name) MESSAGE_PART(.kind = PART_LAYER, .text = (name))
#define AT_LINE(line) MESSAGE_PART(.kind = PART_LINE, .number = (long long)(line))
#define AT_COLUMN(column) MESSAGE_PART(.kind = PART_COLUMN, .number = (long long)(column))
#define AT_FEATURE(id) MESSAGE_PART(.kind = PART_FEATURE, .number = (long long)(id))

/* ---- Reading one. The strings point into the message. ---- */

/* As scripts get it: info, note, warning or error. */
const char *severity_name(enum severity severity);

bool message_is(const struct message *message, const char *code);
bool message_is_empty(const struct message *message);
bool message_equals(const struct message *a, const struct message *b);

/* The first of each kind that it names; NULL, or NO_PLACE, for those that it does not. */
enum { NO_PLACE = -1 };
struct message_place {
    const char *file, *sheet, *layer;
    long long line, column, feature;
};
struct message_place message_locate(const struct message *message);

enum { MOST_REMEDY_ARGUMENTS = 12 };
struct remedy {
    const char *arguments[MOST_REMEDY_ARGUMENTS + 1]; /* ends with NULL */
    bool is_partial;
};
/* Whether it has a word in capitals to fill in, as sad69/ZONE has, and EPSG:4618 and SAD69 have
 * not. */
bool argument_has_a_blank(const char *argument);
/* In the order of its words, each once. False past the last. A partial one always comes with a
 * word in capitals, in the place of any guess that the sentence makes. */
bool message_remedy(const struct message *message, size_t index, struct remedy *remedy);

#endif
