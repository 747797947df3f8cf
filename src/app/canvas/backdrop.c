/* Caches the image of the paper, the axes and the legend, and begins each frame with it. */
#include "app/canvas/backdrop.h"

#include "figure/scene/ink.h"
#include "figure/scene/paint.h"

static cairo_surface_t *page_new(const Scene *scene, double pixel)
{
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, (int)ceil(scene->width / pixel), (int)ceil(scene->height / pixel));
    cairo_surface_set_device_scale(surface, 1 / pixel, 1 / pixel);
    return surface;
}

cairo_surface_t *backdrop_render(const Scene *scene, double pixel)
{
    cairo_surface_t *surface = page_new(scene, pixel);
    g_autoptr(Ink) ink = ink_new(scene, pixel);
    ink_apply(ink, surface);
    return surface;
}

/* Takes the scene. The legend may change with every frame, so the images are kept if they fit. This
 * scene is mostly plain paper, which Cairo fills more quickly than ink would. */
static void repaint(Backdrop *backdrop, Scene *scene, double pixel)
{
    if (backdrop->pixel != pixel || backdrop->scene->width != scene->width ||
        backdrop->scene->height != scene->height) {
        backdrop_clear(backdrop);
        *backdrop = (Backdrop){NULL, pixel, page_new(scene, pixel), page_new(scene, pixel)};
    }
    g_clear_pointer(&backdrop->scene, scene_free);
    backdrop->scene = scene;
    cairo_t *cr = cairo_create(backdrop->surface);
    scene_paint(scene, cr);
    cairo_destroy(cr);
}

cairo_t *backdrop_begin_page(Backdrop *backdrop, const Figure *figure, const Plot *plot)
{
    g_autoptr(Scene) scene = figure_scene(figure, plot, LAYERS_ALL & ~LAYERS_CLIPPED);
    if (backdrop->pixel != figure->page.pixel || !scene_equal(scene, backdrop->scene))
        repaint(backdrop, g_steal_pointer(&scene), figure->page.pixel);
    cairo_t *cr = cairo_create(backdrop->page);
    cairo_set_source_surface(cr, backdrop->surface, 0, 0);
    cairo_paint(cr);
    return cr;
}

static cairo_surface_t *lend_page(G_GNUC_UNUSED cairo_pattern_t *pattern, void *page,
                                  G_GNUC_UNUSED cairo_surface_t *target,
                                  G_GNUC_UNUSED const cairo_rectangle_int_t *extents)
{
    return page;
}

static cairo_status_t hold_page(G_GNUC_UNUSED cairo_pattern_t *pattern, void *page,
                                G_GNUC_UNUSED const cairo_pattern_t *original)
{
    cairo_surface_reference(page);
    return CAIRO_STATUS_SUCCESS;
}

static void release_page(G_GNUC_UNUSED cairo_pattern_t *pattern, void *page)
{
    cairo_surface_destroy(page);
}

/* GTK records what a widget draws, and Cairo would copy an ordinary source before it is reused. */
void backdrop_show_page(const Backdrop *backdrop, cairo_t *cr)
{
    cairo_surface_t *page = cairo_surface_reference(backdrop->page);
    cairo_pattern_t *pattern = cairo_pattern_create_raster_source(
        page, CAIRO_CONTENT_COLOR, cairo_image_surface_get_width(page),
        cairo_image_surface_get_height(page));
    cairo_raster_source_pattern_set_acquire(pattern, lend_page, NULL);
    cairo_raster_source_pattern_set_copy(pattern, hold_page);
    cairo_raster_source_pattern_set_finish(pattern, release_page);
    cairo_pattern_set_matrix(
        pattern, &(cairo_matrix_t){.xx = 1 / backdrop->pixel, .yy = 1 / backdrop->pixel});
    cairo_set_source(cr, pattern);
    cairo_paint(cr);
    cairo_pattern_destroy(pattern);
}

void backdrop_clear(Backdrop *backdrop)
{
    g_clear_pointer(&backdrop->scene, scene_free);
    g_clear_pointer(&backdrop->surface, cairo_surface_destroy);
    g_clear_pointer(&backdrop->page, cairo_surface_destroy);
    backdrop->pixel = 0;
}
