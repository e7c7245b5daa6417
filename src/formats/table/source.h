/* A file or pipe, as a stream of chunks that hold whole records. UTF-16 comes out as UTF-8. */
#ifndef SGB_TABLE_SOURCE_H
#define SGB_TABLE_SOURCE_H

#include "core/base/encoding.h"
#include "formats/table/record.h"

#include <iconv.h>

/* What messages call a source. The strings must outlive it. */
struct source_name {
    const char *file;   /* NULL for standard input */
    const char *sheet;  /* of a workbook; or NULL */
    const char *stream; /* words marked N_, which stand for a file that is NULL */
};

struct source {
    struct source_name name;
    bool is_open;
    int fd;
    enum encoding encoding; /* UTF-8 or Windows-1252 is judged from the head alone */
    bool has_bom, at_end;
    size_t size, bytes_read; /* the size is 0 when unknown */
    size_t line;             /* of the start of `pending` */
    struct text pending;     /* read, but not yet handed out */
    struct text undecoded;
    iconv_t decoder;
    bool decoding;
};

struct chunk {
    struct text buffer;
    struct span text; /* empty at the end of the input; TEXT_MARGIN bytes after it can be read */
    size_t first_line;
};

/* The part that names the source, with its file and sheet as the place, for %p. */
#define AT_SOURCE(source) source_place(source, &(struct message){0})
const struct message *source_place(const struct source *source, struct message *phrase);

/* NULL or "-" is standard input, which messages call so unless `stream` has other words, marked N_.
 * Refuses binary files. Close it in any case. */
bool source_open(struct source *source, const char *path, const char *stream,
                 struct message *error);
/* The same for an open file, which it then owns. */
bool source_adopt(struct source *source, int fd, struct source_name name, struct message *error);
/* Does nothing to one that is {0}, or closed already. */
void source_close(struct source *source);

/* The first whole lines, before any chunk is taken. */
struct span source_head(const struct source *source);

/* Start `chunk` from {0}, use it again for later calls, and free its buffer at the end. */
bool source_next(struct source *source, struct dialect dialect, struct chunk *chunk,
                 struct message *error);

#endif
