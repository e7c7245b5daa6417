/* The one way in which the command tells its user of a message: on standard error, in the user's
 * language. */
#ifndef SGB_CLI_TELL_H
#define SGB_CLI_TELL_H

#include "fronts/language/choice.h"

void tell(const struct message *message);
void tell_new(enum severity severity, const char *code, const char *format, ...) PRINTF_LIKE(3, 4);
#define TELL_INFO(...) tell_new(SEVERITY_INFO, __VA_ARGS__)
#define TELL_NOTE(...) tell_new(SEVERITY_NOTE, __VA_ARGS__)
#define TELL_WARNING(...) tell_new(SEVERITY_WARNING, __VA_ARGS__)
#define TELL_ERROR(...) tell_new(SEVERITY_ERROR, __VA_ARGS__)

/* Tells each, and frees the list. */
void tell_all(struct messages *messages);

/* A long job's warnings are seen only if they come at its end. So this listener tells all else at
 * once, and keeps the warnings for tell_waiting_warnings. */
extern const struct listener job_listener;
void tell_waiting_warnings(void);

/* Shows the phrase in the place of the last, on a terminal. NULL erases the line. */
void tell_progress(const struct message *phrase);

/* From now on this listener gets what is told, in the place of print_message. Returns the
 * listener that it replaces. */
struct listener tell_to(struct listener listener);
void print_message(const struct message *message);

#endif
