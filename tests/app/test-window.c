/* The real window, used as a person would. */
#include <adwaita.h>
#include <math.h>

#include "figure/framing.h"
#include "fixture.h"
#include "model/edit.h"
#include "model/examples.h"
#include "svg-reader.h"

#define ROTATION "x' = y\ny' = -x\nx(0) = 1 ± 0.25\ny(0) = [0.5, 1]\n@ total=2, eps=0.1\n"

/* It takes days to cover, so only a cancellation ends its run. */
#define ENDLESS "x' = y\ny' = -x\nx(0) = 1\n@ total=1e11, eps=0.1\n"

static View initial_box(Fixture *f)
{
    return view_of_initial_box((Axes){0, 1}, ec_session_get_problem(f->session));
}

static void assert_near(View box, Range x, Range y)
{
    g_assert_cmpfloat_with_epsilon(box.x.lo, x.lo, 0.02);
    g_assert_cmpfloat_with_epsilon(box.x.hi, x.hi, 0.02);
    g_assert_cmpfloat_with_epsilon(box.y.lo, y.lo, 0.02);
    g_assert_cmpfloat_with_epsilon(box.y.hi, y.hi, 0.02);
}

static gpointer initial_entry(Fixture *f, int row)
{
    return gtk_grid_get_child_at(robot_find(f->window, "initial_grid"), 1, row);
}

static void click_along(gpointer scale, double share)
{
    robot_click_at(
        scale, (Point){share * gtk_widget_get_width(scale), gtk_widget_get_height(scale) / 2.0}, 1);
}

static Svg *export_svg(Fixture *f, const char *name)
{
    robot_click(robot_find(f->window, "export_button"));
    GtkWindow *dialog = await_export_dialog(f);
    robot_click(robot_find(dialog, "write_button"));
    choose_file(dialog, name);
    WAIT_UNTIL(g_file_test(name, G_FILE_TEST_EXISTS));
    robot_await_no_dialog(f->window);
    return svg_load(name);
}

/* The figure must show `box` turned clockwise by the angle t, and nothing ε beyond it. */
static void assert_shows_rotation(const Svg *svg, View box, double t, double eps)
{
    g_autoptr(GArray) cover = svg_rects(svg, "boxes");
    g_autoptr(GArray) filler = svg_rects(svg, "filler");
    g_array_append_vals(cover, filler->data, filler->len);
    double margin = G_SQRT2 * eps + 0.01;

    for (int i = 0; i < 3000; i++) {
        double x = g_test_rand_double_range(box.x.lo - 0.2, box.x.hi + 0.2);
        double y = g_test_rand_double_range(box.y.lo - 0.2, box.y.hi + 0.2);
        double outside = fmax(fmax(box.x.lo - x, x - box.x.hi), fmax(box.y.lo - y, y - box.y.hi));
        Point end = svg_place(svg, x * cos(t) + y * sin(t), y * cos(t) - x * sin(t));
        if (outside <= 0 || outside > margin)
            g_assert_cmpint(rects_hold(cover, end), ==, outside <= 0);
    }
}

static void test_main_job(Fixture *f)
{
    g_assert_cmpuint(await_certified(f)->filler.count, >, 0);
    g_assert_nonnull(strstr(gtk_window_get_title(f->window), "Lotka–Volterra"));

    fill_in(robot_find(f->window, "text_view"), "u' = v\nv' = -u\nu(0) = 1 +- 0.1\n@ total=6");
    await_certified(f);
    robot_drag(f->canvas, on_canvas(f, 0.2, 0.3), on_canvas(f, 0.7, 0.6), 1);
    assert_near(initial_box(f), (Range){0.2, 0.7}, (Range){0.3, 0.6});

    fill_in(robot_find(f->window, "eps_entry"), "0.03\n");
    fill_in(robot_find(f->window, "total_entry"), "4\n");
    g_assert_true(text_has(f, "@ total=4, eps=0.03"));
    g_assert_cmpfloat(await_certified(f)->time, ==, 4);

    g_autoptr(Result) run = result_ref(ec_session_get_run(f->session));
    click_along(robot_find(f->window, "time_scale"), 0.5);
    const Slice *slice = await_certified(f);
    g_assert_cmpfloat_with_epsilon(slice->time, 2, 0.2);
    g_assert_true(ec_session_get_run(f->session) == run);

    g_autoptr(Svg) svg = export_svg(f, "main-job.svg");
    g_autofree char *text = ec_document_get_text(f->document);
    g_autofree char *model = svg_model(svg);
    g_assert_cmpstr(model, ==, text);
    g_assert_cmpstr(svg_attribute(svg, "endcover:slice", "time"), ==, slice->time_text);
    g_assert_cmpstr(svg_attribute(svg, "endcover:result", "eps"), ==, "0.03");
    g_assert_true(svg_says(svg, "axes", "u") && svg_says(svg, "caption", "Certified"));
    assert_shows_rotation(svg, initial_box(f), slice->time, 0.03);
}

/* Whether ROTATION's filler is on the screen, undimmed. */
static bool shows_filler(Fixture *f, const Palette *palette)
{
    guint32 color = color_at(f, cos(2) + 0.75 * sin(2), 0.75 * cos(2) - sin(2));
    return ABS((int)(color >> 8 & 0xff) - (int)(palette->filler >> 8 & 0xff)) <= 2;
}

static void test_error_in_the_model(Fixture *f)
{
    await_certified(f);
    g_assert_true(shows_filler(f, &palette_light));
    robot_press("F6 ctrl+Home Down End");
    robot_type(" + sni(x)");
    WAIT_UNTIL(label_has(f, "headline", "No cover"));
    g_assert_true(label_has(f, "error_label", "Line 2") && label_has(f, "error_label", "sin"));

    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(f->document);
    GtkTextTag *tag = gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), "error");
    GtkTextIter start;
    gtk_text_buffer_get_start_iter(buffer, &start);
    g_assert_true(gtk_text_iter_forward_to_tag_toggle(&start, tag));
    GtkTextIter end = start;
    g_assert_true(gtk_text_iter_forward_to_tag_toggle(&end, tag));
    g_autofree char *underlined = gtk_text_iter_get_text(&start, &end);
    g_assert_cmpstr(underlined, ==, "sni");

    WAIT_UNTIL(!shows_filler(f, &palette_light));

    robot_press("Left Left Left BackSpace BackSpace i n");
    await_certified(f);
    g_assert_false(gtk_revealer_get_reveal_child(robot_find(f->window, "error_revealer")));
}

static void test_entries(Fixture *f)
{
    gpointer eps = robot_find(f->window, "eps_entry");
    static const char *const refused[] = {"0,5\n", "-1\n", "1, xp=y\n", "1 # <b>\n"};
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        fill_in(eps, refused[i]);
        g_assert_true(gtk_widget_has_css_class(eps, "error"));
        g_assert_true(text_has(f, ROTATION));
    }

    fill_in(initial_entry(f, 1), "[0, 1/4]");
    g_assert_cmpstr(gtk_editable_get_text(eps), ==, "0.1");
    robot_press("Tab");
    g_assert_true(text_has(f, "y(0) = [0, 1/4]\n"));
    await_certified(f);
}

static void test_a_drag_is_one_undo_step(Fixture *f)
{
    await_certified(f);
    View view = ec_canvas_get_plot(f->canvas)->view;
    robot_click_at(f->canvas, on_canvas(f, 1, 0.75), 1);
    robot_press("Escape");
    g_assert_true(text_has(f, ROTATION));

    robot_drag(f->canvas, on_canvas(f, 1, 0.75), on_canvas(f, 0.5, 0.25), 1);
    assert_near(initial_box(f), (Range){0.25, 0.75}, (Range){0, 0.5});
    g_autofree char *moved = ec_document_get_text(f->document);
    g_assert_true(g_regex_match_simple("x\\(0\\) = 0\\.\\d{1,3} ± 0\\.25\n", moved, 0, 0));
    g_autofree char *range = model_get_initial(moved, "x");
    g_assert_cmpstr(gtk_editable_get_text(initial_entry(f, 0)), ==, range);

    robot_drag(f->canvas, on_canvas(f, 0.75, 0.5), on_canvas(f, 1.1, 0.8), 1);
    assert_near(initial_box(f), (Range){0.25, 1.1}, (Range){0, 0.8});
    await_certified(f);
    g_assert_true(view_equal(ec_canvas_get_plot(f->canvas)->view, view));

    robot_press("ctrl+z");
    g_assert_true(text_has(f, moved));
    robot_press("ctrl+z");
    g_assert_true(text_has(f, ROTATION));
    robot_press("ctrl+shift+z");
    g_assert_true(text_has(f, moved));
    await_certified(f);
}

static void test_cover_follows_the_pointer(Fixture *f)
{
    double before = await_certified(f)->hull[1].lo;
    robot_move(f->canvas, on_canvas(f, 1, 0.75));
    robot_button(1, true);
    robot_move(f->canvas, on_canvas(f, 0.5, 0.75));
    g_assert_cmpfloat_with_epsilon(await_certified(f)->hull[1].lo, before + 0.5 * sin(2), 0.1);
    robot_button(1, false);
}

static void test_eps_slider(Fixture *f)
{
    gsize coarse = await_certified(f)->boxes.count;
    GtkRange *scale = robot_find(f->window, "eps_scale");
    int start = 0;
    int end = 0;
    gtk_range_get_slider_range(scale, &start, &end);
    Point knob = {(start + end) / 2.0, gtk_widget_get_height(GTK_WIDGET(scale)) / 2.0};
    robot_drag(scale, knob,
               (Point){knob.x - 0.25 * gtk_widget_get_width(GTK_WIDGET(scale)), knob.y}, 1);

    g_autofree char *text = ec_document_get_text(f->document);
    g_assert_true(g_regex_match_simple("eps=0\\.00+[125]\n", text, 0, 0));
    g_assert_cmpuint(await_certified(f)->boxes.count, >, 10 * coarse);
    g_assert_false(ec_session_is_dragging(f->session));
    robot_press("ctrl+z");
    g_assert_true(text_has(f, ROTATION));
}

static void test_layers_and_algorithm(Fixture *f)
{
    await_certified(f);
    g_autoptr(Result) run = result_ref(ec_session_get_run(f->session));
    robot_press("ctrl+6");
    robot_press("ctrl+3");
    g_assert_true(text_has(f, "show_field=no, show_stage_ends=yes"));
    g_assert_true(ec_session_get_run(f->session) == run);

    robot_press("ctrl+2");
    WAIT_UNTIL(!shows_filler(f, &palette_light));
    robot_press("ctrl+2");
    WAIT_UNTIL(shows_filler(f, &palette_light));
    gtk_widget_activate_action(GTK_WIDGET(f->window), "app.dark", NULL);
    WAIT_UNTIL(shows_filler(f, &palette_dark));

    gtk_drop_down_set_selected(robot_find(f->window, "algorithm_choice"), 1);
    g_assert_cmpuint(await_certified(f)->filler.count, ==, 0);
    g_autoptr(Svg) svg = export_svg(f, "layers.svg");
    g_assert_cmpstr(svg_attribute(svg, "endcover:result", "algorithm"), ==, "end");
    g_assert_true(svg_has_layer(svg, "stage_ends"));
    g_assert_false(svg_has_layer(svg, "field"));
    assert_shows_rotation(svg, initial_box(f), 2, 0.1);
    g_assert_cmpstr(svg_attribute(svg, "text", "fill"), ==, "#5e646c"); /* exports stay light */
    gtk_widget_activate_action(GTK_WIDGET(f->window), "app.dark", NULL);
}

static void test_view(Fixture *f)
{
    const Slice *slice = await_certified(f);
    const Plot *plot = ec_canvas_get_plot(f->canvas);
    View home = plot->view;
    Point fixed = on_canvas(f, 0.5, -0.5);

    robot_click_at(f->canvas, fixed, 4);
    robot_click_at(f->canvas, fixed, 4);
    g_assert_cmpfloat(plot->view.x.hi - plot->view.x.lo, <, home.x.hi - home.x.lo);
    g_assert_cmpfloat_with_epsilon(on_canvas(f, 0.5, -0.5).x, fixed.x, 1);
    g_assert_true(label_has(f, "pointer_label", "y = −0."));

    robot_drag(f->canvas, fixed, (Point){fixed.x + 40, fixed.y - 80}, 2);
    g_assert_cmpfloat_with_epsilon(on_canvas(f, 0.5, -0.5).y, fixed.y - 80, 2);

    robot_press("c");
    g_assert_cmpfloat(plot->view.y.hi, >, slice->hull[1].hi);
    g_assert_cmpfloat(plot->view.y.hi, <, slice->hull[1].hi + 0.2);
    robot_press("f");
    g_assert_true(view_equal(plot->view, home));
    g_assert_true(text_has(f, ROTATION));
}

static bool plays_steadily_to(Fixture *f, double end)
{
    if (ec_session_get_time(f->session) == end)
        return true;
    g_assert_true(label_has(f, "headline", "Playing"));
    return false;
}

static void test_play_backward_and_zero(Fixture *f)
{
    fill_in(robot_find(f->window, "total_entry"), "-3\n");
    g_assert_cmpfloat(await_certified(f)->time, ==, -3);
    g_autoptr(Result) run = result_ref(ec_session_get_run(f->session));

    robot_click(robot_find(f->window, "play_button"));
    WAIT_UNTIL(ec_session_get_time(f->session) > -3 && ec_session_get_time(f->session) < 0);
    WAIT_UNTIL(label_has(f, "headline", "Playing"));
    WAIT_UNTIL(plays_steadily_to(f, -3));
    await_certified(f);
    g_assert_true(ec_session_get_run(f->session) == run);

    fill_in(robot_find(f->window, "total_entry"), "0\n");
    g_assert_cmpfloat_with_epsilon(await_certified(f)->hull[0].lo, 0.75, 1e-9);
}

static void test_blow_up(Fixture *f)
{
    GtkRange *scale = robot_find(f->window, "time_scale");
    WAIT_UNTIL(label_has(f, "headline", "Not certified"));
    g_assert_true(label_has(f, "detail", "blow up"));
    g_assert_true(gtk_range_get_show_fill_level(scale));
    g_assert_cmpfloat_with_epsilon(gtk_range_get_fill_level(scale), 0.5 / 1.1, 0.03);

    robot_click(scale);
    robot_press("Home ctrl+Right ctrl+Right");
    const Slice *slice = await_certified(f);
    g_assert_cmpstr(slice->time_text, ==, "0.4");
    g_assert_cmpfloat(slice->hull[0].hi, >=, 1.1 / (1 - 1.1 * 0.4));
    robot_press("End");
    WAIT_UNTIL(label_has(f, "headline", "Not certified"));
}

static void test_cancelling(Fixture *f)
{
    GtkWidget *stop = robot_find(f->window, "stop_button");
    WAIT_UNTIL(gtk_widget_get_mapped(stop));
    robot_press("Escape");
    WAIT_UNTIL(label_has(f, "headline", "Stopped"));

    robot_click(robot_find(f->window, "restart_button"));
    robot_click(stop);
    WAIT_UNTIL(label_has(f, "headline", "Stopped"));

    robot_press("ctrl+r");
    WAIT_UNTIL(gtk_widget_get_mapped(stop));
    fill_in(robot_find(f->window, "total_entry"), "1\n");
    g_assert_cmpfloat(await_certified(f)->time, ==, 1);

    /* Closing the window ends a run too. */
    robot_press("ctrl+z");
    WAIT_UNTIL(gtk_widget_get_mapped(stop));
}

static void assert_file_is_text(Fixture *f, const char *name)
{
    g_autofree char *saved = NULL;
    g_autofree char *text = ec_document_get_text(f->document);
    g_assert_true(g_file_get_contents(name, &saved, NULL, NULL));
    g_assert_cmpstr(saved, ==, text);
    g_assert_false(g_str_has_prefix(gtk_window_get_title(f->window), "•"));
}

static void test_save_and_open(Fixture *f)
{
    await_certified(f);
    robot_press("shift+Right ctrl+shift+s");
    choose_file(f->window, "copy");
    robot_await_no_dialog(f->window);
    assert_file_is_text(f, "copy.ode");

    robot_press("shift+Up ctrl+s");
    assert_file_is_text(f, "copy.ode");
    g_assert_false(text_has(f, ROTATION));

    robot_press("ctrl+o");
    choose_file(f->window, MODEL_FILE);
    WAIT_UNTIL(text_has(f, ROTATION));
    robot_await_no_dialog(f->window);

    g_assert_true(g_file_set_contents("binary.ode",
                                      "\x7f"
                                      "ELF\0\0\0\1",
                                      8, NULL));
    robot_press("ctrl+o");
    choose_file(f->window, "binary.ode");
    answer(f->window, "Return");
    assert_file_is_text(f, MODEL_FILE);
}

static void test_unsaved_work(Fixture *f)
{
    await_certified(f);
    robot_press("shift+Right ctrl+q");
    answer(f->window, "Escape");
    robot_await_no_dialog(f->window);
    g_assert_true(ec_document_has_unsaved_work(f->document));

    g_autofree char *edited = ec_document_get_text(f->document);
    g_autofree char *saved = NULL;
    robot_press("ctrl+q");
    answer(f->window, "Return");
    WAIT_UNTIL(!f->window);
    g_assert_true(g_file_get_contents(MODEL_FILE, &saved, NULL, NULL));
    g_assert_cmpstr(saved, ==, edited);
}

static void test_examples(Fixture *f)
{
    await_certified(f);
    robot_press("shift+Right");
    for (const char *const *name = example_names(); *name; name++) {
        gtk_widget_activate_action(GTK_WIDGET(f->window), "file.example", "s", *name);
        if (name == example_names())
            answer(f->window, "alt+d");
        g_autofree char *text = example_text(*name);
        WAIT_UNTIL(text_has(f, text));
        bool blows_up = g_str_equal(*name, "blow-up");
        await_status(f, blows_up                         ? "Not certified"
                        : g_str_equal(*name, "wrapping") ? "Enclosed"
                                                         : "Certified");

        const Figure *figure = ec_canvas_get_figure(f->canvas);
        View cover = framing_covers(figure->data.result, figure->view.region.axes);
        g_auto(GStrv) pins = display_get_pins(text);
        g_assert_cmpuint(figure_count_slices(figure), ==, 1 + g_strv_length(pins));
        g_assert_cmpint(figure->data.result->precision > 53, ==, g_str_equal(*name, "chaos"));
        if (!blows_up && !figure->view.display.is_3d)
            g_assert_true(view_equal(view_join(figure->view.region, cover), figure->view.region));
    }
}

int main(int argc, char **argv)
{
    fixture_init(&argc, &argv);
    fixture_add("/window/main-job", NULL, test_main_job);
    fixture_add("/window/error", ROTATION, test_error_in_the_model);
    fixture_add("/window/entries", ROTATION, test_entries);
    fixture_add("/window/undo", ROTATION, test_a_drag_is_one_undo_step);
    fixture_add("/window/following", ROTATION, test_cover_follows_the_pointer);
    fixture_add("/window/eps-slider", ROTATION, test_eps_slider);
    fixture_add("/window/layers", ROTATION, test_layers_and_algorithm);
    fixture_add("/window/view", ROTATION, test_view);
    fixture_add("/window/play", ROTATION, test_play_backward_and_zero);
    fixture_add("/window/blow-up", "x' = x^2\nx(0) = [1, 1.1]\n@ total=2\n", test_blow_up);
    fixture_add("/window/cancelling", ENDLESS, test_cancelling);
    fixture_add("/window/save-and-open", ROTATION, test_save_and_open);
    fixture_add("/window/unsaved-work", ROTATION, test_unsaved_work);
    fixture_add("/window/examples", NULL, test_examples);
    return fixture_run();
}
