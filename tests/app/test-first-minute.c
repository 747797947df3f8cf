/* What a newcomer tries first, in the real window. */
#include <math.h>

#include "fixture.h"

#define ROTATION "x' = k y\ny' = -x\nk = 1\nx(0) = 1 ± 0.25\ny(0) = [0.5, 1]\n@ total=2, eps=0.1"
#define OTHER "x' = -k x\ny' = -y\nk = 0.1\nx(0) = [50, 51]\ny(0) = [20, 21]\n@ total=2, eps=0.1"

static const Figure *figure_of(Fixture *f)
{
    return ec_canvas_get_figure(f->canvas);
}

static bool shows(Fixture *f, Layer layer)
{
    return figure_of(f)->view.layers & LAYER_BIT(layer);
}

static void test_portrait(Fixture *f)
{
    WAIT_UNTIL(label_has(f, "headline", "Phase portrait") && figure_of(f));
    g_assert_true(gtk_widget_get_mapped(robot_find(f->window, "hint")));
    g_assert_true(shows(f, LAYER_EQUILIBRIA) && !shows(f, LAYER_INITIAL) &&
                  !figure_of(f)->data.result);

    robot_click_at(f->canvas, on_canvas(f, 1, 1), 1);
    const char *card =
        gtk_label_get_text(GTK_LABEL(gtk_popover_get_child(GTK_POPOVER(await_popover(f)))));
    g_assert_true(strstr(card, "Saddle") && strstr(card, "0.414") && strstr(card, "Jacobian"));
    robot_press("Escape");
    await_no_popover(f);

    robot_click_at(f->canvas, on_canvas(f, 2, 2), 1);
    robot_click_at(f->canvas, on_canvas(f, 2, 2), 1);
    g_assert_cmpuint(figure_of(f)->view.display.n_seeds, ==, 1);
    robot_click(robot_find(f->window, "nullclines_button"));
    g_assert_true(shows(f, LAYER_NULLCLINES));

    View view = figure_of(f)->view.region;
    robot_drag(f->canvas, on_canvas(f, 3, 0.5), on_canvas(f, 3.2, 0.7), 1);
    await_certified(f);
    ec_document_set_option(f->document, "total", "2");
    await_certified(f);
    g_assert_true(shows(f, LAYER_EQUILIBRIA) && shows(f, LAYER_INITIAL));
    g_assert_cmpfloat_with_epsilon(figure_of(f)->view.region.x.lo, view.x.lo, 0.3);
}

static void test_menu_and_axes(Fixture *f)
{
    await_certified(f);
    robot_click_at(f->canvas, on_canvas(f, 0.5, 0), 3);
    g_assert_true(gtk_widget_activate_action(await_popover(f), "place.move-box", NULL));
    g_assert_cmpfloat_with_epsilon(figure_of(f)->data.problem->variables[0].low.nearest, 0.25,
                                   0.02);
    robot_press("Escape");
    await_no_popover(f);

    robot_press("a");
    GtkWidget *axes = await_popover(f);
    fill_in(robot_find(axes, "x_low"), "5\n");
    fill_in(robot_find(axes, "x_high"), "50\n");
    g_assert_true(text_has(f, "xlo=5, xhi=50"));
    g_assert_cmpfloat(figure_of(f)->view.region.x.lo, ==, 5);
    robot_click(robot_find(axes, "equal_check"));
    Point pixel = plot_pixel(ec_canvas_get_plot(f->canvas));
    g_assert_cmpfloat_with_epsilon(fabs(pixel.x / pixel.y), 1, 0.01);
    robot_click(robot_find(axes, "automatic_button"));
    g_assert_cmpfloat(figure_of(f)->view.region.x.hi, <, 5);
    robot_press("Escape");
    await_no_popover(f);
}

static void test_typed_time(Fixture *f)
{
    gpointer entry = robot_find(f->window, "time_entry");
    await_certified(f);
    g_autoptr(Result) run = result_ref(ec_session_get_run(f->session));
    fill_in(entry, "1.23456\n");
    g_assert_cmpstr(await_certified(f)->time_text, ==, "1.23456");
    g_assert_true(ec_session_get_run(f->session) == run);
    g_assert_true(gtk_widget_is_focus(GTK_WIDGET(f->canvas)));

    fill_in(entry, "1,2\n");
    g_assert_true(gtk_widget_has_css_class(entry, "error"));
    fill_in(entry, "pi\n");
    g_assert_cmpstr(await_certified(f)->time_text, ==, "pi");
    g_assert_true(text_has(f, "total=pi"));

    robot_press("F6 Escape g");
    GtkWidget *pane = robot_find(f->window, "time_pane");
    WAIT_UNTIL(gtk_widget_get_width(pane) > 0);
    while (ec_session_get_time(f->session) == G_PI) /* the plots are made in the background */
        robot_click(pane);
    g_assert_cmpfloat_with_epsilon(await_certified(f)->time, G_PI / 2, 0.5);
}

static double slider_end(Fixture *f)
{
    GtkRange *scale = GTK_RANGE(gtk_grid_get_child_at(robot_find(f->window, "parameters"), 3, 0));
    return gtk_adjustment_get_upper(gtk_range_get_adjustment(scale));
}

static void test_nothing_outlives_its_model(Fixture *f)
{
    GtkToggleButton *mode = robot_find(f->window, "cover_button");
    GtkWidget *end = gtk_grid_get_child_at(robot_find(f->window, "parameters"), 4, 0);
    await_certified(f);
    robot_press("c");
    fill_in(end, "-1\n");
    g_assert_true(text_has(f, ROTATION) && gtk_widget_has_css_class(end, "error"));
    fill_in(end, "0.75\n");
    g_assert_true(text_has(f, "k = 0.75") && text_has(f, "sliders=k:0:0.75"));
    g_assert_cmpfloat(slider_end(f), ==, 0.75);
    g_assert_true(gtk_toggle_button_get_active(mode));

    void (*const replacements[])(EcDocument *, const char *) = {ec_document_edit, ec_document_load};
    for (gsize i = 0; i < G_N_ELEMENTS(replacements); i++) {
        ec_document_load(f->document, ROTATION);
        await_certified(f);
        act(f, "view.cover", NULL);
        g_assert_cmpfloat(slider_end(f), ==, 2);
        replacements[i](f->document, OTHER);
        g_assert_false(gtk_toggle_button_get_active(mode));
        g_assert_cmpfloat(slider_end(f), ==, 0.2);
        g_assert_cmpfloat(figure_of(f)->view.region.x.hi, >, 51);
    }
}

/* The first label below `widget` whose markup has these words. */
static GtkWidget *find_label(GtkWidget *widget, const char *words)
{
    GtkWidget *found = GTK_IS_LABEL(widget) && strstr(gtk_label_get_label(GTK_LABEL(widget)), words)
                           ? widget
                           : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = find_label(child, words);
    return found;
}

static void test_help(Fixture *f)
{
    robot_press("ctrl+question");
    GtkWidget *text = robot_find(robot_await_dialog(f->window), "help_text");
    g_assert_true(GTK_IS_GRID(gtk_widget_get_parent(find_label(text, "Scroll or pinch"))));
    robot_type("TANH");
    WAIT_UNTIL(find_label(text, "tanh") && !find_label(text, "Scroll or pinch"));

    act(f, "win.help", "tour");
    WAIT_UNTIL(find_label(text, "../models/wrapping.ode"));
    gboolean is_handled = FALSE;
    g_signal_emit_by_name(find_label(text, "../models/wrapping.ode"), "activate-link",
                          "../models/wrapping.ode", &is_handled);
    g_assert_true(text_has(f, "wrapping"));
}

int main(int argc, char **argv)
{
    fixture_init(&argc, &argv);
    fixture_add("/first-minute/portrait", "x' = x(3-x-2y)\ny' = y(2-x-y)", test_portrait);
    fixture_add("/first-minute/menu-and-axes", ROTATION, test_menu_and_axes);
    fixture_add("/first-minute/typed-time", ROTATION, test_typed_time);
    fixture_add("/first-minute/replacing", ROTATION, test_nothing_outlives_its_model);
    fixture_add("/first-minute/help", ROTATION, test_help);
    return fixture_run();
}
