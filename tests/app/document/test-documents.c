/* Documents and exports in the real window. */
#include "app/document/recovery.h"
#include "app/window.h"
#include "fixture.h"
#include "svg-reader.h"

#define MODEL "# Mine\n\nx' = y   # kept\ny' = -x\nx(0) = 1 ± 0.25\n@ total=2, eps=0.2"

static bool has_draft(void)
{
    g_autofree char *drafts = g_build_filename(g_get_user_state_dir(), "endcover/drafts", NULL);
    g_autoptr(GDir) dir = g_dir_open(drafts, 0, NULL);
    const char *name = dir ? g_dir_read_name(dir) : NULL;
    g_autofree char *path = name ? g_build_filename(drafts, name, "model.ode", NULL) : NULL;
    return path && g_file_test(path, G_FILE_TEST_EXISTS);
}

/* Destroying a window without closing it leaves what a crash does. */
static void test_recovery(Fixture *f)
{
    GtkApplication *application = gtk_window_get_application(f->window);
    ec_document_edit(f->document, MODEL "\nz' = (");
    WAIT_UNTIL(has_draft());
    g_assert_cmpuint(ec_window_recover_all(application), ==, 0);
    gtk_window_destroy(f->window);
    WAIT_UNTIL(!f->window);

    g_assert_cmpuint(ec_window_recover_all(application), ==, 1);
    GtkWindow *window = gtk_application_get_windows(application)->data;
    g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
    EcDocument *document = ec_window_get_document(EC_WINDOW(window));
    g_autofree char *text = ec_document_get_text(document);
    g_assert_cmpstr(text, ==, MODEL "\nz' = (");
    g_assert_true(g_str_has_suffix(ec_document_get_path(document), MODEL_FILE));

    robot_focus(window);
    gtk_window_close(window);
    answer(window, "alt+d");
    WAIT_UNTIL(!window);
    g_assert_false(has_draft());
}

static void drop(Fixture *f, const char *path)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(f->window));
    g_auto(GValue) value = G_VALUE_INIT;
    gboolean is_taken = FALSE;
    g_value_take_object(g_value_init(&value, G_TYPE_FILE), g_file_new_for_path(path));
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_DROP_TARGET(controller))
            g_signal_emit_by_name(controller, "drop", &value, 0.0, 0.0, &is_taken);
    }
    g_assert_true(is_taken);
}

static bool open_most_recent(Fixture *f)
{
    GMenuModel *menu = G_MENU_MODEL(
        gtk_widget_get_template_child(GTK_WIDGET(f->window), EC_TYPE_WINDOW, "recent_menu"));
    g_autofree char *uri = NULL;
    if (g_menu_model_get_item_attribute(menu, 0, "target", "s", &uri))
        act(f, "file.open-uri", uri);
    return uri != NULL;
}

static void test_save_restores(Fixture *f)
{
    await_certified(f);
    robot_press("plus plus k ctrl+6");
    View view = ec_canvas_get_plot(f->canvas)->view;
    robot_press("ctrl+s ctrl+n");
    g_assert_null(ec_document_get_path(f->document));
    await_certified(f);

    WAIT_UNTIL(open_most_recent(f));
    await_certified(f);
    const Figure *figure = ec_canvas_get_figure(f->canvas);
    g_assert_true(text_has(f, MODEL) && text_has(f, "pins=2"));
    g_assert_false(figure->view.layers & LAYER_BIT(LAYER_FIELD));
    g_assert_cmpfloat_with_epsilon(figure->view.region.x.lo, view.x.lo, 1e-3);
    g_assert_cmpfloat_with_epsilon(figure->view.region.y.hi, view.y.hi, 1e-3);

    gtk_drop_down_set_selected(robot_find(f->window, "x_axis"), 0);
    g_assert_true(text_has(f, "xlo=auto"));
    await_certified(f);
    drop(f, MODEL_FILE);
    answer(f->window, "alt+d");
    g_assert_false(text_has(f, "xlo=auto"));
}

static void test_follows_file(Fixture *f)
{
    g_assert_true(g_file_set_contents(MODEL_FILE, "x' = -x\nx0 = 2", -1, NULL));
    WAIT_UNTIL(text_has(f, "x0 = 2"));
    g_assert_false(ec_document_has_unsaved_work(f->document));

    g_signal_emit_by_name(robot_find(f->window, "mend_button"), "clicked");
    g_assert_true(text_has(f, "x(0) = 2"));
    g_assert_true(g_file_set_contents(MODEL_FILE, "x' = -3x", -1, NULL));
    answer(f->window, "alt+c");
    g_assert_true(text_has(f, "x(0) = 2"));
    robot_press("ctrl+s");
    answer(f->window, "alt+r");
    g_assert_true(text_has(f, "x' = -3x"));
}

static void hide_layer(GtkWindow *dialog, const char *name)
{
    GtkWidget *check = gtk_widget_get_first_child(robot_find(dialog, "layer_grid"));
    while (!g_str_equal(gtk_widget_get_name(check), name))
        check = gtk_widget_get_next_sibling(check);
    gtk_check_button_set_active(GTK_CHECK_BUTTON(check), FALSE);
}

static void test_export(Fixture *f)
{
    robot_press("ctrl+e");
    GtkWindow *dialog = await_export_dialog(f);
    g_assert_cmpint(gtk_widget_get_width(GTK_WIDGET(dialog)), <=, 1024);
    g_assert_cmpint(gtk_widget_get_height(GTK_WIDGET(dialog)), <=, 700);
    gtk_drop_down_set_selected(robot_find(dialog, "unit_choice"), 1);
    hide_layer(dialog, "field");
    fill_in(robot_find(dialog, "width_spin"), "150");
    robot_press("alt+l alt+e");
    choose_file(dialog, "figure");
    WAIT_UNTIL(g_file_test("figure.svg", G_FILE_TEST_EXISTS));
    robot_await_no_dialog(f->window);

    g_autoptr(Svg) svg = svg_load("figure.svg");
    g_assert_cmpstr(svg_attribute(svg, "svg", "width"), ==, "150mm");
    g_assert_true(svg_has_layer(svg, "boxes"));
    g_assert_false(svg_has_layer(svg, "field") || svg_has_layer(svg, "legend"));
    g_assert_false(ec_document_has_unsaved_work(f->document));

    drop(f, "figure.svg");
    g_assert_true(text_has(f, MODEL));
    g_assert_null(ec_document_get_path(f->document));
    g_assert_false(ec_document_save(f->document, "figure.svg", SAVE_PLAINLY, NULL));

    robot_press("ctrl+e");
    dialog = await_export_dialog(f);
    g_assert_cmpfloat(gtk_spin_button_get_value(robot_find(dialog, "width_spin")), ==, 150);
    robot_press("alt+o");
    robot_await_no_dialog(f->window);
    GdkContentFormats *formats =
        gdk_clipboard_get_formats(gtk_widget_get_clipboard(GTK_WIDGET(f->window)));
    g_assert_true(gdk_content_formats_contain_mime_type(formats, "image/svg+xml"));
    g_assert_true(gdk_content_formats_contain_mime_type(formats, "image/png"));
}

static void test_export_comparison(Fixture *f)
{
    act(f, "model.compare", "end");
    robot_press("ctrl+e");
    GtkWindow *dialog = await_export_dialog(f);
    gtk_check_button_set_active(robot_find(dialog, "legend_check"), TRUE);
    gtk_editable_set_text(robot_find(dialog, "x_label_entry"), "Prey & <more>");
    GtkSpinButton *size = robot_find(dialog, "type_size_spin");
    gtk_spin_button_spin(size, GTK_SPIN_STEP_FORWARD, 0.5);
    g_assert_cmpfloat(gtk_spin_button_get_value(size), ==, 4);
    robot_press("alt+e");
    choose_file(dialog, "both");
    WAIT_UNTIL(g_file_test("both.svg", G_FILE_TEST_EXISTS));
    robot_await_no_dialog(f->window);

    g_autoptr(Svg) svg = svg_load("both.svg");
    g_autofree char *contents = NULL;
    g_assert_true(g_file_get_contents("both.svg", &contents, NULL, NULL));
    g_assert_true(svg_says(svg, "axes", "Prey & <more>"));
    g_assert_true(strstr(contents, ">BoundaryCover") && strstr(contents, ">EndCover"));
}

static void test_export_waits(Fixture *f)
{
    robot_press("ctrl+e");
    GtkWindow *dialog = robot_await_dialog(f->window);
    g_assert_false(gtk_widget_is_sensitive(robot_find(dialog, "write_button")));
    g_object_add_weak_pointer(G_OBJECT(dialog), (gpointer *)&dialog);
    robot_press("Escape");
    WAIT_UNTIL(!dialog);
}

int main(int argc, char **argv)
{
    fixture_init(&argc, &argv);
    fixture_add("/documents/recovery", MODEL, test_recovery);
    fixture_add("/documents/save-restores", MODEL, test_save_restores);
    fixture_add("/documents/follows-file", MODEL, test_follows_file);
    fixture_add("/documents/export", MODEL, test_export);
    fixture_add("/documents/export-comparison", MODEL, test_export_comparison);
    fixture_add("/documents/export-waits", "x' = y\ny' = -x\nx(0) = 1\n@ total=1e11, eps=0.1\n",
                test_export_waits);
    return fixture_run();
}
