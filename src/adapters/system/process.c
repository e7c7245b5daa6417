#include "adapters/system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { READ_END, WRITE_END };

/* The end to read of a pipe that already holds the text; or -1. */
static int pipe_holding(const char *text) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return -1;
    const bool written = write(ends[WRITE_END], text, strlen(text)) >= 0;
    close(ends[WRITE_END]);
    if (written)
        return ends[READ_END];
    close(ends[READ_END]);
    return -1;
}

static pid_t start(const struct process *process, int input, int output) {
    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return -1;
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    if (process->with_messages)
        posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
    else
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child = -1;
    char *const *words = (char *const *)process->words;
    const int failure = posix_spawnp(&child, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure ? -1 : child;
}

static void read_to_the_end(int descriptor, struct text *output) {
    char bytes[4096];
    for (;;) {
        const ssize_t got = read(descriptor, bytes, sizeof bytes);
        if (got > 0)
            text_add_bytes(output, bytes, (size_t)got);
        else if (got == 0 || errno != EINTR)
            return;
    }
}

static int exit_status_of(pid_t child) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return -1;
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

int process_run(const struct process *process, struct text *output) {
    int ends[2];
    const int input = pipe_holding(process->input ? process->input : "");
    if (input < 0)
        return -1;
    if (pipe2(ends, O_CLOEXEC) != 0) {
        close(input);
        return -1;
    }
    const pid_t child = start(process, input, ends[WRITE_END]);
    close(input);
    close(ends[WRITE_END]);
    read_to_the_end(ends[READ_END], output);
    close(ends[READ_END]);
    return child > 0 ? exit_status_of(child) : -1;
}
