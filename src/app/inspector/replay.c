/* The controls that move through a trace. */
#include "app/inspector/replay.h"

#include <glib/gi18n.h>

#include "app/inspector/narration.h"
#include "app/inspector/replay-path.h"
#include "app/support/deferred-unref.h"
#include "figure/charts/stage-charts.h"
#include "figure/scene/paint.h"

/* Playing takes about this long. A short path gets time for reading each sentence, and a long one
 * skips steps. */
#define PLAY_MS 30000
#define SLOWEST_STEP_MS 500
#define QUICKEST_STEP_MS 50

struct _EcReplay {
    GtkBox parent;
    EcSelection *selection; /* weak */
    Focus focus;            /* its result is held */
    guint cell;             /* the picked one, whose path is replayed; or FOCUS_NONE */
    ReplayPath path;
    guint timer; /* not 0 while playing */

    GtkWidget *transport, *split_button;
    GtkButton *play_replay_button;
    GtkRange *event_scale;
    GtkLabel *event_count, *event_sentence;
    GtkDrawingArea *phase_chart;
};

G_DEFINE_FINAL_TYPE(EcReplay, ec_replay, GTK_TYPE_BOX)

static void show_playing(EcReplay *self, bool playing)
{
    gtk_button_set_icon_name(self->play_replay_button, playing ? "media-playback-pause-symbolic"
                                                               : "media-playback-start-symbolic");
}

static void pause_replay(EcReplay *self)
{
    if (self->timer)
        show_playing(self, false);
    g_clear_handle_id(&self->timer, g_source_remove);
}

static const Trace *trace_of(const Focus *focus)
{
    return focus->result ? focus->result->trace : NULL;
}

static char *describe_step(EcReplay *self, guint step)
{
    guint count = replay_path_count(&self->path);
    g_autofree char *place = step == FOCUS_NONE
                                 ? g_strdup_printf(ngettext("%u step", "%u steps", count), count)
                                 : g_strdup_printf(_("Step %u of %u"), step + 1, count);
    g_autofree char *cell = g_strdup_printf(
        step < self->path.start ? _("ancestor of cell %u") : _("cell %u"), self->cell + 1);
    const char *run = trace_of(&self->focus)->is_truncated ? _("start of the run") : _("whole run");
    return g_strjoin(" · ", place, self->cell == FOCUS_NONE ? run : cell, NULL);
}

static char *describe_event(EcReplay *self)
{
    const Event *event = focus_get_event(&self->focus);
    if (event)
        return narrate_event(self->focus.result, event);
    if (self->cell == FOCUS_NONE)
        return g_strdup(
            _("Step forward to see how this cover was found, or pick a box to follow its cell."));
    if (trace_of(&self->focus) && replay_path_count(&self->path) == 0)
        return g_strdup(
            _("The trace was full before the run came to this cell. A larger ε shortens it."));
    return g_strdup(
        _("Step forward to follow this cell, or back to see the cells it was split from."));
}

static void find_path(EcReplay *self)
{
    const Focus *focus = &self->focus;
    pause_replay(self);
    replay_path_clear(&self->path);
    if (trace_of(focus))
        self->path = replay_path_new(
            trace_of(focus),
            self->cell == FOCUS_NONE
                ? NO_CELL
                : result_get_cell(focus->result, focus_get_slice(focus), self->cell).id);
    gtk_widget_set_sensitive(self->split_button,
                             replay_path_next_split(&self->path, trace_of(focus), FOCUS_NONE) !=
                                 FOCUS_NONE);
}

void ec_replay_show(EcReplay *self, const Focus *focus)
{
    guint cell = focus->result ? ec_selection_get_picked(self->selection)->cell : FOCUS_NONE;
    bool has_path = focus->result == self->focus.result && cell == self->cell;
    result_hold(&self->focus.result, focus->result);
    self->focus = *focus;
    self->cell = cell;
    if (!has_path)
        find_path(self);

    guint count = replay_path_count(&self->path);
    guint step = replay_path_find(&self->path, focus->event);
    g_autofree char *place = count > 0 ? describe_step(self, step) : g_strdup("");
    g_autofree char *sentence = describe_event(self);
    gtk_widget_set_sensitive(self->transport, count > 0);
    gtk_range_set_range(self->event_scale, 0, MAX(count, 2) - 1);
    gtk_range_set_value(self->event_scale, step != FOCUS_NONE ? step : self->path.start);
    gtk_label_set_text(self->event_count, place);
    gtk_label_set_text(self->event_sentence, sentence);
    gtk_widget_set_visible(GTK_WIDGET(self->phase_chart),
                           focus->result && count > 0 && focus->result->method == METHOD_TUBE);
    gtk_widget_queue_draw(GTK_WIDGET(self->phase_chart));
}

/* The selection may be a frame ahead of what is shown. */
static bool can_move(EcReplay *self)
{
    return self->selection && replay_path_count(&self->path) > 0 &&
           ec_selection_get_picked(self->selection)->result == self->focus.result;
}

static guint current_step(EcReplay *self)
{
    return replay_path_find(&self->path, ec_selection_get_picked(self->selection)->event);
}

static void go_to(EcReplay *self, double step)
{
    if (!can_move(self))
        return;
    double nearest = fmin(fmax(round(step), 0), replay_path_count(&self->path) - 1);
    ec_selection_replay(self->selection, replay_path_get_event(&self->path, (guint)nearest));
}

/* A replay begins just before the cell's own first step. */
static void go_by(EcReplay *self, int steps)
{
    guint step = current_step(self);
    go_to(self,
          (step != FOCUS_NONE ? (double)step : (double)self->path.start - (steps > 0)) + steps);
}

static gboolean slide(EcReplay *self, G_GNUC_UNUSED GtkScrollType scroll, double step)
{
    pause_replay(self);
    go_to(self, step);
    return GDK_EVENT_STOP;
}

static void step(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *steps)
{
    pause_replay(EC_REPLAY(widget));
    go_by(EC_REPLAY(widget), g_variant_get_int32(steps));
}

static void go_to_split(EcReplay *self)
{
    pause_replay(self);
    go_to(self, replay_path_next_split(&self->path, trace_of(&self->focus), current_step(self)));
}

static bool is_at_end(EcReplay *self)
{
    return current_step(self) == replay_path_count(&self->path) - 1;
}

static gboolean advance(gpointer data)
{
    EcReplay *self = data;
    if (!can_move(self) || is_at_end(self) || current_step(self) == FOCUS_NONE)
        pause_replay(self);
    else
        go_by(self, 1 + (int)(replay_path_count(&self->path) / (PLAY_MS / QUICKEST_STEP_MS)));
    return G_SOURCE_CONTINUE;
}

static void toggle_playing(EcReplay *self)
{
    if (self->timer || !can_move(self)) {
        pause_replay(self);
        return;
    }
    if (is_at_end(self) || current_step(self) == FOCUS_NONE)
        go_to(self, self->path.start);
    guint pace = PLAY_MS / replay_path_count(&self->path);
    self->timer = g_timeout_add(CLAMP(pace, QUICKEST_STEP_MS, SLOWEST_STEP_MS), advance, self);
    show_playing(self, true);
}

static void end_replay(EcReplay *self)
{
    pause_replay(self);
    if (self->selection)
        ec_selection_replay(self->selection, FOCUS_NONE);
}

static bool has_diagram(EcReplay *self)
{
    return trace_of(&self->focus) &&
           (self->focus.cell != FOCUS_NONE || self->focus.event != FOCUS_NONE);
}

static void click_chart(EcReplay *self, G_GNUC_UNUSED int count, double x, double y)
{
    GtkWidget *chart = GTK_WIDGET(self->phase_chart);
    if (!has_diagram(self))
        return;
    guint event = chart_event_at(&self->focus, gtk_widget_get_width(chart),
                                 gtk_widget_get_height(chart), (Point){x, y});
    guint clicked = replay_path_find(&self->path, event);
    pause_replay(self);
    if (clicked != FOCUS_NONE)
        go_to(self, clicked);
}

static void draw_chart(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height,
                       gpointer data)
{
    EcReplay *self = data;
    if (!has_diagram(self))
        return;
    g_autoptr(Scene) scene = chart_of_phases(&self->focus, current_palette(), width, height);
    scene_paint(scene, cr);
}

void ec_replay_set_selection(EcReplay *self, EcSelection *selection)
{
    g_set_weak_pointer(&self->selection, selection);
}

static void ec_replay_finalize(GObject *object)
{
    EcReplay *self = EC_REPLAY(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_weak_pointer(&self->selection);
    replay_path_clear(&self->path);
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
    gtk_widget_class_bind_template_child(widget_class, EcReplay, split_button);
    gtk_widget_class_bind_template_child(widget_class, EcReplay, play_replay_button);
    gtk_widget_class_bind_template_child(widget_class, EcReplay, event_scale);
    gtk_widget_class_bind_template_child(widget_class, EcReplay, event_count);
    gtk_widget_class_bind_template_child(widget_class, EcReplay, event_sentence);
    gtk_widget_class_bind_template_child(widget_class, EcReplay, phase_chart);
    gtk_widget_class_bind_template_callback(widget_class, slide);
    gtk_widget_class_bind_template_callback(widget_class, go_to_split);
    gtk_widget_class_bind_template_callback(widget_class, toggle_playing);
    gtk_widget_class_bind_template_callback(widget_class, end_replay);
    gtk_widget_class_bind_template_callback(widget_class, click_chart);
}

static void ec_replay_init(EcReplay *self)
{
    self->cell = FOCUS_NONE;
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->phase_chart, draw_chart, self, NULL);
}
