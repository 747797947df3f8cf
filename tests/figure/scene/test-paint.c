/* Painting on pixels, against Cairo's own. */
#include <stdlib.h>

#include "figure/scene/paint.h"

#define SIDE 120

static const Rect frame = {8, 8, 110, 104};

/* Some lie outside the frame. */
static Point draw_point(void)
{
    return (Point){g_test_rand_double_range(-20, SIDE + 20),
                   g_test_rand_double_range(-20, SIDE + 20)};
}

/* With the page's corner some pixels from its own, as a layer's image has it. */
static cairo_surface_t *render(const Scene *scene, double pixel, bool by_cairo)
{
    int side = (int)(SIDE / pixel);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, side, side);
    cairo_surface_set_device_scale(surface, 1 / pixel, 1 / pixel);
    cairo_t *cr = cairo_create(surface);
    cairo_translate(cr, -3 * pixel, -5 * pixel);
    if (by_cairo)
        scene_paint(scene, cr);
    else
        scene_paint_pixels(scene, cr, pixel);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    return surface;
}

/* The differences add up to less than that share of the ink. */
static void assert_paints_alike(const Scene *scene, double pixel, double share)
{
    cairo_surface_t *own = render(scene, pixel, false), *cairo = render(scene, pixel, true);
    const guint8 *a = cairo_image_surface_get_data(own), *b = cairo_image_surface_get_data(cairo);
    double ink = 0, difference = 0;
    for (int k = 0; k < cairo_image_surface_get_stride(own) * (int)(SIDE / pixel); k++) {
        ink += b[k];
        difference += abs(a[k] - b[k]);
    }
    g_assert_cmpfloat(difference, <, share * ink);
    cairo_surface_destroy(own);
    cairo_surface_destroy(cairo);
}

/* Slanted, level and upright ones. */
static void test_lines(gconstpointer pixel)
{
    static const double widths[] = {0.8, 1, 3.2};
    for (gsize w = 0; w < G_N_ELEMENTS(widths); w++) {
        g_autoptr(Scene) scene = scene_new(SIDE, SIDE, frame);
        Mark *lines = scene_add_lines(scene, LAYER_FIELD, (Style){{0}, {0, 1}, widths[w]});
        for (int k = 0; k < 18; k++) {
            Point from = draw_point(), to = draw_point();
            mark_add_segment(lines, from,
                             (Point){k % 6 == 0 ? from.x : to.x, k % 6 == 1 ? from.y : to.y});
        }
        assert_paints_alike(scene, *(const double *)pixel, 0.2);
    }
}

static void test_boxes(gconstpointer pixel)
{
    g_autoptr(Scene) scene = scene_new(SIDE, SIDE, frame);
    Mark *boxes = scene_add_rects(scene, LAYER_BOXES, (Style){{0, 0.3}, {0, 1}, 0.8});
    for (int k = 0; k < 60; k++)
        mark_add_rect(boxes, rect_around(draw_point(), g_test_rand_double_range(1, 9)));
    assert_paints_alike(scene, *(const double *)pixel, 0.06);
}

static void test_no_seams(gconstpointer pixel)
{
    g_autoptr(Scene) scene = scene_new(SIDE, SIDE, frame);
    Mark *strips = scene_add_rects(scene, LAYER_FILLER, (Style){.fill = {0, 1}});
    for (int k = 0; k < 100; k++)
        mark_add_rect(strips, (Rect){0, 1.3 * k, SIDE, 1.3 * (k + 1)});
    assert_paints_alike(scene, *(const double *)pixel, 0.01);
}

int main(int argc, char **argv)
{
    static const double pixels[] = {1, 0.8, 0.5};
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(pixels); i++) {
        g_autofree char *lines = g_strdup_printf("/paint/lines/%zu", i);
        g_autofree char *boxes = g_strdup_printf("/paint/boxes/%zu", i);
        g_autofree char *seams = g_strdup_printf("/paint/no-seams/%zu", i);
        g_test_add_data_func(lines, &pixels[i], test_lines);
        g_test_add_data_func(boxes, &pixels[i], test_boxes);
        g_test_add_data_func(seams, &pixels[i], test_no_seams);
    }
    return g_test_run();
}
