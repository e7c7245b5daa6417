/* One core. */
#ifndef SGB_WEB_SCHED_H
#define SGB_WEB_SCHED_H

#define cpu_set_t int
#define sched_getaffinity(process, size, set) (*(set) = 0)
#define CPU_COUNT(set) 1

#endif
