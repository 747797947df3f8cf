/* Assembles the window, and installs the actions that concern all of it. */
#include "app/window.h"

#include <glib/gi18n.h>

#include "app/controls/controls.h"
#include "app/controls/gallery.h"
#include "app/controls/status-bar.h"
#include "app/controls/timeline.h"
#include "app/document/recent.h"
#include "app/editor/editor.h"
#include "app/file-actions.h"
#include "app/help/help-window.h"
#include "app/inspector/inspector.h"
#include "app/model-actions.h"
#include "app/panes/panes.h"
#include "app/side-panels.h"
#include "app/support/dialogs.h"
#include "app/support/preferences.h"
#include "app/view-actions.h"
#include "model/examples.h"

#define MAX_SIDE 8192
#define PRESENTATION_SCALE 1.7

struct _EcWindow {
    AdwApplicationWindow parent;
    EcDocument *document;
    EcFileActions *files;
    EcCanvas *canvas;
    EcHelpWindow *help; /* weak */
    bool is_presenting;
    bool had_sidebar; /* before the presentation */

    AdwWindowTitle *window_title;
    GtkWidget *header_bar, *sidebar, *leave_button;
    GtkPaned *paned;
    AdwToastOverlay *toasts;
    EcEditor *editor;
    EcControls *controls;
    EcPanes *panes;
    EcInspector *inspector;
    EcTimeline *timeline;
    EcStatusBar *status_bar;
    GMenu *recent_menu;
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

static void tell(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *message)
{
    g_autofree char *markup = g_markup_escape_text(g_variant_get_string(message, NULL), -1);
    AdwToast *toast = adw_toast_new(markup);
    adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
    adw_toast_overlay_add_toast(EC_WINDOW(widget)->toasts, toast);
}

static void play(GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *value)
{
    ec_timeline_toggle_playing(EC_WINDOW(widget)->timeline);
}

static void seek(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *fraction)
{
    ec_timeline_seek(EC_WINDOW(widget)->timeline, g_variant_get_double(fraction));
}

static void toggle_presenting(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                              G_GNUC_UNUSED GVariant *value)
{
    EcWindow *self = EC_WINDOW(widget);
    bool presents = self->is_presenting = !self->is_presenting;
    if (presents) {
        gtk_widget_set_visible(GTK_WIDGET(self->inspector), false);
        self->had_sidebar = gtk_widget_get_visible(self->sidebar);
        gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
    }
    gtk_widget_set_visible(self->sidebar, !presents && self->had_sidebar);
    gtk_widget_set_visible(self->header_bar, !presents);
    gtk_widget_set_visible(self->leave_button, presents);
    (presents ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, "presenting");
    (presents ? gtk_window_fullscreen : gtk_window_unfullscreen)(GTK_WINDOW(self));
    ec_panes_set_magnification(self->panes, presents ? PRESENTATION_SCALE : 1);
}

static void focus_plot(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                       G_GNUC_UNUSED GVariant *value)
{
    gtk_widget_grab_focus(GTK_WIDGET(EC_WINDOW(widget)->canvas));
}

/* Ends the first of these that is going on: playing, a run, typing, a selection, a presentation. */
static void stop(GtkWidget *widget, const char *action, GVariant *value)
{
    EcWindow *self = EC_WINDOW(widget);
    if (ec_timeline_pause(self->timeline) || ec_panes_stop(self->panes))
        return;
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    if (GTK_IS_TEXT(focus) || GTK_IS_TEXT_VIEW(focus))
        focus_plot(widget, action, value);
    else if (!ec_selection_clear(ec_canvas_get_selection(self->canvas)) && self->is_presenting)
        toggle_presenting(widget, action, value);
}

static void step_box(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *places)
{
    ec_selection_step(ec_canvas_get_selection(EC_WINDOW(widget)->canvas),
                      g_variant_get_int32(places));
}

static void show_help(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *page)
{
    EcWindow *self = EC_WINDOW(widget);
    if (!self->help)
        g_set_weak_pointer(&self->help, ec_help_window_new(GTK_WINDOW(self)));
    ec_help_window_present(self->help, g_variant_get_string(page, NULL));
}

static void show_verdict(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                         G_GNUC_UNUSED GVariant *value)
{
    ec_status_bar_show_verdict(EC_WINDOW(widget)->status_bar);
}

static void show_limits(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                        G_GNUC_UNUSED GVariant *value)
{
    ec_inspector_show_page(EC_WINDOW(widget)->inspector, "run");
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

static void restore_size(GtkWindow *window)
{
    int width = 0;
    int height = 0;
    preferences_get("window-size", "(ii)", &width, &height);
    if (width > 0 && height > 0)
        gtk_window_set_default_size(window, MIN(width, MAX_SIDE), MIN(height, MAX_SIDE));
}

/* On X11, GTK 4.8 loses a request to maximise that comes before the window is on the screen. */
static void present(GtkWindow *window)
{
    gboolean is_maximized = FALSE;
    preferences_get("window-maximized", "b", &is_maximized);
    gtk_window_present(window);
    if (is_maximized)
        gtk_window_maximize(window);
}

static gboolean ec_window_close_request(GtkWindow *window)
{
    int width = 0;
    int height = 0;
    gtk_window_get_default_size(window, &width, &height);
    preferences_set("window-size", "(ii)", width, height);
    preferences_set("window-maximized", "b", gtk_window_is_maximized(window));
    ec_file_actions_close_window(EC_WINDOW(window)->files);
    return GDK_EVENT_STOP;
}

/* The actions that show the panels hold them. */
static void ec_window_dispose(GObject *object)
{
    gtk_widget_insert_action_group(GTK_WIDGET(object), "view", NULL);
    g_clear_weak_pointer(&EC_WINDOW(object)->help);
    G_OBJECT_CLASS(ec_window_parent_class)->dispose(object);
}

static void ec_window_finalize(GObject *object)
{
    EcWindow *self = EC_WINDOW(object);
    ec_session_reset(ec_document_get_session(self->document));
    ec_file_actions_let_go(self->files);
    g_object_unref(self->files);
    g_object_unref(self->document);
    G_OBJECT_CLASS(ec_window_parent_class)->finalize(object);
}

static void install_actions(GtkWidgetClass *class)
{
    gtk_widget_class_install_action(class, "win.tell", "s", tell);
    gtk_widget_class_install_action(class, "win.play", NULL, play);
    gtk_widget_class_install_action(class, "win.seek", "d", seek);
    gtk_widget_class_install_action(class, "win.stop", NULL, stop);
    gtk_widget_class_install_action(class, "win.switch-focus", NULL, switch_focus);
    gtk_widget_class_install_action(class, "win.present", NULL, toggle_presenting);
    gtk_widget_class_install_action(class, "win.step-box", "i", step_box);
    gtk_widget_class_install_action(class, "win.help", "s", show_help);
    gtk_widget_class_install_action(class, "win.show-verdict", NULL, show_verdict);
    gtk_widget_class_install_action(class, "win.show-limits", NULL, show_limits);
    gtk_widget_class_install_action(class, "win.focus-plot", NULL, focus_plot);
    gtk_widget_class_install_action(class, "win.about", NULL, about);

    /* Unlike the application's accelerators, these get only the keys that the focus leaves. */
    gtk_widget_class_add_binding_action(class, GDK_KEY_Escape, 0, "win.stop", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_p, 0, "win.play", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_k, 0, "model.pin", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_n, 0, "model.show-nullclines", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_e, 0, "model.show-equilibria", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_g, 0, "model.time-plots", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_s, 0, "model.show-separatrices", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_o, 0, "model.show-outcomes", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_x, 0, "win.show-verdict", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_a, 0, "view.axes", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_m, 0, "model.magnifier", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_comma, 0, "win.step-box", "i", -1);
    gtk_widget_class_add_binding_action(class, GDK_KEY_period, 0, "win.step-box", "i", 1);
    gtk_widget_class_add_binding_action(class, GDK_KEY_f, 0, "view.fit", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_c, 0, "view.cover", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_equal, 0, "view.zoom-in", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_plus, 0, "view.zoom-in", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_minus, 0, "view.zoom-out", NULL);
}

static void ec_window_class_init(EcWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = ec_window_dispose;
    G_OBJECT_CLASS(class)->finalize = ec_window_finalize;
    GTK_WINDOW_CLASS(class)->close_request = ec_window_close_request;
    install_actions(widget_class);

    g_type_ensure(EC_TYPE_CONTROLS);
    g_type_ensure(EC_TYPE_EDITOR);
    g_type_ensure(EC_TYPE_GALLERY);
    g_type_ensure(EC_TYPE_INSPECTOR);
    g_type_ensure(EC_TYPE_PANES);
    g_type_ensure(EC_TYPE_STATUS_BAR);
    g_type_ensure(EC_TYPE_TIMELINE);
    gtk_widget_class_set_template_from_resource(widget_class, "/org/endcover/EndCover/window.ui");
    gtk_widget_class_bind_template_child(widget_class, EcWindow, window_title);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, header_bar);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, sidebar);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, leave_button);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, paned);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, editor);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, controls);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, panes);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, inspector);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, timeline);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, status_bar);
    gtk_widget_class_bind_template_child(widget_class, EcWindow, recent_menu);
}

static void add_view_actions(EcWindow *self)
{
    g_autoptr(GSimpleActionGroup) actions = view_actions_new(self->document, self->canvas);
    g_autoptr(GPropertyAction) sidebar = g_property_action_new("sidebar", self->sidebar, "visible");
    g_autoptr(GPropertyAction) inspector =
        g_property_action_new("inspector", self->inspector, "visible");
    g_action_map_add_action(G_ACTION_MAP(actions), G_ACTION(sidebar));
    g_action_map_add_action(G_ACTION_MAP(actions), G_ACTION(inspector));
    gtk_widget_insert_action_group(GTK_WIDGET(self), "view", G_ACTION_GROUP(actions));
}

static void ec_window_init(EcWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->canvas = ec_panes_get_canvas(self->panes);
    side_panels_manage(self->paned, GTK_WIDGET(self->inspector), self->panes);
    recent_fill_menu(self->recent_menu);
    restore_size(GTK_WINDOW(self));

    self->document = ec_document_new();
    ec_editor_set_document(self->editor, self->document);
    ec_controls_set_document(self->controls, self->document);
    ec_panes_set_document(self->panes, self->document);
    ec_inspector_set_document(self->inspector, self->document, self->canvas);
    ec_timeline_set_document(self->timeline, self->document);
    ec_status_bar_set_document(self->status_bar, self->document, self->canvas);
    ec_document_watch(self->document, WATCH_MODEL, G_CALLBACK(update_title), self);
    g_signal_connect_object(self->document, "saved", G_CALLBACK(update_title), self,
                            G_CONNECT_SWAPPED);

    g_autoptr(GSimpleActionGroup) model_actions = model_actions_new(self->document, self->canvas);
    self->files = ec_file_actions_new(GTK_WINDOW(self), self->document, self->canvas);
    add_view_actions(self);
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
    present(GTK_WINDOW(self));
    if (is_file)
        ec_file_actions_open(self->files, model);
    return self;
}

guint ec_window_recover_all(GtkApplication *application)
{
    for (guint count = 0;; count++) {
        g_autofree char *text = NULL;
        g_autofree char *path = NULL;
        Recovery *recovery = recovery_adopt(&text, &path);
        if (!recovery)
            return count;
        EcWindow *self = g_object_new(EC_TYPE_WINDOW, "application", application, NULL);
        ec_file_actions_recover(self->files, recovery, text, path);
        present(GTK_WINDOW(self));
    }
}

EcDocument *ec_window_get_document(EcWindow *self)
{
    return self->document;
}
