/* Makes, watches and ends the window of each test. */
#include "fixture.h"

#include "app/application.h"
#include "app/window.h"
#include "figure/view/settings.h"

typedef struct {
    const char *model;
    WindowTest test;
} Case;

static GtkApplication *application;
#include "model/edit-claims.h"

/* GTK's file dialog leaks, so LeakSanitizer would always fail. run_case() watches our objects. */
int __lsan_is_turned_off(void);
int __lsan_is_turned_off(void)
{
    return 1;
}

bool label_has(Fixture *f, const char *id, const char *words)
{
    gpointer label = robot_find(f->window, id);
    const char *text =
        GTK_IS_LABEL(label) ? gtk_label_get_text(label) : gtk_inscription_get_text(label);
    return text && strstr(text, words);
}

bool text_has(Fixture *f, const char *words)
{
    g_autofree char *text = ec_document_get_text(f->document);
    return strstr(text, words) != NULL;
}

static void check_claim(Fixture *f)
{
    if (!label_has(f, "headline", "Certified"))
        return;
    const Result *drawn = ec_canvas_get_drawn_result(f->canvas);
    g_autofree char *text = ec_document_get_text(f->document);
    g_assert_nonnull(drawn);
    g_assert_cmpint(drawn->cause, ==, CAUSE_NONE);
    g_assert_cmpint(drawn->algorithm, !=, ALGORITHM_SINGLE);
    const Problem *problem = ec_session_get_problem(f->session);
    g_autofree char *covered = model_strip_claims(drawn->problem),
                    *typed = model_strip_claims(problem);
    g_assert_cmpstr(problem->text, ==, text);
    g_assert_true(settings_alone_differ(covered, typed));

    const char *start = problem->start.text;
    g_autofree char *time = g_strconcat(problem->time_name, " = ", start ? start : "",
                                        start ? " + " : "", drawn->slices[0].time_text, NULL);
    gpointer entry = robot_find(f->window, "time_entry");
    if (!(gtk_widget_get_state_flags(entry) & GTK_STATE_FLAG_FOCUS_WITHIN))
        g_assert_cmpstr(gtk_editable_get_text(entry), ==, drawn->slices[0].time_text);
    g_assert_cmpstr(ec_session_get_time_text(f->session), ==, drawn->slices[0].time_text);
    g_assert_true(label_has(f, "detail", time));
}

bool is_up_to_date(Fixture *f)
{
    return ec_session_is_settled(f->session) &&
           ec_canvas_get_drawn_result(f->canvas) == ec_session_get_result(f->session);
}

void await_status(Fixture *f, const char *headline)
{
    robot_await_frame(GTK_WIDGET(f->window));
    WAIT_UNTIL(is_up_to_date(f) && label_has(f, "headline", headline));
}

void act(Fixture *f, const char *action, const char *target)
{
    g_assert_true(
        gtk_widget_activate_action(GTK_WIDGET(f->window), action, target ? "s" : NULL, target));
}

const Slice *await_certified(Fixture *f)
{
    await_status(f, "Certified");
    check_claim(f);
    return &ec_canvas_get_drawn_result(f->canvas)->slices[0];
}

Point on_canvas(Fixture *f, double x, double y)
{
    const Plot *plot = ec_canvas_get_plot(f->canvas);
    Point point = plot_to_page(plot, (Point){x, y});
    g_assert_true(rect_contains(plot->frame, point));
    return point;
}

guint32 color_at(Fixture *f, double x, double y)
{
    GtkWidget *canvas = GTK_WIDGET(f->canvas);
    GtkSnapshot *snapshot = gtk_snapshot_new();
    GTK_WIDGET_GET_CLASS(canvas)->snapshot(canvas, snapshot);
    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);

    guint32 pixel = 0;
    Point point = on_canvas(f, x, y);
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        (guchar *)&pixel, CAIRO_FORMAT_RGB24, 1, 1, sizeof pixel);
    cairo_t *cr = cairo_create(surface);
    cairo_translate(cr, -(int)point.x, -(int)point.y);
    gsk_render_node_draw(node, cr);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return pixel & 0xffffff;
}

void fill_in(gpointer entry, const char *text)
{
    robot_click(entry);
    robot_press("ctrl+a");
    robot_type(text);
}

static GtkWidget *find_popover(Fixture *f)
{
    GtkWidget *last = gtk_widget_get_last_child(robot_find(f->window, "pane"));
    return GTK_IS_POPOVER(last) ? last : NULL;
}

GtkWidget *await_popover(Fixture *f)
{
    WAIT_UNTIL(find_popover(f));
    robot_await_frame(find_popover(f));
    return find_popover(f);
}

void await_no_popover(Fixture *f)
{
    WAIT_UNTIL(!find_popover(f));
    robot_focus(f->window);
}

static bool has_folder(GtkFileChooser *chooser)
{
    g_autoptr(GFile) folder = gtk_file_chooser_get_current_folder(chooser);
    return folder != NULL;
}

GtkWindow *await_export_dialog(Fixture *f)
{
    GtkWindow *dialog = robot_await_dialog(f->window);
    WAIT_UNTIL(gtk_picture_get_paintable(robot_find(dialog, "preview")));
    return dialog;
}

void answer(GtkWindow *parent, const char *keys)
{
    GtkWindow *dialog = g_object_ref(robot_await_dialog(parent));
    g_assert_true(ADW_IS_MESSAGE_DIALOG(dialog));
    robot_press(keys);
    WAIT_UNTIL(!gtk_widget_get_mapped(GTK_WIDGET(dialog)));
    g_object_unref(dialog);
}

void choose_file(GtkWindow *parent, const char *name)
{
    GtkWindow *dialog = robot_await_dialog(parent);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(dialog);
    if (gtk_file_chooser_get_action(chooser) == GTK_FILE_CHOOSER_ACTION_OPEN)
        robot_press("ctrl+l");
    WAIT_UNTIL(GTK_IS_TEXT(gtk_window_get_focus(dialog)));
    GtkEditable *entry = GTK_EDITABLE(gtk_window_get_focus(dialog));

    WAIT_UNTIL(has_folder(chooser));
    robot_press("ctrl+a");
    robot_type(name);
    WAIT_UNTIL(g_str_equal(gtk_editable_get_text(entry), name));
    WAIT_UNTIL(gtk_widget_is_sensitive(gtk_window_get_default_widget(dialog)));

    g_object_ref(dialog);
    robot_press("Return");
    WAIT_UNTIL(!gtk_widget_get_mapped(GTK_WIDGET(dialog)));
    g_object_unref(dialog);
}

static void run_case(gconstpointer data)
{
    const Case *test_case = data;
    if (test_case->model)
        g_assert_true(g_file_set_contents(MODEL_FILE, test_case->model, -1, NULL));

    EcWindow *window = ec_window_new(application, test_case->model ? MODEL_FILE : NULL);
    Fixture f = {GTK_WINDOW(window), ec_window_get_document(window), NULL,
                 robot_find(window, "canvas")};
    f.session = ec_document_get_session(f.document);
    g_object_add_weak_pointer(G_OBJECT(f.window), (gpointer *)&f.window);
    g_object_add_weak_pointer(G_OBJECT(f.document), (gpointer *)&f.document);
    g_object_add_weak_pointer(G_OBJECT(f.session), (gpointer *)&f.session);
    g_object_add_weak_pointer(G_OBJECT(f.canvas), (gpointer *)&f.canvas);
    gpointer helpers[] = {ec_canvas_get_selection(f.canvas), robot_find(window, "compared_canvas"),
                          robot_find(window, "inspector"), robot_find(window, "gallery")};
    for (gsize i = 0; i < G_N_ELEMENTS(helpers); i++)
        g_object_add_weak_pointer(helpers[i], &helpers[i]);
    robot_focus(f.window);
    g_signal_connect_swapped(gtk_widget_get_frame_clock(GTK_WIDGET(window)), "after-paint",
                             G_CALLBACK(check_claim), &f);

    /* GTK 4.8 never lets go of a text buffer that has had a selection. */
    bool had_selection = false;
    g_signal_connect_swapped(f.document, "notify::has-selection", G_CALLBACK(robot_raise),
                             &had_selection);

    test_case->test(&f);

    if (f.window)
        gtk_window_destroy(f.window);
    WAIT_UNTIL(!f.window);
    WAIT_UNTIL(!f.canvas);
    for (gsize i = 0; i < G_N_ELEMENTS(helpers); i++)
        WAIT_UNTIL(!helpers[i]);
    WAIT_UNTIL(had_selection || !f.document);
    WAIT_UNTIL(had_selection || !f.session);
    if (f.document) {
        g_signal_handlers_disconnect_by_data(f.document, &had_selection);
        g_object_remove_weak_pointer(G_OBJECT(f.document), (gpointer *)&f.document);
        g_object_remove_weak_pointer(G_OBJECT(f.session), (gpointer *)&f.session);
    }
}

void fixture_add(const char *path, const char *model, WindowTest test)
{
    Case test_case = {model, test};
    g_test_add_data_func_full(path, g_memdup2(&test_case, sizeof test_case), run_case, g_free);
}

void fixture_init(int *argc, char ***argv)
{
    robot_start();
    g_test_init(argc, argv, NULL);
    application = application_new();
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
}

int fixture_run(void)
{
    int status = g_test_run();
    g_clear_object(&application);
    robot_stop();
    return status;
}
