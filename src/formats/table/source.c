#include "formats/table/source.h"

#include "core/catalogue/formats.h"

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK_BYTES = 128 << 10 };

static struct span whole(const struct text *text) {
    const char *start = text_string(text);
    return (struct span){start, start + text->length};
}

static void drop_front(struct text *text, size_t length) {
    if (length == 0)
        return;
    text->length -= length;
    memmove(text->data, text->data + length, text->length);
}

const struct message *source_place(const struct source *source, struct message *phrase) {
    const struct source_name *name = &source->name;
    if (name->sheet)
        return phrase_fill(phrase, N_("%p, sheet '%p'"), AT_FILE(name->file),
                           AT_SHEET(name->sheet));
    return phrase_fill(phrase, "%p", name->file ? AT_FILE(name->file) : WORDS(name->stream));
}

static bool refuse_by_errno(const struct source *source, struct message *error) {
    const int cause = errno;
    return FAIL(error, SGB_SYSTEM_ERROR, "cannot-read", "cannot read %p: %p", AT_SOURCE(source),
                SYSTEM_CAUSE(cause));
}

static bool read_block(struct source *source, struct text *into, struct message *error) {
    if (!text_reserve(into, CHUNK_BYTES + TEXT_MARGIN))
        return FAIL_MEMORY(error);
    for (size_t total = 0; total < CHUNK_BYTES && !source->at_end;) {
        ssize_t got = read(source->fd, into->data + into->length, CHUNK_BYTES - total);
        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0)
            return refuse_by_errno(source, error);
        source->at_end = got == 0;
        total += (size_t)got;
        into->length += (size_t)got;
        source->bytes_read += (size_t)got;
    }
    return true;
}

static bool decode(struct source *source, struct text *into, struct message *error) {
    size_t in_left = source->undecoded.length, out_left = 2 * in_left;
    if (!text_reserve(into, out_left + TEXT_MARGIN))
        return FAIL_MEMORY(error);
    char *in = source->undecoded.data, *out = into->data + into->length;
    bool broken = iconv(source->decoder, &in, &in_left, &out, &out_left) == (size_t)-1 &&
                  (errno != EINVAL || source->at_end);
    into->length = (size_t)(out - into->data);
    drop_front(&source->undecoded, source->undecoded.length - in_left);
    if (!broken)
        return true;
    const size_t line = source->line + text_count_lines((struct span){into->data, out});
    return FAIL(error, SGB_BAD_DATA, "damaged-utf16",
                "%p: line %p: the UTF-16 text is damaged or cut short", AT_SOURCE(source),
                AT_LINE(line));
}

static bool refuse_binary(const struct source *source, struct message *error) {
    const struct text *head = &source->pending;
    const bool is_a_workbook =
        format_of_workbook(head->data, head->length)->family == FAMILY_WORKBOOK;
    if (is_a_workbook || memchr(text_string(head), '\0', head->length))
        return FAIL(error, SGB_BAD_DATA, "not-text", "%p is not a text file%p", AT_SOURCE(source),
                    COMMAND_ONLY(PHRASE(". If it is a workbook, give its name, and not a pipe")));
    return true;
}

/* By a byte-order mark, or by the zero bytes of two ASCII characters. Any other text is taken for
 * UTF-8 so far. */
static enum encoding encoding_by_first_bytes(const struct text *head) {
    const char *b = head->data;
    if (head->length >= 2 && memcmp(b, "\xFF\xFE", 2) == 0)
        return ENCODING_UTF16LE;
    if (head->length >= 4 && b[0] && !b[1] && b[2] && !b[3])
        return ENCODING_UTF16LE;
    if (head->length >= 2 && memcmp(b, "\xFE\xFF", 2) == 0)
        return ENCODING_UTF16BE;
    if (head->length >= 4 && !b[0] && b[1] && !b[2] && b[3])
        return ENCODING_UTF16BE;
    return ENCODING_UTF8;
}

static bool start_decoding(struct source *source, struct message *error) {
    source->decoder = iconv_open("UTF-8", encoding_name(source->encoding));
    source->decoding = (intptr_t)source->decoder != -1;
    if (!source->decoding)
        return FAIL(error, SGB_SYSTEM_ERROR, "no-utf16-decoder", "iconv cannot read UTF-16");
    source->undecoded = source->pending;
    source->pending = (struct text){0};
    return decode(source, &source->pending, error);
}

static bool detect_encoding(struct source *source, struct message *error) {
    struct text *head = &source->pending;
    source->encoding = encoding_by_first_bytes(head);
    if (source->encoding != ENCODING_UTF8 && !start_decoding(source, error))
        return false;
    while (head->length >= 3 && memcmp(head->data, "\xEF\xBB\xBF", 3) == 0) {
        source->has_bom = true;
        drop_front(head, 3);
    }
    if (!source->decoding && !source->has_bom && !text_is_utf8(source_head(source)))
        source->encoding = ENCODING_1252;
    return refuse_binary(source, error);
}

static bool read_more(struct source *source, struct text *into, struct message *error) {
    if (!source->decoding)
        return read_block(source, into, error);
    if (!read_block(source, &source->undecoded, error))
        return false;
    return decode(source, into, error);
}

static bool refuse_long_line(const struct source *source, size_t line, struct message *error) {
    return FAIL(error, SGB_BAD_DATA, "line-too-long",
                "%p: line %p: longer than the limit of %d bytes, or a quote is never closed",
                AT_SOURCE(source), AT_LINE(line), MAX_RECORD_BYTES);
}

bool source_open(struct source *source, const char *path, const char *stream,
                 struct message *error) {
    if (path && strcmp(path, "-") != 0)
        return source_adopt(source, open(path, O_RDONLY | O_CLOEXEC),
                            (struct source_name){.file = path}, error);
    const struct source_name name = {.stream = stream ? stream : N_("standard input")};
    return source_adopt(source, fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0), name, error);
}

bool source_adopt(struct source *source, int fd, struct source_name name, struct message *error) {
    *source = (struct source){.name = name, .is_open = true, .line = 1, .fd = fd};
    struct stat status;
    if (source->fd < 0 || fstat(source->fd, &status) != 0)
        return refuse_by_errno(source, error);
    source->size = S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    if (!read_block(source, &source->pending, error) || !detect_encoding(source, error))
        return false;
    /* The head must show a few whole lines, however long they are. */
    while (!source->at_end && text_count_lines(whole(&source->pending)) < 4) {
        if ((size_t)(whole(&source->pending).end - source_head(source).end) > MAX_RECORD_BYTES)
            return refuse_long_line(source, 1 + text_count_lines(source_head(source)), error);
        if (!read_more(source, &source->pending, error))
            return false;
    }
    return true;
}

void source_close(struct source *source) {
    if (!source->is_open)
        return;
    source->is_open = false;
    if (source->fd >= 0)
        close(source->fd);
    if (source->decoding)
        iconv_close(source->decoder);
    text_free(&source->pending);
    text_free(&source->undecoded);
}

struct span source_head(const struct source *source) {
    struct span head = whole(&source->pending);
    return source->at_end ? head : (struct span){head.start, text_last_line_end(head)};
}

bool source_next(struct source *source, struct dialect dialect, struct chunk *chunk,
                 struct message *error) {
    struct text *buffer = &chunk->buffer;
    text_clear(buffer);
    text_add_bytes(buffer, source->pending.data, source->pending.length);
    text_clear(&source->pending);
    struct span text;
    do {
        if (!read_more(source, buffer, error))
            return false;
        text = (struct span){buffer->data, buffer->data + buffer->length};
        chunk->text = (struct span){
            text.start, source->at_end ? text.end : text_last_record_end(text, dialect)};
        if (chunk->text.end == text.start && span_length(text) > MAX_RECORD_BYTES + 1)
            return refuse_long_line(source, source->line, error);
    } while (chunk->text.end == text.start && !source->at_end);
    memset(buffer->data + buffer->length, 0, TEXT_MARGIN);
    text_add_bytes(&source->pending, chunk->text.end, (size_t)(text.end - chunk->text.end));
    chunk->first_line = source->line;
    source->line += text_count_lines(chunk->text);
    return !source->pending.failed || FAIL_MEMORY(error);
}
