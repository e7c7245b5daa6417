/* What a saved fit says that it is. A later version must still read every earlier one. */
#ifndef SGB_CATALOGUE_FIT_FORMAT_H
#define SGB_CATALOGUE_FIT_FORMAT_H

#define FIT_FORMAT "proj-sgb fit"
#define FIT_FORMAT_VERSION 1
#define FIT_MODELS "translation|molodensky|helmert7|badekas"

/* In the order of FIT_MODELS. */
enum model { MODEL_TRANSLATION, MODEL_MOLODENSKY, MODEL_HELMERT7, MODEL_BADEKAS };

#endif
