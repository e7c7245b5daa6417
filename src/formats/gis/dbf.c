#include "formats/gis/dbf.h"

#include <endian.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Places in the header. */
enum { AT_COUNT = 4, AT_HEADER_SIZE = 8, AT_RECORD_SIZE = 10, FIXED_HEADER = 32 };
enum { LARGEST = 1 << 16, END_OF_FILE = 0x1A };

static bool fail_to_write(struct message *error) {
    return FAIL(error, SGB_SYSTEM_ERROR, "?", "cannot write the .dbf: %s", strerror(errno));
}

bool dbf_open(struct dbf_copy *copy, const char *from, const char *to, struct message *error) {
    unsigned char *bytes = copy->record = malloc(LARGEST);
    if (!bytes)
        return FAIL_MEMORY(error);
    copy->from = fopen(from, "rbe");
    const bool has_start = copy->from && fread(bytes, FIXED_HEADER, 1, copy->from) == 1;
    copy->header_size = has_start ? bytes[AT_HEADER_SIZE] + 256U * bytes[AT_HEADER_SIZE + 1] : 0;
    copy->record_size = has_start ? bytes[AT_RECORD_SIZE] + 256U * bytes[AT_RECORD_SIZE + 1] : 0;
    if (copy->header_size <= FIXED_HEADER ||
        fread(bytes + FIXED_HEADER, copy->header_size - FIXED_HEADER, 1, copy->from) != 1)
        return FAIL(error, SGB_BAD_DATA, "?", "%s is damaged, or cannot be read", from);
    copy->to = fopen(to, "wbe");
    return (copy->to && fwrite(bytes, copy->header_size, 1, copy->to) == 1) || fail_to_write(error);
}

bool dbf_add(struct dbf_copy *copy, long long index, struct message *error) {
    if ((index != copy->next &&
         fseeko(copy->from, (off_t)(copy->header_size + (size_t)index * copy->record_size),
                SEEK_SET) != 0) ||
        fread(copy->record, copy->record_size, 1, copy->from) != 1)
        return FAIL(error, SGB_BAD_DATA, "?",
                    "the .dbf is cut short: it has no record for this feature");
    copy->next = index + 1;
    copy->count++;
    return fwrite(copy->record, copy->record_size, 1, copy->to) == 1 || fail_to_write(error);
}

bool dbf_finish(struct dbf_copy *copy, struct message *error) {
    const uint32_t count = htole32(copy->count);
    return (fputc(END_OF_FILE, copy->to) != EOF && fseek(copy->to, AT_COUNT, SEEK_SET) == 0 &&
            fwrite(&count, sizeof count, 1, copy->to) == 1 && fflush(copy->to) == 0) ||
           fail_to_write(error);
}

void dbf_close(struct dbf_copy *copy) {
    if (copy->from)
        fclose(copy->from);
    if (copy->to)
        fclose(copy->to);
    free(copy->record);
    *copy = (struct dbf_copy){0};
}
