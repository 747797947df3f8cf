#include "app/picture.h"

#include "app/errand.h"
#include "app/holding.h"
#include "figure/scene/paint.h"

/* An image stretched further than this says nothing, and would overflow Cairo's coordinates. */
#define MAX_STRETCH 32

/* A scene and its pixels. Images share it: most edits leave the direction field as it was. */
typedef struct {
    Scene *scene;
    double pixel;
    Rect extent;              /* on the page */
    cairo_surface_t *surface; /* NULL if the scene is empty */
} Print;

typedef struct {
    Figure figure; /* held */
    Plot plot;
    Layers wanted;
    Print *print; /* until it is painted, that of the image before, or NULL */
} Image;

struct _EcPicture {
    GObject parent;
    Image *shown, *painting, *waiting;
    Errand *errand;
    bool painting_is_dropped;
};

G_DEFINE_FINAL_TYPE(EcPicture, ec_picture, G_TYPE_OBJECT)

static guint painted_signal;

/* Takes the scene. */
static Print *print_new(Scene *scene, double pixel, cairo_antialias_t antialias)
{
    Print *print = g_atomic_rc_box_new(Print);
    Rect extent = scene_extent(scene);
    *print = (Print){.scene = scene, .pixel = pixel};
    if (!rect_clip(&extent, scene->frame))
        return print;

    Rect pixels = {floor(extent.left / pixel), floor(extent.top / pixel),
                   ceil(extent.right / pixel), ceil(extent.bottom / pixel)};
    print->extent = (Rect){pixels.left * pixel, pixels.top * pixel, pixels.right * pixel,
                           pixels.bottom * pixel};
    print->surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)rect_width(pixels),
                                                (int)rect_height(pixels));
    cairo_surface_set_device_scale(print->surface, 1 / pixel, 1 / pixel);
    cairo_t *cr = cairo_create(print->surface);
    cairo_translate(cr, -print->extent.left, -print->extent.top);
    cairo_set_antialias(cr, antialias);
    scene_paint(scene, cr);
    cairo_destroy(cr);
    return print;
}

static void print_clear(gpointer data)
{
    Print *print = data;
    scene_free(print->scene);
    g_clear_pointer(&print->surface, cairo_surface_destroy);
}

static void print_unref(Print *print)
{
    g_atomic_rc_box_release_full(print, print_clear);
}

static void image_free(Image *image)
{
    figure_release(&image->figure);
    g_clear_pointer(&image->print, print_unref);
    g_free(image);
}

static void paint_image(gpointer data)
{
    Image *image = data;
    g_autoptr(Scene) scene = figure_scene(&image->figure, &image->plot, image->wanted);
    if (image->print && image->print->pixel == image->figure.pixel &&
        scene_equal(scene, image->print->scene))
        return;
    g_clear_pointer(&image->print, print_unref);

    /* Each move of a parameter repaints the arrows, and coarser smoothing takes half the time. */
    bool is_arrows = (image->figure.layers & image->wanted) == LAYER_BIT(LAYER_FIELD);
    image->print = print_new(g_steal_pointer(&scene), image->figure.pixel,
                             is_arrows ? CAIRO_ANTIALIAS_FAST : CAIRO_ANTIALIAS_DEFAULT);
}

static void paint_next(EcPicture *self);

static void finish_painting(gpointer owner, G_GNUC_UNUSED gpointer data)
{
    EcPicture *self = owner;
    self->errand = NULL;
    g_clear_pointer(self->painting_is_dropped ? &self->painting : &self->shown, image_free);
    if (self->painting)
        self->shown = g_steal_pointer(&self->painting);
    paint_next(self);
    g_signal_emit(self, painted_signal, 0);
}

static void paint_next(EcPicture *self)
{
    if (self->painting || !self->waiting)
        return;
    self->painting = g_steal_pointer(&self->waiting);
    self->painting_is_dropped = false;
    if (self->shown)
        self->painting->print = g_atomic_rc_box_acquire(self->shown->print);
    self->errand = errand_start(self, paint_image, finish_painting, self->painting);
}

void ec_picture_request(EcPicture *self, const Figure *figure, const Plot *plot, Layers wanted)
{
    if (!(figure->layers & wanted) && !figure->result) {
        ec_picture_clear(self);
        return;
    }
    g_clear_pointer(&self->waiting, image_free);
    const Image *latest =
        self->painting && !self->painting_is_dropped ? self->painting : self->shown;
    if (latest && figure_equal(&latest->figure, figure) && plot_equal(&latest->plot, plot))
        return;
    self->waiting = g_new(Image, 1);
    *self->waiting = (Image){figure_hold(figure), *plot, wanted, NULL};
    paint_next(self);
}

void ec_picture_await(EcPicture *self)
{
    if (errand_await(self->errand))
        errand_await(self->errand);
}

void ec_picture_clear(EcPicture *self)
{
    g_clear_pointer(&self->shown, image_free);
    g_clear_pointer(&self->waiting, image_free);
    self->painting_is_dropped = true;
}

Result *ec_picture_get_result(EcPicture *self)
{
    return self->shown ? self->shown->figure.result : NULL;
}

static bool is_modest(double stretch)
{
    return stretch > 1.0 / MAX_STRETCH && stretch < MAX_STRETCH;
}

void ec_picture_draw(EcPicture *self, cairo_t *cr, const Figure *figure, const Plot *plot,
                     double opacity)
{
    const Image *image = self->shown;
    if (!image || !image->print->surface || !axes_equal(image->plot.view.axes, plot->view.axes) ||
        !origin_equal(&image->figure.origin, &figure->origin) ||
        image->figure.looks.is_solid != figure->looks.is_solid)
        return;

    Rect frame = image->plot.frame;
    Rect place = plot_equal(plot, &image->plot) ? frame : plot_place(plot, image->plot.view);
    Rect visible = place;
    double stretch_x = rect_width(place) / rect_width(frame);
    double stretch_y = rect_height(place) / rect_height(frame);
    if (!is_modest(stretch_x) || !is_modest(stretch_y) || !rect_clip(&visible, plot->frame))
        return;

    cairo_save(cr);
    cairo_rectangle(cr, visible.left, visible.top, rect_width(visible), rect_height(visible));
    cairo_clip(cr);
    cairo_translate(cr, place.left, place.top);
    cairo_scale(cr, stretch_x, stretch_y);
    cairo_set_source_surface(cr, image->print->surface, image->print->extent.left - frame.left,
                             image->print->extent.top - frame.top);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
    cairo_paint_with_alpha(cr, opacity);
    cairo_restore(cr);
}

static void ec_picture_finalize(GObject *object)
{
    ec_picture_clear(EC_PICTURE(object));
    G_OBJECT_CLASS(ec_picture_parent_class)->finalize(object);
}

static void ec_picture_class_init(EcPictureClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_picture_finalize;
    painted_signal = g_signal_new("painted", EC_TYPE_PICTURE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void ec_picture_init(G_GNUC_UNUSED EcPicture *self)
{
}
