#include "formats/gis/file_system.h"

#include "adapters/system/disk.h"
#include "formats/gis/fence.h"
#include "formats/gis/library.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

/* ---- An open file ---- */

enum direction { AT_REST, READING, WRITING };

struct open_file {
    FILE *stream;
    off_t offset;
    enum direction direction;
    bool is_at_end;
    bool is_cut_short; /* by a write that failed */
};

static void note_cut_short(struct open_file *file) {
    fence_note_failed_write();
    file->is_cut_short = true;
}

static int file_flush(void *handle) {
    struct open_file *file = handle;
    if (file->direction != WRITING || fflush(file->stream) == 0)
        return 0;
    note_cut_short(file);
    return -1;
}

static vsi_l_offset file_tell(void *handle) {
    return (vsi_l_offset)((struct open_file *)handle)->offset;
}

/* Some drivers seek to where they are before every record, which would empty the buffer. */
static int file_seek(void *handle, vsi_l_offset offset, int whence) {
    struct open_file *file = handle;
    file->is_at_end = false;
    if (whence == SEEK_SET && (off_t)offset == file->offset)
        return 0;
    if (file_flush(file) != 0 || fseeko(file->stream, (off_t)offset, whence) != 0)
        return -1;
    file->offset = whence == SEEK_SET ? (off_t)offset : ftello(file->stream);
    file->direction = AT_REST;
    return 0;
}

/* C wants a seek between reading and writing. */
static void turn(struct open_file *file, enum direction direction) {
    if (file->direction != AT_REST && file->direction != direction) {
        file_flush(file);
        fseeko(file->stream, file->offset, SEEK_SET);
    }
    file->direction = direction;
}

/* GDAL's DXF writer reads its header back, and searches it for the end of a line with no bound and
 * no check that the read worked. */
static size_t read_nothing(void *buffer, size_t length) {
    memset(buffer, '\n', length);
    return 0;
}

static size_t file_read(void *handle, void *buffer, size_t size, size_t count) {
    struct open_file *file = handle;
    if (!buffer)
        return 0;
    turn(file, READING);
    if (file->is_cut_short)
        return read_nothing(buffer, size * count);
    const size_t wanted = size * count, got = fread(buffer, 1, wanted, file->stream);
    file->offset += (off_t)got;
    if (got < wanted) {
        file->is_at_end = true;
        if (ferror(file->stream) && errno != EBADF)
            fence_note_failed_read();
        clearerr(file->stream);
    }
    return size ? got / size : 0;
}

static size_t file_write(void *handle, const void *buffer, size_t size, size_t count) {
    struct open_file *file = handle;
    if (!buffer) /* a Shapefile with no features has no index to write */
        return 0;
    turn(file, WRITING);
    const size_t wanted = size * count, put = fwrite(buffer, 1, wanted, file->stream);
    file->offset += (off_t)put;
    if (put < wanted || ferror(file->stream))
        note_cut_short(file);
    return size ? put / size : 0;
}

static int file_is_at_end(void *handle) {
    return ((struct open_file *)handle)->is_at_end;
}

static int file_truncate(void *handle, vsi_l_offset size) {
    struct open_file *file = handle;
    if (file_flush(file) == 0 && ftruncate(fileno(file->stream), (off_t)size) == 0)
        return 0;
    note_cut_short(file);
    return -1;
}

/* A newer GDAL may close a file twice, and the second time has no handle. */
static int file_close(void *handle) {
    struct open_file *file = handle;
    if (!file)
        return 0;
    const int status = fclose(file->stream);
    if (status != 0)
        fence_note_failed_write();
    gdal.VSIFree(file);
    return status;
}

/* ---- The disk ---- */

/* To open a pipe or a device could wait for ever. */
static bool is_irregular(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode);
}

/* Drivers try many names that do not exist. */
static void note_failed_opening(bool writes) {
    if (writes && errno != ENOENT)
        fence_note_failed_write();
    else if (errno == ENOMEM || errno == EMFILE || errno == EIO)
        fence_note_failed_read();
}

static void *disk_open(void *data, const char *path, const char *access) {
    (void)data;
    const bool writes = strpbrk(access, "wa+");
    if (is_irregular(path)) {
        errno = EISDIR;
        return NULL;
    }
    if (!(writes ? fence_lets_write(path) : fence_lets_read(path)))
        return NULL;
    FILE *stream = fopen(path, access);
    if (!stream) {
        note_failed_opening(writes);
        return NULL;
    }
    /* Out of memory, GDAL's allocator ends the process. Some drivers would crash on a NULL. */
    struct open_file *file = gdal.CPLCalloc(1, sizeof *file);
    file->stream = stream;
    file->offset = strchr(access, 'a') ? ftello(stream) : 0;
    return file;
}

static int disk_stat(void *data, const char *path, VSIStatBufL *status, int flags) {
    (void)flags;
    if (strcmp(path, "/") == 0)
        *(bool *)data = true;
    return stat64(path, status);
}

static int disk_remove(void *data, const char *path) {
    (void)data;
    return fence_lets_write(path) ? remove(path) : -1;
}

static int disk_rename(void *data, const char *from, const char *to) {
    (void)data;
    if (!fence_lets_write(from) || !fence_lets_write(to))
        return -1;
    const int status = rename(from, to);
    if (status != 0 && errno != ENOENT)
        fence_note_failed_write();
    return status;
}

static int disk_make_folder(void *data, const char *path, long mode) {
    (void)data;
    return fence_lets_write(path) ? mkdir(path, (mode_t)mode) : -1;
}

/* Past `most`, GDAL gives up the list and asks for each name. */
static char **disk_list(void *data, const char *path, int most) {
    (void)data;
    DIR *folder = opendir(*path ? path : ".");
    if (!folder)
        return NULL;
    size_t count = 0;
    char **names = gdal.CPLCalloc(1, sizeof *names);
    for (const struct dirent *entry;
         (most <= 0 || count <= (size_t)most) && (entry = readdir(folder));) {
        names = gdal.CPLRealloc((void *)names, (count + 2) * sizeof *names);
        names[count++] = gdal.CPLStrdup(entry->d_name);
        names[count] = NULL;
    }
    closedir(folder);
    return names;
}

/* ---- The network ---- */

/* GDAL's other prefixes lead to a server or to the standard streams. These end on the disk. */
static const char *const local_prefixes[] = {"/vsimem/",     "/vsizip/", "/vsigzip/",
                                             "/vsisubfile/", "/vsitar/", "/vsisparse/"};

static bool has_a_local_prefix(const char *name) {
    for (size_t i = 0; i < COUNT(local_prefixes); i++)
        if (strncmp(name, local_prefixes[i], strlen(local_prefixes[i])) == 0)
            return true;
    return false;
}

bool is_an_address(const char *name) {
    const bool has_a_prefix = strncmp(name, "/vsi", strlen("/vsi")) == 0;
    return strstr(name, "://") || (has_a_prefix && !has_a_local_prefix(name));
}

static void *network_open(void *data, const char *address, const char *access) {
    (void)data, (void)access;
    fence_stop_address(address);
    return NULL;
}

static int network_stat(void *data, const char *address, VSIStatBufL *status, int flags) {
    (void)data, (void)status, (void)flags;
    fence_stop_address(address);
    return -1;
}

/* Drivers fetch schemas and definitions of CRSs, and go on without them. */
static CPLHTTPResult *network_fetch(const char *address, CSLConstList options,
                                    GDALProgressFunc progress, void *progress_data,
                                    CPLHTTPFetchWriteFunc writer, void *writer_data, void *data) {
    (void)address, (void)options, (void)progress, (void)progress_data;
    (void)writer, (void)writer_data, (void)data;
    CPLHTTPResult *result = gdal.CPLCalloc(1, sizeof *result);
    result->nStatus = 1;
    result->pszErrBuf = gdal.CPLStrdup("sgb reads nothing from a network");
    return result;
}

/* ---- Installing ---- */

/* GDAL keeps a pointer to each prefix that it is given. */
static char **prefixes;

/* This call makes GDAL's own handlers, which it does not free when they are replaced. */
void file_system_prepare(void) {
#ifdef __SANITIZE_ADDRESS__
    __lsan_disable();
#endif
    prefixes = gdal.VSIGetFileSystemsPrefixes();
#ifdef __SANITIZE_ADDRESS__
    __lsan_enable();
#endif
}

static void close_the_network(void) {
    VSIFilesystemPluginCallbacksStruct *callbacks = gdal.VSIAllocFilesystemPluginCallbacksStruct();
    callbacks->open = network_open;
    callbacks->stat = network_stat;
    for (char **prefix = prefixes; prefix && *prefix; prefix++)
        if (is_an_address(*prefix))
            gdal.VSIInstallPluginHandler(*prefix, callbacks);
    gdal.VSIInstallPluginHandler("/vsicurl?", callbacks); /* the list leaves it out */
    gdal.VSIFreeFilesystemPluginCallbacksStruct(callbacks);
    gdal.CPLHTTPSetFetchCallback(network_fetch, NULL);
    gdal.OSRSetPROJEnableNetwork(FALSE);
}

/* The empty prefix stands for every plain path. GDAL's manual does not promise that, so it is
 * tried. */
bool file_system_install(struct message *error) {
    static bool is_in_force;
    VSIStatBufL status;
    VSIFilesystemPluginCallbacksStruct *callbacks = gdal.VSIAllocFilesystemPluginCallbacksStruct();
    *callbacks = (VSIFilesystemPluginCallbacksStruct){.pUserData = &is_in_force,
                                                      .stat = disk_stat,
                                                      .unlink = disk_remove,
                                                      .rename = disk_rename,
                                                      .mkdir = disk_make_folder,
                                                      .rmdir = disk_remove,
                                                      .read_dir = disk_list,
                                                      .open = disk_open,
                                                      .tell = file_tell,
                                                      .seek = file_seek,
                                                      .read = file_read,
                                                      .eof = file_is_at_end,
                                                      .write = file_write,
                                                      .flush = file_flush,
                                                      .truncate = file_truncate,
                                                      .close = file_close};
    gdal.VSIInstallPluginHandler("", callbacks);
    gdal.VSIFreeFilesystemPluginCallbacksStruct(callbacks);
    close_the_network();
    const bool has_answered = gdal.VSIStatL("/", &status) == 0;
    if (!has_answered || !is_in_force)
        return FAIL(
            error, SGB_SYSTEM_ERROR, "gdal-unsupported",
            "this GDAL does not let sgb watch which files it reads and writes. Please report "
            "its version");
    return true;
}
