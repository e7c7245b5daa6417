#include "core/catalogue/describe.h"

#include "core/base/wording.h"

const struct message *accuracy_phrase(struct message *phrase, const struct transformation *t) {
    if (isnan(t->accuracy))
        message_add(phrase, "%p", WORDS(t->accuracy_basis));
    else
        message_add(phrase, "%.3g m (%p)", t->accuracy, WORDS(t->accuracy_basis));
    return phrase;
}

const struct message *source_phrase(struct message *phrase, const struct transformation *t) {
    if (!t->fitted)
        message_add(phrase, "%p", WORDS(t->source));
    else if (t->parts.height == HEIGHT_MOVED)
        message_add(phrase, "a fit to %lld common points", t->parts.point_count);
    else
        message_add(phrase,
                    "a fit to %lld common points; it is horizontal, and leaves heights unchanged",
                    t->parts.point_count);
    return phrase;
}

const struct message *area_phrase(struct message *phrase, struct area area) {
    message_add(phrase, "latitude %.4g to %.4g, longitude %.4g to %.4g", area.south, area.north,
                area.west, area.east);
    return phrase;
}

const struct message *leg_phrase(struct message *phrase, const struct leg *leg,
                                 enum detail detail) {
    const struct transformation *t = leg->transformation;
    if (leg->reversed)
        message_add(phrase, "%s reversed", t->id);
    else
        message_add(phrase, "%s", t->id);
    message_add(phrase, ": %p to %p, %p. Source: %p.", WORDS(leg->from->title),
                WORDS(leg->to->title), WORDS(method_name(t)), SOURCE_PHRASE(t));
    if (detail == IN_BRIEF)
        return phrase;
    if (t->replaced)
        message_add(phrase, " In use: %p, then replaced.", WORDS(t->period));
    else
        message_add(phrase, " In use: %p.", WORDS(t->period));
    message_add(phrase, " Accuracy: %p.", ACCURACY_PHRASE(t));
    return phrase;
}

void describe_leg(struct text *out, const struct leg *leg) {
    message_word(LEG_PHRASE(leg, IN_FULL), ENGLISH, out);
}

void describe_regions(struct messages *out, const struct transformation *whole) {
    for (size_t i = 0; transformation_region(whole, i); i++) {
        const struct transformation *region = transformation_region(whole, i);
        INFORM(out, "operation-area", "  %s %p: %p", region->id, WORDS(region->source),
               AREA_PHRASE(region->area));
    }
}
