/* The pages of `sgb explain NAME`, in the user's language. */
#ifndef SGB_CLI_CATALOGUE_PAGES_H
#define SGB_CLI_CATALOGUE_PAGES_H

#include "core/base/text.h"
#include "core/catalogue/catalogue.h"

void say_system(struct text *out, const struct system *system);
void say_transformation(struct text *out, const struct transformation *transformation);

#endif
