#include "formats/gis/labels.h"

#include "adapters/system/file.h"
#include "core/catalogue/datum.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { MOST_PROVENANCE_BYTES = 1 << 20 };

/* The words go into a message, where a control character would act on the terminal. */
static void add_on_one_line(struct text *line, const char *words) {
    const size_t most = 100;
    for (size_t i = 0; words[i] && i < most; i++)
        text_add_bytes(line, (unsigned char)words[i] < ' ' ? " " : &words[i], 1);
}

void labels_add(struct labels *labels, enum statement kind, const char *origin, const char *crs,
                const char *words) {
    crs = crs ? crs : "";
    for (const struct crs_label *label = labels->list; label < labels->list + labels->count;
         label++)
        if (label->kind == kind && strcmp(text_string(&label->crs), crs) == 0)
            return;
    if (labels->count == MOST_LABELS)
        return;
    struct crs_label *label = &labels->list[labels->count++];
    *label = (struct crs_label){.kind = kind, .origin = origin};
    text_add(&label->crs, crs);
    add_on_one_line(&label->words, words ? words : "");
}

void labels_free(struct labels *labels) {
    for (size_t i = 0; i < labels->count; i++) {
        text_free(&labels->list[i].crs);
        text_free(&labels->list[i].words);
    }
    provenance_free(&labels->made);
    messages_free(&labels->remarks);
    *labels = (struct labels){0};
}

/* ---- Provenance ---- */

#define FINGERPRINT_ENTRY "SGB_FINGERPRINT="

void labels_add_fingerprint(const char *path, struct text *lines) {
    text_printf(lines, FINGERPRINT_ENTRY "%016llx\n", file_fingerprint(path));
}

/* A sidecar of version 0.2 has no fingerprint. */
static bool has_changed(const char *path, const char *lines) {
    const char *entry = strstr(lines, "\n" FINGERPRINT_ENTRY);
    return entry &&
           strtoull(entry + 1 + strlen(FINGERPRINT_ENTRY), NULL, 16) != file_fingerprint(path);
}

static bool has_provenance(const char *path, char sidecar[PATH_MAX]) {
    return path_printf(sidecar, "%s" PROVENANCE_SUFFIX, path) && file_has_content(sidecar);
}

/* A result that was written through a symbolic link has its sidecar beside the real file. */
bool labels_read_provenance(struct labels *labels, const char *path, struct message *error) {
    char resolved[PATH_MAX], sidecar[PATH_MAX];
    struct text lines = {0};
    const bool has_one = (realpath(path, resolved) && has_provenance(resolved, sidecar)) ||
                         has_provenance(path, sidecar);
    if (!has_one)
        return true;
    const bool ok = file_read(sidecar, MOST_PROVENANCE_BYTES, &lines, error);
    provenance_parse(&labels->made, text_string(&lines), &labels->epoch);
    labels->has_changed = has_changed(path, text_string(&lines));
    text_free(&lines);
    return ok;
}

/* The target is recorded as "TITLE", "TITLE / UTM zone 23S" or "TITLE / ANOTHER PROJECTION". */
void labels_add_provenance(struct labels *labels) {
    static const char origin[] = N_("its .sgb.txt"), utm[] = " / UTM zone ";
    const char *target = text_string(&labels->made.values[MADE_TARGET_CRS]);
    const char *projection = strstr(target, " / ");
    const struct system *system =
        system_titled(target, projection ? (size_t)(projection - target) : strlen(target));
    char name[128];
    if (!system)
        return;
    NOTE(&labels->remarks, "crs-from-provenance", "%p says that it is in %s", WORDS(origin),
         target);
    if (projection && strncmp(projection, utm, strlen(utm)) == 0 && !strpbrk(projection, ",;")) {
        snprintf(name, sizeof name, "%s/utm%.3s", system->name, projection + strlen(utm));
        labels_add(labels, STATES_ALL, origin, name, NULL);
    } else {
        labels_add(labels, projection ? STATES_DATUM : STATES_ALL, origin, system->name, NULL);
    }
}

/* ---- A .prj ---- */

static bool is_a_crs(const char *head) {
    return strchr(head, '[') || strstr(head, "+proj") || strcasestr(head, "epsg:") ||
           strncasecmp(head, "Projection", strlen("Projection")) == 0;
}

/* ArcGIS writes this class id for "Unknown", and GDAL a LOCAL_CS. */
static bool states_no_crs(const char *head) {
    static const char *const starts[] = {"{B286C06B", "LOCAL_CS", "ENGCRS"};
    for (size_t i = 0; i < COUNT(starts); i++)
        if (strncasecmp(head, starts[i], strlen(starts[i])) == 0)
            return true;
    return !*head;
}

const char *labels_origin_of(const char *prj) {
    return path_has_extension(prj, "qpj") ? N_("its .qpj") : N_("its .prj");
}

void labels_add_prj(struct labels *labels, const char *origin, const char *head, const char *crs) {
    char first_line[60];
    head += strspn(head, "\xEF\xBB\xBF \t\r\n");
    if (states_no_crs(head))
        return;
    labels->has_a_prj = true;
    snprintf(first_line, sizeof first_line, "%.*s", (int)strcspn(head, "\r\n"), head);
    if (is_a_crs(head))
        labels_add(labels, STATES_ALL, origin, crs, NULL);
    else
        labels_add(labels, STATES_NOTHING, origin, NULL, first_line);
}

static void add_unreadable_prj(struct labels *labels, const char *prj, int cause) {
    const size_t place = labels->count;
    labels->has_a_prj = true;
    labels_add(labels, STATES_NOTHING, labels_origin_of(prj), NULL, NULL);
    if (labels->count > place)
        labels->list[place].read_failure = cause;
}

static bool is_its_own(const struct namesakes *namesakes, const char *prj, enum prj_claim claim) {
    const char *owner = namesakes_other_owner(namesakes, prj);
    if (!owner || claim == PRJ_ALWAYS)
        return true;
    return claim == PRJ_UNLESS_A_SHAPEFILES && !path_has_extension(owner, "shp");
}

void labels_add_beside(struct labels *labels, const char *path, enum prj_claim claim) {
    static const char *const extensions[] = {"prj", "qpj"};
    struct namesakes namesakes = {0};
    namesakes_find(&namesakes, path);
    for (size_t i = 0; i < COUNT(extensions); i++) {
        char prj[PATH_MAX], head[512] = "";
        if (!namesakes_pick(&namesakes, extensions[i], prj) || !is_its_own(&namesakes, prj, claim))
            continue;
        const bool has_content = file_peek(prj, head, sizeof head - 1);
        if (!has_content && access(prj, R_OK) != 0)
            add_unreadable_prj(labels, prj, errno);
        else
            labels_add_prj(labels, labels_origin_of(prj), head, prj);
    }
    namesakes_free(&namesakes);
}
