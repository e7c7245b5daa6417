#include "core/naming/definition.h"

#define TEXTS_OF(definition)                                                                       \
    {                                                                                              \
        &(definition)->name, &(definition)->geographic_name, &(definition)->datum_name,            \
            &(definition)->datum_code, &(definition)->projection, &(definition)->projected_wkt,    \
            &(definition)->wkt, &(definition)->key, &(definition)->code,                           \
            &(definition)->datum_of_code                                                           \
    }

bool definition_lacked_memory(const struct definition *definition) {
    const struct text *const texts[] = TEXTS_OF(definition);
    for (size_t i = 0; i < COUNT(texts); i++)
        if (texts[i]->failed)
            return true;
    return false;
}

void definition_free(struct definition *definition) {
    struct text *const texts[] = TEXTS_OF(definition);
    for (size_t i = 0; i < COUNT(texts); i++)
        text_free(texts[i]);
}
