/* Paints layers on another thread, and stretches the image meanwhile. */
#include "app/canvas/layer-image.h"

#include "app/support/background-task.h"
#include "app/support/deferred-unref.h"
#include "figure/layers/simulated/field.h"
#include "figure/scene/ink.h"

/* An image stretched further than this says nothing, and would overflow Cairo's coordinates. */
#define MAX_STRETCH 32

/* A scene and its pixels. Images share it: most edits leave the direction field as it was. */
typedef struct {
    Scene *scene;
    double pixel;
    Ink *ink;
    cairo_surface_t *surface; /* of the ink, once the main thread has had to stretch or dim it */
} Raster;

typedef struct {
    Figure figure; /* held */
    Plot plot;
    Layers wanted;
    Raster *raster; /* until it is painted, that of the image before, or NULL */
} Image;

struct _EcLayerImage {
    GObject parent;
    Image *shown, *painting, *waiting;
    BackgroundTask *task;
    bool painting_is_dropped;
};

G_DEFINE_FINAL_TYPE(EcLayerImage, ec_layer_image, G_TYPE_OBJECT)

static guint painted_signal;

/* Takes the scene. */
static Raster *raster_new(Scene *scene, double pixel)
{
    Raster *raster = g_atomic_rc_box_new(Raster);
    *raster = (Raster){scene, pixel, ink_new(scene, pixel), NULL};
    return raster;
}

static void raster_clear(gpointer data)
{
    Raster *raster = data;
    scene_free(raster->scene);
    ink_free(raster->ink);
    g_clear_pointer(&raster->surface, cairo_surface_destroy);
}

static void raster_unref(Raster *raster)
{
    g_atomic_rc_box_release_full(raster, raster_clear);
}

static void image_free(Image *image)
{
    figure_release(&image->figure);
    g_clear_pointer(&image->raster, raster_unref);
    g_free(image);
}

static void paint_image(gpointer data)
{
    Image *image = data;
    g_autoptr(Scene) scene = figure_scene(&image->figure, &image->plot, image->wanted);
    if (image->raster && image->raster->pixel == image->figure.page.pixel &&
        scene_equal(scene, image->raster->scene))
        return;
    g_clear_pointer(&image->raster, raster_unref);
    image->raster = raster_new(g_steal_pointer(&scene), image->figure.page.pixel);
}

static void paint_next(EcLayerImage *self);

static void finish_painting(gpointer owner, G_GNUC_UNUSED gpointer data)
{
    EcLayerImage *self = owner;
    self->task = NULL;
    g_clear_pointer(self->painting_is_dropped ? &self->painting : &self->shown, image_free);
    if (self->painting)
        self->shown = g_steal_pointer(&self->painting);
    paint_next(self);
    g_signal_emit(self, painted_signal, 0);
}

static void paint_next(EcLayerImage *self)
{
    if (self->painting || !self->waiting)
        return;
    self->painting = g_steal_pointer(&self->waiting);
    self->painting_is_dropped = false;
    if (self->shown)
        self->painting->raster = g_atomic_rc_box_acquire(self->shown->raster);
    self->task = background_task_start(self, paint_image, finish_painting, self->painting);
}

void ec_layer_image_request(EcLayerImage *self, const Figure *figure, const Plot *plot,
                            Layers wanted)
{
    if (!(figure->view.layers & wanted) && !figure->data.result) {
        ec_layer_image_clear(self);
        return;
    }
    g_clear_pointer(&self->waiting, image_free);
    const Image *latest =
        self->painting && !self->painting_is_dropped ? self->painting : self->shown;
    if (latest && plot_equal(&latest->plot, plot) &&
        (wanted == LAYERS_FLOW ? figures_have_same_flow : figure_equal)(&latest->figure, figure))
        return;
    self->waiting = g_new(Image, 1);
    *self->waiting = (Image){figure_hold(figure), *plot, wanted, NULL};
    paint_next(self);
}

void ec_layer_image_await(EcLayerImage *self)
{
    if (background_task_await(self->task))
        background_task_await(self->task);
}

void ec_layer_image_clear(EcLayerImage *self)
{
    g_clear_pointer(&self->shown, image_free);
    g_clear_pointer(&self->waiting, image_free);
    self->painting_is_dropped = true;
}

bool ec_layer_image_is_outdated(EcLayerImage *self)
{
    return self->painting != NULL;
}

Result *ec_layer_image_get_result(EcLayerImage *self)
{
    return self->shown ? self->shown->figure.data.result : NULL;
}

static bool is_modest(double stretch)
{
    return stretch > 1.0 / MAX_STRETCH && stretch < MAX_STRETCH;
}

static void draw_stretched(const Image *image, cairo_t *cr, const Plot *plot, double opacity)
{
    Rect frame = image->plot.frame;
    Rect place = plot_equal(plot, &image->plot) ? frame : plot_place(plot, image->plot.view);
    Rect visible = place;
    double stretch_x = rect_width(place) / rect_width(frame);
    double stretch_y = rect_height(place) / rect_height(frame);
    if (!is_modest(stretch_x) || !is_modest(stretch_y) || !rect_clip(&visible, plot->frame))
        return;

    Raster *raster = image->raster;
    if (!raster->surface)
        raster->surface = ink_render(raster->ink);
    if (!raster->surface)
        return;

    cairo_save(cr);
    cairo_rectangle(cr, visible.left, visible.top, rect_width(visible), rect_height(visible));
    cairo_clip(cr);
    cairo_translate(cr, place.left, place.top);
    cairo_scale(cr, stretch_x, stretch_y);
    cairo_set_source_surface(cr, raster->surface, -frame.left, -frame.top);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
    cairo_paint_with_alpha(cr, opacity);
    cairo_restore(cr);
}

void ec_layer_image_draw(EcLayerImage *self, cairo_t *cr, const Figure *figure, const Plot *plot,
                         double opacity)
{
    const Image *image = self->shown;
    if (!image || !axes_equal(image->plot.view.axes, plot->view.axes) ||
        !origin_equal(&image->figure.view.origin, &figure->view.origin) ||
        image->figure.view.display.is_3d != figure->view.display.is_3d)
        return;

    if (opacity == 1 && plot_equal(plot, &image->plot) &&
        image->raster->pixel == figure->page.pixel)
        ink_apply(image->raster->ink, cairo_get_target(cr));
    else
        draw_stretched(image, cr, plot, opacity);
}

static void ec_layer_image_finalize(GObject *object)
{
    ec_layer_image_clear(EC_LAYER_IMAGE(object));
    G_OBJECT_CLASS(ec_layer_image_parent_class)->finalize(object);
}

static void ec_layer_image_class_init(EcLayerImageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_layer_image_finalize;
    painted_signal = g_signal_new("painted", EC_TYPE_LAYER_IMAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void ec_layer_image_init(G_GNUC_UNUSED EcLayerImage *self)
{
}
