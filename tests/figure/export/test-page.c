/* Figures on a page, and the documents that they give back. */
#include <glib/gstdio.h>
#include <string.h>

#include "cover/cover.h"
#include "figure/export/export.h"
#include "figure/export/reopen.h"
#include "figure/figure.h"
#include "figure/scene/paint.h"
#include "svg-reader.h"

#define ROTATION "x' = w y\ny' = -w x\nw = 1 # speed\nx(0) = [1, 2]\ny(0) = [0, 1]\n@ eps=0.3\n"
#define MILLION 1000000

static char *path;

static Result *compute(const char *text, const Overrides *overrides, Options options)
{
    g_autoptr(Problem) problem = model_read(text, overrides, NULL);
    g_assert_nonnull(problem);
    return cover_compute(problem, &options, NULL);
}

static void test_document_comes_back(void)
{
    Overrides overrides = {.times = "0.5,2 pi,1",
                           .eps = "0.4",
                           .parameters = (const char *[]){"W=1/4", NULL},
                           .initials = (const char *[]){"y = 1 ± 0.1", NULL}};
    g_autoptr(Result) result =
        compute("# 100% <&>\n" ROTATION, &overrides, (Options){.algorithm = ALGORITHM_END});
    Figure figure = figure_of_result(result);
    figure.data.overrides = &overrides;
    figure.view.region = (View){{1, 0}, {-1, 2.5}, {0.1, 3}};
    figure.view.layers &= ~LAYER_BIT(LAYER_FIELD);
    g_assert_true(export_page(&figure, &PAGE_DEFAULT, path, NULL));

    g_assert_true(reopen_is_svg(path) && reopen_is_svg("A.SVG") && !reopen_is_svg("svg"));
    g_autofree char *text = reopen_load_model(path, NULL);
    g_assert_cmpstr(
        text, ==,
        "# 100% <&>\nx' = w y\ny' = -w x\nw = 1/4 # speed\nx(0) = [1, 2]\ny(0) = 1 ± 0.1\n"
        "@ eps=0.4, xp=y, yp=x, show_field=no, total=2 pi, pins=0.5:1, algorithm=end, "
        "xlo=-1, xhi=2.5, ylo=0.1, yhi=3\n");
    g_autoptr(Problem) problem = model_read(text, NULL, NULL);
    g_assert_cmpfloat_with_epsilon(problem->times[0].nearest, 2 * G_PI, 1e-12);
}

static void test_other_files_are_refused(void)
{
    static const char *const cases[][2] = {
        {"", "no model"},
        {"<svg><text>x' = 1</text></svg>", "no model"},
        {"<svg><endcover:figure version='1'><endcover:model>x' = 1", "cut short"},
        {"<endcover:figure version='2'><endcover:model/></endcover:figure>", "newer"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_true(g_file_set_contents(path, cases[i][0], -1, NULL));
        g_assert_null(reopen_load_model(path, &error));
        g_assert_error(error, MODEL_ERROR, MODEL_ERROR_INVALID);
        g_assert_nonnull(strstr(error->message, cases[i][1]));
    }
}

static void test_preview_size(void)
{
    g_autoptr(Result) result = compute(ROTATION, NULL, OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    PageSetup page = {.width = 127, .height = 101.6, .in_mm = true, .dpi = 200};
    cairo_surface_t *image = export_render(&figure, &page, 0.25);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, 250);
    g_assert_cmpint(cairo_image_surface_get_height(image), ==, 200);
    cairo_surface_destroy(image);
}

static void test_small_page(void)
{
    g_autoptr(Result) result = compute("# Rotation\n" ROTATION, NULL, OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    PageSetup page = {85, 70, true, 300, true, true, true};
    Figure placed = page_place(&page, &figure);
    g_assert_cmpfloat(rect_height(figure_plot(&placed).frame), >, 0.4 * placed.page.height);

    Rect fixed = figure_plot(&placed).frame;
    fixed.bottom -= 30;
    Figure frame = figure;
    frame.page.fixed_frame = &fixed;
    g_assert_cmpfloat(page_place(&page, &frame).page.width, ==, placed.page.width);

    g_assert_true(export_page(&figure, &page, path, NULL));
    g_autoptr(Svg) svg = svg_load(path);
    g_assert_cmpstr(svg_attribute(svg, "svg", "width"), ==, "85mm");
    g_assert_cmpstr(svg_attribute(svg, "endcover:page", "height"), ==, "70");
}

static void test_frame_paths(void)
{
    g_autofree char *few = export_frame_path("a.b/cover.png", 7, 20);
    g_autofree char *many = export_frame_path("a.b/cover", 7, 2000);
    g_assert_cmpstr(few, ==, "a.b/cover-007.png");
    g_assert_cmpstr(many, ==, "a.b/cover-0007");
}

static void test_markup_is_not_interpreted(void)
{
    Font font = {.size = 12};
    g_assert_cmpfloat(text_width("<b>a</b>", font), >, 4 * text_width("a", font));
    g_assert_cmpfloat(text_width("&amp;", font), >, 2 * text_width("&", font));
}

/* Dust is the worst case: hardly any of it merges on the finest squares. */
static void test_a_million_boxes(void)
{
    g_autoptr(Result) real = compute(ROTATION, NULL, OPTIONS_DEFAULT);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autofree Range *ranges = g_new(Range, 2 * MILLION);
    for (gsize i = 0; i < 2 * MILLION; i++) {
        double low = g_rand_double(random);
        ranges[i] = (Range){low, low + 1e-7};
    }
    Slice slice = real->slices[0];
    slice.boxes = (Boxes){MILLION, ranges, NULL};
    slice.n_cells = 1;
    slice.cell_starts = (gsize[]){0, MILLION};
    Result dust = *real;
    dust.slices = &slice;

    Figure figure = figure_of_result(real);
    figure.data.result = &dust;
    figure.view.layers = LAYER_BIT(LAYER_BOXES);
    figure.view.region = (View){{0, 1}, {0, 1}, {0, 1}};
    g_assert_true(export_page(&figure, &PAGE_DEFAULT, path, NULL));
    GStatBuf status;
    g_assert_cmpint(g_stat(path, &status), ==, 0);
    g_assert_cmpint(status.st_size, <, 5 * MILLION);

    g_autoptr(Svg) svg = svg_load(path);
    g_autoptr(GArray) rects = svg_rects(svg, "boxes");
    for (gsize i = 0; i < MILLION; i += 997)
        g_assert_true(rects_hold(rects, svg_place(svg, ranges[2 * i].lo, ranges[2 * i + 1].hi)));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autofree char *folder = g_dir_make_tmp("endcover-test-XXXXXX", NULL);
    path = g_build_filename(folder, "figure.svg", NULL);
    g_test_add_func("/reopen/document", test_document_comes_back);
    g_test_add_func("/reopen/other-files", test_other_files_are_refused);
    g_test_add_func("/page/preview-size", test_preview_size);
    g_test_add_func("/page/small", test_small_page);
    g_test_add_func("/page/frame-paths", test_frame_paths);
    g_test_add_func("/page/markup", test_markup_is_not_interpreted);
    g_test_add_func("/page/million-boxes", test_a_million_boxes);
    int status = g_test_run();
    g_remove(path);
    g_remove(folder);
    g_free(path);
    return status;
}
