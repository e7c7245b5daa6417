/* What a ranking shows, in sentences. */
#ifndef SGB_FIT_CONCLUSION_H
#define SGB_FIT_CONCLUSION_H

#include "library/fit/private.h"

/* Fills in the conclusion of a ranking that has its verdict. */
bool conclusion_write(sgb_ranking *ranking, struct message *error);

#endif
