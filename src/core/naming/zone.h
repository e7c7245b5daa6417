/* UTM zones as people write them. */
#ifndef SGB_NAMING_ZONE_H
#define SGB_NAMING_ZONE_H

#include "core/base/message.h"

/* Metres. A smaller easting is in another unit, and none lies three zones from its meridian. */
#define LEAST_EASTING 1000
#define WIDEST_ZONE 1000e3
/* Metres from a zone's central meridian; the zone itself reaches 334 km at most. */
#define FAR_FROM_ZONE 450e3

struct zone {
    int number; /* 1 to 60; 0 for none */
    bool south;
};

static inline struct zone zone_of_end(const sgb_end *end) {
    return (struct zone){end->utm_zone, end->utm_south};
}

/* The zone that holds a point, in degrees. */
struct zone zone_at(double lat, double lon);

enum zone_reading {
    ZONE_NOT_ONE,       /* the text is something else */
    ZONE_NO_HEMISPHERE, /* only the number is set */
    ZONE_IMPOSSIBLE,    /* such as zone 61, or a meridian that is no zone's centre */
    ZONE_READ
};

/* Reads utm23s, "UTM zone 23 South", "fuso 23S", 23K, mc45, "MC -45" or cm45w. S is south, not the
 * latitude band. A central meridian is west and south unless it says otherwise. */
enum zone_reading zone_parse(const char *text, size_t length, struct zone *zone);

#endif
