/* libFuzzer target for every parser of user text. The last byte of the input picks the options, and
 * the rest is a file to convert. */
#include "convert/convert.h"
#include "naming/zone.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool holds) {
    if (!holds)
        abort();
}

static void read_as_cell(struct span text) {
    struct number number;
    struct angle angle;
    struct zone zone;
    require(cell_number(text, &number) || isfinite(number.value));
    require(cell_angle(text, PACKING_UNSTATED, &angle) || isfinite(angle.degrees));
    require(zone_parse(text.start, span_length(text), &zone) != ZONE_READ ||
            (zone.number >= 1 && zone.number <= 60));
    heading_read(text);
}

/* Whatever the quick reader takes, the full one must take, and read alike. */
static void compare_readers(const char *path, const struct table_request *request) {
    static struct table table;
    static struct span fields[2][MAX_COLUMNS];
    struct chunk chunk = {0};
    bool ok = table_open(&table, path, NULL) && table_read_layout(&table, request, NULL) &&
              source_next(&table.source, table.layout.dialect, &chunk, NULL);
    for (struct record full, quick; ok && chunk.text.start < chunk.text.end;
         chunk.text.start = full.next) {
        struct row rows[2];
        struct row_problem problem;
        enum line_kind kind =
            table_read_row(&table.layout, chunk.text, fields[0], &full, rows, &problem);
        if (!quick_read(&table.layout.quick, chunk.text, fields[1], &quick, rows + 1))
            continue;
        require(kind == LINE_ROW && full.next == quick.next && full.text.end == quick.text.end &&
                full.count == quick.count && full.lines == 1 && rows[0].has_z == rows[1].has_z &&
                memcmp(fields[0], fields[1], full.count * sizeof **fields) == 0);
        for (int axis = 0; axis < 3; axis++)
            require(fabs(rows[0].xyz[axis] - rows[1].xyz[axis]) <= 1e-15 * fabs(rows[0].xyz[axis]));
    }
    text_free(&chunk.buffer);
    table_close(&table);
}

static void convert_file(const char *path, unsigned choice) {
    static const char *const sources[] = {"sad69", "sad69", "sad69/xyz", "sad69/utm23s"};
    static sgb_route *routes[4];
    static struct table table;
    sgb_route **route = &routes[choice & 3];
    if (!*route)
        *route = sgb_route_open(sources[choice & 3], "sirgas2000", NULL, NULL);
    require(*route);
    struct table_request request = {
        {{sgb_route_source_kind(*route), .zone = {(choice & 3) == 3 ? 23 : 0, true},
          .chosen = (choice & 3) == 1 && (choice & 128) ? "lat=2,lon=a,4" : NULL,
          .packing = (choice & 3) == 1 ? PACKING_DDMMSS : PACKING_UNSTATED,
          .hemisphere = HEMISPHERE_UNSTATED, .sigma = choice & 16, .swap = choice & 64}},
        .point_count = 1};
    struct output_request output = {(enum format)(choice >> 2 & 3), .keep_original = choice & 32,
                                    .sigma = choice & 16};
    struct writer writer = {0};
    struct atomic_file sink, rejects;
    sgb_error error = {0};
    compare_readers(path, &request);
    require(atomic_open(&sink, "/dev/null", false, NULL));
    rejects = sink;
    struct conversion conversion = {
        &table, *route, &writer, &sink, &rejects, .notes = &rejects, .threads = 1};
    bool ok = table_open(&table, path, &error) && table_read_layout(&table, &request, &error) &&
              writer_plan(&writer, &table, &output, &error) && convert(&conversion, &error);
    require(ok || (error.status == SGB_BAD_DATA && error.message[0]));
    writer_free(&writer);
    table_close(&table);
    atomic_abort(&sink);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0)
        return 0;
    read_as_cell((struct span){(const char *)data, (const char *)data + size - 1});
    char path[64];
    int file = memfd_create("input", 0);
    require(file >= 0 && write(file, data, size - 1) == (ssize_t)size - 1);
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    convert_file(path, data[size - 1]);
    close(file);
    return 0;
}
