/* The environment variables by which the command instructs the module, and itself when it is run
 * again within. */
#ifndef SGB_DB_SETTING_H
#define SGB_DB_SETTING_H

#include <stdbool.h>

/* Any value switches the guard off. */
#define SETTING_ALLOW_BALLPARK "SGB_ALLOW_BALLPARK"
/* The path of sgb. Only with it does the module put a patched copy in the place of a proj.db. */
#define SETTING_COMMAND "SGB_RUN"
/* Any value makes the module write an account for `sgb doctor` to standard error. Each line is one
 * of the keys below and its value, and is the same in every language. */
#define SETTING_EXPLAIN "SGB_EXPLAIN"
#define ACCOUNT_LIBRARY "proj-sgb.library="           /* the path of a libproj that it serves */
#define ACCOUNT_BINDS_ITSELF "proj-sgb.binds-itself=" /* yes or no */
#define ACCOUNT_FLAVOUR "proj-sgb.flavour="           /* of the copy that this libproj gets */
#define ACCOUNT_DATABASE "proj-sgb.database="         /* the path of the copy's original */
#define ACCOUNT_REFUSED "proj-sgb.refused="           /* the code of a refusal of a ballpark */
/* What sgb set PROJ_DATA to, and what the user had there and in PROJ_LIB: empty for nothing. */
#define SETTING_SET_DATA "SGB_SET_PROJ_DATA"
#define SETTING_OWN_DATA "SGB_OWN_PROJ_DATA"
#define SETTING_OWN_LIB "SGB_OWN_PROJ_LIB"

/* NULL outside `sgb run`. */
const char *setting_command(void);
bool setting_explains(void);

/* Gives PROJ_DATA and PROJ_LIB the user's own values again, unless they were changed after sgb set
 * them. */
void setting_restore_data(void);

#endif
