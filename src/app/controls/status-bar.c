/* Shows the status, calmly, and polls a long run's progress. */
#include "app/controls/status-bar.h"

#include "app/controls/verdict-button.h"
#include "app/session/status.h"

/* A claim is withdrawn at once, but made only when it has held this long. So the line stays calm
 * while covers lag behind a drag. */
#define CALM_MS 90

/* A run that has lasted this long shows its progress, which is then polled. */
#define LONG_RUN_MS 300
#define POLL_MS 100

struct _EcStatusBar {
    GtkBox parent;
    EcSession *session;
    EcCanvas *canvas;
    StatusKind kind; /* of what is shown */
    guint timer;

    GtkImage *status_icon;
    GtkLabel *headline, *pointer_label;
    GtkInscription *detail;
    GtkProgressBar *progress_bar;
    EcVerdictButton *verdict_button;
    GtkWidget *stop_button, *restart_button, *limits_button;
};

G_DEFINE_FINAL_TYPE(EcStatusBar, ec_status_bar, GTK_TYPE_BOX)

static const struct {
    const char *icon, *css_class;
} display[] = {
    [STATUS_CERTIFIED] = {"object-select-symbolic", "success"},
    [STATUS_ENCLOSED] = {"dialog-information-symbolic", "accent"},
    [STATUS_INCOMPLETE] = {"dialog-warning-symbolic", "warning"},
    [STATUS_STOPPED] = {"process-stop-symbolic", "warning"},
    [STATUS_INVALID] = {"dialog-error-symbolic", "error"},
    [STATUS_PORTRAIT] = {"dialog-information-symbolic", "accent"},
    [STATUS_PLAYING] = {"media-playback-start-symbolic", "accent"},
    [STATUS_COARSE] = {"content-loading-symbolic", "accent"},
    [STATUS_BUSY] = {"content-loading-symbolic", "dim-label"},
};

static bool has_met_limit(EcSession *session)
{
    const Result *result = ec_session_get_shortfall(session);
    result = result ? result : ec_session_get_result(session);
    return result && (result->cause == CAUSE_TIME_LIMIT || result->cause == CAUSE_BOX_LIMIT ||
                      result->cause == CAUSE_PRECISION);
}

static void show(EcStatusBar *self, const Status *status, const Progress *progress)
{
    const char *classes[] = {"heading", display[status->kind].css_class, NULL};
    if (!g_str_equal(gtk_label_get_text(self->headline), status->headline)) {
        gtk_image_set_from_icon_name(self->status_icon, display[status->kind].icon);
        gtk_widget_set_css_classes(GTK_WIDGET(self->status_icon), classes);
        gtk_widget_set_css_classes(GTK_WIDGET(self->headline), classes);
        gtk_label_set_text(self->headline, status->headline);
    }
    self->kind = status->kind;
    gtk_inscription_set_text(self->detail, status->detail);

    gtk_widget_set_visible(self->restart_button, status->kind == STATUS_STOPPED);
    gtk_widget_set_visible(self->limits_button,
                           status->kind == STATUS_INCOMPLETE && has_met_limit(self->session));
    gtk_widget_set_visible(self->stop_button, progress != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->progress_bar), progress != NULL);
    if (progress)
        gtk_progress_bar_set_fraction(self->progress_bar, CLAMP(progress->fraction, 0, 1));
}

/* Setting a tooltip's text for each frame would ask the display where the pointer is. */
static gboolean explain_detail(GtkInscription *detail, G_GNUC_UNUSED int x, G_GNUC_UNUSED int y,
                               G_GNUC_UNUSED gboolean by_keyboard, GtkTooltip *tooltip)
{
    const char *text = gtk_inscription_get_text(detail);
    gtk_tooltip_set_text(tooltip, text);
    return text && *text;
}

static Status current_status(EcStatusBar *self)
{
    return status_of(self->session, ec_canvas_get_drawn_result(self->canvas));
}

static void show_in_full(gpointer data)
{
    EcStatusBar *self = data;
    g_auto(Status) status = current_status(self);
    Progress progress;
    bool is_running = ec_session_get_progress(self->session, &progress);
    show(self, &status, is_running ? &progress : NULL);
    self->timer = is_running ? g_timeout_add_once(POLL_MS, show_in_full, self) : 0;
}

static void update(EcStatusBar *self)
{
    g_auto(Status) status = current_status(self);
    g_clear_handle_id(&self->timer, g_source_remove);

    if (status.kind == STATUS_COARSE ||
        (status.kind == STATUS_BUSY && gtk_widget_get_visible(self->stop_button))) {
        show_in_full(self);
    } else if (status.kind == STATUS_BUSY) {
        g_auto(Status) brief = status_busy();
        show(self, &brief, NULL);
        self->timer = g_timeout_add_once(LONG_RUN_MS, show_in_full, self);
    } else if (self->kind == STATUS_BUSY && status.kind != STATUS_INVALID &&
               status.kind != STATUS_PLAYING) {
        self->timer = g_timeout_add_once(CALM_MS, show_in_full, self);
    } else {
        show(self, &status, NULL);
    }
}

void ec_status_bar_set_document(EcStatusBar *self, EcDocument *document, EcCanvas *canvas)
{
    self->session = ec_document_get_session(document);
    self->canvas = canvas;
    ec_verdict_button_set_document(self->verdict_button, document, canvas);
    g_signal_connect_object(canvas, "frame", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(canvas, "pointer-moved", G_CALLBACK(gtk_label_set_text),
                            self->pointer_label, G_CONNECT_SWAPPED);
    update(self);
}

void ec_status_bar_show_verdict(EcStatusBar *self)
{
    g_signal_emit_by_name(self->verdict_button, "clicked");
}

static void ec_status_bar_dispose(GObject *object)
{
    g_clear_handle_id(&EC_STATUS_BAR(object)->timer, g_source_remove);
    G_OBJECT_CLASS(ec_status_bar_parent_class)->dispose(object);
}

static void ec_status_bar_class_init(EcStatusBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = ec_status_bar_dispose;
    g_type_ensure(EC_TYPE_VERDICT_BUTTON);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/endcover/EndCover/status-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, EcStatusBar, status_icon);
    gtk_widget_class_bind_template_child(widget_class, EcStatusBar, headline);
    gtk_widget_class_bind_template_child(widget_class, EcStatusBar, detail);
    gtk_widget_class_bind_template_child(widget_class, EcStatusBar, pointer_label);
    gtk_widget_class_bind_template_child(widget_class, EcStatusBar, progress_bar);
    gtk_widget_class_bind_template_child(widget_class, EcStatusBar, verdict_button);
    gtk_widget_class_bind_template_child(widget_class, EcStatusBar, stop_button);
    gtk_widget_class_bind_template_child(widget_class, EcStatusBar, restart_button);
    gtk_widget_class_bind_template_child(widget_class, EcStatusBar, limits_button);
    gtk_widget_class_bind_template_callback(widget_class, explain_detail);
}

static void ec_status_bar_init(EcStatusBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
