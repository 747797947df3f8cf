/* The `@` settings that say how a model is shown. */
#include "figure/layers/visibility.h"
#include "figure/view/settings.h"
#include "model/model.h"

#define ROTATION "x' = y\ny' = -x\nx(0) = [1, 2]\ny(0) = [0, 1]\n"

static void test_axes_settings(void)
{
    static const struct {
        const char *text;
        Axes axes;
    } cases[] = {
        {ROTATION, {0, 1}},
        {ROTATION "@ xp=Y", {1, 0}},
        {ROTATION "@ xp=t", {AXIS_TIME, 1}},
        {ROTATION "@ yp=x", {AXIS_TIME, 0}},
        {ROTATION "@ xp=t, yp=t", {AXIS_TIME, 0}},
        {ROTATION "@ xp=gone, yp=later", {0, 1}},
        {"x' = a x\na = [1, 2]", {AXIS_TIME, 0}},
        {"x' = x\n@ yp=t", {0, AXIS_TIME}},
        {"x' = x\n@ xp=x", {0, AXIS_TIME}},
        {"x'' = -x\n@ xp=x', yp=x", {1, 0}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Problem) problem = model_read(cases[i].text, NULL, NULL);
        g_test_message("%s", cases[i].text);
        g_assert_true(axes_equal(settings_get_axes(problem), cases[i].axes));
    }
}

static void test_senseless_settings_are_ignored(void)
{
    View view = {{0, 1}, {0, 1}, {0, 1}};
    static const char *const texts[] = {"@ xlo=2", "@ xlo=wide", "@ yhi=nan", "@ yhi=1e999",
                                        "@ show_boxes=faintly, show_axes=no, show_future=yes"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_assert_true(view_equal(settings_limit_view(texts[i], view), view));
        g_assert_cmphex(settings_get_layers(texts[i]), ==, settings_get_layers(""));
    }
}

static void test_only_display_may_differ(void)
{
    const char *text = ROTATION "@ eps=0.1";
    static const struct {
        const char *other;
        bool only_display;
    } cases[] = {
        {ROTATION "@ eps=0.1, show_boxes=no, xp=y, show_field=no", true},
        {ROTATION "@ eps=0.1, show_field=no, xp=y, show_boxes=no", true},
        {ROTATION "@ eps=0.2, show_field=no", false},
        {ROTATION "@ eps=0.1, xp=y total=2", false},
        {ROTATION "@ eps=0.1, xp=y, total=2", false},
        {ROTATION "@ eps=0.1, algorithm=end", false},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_cmpint(settings_alone_differ(text, cases[i].other), ==, cases[i].only_display);
        g_assert_cmpint(settings_alone_differ(cases[i].other, text), ==, cases[i].only_display);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/settings/axes", test_axes_settings);
    g_test_add_func("/settings/senseless", test_senseless_settings_are_ignored);
    g_test_add_func("/settings/only-looks", test_only_display_may_differ);
    return g_test_run();
}
