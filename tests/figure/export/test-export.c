/* Exported figures of real results. */
#include <cairo.h>
#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

#include "cover/cover.h"
#include "figure/data/pins.h"
#include "figure/export/export.h"
#include "figure/figure.h"
#include "svg-reader.h"

/* Turns the plane clockwise, at unit speed. */
#define ROTATION "x' = y\ny' = -x\nx(0) = [1, 2]\ny(0) = [0, 1]\n"

static Result *compute(const char *text, const Overrides *overrides)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Problem) problem = model_read(text, overrides, &error);
    g_assert_no_error(error);
    return cover_compute(problem, &OPTIONS_DEFAULT, NULL);
}

static void remove_path(gpointer path)
{
    g_remove(path);
    g_free(path);
}

/* In a folder of its own. Both go when the test ends. */
static char *scratch_path(const char *name)
{
    char *folder = g_dir_make_tmp("endcover-test-XXXXXX", NULL);
    g_assert_nonnull(folder);
    char *path = g_build_filename(folder, name, NULL);
    g_test_queue_destroy(remove_path, folder);
    g_test_queue_destroy(remove_path, g_strdup(path));
    return path;
}

static bool export_result(Result *result, const Overrides *overrides, const char *path,
                          GError **error)
{
    Figure figure = figure_of_result(result);
    figure.data.overrides = overrides;
    pins_of_model(figure.data.pinned, result);
    bool is_written = export_figure(&figure, path, error);
    pins_clear(figure.data.pinned);
    return is_written;
}

static Svg *export_and_load(Result *result, const Overrides *overrides)
{
    g_autofree char *path = scratch_path("figure.svg");
    g_autoptr(GError) error = NULL;
    export_result(result, overrides, path, &error);
    g_assert_no_error(error);

    Svg *svg = svg_load(path);
    g_assert_cmpfloat(svg_overshoot(svg), ==, 0);
    return svg;
}

static Svg *figure_of(const char *text)
{
    g_autoptr(Result) result = compute(text, NULL);
    return export_and_load(result, NULL);
}

/* Each box is written in its turn, rounded outward by no more than a hundredth of a pixel. */
static void assert_drawn_exactly(const Svg *svg, const char *layer, const Boxes *boxes)
{
    g_autoptr(GArray) rects = svg_rects(svg, layer);
    guint next = 0;
    for (gsize i = 0; i < boxes->count; i++) {
        const Range *box = &boxes->ranges[2 * i];
        Point first = svg_place(svg, box[0].lo, box[1].hi);
        Point last = svg_place(svg, box[0].hi, box[1].lo);
        g_assert_true(rects_hold(rects, first) && rects_hold(rects, last));
        if (fmax(last.x - first.x, last.y - first.y) < 0.5)
            continue;

        g_assert_cmpuint(next, <, rects->len);
        Rect rect = g_array_index(rects, Rect, next++);
        double gaps[] = {first.x - rect.left, first.y - rect.top, rect.right - last.x,
                         rect.bottom - last.y};
        for (int side = 0; side < 4; side++)
            g_assert_cmpfloat_with_epsilon(gaps[side], 0.005, 0.00501);
    }
    g_assert_cmpuint(next, >, 10);
}

static void test_boxes_match_the_result(void)
{
    g_autoptr(Result) result = compute(ROTATION "@ total=2, eps=0.1", NULL);
    g_autoptr(Svg) svg = export_and_load(result, NULL);
    assert_drawn_exactly(svg, "boxes", &result->slices[0].boxes);
    assert_drawn_exactly(svg, "filler", &result->slices[0].filler);

    g_autoptr(GArray) initial = svg_rects(svg, "initial");
    g_assert_cmpuint(initial->len, ==, 1);
    g_assert_true(rects_hold(initial, svg_place(svg, 1, 1)));
    g_assert_false(rects_hold(initial, svg_place(svg, 0.99, 0.5)));
}

static void test_structure(void)
{
    g_autoptr(Svg) svg = figure_of("# Rotation\n" ROTATION "@ total=2, eps=0.1");
    static const char *const layers[] = {"paper",   "field", "trajectories", "filler", "boxes",
                                         "initial", "axes",  "legend",       "caption"};
    for (gsize i = 0; i < G_N_ELEMENTS(layers); i++)
        g_assert_true(svg_has_layer(svg, layers[i]));
    g_assert_cmpuint(svg_count(svg, "g"), ==, G_N_ELEMENTS(layers));

    g_assert_true(svg_says(svg, "axes", "x") && svg_says(svg, "axes", "y"));
    g_assert_true(svg_says(svg, "axes", "−1"));
    g_assert_false(svg_says(svg, "axes", "Projection"));
    g_assert_true(svg_says(svg, "legend", "Proved") && svg_says(svg, "legend", "Simulated"));
    g_assert_true(svg_says(svg, "caption", "Rotation"));
    g_assert_true(svg_says(svg, "caption", "Certified. At t\u00a0=\u00a02 "));
    g_assert_nonnull(strstr(svg_text(svg, "desc"), "ε = 0.1 "));
    g_assert_cmpstr(svg_attribute(svg, "endcover:result", "status"), ==, "certified");
}

static void test_stages_hold_the_way(gconstpointer total)
{
    g_autofree char *text =
        g_strconcat(ROTATION "@ show_stage_ends=yes, show_stage_enclosures=yes, "
                             "show_field=no, total=",
                    total, NULL);
    g_autoptr(Svg) svg = figure_of(text);
    g_autoptr(GArray) full = svg_rects(svg, "stage_enclosures");
    g_autoptr(GArray) ends = svg_rects(svg, "stage_ends");
    g_assert_false(svg_has_layer(svg, "field"));
    g_assert_cmpuint(ends->len, >, 0);

    g_autoptr(GArray) axes = svg_rects(svg, "axes");
    for (guint i = 0; i < full->len; i++) {
        Rect rect = g_array_index(full, Rect, i);
        g_assert_true(rects_hold(axes, (Point){rect.left, rect.top}));
        g_assert_true(rects_hold(axes, (Point){rect.right, rect.bottom}));
    }

    for (int i = 0; i <= 100; i++) {
        double t = g_ascii_strtod(total, NULL) * i / 100;
        g_assert_true(rects_hold(full, svg_place(svg, 2 * cos(t), -2 * sin(t))));
    }
}

static void test_text_stays_text(void)
{
    const char *text = "# <b>a & b</b> \"]]>\" 100%\r\n"
                       "x' = -x # %41 &amp; </endcover:model> \x01\x0c\x7f \xef\xbf\xbf\r\n"
                       "\t x(0) = 1 ± 0.5  \n\n";
    g_autoptr(Svg) svg = figure_of(text);
    g_autofree char *model = svg_model(svg);
    g_assert_cmpstr(model, ==, text);
    g_assert_cmpstr(svg_text(svg, "title"), ==, "<b>a & b</b> \"]]>\" 100%");
    g_assert_true(svg_says(svg, "caption", "<b>a & b</b>"));
    g_assert_cmpuint(svg_count(svg, "b"), ==, 0);
}

static void test_several_slices(void)
{
    static const double times[] = {-1, 1.5, 3};
    Overrides overrides = {.times = "-1,1.5,3", .initials = (const char *[]){"y=[0, 0.5]", NULL}};
    g_autoptr(Result) result = compute(ROTATION, &overrides);
    g_autoptr(Svg) svg = export_and_load(result, &overrides);
    g_autoptr(GArray) boxes = svg_rects(svg, "boxes");

    for (gsize i = 0; i < G_N_ELEMENTS(times); i++)
        g_assert_true(rects_hold(boxes, svg_place(svg, 2 * cos(times[i]), -2 * sin(times[i]))));
    g_assert_true(svg_says(svg, "legend", "t = -1") && svg_says(svg, "legend", "t = 1.5"));
    g_assert_cmpuint(svg_count(svg, "endcover:slice"), ==, 3);
    g_assert_cmpuint(svg_count(svg, "endcover:override"), ==, 2);
    g_assert_cmpstr(svg_attribute(svg, "endcover:override", "value"), ==, "-1,1.5,3");
}

static void test_one_variable(void)
{
    g_autoptr(Svg) svg = figure_of("x' = -x\nx(0) = [1, 2]\n@ total=1, eps=0.01");
    g_autoptr(GArray) boxes = svg_rects(svg, "boxes");
    g_autoptr(GArray) filler = svg_rects(svg, "filler");
    g_assert_cmpstr(svg_attribute(svg, "endcover:view", "xp"), ==, "t");
    g_assert_true(rects_hold(boxes, svg_place(svg, 1, 2 / G_E)));
    g_assert_true(rects_hold(filler, svg_place(svg, 1, 1.5 / G_E)));
    g_assert_false(rects_hold(filler, svg_place(svg, 0.9, 1.5 / G_E)));
}

static void test_projection(void)
{
    g_autoptr(Svg) svg = figure_of(ROTATION "z' = 1\nz(0) = [0, 0.2]\n@ xp=z, yp=x, eps=0.3");
    g_autoptr(GArray) boxes = svg_rects(svg, "boxes");
    g_assert_true(svg_says(svg, "axes", "Projection of 3 variables"));
    g_assert_true(rects_hold(boxes, svg_place(svg, 1.2, 2 * cos(1))));
}

static void test_incomplete_is_not_called_certified(void)
{
    static const char *const models[] = {"x' = x^2\nx(0) = [1, 1.1]\n@ total=2",
                                         "x' = 1/x\nx(0) = [-1, 1]"};
    for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autoptr(Svg) svg = figure_of(models[i]);
        g_assert_true(svg_says(svg, "caption", "Not certified"));
        g_assert_false(svg_says(svg, "caption", "Certified"));
        g_assert_cmpstr(svg_attribute(svg, "endcover:result", "status"), ==, "incomplete");
    }
}

static void test_each_algorithm_states_its_own_claim(void)
{
    g_autoptr(Problem) problem = model_read(ROTATION "@ total=2, eps=0.1", NULL, NULL);
    for (Algorithm algorithm = ALGORITHM_BOUNDARY; algorithm < N_ALGORITHMS; algorithm++) {
        g_autoptr(Result) result = cover_compute(problem, &(Options){.algorithm = algorithm}, NULL);
        g_autoptr(Svg) svg = export_and_load(result, NULL);
        g_autoptr(GArray) initial = svg_rects(svg, "initial");
        bool is_tight = algorithm != ALGORITHM_SINGLE;
        bool shrinks = algorithm == ALGORITHM_ENCLOSE;

        g_assert_cmpstr(svg_attribute(svg, "endcover:result", "status"), ==,
                        is_tight ? "certified" : "enclosed");
        g_assert_cmpint(svg_says(svg, "caption", "Certified"), ==, is_tight);
        g_assert_cmpint(svg_says(svg, "caption", "ε"), ==, is_tight);
        g_assert_cmpint(svg_says(svg, "caption", "shrunken"), ==, shrinks);
        g_assert_cmpint(rects_hold(initial, svg_place(svg, 1.1, 0.1)), ==, !shrinks);
    }
}

static void test_a_point_at_rest_gets_a_roomy_view(void)
{
    static const char *const models[] = {"x' = -x", "x' = y\ny' = -x", "x' = sin(x)\nx(0) = pi",
                                         "x' = 1\ny' = -y"};
    for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autoptr(Result) result = compute(models[i], NULL);
        View view = figure_of_result(result).view.region;
        g_assert_cmpfloat(fmin(view.x.hi - view.x.lo, view.y.hi - view.y.lo), >, 0.5);
    }
}

static void test_deep_zoom(void)
{
    g_autoptr(Svg) svg = figure_of(ROTATION "@ total=0, xlo=1.5, xhi=1.50000000001, "
                                            "ylo=0.5, yhi=0.50000000001");
    g_autoptr(GArray) filler = svg_rects(svg, "filler");
    g_assert_true(rects_hold(filler, svg_place(svg, 1.500000000005, 0.500000000005)));
}

static void test_many_boxes_make_a_small_file(void)
{
    g_autoptr(Result) result = compute(ROTATION "@ total=2, eps=0.00005", NULL);
    g_autoptr(Svg) svg = export_and_load(result, NULL);
    g_autoptr(GArray) rects = svg_rects(svg, "boxes");
    const Boxes *boxes = &result->slices[0].boxes;
    g_assert_cmpuint(boxes->count, >, 50000);
    g_assert_cmpuint(rects->len, <, 3000);
    for (gsize i = 0; i < boxes->count; i += 37)
        g_assert_true(rects_hold(
            rects, svg_place(svg, boxes->ranges[2 * i].lo, boxes->ranges[2 * i + 1].hi)));
}

static void test_filler_has_no_seams(void)
{
    g_autoptr(Result) result = compute(ROTATION "@ total=2, eps=0.03", NULL);
    g_autofree char *path = scratch_path("figure.PNG");
    Figure figure = figure_of_result(result);
    Plot plot = figure_plot(&figure);
    g_assert_true(export_figure(&figure, path, NULL));

    cairo_surface_t *image = cairo_image_surface_create_from_png(path);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==,
                    figure.page.width / figure.page.pixel);
    for (int i = 0; i < 20000; i++) {
        double x = g_test_rand_double_range(1.1, 1.9);
        double y = g_test_rand_double_range(0.1, 0.9);
        Point at = plot_to_page(&plot, (Point){x * cos(2) + y * sin(2), y * cos(2) - x * sin(2)});
        const guint32 *row = (const guint32 *)(cairo_image_surface_get_data(image) +
                                               (int)(at.y / figure.page.pixel) *
                                                   cairo_image_surface_get_stride(image));
        int green = (int)(row[(int)(at.x / figure.page.pixel)] >> 8 & 0xff);
        g_assert_cmpint(ABS(green - (int)(palette_light.filler >> 8 & 0xff)), <=, 2);
    }
    cairo_surface_destroy(image);
}

static void test_formats_and_failures(void)
{
    g_autoptr(Result) result = compute(ROTATION, NULL);
    g_autofree char *pdf = scratch_path("figure.pdf");
    g_autofree char *contents = NULL;
    g_assert_true(export_result(result, NULL, pdf, NULL));
    g_assert_true(g_file_get_contents(pdf, &contents, NULL, NULL));
    g_assert_true(g_str_has_prefix(contents, "%PDF-"));

    static const char *const unwritable[] = {"figure.jpg", "svg", "missing/figure.svg"};
    for (gsize i = 0; i < G_N_ELEMENTS(unwritable); i++) {
        g_autofree char *path = scratch_path(unwritable[i]);
        g_autoptr(GError) error = NULL;
        g_assert_false(export_result(result, NULL, path, &error));
        g_assert_nonnull(strstr(error->message, unwritable[i]));
        g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/svg/boxes", test_boxes_match_the_result);
    g_test_add_func("/svg/structure", test_structure);
    g_test_add_data_func("/svg/stages/forward", "3", test_stages_hold_the_way);
    g_test_add_data_func("/svg/stages/backward", "-3", test_stages_hold_the_way);
    g_test_add_func("/svg/escaping", test_text_stays_text);
    g_test_add_func("/svg/several-slices", test_several_slices);
    g_test_add_func("/svg/one-variable", test_one_variable);
    g_test_add_func("/svg/projection", test_projection);
    g_test_add_func("/svg/incomplete", test_incomplete_is_not_called_certified);
    g_test_add_func("/svg/claims", test_each_algorithm_states_its_own_claim);
    g_test_add_func("/svg/at-rest", test_a_point_at_rest_gets_a_roomy_view);
    g_test_add_func("/svg/deep-zoom", test_deep_zoom);
    g_test_add_func("/svg/many-boxes", test_many_boxes_make_a_small_file);
    g_test_add_func("/png/no-seams", test_filler_has_no_seams);
    g_test_add_func("/export/formats-and-failures", test_formats_and_failures);
    return g_test_run();
}
