#include "adapters/system/inputs.h"

#include "core/base/memory.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/stat.h>

struct input {
    dev_t device;
    ino_t inode;
    struct input *next;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct input *inputs;

static bool is_listed(const struct stat *file) {
    for (const struct input *input = inputs; input; input = input->next)
        if (input->device == file->st_dev && input->inode == file->st_ino)
            return true;
    return false;
}

static void add_to_list(const struct stat *file) {
    struct input *input = malloc(sizeof *input);
    if (!input) {
        memory_note_failure();
        return;
    }
    *input = (struct input){.device = file->st_dev, .inode = file->st_ino, .next = inputs};
    inputs = input;
}

void inputs_add(const char *path) {
    struct stat file;
    if (!path || stat(path, &file) != 0 || !S_ISREG(file.st_mode))
        return;
    pthread_mutex_lock(&lock);
    if (!is_listed(&file))
        add_to_list(&file);
    pthread_mutex_unlock(&lock);
}

bool inputs_include(const char *path) {
    struct stat file;
    if (stat(path, &file) != 0)
        return false;
    pthread_mutex_lock(&lock);
    const bool is_included = is_listed(&file);
    pthread_mutex_unlock(&lock);
    return is_included;
}

bool inputs_check_output(const char *path, struct message *error) {
    if (inputs_include(path))
        return FAIL(error, SGB_BAD_ARGUMENT, "replaces-input",
                    "the result would replace %s, which is part of the input: give it another name",
                    path);
    return true;
}
