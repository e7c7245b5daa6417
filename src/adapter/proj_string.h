/* What a PROJ string says that PROJ drops as it reads one. */
#ifndef SGB_ADAPTER_PROJ_STRING_H
#define SGB_ADAPTER_PROJ_STRING_H

#include "naming/definition.h"

/* Refuses it, or records it in a definition whose kind is known. Any other text passes. */
bool proj_string_check(const char *text, struct definition *definition, sgb_error *error);

#endif
