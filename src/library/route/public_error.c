/* Released programs allocate an sgb_error, so it cannot grow. Its code and remedies follow the
 * terminator of its sentence: the code, then each remedy's arguments and an empty string. */
#include "library/route/public_error.h"

#include "core/base/encoding.h"
#include "core/base/wording.h"

#include <string.h>

enum { ROOM = sizeof(((sgb_error *)0)->message) };

/* Returns where the next string goes. The error starts as zeros. */
static size_t put_string(sgb_error *error, size_t at, const char *string, size_t length) {
    memcpy(error->message + at, string, length);
    return at + length + 1;
}

static size_t put_sentence(sgb_error *error, const char *sentence, size_t room) {
    size_t length = strnlen(sentence, room - 1);
    while (length > 0 && utf8_is_continuation((unsigned char)sentence[length]))
        length--;
    return put_string(error, 0, sentence, length);
}

/* A remedy is left out if it does not fit whole, or if an empty argument would cut it short. */
static size_t put_remedy(sgb_error *error, size_t at, const struct remedy *remedy) {
    size_t size = 1;
    for (const char *const *argument = remedy->arguments; *argument; argument++)
        size += **argument ? strlen(*argument) + 1 : ROOM;
    if (at + size >= ROOM)
        return at;
    for (const char *const *argument = remedy->arguments; *argument; argument++)
        at = put_string(error, at, *argument, strlen(*argument));
    return at + 1;
}

static void put_message(sgb_error *error, const struct message *message, const char *sentence) {
    const char *code = message->code ? message->code : "";
    *error = (sgb_error){.status = message->status};
    size_t at = put_sentence(error, sentence, ROOM - strlen(code) - 1);
    at = put_string(error, at, code, strlen(code));
    struct remedy remedy;
    for (size_t i = 0; message_remedy(message, i, &remedy); i++)
        at = put_remedy(error, at, &remedy);
}

void error_publish(sgb_error *error, const struct message *message) {
    if (!error)
        return;
    struct text sentence = {0};
    message_word(message, ENGLISH, &sentence);
    if (sentence.failed) {
        struct message no_memory;
        error_set_memory(&no_memory);
        put_message(error, &no_memory, "out of memory");
    } else {
        put_message(error, message, text_string(&sentence));
    }
    text_free(&sentence);
}

/* The string after that one; NULL past the last, or when the bytes are not ours. */
static const char *string_after(const sgb_error *error, const char *string) {
    const char *end = error->message + ROOM,
               *terminator = memchr(string, '\0', (size_t)(end - string));
    const bool has_another =
        terminator && memchr(terminator + 1, '\0', (size_t)(end - terminator - 1));
    return has_another ? terminator + 1 : NULL;
}

const char *sgb_error_code(const sgb_error *error) {
    const char *code = error ? string_after(error, error->message) : NULL;
    return code ? code : "";
}

const char *sgb_error_remedy(const sgb_error *error, size_t remedy, size_t argument) {
    const char *code = sgb_error_code(error);
    if (!*code)
        return NULL;
    size_t remedies = 0, arguments = 0;
    for (const char *at = string_after(error, code); at; at = string_after(error, at)) {
        if (*at && remedies == remedy && arguments == argument)
            return at;
        const bool ends_a_remedy = *at == '\0';
        if (ends_a_remedy) {
            remedies++;
            arguments = 0;
        } else {
            arguments++;
        }
    }
    return NULL;
}
