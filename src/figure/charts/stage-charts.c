/* Draws the inspector's charts of widths and of phases. */
#include "figure/charts/stage-charts.h"

#include <glib/gi18n-lib.h>

#include "figure/data/statement.h"
#include "figure/scene/paint.h"
#include "figure/view/ticks.h"
#include "figure/view/view.h"

#define MAX_POINTS 400
#define MAX_ROWS 40
#define LEFT_MARGIN 46.0
#define RIGHT_MARGIN 16.0

static const Font font = {.size = 11};

static Rect chart_frame(double width, double height)
{
    return (Rect){LEFT_MARGIN, 22, width - RIGHT_MARGIN, height - 20};
}

static Scene *chart_new(const Palette *palette, double width, double height)
{
    Scene *scene = scene_new(width, height, chart_frame(width, height));
    mark_add_rect(scene_add_rects(scene, LAYER_PAPER, (Style){.fill = {palette->paper, 1}}),
                  (Rect){0, 0, width, height});
    mark_add_rect(scene_add_rects(scene, LAYER_AXES, style_tinted(palette->field, 0, 1, 1)),
                  rect_grow(scene->frame, 0.5));
    return scene;
}

static void add_label(Scene *scene, guint32 rgb, const char *label, Point at, Align align)
{
    scene_add_text(scene, LAYER_AXES, (Color){rgb, 1}, (Text){label, at, font, align, false});
}

/* Returns where the next key begins. */
static double add_key(Scene *scene, const Palette *palette, guint32 rgb, const char *label,
                      double x)
{
    mark_add_rect(scene_add_rects(scene, LAYER_LEGEND, (Style){.fill = {rgb, 1}}),
                  (Rect){x, 7, x + 8, 15});
    add_label(scene, palette->ink, label, (Point){x + 11, 15}, ALIGN_START);
    return x + text_width(label, font) + 19;
}

static guint count_stages(const Focus *focus)
{
    return result_count_stages(focus->result, focus_get_slice(focus), focus->cell);
}

static Stage get_stage(const Focus *focus, guint i)
{
    return result_get_stage(focus->result, focus_get_slice(focus), focus->cell, i);
}

static double last_time(const Focus *focus)
{
    double time = get_stage(focus, count_stages(focus) - 1).time;
    return time != 0 ? time : 1;
}

/* As a power of ten; not finite for 0. */
static double size_of(const Focus *focus, Stage stage, bool is_remainder)
{
    double width = 0;
    for (guint i = 0; i < focus->result->problem->n_variables; i++)
        width = MAX(width, stage.end[i].hi - stage.end[i].lo);
    return log10(is_remainder ? stage.remainder : width);
}

static Range find_decades(const Focus *focus)
{
    double eps = log10(focus->result->problem->eps.nearest);
    Range decades = {eps - 0.2, eps + 0.2};
    for (guint i = 0; i < 2 * count_stages(focus); i++) {
        double size = size_of(focus, get_stage(focus, i / 2), i % 2);
        if (isfinite(size) && (i >= 2 || i % 2 == 0))
            decades = range_hull(decades, (Range){size, size});
    }
    return (Range){floor(decades.lo), ceil(decades.hi)};
}

static void add_sizes(Scene *scene, const Plot *plot, const Focus *focus, bool is_remainder,
                      guint32 rgb)
{
    Mark *line = scene_add_lines(scene, LAYER_BOXES, style_tinted(rgb, 0, 1, 1.5));
    guint last = count_stages(focus) - 1;
    guint points = MIN(last, MAX_POINTS);
    for (guint i = 0; i <= points; i++) {
        Stage stage = get_stage(focus, (guint)((guint64)i * last / MAX(points, 1)));
        double size =
            fmin(fmax(size_of(focus, stage, is_remainder), plot->view.y.lo), plot->view.y.hi);
        (i == 0 ? mark_move_to : mark_line_to)(
            line, plot_to_page(plot, (Point){stage.time / last_time(focus), size}));
    }
}

static void add_scales(Scene *scene, const Plot *plot, const Palette *palette, const Focus *focus)
{
    Rect frame = plot->frame;
    Ticks ticks = ticks_in(plot->view.y, fmin(4, plot->view.y.hi - plot->view.y.lo));
    for (guint i = 0; i < ticks.count; i++) {
        double decade = ticks_get(ticks, i);
        g_autofree char *label = g_strdup_printf("1e%.0f", decade + 0.0);
        if (decade == round(decade))
            add_label(scene, palette->faint_ink, label,
                      (Point){frame.left - 5, plot_to_page(plot, (Point){0, decade}).y + 4},
                      ALIGN_END);
    }
    g_autofree char *name = statement_of_axis(focus->result->problem, AXIS_TIME);
    g_autofree char *end = g_strdup_printf("%s = %.4g", name, last_time(focus));
    add_label(scene, palette->faint_ink, "0", (Point){frame.left, frame.bottom + 14}, ALIGN_START);
    add_label(scene, palette->faint_ink, end, (Point){frame.right, frame.bottom + 14}, ALIGN_END);
}

Scene *chart_of_widths(const Focus *focus, const Palette *palette, double width, double height)
{
    Scene *scene = chart_new(palette, width, height);
    Rect frame = scene->frame;
    Plot plot = {{.x = {0, 1}, .y = find_decades(focus)}, frame};
    add_scales(scene, &plot, palette, focus);
    double x = add_key(scene, palette, palette->stage_ends, _("Width of Eᵢ"), frame.left);
    add_key(scene, palette, palette->stage_full, _("Remainder"), x);

    double eps = plot_to_page(&plot, (Point){0, log10(focus->result->problem->eps.nearest)}).y;
    mark_add_segment(scene_add_lines(scene, LAYER_BOXES, style_tinted(palette->ink, 0, 1, 1)),
                     (Point){frame.left, eps}, (Point){frame.right, eps});
    add_label(scene, palette->ink, "ε", (Point){frame.right + 4, eps + 4}, ALIGN_START);
    add_sizes(scene, &plot, focus, true, palette->stage_full);
    add_sizes(scene, &plot, focus, false, palette->stage_ends);
    if (focus->stage != FOCUS_NONE) {
        x = plot_to_page(&plot, (Point){get_stage(focus, focus->stage).time / last_time(focus), 0})
                .x;
        mark_add_segment(
            scene_add_lines(scene, LAYER_AXES, style_tinted(palette->focus, 0, 1, 1.5)),
            (Point){x, frame.top}, (Point){x, frame.bottom});
    }
    return scene;
}

guint chart_stage_at(const Focus *focus, double width, double x)
{
    double time = (x - LEFT_MARGIN) / (width - LEFT_MARGIN - RIGHT_MARGIN) * last_time(focus);
    guint best = 0;
    for (guint i = 1; i < count_stages(focus); i++)
        if (fabs(get_stage(focus, i).time - time) < fabs(get_stage(focus, best).time - time))
            best = i;
    return best;
}

/* The events of the last attempt at the cell, or of the attempt being replayed. */
static const Event *find_attempt(const Focus *focus, guint *count)
{
    const GArray *events = focus->result->trace->events;
    const Event *all = &g_array_index(events, Event, 0);
    guint start = focus->event;
    if (start == FOCUS_NONE) {
        guint id = result_get_cell(focus->result, focus_get_slice(focus), focus->cell).id;
        for (start = events->len; start > 0 && all[start - 1].cell != id;)
            start--;
        if (start-- == 0)
            return NULL;
    }
    while (start > 0 && all[start].kind != EVENT_START && all[start - 1].cell == all[start].cell)
        start--;
    for (*count = 1; start + *count < events->len && all[start + *count].cell == all[start].cell &&
                     all[start + *count].kind != EVENT_START;)
        ++*count;
    return &all[start];
}

static bool starts_row(const Event *event)
{
    return event->kind == EVENT_EXTEND || (event->phase != 0 && event->phase != event[-1].phase);
}

typedef struct {
    EventKind kind;
    const char *label;
} Operator;

static const Operator operators[] = {
    {EVENT_EXTEND, N_("Extend")}, {EVENT_BISECT, N_("Bisect")}, {EVENT_EULER_TUBE, N_("Tube")},
    {EVENT_SKIP, N_("Skip")},     {EVENT_SHRINK, N_("Shrink")},
};

/* Where the events of one attempt lie in the phase–stage diagram. */
typedef struct {
    const Event *events; /* NULL if the trace has none of that cell */
    guint count, stages;
    guint current;     /* the event being replayed, or else the last */
    guint hidden_rows; /* above the frame */
    Rect frame;
    Point size; /* of a square */
} Diagram;

static Diagram lay_out_diagram(const Focus *focus, Rect frame)
{
    Diagram diagram = {.stages = 1, .frame = frame};
    diagram.events = find_attempt(focus, &diagram.count);
    if (!diagram.events)
        return (Diagram){0};
    const Event *now = focus_get_event(focus);
    diagram.current = now ? (guint)(now - diagram.events) : diagram.count - 1;

    guint rows = 0, current_row = 0;
    for (guint i = 1; i < diagram.count; i++) {
        diagram.stages = MAX(diagram.stages, diagram.events[i].stage);
        rows += starts_row(&diagram.events[i]);
        current_row = i <= diagram.current ? rows : current_row;
    }
    /* It scrolls by half its height, so that a click seldom moves what was clicked. */
    guint shown = MIN(rows, MAX_ROWS);
    guint above = current_row - MIN(current_row, MAX_ROWS / 4);
    diagram.hidden_rows = MIN(above - above % (MAX_ROWS / 2), rows - shown);
    diagram.size =
        (Point){rect_width(frame) / (diagram.stages + 1), rect_height(frame) / MAX(shown, 4)};
    return diagram;
}

static bool has_square(const Event *event)
{
    for (gsize k = 0; k < G_N_ELEMENTS(operators); k++)
        if (operators[k].kind == event->kind)
            return true;
    return false;
}

/* Returns false if the event has none in sight. Shrinking acts on E₀, in the first column. */
static bool find_square(const Diagram *diagram, const Event *event, guint row, Rect *square)
{
    if (!has_square(event) || row <= diagram->hidden_rows || row > diagram->hidden_rows + MAX_ROWS)
        return false;
    Point size = diagram->size;
    double left = diagram->frame.left + (event->kind == EVENT_SHRINK ? 0 : event->stage) * size.x;
    double top = diagram->frame.top + (row - diagram->hidden_rows - 1) * size.y;
    *square = (Rect){left, top, left + fmax(size.x - 1, 1), top + fmax(size.y - 1, 1)};
    return true;
}

/* What a replay has yet to reach is faint, and what it has just done is outlined. */
static void add_events(Scene *scene, const Palette *palette, const Diagram *diagram)
{
    guint32 colors[] = {palette->slices[0], palette->stage_full, palette->stage_ends,
                        palette->field, palette->focus};
    Mark *outline = scene_add_rects(scene, LAYER_AXES, style_tinted(palette->ink, 0, 1, 1.5));
    double x = 6;
    for (gsize k = 0; k < G_N_ELEMENTS(operators); k++) {
        x = add_key(scene, palette, colors[k], _(operators[k].label), x);
        Mark *done = scene_add_rects(scene, LAYER_BOXES, (Style){.fill = {colors[k], 1}});
        Mark *to_come = scene_add_rects(scene, LAYER_BOXES, (Style){.fill = {colors[k], 0.25}});
        for (guint i = 1, row = 0; i < diagram->count; i++) {
            const Event *event = &diagram->events[i];
            Rect square;
            row += starts_row(event);
            if (event->kind != operators[k].kind || !find_square(diagram, event, row, &square))
                continue;
            mark_add_rect(i <= diagram->current ? done : to_come, square);
            if (i == diagram->current)
                mark_add_rect(outline, square);
        }
    }
}

Scene *chart_of_phases(const Focus *focus, const Palette *palette, double width, double height)
{
    Scene *scene = chart_new(palette, width, height);
    Rect frame = scene->frame;
    Diagram diagram = lay_out_diagram(focus, frame);
    if (!diagram.events)
        return scene;
    add_events(scene, palette, &diagram);

    g_autofree char *last = g_strdup_printf(_("stage %u"), diagram.stages);
    add_label(scene, palette->faint_ink, "E₀", (Point){frame.left, frame.bottom + 14}, ALIGN_START);
    add_label(scene, palette->faint_ink, last, (Point){frame.right, frame.bottom + 14}, ALIGN_END);
    scene_add_text(
        scene, LAYER_AXES, (Color){palette->faint_ink, 1},
        (Text){_("← phases"), {frame.left - 10, rect_centre(frame).y}, font, ALIGN_MIDDLE, true});
    return scene;
}

guint chart_event_at(const Focus *focus, double width, double height, Point at)
{
    Diagram diagram = lay_out_diagram(focus, chart_frame(width, height));
    const Event *all = &g_array_index(focus->result->trace->events, Event, 0);
    guint best = FOCUS_NONE;
    double least = INFINITY;
    for (guint i = 1, row = 0; i < diagram.count; i++) {
        Rect square;
        row += starts_row(&diagram.events[i]);
        if (find_square(&diagram, &diagram.events[i], row, &square) &&
            rect_distance(square, at) < least) {
            least = rect_distance(square, at);
            best = (guint)(&diagram.events[i] - all);
        }
    }
    return best;
}
