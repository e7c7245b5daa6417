/* As sgb_fit_pairs and sgb_identify, but the cause of a failure is a message. */
#ifndef SGB_FIT_ESTIMATE_H
#define SGB_FIT_ESTIMATE_H

#include "core/base/message.h"

sgb_fit *fit_pairs(const char *from, const char *to, const char *model, const sgb_pair *pairs,
                   size_t count, const char *const *options, struct message *error);
sgb_ranking *identify_pairs(const char *from, const char *to, const sgb_pair *pairs, size_t count,
                            const char *const *options, struct message *error);

/* Refuses to identify without both systems, so that a front can ask before it reads the pairs. */
bool identify_check_systems(const char *from, const char *to, struct message *error);

#endif
