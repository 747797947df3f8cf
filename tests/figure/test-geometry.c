/* Ticks, clipping, merging and framing. */
#include <math.h>

#include "figure/framing.h"
#include "figure/merge.h"
#include "figure/ticks.h"
#include "svg-reader.h"

static const Rect bounds = {10, 20, 210, 120};

static double uniform(double lo, double hi)
{
    return g_test_rand_double_range(lo, hi);
}

static void test_round_numbers(void)
{
    static const struct {
        double value, step;
        const char *text, *label;
    } cases[] = {
        {0.1 + 0.2, 0.1, "0.3", "0.3"},
        {-0.304, 0.01, "-0.3", "−0.30"},
        {-0.004, 0.01, "0", "0"},
        {1234, 100, "1200", "1200"},
        {1.237, 0.005, "1.235", "1.235"},
        {2.5e-7, 5e-8, "2.5e-7", "2.5e−7"},
        {3e9, 1e9, "3e9", "3e9"},
        {1.000000123, 1e-9, "1.000000123", "1.000000123"},
        {-2e300, 5e299, "-2e300", "−2.0e300"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = round_text(cases[i].value, cases[i].step);
        g_autofree char *label = round_label(cases[i].value, cases[i].step);
        g_assert_cmpstr(text, ==, cases[i].text);
        g_assert_cmpstr(label, ==, cases[i].label);
    }
}

static void test_ticks_are_round_and_distinct(void)
{
    for (int trial = 0; trial < 3000; trial++) {
        double width = pow(10, uniform(-200, 200));
        double lo = uniform(-1, 1) * width * pow(10, uniform(0, 12));
        Ticks ticks = ticks_in((Range){lo, lo + width}, 10);
        g_assert_cmpuint(ticks.count, >=, 3);
        g_assert_cmpuint(ticks.count, <=, 11);

        char step[16];
        g_ascii_formatd(step, sizeof step, "%.3e", ticks.step);
        g_assert_true(g_regex_match_simple("^[125]\\.000e", step, 0, 0));
        for (guint i = 0; i < ticks.count; i++) {
            g_autofree char *text = round_text(ticks_get(ticks, i), ticks.step);
            double written = g_ascii_strtod(text, NULL);
            g_assert_cmpfloat_with_epsilon(written, ticks_get(ticks, i), ticks.step / 100);
            g_assert_cmpfloat_with_epsilon(written, lo + width / 2, 0.501 * width);
        }
    }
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

static void test_any_content_can_be_framed(void)
{
    static const Range ranges[] = {{0, 0},         {1, 1},      {-3, 5},         {1e18, 1e18},
                                   {1, 1 + 3e-16}, {0, 1e-310}, {-1e299, 1e299}, {1e-9, 2e-9}};
    for (gsize i = 0; i < G_N_ELEMENTS(ranges) * G_N_ELEMENTS(ranges); i++) {
        View content = {{0, 1}, ranges[i % G_N_ELEMENTS(ranges)], ranges[i / G_N_ELEMENTS(ranges)]};
        View view = framing_view(content, 1.5);
        g_assert_true(view_is_drawable(view));
        g_assert_true(view_equal(view_join(view, content), view));
    }
}

static void test_zoom_keeps_its_point_and_has_an_end(void)
{
    Plot plot = {{{0, 1}, {1, 3}, {-2, 2}}, bounds};
    Point about = {60, 45};
    plot.view = plot_zoom(&plot, about, 4);
    g_assert_true(view_equal(plot.view, (View){{0, 1}, {1.375, 1.875}, {0.25, 1.25}}));

    for (int i = 0; i < 3000; i++) {
        plot.view = plot_zoom(&plot, about, i < 1000 ? 2 : 0.5);
        g_assert_true(view_is_drawable(plot.view));
    }
}

int main(int argc, char **argv)
{
    static const double fine = 0.01;
    static const double coarse = 2;
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ticks/round-numbers", test_round_numbers);
    g_test_add_func("/ticks/round-and-distinct", test_ticks_are_round_and_distinct);
    g_test_add_func("/clip/segments", test_segments_are_clipped);
    g_test_add_func("/clip/boxes", test_boxes_are_culled_and_clipped);
    g_test_add_func("/merge/no-box-vanishes", test_no_box_vanishes);
    g_test_add_data_func("/merge/a-million-fine", &fine, test_a_million_boxes_merge);
    g_test_add_data_func("/merge/a-million-coarse", &coarse, test_a_million_boxes_merge);
    g_test_add_func("/view/framing", test_any_content_can_be_framed);
    g_test_add_func("/view/zoom", test_zoom_keeps_its_point_and_has_an_end);
    return g_test_run();
}
