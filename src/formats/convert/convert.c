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
    bool ok = true;
    if (text->failed || wide.failed)
        ok = FAIL_MEMORY(error);
    else if (bytes->length)
        ok = atomic_write(file, bytes->data + skip, bytes->length - skip, error);
    text_free(&wide);
    text_clear(text);
    return ok;
}

static void add_tally(struct tally *total, const struct tally *more) {
    total->rows += more->rows;
    total->bad_rows += more->bad_rows;
    total->other_lines += more->other_lines;
    total->height_change = fmax(total->height_change, more->height_change);
    total->far_from_zone += more->far_from_zone;
}

static size_t rejects_left_to_name(const struct conversion *conversion) {
    const size_t so_far = conversion->tally.bad_rows;
    return conversion->listener && so_far < MAX_NAMED_REJECTS ? MAX_NAMED_REJECTS - so_far : 0;
}

/* The worker could not know how many rows were rejected in the chunks before its own. */
static void tell_of_rejects(struct stream *stream, struct messages *rejections) {
    const struct listener *listener = stream->conversion->listener;
    const size_t most = rejects_left_to_name(stream->conversion);
    for (size_t i = 0; i < rejections->count && i < most; i++) {
        progress_erase(&stream->progress);
        listener->hear(listener->data, &rejections->list[i]);
    }
    messages_free(rejections);
}

static bool write_out(struct stream *stream, struct worker *worker) {
    struct conversion *conversion = stream->conversion;
    const bool starts_the_features =
        conversion->items->request.format == FORMAT_GEOJSON && conversion->tally.rows == 0;
    const size_t first_comma = starts_the_features ? 1 : 0;
    tell_of_rejects(stream, &worker->rejections);
    add_tally(&conversion->tally, &worker->tally);
    worker->tally = (struct tally){0};
    worker->rejects_to_name = rejects_left_to_name(conversion);
    if (!emit(conversion, conversion->output, &worker->out, first_comma, &stream->failure))
        return false;
    return !conversion->rejects ||
           emit(conversion, conversion->rejects, &worker->rejected, 0, &stream->failure);
}

static bool has_text_left(const struct worker *worker) {
    return worker->rest.start < worker->rest.end;
}

/* Waits until all earlier chunks are written, then writes. False once the conversion has failed. */
static bool flush(struct stream *stream, struct worker *worker, size_t turn, double fraction) {
    pthread_mutex_lock(&stream->writing);
    while (stream->turn != turn && stream->failure.status == SGB_OK)
        pthread_cond_wait(&stream->turn_passed, &stream->writing);
    if (stream->failure.status == SGB_OK && write_out(stream, worker)) {
        if (worker->failure.status != SGB_OK)
            stream->failure = worker->failure;
        progress_show(&stream->progress, stream->conversion->tally.rows, COUNTING_ROWS, fraction);
    }
    if (!has_text_left(worker))
        stream->turn++;
    const bool going = stream->failure.status == SGB_OK;
    pthread_cond_broadcast(&stream->turn_passed);
    pthread_mutex_unlock(&stream->writing);
    return going;
}

static bool is_past_the_sample(const struct conversion *conversion, const struct chunk *chunk) {
    return conversion->rehearsal && span_length(chunk->text) && chunk->first_line > LINES_REHEARSED;
}

static bool take_chunk(struct stream *stream, struct worker *worker, struct chunk *chunk,
                       size_t *turn, double *fraction) {
    struct table *table = stream->conversion->table;
    pthread_mutex_lock(&stream->reading);
    bool taken = !stream->exhausted;
    if (taken) {
        if (!source_next(&table->source, table->layout.dialect, chunk, &worker->failure))
            chunk->text = (struct span){0};
        if (is_past_the_sample(stream->conversion, chunk)) {
            stream->conversion->is_cut_short = true;
            chunk->text = (struct span){0};
        }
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

static bool must_flush(const struct worker *worker) {
    return !has_text_left(worker) || worker->failure.status != SGB_OK ||
           worker->out.length + worker->rejected.length >= FLUSH_BYTES;
}

/* False once the conversion has failed. */
static bool convert_chunk(struct stream *stream, struct worker *worker, size_t turn,
                          double fraction) {
    do {
        while (!must_flush(worker))
            worker_advance(worker);
        if (!flush(stream, worker, turn, fraction))
            return false;
    } while (has_text_left(worker));
    return true;
}

static void *work(void *argument) {
    struct thread *thread = argument;
    struct worker *worker = &thread->worker;
    struct chunk chunk = {0};
    size_t turn = 0;
    double fraction = 0;
    while (take_chunk(thread->stream, worker, &chunk, &turn, &fraction))
        if (!convert_chunk(thread->stream, worker, turn, fraction))
            break;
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

/* The caller's thread is the first. Where another cannot start, those before it do the work. */
static bool run_threads(struct stream *stream, struct message *error) {
    const struct conversion *conversion = stream->conversion;
    const bool needs_only_one =
        conversion->table->source.at_end || conversion->threads < 1 || conversion->rehearsal;
    const int count = needs_only_one ? 1 : conversion->threads;
    struct thread *threads = calloc((size_t)count, sizeof *threads);
    if (!threads)
        return FAIL_MEMORY(error);
    for (int i = 0; i < count; i++) {
        threads[i].stream = stream;
        threads[i].worker.conversion = conversion;
        threads[i].worker.rejects_to_name = rejects_left_to_name(conversion);
    }
    int started = 1;
    for (; started < count; started++)
        if (pthread_create(&threads[started].id, NULL, work, &threads[started]) != 0)
            break;
    work(&threads[0]);
    for (int i = 1; i < started; i++)
        pthread_join(threads[i].id, NULL);
    if (threads[0].worker.first_refusal.status != SGB_OK)
        stream->failure = threads[0].worker.first_refusal;
    free(threads);
    return true;
}

bool convert(struct conversion *conversion, struct message *error) {
    struct stream stream = {.conversion = conversion,
                            .reading = PTHREAD_MUTEX_INITIALIZER,
                            .writing = PTHREAD_MUTEX_INITIALIZER,
                            .turn_passed = PTHREAD_COND_INITIALIZER,
                            .progress = progress_begin(conversion->show_progress)};
    if (!begin_files(conversion, error))
        return false;
    if (!run_threads(&stream, error))
        return false;
    progress_erase(&stream.progress);
    if (stream.failure.status != SGB_OK)
        return fail_with(error, &stream.failure);
    struct text text = {0};
    writer_end(conversion->items, &text);
    bool ok = emit(conversion, conversion->output, &text, 0, error);
    text_free(&text);
    return ok;
}
