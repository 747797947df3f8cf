/* The controls that move through a trace. */
#include "app/inspector/replay.h"

#include <glib/gi18n.h>

#include "app/inspector/narration.h"
#include "app/support/deferred-unref.h"
#include "figure/charts/stage-charts.h"
#include "figure/scene/paint.h"

struct _EcReplay {
    GtkBox parent;
    EcSelection *selection; /* weak */
    Focus focus;            /* its result is held */

    GtkWidget *transport;
    GtkRange *event_scale;
    GtkLabel *event_count, *event_sentence;
    GtkDrawingArea *phase_chart;
};

G_DEFINE_FINAL_TYPE(EcReplay, ec_replay, GTK_TYPE_BOX)

static guint count_events(const Focus *focus)
{
    return focus->result && focus->result->trace ? focus->result->trace->events->len : 0;
}

static char *describe_place(const Focus *focus)
{
    guint count = count_events(focus);
    if (count == 0)
        return g_strdup("");
    g_autofree char *place = focus->event == FOCUS_NONE
                                 ? g_strdup_printf(ngettext("%u step", "%u steps", count), count)
                                 : g_strdup_printf(_("Step %u of %u"), focus->event + 1, count);
    return g_strjoin(" ", place,
                     focus->result->trace->is_truncated ? _("(the first ones only)") : NULL, NULL);
}

void ec_replay_show(EcReplay *self, const Focus *focus)
{
    result_hold(&self->focus.result, focus->result);
    self->focus = *focus;
    guint count = count_events(focus);
    const Event *event = focus_get_event(focus);
    g_autofree char *place = describe_place(focus);
    g_autofree char *sentence = event
                                    ? narrate_event(focus->result, event)
                                    : g_strdup(_("Step forward to see how this cover was found."));

    gtk_widget_set_sensitive(self->transport, count > 0);
    gtk_range_set_range(self->event_scale, 0, MAX(count, 2) - 1);
    gtk_range_set_value(self->event_scale, event ? focus->event : 0);
    gtk_label_set_text(self->event_count, place);
    gtk_label_set_text(self->event_sentence, sentence);
    gtk_widget_set_visible(GTK_WIDGET(self->phase_chart),
                           count > 0 && focus->result->method == METHOD_TUBE);
    gtk_widget_queue_draw(GTK_WIDGET(self->phase_chart));
}

/* The selection is asked, since it may be a frame ahead of what is shown. */
static void go_to(EcReplay *self, double event)
{
    guint count = count_events(ec_selection_get_picked(self->selection));
    if (count > 0)
        ec_selection_replay(self->selection, (guint)fmin(fmax(round(event), 0), count - 1));
}

static gboolean slide(EcReplay *self, G_GNUC_UNUSED GtkScrollType scroll, double event)
{
    go_to(self, event);
    return GDK_EVENT_STOP;
}

static void step(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *steps)
{
    EcReplay *self = EC_REPLAY(widget);
    guint event = ec_selection_get_picked(self->selection)->event;
    go_to(self, (event == FOCUS_NONE ? -1.0 : event) + g_variant_get_int32(steps));
}

static void end_replay(EcReplay *self)
{
    if (self->selection)
        ec_selection_replay(self->selection, FOCUS_NONE);
}

static void draw_chart(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height,
                       gpointer data)
{
    const Focus *focus = &EC_REPLAY(data)->focus;
    if (count_events(focus) == 0 || (focus->cell == FOCUS_NONE && focus->event == FOCUS_NONE))
        return;
    g_autoptr(Scene) scene = chart_of_phases(focus, current_palette(), width, height);
    scene_paint(scene, cr);
}

void ec_replay_set_selection(EcReplay *self, EcSelection *selection)
{
    g_set_weak_pointer(&self->selection, selection);
}

static void ec_replay_finalize(GObject *object)
{
    EcReplay *self = EC_REPLAY(object);
    g_clear_weak_pointer(&self->selection);
    result_hold(&self->focus.result, NULL);
    G_OBJECT_CLASS(ec_replay_parent_class)->finalize(object);
}

static void ec_replay_class_init(EcReplayClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = ec_replay_finalize;
    gtk_widget_class_install_action(widget_class, "replay.step", "i", step);
    gtk_widget_class_set_template_from_resource(widget_class, "/org/endcover/EndCover/replay.ui");
    gtk_widget_class_bind_template_child(widget_class, EcReplay, transport);
    gtk_widget_class_bind_template_child(widget_class, EcReplay, event_scale);
    gtk_widget_class_bind_template_child(widget_class, EcReplay, event_count);
    gtk_widget_class_bind_template_child(widget_class, EcReplay, event_sentence);
    gtk_widget_class_bind_template_child(widget_class, EcReplay, phase_chart);
    gtk_widget_class_bind_template_callback(widget_class, slide);
    gtk_widget_class_bind_template_callback(widget_class, end_replay);
}

static void ec_replay_init(EcReplay *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->phase_chart, draw_chart, self, NULL);
}
