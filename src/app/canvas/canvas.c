/* Makes a figure from the session, and composes its images. */
#include "app/canvas/canvas.h"

#include <adwaita.h>
#include <string.h>

#include "app/canvas/backdrop.h"
#include "app/canvas/claim-layers.h"
#include "app/canvas/layer-image.h"
#include "app/drag/box-drag.h"
#include "app/session/portrait.h"
#include "app/support/deferred-unref.h"
#include "app/support/screen.h"
#include "figure/framing.h"
#include "figure/scene/paint.h"

/* An outdated cover is dimmed once this long has passed without a newer one. */
#define DIM_AFTER_MS 200
#define DIM_OPACITY 0.3

#define HANDLE_RADIUS 2.5

/* Layers that change for different reasons, from the bottom up. */
typedef enum {
    IMAGE_OUTCOMES,
    IMAGE_CLAIMS,
    IMAGE_FLOW,
    IMAGE_SWEPT,
    IMAGE_WAYS,
    IMAGE_COVER,
    IMAGE_COUNTEREXAMPLES,
    IMAGE_OVERLAY,
    N_IMAGES,
} ImageKind;

struct _EcCanvas {
    GtkDrawingArea parent;
    EcSession *session;
    EcSelection *selection;
    Camera camera;
    EcCanvas *leader;   /* may be NULL */
    EcCanvas *follower; /* weak */
    Result *alongside;  /* the covers of a canvas that follows this one */
    double magnification;
    Figure figure; /* borrows from the session; has no problem while there is nothing to show */
    Plot plot;
    double wanted_top; /* what its own legend takes; linked canvases both leave room for either */

    Backdrop backdrop;
    EcLayerImage *images[N_IMAGES];
    Result *drawn;
    bool has_changed; /* since the last frame */
    bool is_dimmed;
    guint dim_timer;
};

G_DEFINE_FINAL_TYPE(EcCanvas, ec_canvas, GTK_TYPE_DRAWING_AREA)

static guint frame_signal;
static guint laid_out_signal;

const Palette *current_palette(void)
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
    g_signal_emit(self, laid_out_signal, 0);
}

static void update_dimming(EcCanvas *self, bool has_new_cover)
{
    bool is_current =
        (ec_session_is_settled(self->session) || ec_session_has_coarse_cover(self->session)) &&
        self->drawn == ec_session_get_result(self->session);
    is_current |= ec_session_is_portrait(self->session) && !ec_session_get_error(self->session);
    if (is_current || has_new_cover) {
        g_clear_handle_id(&self->dim_timer, g_source_remove);
        self->is_dimmed = false;
    }
    if (!is_current && !self->is_dimmed && !self->dim_timer)
        self->dim_timer = g_timeout_add_once(DIM_AFTER_MS, dim, self);
}

static void show_change(EcCanvas *self)
{
    Result *drawn = ec_layer_image_get_result(self->images[IMAGE_COVER]);
    bool is_new = drawn != self->drawn;
    result_hold(&self->drawn, drawn);
    update_dimming(self, is_new);

    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(self));
    if (clock && !self->has_changed)
        gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_UPDATE);
    self->has_changed = true;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* An edit asks for a frame at once, and its cover is ready a few milliseconds later. Waiting for
 * it here saves a whole frame. This is done as any frame begins, which is in time for GTK to apply
 * new styles, and again after the ticks that move the time. */
static void prepare_frame(EcCanvas *self)
{
    ec_session_await(self->session);
    ec_selection_await(self->selection);
    for (ImageKind kind = 0; kind < N_IMAGES; kind++)
        ec_layer_image_await(self->images[kind]);
    if (!self->has_changed)
        return;
    self->has_changed = false;
    g_signal_emit(self, frame_signal, 0);
}

/* It takes a walk along every scaffold, which the cover should not wait for. */
static void request_swept_image(EcCanvas *self, Figure proved)
{
    proved.view.layers &= LAYER_BIT(LAYER_SWEPT);
    if (!proved.view.layers) {
        ec_layer_image_clear(self->images[IMAGE_SWEPT]);
        return;
    }
    memset(proved.data.pinned, 0, sizeof proved.data.pinned);
    proved.data.times = framing_times(proved.data.problem, proved.data.result);
    ec_layer_image_request(self->images[IMAGE_SWEPT], &proved, &self->plot, LAYER_BIT(LAYER_SWEPT));
}

/* Each image is told only what it depends on, so that nothing else has it painted again. */
static void request_images(EcCanvas *self)
{
    Figure unclaimed = claim_layers_strip(&self->figure), bare = unclaimed;
    bare.data.result = bare.data.focus.result = NULL;
    memset(bare.data.pinned, 0, sizeof bare.data.pinned);
    bare.view.layers &= LAYERS_FLOW | LAYERS_WAYS;
    ec_layer_image_request(self->images[IMAGE_FLOW], &bare, &self->plot, LAYERS_FLOW);
    if (self->figure.data.result && self->figure.data.result->initial.count > 0)
        bare.data.result = self->figure.data.result;
    ec_layer_image_request(self->images[IMAGE_WAYS], &bare, &self->plot, LAYERS_WAYS);

    Figure proved = unclaimed;
    proved.data.times = (Range){0, 0};
    if (proved.data.result)
        proved.data.problem = proved.data.result->problem;
    if (proved.data.result && proved.view.layers & LAYERS_OVERLAY)
        ec_layer_image_request(self->images[IMAGE_OVERLAY], &proved, &self->plot, LAYERS_OVERLAY);
    else
        ec_layer_image_clear(self->images[IMAGE_OVERLAY]);

    proved.data.focus.result = NULL;
    proved.view.layers &= proved.data.result ? LAYERS_PROVED | LAYER_BIT(LAYER_SAMPLES) : 0;
    request_swept_image(self, proved);
    proved.view.layers &= ~LAYER_BIT(LAYER_SWEPT);
    ec_layer_image_request(self->images[IMAGE_COVER], &proved, &self->plot, LAYERS_ALL);
}

static void request_claim_image(EcCanvas *self, ImageKind kind, Layer layer)
{
    Figure own = claim_layers_isolate(&self->figure, layer);
    ec_layer_image_request(self->images[kind], &own, &self->plot, LAYER_BIT(layer));
}

/* Trajectories end where the covers are: at the times asked for, or where the run had to stop. */
static Range times_shown(EcSession *session, const Figure *figure)
{
    double time = ec_session_get_time(session);
    Range times = {MIN(time, 0), MAX(time, 0)};
    if (ec_session_is_settled(session) && figure->data.result && figure->data.result->n_slices > 0)
        times = framing_times(figure->data.problem, figure->data.result);
    for (int i = 0; i < MAX_PINS && figure->data.pinned[i]; i++)
        times = range_hull(times, framing_times(figure->data.problem, figure->data.pinned[i]));
    return times;
}

static void make_figure(EcCanvas *self, Problem *problem)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const EcCanvas *leader = self->leader ? self->leader : self;
    const EcCanvas *other = self->leader ? self->leader : self->follower;
    const Focus *focus = ec_selection_get_focus(self->selection);
    Figure *figure = &self->figure;
    *figure = (Figure){
        .data.problem = problem,
        .data.result = plottable_result(self->session),
        .data.focus = focus ? *focus : focus_on(NULL),
        .view.origin = leader->camera.origin,
        .page.palette = current_palette(),
        .page.width = gtk_widget_get_width(widget) / self->magnification,
        .page.height = gtk_widget_get_height(widget) / self->magnification,
        .page.least_top = other ? other->wanted_top : 0,
        .page.pixel = 1 / (screen_get_scale(widget) * self->magnification),
    };
    if (figure->data.result)
        memcpy(figure->data.pinned, ec_session_get_pinned(self->session),
               sizeof figure->data.pinned);
    figure->data.times = times_shown(self->session, figure);
    figure_read_settings(figure);
    if (ec_session_is_portrait(self->session))
        figure->view.layers = portrait_get_layers(problem->text) & figure_drawable_layers(figure);
    figure->view.layers &= ~LAYER_BIT(LAYER_CAPTION);
    camera_aim(&leader->camera, figure, self->alongside);
    if (self->leader)
        figure->view.region = leader->figure.view.region;
}

/* A leader may be ahead of its follower, with a model of other variables. */
static bool can_show(EcCanvas *self, const Problem *problem)
{
    if (!problem || gtk_widget_get_width(GTK_WIDGET(self)) == 0)
        return false;
    return !self->leader ||
           (self->leader->figure.data.problem &&
            self->leader->figure.data.problem->n_variables == problem->n_variables);
}

/* No algorithm or method changes a verdict, so a follower shows its leader's. */
static EcVerdicts *get_verdicts(const EcCanvas *self)
{
    return ec_session_get_verdicts((self->leader ? self->leader : self)->session);
}

static void lay_out(EcCanvas *self)
{
    Problem *problem = ec_session_get_problem(self->session);
    ec_selection_set_result(self->selection, problem ? plottable_result(self->session) : NULL);
    if (can_show(self, problem)) {
        make_figure(self, problem);
        self->plot = figure_plot(&self->figure);
        claim_layers_supply(&self->figure, &self->plot, get_verdicts(self), !self->leader);
        request_images(self);
        request_claim_image(self, IMAGE_OUTCOMES, LAYER_OUTCOMES);
        request_claim_image(self, IMAGE_CLAIMS, LAYER_CLAIMS);
        request_claim_image(self, IMAGE_COUNTEREXAMPLES, LAYER_COUNTEREXAMPLES);
    } else {
        self->figure = (Figure){0};
    }
    double old_top = self->wanted_top;
    self->wanted_top = self->figure.data.problem ? figure_wanted_top(&self->figure) : 0;
    show_change(self);
    g_signal_emit(self, laid_out_signal, 0);
    if (self->leader && self->wanted_top != old_top)
        lay_out(self->leader);
}

static void make_room_for(EcCanvas *self, Result *alongside)
{
    if (alongside == self->alongside)
        return;
    result_hold(&self->alongside, alongside);
    lay_out(self);
}

static void update(EcCanvas *self)
{
    EcSession *session = self->session;
    if (!self->leader && ec_session_get_problem(session))
        camera_follow(&self->camera, session);
    lay_out(self);
    if (self->leader && ec_session_is_settled(session) && !ec_session_is_dragging(session))
        make_room_for(self->leader, self->leader->camera.mode == CAMERA_COVER
                                        ? ec_session_get_result(session)
                                        : ec_session_get_run(session));
}

void ec_canvas_forget(EcCanvas *self)
{
    camera_clear(&self->camera);
    for (ImageKind kind = 0; kind < N_IMAGES; kind++)
        ec_layer_image_clear(self->images[kind]);
    ec_selection_clear(self->selection);
    if (self->leader)
        make_room_for(self->leader, NULL);
}

static void add_handles(EcCanvas *self, Scene *scene)
{
    Rect box = plot_place_visibly(
        &self->plot, view_of_initial_box(self->plot.view.axes, self->figure.data.problem));
    bool is_wide = rect_width(box) >= MIN_RESIZABLE;
    bool is_tall = rect_height(box) >= MIN_RESIZABLE;
    const Palette *palette = self->figure.page.palette;
    if (!(self->figure.view.layers & LAYER_BIT(LAYER_INITIAL)) || self->figure.view.display.is_3d)
        return;
    if (self->figure.data.result && self->figure.data.result->initial.count > 0) {
        Rect whole = box;
        if (rect_clip(&whole, rect_grow(self->plot.frame, 2)))
            mark_add_rect(
                scene_add_rects(scene, LAYER_INITIAL, style_tinted(palette->initial, 0, 0.5, 1)),
                whole);
    }
    if (!is_wide && !is_tall)
        return;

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

static void draw_layers(EcCanvas *self, cairo_t *cr)
{
    const Figure *figure = &self->figure;
    const Plot *plot = &self->plot;
    const Event *replayed = focus_get_event(&figure->data.focus);
    double opacity = self->is_dimmed ? DIM_OPACITY : 1;
    double field_opacity = ec_session_get_error(self->session) ? opacity : 1;
    bool is_unmade =
        replayed && figure->data.focus.event + 1 < figure->data.result->trace->events->len;
    g_autoptr(Scene) initial = figure_scene(figure, plot, LAYER_BIT(LAYER_INITIAL));
    add_handles(self, initial);

    ec_layer_image_draw(self->images[IMAGE_OUTCOMES], cr, figure, plot,
                        ec_verdicts_has_current_map(get_verdicts(self)) ? 1 : DIM_OPACITY);
    ec_layer_image_draw(self->images[IMAGE_CLAIMS], cr, figure, plot, field_opacity);
    ec_layer_image_draw(self->images[IMAGE_FLOW], cr, figure, plot, field_opacity);
    ec_layer_image_draw(self->images[IMAGE_SWEPT], cr, figure, plot, opacity);
    ec_layer_image_draw(self->images[IMAGE_WAYS], cr, figure, plot, field_opacity);
    ec_layer_image_draw(self->images[IMAGE_COVER], cr, figure, plot,
                        is_unmade ? DIM_OPACITY / 2 : opacity);
    scene_paint(initial, cr);
    ec_layer_image_draw(self->images[IMAGE_COUNTEREXAMPLES], cr, figure, plot,
                        ec_verdicts_has_current_check(get_verdicts(self)) ? 1 : DIM_OPACITY);
    ec_layer_image_draw(self->images[IMAGE_OVERLAY], cr, figure, plot, opacity);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width,
                 G_GNUC_UNUSED int height, G_GNUC_UNUSED gpointer data)
{
    EcCanvas *self = EC_CANVAS(area);
    if (!self->figure.data.problem) {
        paint_set_color(cr, (Color){current_palette()->paper, 1});
        cairo_paint(cr);
        return;
    }

    cairo_t *page = backdrop_begin_page(&self->backdrop, &self->figure, &self->plot);
    draw_layers(self, page);
    cairo_destroy(page);
    cairo_scale(cr, self->magnification, self->magnification);
    backdrop_show_page(&self->backdrop, cr);
}

static void watch(EcCanvas *self, gpointer source, const char *signal, void (*react)(EcCanvas *))
{
    g_signal_connect_object(source, signal, G_CALLBACK(react), self, G_CONNECT_SWAPPED);
}

static void watch_surface(EcCanvas *self)
{
    watch(self, gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(self))), "notify::scale",
          lay_out);
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(self));
    g_signal_handlers_disconnect_by_data(clock, self);
    g_signal_connect_object(clock, "before-paint", G_CALLBACK(prepare_frame), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(clock, "update", G_CALLBACK(prepare_frame), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

void ec_canvas_set_session(EcCanvas *self, EcSession *session)
{
    self->session = g_object_ref(session);
    watch(self, session, "changed", update);
    watch(self, self->selection, "changed", lay_out);
    watch(self, adw_style_manager_get_default(), "notify::dark", lay_out);
    for (ImageKind kind = 0; kind < N_IMAGES; kind++)
        watch(self, self->images[kind], "painted", show_change);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(lay_out), NULL);
    g_signal_connect(self, "resize", G_CALLBACK(lay_out), NULL);
    g_signal_connect(self, "realize", G_CALLBACK(watch_surface), NULL);
}

void ec_canvas_link(EcCanvas *self, EcCanvas *leader)
{
    self->leader = g_object_ref(leader);
    g_set_weak_pointer(&leader->follower, self);
    watch(self, leader, "laid-out", lay_out);
}

void ec_canvas_set_magnification(EcCanvas *self, double magnification)
{
    self->magnification = magnification;
    lay_out(self);
}

double ec_canvas_get_magnification(EcCanvas *self)
{
    return self->magnification;
}

EcSession *ec_canvas_get_session(EcCanvas *self)
{
    return self->session;
}

EcCanvas *ec_canvas_get_follower(EcCanvas *self)
{
    return self->follower && ec_session_get_problem(self->follower->session) ? self->follower
                                                                             : NULL;
}

bool ec_canvas_is_dimmed(EcCanvas *self)
{
    return self->is_dimmed;
}

EcSelection *ec_canvas_get_selection(EcCanvas *self)
{
    return self->selection;
}

const Figure *ec_canvas_get_figure(EcCanvas *self)
{
    return self->figure.data.problem ? &self->figure : NULL;
}

const Plot *ec_canvas_get_plot(EcCanvas *self)
{
    return self->figure.data.problem ? &self->plot : NULL;
}

const Result *ec_canvas_get_drawn_result(EcCanvas *self)
{
    return self->drawn;
}

bool ec_canvas_is_painting(EcCanvas *self)
{
    bool is_painting = false;
    for (ImageKind kind = 0; kind < N_IMAGES; kind++)
        is_painting |= ec_layer_image_is_outdated(self->images[kind]);
    return is_painting;
}

const Camera *ec_canvas_get_camera(EcCanvas *self)
{
    return &self->camera;
}

void ec_canvas_set_view(EcCanvas *self, View view)
{
    self = self->leader ? self->leader : self;
    if (!self->figure.data.problem || !axes_equal(view.axes, self->plot.view.axes))
        return;
    camera_move(&self->camera, view);
    lay_out(self);
}

void ec_canvas_fit(EcCanvas *self, CameraMode mode)
{
    if (!self->figure.data.problem)
        return;
    camera_fit(&self->camera, self->session, mode);
    lay_out(self);
}

void ec_canvas_zoom(EcCanvas *self, double factor)
{
    if (self->figure.data.problem)
        ec_canvas_set_view(self, plot_zoom(&self->plot, rect_centre(self->plot.frame), factor));
}

static void ec_canvas_finalize(GObject *object)
{
    EcCanvas *self = EC_CANVAS(object);
    camera_clear(&self->camera);
    backdrop_clear(&self->backdrop);
    g_clear_handle_id(&self->dim_timer, g_source_remove);
    result_hold(&self->drawn, NULL);
    result_hold(&self->alongside, NULL);
    for (ImageKind kind = 0; kind < N_IMAGES; kind++)
        g_object_unref(self->images[kind]);
    ec_selection_set_result(self->selection, NULL);
    g_object_unref(self->selection);
    g_clear_weak_pointer(&self->follower);
    g_clear_object(&self->leader);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(ec_canvas_parent_class)->finalize(object);
}

static void ec_canvas_class_init(EcCanvasClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_canvas_finalize;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    frame_signal = g_signal_new("frame", EC_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
    laid_out_signal = g_signal_new("laid-out", EC_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
    g_signal_new("pointer-moved", EC_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void ec_canvas_init(EcCanvas *self)
{
    self->magnification = 1;
    self->selection = g_object_new(EC_TYPE_SELECTION, NULL);
    for (ImageKind kind = 0; kind < N_IMAGES; kind++)
        self->images[kind] = g_object_new(EC_TYPE_LAYER_IMAGE, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
}
