/* Caches the image of the paper, the axes and the legend. */
#include "app/canvas/backdrop.h"

#include "figure/scene/paint.h"

cairo_surface_t *backdrop_render(const Scene *scene, double pixel)
{
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, (int)ceil(scene->width / pixel), (int)ceil(scene->height / pixel));
    cairo_surface_set_device_scale(surface, 1 / pixel, 1 / pixel);
    cairo_t *cr = cairo_create(surface);
    scene_paint_pixels(scene, cr, pixel);
    cairo_destroy(cr);
    return surface;
}

/* Takes the scene. */
static void repaint(Backdrop *backdrop, Scene *scene, double pixel)
{
    backdrop_clear(backdrop);
    *backdrop = (Backdrop){scene, pixel, backdrop_render(scene, pixel)};
}

void backdrop_draw(Backdrop *backdrop, cairo_t *cr, const Figure *figure, const Plot *plot)
{
    g_autoptr(Scene) scene = figure_scene(figure, plot, LAYERS_ALL & ~LAYERS_CLIPPED);
    if (backdrop->pixel != figure->page.pixel || !scene_equal(scene, backdrop->scene))
        repaint(backdrop, g_steal_pointer(&scene), figure->page.pixel);
    cairo_set_source_surface(cr, backdrop->surface, 0, 0);
    cairo_paint(cr);
}

void backdrop_clear(Backdrop *backdrop)
{
    g_clear_pointer(&backdrop->scene, scene_free);
    g_clear_pointer(&backdrop->surface, cairo_surface_destroy);
    backdrop->pixel = 0;
}
