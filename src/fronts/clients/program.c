#include "fronts/clients/program.h"

#include "adapters/proj/search.h"
#include "adapters/system/process.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_runnable(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

bool program_on_path(const char *name, char path[PATH_MAX]) {
    if (strchr(name, '/'))
        return path_printf(path, "%s", name) && is_runnable(path);
    const char *folders = getenv("PATH");
    if (!folders)
        folders = "/bin:/usr/bin";
    while (true) {
        const int length = (int)strcspn(folders, ":");
        const bool fits = length ? path_printf(path, "%.*s/%s", length, folders, name)
                                 : path_printf(path, "./%s", name);
        if (fits && is_runnable(path))
            return true;
        if (!folders[length])
            return false;
        folders += length + 1;
    }
}

/* The program in a script's first line, past "env" and its options; or NULL. */
static const char *interpreter_in(char *head) {
    static const char blanks[] = " \t\r";
    if (strncmp(head, "#!", 2) != 0)
        return NULL;
    char *rest = NULL;
    head[strcspn(head, "\n")] = '\0';
    const char *word = strtok_r(head + 2, blanks, &rest);
    if (!word || strcmp(path_name(word), "env") != 0)
        return word;
    do
        word = strtok_r(NULL, blanks, &rest);
    while (word && (word[0] == '-' || strchr(word, '=')));
    return word;
}

bool program_find(const char *name, char path[PATH_MAX]) {
    if (!program_on_path(name, path))
        return false;
    /* A launcher such as pyenv's is a shell script, and yet answers as the Python that it starts.
     */
    if (program_is_python(path))
        return true;
    char head[256] = "";
    file_peek(path, head, sizeof head - 1);
    const char *interpreter = interpreter_in(head);
    if (!interpreter)
        return true;
    return program_on_path(interpreter, path);
}

bool program_is_python(const char *path) {
    static const char stem[] = "python";
    const char *name = path_name(path);
    if (strncmp(name, stem, strlen(stem)) != 0)
        return false;
    const char *version = name + strlen(stem);
    return version[strspn(version, "0123456789.t")] == '\0';
}

bool program_changes_user(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    const bool other_user = (status.st_mode & S_ISUID) && status.st_uid != getuid();
    const bool other_group = (status.st_mode & S_ISGID) && status.st_gid != getgid();
    return other_user || other_group;
}

struct mapping {
    char *bytes;
    size_t size;
};

static bool map_file(const char *path, struct mapping *file) {
    struct stat status;
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    file->size = fstat(descriptor, &status) == 0 ? (size_t)status.st_size : 0;
    file->bytes = mmap(NULL, file->size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    close(descriptor);
    return file->bytes != MAP_FAILED;
}

bool program_has_proj_built_in(const char *path) {
    /* A message of PROJ's search for files. It is put together here, or sgb would hold it too. */
    struct text message = {0};
    text_add(&message, "pj_open_lib(%s): ");
    text_add(&message, "call fopen");
    struct mapping file;
    bool found = false;
    if (!message.failed && map_file(path, &file)) {
        found = memmem(file.bytes, file.size, message.data, message.length);
        munmap(file.bytes, file.size);
    }
    text_free(&message);
    return found;
}

/* Lines such as "libproj.so.25 => /lib/libproj.so.25 (0x7f00)", as ldd prints them. */
static void list_libraries(const char *path, struct text *listing) {
    Dl_info linker;
    const void *linkers_base = (void *)getauxval(AT_BASE); // NOLINT(performance-no-int-to-ptr)
    if (!dladdr(linkers_base, &linker))
        return;
    const char *const words[] = {linker.dli_fname, "--list", path, NULL};
    process_run(&(struct process){.words = words}, listing);
}

static bool find_libproj_in(const char *listing, char library[PATH_MAX]) {
    static const char arrow[] = " => ";
    const char *line = strstr(listing, "\tlibproj.so");
    const char *start = line ? strstr(line, arrow) : NULL;
    const char *end = start ? strstr(start, " (0x") : NULL;
    if (!end)
        return false;
    start += strlen(arrow);
    return path_printf(library, "%.*s", (int)(end - start), start);
}

bool program_find_proj(const char *path, char holder[PATH_MAX]) {
    char resolved[PATH_MAX]; /* a program's libraries may be sought from its own folder */
    if (!realpath(path, resolved))
        return false;
    if (program_has_proj_built_in(resolved))
        return path_printf(holder, "%s", resolved);
    struct text listing = {0};
    list_libraries(resolved, &listing);
    const bool is_listed = find_libproj_in(text_string(&listing), resolved);
    text_free(&listing);
    return is_listed && realpath(resolved, holder);
}

static bool take_if_it_holds_a_database(const char *candidate, char folder[PATH_MAX]) {
    char database[PATH_MAX];
    if (!path_printf(database, "%s/proj.db", candidate) || access(database, F_OK) != 0)
        return false;
    return realpath(candidate, folder);
}

/* The folder that was compiled in is a string of its own, with this ending. */
static bool find_compiled_folder(const struct mapping *file, char folder[PATH_MAX]) {
    static const char ending[] = "/share/proj";
    const char *const end = file->bytes + file->size;
    for (const char *at = file->bytes;; at += sizeof ending) {
        at = memmem(at, (size_t)(end - at), ending, sizeof ending);
        if (!at)
            return false;
        const char *before = memrchr(file->bytes, '\0', (size_t)(at - file->bytes));
        if (before && before[1] == '/' && take_if_it_holds_a_database(before + 1, folder))
            return true;
    }
}

/* PROJ looks beside its library first, and then in the folder that was compiled in. */
bool program_find_data(const char *holder, char folder[PATH_MAX]) {
    if (search_beside_library(holder, folder))
        return true;
    struct mapping file;
    if (!map_file(holder, &file))
        return false;
    const bool found = find_compiled_folder(&file, folder);
    munmap(file.bytes, file.size);
    return found;
}
