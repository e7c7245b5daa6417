#include "db/database.h"

#include "base/file.h"

#include <sqlite3.h>

static bool copy_database(sqlite3 *from, sqlite3 *to) {
    sqlite3_busy_timeout(from, 10000);
    /* The copy is private until it is renamed, and atomic_commit flushes it. */
    sqlite3_exec(to, "PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF", NULL, NULL, NULL);
    sqlite3_backup *backup = sqlite3_backup_init(to, "main", from, "main");
    int step = backup ? sqlite3_backup_step(backup, -1) : SQLITE_ERROR;
    return sqlite3_backup_finish(backup) == SQLITE_OK && step == SQLITE_DONE;
}

bool database_rewrite(const char *source, const char *target, const char *kind,
                      const struct text *sql, sgb_error *error) {
    if (sql->failed)
        return FAIL_MEMORY(error);
    sqlite3 *from = NULL, *to = NULL;
    struct atomic_file file = {.fd = -1};
    bool ok = sqlite3_open_v2(source, &from, SQLITE_OPEN_READONLY, NULL) == SQLITE_OK &&
              sqlite3_exec(from, "SELECT 1 FROM sqlite_master", NULL, NULL, NULL) == SQLITE_OK;
    if (!ok)
        error_set(error, SGB_BAD_DATA, "%s is not a usable %s: %s", source, kind,
                  sqlite3_errmsg(from));
    ok = ok && atomic_open(&file, target, true, error);
    if (ok &&
        !(sqlite3_open_v2(file.temporary, &to, SQLITE_OPEN_READWRITE, NULL) == SQLITE_OK &&
          copy_database(from, to) && sqlite3_exec(to, sql->data, NULL, NULL, NULL) == SQLITE_OK))
        ok = FAIL(error, SGB_SYSTEM_ERROR, "cannot patch a copy of %s: %s", source,
                  sqlite3_errmsg(to));
    sqlite3_close(to);
    sqlite3_close(from);
    ok = ok && atomic_commit(&file, error);
    atomic_abort(&file);
    return ok;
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
