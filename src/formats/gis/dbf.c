#include "formats/gis/dbf.h"

#include <endian.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Places in the header. */
enum { AT_COUNT = 4, AT_HEADER_SIZE = 8, AT_RECORD_SIZE = 10, FIXED_HEADER = 32 };
enum { LARGEST = 1 << 16, END_OF_FILE = 0x1A };

static bool fail_to_write(struct message *error) {
    return FAIL(error, SGB_SYSTEM_ERROR, "cannot-write", "cannot write the .dbf: %p",
                SYSTEM_CAUSE(errno));
}

static size_t little_endian_16(const unsigned char *bytes) {
    return bytes[0] + 256U * bytes[1];
}

/* Leaves it in `record`. */
static bool read_header(struct dbf_copy *copy) {
    if (fread(copy->record, FIXED_HEADER, 1, copy->from) != 1)
        return false;
    copy->header_size = little_endian_16(copy->record + AT_HEADER_SIZE);
    copy->record_size = little_endian_16(copy->record + AT_RECORD_SIZE);
    if (copy->header_size <= FIXED_HEADER)
        return false;
    return fread(copy->record + FIXED_HEADER, copy->header_size - FIXED_HEADER, 1, copy->from) == 1;
}

bool dbf_open(struct dbf_copy *copy, const char *from, const char *to, struct message *error) {
    copy->record = malloc(LARGEST);
    if (!copy->record)
        return FAIL_MEMORY(error);
    copy->from = fopen(from, "rbe");
    if (!copy->from || !read_header(copy))
        return FAIL(error, SGB_BAD_DATA, "damaged-dbf", "%p is damaged, or cannot be read",
                    AT_FILE(from));
    copy->to = fopen(to, "wbe");
    if (!copy->to || fwrite(copy->record, copy->header_size, 1, copy->to) != 1)
        return fail_to_write(error);
    return true;
}

static bool read_record(struct dbf_copy *copy, long long index) {
    const off_t start = (off_t)(copy->header_size + (size_t)index * copy->record_size);
    if (index != copy->next && fseeko(copy->from, start, SEEK_SET) != 0)
        return false;
    return fread(copy->record, copy->record_size, 1, copy->from) == 1;
}

bool dbf_add(struct dbf_copy *copy, long long index, struct message *error) {
    if (!read_record(copy, index))
        return FAIL(error, SGB_BAD_DATA, "damaged-dbf",
                    "the .dbf is cut short: it has no record for this feature");
    copy->next = index + 1;
    copy->count++;
    if (fwrite(copy->record, copy->record_size, 1, copy->to) != 1)
        return fail_to_write(error);
    return true;
}

bool dbf_finish(struct dbf_copy *copy, struct message *error) {
    const uint32_t count = htole32(copy->count);
    if (fputc(END_OF_FILE, copy->to) == EOF)
        return fail_to_write(error);
    if (fseek(copy->to, AT_COUNT, SEEK_SET) != 0)
        return fail_to_write(error);
    if (fwrite(&count, sizeof count, 1, copy->to) != 1)
        return fail_to_write(error);
    if (fflush(copy->to) != 0)
        return fail_to_write(error);
    return true;
}

void dbf_close(struct dbf_copy *copy) {
    if (copy->from)
        fclose(copy->from);
    if (copy->to)
        fclose(copy->to);
    free(copy->record);
    *copy = (struct dbf_copy){0};
}
