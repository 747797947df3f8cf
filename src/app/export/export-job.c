/* Writes a figure or its frames, or renders it in memory. */
#include "app/export/export-job.h"

#include <gio/gio.h>
#include <glib/gi18n.h>
#include <math.h>

#include "app/support/deferred-unref.h"
#include "figure/export/animation.h"
#include "figure/framing.h"
#include "model/print.h"

ExportJob *export_job_new(const Figure *figure, const PageSetup *page)
{
    ExportJob *job = g_new(ExportJob, 1);
    *job = (ExportJob){.figure = figure_hold(figure), .page = *page, .monitor = monitor_new()};
    return job;
}

void export_job_free(ExportJob *job)
{
    figure_release(&job->figure);
    result_hold(&job->run, NULL);
    result_hold(&job->compared_run, NULL);
    monitor_free(job->monitor);
    g_clear_error(&job->error);
    g_clear_pointer(&job->image, cairo_surface_destroy);
    g_clear_pointer(&job->svg, g_bytes_unref);
    g_free(job->path);
    g_free(job);
}

/* The user was asked about the name that was chosen, but not about these. */
static bool check_names(ExportJob *job)
{
    for (guint i = 0; i < job->n_frames; i++) {
        g_autofree char *path = export_frame_path(job->path, i, job->n_frames);
        if (g_file_test(path, G_FILE_TEST_EXISTS)) {
            g_autofree char *name = g_filename_display_basename(path);
            g_set_error(&job->error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                        _("“%s” exists already. Give the frames another name or folder."), name);
            return false;
        }
    }
    return true;
}

static bool write_frame(ExportJob *job, guint index)
{
    double end = job->figure.data.result->slices[0].time;
    g_autofree char *time =
        animation_get_time(job->run, (Range){fmin(end, 0), fmax(end, 0)}, index, job->n_frames);
    bool is_last = index + 1 == job->n_frames;
    g_autoptr(Result) cover =
        is_last ? result_ref(job->figure.data.result) : cover_until(job->run, time, job->monitor);
    g_autoptr(Result) compared =
        is_last || !job->compared_run ? NULL : cover_at_time(job->compared_run, time, job->monitor);
    if (monitor_is_cancelled(job->monitor))
        return false;
    if (cover->n_slices == 0 || (compared && compared->n_slices == 0)) {
        g_autofree char *message = print_with_time_name(
            cover->problem,
            g_strdup_printf(_("The frames end early: no cover could be proved at t = %s."), time));
        g_set_error_literal(&job->error, G_IO_ERROR, G_IO_ERROR_FAILED, message);
        return false;
    }
    Figure frame = page_place(&job->page, &job->figure);
    Rect place = animation_fix_plot(&frame);
    frame.page.fixed_frame = &place;
    frame.data.result = cover;
    if (compared)
        frame.data.compared = compared;
    frame.data.times = framing_times(frame.data.problem, cover);
    g_autofree char *path = export_frame_path(job->path, index, job->n_frames);
    return export_figure(&frame, path, &job->error);
}

void export_job_write(gpointer data)
{
    ExportJob *job = data;
    if (job->n_frames == 0)
        export_page(&job->figure, &job->page, job->path, &job->error);
    else if (check_names(job))
        for (guint i = 0; i < job->n_frames && write_frame(job, i); i++)
            g_atomic_int_inc(&job->n_written);
}

/* Cairo leaves the fourth byte of a pixel undefined, and GDK reads it as alpha. */
static void make_opaque(cairo_surface_t *image)
{
    cairo_surface_flush(image);
    guint32 *pixels = (guint32 *)cairo_image_surface_get_data(image);
    gsize count = (gsize)cairo_image_surface_get_stride(image) / sizeof *pixels *
                  cairo_image_surface_get_height(image);
    for (gsize i = 0; i < count; i++)
        pixels[i] |= 0xff000000;
}

void export_job_render(gpointer data)
{
    ExportJob *job = data;
    Figure placed = page_place(&job->page, &job->figure);
    double longer = fmax(placed.page.width, placed.page.height) / placed.page.pixel;
    job->image = export_render(&job->figure, &job->page, job->side > 0 ? job->side / longer : 1);
    if (cairo_surface_status(job->image) == CAIRO_STATUS_SUCCESS)
        make_opaque(job->image);
    else
        g_clear_pointer(&job->image, cairo_surface_destroy);
}

void export_job_copy(gpointer data)
{
    ExportJob *job = data;
    export_job_render(job);
    job->svg = export_svg_bytes(&job->figure, &job->page);
}

void export_job_equalise(ExportJob *job)
{
    Figure placed = page_place(&job->page, &job->figure);
    job->figure.view.region = figure_equalise(&placed, job->figure.view.region);
}
