/* Figures on a page, and the documents that they give back. */
#include <glib/gstdio.h>
#include <string.h>

#include "cover/cover.h"
#include "figure/export/export.h"
#include "figure/export/record.h"
#include "figure/export/reopen.h"
#include "figure/figure.h"
#include "figure/scene/paint.h"
#include "scene-reader.h"
#include "svg-reader.h"

#define ROTATION "x' = w y\ny' = -w x\nw = 1 # speed\nx(0) = [1, 2]\ny(0) = [0, 1]\n@ eps=0.3\n"
#define MILLION 1000000

static char *path;

static Result *compute_with(const char *text, const Overrides *overrides, Options options)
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
        compute_with("# 100% <&>\n" ROTATION, &overrides, (Options){.algorithm = ALGORITHM_END});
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
    g_autoptr(Result) result = compute(ROTATION, OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    PageSetup page = {.width = 127, .height = 101.6, .in_mm = true, .dpi = 200};
    cairo_surface_t *image = export_render(&figure, &page, 0.25);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, 250);
    g_assert_cmpint(cairo_image_surface_get_height(image), ==, 200);
    cairo_surface_destroy(image);
}

static void assert_texts_lie_apart(const Scene *scene)
{
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(Rect));
    Rect page = {0, 0, scene->width, scene->height};
    for (; scene; scene = scene->next_pane) {
        for (Layer layer = 0; layer < N_LAYERS; layer++) {
            for (guint i = 0; i < scene->marks[layer]->len; i++) {
                const Mark *mark = scene->marks[layer]->pdata[i];
                if (mark->kind != MARK_TEXT)
                    continue;
                Rect extent = extent_of_text(&mark->text);
                bool is_clear = rect_equal(rect_join(page, extent), page);
                for (guint j = 0; j < taken->len; j++)
                    is_clear &= !rect_clip((Rect[]){extent}, g_array_index(taken, Rect, j));
                if (!is_clear)
                    g_test_fail_printf("“%s” is cut off, or runs into other text",
                                       mark->text.string);
                g_array_append_val(taken, extent);
            }
        }
    }
}

/* Whatever the view, a column-wide figure has legible type, a large plot and ticks to read it by.
 */
static void test_column(void)
{
    static const PageSetup column = {85, 70, true, 300, .legend = true, .guarantee = true};
    g_autoptr(Result) result =
        compute("# Rotation\n" ROTATION "@ show_equilibria=yes", OPTIONS_DEFAULT);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    Figure figure = figure_of_result(result);
    for (int trial = 0; trial < 60; trial++) {
        double width = pow(10, g_rand_double_range(random, -6, 6));
        Range range = {g_rand_double_range(random, -3, 2) * width, 0};
        range.hi = range.lo + width;
        figure.view.region = (View){{0, 1}, range, range};
        Figure placed = page_place(&column, &figure);
        Plot plot;
        g_autoptr(Scene) scene = scene_of(&placed, &plot);
        g_assert_cmpfloat(figure_printed_length(&placed, 12.5) * POINTS_PER_UNIT, >, 7);
        g_assert_cmpfloat(rect_height(plot.frame), >, 0.6 * placed.page.height);
        assert_texts_lie_apart(scene);
        guint below = 0, beside = 0;
        for (guint i = 0; i < scene->marks[LAYER_AXES]->len; i++) {
            const Mark *mark = scene->marks[LAYER_AXES]->pdata[i];
            if (mark->kind == MARK_TEXT && !mark->text.font.italic)
                ++*(mark->text.align == ALIGN_END ? &beside : &below);
        }
        g_assert_cmpuint(below, >=, 2);
        g_assert_cmpuint(beside, >=, 3);
    }
    g_assert_true(export_page(&figure, &column, path, NULL));
    g_autoptr(Svg) svg = svg_load(path);
    g_assert_cmpstr(svg_attribute(svg, "svg", "width"), ==, "85mm");
    g_assert_cmpstr(svg_attribute(svg, "endcover:page", "height"), ==, "70");
}

static void test_every_place_of_the_legend(void)
{
    g_autoptr(Result) result = compute("# Rotation\n" ROTATION, OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    for (guint i = 0; i < 4 * N_LEGEND_PLACES; i++) {
        PageSetup page = PAGE_DEFAULT;
        page.legend_place = i / 4;
        page.time_plots = i & 1;
        figure.data.compared = i & 2 ? result : NULL;
        Figure placed = page_place(&page, &figure);
        Plot plot;
        g_autoptr(Scene) scene = scene_of(&placed, &plot);
        assert_texts_lie_apart(scene);
        const GPtrArray *marks = scene->marks[LAYER_LEGEND];
        Point key = ((const Mark *)marks->pdata[marks->len - 1])->text.at;
        g_assert_cmpint(rect_contains(plot.frame, key), ==, page.legend_place >= LEGEND_INSIDE);
    }
}

static void test_choices_are_obeyed_and_recorded(void)
{
    g_autoptr(Result) result = compute(ROTATION, OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    PageSetup page = {170,  90,           true, 300, true,          false,  true,
                      true, LEGEND_BELOW, 11,   0.5, "x <µm> 100%", "speed"};
    Figure placed = page_place(&page, &figure);
    Plot plot;
    g_autoptr(Scene) scene = scene_of(&placed, &plot);
    const Mark *frame = scene->marks[LAYER_AXES]->pdata[0],
               *tick = scene->marks[LAYER_AXES]->pdata[2];
    double points = figure_printed_length(&placed, POINTS_PER_UNIT);
    g_assert_cmpfloat_with_epsilon(frame->style.width * points, 0.5, 1e-9);
    g_assert_cmpfloat_with_epsilon(tick->text.font.size * points, 11, 1e-9);
    g_assert_cmpuint(count_saying(scene, LAYER_AXES, "x <µm>") +
                         count_saying(scene, LAYER_AXES, "speed"),
                     ==, 2);

    g_assert_true(export_page(&figure, &page, path, NULL));
    g_autoptr(Record) record = record_load(path, NULL);
    g_assert_true(record->page.time_plots && record->page.legend_place == LEGEND_BELOW);
    g_assert_true(record->page.type_size == 11 && record->page.line_width == 0.5);
    g_assert_true(record->page.width == 170 && record->page.height == 90);
    g_assert_cmpstr(record->page.x_label, ==, page.x_label);
    g_assert_cmpstr(record->page.y_label, ==, page.y_label);
}

static void test_first_release_reopens(void)
{
    g_autofree char *old = g_test_build_filename(G_TEST_DIST, "export", "first-release.svg", NULL);
    g_autoptr(Record) record = record_load(old, NULL);
    PageSetup page = record->page;
    g_assert_true(page.in_mm && page.width == 85 && !page.legend && page.equations);
    g_assert_true(page.type_size == 0 && page.line_width == 0 && page.legend_place == LEGEND_ABOVE);
    g_assert_true(!*page.x_label && !page.time_plots && !record->has_comparison);
    g_autofree char *text = reopen_load_model(old, NULL);
    g_assert_cmpstr(text, ==,
                    "# Rotation\nx' = y\ny' = -x\nx(0) = [1, 2]\ny(0) = [0, 1]\n"
                    "@ eps=2, xlo=-1, xhi=3, ylo=-2, yhi=2, show_field=no, show_trajectories=no, "
                    "inset=2:0:3, xp=x, yp=y, total=0.5, algorithm=end\n");
}

static void test_both_panes(void)
{
    g_autoptr(Result) left = compute(ROTATION, (Options){.algorithm = ALGORITHM_SINGLE});
    g_autoptr(Result) right = compute(ROTATION, (Options){.method = METHOD_LOHNER});
    Figure figure = figure_of_result(left);
    figure.data.compared = right;
    g_assert_true(export_page(&figure, &PAGE_DEFAULT, path, NULL));
    g_autoptr(Svg) svg = svg_load(path);
    g_autoptr(GArray) single = svg_rects(svg, "boxes");
    g_autoptr(GArray) cover = svg_rects(svg, "boxes-2");
    g_assert_cmpuint(single->len, ==, 1);
    g_assert_cmpuint(cover->len, ==, right->slices[0].boxes.count);
    g_assert_true(svg_says(svg, "axes-2", "lohner") && svg_says(svg, "legend", "Filler"));
    g_assert_true(svg_says(svg, "caption", "Left: Enclosed.") &&
                  svg_says(svg, "caption", "Right: Certified."));
    g_autoptr(Record) record = record_load(path, NULL);
    g_assert_true(record->has_comparison && record->options.algorithm == ALGORITHM_SINGLE);
}

static void test_equal_scales(void)
{
    g_autoptr(Result) result =
        compute(ROTATION "@ equal_scales=yes, xlo=0, xhi=30, ylo=-1, yhi=1", OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    Figure placed = page_place(&(PageSetup){.width = 1500, .height = 300}, &figure);
    for (int i = 0; i < 2; i++) {
        Plot plot = figure_plot(i == 0 ? &figure : &placed);
        g_assert_cmpfloat_with_epsilon(plot_pixel(&plot).x / plot_pixel(&plot).y, 1, 0.002);
        g_assert_true(plot.view.x.lo <= 0 && plot.view.x.hi >= 30);
    }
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
    g_autoptr(Result) real = compute(ROTATION, OPTIONS_DEFAULT);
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
    g_test_add_func("/reopen/first-release", test_first_release_reopens);
    g_test_add_func("/page/column", test_column);
    g_test_add_func("/page/legend-places", test_every_place_of_the_legend);
    g_test_add_func("/page/choices", test_choices_are_obeyed_and_recorded);
    g_test_add_func("/page/both-panes", test_both_panes);
    g_test_add_func("/page/equal-scales", test_equal_scales);
    g_test_add_func("/page/frame-paths", test_frame_paths);
    g_test_add_func("/page/markup", test_markup_is_not_interpreted);
    g_test_add_func("/page/million-boxes", test_a_million_boxes);
    int status = g_test_run();
    g_remove(path);
    g_remove(folder);
    g_free(path);
    return status;
}
