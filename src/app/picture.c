#include "app/picture.h"

#include <math.h>

#include "figure/paint.h"

/* An image stretched further than this says nothing, and would overflow Cairo's coordinates. */
#define MAX_STRETCH 32

typedef struct {
    Figure figure; /* holds references to its problem and result */
    Plot plot;
    cairo_surface_t *surface; /* of the frame; NULL until painted */
} Image;

struct _EcPicture {
    GObject parent;
    Image *shown, *painting, *waiting;
    bool painting_is_dropped;
};

G_DEFINE_FINAL_TYPE(EcPicture, ec_picture, G_TYPE_OBJECT)

static guint painted_signal;

static Image *image_new(const Figure *figure, const Plot *plot)
{
    Image *image = g_new(Image, 1);
    *image = (Image){*figure, *plot, NULL};
    problem_ref(figure->problem);
    if (figure->result)
        result_ref(figure->result);
    return image;
}

static void image_free(Image *image)
{
    problem_unref(image->figure.problem);
    g_clear_pointer(&image->figure.result, result_unref);
    g_clear_pointer(&image->surface, cairo_surface_destroy);
    g_free(image);
}

static bool image_shows(const Image *image, const Figure *figure, const Plot *plot)
{
    const Figure *own = &image->figure;
    Rect frame = image->plot.frame;
    return own->problem == figure->problem && own->result == figure->result &&
           own->times.lo == figure->times.lo && own->times.hi == figure->times.hi &&
           own->layers == figure->layers && own->palette == figure->palette &&
           own->pixel == figure->pixel && view_equal(image->plot.view, plot->view) &&
           frame.left == plot->frame.left && frame.top == plot->frame.top &&
           frame.right == plot->frame.right && frame.bottom == plot->frame.bottom;
}

static void paint_image(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
                        G_GNUC_UNUSED GCancellable *cancellable)
{
    Image *image = data;
    Rect frame = image->plot.frame;
    double scale = 1 / image->figure.pixel;
    image->surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)ceil(rect_width(frame) * scale),
                                   (int)ceil(rect_height(frame) * scale));
    cairo_surface_set_device_scale(image->surface, scale, scale);

    g_autoptr(Scene) scene = figure_scene(&image->figure, &image->plot, LAYERS_PLOTTED);
    cairo_t *cr = cairo_create(image->surface);
    cairo_translate(cr, -frame.left, -frame.top);
    scene_paint(scene, cr);
    cairo_destroy(cr);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); /* the simulator's constants filled it */
    g_task_return_boolean(task, TRUE);
}

static void paint_next(EcPicture *self);

static void finish_painting(GObject *source, G_GNUC_UNUSED GAsyncResult *task,
                            G_GNUC_UNUSED gpointer data)
{
    EcPicture *self = EC_PICTURE(source);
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

    g_autoptr(GTask) task = g_task_new(self, NULL, finish_painting, NULL);
    g_task_set_task_data(task, self->painting, NULL);
    g_task_run_in_thread(task, paint_image);
}

void ec_picture_request(EcPicture *self, const Figure *figure, const Plot *plot)
{
    g_clear_pointer(&self->waiting, image_free);
    const Image *latest =
        self->painting && !self->painting_is_dropped ? self->painting : self->shown;
    if (!latest || !image_shows(latest, figure, plot)) {
        self->waiting = image_new(figure, plot);
        paint_next(self);
    }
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

void ec_picture_draw(EcPicture *self, cairo_t *cr, const Plot *plot, double opacity)
{
    const Image *image = self->shown;
    if (!image || !axes_equal(image->plot.view.axes, plot->view.axes))
        return;

    Rect place = plot_place(plot, image->plot.view);
    Rect visible = place;
    double stretch_x = rect_width(place) / rect_width(image->plot.frame);
    double stretch_y = rect_height(place) / rect_height(image->plot.frame);
    if (!is_modest(stretch_x) || !is_modest(stretch_y) || !rect_clip(&visible, plot->frame))
        return;

    cairo_save(cr);
    cairo_rectangle(cr, visible.left, visible.top, rect_width(visible), rect_height(visible));
    cairo_clip(cr);
    cairo_translate(cr, place.left, place.top);
    cairo_scale(cr, stretch_x, stretch_y);
    cairo_set_source_surface(cr, image->surface, 0, 0);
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

EcPicture *ec_picture_new(void)
{
    return g_object_new(EC_TYPE_PICTURE, NULL);
}
