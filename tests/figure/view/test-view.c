/* Ticks, framing and zooming. */
#include <math.h>

#include "figure/framing.h"
#include "figure/view/ticks.h"

static const Rect bounds = {10, 20, 210, 120};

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
        double width = pow(10, g_test_rand_double_range(-200, 200));
        double lo =
            g_test_rand_double_range(-1, 1) * width * pow(10, g_test_rand_double_range(0, 12));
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
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ticks/round-numbers", test_round_numbers);
    g_test_add_func("/ticks/round-and-distinct", test_ticks_are_round_and_distinct);
    g_test_add_func("/view/framing", test_any_content_can_be_framed);
    g_test_add_func("/view/zoom", test_zoom_keeps_its_point_and_has_an_end);
    return g_test_run();
}
