#include "formats/gis/copy_command.h"

#include "adapters/system/path.h"

/* Adds the input's name and one for a copy beside it, as two words for the shell. */
static void add_files(struct text *out, const char *path, size_t point_count) {
    const size_t extension = strlen(path_extension(path));
    const int stem = (int)(strlen(path) - (extension ? extension + 1 : 0));
    struct text copy = {0};
    text_printf(&copy, "%.*s-%zu-points.tif", stem, path, point_count);
    text_add_for_shell(out, path);
    text_add(out, " ");
    text_add_for_shell(out, text_string(&copy));
    out->failed |= copy.failed;
    text_free(&copy);
}

/* The CRS is spelled out where GDAL would give the copy's points another, or none. */
static void add_crs(struct text *out, const struct dataset *input, const sgb_route *route) {
    if (gdal.GDALGetGCPSpatialRef(input->handle) || !dataset_srs(input, NULL))
        return;
    text_add(out, " -a_srs ");
    text_add_for_shell(out, sgb_route_source(route)->wkt);
}

static void add_points(struct text *out, const struct sheet *sheet) {
    for (size_t i = 0; i < sheet->count; i++) {
        const struct control_point *point = &sheet->points[i];
        if (!point->is_left_out)
            text_printf(out, " -gcp %.10g %.10g %.13g %.13g", point->pixel[0], point->pixel[1],
                        point->ground[0], point->ground[1]);
    }
}

void copy_command_tell(const struct georeference *georeference, const sgb_route *route,
                       struct gis_job *job) {
    struct text command = {0};
    text_add(&command, "gdal_translate");
    add_points(&command, &georeference->sheet);
    add_crs(&command, &job->input, route);
    text_add(&command, " -co COMPRESS=DEFLATE ");
    add_files(&command, job->input.path, georeference->model.used);
    if (!command.failed)
        job_say(job, SEVERITY_INFO,
                CODED("copy-command", "to copy the raster with only the other points: %p"),
                BORROWED(command.data));
    text_free(&command);
}
