#include "adapters/db/database.h"

#include "adapters/system/file.h"

#include <sqlite3.h>

enum { BUSY_WAIT_MS = 10000 };

static bool execute(sqlite3 *database, const char *sql) {
    return sqlite3_exec(database, sql, NULL, NULL, NULL) == SQLITE_OK;
}

/* SQLite finds out that a file is no database only when it is first read. */
static bool open_existing(const char *path, int flags, sqlite3 **database) {
    if (sqlite3_open_v2(path, database, flags, NULL) != SQLITE_OK)
        return false;
    sqlite3_busy_timeout(*database, BUSY_WAIT_MS);
    return execute(*database, "SELECT 1 FROM sqlite_master");
}

/* NULL on failure. */
static sqlite3_stmt *prepare(sqlite3 *database, const char *sql) {
    sqlite3_stmt *query = NULL;
    sqlite3_prepare_v2(database, sql, -1, &query, NULL);
    return query;
}

/* The first column of the first row, until the query is finalised; or NULL. */
static const char *first_value(sqlite3_stmt *query) {
    if (!query || sqlite3_step(query) != SQLITE_ROW)
        return NULL;
    return (const char *)sqlite3_column_text(query, 0);
}

static bool is_in_wal_mode(sqlite3 *database) {
    sqlite3_stmt *query = prepare(database, "PRAGMA journal_mode");
    const char *mode = first_value(query);
    const bool is_wal = mode && sqlite3_stricmp(mode, "wal") == 0;
    sqlite3_finalize(query);
    return is_wal;
}

/* A database in WAL mode cannot be replaced by a new file: SQLite would apply the old one's log to
 * that, and corrupt it. So SQLite changes it in place, in a transaction. */
static bool change_through_the_log(const char *path, const char *sql, struct message *error) {
    sqlite3 *database = NULL;
    bool ok = open_existing(path, SQLITE_OPEN_READWRITE, &database);
    if (ok)
        ok = execute(database, sql);
    if (ok)
        sqlite3_wal_checkpoint_v2(database, NULL, SQLITE_CHECKPOINT_PASSIVE, NULL, NULL);
    else
        error_set(error, SGB_SYSTEM_ERROR, "cannot-patch", "cannot patch %p: %s", AT_FILE(path),
                  sqlite3_errmsg(database));
    sqlite3_close(database);
    return ok;
}

/* The caller closes the copy, whatever the outcome. */
static bool copy_into_memory(sqlite3 *from, sqlite3 **copy) {
    if (sqlite3_open(":memory:", copy) != SQLITE_OK)
        return false;
    sqlite3_backup *backup = sqlite3_backup_init(*copy, "main", from, "main");
    if (!backup)
        return false;
    const int stepped = sqlite3_backup_step(backup, -1);
    const int finished = sqlite3_backup_finish(backup);
    return stepped == SQLITE_DONE && finished == SQLITE_OK;
}

static bool write_database(sqlite3 *database, const char *path, struct message *error) {
    /* Two bytes of the header give the journal mode. A file in WAL mode needs a writable folder. */
    enum { WRITE_VERSION_AT = 18, READ_VERSION_AT = 19, ROLLBACK_JOURNAL = 1 };
    sqlite3_int64 size = 0;
    unsigned char *bytes = sqlite3_serialize(database, "main", &size, 0);
    if (!bytes)
        return FAIL_MEMORY(error);
    bytes[WRITE_VERSION_AT] = bytes[READ_VERSION_AT] = ROLLBACK_JOURNAL;
    struct atomic_file file;
    bool ok = atomic_open(&file, path, true, error);
    if (ok)
        ok = atomic_write(&file, bytes, (size_t)size, error);
    if (ok)
        ok = atomic_commit(&file, error);
    atomic_abort(&file);
    sqlite3_free(bytes);
    return ok;
}

/* The copy is changed in memory, so an interrupt leaves no file behind. */
static bool change_a_copy(sqlite3 *from, const char *source, const char *target, const char *sql,
                          struct message *error) {
    sqlite3 *to = NULL;
    bool ok = copy_into_memory(from, &to);
    if (ok)
        ok = execute(to, sql);
    if (ok)
        ok = write_database(to, target, error);
    else
        error_set(error, SGB_SYSTEM_ERROR, "cannot-patch", "cannot patch a copy of %p: %s",
                  AT_FILE(source), sqlite3_errmsg(to));
    sqlite3_close(to);
    return ok;
}

bool database_rewrite(const char *source, const char *target, const char *kind,
                      const struct text *sql, struct message *error) {
    if (sql->failed)
        return FAIL_MEMORY(error);
    sqlite3 *from = NULL;
    if (!open_existing(source, SQLITE_OPEN_READONLY, &from)) {
        error_set(error, SGB_BAD_DATA, "database-unusable", "%p is not a usable %s: %s",
                  AT_FILE(source), kind, sqlite3_errmsg(from));
        sqlite3_close(from);
        return false;
    }
    if (file_same(source, target) && is_in_wal_mode(from)) {
        sqlite3_close(from);
        return change_through_the_log(target, sql->data, error);
    }
    const bool ok = change_a_copy(from, source, target, sql->data, error);
    sqlite3_close(from);
    return ok;
}

bool database_metadata(const char *path, const char *key, struct text *value) {
    sqlite3 *database = NULL;
    sqlite3_stmt *query = NULL;
    if (sqlite3_open_v2(path, &database, SQLITE_OPEN_READONLY, NULL) == SQLITE_OK)
        query = prepare(database, "SELECT value FROM metadata WHERE key = ?");
    if (query)
        sqlite3_bind_text(query, 1, key, -1, SQLITE_STATIC);
    const char *stored = first_value(query);
    const bool found = stored;
    if (found)
        text_add(value, stored);
    sqlite3_finalize(query);
    sqlite3_close(database);
    return found;
}
