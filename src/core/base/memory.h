/* Whether memory has ever run out. No result is kept after that, since it may lack a name, an
 * option or a label. */
#ifndef SGB_BASE_MEMORY_H
#define SGB_BASE_MEMORY_H

#include "core/base/message.h"

void memory_note_failure(void);
/* Fails if any thread has noted that memory ran out. */
bool memory_check(struct message *error);

#endif
