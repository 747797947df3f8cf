/* Simulates and paints the time plots on another thread, and draws the cursor over them. */
#include "app/panes/time-pane.h"

#include "app/canvas/backdrop.h"
#include "app/session/likeness.h"
#include "app/support/background-task.h"
#include "app/support/deferred-unref.h"
#include "figure/charts/time-plots.h"
#include "figure/scene/paint.h"

/* While the text has an error, the plots are of an earlier one. */
#define OUTDATED_OPACITY 0.3

typedef struct {
    Figure figure; /* its problem is held; it has no result, so the time leaves it as it is */
    TimePlots *plots;
    cairo_surface_t *surface;
} Painting;

struct _EcTimePane {
    GtkDrawingArea parent;
    EcCanvas *canvas; /* weak */
    Painting *shown;
    BackgroundTask *task;
};

G_DEFINE_FINAL_TYPE(EcTimePane, ec_time_pane, GTK_TYPE_DRAWING_AREA)

static void painting_free(Painting *painting)
{
    time_plots_free(painting->plots);
    surface_release(painting->surface);
    problem_unref(painting->figure.data.problem);
    g_free(painting);
}

static void paint(gpointer data)
{
    Painting *painting = data;
    painting->plots = time_plots_new(&painting->figure);
    g_autoptr(Scene) scene = time_plots_scene(painting->plots);
    painting->surface = backdrop_render(scene, painting->figure.page.pixel);
}

/* NULL while there is nothing to show. */
static const Figure *figure_of(EcTimePane *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    bool has_room = gtk_widget_get_mapped(widget) && gtk_widget_get_width(widget) > 0;
    return self->canvas && has_room ? ec_canvas_get_figure(self->canvas) : NULL;
}

static Figure figure_to_paint(EcTimePane *self)
{
    const Figure *screen = figure_of(self);
    double magnification = ec_canvas_get_magnification(self->canvas);
    Figure figure = {
        .data.problem = screen->data.problem, .view = screen->view, .page = screen->page};
    figure.page.width = gtk_widget_get_width(GTK_WIDGET(self)) / magnification;
    figure.page.height = gtk_widget_get_height(GTK_WIDGET(self)) / magnification;
    return figure;
}

/* The problem's text holds all the settings. */
static bool paints_alike(const Figure *a, const Figure *b)
{
    return a->data.problem == b->data.problem && a->page.palette == b->page.palette &&
           a->page.width == b->page.width && a->page.height == b->page.height &&
           a->page.pixel == b->page.pixel;
}

static void update(EcTimePane *self);

static void finish_painting(gpointer owner, gpointer data)
{
    EcTimePane *self = owner;
    self->task = NULL;
    g_clear_pointer(&self->shown, painting_free);
    self->shown = data;
    update(self);
}

static void update(EcTimePane *self)
{
    if (!figure_of(self))
        return;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    Figure figure = figure_to_paint(self);
    if (self->task || (self->shown && paints_alike(&self->shown->figure, &figure)))
        return;
    Painting *painting = g_new0(Painting, 1);
    painting->figure = figure;
    problem_ref(figure.data.problem);
    self->task = background_task_start(self, paint, finish_painting, painting);
}

static void prepare_frame(EcTimePane *self)
{
    background_task_await(self->task);
}

static bool has_plots(EcTimePane *self)
{
    return figure_of(self) && self->shown &&
           have_same_variables(self->shown->figure.data.problem, figure_of(self)->data.problem);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width,
                 G_GNUC_UNUSED int height, G_GNUC_UNUSED gpointer data)
{
    EcTimePane *self = EC_TIME_PANE(area);
    paint_set_color(cr, (Color){current_palette()->paper, 1});
    cairo_paint(cr);
    if (!has_plots(self))
        return;

    EcSession *session = ec_canvas_get_session(self->canvas);
    double magnification = ec_canvas_get_magnification(self->canvas);
    cairo_scale(cr, magnification, magnification);
    cairo_set_source_surface(cr, self->shown->surface, 0, 0);
    cairo_paint_with_alpha(cr, ec_session_get_error(session) ? OUTDATED_OPACITY : 1);
    if (ec_session_get_error(session))
        return;

    /* The ranges of an earlier model must not look proved for this one. */
    Figure figure = *figure_of(self);
    if (ec_canvas_is_dimmed(self->canvas)) {
        figure.data.result = NULL;
        memset(figure.data.pinned, 0, sizeof figure.data.pinned);
    }
    g_autoptr(Scene) cursor =
        time_plots_cursor(self->shown->plots, &figure, ec_session_get_time(session));
    scene_paint(cursor, cr);
}

static void seek(EcTimePane *self, G_GNUC_UNUSED double x, G_GNUC_UNUSED double y, GtkGesture *drag)
{
    Point at;
    if (!has_plots(self) ||
        !gtk_gesture_get_point(drag, gtk_gesture_get_last_updated_sequence(drag), &at.x, &at.y))
        return;
    double time =
        time_plots_time_at(self->shown->plots, at.x / ec_canvas_get_magnification(self->canvas));
    double total = figure_of(self)->data.problem->times[0].nearest;
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
    if (total != 0)
        gtk_widget_activate_action(GTK_WIDGET(self), "win.seek", "d", time / total);
}

void ec_time_pane_set_canvas(EcTimePane *self, EcCanvas *canvas)
{
    g_set_weak_pointer(&self->canvas, canvas);
    g_signal_connect_object(canvas, "laid-out", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(canvas, "frame", G_CALLBACK(prepare_frame), self, G_CONNECT_SWAPPED);
    g_signal_connect(self, "resize", G_CALLBACK(update), NULL);
}

static void ec_time_pane_finalize(GObject *object)
{
    EcTimePane *self = EC_TIME_PANE(object);
    g_clear_weak_pointer(&self->canvas);
    g_clear_pointer(&self->shown, painting_free);
    G_OBJECT_CLASS(ec_time_pane_parent_class)->finalize(object);
}

static void ec_time_pane_class_init(EcTimePaneClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_time_pane_finalize;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void ec_time_pane_init(EcTimePane *self)
{
    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(seek), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(seek), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "ew-resize");
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
}
