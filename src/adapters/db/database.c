#include "adapters/db/database.h"

#include "adapters/system/file.h"

#include <sqlite3.h>

enum { BUSY_WAIT_MS = 10000 };

static bool execute(sqlite3 *database, const char *sql) {
    return sqlite3_exec(database, sql, NULL, NULL, NULL) == SQLITE_OK;
}

static bool open_existing(const char *path, int flags, sqlite3 **database) {
    return sqlite3_open_v2(path, database, flags, NULL) == SQLITE_OK &&
           sqlite3_busy_timeout(*database, BUSY_WAIT_MS) == SQLITE_OK &&
           execute(*database, "SELECT 1 FROM sqlite_master");
}

static bool is_in_wal_mode(sqlite3 *database) {
    sqlite3_stmt *query = NULL;
    bool wal = sqlite3_prepare_v2(database, "PRAGMA journal_mode", -1, &query, NULL) == SQLITE_OK &&
               sqlite3_step(query) == SQLITE_ROW &&
               sqlite3_stricmp((const char *)sqlite3_column_text(query, 0), "wal") == 0;
    sqlite3_finalize(query);
    return wal;
}

/* A new file under the old one's log would be corrupt, so SQLite's own transaction does the work.
 */
static bool change_through_the_log(const char *path, const char *sql, struct message *error) {
    sqlite3 *database = NULL;
    bool ok =
        (open_existing(path, SQLITE_OPEN_READWRITE, &database) && execute(database, sql)) ||
        FAIL(error, SGB_SYSTEM_ERROR, "?", "cannot patch %s: %s", path, sqlite3_errmsg(database));
    if (ok)
        sqlite3_wal_checkpoint_v2(database, NULL, SQLITE_CHECKPOINT_PASSIVE, NULL, NULL);
    sqlite3_close(database);
    return ok;
}

static bool copy_database(sqlite3 *from, sqlite3 *to) {
    sqlite3_backup *backup = sqlite3_backup_init(to, "main", from, "main");
    int step = backup ? sqlite3_backup_step(backup, -1) : SQLITE_ERROR;
    return sqlite3_backup_finish(backup) == SQLITE_OK && step == SQLITE_DONE;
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
    bool ok = atomic_open(&file, path, true, error) &&
              atomic_write(&file, bytes, (size_t)size, error) && atomic_commit(&file, error);
    atomic_abort(&file);
    sqlite3_free(bytes);
    return ok;
}

/* The copy is changed in memory, so an interrupt leaves no file behind. */
static bool change_a_copy(sqlite3 *from, const char *source, const char *target, const char *sql,
                          struct message *error) {
    sqlite3 *to = NULL;
    bool ok = (sqlite3_open(":memory:", &to) == SQLITE_OK && copy_database(from, to) &&
               execute(to, sql)) ||
              FAIL(error, SGB_SYSTEM_ERROR, "?", "cannot patch a copy of %s: %s", source,
                   sqlite3_errmsg(to));
    ok = ok && write_database(to, target, error);
    sqlite3_close(to);
    return ok;
}

bool database_rewrite(const char *source, const char *target, const char *kind,
                      const struct text *sql, struct message *error) {
    if (sql->failed)
        return FAIL_MEMORY(error);
    sqlite3 *from = NULL;
    bool ok = open_existing(source, SQLITE_OPEN_READONLY, &from) ||
              FAIL(error, SGB_BAD_DATA, "?", "%s is not a usable %s: %s", source, kind,
                   sqlite3_errmsg(from));
    bool through_the_log = ok && file_same(source, target) && is_in_wal_mode(from);
    if (ok && !through_the_log)
        ok = change_a_copy(from, source, target, sql->data, error);
    sqlite3_close(from);
    return through_the_log ? change_through_the_log(target, sql->data, error) : ok;
}

bool database_metadata(const char *path, const char *key, struct text *value) {
    sqlite3 *database = NULL;
    sqlite3_stmt *query = NULL;
    bool found = sqlite3_open_v2(path, &database, SQLITE_OPEN_READONLY, NULL) == SQLITE_OK &&
                 sqlite3_prepare_v2(database, "SELECT value FROM metadata WHERE key = ?", -1,
                                    &query, NULL) == SQLITE_OK &&
                 sqlite3_bind_text(query, 1, key, -1, SQLITE_STATIC) == SQLITE_OK &&
                 sqlite3_step(query) == SQLITE_ROW && sqlite3_column_text(query, 0);
    if (found)
        text_add(value, (const char *)sqlite3_column_text(query, 0));
    sqlite3_finalize(query);
    sqlite3_close(database);
    return found;
}
