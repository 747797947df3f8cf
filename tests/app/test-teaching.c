/* The real window's tools for teaching and for debugging, used as a person would. */
#include <math.h>

#include "fixture.h"
#include "model/examples.h"

#define ROTATION "x' = y\ny' = -x\nx(0) = 1 ± 0.25\ny(0) = [0.5, 1]\n@ total=2, eps=0.1"
#define PENDULUM "x' = y\ny' = -k sin(x)\nk = 1\nx(0) = 1 ± 0.1\ny(0) = 0 ± 0.1\n@ total=2, eps=0.1"

/* Its box is too wide to be covered without a split. */
#define WIDE_PENDULUM "x' = y\ny' = -sin(x)\nx(0) = 1 ± 0.5\ny(0) = 0 ± 0.5\n@ total=2, eps=0.1"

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

/* The picked box must hold the image, under ROTATION, of the middle of the piece shown with it. */
static void assert_piece_maps_into_box(Fixture *f)
{
    WAIT_UNTIL(picked(f)->box != FOCUS_NONE);
    const Slice *slice = focus_get_slice(picked(f));
    const Range *box = &slice->boxes.ranges[2 * picked(f)->box];
    Point p = {middle(picked(f)->piece[0]), middle(picked(f)->piece[1])};
    double t = slice->time;
    Point end = {p.x * cos(t) + p.y * sin(t), p.y * cos(t) - p.x * sin(t)};
    g_assert_true(rect_contains((Rect){box[0].lo, box[1].lo, box[0].hi, box[1].hi}, end));
}

static void open_inspector(Fixture *f)
{
    robot_press("F9");
    WAIT_UNTIL(is_up_to_date(f) && ec_session_get_result(f->session)->trace);
    robot_await_frame(GTK_WIDGET(f->window));
}

static void test_selection(Fixture *f)
{
    const Range *box = &await_certified(f)->boxes.ranges[2 * 5];
    Point at = on_canvas(f, middle(box[0]), middle(box[1]));
    g_assert_null(ec_session_get_result(f->session)->trace);
    robot_move(f->canvas, at);
    WAIT_UNTIL(figure_of(f)->data.focus.result && figure_of(f)->data.focus.box == 5);
    g_assert_cmpuint(picked(f)->box, ==, FOCUS_NONE);
    robot_click_at(f->canvas, at, 1);
    assert_piece_maps_into_box(f);

    open_inspector(f);
    WAIT_UNTIL(label_has(f, "pick_label", "Box 6 of"));
    g_assert_true(label_has(f, "area_label", "between 0."));
    robot_click(robot_find(f->window, "width_chart"));
    guint stage = picked(f)->stage;
    g_assert_cmpuint(stage, !=, FOCUS_NONE);
    GtkSelectionModel *rows = gtk_column_view_get_model(robot_find(f->window, "stage_view"));
    WAIT_UNTIL(gtk_selection_model_is_selected(rows, stage));
    gtk_selection_model_select_item(rows, 0, TRUE);
    g_assert_cmpuint(figure_of(f)->data.focus.stage, ==, 0);

    robot_click_at(f->canvas, on_canvas(f, 1.2, 0.7), 1);
    WAIT_UNTIL(picked(f)->box != FOCUS_NONE && picked(f)->piece[0].lo > 1.24 &&
               picked(f)->piece[1].lo <= 0.71 && picked(f)->piece[1].hi >= 0.69);
    ec_session_seek(f->session, 0.4);
    await_certified(f);
    assert_piece_maps_into_box(f);
    robot_press("Escape");
    g_assert_null(figure_of(f)->data.focus.result);
    g_assert_true(text_has(f, ROTATION));
}

static void test_replay(Fixture *f)
{
    await_certified(f);
    open_inspector(f);
    robot_press("alt+r");
    robot_click(robot_find(f->window, "forward_button"));
    WAIT_UNTIL(label_has(f, "event_sentence", "Start:"));
    robot_click(robot_find(f->window, "last_button"));
    WAIT_UNTIL(label_has(f, "event_sentence", "Fill:"));
    robot_click(robot_find(f->window, "back_button"));
    WAIT_UNTIL(label_has(f, "event_sentence", "Accept:"));
    g_assert_true(gtk_widget_get_mapped(robot_find(f->window, "phase_chart")));

    static const char *const openings[] = {[EVENT_EXTEND] = "Extend:",
                                           [EVENT_BISECT] = "Bisect:",
                                           [EVENT_EULER_TUBE] = "EulerTube:",
                                           [EVENT_SPLIT] = "Split:"};
    const GArray *events = picked(f)->result->trace->events;
    for (EventKind kind = 0; kind < G_N_ELEMENTS(openings); kind++) {
        guint i = 0;
        while (openings[kind] && g_array_index(events, Event, i).kind != kind)
            g_assert_cmpuint(++i, <, events->len);
        ec_selection_replay(ec_canvas_get_selection(f->canvas), i);
        WAIT_UNTIL(label_has(f, "event_sentence", openings[kind] ? openings[kind] : "Start:"));
    }

    robot_press("F9");
    g_assert_null(figure_of(f)->data.focus.result);
    ec_document_set_option(f->document, "total", "0.5");
    await_certified(f);
    g_assert_null(ec_session_get_result(f->session)->trace);
}

static void test_fault(Fixture *f)
{
    await_status(f, "Not certified");
    g_assert_true(label_has(f, "detail", "sqrt(x)") && label_has(f, "detail", "time reached"));
    open_inspector(f);
    WAIT_UNTIL(label_has(f, "fault_label", "got least far"));
    robot_click(robot_find(f->window, "fault_button"));
    Stage stage = result_get_stage(picked(f)->result, focus_get_slice(picked(f)), picked(f)->cell,
                                   picked(f)->stage);
    g_assert_cmpfloat_with_epsilon(stage.time, 2, 0.1);

    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(f->document);
    GtkTextIter iter;
    gtk_text_buffer_get_iter_at_offset(buffer, &iter, strlen("x' = -s"));
    g_assert_true(gtk_text_iter_has_tag(
        &iter, gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), "fault")));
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

    act(f, "model.compare", "single");
    WAIT_UNTIL(label_has(f, "compared_heading", "Enclosed"));
    ec_document_edit(f->document, "u' = -u\nu(0) = 1\n@ compare=tube");
    WAIT_UNTIL(label_has(f, "compared_heading", "Tube · Certified"));
    act(f, "model.compare", "none");
    g_assert_false(gtk_widget_get_mapped(GTK_WIDGET(compared)));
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

static void test_burst_of_edits(Fixture *f)
{
    static const char *const edits[][2] = {
        {"eps", "0.0005"},       {"eps", "0.1"},
        {"total", "3"},          {"total", "("},
        {"total", "1"},          {"compare", "lohner"},
        {"compare", "none"},     {"pins", "0.5"},
        {"algorithm", "end"},    {"algorithm", "boundary"},
        {"color_by", "depth"},   {"inset", "1:0:3"},
        {"show_samples", "yes"},
    };
    open_inspector(f);
    robot_press("period");
    for (int i = 0; i < 150; i++) {
        int edit = g_test_rand_int_range(0, G_N_ELEMENTS(edits));
        ec_document_set_option(f->document, edits[edit][0], edits[edit][1]);
        ec_session_seek(f->session, g_test_rand_double());
        if (i % 5 == 0)
            robot_await_frame(GTK_WIDGET(f->window));
    }
    ec_document_edit(f->document, ROTATION);
    await_certified(f);
    assert_piece_maps_into_box(f);
}

static void test_gallery_and_presentation(Fixture *f)
{
    await_certified(f);

    robot_click(robot_find(f->window, "examples_button"));
    GtkWidget *group = gtk_widget_get_first_child(robot_find(f->window, "groups"));
    g_assert_cmpstr(gtk_label_get_text(GTK_LABEL(gtk_widget_get_first_child(group))), ==,
                    example_group(example_names()[0]));
    g_assert_nonnull(gtk_widget_get_next_sibling(group));
    robot_click(gtk_flow_box_get_child_at_index(GTK_FLOW_BOX(gtk_widget_get_last_child(group)), 1));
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

    robot_press("F1");
    g_assert_true(robot_find(robot_await_dialog(f->window), "help_text") != NULL);
    robot_press("Escape");
    robot_await_no_dialog(f->window);
}

int main(int argc, char **argv)
{
    fixture_init(&argc, &argv);
    fixture_add("/teaching/selection", ROTATION, test_selection);
    fixture_add("/teaching/replay", WIDE_PENDULUM ", cover_method=tube", test_replay);
    fixture_add("/teaching/fault", "x' = -sqrt(x)\nx(0) = 1\n@ total=3", test_fault);
    fixture_add("/teaching/comparison", ROTATION, test_comparison);
    fixture_add("/teaching/one-variable", "x' = -x\nx(0) = [1, 2]\n@ eps=0.01", test_one_variable);
    fixture_add("/teaching/three-variables", ROTATION "\nz' = 1\nz(0) = [0, 0.2]",
                test_three_variables);
    fixture_add("/teaching/pins-and-magnifier", ROTATION, test_pins_and_magnifier);
    fixture_add("/teaching/parameters", PENDULUM, test_parameters);
    fixture_add("/teaching/xppaut", "x' = a*x + b\npar a=1/4, b=2\ninit x=1\n@ t0=5\n",
                test_xppaut_lines);
    fixture_add("/teaching/point", ROTATION ", algorithm=enclose", test_point);
    fixture_add("/teaching/beyond-doubles", "x' = y\ny' = -x\nx(0) = 1\n@ total=10, eps=1e-40",
                test_beyond_doubles);
    fixture_add("/teaching/burst", ROTATION, test_burst_of_edits);
    fixture_add("/teaching/gallery", NULL, test_gallery_and_presentation);
    return fixture_run();
}
