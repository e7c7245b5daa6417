#include "in_memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

void require(bool holds, const char *what) {
    if (holds)
        return;
    fprintf(stderr, "fault: %s\n", what);
    abort();
}

static const char *path_of(int fd, char path[PATH_MAX]) {
    require(fd >= 0 && path_printf(path, "/proc/self/fd/%d", fd), "no file in memory");
    return path;
}

static void check_rejection(void *unused, const struct message *message) {
    (void)unused;
    require(message->code && message_locate(message).line > 0,
            "a rejected row has a code and a line");
}

bool convert_in_memory(struct in_memory *job, struct span input) {
    static const char *const no_options[] = {NULL};
    static struct table table;
    static struct routes routes;
    static struct atomic_file files[2];
    char path[PATH_MAX];
    struct items items = {0};
    const int source = memfd_create("input", MFD_CLOEXEC);
    require(write(source, input.start, span_length(input)) == (ssize_t)span_length(input),
            "cannot write the input");
    for (size_t i = 0; i < COUNT(files); i++)
        files[i] = (struct atomic_file){.fd = memfd_create("output", MFD_CLOEXEC), .direct = true};
    require(routes_open(
                &routes,
                &(struct routes_request){job->from, job->to, no_options, .can_follow_rows = true},
                NULL),
            "no route");
    routes_describe_source(&routes, job->reading.points);
    job->reading.point_count = 1;
    job->writing.kind = routes.target_kind;
    job->writing.own_zones = routes.to_own_zone;
    job->writing.target = sgb_route_target(routes.main.route);
    struct conversion conversion = {.table = &table,
                                    .routes = &routes,
                                    .items = &items,
                                    .output = &files[0],
                                    .rejects = &files[1],
                                    .listener = &(struct listener){.hear = check_rejection},
                                    .threads = 1};
    const bool ok = table_open(&table, path_of(source, path), &job->error) &&
                    table_read_layout(&table, &job->reading, &job->error) &&
                    items_plan(&items, &table, &job->writing, &job->error) &&
                    convert(&conversion, &job->error);
    require(ok || (job->error.status == SGB_BAD_DATA && !message_is_empty(&job->error)),
            "a failure with no cause");
    job->tally = conversion.tally;
    require(file_read(path_of(files[0].fd, path), SIZE_MAX - 1, &job->output, NULL) &&
                file_read(path_of(files[1].fd, path), SIZE_MAX - 1, &job->rejects, NULL),
            "cannot read the output");
    for (size_t i = 0; i < COUNT(files); i++)
        atomic_abort(&files[i]);
    items_free(&items);
    table_close(&table);
    routes_close(&routes);
    close(source);
    return ok;
}
