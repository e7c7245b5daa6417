#include "formats/gis/result.h"

#include "formats/gis/fence.h"
#include "formats/gis/labels.h"
#include "formats/gis/likeness.h"

bool result_open(struct staging *staging, const char *target, const struct file_format *format,
                 struct message *error) {
    if (!staging_open(staging, target, error))
        return false;
    if (format->is_read_with_prj)
        staging->kind = RESULT_READ_WITH_PRJ;
    else
        staging->kind = format->label == LABEL_NONE ? RESULT_UNLABELLED : RESULT_SELF_LABELLED;
    fence_admit_staging(staging->folder);
    return true;
}

bool result_label(const struct staging *staging, const struct file_format *format,
                  const struct gis_job *job, const sgb_end *target, struct message *error) {
    struct text content = {0};
    bool ok = true;
    if (!format->holds_metadata) {
        provenance_print(&job->provenance, job->target_epoch, &content);
        labels_add_fingerprint(staging->path, &content);
        ok = staging_add_suffixed(staging, PROVENANCE_SUFFIX, &content, error);
    }
    if (ok && format->label == LABEL_NONE && job->has_a_loose_prj) {
        text_clear(&content);
        likeness_add_prj(target, &content);
        ok = staging_add_beside(staging, "prj", &content, error);
    }
    text_free(&content);
    return ok;
}

bool results_commit(struct staging *const *results, size_t count, struct gis_job *job,
                    struct message *error) {
    struct messages remarks = {0};
    if (!fence_check_reading(error))
        return false;
    if (!fence_check_writing(job->request->output, error))
        return false;
    if (!job_goes_on(error))
        return false;
    const bool ok = staging_commit(results, count, &remarks, error);
    if (ok)
        job_tell_all(job, &remarks);
    messages_free(&remarks);
    return ok;
}
