#include "formats/workbook/compound.h"

#include "formats/convert/cells.h"

#include <ctype.h>
#include <stdlib.h>

/* Places in the header. */
enum {
    SECTOR_SHIFT = 30,
    FAT_SECTOR_COUNT = 44,
    FIRST_DIRECTORY_SECTOR = 48,
    FIRST_MINI_FAT_SECTOR = 60,
    FIRST_INDEX_SECTOR = 68,
    HEADER_INDEX = 76,
    HEADER_BYTES = 512
};

/* Places in an entry of the directory. */
enum {
    ENTRY_TYPE = 66,
    LEFT_SIBLING = 68,
    RIGHT_SIBLING = 72,
    CHILD = 76,
    FIRST_SECTOR = 116,
    STREAM_SIZE = 120,
    ENTRY_BYTES = 128
};

enum { TYPE_STREAM = 2, MINI_SECTOR_BYTES = 64, MINI_STREAM_CUTOFF = 4096 };

#define LAST_SECTOR 0xFFFFFFFAU /* numbers above it end a chain */
#define WHOLE_CHAIN SIZE_MAX
#define BROKEN damage(N_("it is cut short, or its sectors do not link up"))

/* Sectors, and the allocation table (FAT) that gives the next of each. Small streams have a second
 * such store, which lies within a stream of the first. */
struct store {
    struct span sectors;
    size_t sector_bytes;
    struct text fat;
};

struct compound {
    struct store main, mini;
    struct text directory, mini_sectors;
};

static uint32_t word_at(const char *bytes, size_t place) {
    return little_endian(bytes + place, sizeof(uint32_t));
}

/* Its first `length` bytes must be in the file; otherwise NULL. */
static const char *sector_at(const struct store *store, uint32_t sector, size_t length) {
    const uint64_t start = (uint64_t)sector * store->sector_bytes;
    return start + length <= span_length(store->sectors) ? store->sectors.start + start : NULL;
}

/* `visited` has a flag for each entry of the table. A part of the table that is lost reads as
 * zeros, and leads back to the first sector. */
static struct fault follow_chain(const struct store *store, uint32_t sector, size_t size,
                                 bool *visited, struct text *out) {
    while (out->length < size && sector <= LAST_SECTOR) {
        const size_t left = size - out->length;
        const size_t length = left < store->sector_bytes ? left : store->sector_bytes;
        const char *bytes = sector_at(store, sector, length);
        if (!bytes || sector >= store->fat.length / 4 || visited[sector])
            return BROKEN;
        visited[sector] = true;
        text_add_bytes(out, bytes, length);
        if (out->failed)
            return MEMORY_FAULT;
        sector = word_at(store->fat.data, (size_t)sector * 4);
    }
    return size == WHOLE_CHAIN || out->length == size ? NO_FAULT : BROKEN;
}

static struct fault read_chain(const struct store *store, uint32_t sector, size_t size,
                               struct text *out) {
    bool *visited = calloc(store->fat.length / 4 + 1, sizeof *visited);
    if (!visited)
        return MEMORY_FAULT;
    const struct fault fault = follow_chain(store, sector, size, visited, out);
    free(visited);
    return fault;
}

/* The header lists the table's first 109 sectors. Other sectors list the rest, and end with the
 * number of the next such. */
static struct fault read_fat(struct store *store, const char *header) {
    const uint32_t count = word_at(header, FAT_SECTOR_COUNT);
    struct span list = {header + HEADER_INDEX, header + HEADER_BYTES};
    uint32_t next_list = word_at(header, FIRST_INDEX_SECTOR);
    if (count > span_length(store->sectors) / store->sector_bytes)
        return BROKEN;
    for (uint32_t i = 0; i < count; i++) {
        if (!span_length(list)) {
            const char *more = sector_at(store, next_list, store->sector_bytes);
            if (!more)
                return BROKEN;
            list = (struct span){more, more + store->sector_bytes - 4};
            next_list = word_at(list.end, 0);
        }
        const char *bytes = sector_at(store, word_at(list.start, 0), store->sector_bytes);
        if (!bytes)
            return BROKEN;
        text_add_bytes(&store->fat, bytes, store->sector_bytes);
        list.start += 4;
    }
    return store->fat.failed ? MEMORY_FAULT : NO_FAULT;
}

static bool is_the_stream(const char *entry, const char *name) {
    for (size_t i = 0; i <= strlen(name); i++)
        if (entry[2 * i + 1] ||
            toupper((unsigned char)entry[2 * i]) != toupper((unsigned char)name[i]))
            return false;
    return entry[ENTRY_TYPE] == TYPE_STREAM;
}

/* Walks the tree of the root's own children, as an embedded workbook has a stream of the same name
 * further down. `*found` stays NULL when there is none. */
static struct fault find_entry(const struct text *directory, const char *name, const char **found) {
    const size_t count = directory->length / ENTRY_BYTES;
    struct text queue = {0}; /* the numbers of entries, as the file spells them */
    text_add_bytes(&queue, directory->data + CHILD, 4);
    const size_t last_visit = 2 * count; /* a damaged tree may hold a loop */
    for (size_t next = 0; !*found && next < queue.length / 4 && next <= last_visit; next++) {
        const uint32_t number = word_at(queue.data, next * 4);
        if (number >= count)
            continue;
        const char *entry = directory->data + (size_t)number * ENTRY_BYTES;
        if (is_the_stream(entry, name))
            *found = entry;
        text_add_bytes(&queue, entry + LEFT_SIBLING, 4);
        text_add_bytes(&queue, entry + RIGHT_SIBLING, 4);
    }
    const bool failed = queue.failed;
    text_free(&queue);
    return failed ? MEMORY_FAULT : NO_FAULT;
}

static struct fault read_entry(const struct store *store, const char *entry, struct text *out) {
    return read_chain(store, word_at(entry, FIRST_SECTOR), word_at(entry, STREAM_SIZE), out);
}

static struct fault read_small_stream(struct compound *compound, const char *header,
                                      const char *entry, struct text *content) {
    struct fault fault = read_chain(&compound->main, word_at(header, FIRST_MINI_FAT_SECTOR),
                                    WHOLE_CHAIN, &compound->mini.fat);
    if (!fault.kind)
        fault = read_entry(&compound->main, compound->directory.data, &compound->mini_sectors);
    if (fault.kind)
        return fault;
    compound->mini.sectors = span_of_text(&compound->mini_sectors);
    compound->mini.sector_bytes = MINI_SECTOR_BYTES;
    return read_entry(&compound->mini, entry, content);
}

static struct fault read_stream(struct compound *compound, struct span file, const char *name,
                                struct text *content) {
    const char *header = file.start, *entry = NULL;
    if (span_length(file) < HEADER_BYTES)
        return BROKEN;
    const uint32_t shift = little_endian(header + SECTOR_SHIFT, 2);
    const bool is_a_known_size = shift == 9 || shift == 12; /* 512 or 4,096 bytes */
    if (!is_a_known_size || span_length(file) < 1U << shift)
        return BROKEN;
    compound->main.sector_bytes = 1U << shift;
    compound->main.sectors = (struct span){header + compound->main.sector_bytes, file.end};
    struct fault fault = read_fat(&compound->main, header);
    if (fault.kind)
        return fault;
    fault = read_chain(&compound->main, word_at(header, FIRST_DIRECTORY_SECTOR), WHOLE_CHAIN,
                       &compound->directory);
    if (fault.kind)
        return fault;
    if (!compound->directory.length)
        return BROKEN;
    fault = find_entry(&compound->directory, name, &entry);
    if (fault.kind || !entry)
        return fault;
    if (word_at(entry, STREAM_SIZE) < MINI_STREAM_CUTOFF)
        return read_small_stream(compound, header, entry, content);
    return read_entry(&compound->main, entry, content);
}

struct fault compound_read_stream(struct span file, const char *name, struct text *content) {
    struct compound compound = {0};
    const struct fault fault = read_stream(&compound, file, name, content);
    text_free(&compound.main.fat);
    text_free(&compound.mini.fat);
    text_free(&compound.directory);
    text_free(&compound.mini_sectors);
    return fault;
}
