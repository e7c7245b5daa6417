/* The functions of sgb.h that say in English why an estimate failed. */
#include "library/fit/estimate.h"
#include "library/route/public_error.h"

sgb_fit *sgb_fit_pairs(const char *from, const char *to, const char *model, const sgb_pair *pairs,
                       size_t count, const char *const *options, sgb_error *error) {
    struct message why;
    sgb_fit *fit = fit_pairs(from, to, model, pairs, count, options, &why);
    if (!fit)
        error_publish(error, &why);
    return fit;
}

sgb_ranking *sgb_identify(const char *from, const char *to, const sgb_pair *pairs, size_t count,
                          const char *const *options, sgb_error *error) {
    struct message why;
    sgb_ranking *ranking = identify_pairs(from, to, pairs, count, options, &why);
    if (!ranking)
        error_publish(error, &why);
    return ranking;
}
