/* One export, made to be done on another thread. It needs no GTK. */
#pragma once

#include <cairo.h>

#include "cover/cover.h"
#include "figure/export/export.h"
#include "figure/figure.h"

typedef struct {
    Figure figure; /* held */
    PageSetup page;
    Monitor *monitor; /* cancels the frames that are still to come */

    /* For export_job_write(). With frames, the runs are held and the figure is the last of them. */
    char *path;
    guint n_frames;
    Result *run, *compared_run; /* the second is for a comparison */
    gint n_written;             /* atomic */
    GError *error;

    /* For export_job_render(): the longer side of the image, or 0 for the size of a PNG. */
    double side;
    cairo_surface_t *image; /* NULL if it could not be drawn */
    GBytes *svg;            /* only from export_job_copy() */
} ExportJob;

ExportJob *export_job_new(const Figure *figure, const PageSetup *page);
void export_job_free(ExportJob *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ExportJob, export_job_free)

/* Widens the view until both axes have one scale on the page. */
void export_job_equalise(ExportJob *job);

/* Each takes a job, and blocks. Frames run evenly from time 0 to the figure's, all in its view.
 * None is written if that would replace a file. */
void export_job_write(gpointer data);
void export_job_render(gpointer data);
void export_job_copy(gpointer data);
