#include "app/canvas.h"

#include <adwaita.h>

#include "app/box-drag.h"
#include "app/picture.h"
#include "figure/framing.h"
#include "figure/paint.h"
#include "figure/settings.h"

/* An outdated cover is dimmed once this long has passed without a newer one. */
#define DIM_AFTER_MS 200
#define DIM_OPACITY 0.3

#define HANDLE_RADIUS 2.5

struct _EcCanvas {
    GtkDrawingArea parent;
    EcSession *session;
    Camera camera;
    Figure figure; /* borrows from the session; has no problem while there is nothing to show */
    Plot plot;

    EcPicture *simulated, *proved;
    Result *drawn;
    bool is_dimmed;
    guint dim_timer;
};

G_DEFINE_FINAL_TYPE(EcCanvas, ec_canvas, GTK_TYPE_DRAWING_AREA)

static guint result_drawn_signal;

static const Palette *current_palette(void)
{
    bool is_dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    return is_dark ? &palette_dark : &palette_light;
}

static void dim(gpointer data)
{
    EcCanvas *self = data;
    self->dim_timer = 0;
    self->is_dimmed = true;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void update_dimming(EcCanvas *self, bool has_new_cover)
{
    bool is_current =
        ec_session_is_settled(self->session) && self->drawn == ec_session_get_result(self->session);
    if (is_current || has_new_cover) {
        g_clear_handle_id(&self->dim_timer, g_source_remove);
        self->is_dimmed = false;
    }
    if (!is_current && !self->is_dimmed && !self->dim_timer)
        self->dim_timer = g_timeout_add_once(DIM_AFTER_MS, dim, self);
}

static void show_proved(EcCanvas *self)
{
    Result *drawn = ec_picture_get_result(self->proved);
    bool is_new = drawn != self->drawn;
    g_clear_pointer(&self->drawn, result_unref);
    self->drawn = drawn ? result_ref(drawn) : NULL;

    update_dimming(self, is_new);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (is_new)
        g_signal_emit(self, result_drawn_signal, 0);
}

/* Each picture is told only what it depends on, so that nothing else has it painted again. */
static void request_pictures(EcCanvas *self)
{
    Figure simulated = self->figure;
    simulated.layers &= LAYERS_SIMULATED;
    simulated.result = NULL;
    ec_picture_request(self->simulated, &simulated, &self->plot);

    Figure proved = self->figure;
    if (!proved.result) {
        ec_picture_clear(self->proved);
        return;
    }
    proved.layers &= LAYERS_PROVED;
    proved.problem = proved.result->problem;
    proved.times = (Range){0, 0};
    ec_picture_request(self->proved, &proved, &self->plot);
}

/* Trajectories end where the cover is: at the time asked for, or where the run had to stop. */
static Range times_shown(EcSession *session)
{
    const Result *result = ec_session_get_result(session);
    if (ec_session_is_settled(session) && result->n_slices > 0)
        return framing_times(result->problem, result);
    double time = ec_session_get_time(session);
    return (Range){MIN(time, 0), MAX(time, 0)};
}

static void lay_out(EcCanvas *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    Problem *problem = ec_session_get_problem(self->session);
    if (problem && gtk_widget_get_width(widget) > 0) {
        self->figure = (Figure){
            .problem = problem,
            .result = plottable_result(self->session),
            .times = times_shown(self->session),
            .layers = settings_get_layers(problem->text) & ~LAYER_BIT(LAYER_CAPTION),
            .palette = current_palette(),
            .width = gtk_widget_get_width(widget),
            .height = gtk_widget_get_height(widget),
            .pixel = 1.0 / gtk_widget_get_scale_factor(widget),
        };
        camera_aim(&self->camera, &self->figure);
        self->plot = figure_plot(&self->figure);
        request_pictures(self);
    } else {
        self->figure = (Figure){0};
    }
    show_proved(self);
}

static void update(EcCanvas *self)
{
    if (ec_session_get_problem(self->session))
        camera_follow(&self->camera, self->session);
    lay_out(self);
}

static void forget_document(EcCanvas *self)
{
    self->figure = (Figure){0};
    camera_clear(&self->camera);
    ec_picture_clear(self->simulated);
    ec_picture_clear(self->proved);
}

static void add_handles(EcCanvas *self, Scene *scene)
{
    Rect box = plot_place_visibly(&self->plot,
                                  view_of_initial_box(self->plot.view.axes, self->figure.problem));
    bool is_wide = rect_width(box) >= MIN_RESIZABLE;
    bool is_tall = rect_height(box) >= MIN_RESIZABLE;
    if (!(self->figure.layers & LAYER_BIT(LAYER_INITIAL)) || !(is_wide || is_tall))
        return;

    const Palette *palette = self->figure.palette;
    Style style = {{palette->paper, 1}, {palette->initial, 1}, 1.4};
    Mark *handles = scene_add_rects(scene, LAYER_INITIAL, style);
    Point centre = rect_centre(box);
    for (int corner = 0; corner < 4; corner++) {
        Point at = {corner & 1 ? box.right : box.left, corner & 2 ? box.bottom : box.top};
        at = (Point){is_wide ? at.x : centre.x, is_tall ? at.y : centre.y};
        if (rect_contains(self->plot.frame, at))
            mark_add_rect(handles, rect_grow((Rect){at.x, at.y, at.x, at.y}, HANDLE_RADIUS));
    }
}

static void draw(GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width,
                 G_GNUC_UNUSED int height, G_GNUC_UNUSED gpointer data)
{
    EcCanvas *self = EC_CANVAS(area);
    if (!self->figure.problem) {
        paint_set_color(cr, (Color){current_palette()->paper, 1});
        cairo_paint(cr);
        return;
    }

    Layers below = LAYER_BIT(LAYER_PAPER);
    Layers above = LAYERS_ALL & ~(below | LAYERS_SIMULATED | LAYERS_PROVED);
    g_autoptr(Scene) background = figure_scene(&self->figure, &self->plot, below);
    g_autoptr(Scene) foreground = figure_scene(&self->figure, &self->plot, above);
    add_handles(self, foreground);

    bool is_invalid = self->is_dimmed && ec_session_get_error(self->session);
    scene_paint(background, cr);
    ec_picture_draw(self->simulated, cr, &self->plot, is_invalid ? DIM_OPACITY : 1);
    ec_picture_draw(self->proved, cr, &self->plot, self->is_dimmed ? DIM_OPACITY : 1);
    scene_paint(foreground, cr);
}

void ec_canvas_set_document(EcCanvas *self, EcDocument *document)
{
    self->session = ec_document_get_session(document);
    g_signal_connect_object(document, "loaded", G_CALLBACK(forget_document), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(lay_out),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(lay_out), NULL);
    g_signal_connect(self, "resize", G_CALLBACK(lay_out), NULL);
    ec_document_watch(document, G_CALLBACK(update), self);
}

const Figure *ec_canvas_get_figure(EcCanvas *self)
{
    return self->figure.problem ? &self->figure : NULL;
}

const Plot *ec_canvas_get_plot(EcCanvas *self)
{
    return self->figure.problem ? &self->plot : NULL;
}

const Result *ec_canvas_get_drawn_result(EcCanvas *self)
{
    return self->drawn;
}

void ec_canvas_set_view(EcCanvas *self, View view)
{
    if (!self->figure.problem || !axes_equal(view.axes, self->plot.view.axes))
        return;
    camera_move(&self->camera, view);
    lay_out(self);
}

void ec_canvas_fit(EcCanvas *self, CameraMode mode)
{
    if (!self->figure.problem)
        return;
    camera_fit(&self->camera, self->session, mode);
    lay_out(self);
}

void ec_canvas_zoom(EcCanvas *self, double factor)
{
    if (self->figure.problem)
        ec_canvas_set_view(self, plot_zoom(&self->plot, rect_centre(self->plot.frame), factor));
}

static void ec_canvas_finalize(GObject *object)
{
    EcCanvas *self = EC_CANVAS(object);
    forget_document(self);
    g_clear_handle_id(&self->dim_timer, g_source_remove);
    g_clear_pointer(&self->drawn, result_unref);
    g_object_unref(self->simulated);
    g_object_unref(self->proved);
    G_OBJECT_CLASS(ec_canvas_parent_class)->finalize(object);
}

static void ec_canvas_class_init(EcCanvasClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_canvas_finalize;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    result_drawn_signal = g_signal_new("result-drawn", EC_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL,
                                       NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("pointer-moved", EC_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void ec_canvas_init(EcCanvas *self)
{
    self->simulated = ec_picture_new();
    self->proved = ec_picture_new();
    g_signal_connect_object(self->simulated, "painted", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->proved, "painted", G_CALLBACK(show_proved), self,
                            G_CONNECT_SWAPPED);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
}
