/* Clipping and merging. */
#include <math.h>

#include "figure/scene/merge.h"
#include "svg-reader.h"

static const Rect bounds = {10, 20, 210, 120};

static double uniform(double lo, double hi)
{
    return g_test_rand_double_range(lo, hi);
}

static void test_segments_are_clipped(void)
{
    for (int trial = 0; trial < 3000; trial++) {
        Point inside = {uniform(11, 209), uniform(21, 119)};
        double angle = uniform(0, 2 * G_PI);
        double length = pow(10, uniform(3, 10));
        Point from = {inside.x - length * cos(angle), inside.y - length * sin(angle)};
        Point to = {inside.x + length * cos(angle), inside.y + length * sin(angle)};

        g_assert_true(segment_clip(&from, &to, bounds));
        g_assert_true(rect_contains(rect_grow(bounds, 1e-3), from));
        g_assert_false(rect_contains(rect_grow(bounds, -1e-3), to));
        double detour = hypot(from.x - inside.x, from.y - inside.y) +
                        hypot(to.x - inside.x, to.y - inside.y) -
                        hypot(to.x - from.x, to.y - from.y);
        g_assert_cmpfloat(detour, <, 1e-3);
    }
    g_assert_false(segment_clip(&(Point){0, 25}, &(Point){15, 0}, bounds));
    g_assert_false(segment_clip(&(Point){50, 50}, &(Point){INFINITY, 50}, bounds));
    g_assert_false(segment_clip(&(Point){50, 50}, &(Point){50, NAN}, bounds));
}

typedef struct {
    Scene *scene;
    GArray *outlined, *merged;
} Merged;

static Merged merge_all(const GArray *rects, double pixel)
{
    g_autoptr(Merger) merger = merger_new(bounds, pixel);
    for (guint i = 0; i < rects->len; i++)
        merger_add(merger, g_array_index(rects, Rect, i));

    Scene *scene = scene_new(220, 140, bounds);
    Mark *outlined = scene_add_rects(scene, LAYER_BOXES, (Style){0});
    Mark *merged = scene_add_rects(scene, LAYER_BOXES, (Style){0});
    merger_finish(merger, outlined, merged);
    return (Merged){scene, outlined->items, merged->items};
}

static void test_no_box_vanishes(void)
{
    g_autoptr(GArray) rects = g_array_new(FALSE, FALSE, sizeof(Rect));
    for (int i = 0; i < 2000; i++) {
        Point at = {uniform(10, 209), uniform(20, 119)};
        double size = i % 2 ? 0 : uniform(0, 0.49);
        g_array_append_vals(rects, &(Rect){at.x, at.y, at.x + size, at.y + size}, 1);
    }
    g_array_append_vals(rects, &(Rect){210, 120, 210, 120}, 1);

    Merged out = merge_all(rects, 0.5);
    g_assert_cmpuint(out.outlined->len, ==, 0);
    double area = 0;
    for (guint i = 0; i < out.merged->len; i++) {
        Rect rect = g_array_index(out.merged, Rect, i);
        g_assert_cmpfloat(fmin(rect_width(rect), rect_height(rect)), >=, 0.5);
        area += rect_width(rect) * rect_height(rect);
    }
    g_assert_cmpfloat(area, <=, 1001 * 0.25 + 1000 * 1.0);
    for (guint i = 0; i < rects->len; i++) {
        Rect rect = g_array_index(rects, Rect, i);
        g_assert_true(rects_hold(out.merged, (Point){rect.left, rect.top}));
        g_assert_true(rects_hold(out.merged, (Point){rect.right, rect.bottom}));
    }
    scene_free(out.scene);
}

/* Whether finer or coarser than a pixel, a million boxes make one ring, and its hole stays. */
static void test_a_million_boxes_merge(gconstpointer radius_pointer)
{
    double radius = *(const double *)radius_pointer;
    g_autoptr(GArray) rects = g_array_new(FALSE, FALSE, sizeof(Rect));
    for (int i = 0; i < 1000000; i++) {
        double distance = 30 + (i % 101) / 10.0;
        Point at = {110 + distance * cos(i), 70 + distance * sin(i)};
        Rect rect = rect_grow((Rect){at.x, at.y, at.x, at.y}, radius);
        g_array_append_val(rects, rect);
    }

    Merged out = merge_all(rects, 1);
    g_assert_cmpuint(out.outlined->len + out.merged->len, <, 200);
    for (int i = 0; i < 5000; i++) {
        Point point = {uniform(10, 210), uniform(20, 120)};
        double off = fabs(hypot(point.x - 110, point.y - 70) - 35);
        if (off < 5)
            g_assert_true(rects_hold(out.merged, point));
        if (off > 5 + G_SQRT2 * (radius + 1))
            g_assert_false(rects_hold(out.merged, point));
    }
    scene_free(out.scene);
}

static void test_boxes_are_culled_and_clipped(void)
{
    static const Rect boxes[] = {
        {-1e300, 30, 50, INFINITY}, {300, 30, 310, 40}, {20, -50, 30, 19}, {NAN, 30, NAN, 40}};
    g_autoptr(GArray) rects = g_array_new(FALSE, FALSE, sizeof(Rect));
    g_array_append_vals(rects, boxes, G_N_ELEMENTS(boxes));

    Merged out = merge_all(rects, 1);
    Rect expected = {10, 30, 50, 120};
    g_assert_cmpmem(out.outlined->data, out.outlined->len * sizeof(Rect), &expected,
                    sizeof expected);
    g_assert_cmpuint(out.merged->len, ==, 0);
    scene_free(out.scene);
}

int main(int argc, char **argv)
{
    static const double fine = 0.01;
    static const double coarse = 2;
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/clip/segments", test_segments_are_clipped);
    g_test_add_func("/clip/boxes", test_boxes_are_culled_and_clipped);
    g_test_add_func("/merge/no-box-vanishes", test_no_box_vanishes);
    g_test_add_data_func("/merge/a-million-fine", &fine, test_a_million_boxes_merge);
    g_test_add_data_func("/merge/a-million-coarse", &coarse, test_a_million_boxes_merge);
    return g_test_run();
}
