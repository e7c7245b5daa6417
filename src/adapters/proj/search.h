/* Where PROJ looks for proj.db and grids, worked out without loading it. */
#ifndef SGB_PROJ_SEARCH_H
#define SGB_PROJ_SEARCH_H

#include "adapters/system/file.h"

/* A file of this name marks a folder that holds one of our patched copies. */
#define COPY_STAMP_NAME "proj-sgb.stamp"
enum { COPY_STAMP_LIMIT = 1 << 16 };

/* XDG_DATA_HOME, or its default. */
bool user_data_folder(char path[PATH_MAX]);

/* The user's own PROJ folder, which PROJ tries first; false when it is switched off. */
bool search_user_folder(char path[PATH_MAX]);

/* Which of PROJ_DATA and PROJ_LIB tells PROJ where to look; NULL when neither is set. */
const char *search_directing_variable(void);

/* Whether PROJ_DATA or PROJ_LIB is set. */
bool search_is_directed(void);

/* The folder of proj.db that PROJ seeks from the path of its own library, if it is there. */
bool search_beside_library(const char *library, char folder[PATH_MAX]);

/* The folder that one of our copies was made from. Any other folder is its own original. */
bool search_original_folder(const char *folder, char original[PATH_MAX]);

/* Adds the folders that PROJ tries next, separated by ':', with originals for our own copies. */
void search_data_folders(struct text *folders);

/* Finds a file in a list of folders. Returns where its folder starts in the list, or NULL. */
const char *search_in(const char *folders, const char *name, char path[PATH_MAX]);

/* Finds a file as PROJ would. */
bool search_proj_file(const char *name, char path[PATH_MAX]);

/* Records that proj.db is nowhere to be found, and is false. */
bool search_fail_for_database(struct message *error);

/* The value of a variable; NULL when it is unset or empty. */
const char *environment_value(const char *name);

#endif
