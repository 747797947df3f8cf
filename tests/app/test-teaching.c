/* The real window's tools for teaching, used as a person would. */
#include <math.h>

#include "app/inspector/stage-columns.h"
#include "fixture.h"
#include "model/examples.h"

#define ROTATION "x' = y\ny' = -x\nx(0) = 1 ± 0.25\ny(0) = [0.5, 1]\n@ total=2, eps=0.1"
#define PENDULUM "x' = y\ny' = -k sin(x)\nk = 1\nx(0) = 1 ± 0.1\ny(0) = 0 ± 0.1\n@ total=2, eps=0.1"

static const Focus *picked(Fixture *f)
{
    return ec_selection_get_picked(ec_canvas_get_selection(f->canvas));
}

static const Figure *figure_of(Fixture *f)
{
    return ec_canvas_get_figure(f->canvas);
}

static double middle(Range range)
{
    return (range.lo + range.hi) / 2;
}

static void test_comparison(Fixture *f)
{
    EcCanvas *compared = robot_find(f->window, "compared_canvas");
    await_certified(f);
    g_autoptr(Result) run = result_ref(ec_session_get_run(f->session));
    act(f, "model.compare", "end");
    WAIT_UNTIL(label_has(f, "compared_heading", "Area proved at most"));
    WAIT_UNTIL(label_has(f, "heading", "Area proved between"));
    g_assert_true(ec_session_get_run(f->session) == run);
    g_assert_cmpint(ec_canvas_get_drawn_result(compared)->algorithm, ==, ALGORITHM_END);

    View before = ec_canvas_get_plot(f->canvas)->view;
    robot_click_at(compared, (Point){200, 200}, 4);
    g_assert_false(view_equal(ec_canvas_get_plot(f->canvas)->view, before));
    g_assert_true(
        view_equal(ec_canvas_get_plot(f->canvas)->view, ec_canvas_get_plot(compared)->view));
    ec_session_seek(f->session, 0.5);
    WAIT_UNTIL(ec_canvas_get_drawn_result(compared)->slices[0].time == 1);

    /* The faces make only the left legend longer. */
    double top = ec_canvas_get_plot(f->canvas)->frame.top;
    ec_document_set_option(f->document, "color_by", "face");
    WAIT_UNTIL(ec_canvas_get_plot(f->canvas)->frame.top > top);
    WAIT_UNTIL(ec_canvas_get_plot(compared)->frame.top == ec_canvas_get_plot(f->canvas)->frame.top);
    ec_document_set_option(f->document, "color_by", "time");
    WAIT_UNTIL(ec_canvas_get_plot(f->canvas)->frame.top == top);
    WAIT_UNTIL(ec_canvas_get_plot(compared)->frame.top == top);

    act(f, "model.compare", "single");
    WAIT_UNTIL(label_has(f, "compared_heading", "Enclosed"));
    ec_document_edit(f->document, "u' = -u\nu(0) = 1\n@ compare=tube");
    WAIT_UNTIL(label_has(f, "compared_heading", "Tube · Certified"));
    act(f, "model.compare", "none");
    g_assert_false(gtk_widget_get_mapped(GTK_WIDGET(compared)));
}

static void test_time_name(Fixture *f)
{
    await_certified(f);
    g_assert_cmpstr(gtk_label_get_text(robot_find(f->window, "time_label")), ==, "x =");
    WAIT_UNTIL(label_has(f, "verdict_label", "fails at x = "));

    ec_document_edit(f->document, "dy/dx = y\ny(1) = [1, 2]\n@ total=2");
    await_certified(f);
    g_assert_cmpstr(gtk_label_get_text(robot_find(f->window, "time_label")), ==, "x − 1 =");
    g_assert_true(label_has(f, "detail", "at x = 1 + 2,"));
    GtkWidget *name = gtk_grid_get_child_at(robot_find(f->window, "initial_grid"), 0, 0);
    g_assert_cmpstr(gtk_label_get_text(GTK_LABEL(name)), ==, "y(1)");
    g_autofree char *title =
        stage_column_title(&stage_columns[1], ec_session_get_problem(f->session));
    g_assert_cmpstr(title, ==, "xᵢ − 1");
}

static bool card_has(Fixture *f, const char *words)
{
    GtkWidget *last = gtk_widget_get_last_child(robot_find(f->window, "pane"));
    return GTK_IS_POPOVER(last) &&
           strstr(gtk_label_get_text(GTK_LABEL(gtk_popover_get_child(GTK_POPOVER(last)))), words);
}

static void test_equilibrium_cards(Fixture *f)
{
    await_certified(f);
    robot_click_at(f->canvas, on_canvas(f, 1, 1), 1);
    await_popover(f);
    g_assert_true(card_has(f, "Saddle"));

    /* The key goes on from a card that is open. */
    robot_press("i");
    WAIT_UNTIL(card_has(f, "Unstable node"));
    await_popover(f);
    robot_press("i");
    WAIT_UNTIL(!card_has(f, "Unstable node") && card_has(f, "Jacobian"));
    await_popover(f);
    robot_press("Escape");
    await_no_popover(f);
}

static void test_one_variable(Fixture *f)
{
    await_certified(f);
    g_assert_cmpint(figure_of(f)->view.region.axes.x, ==, AXIS_TIME);
    WAIT_UNTIL(color_at(f, 1, 1.5 / G_E) == palette_light.filler);
    Point at = on_canvas(f, 0.5, 1.8);
    robot_move(f->canvas, at);
    robot_press("t");
    g_assert_cmpuint(figure_of(f)->view.display.n_seeds, ==, 1);
    g_assert_cmpfloat_with_epsilon(figure_of(f)->view.display.seeds[0].y, 1.8, 0.02);

    robot_click_at(f->canvas, on_canvas(f, 0, 1.9), 1);
    WAIT_UNTIL(picked(f)->box != FOCUS_NONE);
    g_assert_cmpfloat_with_epsilon(picked(f)->piece[0].lo, 2, 1e-9);
}

static void test_three_variables(Fixture *f)
{
    await_certified(f);
    g_autoptr(Result) run = result_ref(ec_session_get_run(f->session));
    act(f, "model.three-dimensions", NULL);
    robot_press("c");
    g_assert_true(figure_of(f)->view.display.is_3d);
    g_assert_cmpfloat_with_epsilon(middle(figure_of(f)->view.space[2]), 2.1, 0.05);
    WAIT_UNTIL((color_at(f, 0, 0) & 0xff) > (color_at(f, 0, 0) >> 16) + 20); /* blue */

    robot_drag(f->canvas, (Point){300, 300}, (Point){200, 350}, 1);
    g_assert_true(text_has(f, "turn=70:40") && text_has(f, "x(0) = 1 ± 0.25\n"));
    robot_press("shift+Left");
    g_assert_true(text_has(f, "turn=78:40"));
    g_assert_true(ec_session_get_run(f->session) == run);
}

static void test_pins_and_magnifier(Fixture *f)
{
    await_certified(f);
    g_autoptr(Result) run = result_ref(ec_session_get_run(f->session));
    robot_click(robot_find(f->window, "pin_button"));
    ec_session_seek(f->session, 0.25);
    await_certified(f);
    g_assert_cmpstr(figure_get_slice(figure_of(f), 1)->time_text, ==, "2");

    robot_press("m");
    Rect lens = figure_inset_lens(figure_of(f), ec_canvas_get_plot(f->canvas));
    Point target = {cos(2) + 0.75 * sin(2), 0.75 * cos(2) - sin(2)};
    robot_drag(f->canvas, rect_centre(lens), on_canvas(f, target.x, target.y), 1);
    const Plot *plot = ec_canvas_get_plot(f->canvas);
    Point panel = plot_from_page(plot, rect_centre(figure_inset_panel(figure_of(f), plot)));
    WAIT_UNTIL(color_at(f, panel.x, panel.y) == palette_light.filler);

    act(f, "model.pins", "none");
    await_certified(f);
    g_assert_cmpuint(figure_count_slices(figure_of(f)), ==, 1);
    g_assert_true(ec_session_get_run(f->session) == run);
}

static void test_parameters(Fixture *f)
{
    await_certified(f);
    g_assert_true(label_has(f, "reading_label", "y′ = −1·sin(x)"));
    GtkGrid *grid = robot_find(f->window, "parameters");
    GtkWidget *scale = gtk_grid_get_child_at(grid, 3, 0);
    robot_click_at(
        scale, (Point){0.85 * gtk_widget_get_width(scale), gtk_widget_get_height(scale) / 2.0}, 1);
    g_assert_true(text_has(f, "k = 1."));

    robot_press("F6 F6 ctrl+Home End");
    robot_type(" - q x");
    robot_click(robot_find(f->window, "offer_button"));
    g_assert_true(text_has(f, "- q x\nq = 1\n"));
    await_certified(f);
    g_assert_cmpstr(gtk_label_get_text(GTK_LABEL(gtk_grid_get_child_at(grid, 0, 0))), ==, "q");
}

static void test_xppaut_lines(Fixture *f)
{
    await_certified(f);
    g_assert_true(gtk_widget_get_mapped(robot_find(f->window, "warning_label")));
    g_assert_true(label_has(f, "warning_label", "1/4"));
    g_assert_true(label_has(f, "reading_label", "t0 = 5"));
    fill_in(gtk_grid_get_child_at(robot_find(f->window, "parameters"), 1, 0), "0.5\n");
    g_assert_true(text_has(f, "par a=0.5, b=2"));
    g_assert_false(label_has(f, "warning_label", "1/4"));
}

static void test_point(Fixture *f)
{
    await_certified(f);
    fill_in(robot_find(f->window, "point_entry"), "9, 9\n");
    g_assert_false(text_has(f, "point"));
    fill_in(robot_find(f->window, "point_entry"), "1.25, 1\n");
    await_certified(f);
    g_assert_true(label_has(f, "detail", "shrunken"));
    const Range *shrunken = figure_of(f)->data.result->initial.ranges;
    g_assert_cmpfloat(shrunken[0].lo, >, 1.1);
    g_assert_cmpfloat_with_epsilon(shrunken[1].hi, 1, 1e-9);
}

static void test_beyond_doubles(Fixture *f)
{
    await_certified(f);
    g_assert_false(label_has(f, "detail", "53 bits"));
    robot_press("c");
    const Figure *figure = figure_of(f);
    g_assert_true(
        g_str_has_prefix(figure->view.origin.x, "-0.839071529076452452258863947824064834519"));
    g_assert_cmpfloat(figure->view.region.x.hi - figure->view.region.x.lo, <, 1e-38);
    WAIT_UNTIL(color_at(f, middle(figure->view.region.x), middle(figure->view.region.y)) >> 16 <
               0xd0);
    robot_press("f");
    g_assert_false(origin_is_set(&figure->view.origin));
}

static void test_gallery_and_presentation(Fixture *f)
{
    await_certified(f);

    robot_click(robot_find(f->window, "examples_button"));
    GtkWidget *group = gtk_widget_get_first_child(robot_find(f->window, "groups"));
    g_assert_cmpstr(gtk_label_get_text(GTK_LABEL(gtk_widget_get_first_child(group))), ==,
                    example_group(example_names()[0]));
    g_assert_nonnull(gtk_widget_get_next_sibling(group));
    gpointer card =
        gtk_flow_box_get_child_at_index(GTK_FLOW_BOX(gtk_widget_get_last_child(group)), 1);
    robot_click(card);
    g_autofree char *second = example_text(example_names()[1]);
    WAIT_UNTIL(text_has(f, second));
    g_assert_true(gtk_widget_is_focus(GTK_WIDGET(f->canvas)));
    await_certified(f);

    robot_focus(f->window);
    robot_press("F11");
    g_assert_false(gtk_widget_get_mapped(robot_find(f->window, "editor")));
    g_assert_true(gtk_widget_get_mapped(robot_find(f->window, "time_scale")));
    g_assert_cmpfloat(figure_of(f)->page.pixel, <, 0.7);
    robot_press("Escape");
    g_assert_true(gtk_widget_get_mapped(robot_find(f->window, "editor")));
}

int main(int argc, char **argv)
{
    fixture_init(&argc, &argv);
    fixture_add("/teaching/comparison", ROTATION, test_comparison);
    fixture_add("/teaching/one-variable", "x' = -x\nx(0) = [1, 2]\n@ eps=0.01", test_one_variable);
    fixture_add("/teaching/time-name", "dy/dx = y\ny(0) = [1, 2]\nnever y > 3", test_time_name);
    g_autofree char *competition = example_text("competition");
    fixture_add("/teaching/equilibrium-cards", competition, test_equilibrium_cards);
    fixture_add("/teaching/three-variables", ROTATION "\nz' = 1\nz(0) = [0, 0.2]",
                test_three_variables);
    fixture_add("/teaching/pins-and-magnifier", ROTATION, test_pins_and_magnifier);
    fixture_add("/teaching/parameters", PENDULUM, test_parameters);
    fixture_add("/teaching/xppaut", "x' = a*x + b\npar a=1/4, b=2\ninit x=1\n@ t0=5\n",
                test_xppaut_lines);
    fixture_add("/teaching/point", ROTATION ", algorithm=enclose", test_point);
    fixture_add("/teaching/beyond-doubles", "x' = y\ny' = -x\nx(0) = 1\n@ total=10, eps=1e-40",
                test_beyond_doubles);
    fixture_add("/teaching/gallery", NULL, test_gallery_and_presentation);
    return fixture_run();
}
