/* Keeps a second session in step with the document's, for a comparison. */
#include "app/panes/panes.h"

#include "app/input/canvas-input.h"
#include "app/panes/time-pane.h"
#include "app/session/run-settings.h"
#include "app/session/status.h"
#include "cover/area.h"

/* A narrower pane is mostly margins and legend. */
#define LEAST_PANE_WIDTH 340

struct _EcPanes {
    GtkBox parent;
    EcSession *session;
    EcSession *compared;

    EcCanvas *canvas, *compared_canvas;
    GtkLabel *heading, *compared_heading;
    GtkWidget *compared_pane, *hint;
    EcTimePane *time_pane;
};

G_DEFINE_FINAL_TYPE(EcPanes, ec_panes, GTK_TYPE_BOX)

/* Always three lines, so that the canvas keeps its size. */
static void write_heading(GtkLabel *heading, EcSession *session, EcCanvas *canvas)
{
    const Problem *problem = ec_session_get_problem(session);
    if (!problem || !gtk_widget_get_visible(GTK_WIDGET(heading)))
        return;
    const Result *drawn = ec_canvas_get_drawn_result(canvas);
    Options options = run_settings_get_options(problem);
    g_auto(Status) status = status_of(session, drawn);
    bool is_proved = status.kind == STATUS_CERTIFIED || status.kind == STATUS_ENCLOSED ||
                     status.kind == STATUS_PLAYING;
    Range area;
    g_autofree char *cost = is_proved ? status_describe_cost(drawn) : g_strdup(status.detail);
    g_autofree char *size =
        is_proved && ec_session_get_area(session, &area) ? area_describe(area) : g_strdup("");
    g_autofree char *markup =
        g_markup_printf_escaped("<b>%s · %s</b> · %s\n%s\n%s", algorithm_label(options.algorithm),
                                method_label(options.method), status.headline, cost, size);
    gtk_label_set_markup(heading, markup);
    gtk_widget_set_tooltip_text(GTK_WIDGET(heading), status.detail);
}

static void write_headings(EcPanes *self)
{
    write_heading(self->heading, self->session, self->canvas);
    write_heading(self->compared_heading, self->compared, self->compared_canvas);
}

static void forget_compared(EcPanes *self)
{
    ec_session_reset(self->compared);
    ec_canvas_forget(self->compared_canvas);
}

static void forget_document(EcPanes *self)
{
    ec_canvas_forget(self->canvas);
    forget_compared(self);
}

/* Whoever has clicked has read it. */
static bool needs_hint(EcSession *session)
{
    if (!ec_session_is_portrait(session) || ec_session_get_error(session))
        return false;
    DisplaySettings display = display_read(ec_session_get_problem(session));
    return !display.is_3d && display.n_seeds == 0;
}

/* They lie beside one pane, and below two. */
static void place_time_plots(EcPanes *self, bool compares)
{
    const Problem *problem = ec_session_get_problem(self->session);
    gtk_widget_set_visible(GTK_WIDGET(self->time_pane),
                           problem && display_read(problem).has_time_plots);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), compares ? GTK_ORIENTATION_VERTICAL
                                                                  : GTK_ORIENTATION_HORIZONTAL);
}

static void update(EcPanes *self)
{
    const char *text = ec_session_get_text(self->session);
    g_autofree char *compared =
        text && !ec_session_is_portrait(self->session) ? run_settings_get_compared(text) : NULL;
    place_time_plots(self, compared != NULL);
    gtk_widget_set_visible(self->hint, needs_hint(self->session));
    gtk_widget_set_visible(self->compared_pane, compared != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->heading), compared != NULL);
    if (!compared) {
        if (ec_session_get_text(self->compared))
            forget_compared(self);
        return;
    }
    if (ec_session_is_dragging(self->compared) != ec_session_is_dragging(self->session))
        ec_session_set_dragging(self->compared, ec_session_is_dragging(self->session));
    if (ec_session_is_playing(self->compared) != ec_session_is_playing(self->session))
        ec_session_set_playing(self->compared, ec_session_is_playing(self->session));
    ec_session_set_text(self->compared, compared);
    ec_session_copy_time(self->compared, self->session);
}

static void restart_compared(EcPanes *self)
{
    if (ec_session_get_text(self->compared))
        ec_session_restart(self->compared);
}

void ec_panes_set_document(EcPanes *self, EcDocument *document)
{
    self->session = ec_document_get_session(document);
    ec_canvas_set_session(self->canvas, self->session);
    ec_canvas_set_session(self->compared_canvas, self->compared);
    ec_canvas_link(self->compared_canvas, self->canvas);
    ec_time_pane_set_canvas(self->time_pane, self->canvas);
    canvas_input_attach(self->canvas, document);
    canvas_input_attach(self->compared_canvas, document);
    g_signal_connect_object(document, "loaded", G_CALLBACK(forget_document), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "restarted", G_CALLBACK(restart_compared), self,
                            G_CONNECT_SWAPPED);
    ec_document_watch(document, WATCH_SESSION, G_CALLBACK(update), self);
}

EcCanvas *ec_panes_get_canvas(EcPanes *self)
{
    return self->canvas;
}

int ec_panes_get_wanted_width(EcPanes *self)
{
    return LEAST_PANE_WIDTH * (gtk_widget_get_visible(self->compared_pane) ||
                                       gtk_widget_get_visible(GTK_WIDGET(self->time_pane))
                                   ? 2
                                   : 1);
}

void ec_panes_set_magnification(EcPanes *self, double magnification)
{
    ec_canvas_set_magnification(self->canvas, magnification);
    ec_canvas_set_magnification(self->compared_canvas, magnification);
}

bool ec_panes_stop(EcPanes *self)
{
    EcVerdicts *verdicts = ec_session_get_verdicts(self->session);
    Progress progress;
    bool is_running = ec_session_get_progress(self->session, &progress) ||
                      ec_session_get_progress(self->compared, &progress) ||
                      ec_verdicts_is_checking(verdicts) || ec_verdicts_is_mapping(verdicts);
    ec_session_stop(self->session);
    ec_session_stop(self->compared);
    return is_running;
}

static void ec_panes_finalize(GObject *object)
{
    ec_session_reset(EC_PANES(object)->compared);
    g_object_unref(EC_PANES(object)->compared);
    G_OBJECT_CLASS(ec_panes_parent_class)->finalize(object);
}

static void ec_panes_class_init(EcPanesClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = ec_panes_finalize;
    g_type_ensure(EC_TYPE_CANVAS);
    g_type_ensure(EC_TYPE_TIME_PANE);
    gtk_widget_class_set_template_from_resource(widget_class, "/org/endcover/EndCover/panes.ui");
    gtk_widget_class_bind_template_child(widget_class, EcPanes, canvas);
    gtk_widget_class_bind_template_child(widget_class, EcPanes, compared_canvas);
    gtk_widget_class_bind_template_child(widget_class, EcPanes, heading);
    gtk_widget_class_bind_template_child(widget_class, EcPanes, compared_heading);
    gtk_widget_class_bind_template_child(widget_class, EcPanes, compared_pane);
    gtk_widget_class_bind_template_child(widget_class, EcPanes, hint);
    gtk_widget_class_bind_template_child(widget_class, EcPanes, time_pane);
    gtk_widget_class_bind_template_callback(widget_class, write_headings);
}

static void ec_panes_init(EcPanes *self)
{
    self->compared = ec_session_new(SESSION_GRACE_MS);
    gtk_widget_init_template(GTK_WIDGET(self));
}
