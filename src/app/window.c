#include "app/window.h"

#include <glib/gi18n.h>

#include "app/canvas-input.h"
#include "app/controls.h"
#include "app/dialogs.h"
#include "app/editor.h"
#include "app/files.h"
#include "app/model-actions.h"
#include "app/status-bar.h"
#include "app/timeline.h"
#include "model/examples.h"
#include "model/model.h"

#define BUTTON_ZOOM 1.5

struct _EcWindow {
    AdwApplicationWindow parent;
    EcDocument *document;
    EcFiles *files;

    AdwWindowTitle *window_title;
    GMenu *examples_menu;
    AdwToastOverlay *toasts;
    EcEditor *editor;
    EcControls *controls;
    EcCanvas *canvas;
    EcTimeline *timeline;
    EcStatusBar *status_bar;
};

G_DEFINE_FINAL_TYPE(EcWindow, ec_window, ADW_TYPE_APPLICATION_WINDOW)

static void update_title(EcWindow *self)
{
    const Problem *problem = ec_session_get_problem(ec_document_get_session(self->document));
    const char *path = ec_document_get_path(self->document);
    const char *name = problem && problem->title ? problem->title : _("Untitled");
    g_autofree char *file = path ? g_filename_display_basename(path) : NULL;
    g_autofree char *title =
        g_strconcat(ec_document_has_unsaved_work(self->document) ? "• " : "", name, NULL);

    adw_window_title_set_title(self->window_title, title);
    adw_window_title_set_subtitle(self->window_title, file ? file : "");
    g_autofree char *full_title = g_strdup_printf("%s – EndCover", title);
    if (g_strcmp0(gtk_window_get_title(GTK_WINDOW(self)), full_title) != 0)
        gtk_window_set_title(GTK_WINDOW(self), full_title);
}

static void list_examples(GMenu *menu)
{
    for (const char *const *name = example_names(); *name; name++) {
        g_autofree char *text = example_text(*name);
        g_autoptr(Problem) problem = model_read(text, NULL, NULL);
        g_autoptr(GMenuItem) item =
            g_menu_item_new(problem && problem->title ? problem->title : *name, NULL);
        g_menu_item_set_action_and_target(item, "file.example", "s", *name);
        g_menu_append_item(menu, item);
    }
}

static void tell(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *message)
{
    g_autofree char *markup = g_markup_escape_text(g_variant_get_string(message, NULL), -1);
    AdwToast *toast = adw_toast_new(markup);
    adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
    adw_toast_overlay_add_toast(EC_WINDOW(widget)->toasts, toast);
}

static void move_view(GtkWidget *widget, const char *action, G_GNUC_UNUSED GVariant *value)
{
    EcCanvas *canvas = EC_WINDOW(widget)->canvas;
    if (g_str_equal(action, "view.fit"))
        ec_canvas_fit(canvas, CAMERA_EVERYTHING);
    else if (g_str_equal(action, "view.cover"))
        ec_canvas_fit(canvas, CAMERA_COVER);
    else
        ec_canvas_zoom(canvas, g_str_equal(action, "view.zoom-in") ? BUTTON_ZOOM : 1 / BUTTON_ZOOM);
}

static void play(GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *value)
{
    ec_timeline_toggle_playing(EC_WINDOW(widget)->timeline);
}

static void stop(GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *value)
{
    EcWindow *self = EC_WINDOW(widget);
    if (!ec_timeline_pause(self->timeline))
        ec_session_stop(ec_document_get_session(self->document));
}

static void switch_focus(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                         G_GNUC_UNUSED GVariant *value)
{
    EcWindow *self = EC_WINDOW(widget);
    GtkWidget *canvas = GTK_WIDGET(self->canvas);
    gtk_widget_grab_focus(gtk_widget_is_focus(canvas) ? GTK_WIDGET(self->editor) : canvas);
}

static void about(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                  G_GNUC_UNUSED GVariant *value)
{
    dialog_show_about(GTK_WINDOW(widget));
}

static gboolean ec_window_close_request(GtkWindow *window)
{
    ec_files_close_window(EC_WINDOW(window)->files);
    return GDK_EVENT_STOP;
}

static void ec_window_finalize(GObject *object)
{
    EcWindow *self = EC_WINDOW(object);
    ec_session_reset(ec_document_get_session(self->document));
    g_object_unref(self->files);
    g_object_unref(self->document);
    G_OBJECT_CLASS(ec_window_parent_class)->finalize(object);
}

static void install_actions(GtkWidgetClass *class)
{
    gtk_widget_class_install_action(class, "win.tell", "s", tell);
    gtk_widget_class_install_action(class, "win.play", NULL, play);
    gtk_widget_class_install_action(class, "win.stop", NULL, stop);
    gtk_widget_class_install_action(class, "win.switch-focus", NULL, switch_focus);
    gtk_widget_class_install_action(class, "win.about", NULL, about);
    gtk_widget_class_install_action(class, "view.fit", NULL, move_view);
    gtk_widget_class_install_action(class, "view.cover", NULL, move_view);
    gtk_widget_class_install_action(class, "view.zoom-in", NULL, move_view);
    gtk_widget_class_install_action(class, "view.zoom-out", NULL, move_view);

    /* Unlike the application's accelerators, these get only the keys that the focus leaves. */
    gtk_widget_class_add_binding_action(class, GDK_KEY_Escape, 0, "win.stop", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_p, 0, "win.play", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_f, 0, "view.fit", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_c, 0, "view.cover", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_equal, 0, "view.zoom-in", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_plus, 0, "view.zoom-in", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_minus, 0, "view.zoom-out", NULL);
}

static void ec_window_class_init(EcWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = ec_window_finalize;
    GTK_WINDOW_CLASS(class)->close_request = ec_window_close_request;
    install_actions(widget_class);

    g_type_ensure(EC_TYPE_CANVAS);
    g_type_ensure(EC_TYPE_CONTROLS);
    g_type_ensure(EC_TYPE_EDITOR);
    g_type_ensure(EC_TYPE_STATUS_BAR);
    g_type_ensure(EC_TYPE_TIMELINE);
    gtk_widget_class_set_template_from_resource(widget_class, "/org/endcover/EndCover/window.ui");
    gtk_widget_class_bind_template_child(widget_class, EcWindow, window_title);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, examples_menu);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, editor);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, controls);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, canvas);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, timeline);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, status_bar);
}

static void ec_window_init(EcWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    list_examples(self->examples_menu);

    self->document = ec_document_new();
    ec_editor_set_document(self->editor, self->document);
    ec_controls_set_document(self->controls, self->document);
    ec_canvas_set_document(self->canvas, self->document);
    canvas_input_attach(self->canvas, self->document);
    ec_timeline_set_document(self->timeline, self->document);
    ec_status_bar_set_document(self->status_bar, self->document, self->canvas);
    ec_document_watch(self->document, G_CALLBACK(update_title), self);
    g_signal_connect_object(self->document, "saved", G_CALLBACK(update_title), self,
                            G_CONNECT_SWAPPED);

    g_autoptr(GSimpleActionGroup) model_actions = model_actions_new(self->document);
    self->files = ec_files_new(GTK_WINDOW(self), self->document, self->canvas);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "model", G_ACTION_GROUP(model_actions));
    gtk_widget_insert_action_group(GTK_WIDGET(self), "file", G_ACTION_GROUP(self->files));
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->canvas));
}

static char *welcome_text(void)
{
    g_autoptr(GBytes) bytes =
        g_resources_lookup_data("/org/endcover/EndCover/welcome.ode", 0, NULL);
    return g_strdup(g_bytes_get_data(bytes, NULL));
}

EcWindow *ec_window_new(GtkApplication *application, const char *model)
{
    EcWindow *self = g_object_new(EC_TYPE_WINDOW, "application", application, NULL);
    bool is_file = model && (g_file_test(model, G_FILE_TEST_IS_REGULAR) ||
                             !g_strv_contains(example_names(), model));
    g_autofree char *text = model && !is_file ? example_text(model) : welcome_text();
    ec_document_load(self->document, text);
    gtk_window_present(GTK_WINDOW(self));
    if (is_file)
        ec_files_open(self->files, model);
    return self;
}

EcDocument *ec_window_get_document(EcWindow *self)
{
    return self->document;
}
