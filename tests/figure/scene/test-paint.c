/* Painting on pixels, against Cairo's own. */
#include <stdlib.h>

#include "figure/scene/ink.h"
#include "figure/scene/paint.h"

#define SIDE 120

static const Rect frame = {8, 8, 110, 104};

/* Some lie outside the frame. */
static Point draw_point(void)
{
    return (Point){g_test_rand_double_range(-20, SIDE + 20),
                   g_test_rand_double_range(-20, SIDE + 20)};
}

typedef enum {
    BY_CAIRO,
    BY_INK,
    BY_IMAGE_OF_INK,
} Means;

/* The image ends within a block of pixels. */
static cairo_surface_t *render(const Scene *scene, double pixel, Means means)
{
    int side = (int)(SIDE / pixel) - 13;
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, side, side);
    cairo_surface_set_device_scale(surface, 1 / pixel, 1 / pixel);
    cairo_t *cr = cairo_create(surface);
    g_autoptr(Ink) ink = ink_new(scene, pixel);
    if (means == BY_CAIRO) {
        scene_paint(scene, cr);
    } else if (means == BY_INK) {
        ink_apply(ink, surface);
    } else {
        cairo_surface_t *image = ink_render(ink);
        cairo_set_source_surface(cr, image, 0, 0);
        cairo_paint(cr);
        cairo_surface_destroy(image);
    }
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    return surface;
}

/* The differences add up to less than that share of the ink. */
static void assert_paints_alike(const Scene *scene, double pixel, double share)
{
    cairo_surface_t *cairo = render(scene, pixel, BY_CAIRO);
    int size = cairo_image_surface_get_stride(cairo) * cairo_image_surface_get_height(cairo);
    for (Means means = BY_INK; means <= BY_IMAGE_OF_INK; means++) {
        cairo_surface_t *own = render(scene, pixel, means);
        const guint8 *a = cairo_image_surface_get_data(own),
                     *b = cairo_image_surface_get_data(cairo);
        double ink = 0, difference = 0;
        for (int k = 0; k < size; k++) {
            ink += b[k];
            difference += abs(a[k] - b[k]);
        }
        g_assert_cmpfloat(difference, <, share * ink);
        cairo_surface_destroy(own);
    }
    cairo_surface_destroy(cairo);
}

/* Too few for anything but Cairo to cover them. */
static void test_colours_and_text(gconstpointer pixel)
{
    g_autoptr(Scene) scene = scene_new(SIDE, SIDE, frame);
    mark_add_rect(scene_add_rects(scene, LAYER_BOXES, (Style){{0x2060c0, 0.4}, {0xc03000, 1}, 2}),
                  (Rect){-5, 30.5, 70, 60});
    mark_add_ellipse(scene_add_lines(scene, LAYER_FOCUS, (Style){.fill = {0x10f080, 0.7}}),
                     (Point){70, 50}, (Point){20, 30});
    assert_paints_alike(scene, *(const double *)pixel, 0.01);

    g_autoptr(Scene) labels = scene_new(SIDE, SIDE, frame);
    for (Align align = ALIGN_START; align <= ALIGN_END; align++)
        scene_add_text(
            labels, LAYER_AXES, (Color){0x804020, 1},
            (Text){"Ågy′", {60, 20 + 20 * align}, {.size = 15}, align, align == ALIGN_END});
    assert_paints_alike(labels, *(const double *)pixel, 0.05);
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
        g_autofree char *colours = g_strdup_printf("/paint/colours-and-text/%zu", i);
        g_test_add_data_func(colours, &pixels[i], test_colours_and_text);
        g_test_add_data_func(lines, &pixels[i], test_lines);
        g_test_add_data_func(boxes, &pixels[i], test_boxes);
        g_test_add_data_func(seams, &pixels[i], test_no_seams);
    }
    return g_test_run();
}
