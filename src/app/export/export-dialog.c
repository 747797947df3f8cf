/* Previews a page, and starts the jobs that write or copy it. */
#include "app/export/export-dialog.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/export/export-job.h"
#include "app/export/export-options.h"
#include "app/support/background-task.h"
#include "app/support/deferred-unref.h"
#include "app/support/dialogs.h"
#include "app/support/screen.h"
#include "figure/framing.h"
#include "figure/layers/table.h"

#define PREVIEW_SIDE 800
#define PROGRESS_MS 100
#define LAYER_COLUMNS 3

struct _EcExportDialog {
    AdwWindow parent;
    GtkWindow *origin; /* weak; the canvas lives as long */
    EcCanvas *canvas;
    GApplication *application;
    char *folder, *stem;

    Figure figure;              /* held; it has no problem until its cover is ready */
    Result *run, *compared_run; /* for frames; NULL if there can be none */
    bool has_one_scale;         /* on the screen: a circle is round */
    ExportJob *job;             /* of a file or the clipboard; it belongs to its task */
    guint progress_timer;
    bool is_rendering, preview_is_outdated;
    bool is_closed; /* the widgets must then be left alone */

    EcExportOptions *options;
    GtkPicture *preview;
    GtkGrid *layer_grid;
    GtkProgressBar *progress;
    GtkWidget *waiting_label, *choices, *write_button, *copy_button;
};

G_DEFINE_FINAL_TYPE(EcExportDialog, ec_export_dialog, ADW_TYPE_WINDOW)

/* The last export's folder, or NULL. */
static char *last_folder;

static ExportJob *make_job(EcExportDialog *self)
{
    PageSetup page = ec_export_options_get_page(self->options);
    Figure figure = self->figure;
    if (ec_export_options_get_frames(self->options) > 0) { /* these belong to single times */
        memset(figure.data.pinned, 0, sizeof figure.data.pinned);
        memset(figure.data.compared_pinned, 0, sizeof figure.data.compared_pinned);
        figure.data.focus = focus_on(NULL);
        figure.view.layers &= ~LAYER_BIT(LAYER_FOCUS);
        figure.data.times = framing_times(figure.data.problem, figure.data.result);
    }
    ExportJob *job = export_job_new(&figure, &page);
    if (self->has_one_scale)
        export_job_equalise(job);
    return job;
}

static GdkTexture *texture_of(cairo_surface_t *image)
{
    int height = cairo_image_surface_get_height(image);
    gsize stride = cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels = g_bytes_new_with_free_func(
        cairo_image_surface_get_data(image), stride * height, (GDestroyNotify)cairo_surface_destroy,
        cairo_surface_reference(image));
    return gdk_memory_texture_new(cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT,
                                  pixels, stride);
}

static void update_preview(EcExportDialog *self);

static void show_preview(gpointer owner, gpointer data)
{
    EcExportDialog *self = owner;
    g_autoptr(ExportJob) job = data;
    self->is_rendering = false;
    if (self->is_closed)
        return;
    g_autoptr(GdkTexture) texture = job->image ? texture_of(job->image) : NULL;
    gtk_picture_set_paintable(self->preview, GDK_PAINTABLE(texture));
    if (self->preview_is_outdated)
        update_preview(self);
}

static void update_preview(EcExportDialog *self)
{
    self->preview_is_outdated = true;
    if (self->is_closed || self->is_rendering || !self->figure.data.problem)
        return;
    ExportJob *job = make_job(self);
    job->side = PREVIEW_SIDE * screen_get_scale(GTK_WIDGET(self));
    self->is_rendering = true;
    self->preview_is_outdated = false;
    background_task_start(self, export_job_render, show_preview, job);
}

static void toggle_layer(EcExportDialog *self, GtkCheckButton *check)
{
    self->figure.view.layers ^= GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(check), "layer"));
    update_preview(self);
}

static Layers drawable_layers(const Figure *figure)
{
    return figure_drawable_layers(figure) &
           (LAYERS_PLOTTED | (figure->view.layers & LAYERS_OVERLAY));
}

static void list_layers(EcExportDialog *self)
{
    Layers drawable = drawable_layers(&self->figure);
    int place = 0;
    for (int layer = N_LAYERS - 1; layer >= 0; layer--) {
        if (!(drawable & LAYER_BIT(layer)))
            continue;
        GtkWidget *check = gtk_check_button_new_with_label(layer_label(layer));
        gtk_check_button_set_active(GTK_CHECK_BUTTON(check),
                                    (self->figure.view.layers & LAYER_BIT(layer)) != 0);
        gtk_widget_set_name(check, layer_name(layer));
        gtk_widget_set_tooltip_text(check, _("Draw this layer in the exported figure"));
        g_object_set_data(G_OBJECT(check), "layer", GUINT_TO_POINTER(LAYER_BIT(layer)));
        g_signal_connect_swapped(check, "toggled", G_CALLBACK(toggle_layer), self);
        gtk_grid_attach(self->layer_grid, check, place % LAYER_COLUMNS, place / LAYER_COLUMNS, 1,
                        1);
        place++;
    }
}

static void update_controls(EcExportDialog *self)
{
    bool is_ready = self->figure.data.problem && !self->job;
    gtk_widget_set_sensitive(self->write_button, is_ready);
    gtk_widget_set_sensitive(self->copy_button, is_ready);
    gtk_widget_set_sensitive(self->choices, !self->job);
    gtk_widget_set_visible(self->waiting_label, !self->figure.data.problem);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), self->job != NULL);
}

/* A canvas may hear of its session's result after another's signal has led here. */
static bool is_settled(EcCanvas *canvas)
{
    EcSession *session = ec_canvas_get_session(canvas);
    return ec_canvas_get_figure(canvas) &&
           !ec_verdicts_is_outdated(ec_session_get_verdicts(session)) &&
           (ec_session_is_portrait(session) ||
            (ec_session_is_settled(session) && !ec_session_get_result(session)->is_guided &&
             ec_canvas_get_figure(canvas)->data.result == ec_session_get_result(session)));
}

/* The run that the canvas's cover was cut from, if that is at a later time than 0. */
static Result *run_for_frames(EcCanvas *canvas)
{
    EcSession *session = ec_canvas_get_session(canvas);
    const Result *result = ec_canvas_get_figure(canvas)->data.result;
    bool has_frames = result && result->n_slices > 0 && result->slices[0].time != 0 &&
                      !ec_session_has_coarse_cover(session);
    return has_frames ? ec_session_get_run(session) : NULL;
}

static void take_figure(EcExportDialog *self)
{
    if (self->is_closed || self->figure.data.problem)
        return;
    EcCanvas *second = ec_canvas_get_follower(self->canvas);
    if (!is_settled(self->canvas) || (second && !is_settled(second)))
        return;

    Figure page = figure_for_page(ec_canvas_get_figure(self->canvas));
    if (second) {
        page.data.compared = ec_canvas_get_figure(second)->data.result;
        memcpy(page.data.compared_pinned, ec_canvas_get_figure(second)->data.pinned,
               sizeof page.data.compared_pinned);
        result_hold(&self->compared_run, run_for_frames(second));
    }
    Point pixel = plot_pixel(ec_canvas_get_plot(self->canvas));
    self->has_one_scale = fabs(fabs(pixel.x / pixel.y) - 1) < 0.02;
    result_hold(&self->run, run_for_frames(self->canvas));
    ec_export_options_suit(self->options, &page, self->run && (!second || self->compared_run));
    self->figure = figure_hold(&page);
    list_layers(self);
    update_controls(self);
    update_preview(self);
}

static gboolean show_progress(gpointer data)
{
    EcExportDialog *self = data;
    if (self->job->n_frames > 0)
        gtk_progress_bar_set_fraction(self->progress, g_atomic_int_get(&self->job->n_written) /
                                                          (double)self->job->n_frames);
    else
        gtk_progress_bar_pulse(self->progress);
    return G_SOURCE_CONTINUE;
}

/* The application is held, so that closing its window does not cut a file short. */
static void start_job(EcExportDialog *self, ExportJob *job, BackgroundWork work,
                      BackgroundDone done)
{
    self->job = job;
    self->progress_timer = g_timeout_add(PROGRESS_MS, show_progress, self);
    gtk_progress_bar_set_fraction(self->progress, 0);
    g_application_hold(self->application);
    update_controls(self);
    background_task_start(self, work, done, job);
}

/* After a failure the dialog stays, for another try. */
static void end_job(EcExportDialog *self, const char *failure, const char *success)
{
    GtkWindow *window = self->is_closed ? self->origin : GTK_WINDOW(self);
    self->job = NULL;
    g_clear_handle_id(&self->progress_timer, g_source_remove);
    if (!self->is_closed)
        update_controls(self);

    if (failure && window)
        dialog_show_error(window, _("Could Not Export the Figure"), failure);
    else if (failure)
        g_printerr("endcover: %s\n", failure);
    else if (self->origin)
        gtk_widget_activate_action(GTK_WIDGET(self->origin), "win.tell", "s", success);
    if (!failure && !self->is_closed)
        gtk_window_close(GTK_WINDOW(self));
    g_application_release(self->application);
}

static void finish_writing(gpointer owner, gpointer data)
{
    g_autoptr(ExportJob) job = data;
    g_autofree char *name = g_filename_display_basename(job->path);
    g_autofree char *message = job->n_frames > 0 ? g_strdup_printf(_("Frames exported: %d of %u"),
                                                                   job->n_written, job->n_frames)
                                                 : g_strdup_printf(_("Exported “%s”"), name);
    end_job(owner, job->error ? job->error->message : NULL, message);
}

static void write_to_chosen(gpointer owner, const char *path)
{
    EcExportDialog *self = owner;
    if (self->is_closed || self->job)
        return;
    g_autofree char *extension =
        g_strconcat(".", ec_export_options_get_format(self->options), NULL);
    char *full = export_knows_format(path)
                     ? g_strdup(path)
                     : dialog_add_extension(GTK_WINDOW(self), path, extension);
    g_free(last_folder);
    last_folder = g_path_get_dirname(path);
    if (!full)
        return;
    ExportJob *job = make_job(self);
    job->path = full;
    job->n_frames = ec_export_options_get_frames(self->options);
    result_hold(&job->run, self->run);
    result_hold(&job->compared_run, self->compared_run);
    start_job(self, job, export_job_write, finish_writing);
}

static void choose_file(EcExportDialog *self)
{
    static const char *const suffixes[] = {"svg", "pdf", "png", NULL};
    ec_export_options_commit(self->options);
    g_autofree char *name =
        g_strconcat(self->stem, ".", ec_export_options_get_format(self->options), NULL);
    FilePrompt prompt = {_("Export Figure"),
                         _("_Export"),
                         _("Figures (SVG, PDF, PNG)"),
                         suffixes,
                         last_folder ? last_folder : self->folder,
                         name};
    dialog_choose_file(GTK_WINDOW(self), &prompt, write_to_chosen, self);
}

static void finish_copying(gpointer owner, gpointer data)
{
    g_autoptr(ExportJob) job = data;
    if (!job->image || !job->svg) {
        end_job(owner, _("The figure is too large to copy. Lower its size or resolution."), NULL);
        return;
    }
    g_autoptr(GdkTexture) texture = texture_of(job->image);
    GdkContentProvider *forms[] = {gdk_content_provider_new_typed(GDK_TYPE_TEXTURE, texture),
                                   gdk_content_provider_new_for_bytes("image/svg+xml", job->svg)};
    g_autoptr(GdkContentProvider) all = gdk_content_provider_new_union(forms, G_N_ELEMENTS(forms));
    gdk_clipboard_set_content(gdk_display_get_clipboard(gdk_display_get_default()), all);
    end_job(owner, NULL, _("The figure is on the clipboard"));
}

static void copy(EcExportDialog *self)
{
    ec_export_options_commit(self->options);
    start_job(self, make_job(self), export_job_copy, finish_copying);
}

/* A task may keep the dialog alive after it has left the screen. */
static void ec_export_dialog_unrealize(GtkWidget *widget)
{
    EcExportDialog *self = EC_EXPORT_DIALOG(widget);
    self->is_closed = true;
    g_clear_handle_id(&self->progress_timer, g_source_remove);
    if (self->job)
        monitor_cancel(self->job->monitor);
    gtk_window_set_transient_for(GTK_WINDOW(self), NULL);
    GTK_WIDGET_CLASS(ec_export_dialog_parent_class)->unrealize(widget);
}

static void ec_export_dialog_finalize(GObject *object)
{
    EcExportDialog *self = EC_EXPORT_DIALOG(object);
    g_clear_weak_pointer(&self->origin);
    figure_release(&self->figure);
    result_hold(&self->run, NULL);
    result_hold(&self->compared_run, NULL);
    g_free(self->folder);
    g_free(self->stem);
    G_OBJECT_CLASS(ec_export_dialog_parent_class)->finalize(object);
}

static void ec_export_dialog_class_init(EcExportDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = ec_export_dialog_finalize;
    widget_class->unrealize = ec_export_dialog_unrealize;
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);

    g_type_ensure(EC_TYPE_EXPORT_OPTIONS);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/endcover/EndCover/export-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, EcExportDialog, options);
    gtk_widget_class_bind_template_child(widget_class, EcExportDialog, preview);
    gtk_widget_class_bind_template_child(widget_class, EcExportDialog, layer_grid);
    gtk_widget_class_bind_template_child(widget_class, EcExportDialog, progress);
    gtk_widget_class_bind_template_child(widget_class, EcExportDialog, waiting_label);
    gtk_widget_class_bind_template_child(widget_class, EcExportDialog, choices);
    gtk_widget_class_bind_template_child(widget_class, EcExportDialog, write_button);
    gtk_widget_class_bind_template_child(widget_class, EcExportDialog, copy_button);
    gtk_widget_class_bind_template_callback(widget_class, update_preview);
    gtk_widget_class_bind_template_callback(widget_class, choose_file);
    gtk_widget_class_bind_template_callback(widget_class, copy);
}

static void ec_export_dialog_init(EcExportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    update_controls(self);
}

void ec_export_dialog_present(GtkWindow *parent, EcCanvas *canvas, const char *folder,
                              const char *stem)
{
    EcExportDialog *self = g_object_new(EC_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);
    g_set_weak_pointer(&self->origin, parent);

    self->canvas = canvas;
    self->application = G_APPLICATION(gtk_window_get_application(parent));
    self->folder = g_strdup(folder);
    self->stem = g_strdup(stem);
    g_signal_connect_object(canvas, "laid-out", G_CALLBACK(take_figure), self, G_CONNECT_SWAPPED);
    if (ec_canvas_get_follower(canvas))
        g_signal_connect_object(ec_canvas_get_follower(canvas), "laid-out", G_CALLBACK(take_figure),
                                self, G_CONNECT_SWAPPED);
    take_figure(self);
    gtk_window_set_focus(GTK_WINDOW(self), self->write_button);
    gtk_window_present(GTK_WINDOW(self));
}
