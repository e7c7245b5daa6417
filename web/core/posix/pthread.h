/* The page's core has one thread, so it starts none and locks nothing. */
#ifndef SGB_WEB_PTHREAD_H
#define SGB_WEB_PTHREAD_H

#define pthread_t int
#define pthread_mutex_t int
#define pthread_cond_t int
#define pthread_once_t int
#define PTHREAD_MUTEX_INITIALIZER 0
#define PTHREAD_COND_INITIALIZER 0
#define PTHREAD_ONCE_INIT 0

#define pthread_create(...) 1
#define pthread_join(...) (void)0
#define pthread_mutex_init(...) (void)0
#define pthread_mutex_destroy(...) (void)0
#define pthread_mutex_lock(...) (void)0
#define pthread_mutex_unlock(...) (void)0
#define pthread_cond_wait(...) (void)0
#define pthread_cond_broadcast(...) (void)0
#define pthread_once(once, function) (*(once) ? (void)0 : (*(once) = 1, (function)()))

#endif
