#include "naming/definition.h"

void definition_free(struct definition *definition) {
    struct text *const texts[] = {&definition->name,       &definition->geographic_name,
                                  &definition->datum_name, &definition->datum_code,
                                  &definition->projection, &definition->projected_wkt,
                                  &definition->wkt,        &definition->key,
                                  &definition->code,       &definition->datum_of_code};
    for (size_t i = 0; i < COUNT(texts); i++)
        text_free(texts[i]);
}
