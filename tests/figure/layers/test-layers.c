/* What the `@` settings add to a figure, and the numbers that go with it. */
#include <string.h>

#include "cover/area.h"
#include "figure/charts/stage-charts.h"
#include "figure/data/pins.h"
#include "figure/export/svg.h"
#include "figure/figure.h"
#include "figure/layers/space/voxels.h"
#include "figure/layers/visibility.h"
#include "figure/simulate/samples.h"
#include "figure/view/settings.h"
#include "model/examples.h"
#include "scene-reader.h"

#define ROTATION "x' = y\ny' = -x\nx(0) = [1, 2]\ny(0) = [0, 1]\n@ total=2, eps=0.05"

/* A rotation keeps the area of the initial box, which is 1. */
static void test_area(void)
{
    static const Options choices[] = {{.algorithm = ALGORITHM_BOUNDARY},
                                      {.algorithm = ALGORITHM_END},
                                      {.algorithm = ALGORITHM_BOUNDARY, .precision = 128}};
    for (gsize i = 0; i < G_N_ELEMENTS(choices); i++) {
        g_autoptr(Result) result = compute(ROTATION, choices[i]);
        Range area;
        g_assert_true(area_bound(result, result->slices, &area));
        g_assert_true(area.lo <= 1 && area.hi >= 1 && area.hi < 1.25);
        g_assert_cmpint(area.lo > 0.75, ==, choices[i].algorithm == ALGORITHM_BOUNDARY);
    }
    g_autofree char *words = area_describe((Range){0.99999, 1.00001});
    g_assert_cmpstr(words, ==, "Area proved between 0.9999 and 1.001");

    g_autoptr(Result) projected = compute(ROTATION "\nz' = 1", OPTIONS_DEFAULT);
    g_autoptr(Result) shrunken = compute(ROTATION, (Options){.algorithm = ALGORITHM_ENCLOSE});
    g_assert_false(area_bound(projected, projected->slices, &(Range){0}));
    g_assert_false(area_bound(shrunken, shrunken->slices, &(Range){0}));
}

static void test_samples(void)
{
    g_autoptr(Result) result = compute(ROTATION, OPTIONS_DEFAULT);
    g_autofree Samples *samples = samples_take(result, result->slices);
    g_assert_cmpuint(samples->inside, ==, N_SAMPLES);

    Slice wrong = result->slices[0];
    wrong.time = 1.8;
    g_autofree Samples *strays = samples_take(result, &wrong);
    g_assert_cmpuint(strays->inside, <, 0.9 * N_SAMPLES);
}

static void test_swept_region(void)
{
    g_autoptr(Result) result = compute(ROTATION ", show_swept=yes", OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    Plot plot;
    g_autoptr(Scene) scene = scene_of(&figure, &plot);
    g_autoptr(GArray) points = vertices_of(scene, &plot, LAYER_SWEPT, 0);
    double furthest = 0;
    for (guint i = 0; i < points->len; i++) {
        Point p = g_array_index(points, Point, i);
        g_assert_cmpfloat_with_epsilon(hypot(p.x, p.y), (1 + sqrt(5)) / 2, 0.63);
        furthest = fmin(furthest, atan2(p.y, p.x));
    }
    g_assert_cmpfloat_with_epsilon(furthest, -2, 0.01);
}

static void test_colours_and_holes(void)
{
    g_autofree char *example = example_text("false-hole");
    g_autofree char *text = g_strconcat(example, "@ color_by=face, show_cells=yes", NULL);
    g_autoptr(Result) result = compute(text, OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    Plot plot;
    g_autoptr(Scene) scene = scene_of(&figure, &plot);
    g_assert_cmpuint(count_saying(scene, LAYER_LEGEND, " low") +
                         count_saying(scene, LAYER_LEGEND, " high"),
                     ==, 4);
    g_assert_cmpuint(scene->marks[LAYER_BOXES]->len, ==, 2 * 4);
    g_assert_cmpuint(scene->marks[LAYER_CELLS]->len, ==, 2 * 4);

    const Mark *hatching = scene->marks[LAYER_HOLES]->pdata[0];
    g_assert_cmpfloat(hatching->style.fill.alpha, ==, 0);
    g_autoptr(GArray) ends = vertices_of(scene, &plot, LAYER_HOLES, 0);
    g_assert_cmpuint(ends->len, >, 40);
    for (guint i = 0; i < ends->len; i++)
        g_assert_cmpfloat(point_distance(g_array_index(ends, Point, i), (Point){0, 0}), <,
                          1 + plot_pixel(&plot).x);
}

static void test_pins_and_inset_are_exported(void)
{
    g_autoptr(Result) result =
        compute(ROTATION ", pins=0.5:7:-1:1.5, inset=0:-1.5:4", OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    g_auto(GStrv) times = display_get_pins(result->problem->text);
    pins_update(figure.data.pinned, result, times, NULL);
    g_autoptr(GBytes) bytes = svg_write(&figure);
    pins_clear(figure.data.pinned);

    const char *svg = g_bytes_get_data(bytes, NULL);
    g_assert_nonnull(strstr(svg, "<desc>Certified. At t = 0.5, 1.5, 2 the"));
    g_assert_nonnull(strstr(svg, "<endcover:slice time=\"1.5\""));
    g_assert_true(strstr(svg, ">t = 1.5<") < strstr(svg, ">t = 2<"));
    g_assert_nonnull(strstr(svg, "<g id=\"inset\""));
}

static void test_offsets_are_not_written_as_a_view(void)
{
    g_autoptr(Result) result = compute(
        "x' = 0\ny' = 0\nx(0) = -0.3 ± 1e-30\ny(0) = 5 ± 1e-30\n@ eps=1e-30", OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    View content;
    g_assert_true(
        origin_choose(&figure.view.origin, result->slices, figure.view.region.axes, &content));
    g_assert_cmpstr(figure.view.origin.x, ==, "-0.3");
    g_assert_cmpstr(figure.view.origin.y, ==, "5");
    g_assert_true(content.x.lo <= -0.99e-30 && content.x.lo >= -2e-30);
    figure_read_settings(&figure);
    figure_frame(&figure, content);

    g_autoptr(GBytes) bytes = svg_write(&figure);
    const char *svg = g_bytes_get_data(bytes, NULL);
    g_assert_nonnull(strstr(svg, ">x + 0.3<"));
    g_assert_nonnull(strstr(svg, "<endcover:offset-view xorigin=\"-0.3\""));
    g_assert_null(strstr(svg, "<endcover:view"));
}

static void test_senseless_display_settings_are_ignored(void)
{
    static const char *const settings[] = {
        "color_by=mood", "inset=1:2", "inset=1:2:0", "inset=1:1e999:3", "through=1:x",
        "through=:",     "axes=3",    "pins=1/2",    "turn=5"};
    for (gsize i = 0; i < G_N_ELEMENTS(settings); i++) {
        g_autofree char *text = g_strconcat(ROTATION ", ", settings[i], NULL);
        g_autoptr(Problem) problem = model_read(text, NULL, NULL);
        g_auto(GStrv) pins = display_get_pins(text);
        DisplaySettings display = display_read(problem);
        g_assert_true(display_equal(&display, &(DisplaySettings){0}));
        g_assert_null(pins[0]);
        g_assert_true(settings_alone_differ(ROTATION, text));
    }
}

/* Cairo's fixed point overflows at about eight million. */
static void assert_paintable(const Scene *scene)
{
    for (Layer layer = 0; layer < N_LAYERS; layer++) {
        for (guint m = 0; m < scene->marks[layer]->len; m++) {
            const Mark *mark = scene->marks[layer]->pdata[m];
            for (guint i = 0; mark->kind != MARK_TEXT && i < mark->items->len; i++) {
                Rect item = mark->kind == MARK_RECTS
                                ? g_array_index(mark->items, Rect, i)
                                : rect_around(g_array_index(mark->items, Vertex, i).point, 0);
                g_assert_cmpfloat(fabs(item.left) + fabs(item.top) + fabs(item.right) +
                                      fabs(item.bottom),
                                  <, 1e6);
            }
        }
    }
}

static void assert_focus_paintable(Figure *figure)
{
    Plot plot = figure_plot(figure);
    g_autoptr(Scene) scene = figure_scene(figure, &plot, LAYER_BIT(LAYER_FOCUS));
    g_autoptr(Scene) widths = chart_of_widths(&figure->data.focus, &palette_light, 300, 150);
    g_autoptr(Scene) phases = chart_of_phases(&figure->data.focus, &palette_light, 300, 150);
    assert_paintable(scene);
    assert_paintable(widths);
    assert_paintable(phases);
}

static void test_every_layer_of_an_awkward_model(gconstpointer model)
{
    g_autofree char *text =
        g_strconcat(model, "\n@ inset=1:1:3, through=0:0:1e9:1, color_by=depth", NULL);
    for (Layer layer = 0; layer < N_LAYERS; layer++) {
        g_autofree char *old = text;
        text = settings_set_layer(old, layer, true);
    }
    for (Method method = METHOD_POLYNOMIAL; method <= METHOD_TUBE; method++) {
        g_autoptr(Result) result =
            compute(text, (Options){.method = method, .trace = true, .max_seconds = 1});
        Figure figure = figure_of_result(result);
        figure.page.shows_time_plots = true;
        Plot plot;
        g_autoptr(Scene) scene = scene_of(&figure, &plot);
        assert_paintable(scene);
        assert_paintable(scene->next_pane);
        if (result->n_slices == 0 || figure.view.display.is_3d)
            continue;

        figure.data.focus = focus_on(result);
        figure.data.focus.cell = 0;
        figure_read_settings(&figure);
        figure.data.focus.stage = result_count_stages(result, result->slices, 0) - 1;
        assert_focus_paintable(&figure);
        guint count = result->trace->events->len;
        for (figure.data.focus.event = 0; figure.data.focus.event < count;
             figure.data.focus.event += count / 20 + 1)
            assert_focus_paintable(&figure);
    }
}

static void test_no_time_is_grey(void)
{
    for (guint i = 0; i < 2 * N_SLICE_COLORS; i++) {
        guint32 rgb = (i % 2 ? palette_dark : palette_light).slices[i / 2];
        int red = (int)(rgb >> 16), green = (int)(rgb >> 8 & 0xff), blue = (int)(rgb & 0xff);
        g_assert_cmpint(MAX(red, MAX(green, blue)) - MIN(red, MIN(green, blue)), >, 80);
    }
}

static void test_scaffold_has_keys(void)
{
    g_autoptr(Result) result = compute(ROTATION, OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    Plot before = figure_plot(&figure), plot;
    figure.data.focus = focus_on(result);
    figure.data.focus.cell = 0;
    figure_read_settings(&figure);
    g_autoptr(Scene) scene = scene_of(&figure, &plot);
    g_assert_cmpuint(
        count_saying(scene, LAYER_FOCUS, "Eᵢ") + count_saying(scene, LAYER_FOCUS, "Fᵢ"), ==, 2);
    g_assert_true(plot_equal(&before, &plot));
}

/* The box turns through the four corners, and three of them hold a cover each time. */
static void test_inset_takes_the_free_corner(void)
{
    static const char *const starts[] = {
        "x(0) = 1 ± 0.1\ny(0) = 1 ± 0.1", "x(0) = 1 ± 0.1\ny(0) = -1 ± 0.1",
        "x(0) = -1 ± 0.1\ny(0) = -1 ± 0.1", "x(0) = -1 ± 0.1\ny(0) = 1 ± 0.1"};
    static const Point free_corners[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    for (gsize i = 0; i < G_N_ELEMENTS(starts); i++) {
        g_autofree char *text =
            g_strconcat("x' = y\ny' = -x\n", starts[i],
                        "\n@ total=3.14, pins=1.57, xlo=-1.3, xhi=1.3, ylo=-1.3, yhi=1.3", NULL);
        g_autoptr(Result) result = compute(text, OPTIONS_DEFAULT);
        Figure figure = figure_of_result(result);
        pins_of_model(figure.data.pinned, result);
        Plot plot = figure_plot(&figure);
        g_assert_true(point_equal(figure_inset_corner(&figure, &plot, rect_centre(plot.frame)),
                                  free_corners[i]));
        pins_clear(figure.data.pinned);
    }
}

static void test_voxels_surround_their_boxes(void)
{
    static const Range hull[] = {{0, 3}, {0, 3}, {0, 3}};
    Range ranges[] = {{0, 1.05}, {0, 1.05}, {0, 1.05}, {2.95, 3}, {2.95, 3}, {2.95, 3}};
    g_autoptr(GArray) sides =
        voxels_around(&(Boxes){.count = 2, .ranges = ranges}, 3, (int[]){0, 1, 2}, hull);
    g_assert_cmpuint(sides->len / 3, ==, 11 * 11 * 11 - 9 * 9 * 9 + 1);
    g_assert_cmpfloat_with_epsilon(g_array_index(sides, Range, sides->len - 1).lo, 2.9, 1e-9);
}

static void test_forbidden_key(void)
{
    static const struct {
        const char *lines;
        guint keys;
    } cases[] = {
        {"never y >= 2", 1},
        {"never y >= 50", 0},
        {"never (x - 1)^2 + y^2 < 1e-4", 1},
        {"never (x - 50)^2 + y^2 < 1", 0},
        {"never y >= 0 during [1, 2]\n@ xp=t", 1},
        {"never y >= 0 during [50, 60]\n@ xp=t", 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(ROTATION ", ylo=-3, yhi=3\n", cases[i].lines, NULL);
        g_autoptr(Result) result = compute(text, OPTIONS_DEFAULT);
        Figure figure = figure_of_result(result);
        g_autoptr(Scene) scene = scene_of(&figure, &(Plot){0});
        g_assert_cmpuint(count_saying(scene, LAYER_LEGEND, "Forbidden"), ==, cases[i].keys);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/layers/area", test_area);
    g_test_add_func("/layers/samples", test_samples);
    g_test_add_func("/layers/swept", test_swept_region);
    g_test_add_func("/layers/colours-and-holes", test_colours_and_holes);
    g_test_add_func("/layers/pins-and-inset", test_pins_and_inset_are_exported);
    g_test_add_func("/layers/offsets", test_offsets_are_not_written_as_a_view);
    g_test_add_func("/layers/senseless", test_senseless_display_settings_are_ignored);
    g_test_add_func("/layers/no-time-is-grey", test_no_time_is_grey);
    g_test_add_func("/layers/scaffold-keys", test_scaffold_has_keys);
    g_test_add_func("/layers/forbidden-key", test_forbidden_key);
    g_test_add_func("/layers/free-corner", test_inset_takes_the_free_corner);
    g_test_add_func("/layers/voxels", test_voxels_surround_their_boxes);
    static const char *const awkward[][2] = {
        {"/layers/awkward/at-rest", "x' = 0\ny' = 0\n@ total=0"},
        {"/layers/awkward/pole", "x' = 1/y\ny' = -1\ny(0) = [1, 1.01]\n@ total=0.9"},
        {"/layers/awkward/blow-up", "x' = x^2\nx(0) = 1\n@ total=2, eps=10"},
        {"/layers/awkward/backward", "x' = y\ny' = t - x\nx(0) = 1 ± 0.1\n@ total=-2, yp=t"},
        {"/layers/awkward/flat", "x' = y\ny' = -x\nz' = 0\nx(0) = [1, 2]\n@ axes=3, turn=0:90"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(awkward); i++)
        g_test_add_data_func(awkward[i][0], awkward[i][1], test_every_layer_of_an_awkward_model);
    return g_test_run();
}
