#include "formats/convert/convert.h"

#include "formats/convert/cells.h"
#include "formats/convert/progress.h"
#include "formats/convert/worker.h"
#include "formats/convert/writer.h"

#include <pthread.h>
#include <stdlib.h>

/* A worker that holds this much text waits for its turn and writes it, which bounds the memory. */
enum { FLUSH_BYTES = 1 << 19 };

struct stream {
    struct conversion *conversion;
    pthread_mutex_t reading; /* guards the source and the next two */
    size_t chunks_taken;
    bool exhausted;

    pthread_mutex_t writing; /* guards the files, the tally and the rest */
    pthread_cond_t turn_passed;
    size_t turn;
    struct message failure;
    struct progress progress;
};

/* Writes and clears the text, as UTF-16 if it keeps the dialect of an input that was that. */
static bool emit(const struct conversion *conversion, struct atomic_file *file, struct text *text,
                 size_t skip, struct message *error) {
    enum encoding encoding = conversion->table->source.encoding;
    bool keeps_dialect =
        file == conversion->rejects ||
        (file == conversion->output && conversion->items->request.format == FORMAT_SAME);
    struct text wide = {0}, *bytes = text;
    if (keeps_dialect && encoding >= ENCODING_UTF16LE && text->length) {
        add_as_utf16(&wide, (struct span){text->data, text->data + text->length}, encoding);
        bytes = &wide;
    }
    bool ok =
        (!(text->failed || wide.failed) || FAIL_MEMORY(error)) &&
        (bytes->length == 0 || atomic_write(file, bytes->data + skip, bytes->length - skip, error));
    text_free(&wide);
    text_clear(text);
    return ok;
}

static void keep_lines(struct text *text, size_t count) {
    size_t length = 0;
    for (; count > 0 && length < text->length; length++)
        count -= text->data[length] == '\n';
    text->length = length;
}

static bool write_out(struct stream *stream, struct worker *worker) {
    struct conversion *conversion = stream->conversion;
    struct tally *total = &conversion->tally;
    size_t first_comma = conversion->items->request.format == FORMAT_GEOJSON && total->rows == 0;
    keep_lines(&worker->notes,
               total->bad_rows < MAX_NAMED_REJECTS ? MAX_NAMED_REJECTS - total->bad_rows : 0);
    total->rows += worker->tally.rows;
    total->bad_rows += worker->tally.bad_rows;
    total->other_lines += worker->tally.other_lines;
    total->height_change = fmax(total->height_change, worker->tally.height_change);
    total->far_from_zone += worker->tally.far_from_zone;
    worker->tally = (struct tally){0};
    if (worker->notes.length)
        progress_erase(&stream->progress);
    emit(conversion, conversion->notes, &worker->notes, 0, NULL);
    return emit(conversion, conversion->output, &worker->out, first_comma, &stream->failure) &&
           (!conversion->rejects ||
            emit(conversion, conversion->rejects, &worker->rejected, 0, &stream->failure));
}

/* Waits until all earlier chunks are written, then writes. False once the conversion has failed. */
static bool flush(struct stream *stream, struct worker *worker, size_t turn, double fraction) {
    pthread_mutex_lock(&stream->writing);
    while (stream->turn != turn && stream->failure.status == SGB_OK)
        pthread_cond_wait(&stream->turn_passed, &stream->writing);
    if (stream->failure.status == SGB_OK && write_out(stream, worker)) {
        stream->failure.status = worker->failure.status;
        if (worker->failure.status != SGB_OK)
            stream->failure = worker->failure;
        progress_show(&stream->progress, stream->conversion->tally.rows, "rows", fraction);
    }
    stream->turn += worker->rest.start == worker->rest.end;
    bool going = stream->failure.status == SGB_OK;
    pthread_cond_broadcast(&stream->turn_passed);
    pthread_mutex_unlock(&stream->writing);
    return going;
}

static bool take_chunk(struct stream *stream, struct worker *worker, struct chunk *chunk,
                       size_t *turn, double *fraction) {
    struct table *table = stream->conversion->table;
    pthread_mutex_lock(&stream->reading);
    bool taken = !stream->exhausted;
    if (taken) {
        if (!source_next(&table->source, table->layout.dialect, chunk, &worker->failure))
            chunk->text = (struct span){0};
        stream->exhausted = chunk->text.start == chunk->text.end;
        *turn = stream->chunks_taken++;
        *fraction =
            table->source.size ? (double)table->source.bytes_read / (double)table->source.size : 0;
        worker->rest = chunk->text;
        worker->line = chunk->first_line;
    }
    pthread_mutex_unlock(&stream->reading);
    return taken;
}

struct thread {
    pthread_t id;
    struct stream *stream;
    struct worker worker;
};

static void *work(void *argument) {
    struct thread *thread = argument;
    struct worker *worker = &thread->worker;
    struct chunk chunk = {0};
    size_t turn = 0;
    double fraction = 0;
    for (bool going = true;
         going && take_chunk(thread->stream, worker, &chunk, &turn, &fraction);) {
        do {
            while (worker->rest.start < worker->rest.end && worker->failure.status == SGB_OK &&
                   worker->out.length + worker->rejected.length < FLUSH_BYTES)
                worker_advance(worker);
            going = flush(thread->stream, worker, turn, fraction);
        } while (going && worker->rest.start < worker->rest.end);
    }
    text_free(&chunk.buffer);
    worker_free(worker);
    return NULL;
}

/* The rejects start with the input's header, so that they can be mended and run again. */
static bool begin_files(const struct conversion *conversion, struct message *error) {
    const struct layout *layout = &conversion->table->layout;
    struct text text = {0};
    writer_begin(conversion->items, &text);
    bool ok = emit(conversion, conversion->output, &text, 0, error);
    if (ok && conversion->rejects) {
        text_add(&text, conversion->table->source.has_bom ? "\uFEFF" : "");
        const struct span lines[] = {layout->header_text, layout->units_text};
        for (size_t i = 0; i < COUNT(lines) && lines[i].start; i++) {
            add_span(&text, lines[i]);
            text_add(&text, layout->line_end);
        }
        ok = emit(conversion, conversion->rejects, &text, 0, error);
    }
    text_free(&text);
    return ok;
}

bool convert(struct conversion *conversion, struct message *error) {
    struct stream stream = {conversion, .reading = PTHREAD_MUTEX_INITIALIZER,
                            .writing = PTHREAD_MUTEX_INITIALIZER,
                            .turn_passed = PTHREAD_COND_INITIALIZER,
                            .progress = progress_begin(conversion->show_progress)};
    if (!begin_files(conversion, error))
        return false;
    int count =
            conversion->table->source.at_end || conversion->threads < 1 ? 1 : conversion->threads,
        started = 1;
    struct thread *threads = calloc((size_t)count, sizeof *threads);
    if (!threads)
        return FAIL_MEMORY(error);
    for (int i = 0; i < count; i++) {
        threads[i].stream = &stream;
        threads[i].worker.conversion = conversion;
    }
    while (started < count &&
           pthread_create(&threads[started].id, NULL, work, &threads[started]) == 0)
        started++;
    work(threads);
    while (--started)
        pthread_join(threads[started].id, NULL);
    free(threads);
    progress_erase(&stream.progress);
    if (stream.failure.status != SGB_OK)
        return fail_with(error, &stream.failure);
    struct text text = {0};
    writer_end(conversion->items, &text);
    bool ok = emit(conversion, conversion->output, &text, 0, error);
    text_free(&text);
    return ok;
}
