/* Seeks and plays the time, and marks how far a run got. */
#include "app/controls/timeline.h"

#include <glib/gi18n.h>

#include "app/controls/value-entry.h"
#include "figure/data/statement.h"
#include "figure/view/ticks.h"
#include "figure/view/view.h"

/* How long playing from 0 to the total takes, if the covers keep up. */
#define PLAY_SECONDS 6.0

/* If they don't, playing slows down and no frame skips more than this share of the total. */
#define LONGEST_SKIP 0.04

/* A typed time, such as pi/2, becomes a decimal that is right to this share. */
#define TYPED_ACCURACY 1e-13

/* A label for the time with more characters may be cut short, rather than widen the window. */
#define LONGEST_NAME 9

struct _EcTimeline {
    GtkBox parent;
    EcDocument *document;
    EcSession *session;
    double marked_reach;

    guint tick;      /* not 0 while playing */
    double position; /* of the play head, before rounding */
    gint64 moved_at;

    GtkButton *play_button;
    GtkRange *time_scale;
    GtkLabel *time_label;
    EcValueEntry *time_entry, *total_entry;
};

G_DEFINE_FINAL_TYPE(EcTimeline, ec_timeline, GTK_TYPE_BOX)

/* The share of the total time that the run has covered, or is still hoped to. */
static double reach_of(EcSession *session)
{
    const Result *run = ec_session_get_run(session);
    if (!run || ec_session_is_portrait(session) || run->cause == CAUSE_NONE ||
        problem_get_total(run->problem)->nearest == 0)
        return 1;
    return run->certified_until / problem_get_total(run->problem)->nearest;
}

static void mark_reach(EcTimeline *self, double reach)
{
    if (reach == self->marked_reach)
        return;
    self->marked_reach = reach;

    GtkScale *scale = GTK_SCALE(self->time_scale);
    gtk_scale_clear_marks(scale);
    gtk_scale_set_has_origin(scale, reach >= 1);
    gtk_range_set_fill_level(self->time_scale, reach);
    gtk_range_set_show_fill_level(self->time_scale, reach < 1);
    if (reach < 1) {
        gtk_scale_add_mark(scale, reach, GTK_POS_BOTTOM, NULL);
        gtk_widget_add_css_class(GTK_WIDGET(scale), "incomplete");
    } else {
        gtk_widget_remove_css_class(GTK_WIDGET(scale), "incomplete");
    }
}

/* The slider's time is that of the time axis: it has the model's name, and counts from its start.
 */
static void name_time(EcTimeline *self, const Problem *problem)
{
    g_autofree char *name = problem ? statement_of_axis(problem, AXIS_TIME) : g_strdup("t");
    g_autofree char *label = g_strconcat(name, " =", NULL);
    if (g_str_equal(gtk_label_get_text(self->time_label), label))
        return;
    bool is_long = g_utf8_strlen(label, -1) > LONGEST_NAME;
    gtk_label_set_text(self->time_label, label);
    gtk_label_set_ellipsize(self->time_label,
                            is_long ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_NONE);
}

static void update(EcTimeline *self)
{
    const Problem *problem = ec_session_get_problem(self->session);
    bool can_seek =
        problem && problem_get_total(problem)->nearest != 0 && !ec_session_get_error(self->session);
    if (!can_seek)
        ec_timeline_pause(self);
    gtk_widget_set_sensitive(GTK_WIDGET(self->time_scale), can_seek);
    gtk_widget_set_sensitive(GTK_WIDGET(self->play_button), can_seek);

    gtk_widget_set_sensitive(GTK_WIDGET(self->time_entry),
                             problem && !ec_session_get_error(self->session));
    name_time(self, problem);
    ec_value_entry_show(self->time_entry, problem ? ec_session_get_time_text(self->session) : "");
    gtk_range_set_value(self->time_scale, ec_session_get_fraction(self->session));
    ec_value_entry_show_option(self->total_entry, self->document, "total",
                               problem ? problem->times[0].text : "");
    mark_reach(self, reach_of(self->session));
}

void ec_timeline_seek(EcTimeline *self, double fraction)
{
    ec_timeline_pause(self);
    ec_session_seek(self->session, fraction);
}

static gboolean slide(EcTimeline *self, G_GNUC_UNUSED GtkScrollType scroll, double fraction)
{
    ec_timeline_seek(self, fraction);
    return GDK_EVENT_STOP;
}

/* A time beyond the slider's ends becomes the total. */
static char *type_time(EcTimeline *self, const char *formula)
{
    double time = 0;
    char *fault = value_entry_read_number(formula, &time);
    const Problem *problem = ec_session_get_problem(self->session);
    if (fault || !problem)
        return fault;

    ec_timeline_pause(self);
    double total = problem_get_total(problem)->nearest;
    g_autofree char *decimal = isnormal(time * TYPED_ACCURACY)
                                   ? round_text(time, round_step(fabs(time) * TYPED_ACCURACY))
                                   : g_strdup("0");
    double share = g_ascii_strtod(decimal, NULL) / total;
    if (time != total && !(share >= 0 && share < 1))
        ec_document_set_option(self->document, "total", formula);
    ec_session_set_time(self->session, time != total && share >= 0 && share < 1 ? decimal : NULL);
    return NULL;
}

static gboolean advance(GtkWidget *widget, GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
    EcTimeline *self = EC_TIMELINE(widget);
    gint64 now = gdk_frame_clock_get_frame_time(clock);
    if (!ec_session_is_settled(self->session))
        return G_SOURCE_CONTINUE;

    double seconds = self->moved_at ? (double)(now - self->moved_at) / G_USEC_PER_SEC : 0;
    self->moved_at = now;
    self->position += MIN(seconds / PLAY_SECONDS, LONGEST_SKIP);
    if (self->position >= reach_of(self->session)) {
        self->position = 1;
        ec_timeline_pause(self);
    }
    ec_session_seek(self->session, self->position);
    return G_SOURCE_CONTINUE;
}

static void show_playing(EcTimeline *self, bool playing)
{
    ec_session_set_playing(self->session, playing);
    gtk_button_set_icon_name(self->play_button, playing ? "media-playback-pause-symbolic"
                                                        : "media-playback-start-symbolic");
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->play_button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   playing ? _("Pause") : _("Play"), -1);
}

bool ec_timeline_pause(EcTimeline *self)
{
    if (!self->tick)
        return false;
    gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->tick);
    self->tick = 0;
    show_playing(self, false);
    return true;
}

void ec_timeline_toggle_playing(EcTimeline *self)
{
    if (ec_timeline_pause(self) || !gtk_widget_get_sensitive(GTK_WIDGET(self->time_scale)))
        return;
    double fraction = ec_session_get_fraction(self->session);
    self->position = fraction < reach_of(self->session) ? fraction : 0;
    self->moved_at = 0;
    self->tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), advance, NULL, NULL);
    show_playing(self, true);
}

void ec_timeline_set_document(EcTimeline *self, EcDocument *document)
{
    self->document = document;
    self->session = ec_document_get_session(document);
    g_signal_connect_object(document, "loaded", G_CALLBACK(ec_timeline_pause), self,
                            G_CONNECT_SWAPPED);
    ec_document_watch(document, WATCH_SESSION, G_CALLBACK(update), self);
}

static void ec_timeline_class_init(EcTimelineClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(EC_TYPE_VALUE_ENTRY);
    gtk_widget_class_set_template_from_resource(widget_class, "/org/endcover/EndCover/timeline.ui");
    gtk_widget_class_bind_template_child(widget_class, EcTimeline, play_button);
    gtk_widget_class_bind_template_child(widget_class, EcTimeline, time_scale);
    gtk_widget_class_bind_template_child(widget_class, EcTimeline, time_label);
    gtk_widget_class_bind_template_child(widget_class, EcTimeline, time_entry);
    gtk_widget_class_bind_template_child(widget_class, EcTimeline, total_entry);
    gtk_widget_class_bind_template_callback(widget_class, slide);
    gtk_widget_class_bind_template_callback(widget_class, type_time);
}

static void ec_timeline_init(EcTimeline *self)
{
    self->marked_reach = 1;
    gtk_widget_init_template(GTK_WIDGET(self));
}
