/* Draws the box, the scaffold or the step of a replay that is in focus. */
#include "figure/annotation/selection.h"

#include <glib/gi18n-lib.h>

#include "figure/annotation/inset.h"
#include "figure/annotation/key-table.h"
#include "figure/layers/clutter.h"
#include "figure/simulate/trajectory.h"

/* No more cross-sections of a stage's tube are drawn than this. */
#define MAX_SECTIONS 64

#define PANEL_MARGIN 8.0

static Rect place(const Drawing *drawing, const Range *box, double from, double to)
{
    View region = view_of_box(drawing->plot->view.axes, box, (Range){MIN(from, to), MAX(from, to)});
    return plot_place_visibly(drawing->plot, region);
}

/* Draws the merger's boxes as `like` would, and frees it. */
static void finish(const Drawing *drawing, Merger *merger, Layer like)
{
    draw_merged(drawing, LAYER_FOCUS, palette_style(drawing->figure->page.palette, like, 0),
                merger);
    merger_free(merger);
}

static void emphasise(const Drawing *drawing, Rect rect, double fill, double width)
{
    draw_rect(drawing, LAYER_FOCUS,
              style_tinted(drawing->figure->page.palette->focus, fill, 1, width), rect);
}

static void light_up(const Drawing *drawing, Rect rect)
{
    Style style = palette_style(drawing->figure->page.palette, LAYER_FOCUS, 0);
    bool is_thin = MIN(rect_width(rect), rect_height(rect)) < 2;
    draw_rect(drawing, LAYER_FOCUS, style, rect_grow(rect, is_thin ? 1.5 : 0));
    draw_ring_if_tiny(drawing, LAYER_FOCUS, style.stroke, rect);
}

static void draw_euler_tube(const Drawing *drawing, const Substructure *g, double from, double to)
{
    const Plot *plot = drawing->plot;
    Axes axes = plot->view.axes;
    guint n = drawing->figure->data.problem->n_variables;
    guint32 color = drawing->figure->page.palette->focus;
    Mark *tube = scene_add_lines(drawing->scene, LAYER_FOCUS, style_tinted(color, 0.1, 0.4, 0.6));
    g_autoptr(GArray) polygon = g_array_new(FALSE, FALSE, sizeof(Point));
    Point pixel = plot_pixel(plot);

    for (guint j = 0; j < g->n_vertices; j++) {
        double time = from + (to - from) * j / MAX(g->n_vertices - 1, 1);
        const double *q = &g->vertices[(gsize)j * n];
        Point vertex = {axes.x == AXIS_TIME ? time : q[axes.x],
                        axes.y == AXIS_TIME ? time : q[axes.y]};
        g_array_append_val(polygon, vertex);
        Point centre = plot_to_page(plot, vertex);
        Point radii = {axes.x == AXIS_TIME ? 0 : g->radii[j] / pixel.x,
                       axes.y == AXIS_TIME ? 0 : g->radii[j] / pixel.y};
        if (j % (g->n_vertices / MAX_SECTIONS + 1) == 0 && rect_contains(plot->frame, centre) &&
            radii.x + radii.y < 4 * rect_width(plot->frame))
            mark_add_ellipse(tube, centre, radii);
    }
    if (polygon->len > 0)
        mark_add_curve(scene_add_lines(drawing->scene, LAYER_FOCUS, style_tinted(color, 0, 1, 1.4)),
                       plot, polygon);
}

static void draw_substructure(const Drawing *drawing, const Substructure *g, double from, double to)
{
    guint n = drawing->figure->data.problem->n_variables;
    guint count = 1U << g->level;
    Merger *steps = drawing_new_merger(drawing);
    for (guint j = 0; j < count; j++)
        merger_add(steps, place(drawing, &g->fulls[(gsize)j * n], from + (to - from) * j / count,
                                from + (to - from) * (j + 1) / count));
    finish(drawing, steps, LAYER_STAGE_ENDS);
    draw_euler_tube(drawing, g, from, to);
}

static void draw_stage(const Drawing *drawing, const Focus *focus)
{
    const Slice *slice = focus_get_slice(focus);
    Stage stage = result_get_stage(focus->result, slice, focus->cell, focus->stage);
    double from =
        result_get_stage(focus->result, slice, focus->cell, MAX(focus->stage, 1) - 1).time;
    if (stage.substructure)
        draw_substructure(drawing, stage.substructure, from, stage.time);
    emphasise(drawing, place(drawing, stage.full, from, stage.time), 0.05, 1);
    light_up(drawing, place(drawing, stage.end, stage.time, stage.time));
}

static void draw_scaffold(const Drawing *drawing, const Focus *focus)
{
    const Slice *slice = focus_get_slice(focus);
    Merger *fulls = drawing_new_merger(drawing);
    Merger *ends = drawing_new_merger(drawing);
    double from = 0;
    for (guint i = 0; i < result_count_stages(focus->result, slice, focus->cell); i++) {
        Stage stage = result_get_stage(focus->result, slice, focus->cell, i);
        merger_add(fulls, place(drawing, stage.full, from, stage.time));
        merger_add(ends, place(drawing, stage.end, stage.time, stage.time));
        from = stage.time;
    }
    finish(drawing, fulls, LAYER_STAGE_FULL);
    finish(drawing, ends, LAYER_STAGE_ENDS);
    emphasise(drawing,
              place(drawing, result_get_cell(focus->result, slice, focus->cell).initial, 0, 0),
              0.08, 1);
}

static Point corner_away_from(Rect frame, Rect a, Rect b)
{
    Point best = {frame.left, frame.top};
    double most = 0;
    for (int i = 0; i < 4; i++) {
        Point corner = {i & 1 ? frame.right : frame.left, i & 2 ? frame.bottom : frame.top};
        double room = fmin(rect_distance(a, corner), rect_distance(b, corner));
        if (room > most) {
            most = room;
            best = corner;
        }
    }
    return best;
}

static void draw_way(const Drawing *drawing, const Focus *focus)
{
    Problem *problem = focus->result->problem;
    const Slice *slice = focus_get_slice(focus);
    Particle start = {0};
    for (guint i = 0; i < problem->n_variables; i++)
        start.x[i] = focus->piece[i].lo / 2 + focus->piece[i].hi / 2;
    g_auto(Trajectory) way =
        trajectory_follow(problem, drawing->plot->view.axes, start, slice->time);
    Style simulated = style_tinted(drawing->figure->page.palette->faint_ink, 0, 1, 1.4);
    mark_add_curve(scene_add_lines(drawing->scene, LAYER_FOCUS, simulated), drawing->plot,
                   way.points);
}

/* The middle of a whole cell need not pass a box that it shares. */
static void draw_box(const Drawing *drawing, const Focus *focus)
{
    const Problem *problem = focus->result->problem;
    const Slice *slice = focus_get_slice(focus);
    if (!slice->is_merged)
        draw_way(drawing, focus);
    Rect rect = place(drawing, &slice->boxes.ranges[(gsize)focus->box * problem->n_variables],
                      slice_times(slice).lo, slice->time);
    Rect piece = place(drawing, focus->piece, 0, 0);
    light_up(drawing, piece);
    light_up(drawing, rect);
    g_autofree char *bounds = focus_describe_box(focus);
    draw_note(drawing, LAYER_FOCUS, bounds,
              corner_away_from(rect_grow(drawing->plot->frame, -PANEL_MARGIN), rect, piece));
}

static void draw_accepted(const Drawing *drawing, const Event *events, guint count)
{
    Merger *cells = drawing_new_merger(drawing);
    Merger *ends = drawing_new_merger(drawing);
    for (const Event *event = events; event < events + count; event++) {
        if (event->kind == EVENT_ACCEPT && event->initial) {
            merger_add(cells, place(drawing, event->initial, 0, 0));
            merger_add(ends, place(drawing, event->end, event->time, event->time));
        }
    }
    finish(drawing, cells, LAYER_BOXES);
    finish(drawing, ends, LAYER_BOXES);
}

static bool acts_on_stage(const Event *event)
{
    return event->kind == EVENT_EXTEND || event->kind == EVENT_BISECT ||
           event->kind == EVENT_EULER_TUBE || event->kind == EVENT_SKIP;
}

/* The scaffold of the cell at work, as it stood after the event `now`. */
static void draw_scaffold_then(const Drawing *drawing, const Event *events, const Event *now)
{
    const Event *first = now;
    guint count = now->stage;
    while (first > events && first->kind != EVENT_START && first[-1].cell == now->cell) {
        first--;
        count = MAX(count, first->stage);
    }
    g_autofree const Event **latest = g_new0(const Event *, count + 1);
    for (const Event *event = first; event <= now; event++)
        if (acts_on_stage(event))
            latest[event->stage] = event;

    Merger *fulls = drawing_new_merger(drawing);
    Merger *ends = drawing_new_merger(drawing);
    double from = 0;
    for (guint i = 1; i <= count && latest[i]; i++) {
        Rect full = place(drawing, latest[i]->full, from, latest[i]->time);
        if (latest[i] == now)
            emphasise(drawing, full, 0.05, 1);
        merger_add(fulls, full);
        from = latest[i]->time;
        merger_add(ends, place(drawing, latest[i]->end, from, from));
    }
    finish(drawing, fulls, LAYER_STAGE_FULL);
    finish(drawing, ends, LAYER_STAGE_ENDS);
}

static void draw_replay(const Drawing *drawing, const Focus *focus)
{
    const Event *now = focus_get_event(focus);
    const Event *events = now - focus->event;
    if (!now->initial)
        return;
    draw_accepted(drawing, events, focus->event + 1);
    draw_scaffold_then(drawing, events, now);
    light_up(drawing, place(drawing, now->initial, 0, 0));
    if (now->stage > 0)
        light_up(drawing, place(drawing, now->end, now->time, now->time));
}

/* It lies in the plot, since a longer legend would move the frame under the pointer. */
static void draw_keys(const Drawing *drawing, bool is_replay)
{
    const Palette *palette = drawing->figure->page.palette;
    g_autoptr(GArray) keys = keys_new();
    keys_add(keys, is_replay ? _("At work") : _("Selected"), SWATCH_BOX,
             palette_style(palette, LAYER_FOCUS, 0));
    keys_add(keys, _("Stage ends Eᵢ"), SWATCH_BOX, palette_style(palette, LAYER_STAGE_ENDS, 0));
    keys_add(keys, _("Full enclosures Fᵢ"), SWATCH_BOX,
             palette_style(palette, LAYER_STAGE_FULL, 0));
    if (is_replay)
        keys_add(keys, _("Accepted cells"), SWATCH_BOX, palette_style(palette, LAYER_BOXES, 0));
    g_autoptr(KeyTable) table = key_table_new(true);
    key_table_add_group(table, NULL, keys);

    g_autofree Clutter *clutter = clutter_new(drawing->figure, drawing->plot);
    if (!is_replay)
        clutter_add_scene(clutter, drawing->scene);
    if (drawing->figure->view.layers & LAYER_BIT(LAYER_INSET))
        clutter_add(clutter, figure_inset_panel(drawing->figure, drawing->plot), WEIGHT_LABEL);
    Rect room = rect_grow(drawing->plot->frame, -PANEL_MARGIN);
    Point size = key_table_lay_out_panel(table);
    key_table_draw_panel(table, drawing->scene, LAYER_FOCUS, palette,
                         rect_place(room, size, clutter_find_corner(clutter, room, size)));
}

void draw_focus(const Drawing *drawing)
{
    const Focus *focus = &drawing->figure->data.focus;
    if (focus->event != FOCUS_NONE) {
        draw_replay(drawing, focus);
        draw_keys(drawing, true);
        return;
    }
    if (focus->cell != FOCUS_NONE)
        draw_scaffold(drawing, focus);
    if (focus->stage != FOCUS_NONE)
        draw_stage(drawing, focus);
    if (focus->box != FOCUS_NONE)
        draw_box(drawing, focus);
    if (focus->cell != FOCUS_NONE)
        draw_keys(drawing, false);
}
