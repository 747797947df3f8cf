/* The real window's tools for debugging, used as a person would. */
#include <math.h>

#include "fixture.h"

#define ROTATION "x' = y\ny' = -x\nx(0) = 1 ± 0.25\ny(0) = [0.5, 1]\n@ total=2, eps=0.1"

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

static const Event *replayed(Fixture *f)
{
    return focus_get_event(picked(f));
}

static void test_replay_follows_the_cell(Fixture *f)
{
    open_inspector(f);
    robot_press("alt+r comma comma");
    WAIT_UNTIL(picked(f)->box != FOCUS_NONE && picked(f)->box > 0);
    CellInfo cell = result_get_cell(picked(f)->result, focus_get_slice(picked(f)), picked(f)->cell);
    g_assert_cmpuint(cell.depth, >, 0);
    robot_click(robot_find(f->window, "forward_button"));
    g_assert_true(replayed(f)->cell == cell.id && replayed(f)->kind == EVENT_START);
    guint parent = replayed(f)->parent;

    robot_click(robot_find(f->window, "phase_chart"));
    g_assert_true(replayed(f)->cell == cell.id && replayed(f)->stage > 0);
    guint clicked = picked(f)->event;
    robot_click(robot_find(f->window, "play_replay_button"));
    WAIT_UNTIL(picked(f)->event > clicked);

    for (guint split = 0; split < cell.depth; split++) {
        g_signal_emit_by_name(robot_find(f->window, "split_button"), "clicked");
        g_assert_cmpint(replayed(f)->kind, ==, EVENT_SPLIT);
    }
    g_assert_cmpuint(replayed(f)->cell, ==, parent);
    WAIT_UNTIL(label_has(f, "event_count", "ancestor of cell"));
}

static Stage stage_in_row(Fixture *f, guint row)
{
    gtk_selection_model_select_item(gtk_column_view_get_model(robot_find(f->window, "stage_view")),
                                    row, TRUE);
    return result_get_stage(picked(f)->result, focus_get_slice(picked(f)), picked(f)->cell,
                            picked(f)->stage);
}

static void test_sorting(Fixture *f)
{
    open_inspector(f);
    GtkColumnView *table = robot_find(f->window, "stage_view");
    GListModel *rows = G_LIST_MODEL(gtk_column_view_get_model(table));
    WAIT_UNTIL(g_list_model_get_n_items(rows) > 2 &&
               gtk_widget_get_opacity(GTK_WIDGET(table)) == 1);
    g_autoptr(GtkColumnViewColumn) width =
        g_list_model_get_item(gtk_column_view_get_columns(table), 3);
    gtk_column_view_sort_by_column(table, width, GTK_SORT_ASCENDING);
    WAIT_UNTIL(gtk_sort_list_model_get_pending(GTK_SORT_LIST_MODEL(
                   gtk_single_selection_get_model(GTK_SINGLE_SELECTION(rows)))) == 0);
    g_assert_cmpfloat(stage_in_row(f, 0).time, ==, 20);
    g_assert_cmpfloat(stage_in_row(f, g_list_model_get_n_items(rows) - 1).time, ==, 0);
}

static char *export_file(Fixture *f, const char *kind, const char *typed, const char *name)
{
    char *contents = NULL;
    act(f, "file.export-data", kind);
    choose_file(f->window, typed);
    WAIT_UNTIL(g_file_get_contents(name, &contents, NULL, NULL));
    robot_await_no_dialog(f->window);
    return contents;
}

static void test_limits_and_data(Fixture *f)
{
    await_status(f, "Not certified");
    robot_click(robot_find(f->window, "limits_button"));
    fill_in(robot_find(f->window, "boxes_entry"), "many\n");
    g_assert_true(text_has(f, "max_boxes=3"));
    fill_in(robot_find(f->window, "boxes_entry"), "0\n");
    gtk_drop_down_set_selected(robot_find(f->window, "precision_choice"), 2);
    await_certified(f);
    g_assert_true(label_has(f, "detail", "128 bits"));

    g_autofree char *stages = export_file(f, "stages.csv", "stages", "stages.csv");
    g_auto(GStrv) lines = g_strsplit(stages, "\n", -1);
    g_assert_true(g_str_has_prefix(lines[0], "cell,stage,time,remainder,log_norm,end_x_lo,"));
    const Result *result = ec_session_get_result(f->session);
    guint count = 0;
    for (guint cell = 0; cell < result->slices[0].n_cells; cell++)
        count += result_count_stages(result, result->slices, cell);
    g_assert_cmpuint(g_strv_length(lines), ==, count + 2);

    g_autofree char *boxes = export_file(f, "boxes.csv", "boxes.json", "boxes.json");
    g_assert_true(strstr(boxes, "\"filler\"") && !strstr(boxes, "\"trace\""));
}

static void test_small_window(Fixture *f)
{
    GtkWidget *sidebar = robot_find(f->window, "sidebar");
    gtk_window_set_default_size(f->window, 1024, 700);
    WAIT_UNTIL(gtk_widget_get_width(GTK_WIDGET(f->window)) <= 1024);
    open_inspector(f);
    g_assert_true(gtk_widget_get_visible(sidebar));
    act(f, "model.compare", "end");
    WAIT_UNTIL(!gtk_widget_get_visible(sidebar) &&
               rect_width(ec_canvas_get_plot(f->canvas)->frame) > 240);
    robot_press("F9");
    g_assert_true(gtk_widget_get_visible(sidebar));
    robot_press("F9 F8");
    g_assert_false(gtk_widget_get_visible(robot_find(f->window, "inspector")));
}

int main(int argc, char **argv)
{
    fixture_init(&argc, &argv);
    fixture_add("/inspector/selection", ROTATION, test_selection);
    fixture_add("/inspector/replay", WIDE_PENDULUM ", cover_method=tube", test_replay);
    fixture_add("/inspector/fault", "x' = -sqrt(x)\nx(0) = 1\n@ total=3", test_fault);
    fixture_add("/inspector/burst", ROTATION, test_burst_of_edits);
    fixture_add("/inspector/replay-of-a-cell", WIDE_PENDULUM ", cover_method=tube",
                test_replay_follows_the_cell);
    fixture_add("/inspector/sorting", "x' = -x\nx(0) = [1, 2]\n@ total=20, algorithm=end",
                test_sorting);
    fixture_add("/inspector/limits-and-data", ROTATION ", max_boxes=3", test_limits_and_data);
    fixture_add("/inspector/small-window", ROTATION, test_small_window);
    return fixture_run();
}
