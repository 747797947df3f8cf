/* Lays out a strip for each variable, and draws solutions and proved ranges in them. */
#include "figure/charts/time-plots.h"

#include <glib/gi18n-lib.h>

#include "figure/annotation/axes.h"
#include "figure/annotation/key-table.h"
#include "figure/data/statement.h"
#include "figure/scene/paint.h"
#include "figure/simulate/history.h"

#define MAX_STRIPS 8
#define LEAST_STRIP 56.0 /* in height, with its gap */
#define STRIP_GAP 10.0
#define NAME_ROOM 20.0
#define LEAST_SIDE 20.0

/* At each end of an axis, as a share of what it shows. */
#define VALUE_MARGIN 0.08
#define TIME_MARGIN 0.02

static const Font name_font = {.size = 15, .italic = true};

struct TimePlots {
    Figure figure; /* its problem, which is held, and its page */
    Range times;
    GArray *histories; /* from the box's centre, then its corners, then the clicked points */
    guint n_from_box;
    KeyTable *keys;
    Rect room;
    guint n_strips;
    Plot strips[MAX_STRIPS]; /* from the top down */
};

static const History *history_at(const TimePlots *plots, guint i)
{
    return &g_array_index(plots->histories, History, i);
}

static void record(TimePlots *plots, Particle start)
{
    History history = history_record(plots->figure.data.problem, start, plots->times);
    g_array_append_val(plots->histories, history);
}

static void record_all(TimePlots *plots, const Figure *figure)
{
    const Problem *problem = figure->data.problem;
    const DisplaySettings *display = &figure->view.display;
    if (figure->view.layers & LAYER_BIT(LAYER_INITIAL)) {
        Range box[MAX_VARIABLES];
        Particle corners[MAX_CORNERS];
        problem_initial_ranges(problem, box);
        guint count = particles_at_corners(problem, box, figure->view.region.axes, corners);
        record(plots, particle_at_centre(problem));
        for (guint i = 0; count > 1 && i < count; i++)
            record(plots, corners[i]);
    }
    plots->n_from_box = plots->histories->len;
    for (guint i = 0; i < display->n_seeds; i++)
        record(plots, particle_at(problem, figure->view.region.axes, display->seeds[i]));
}

static Style style_of_band(const Palette *palette)
{
    return style_tinted(palette->trajectories, 0.3, 0, 0);
}

static Style style_of_centre(const Palette *palette)
{
    return style_tinted(palette->faint_ink, 0, 1, 1.4);
}

static Style style_of_range(const Palette *palette, guint slice)
{
    Style style = palette_style(palette, LAYER_BOXES, slice);
    style.fill.alpha = 0.6;
    return style;
}

static KeyTable *list_keys(const TimePlots *plots)
{
    const Palette *palette = plots->figure.page.palette;
    KeyTable *table = key_table_new(plots->figure.page.is_compact);
    g_autoptr(GArray) proved = keys_new();
    g_autoptr(GArray) simulated = keys_new();
    if (plots->n_from_box > 0) {
        keys_add(proved, _("Range"), SWATCH_BOX, style_of_range(palette, 0));
        keys_add(simulated, _("Centre"), SWATCH_LINE, style_of_centre(palette));
    }
    if (plots->n_from_box > 1)
        keys_add(simulated, _("Corners"), SWATCH_BOX, style_of_band(palette));
    if (plots->histories->len > plots->n_from_box)
        keys_add(simulated, _("Trajectories"), SWATCH_LINE,
                 palette_style(palette, LAYER_TRAJECTORIES, 0));
    key_table_add_group(table, _("Proved:"), proved);
    key_table_add_group(table, _("Simulated:"), simulated);
    return table;
}

static Range widen(Range range, double share)
{
    double margin = share * (range.hi - range.lo);
    return (Range){range.lo - margin, range.hi + margin};
}

static Range find_values(const TimePlots *plots, guint variable)
{
    Range values = {INFINITY, -INFINITY};
    for (guint i = 0; i < plots->histories->len; i++)
        values = range_hull(values, history_range(history_at(plots, i), variable));
    Range padded = widen(values, VALUE_MARGIN);
    if (view_is_drawable((View){.x = padded, .y = padded}))
        return padded;

    /* It stands still, or was lost at once. */
    double level = fabs(values.lo) < 1e300 ? values.lo : 0;
    double reach = level != 0 ? fmax(fabs(level) / 2, 1e-280) : 1;
    return (Range){level - reach, level + reach};
}

static bool is_state(const Problem *problem, int axis)
{
    return axis != AXIS_TIME && !problem->variables[axis].is_parameter;
}

/* If not all fit, those on the axes of the plot stay. */
static void choose_variables(TimePlots *plots, Axes axes, guint most)
{
    const Problem *problem = plots->figure.data.problem;
    int spare = (int)most - is_state(problem, axes.x) - is_state(problem, axes.y);
    for (int i = 0; i < (int)problem->n_variables && plots->n_strips < most; i++)
        if (is_state(problem, i) && (i == axes.x || i == axes.y || spare-- > 0))
            plots->strips[plots->n_strips++].view =
                (View){{AXIS_TIME, i}, widen(plots->times, TIME_MARGIN), find_values(plots, i)};
}

static void lay_out(TimePlots *plots, Axes axes)
{
    Rect room = plots->room;
    room.top += key_table_lay_out(plots->keys, rect_width(room)).y + 4;
    double height = fmax(rect_height(room), LEAST_SIDE) + STRIP_GAP;
    choose_variables(plots, axes, (guint)CLAMP(height / LEAST_STRIP, 1, MAX_STRIPS));
    double left = room.left;
    for (guint i = 0; i < plots->n_strips; i++) {
        Plot *strip = &plots->strips[i];
        strip->frame.top = round(room.top + height * i / plots->n_strips);
        strip->frame.bottom = round(room.top + height * (i + 1) / plots->n_strips - STRIP_GAP);
        left =
            fmax(left, ceil(room.left + NAME_ROOM + axes_label_width(strip->view.y, strip->frame)));
    }
    for (guint i = 0; i < plots->n_strips; i++) {
        plots->strips[i].frame.left = left;
        plots->strips[i].frame.right = fmax(floor(room.right), left + LEAST_SIDE);
    }
}

static Range find_times(const Problem *problem)
{
    Range times = {0, 0};
    for (guint i = 0; i < problem->n_times; i++)
        times = range_hull(times, (Range){problem->times[i].nearest, problem->times[i].nearest});
    return view_is_drawable((View){.x = times, .y = times}) ? times : (Range){0, 1};
}

static TimePlots *new_in_room(const Figure *figure, Rect room)
{
    TimePlots *plots = g_new0(TimePlots, 1);
    plots->figure =
        (Figure){.data.problem = problem_ref(figure->data.problem), .page = figure->page};
    plots->times = find_times(figure->data.problem);
    plots->room = room;
    plots->histories = g_array_new(FALSE, FALSE, sizeof(History));
    g_array_set_clear_func(plots->histories, (GDestroyNotify)history_clear);
    record_all(plots, figure);
    plots->keys = list_keys(plots);
    lay_out(plots, figure->view.region.axes);
    return plots;
}

TimePlots *time_plots_new(const Figure *figure)
{
    Rect room =
        rect_grow((Rect){0, 0, figure->page.width, figure->page.height}, -figure_margin(figure));
    room.bottom -= axes_height(figure) - 4;
    return new_in_room(figure, room);
}

void time_plots_free(TimePlots *plots)
{
    problem_unref(plots->figure.data.problem);
    g_array_unref(plots->histories);
    key_table_free(plots->keys);
    g_free(plots);
}

static Scene *new_scene(const TimePlots *plots)
{
    return scene_new(plots->figure.page.width, plots->figure.page.height,
                     rect_join(plots->strips[0].frame, plots->strips[plots->n_strips - 1].frame));
}

/* The least value among the solutions from the box, or the greatest, on the page and in the strip.
 */
static Point edge_of_band(const TimePlots *plots, const Plot *strip, guint step, bool is_top)
{
    double value = NAN;
    for (guint i = 0; i < plots->n_from_box; i++)
        value = (is_top ? fmax : fmin)(
            value, history_value(history_at(plots, i), step, strip->view.axes.y));
    return plot_to_page(strip, (Point){history_time(history_at(plots, 0), step),
                                       CLAMP(value, strip->view.y.lo, strip->view.y.hi)});
}

static void draw_band(const TimePlots *plots, const Drawing *drawing)
{
    Mark *band = scene_add_lines(drawing->scene, LAYER_TRAJECTORIES,
                                 style_of_band(plots->figure.page.palette));
    for (guint i = 0; i <= 2 * HISTORY_STEPS + 1; i++) {
        bool is_top = i <= HISTORY_STEPS;
        Point at =
            edge_of_band(plots, drawing->plot, is_top ? i : 2 * HISTORY_STEPS + 1 - i, is_top);
        if (!isnan(at.y))
            (band->items->len == 0 ? mark_move_to : mark_line_to)(band, at);
    }
}

static void draw_history(const Drawing *drawing, const History *history, Style style)
{
    g_autoptr(GArray) points = g_array_sized_new(FALSE, FALSE, sizeof(Point), HISTORY_STEPS + 1);
    for (guint step = 0; step <= HISTORY_STEPS; step++) {
        Point point = {history_time(history, step),
                       history_value(history, step, drawing->plot->view.axes.y)};
        g_array_append_val(points, point);
    }
    mark_add_curve(scene_add_lines(drawing->scene, LAYER_TRAJECTORIES, style), drawing->plot,
                   points);
}

static void draw_name(const Drawing *drawing, int axis, Point at)
{
    g_autofree char *name = statement_of_axis(drawing->figure->data.problem, axis);
    bool is_upward = axis != AXIS_TIME && text_width(name, name_font) > NAME_ROOM - 2;
    scene_add_text(
        drawing->scene, LAYER_AXES, (Color){drawing->figure->page.palette->ink, 1},
        (Text){name, {at.x + (is_upward ? 4 : 0), at.y}, name_font, ALIGN_MIDDLE, is_upward});
}

static void draw_strip(const TimePlots *plots, const Drawing *drawing, bool is_last)
{
    const Palette *palette = plots->figure.page.palette;
    Rect frame = drawing->plot->frame;
    draw_grid(drawing);
    draw_scales(drawing, is_last, true);
    draw_name(drawing, drawing->plot->view.axes.y,
              (Point){plots->room.left + NAME_ROOM / 2 - 2, rect_centre(frame).y + 4});
    if (is_last)
        draw_name(drawing, AXIS_TIME,
                  (Point){rect_centre(frame).x, frame.bottom + axes_height(&plots->figure) - 3});
    if (plots->n_from_box > 1)
        draw_band(plots, drawing);
    for (guint i = plots->n_from_box; i < plots->histories->len; i++)
        draw_history(drawing, history_at(plots, i), palette_style(palette, LAYER_TRAJECTORIES, 0));
    if (plots->n_from_box > 0)
        draw_history(drawing, history_at(plots, 0), style_of_centre(palette));
}

static void draw_strips(const TimePlots *plots, Scene *scene)
{
    for (guint i = 0; i < plots->n_strips; i++)
        draw_strip(plots, &(Drawing){&plots->figure, &plots->strips[i], scene},
                   i + 1 == plots->n_strips);
    double left =
        fmin(scene->frame.left,
             plots->room.right - key_table_lay_out(plots->keys, rect_width(plots->room)).x);
    key_table_draw(plots->keys, scene, LAYER_LEGEND, plots->figure.page.palette,
                   (Point){floor(fmax(left, plots->room.left)), plots->room.top});
}

Scene *time_plots_scene(const TimePlots *plots)
{
    Scene *scene = new_scene(plots);
    draw_paper(&(Drawing){&plots->figure, plots->strips, scene});
    draw_strips(plots, scene);
    return scene;
}

/* A range that is too short to see gets a little more. */
static void draw_ranges(const Drawing *drawing, const Figure *figure)
{
    const Plot *strip = drawing->plot;
    for (guint i = 0; i < figure_count_slices(figure); i++) {
        const Slice *slice = figure_get_slice(figure, i);
        Rect bar = plot_place_visibly(
            strip, view_of_box(strip->view.axes, slice->hull, (Range){slice->time, slice->time}));
        bar = rect_join(bar, rect_around(rect_centre(bar), 1.5));
        if (!slice->from_text && rect_clip(&bar, strip->frame))
            draw_rect(drawing, LAYER_BOXES, style_of_range(drawing->figure->page.palette, i), bar);
    }
}

Scene *time_plots_cursor(const TimePlots *plots, const Figure *figure, double time)
{
    Scene *scene = new_scene(plots);
    bool is_same_model = figure->data.result && figure->data.result->problem->n_variables ==
                                                    plots->figure.data.problem->n_variables;
    for (guint i = 0; i < plots->n_strips; i++) {
        Drawing drawing = {&plots->figure, &plots->strips[i], scene};
        Rect frame = drawing.plot->frame;
        double x = plot_to_page(drawing.plot, (Point){time, 0}).x;
        if (time >= plots->times.lo && time <= plots->times.hi)
            mark_add_segment(
                scene_add_lines(scene, LAYER_BOXES,
                                style_tinted(plots->figure.page.palette->slices[0], 0, 0.6, 1)),
                (Point){x, frame.top}, (Point){x, frame.bottom});
        if (is_same_model)
            draw_ranges(&drawing, figure);
    }
    return scene;
}

double time_plots_time_at(const TimePlots *plots, double x)
{
    double time = plot_from_page(plots->strips, (Point){x, 0}).x;
    return CLAMP(time, plots->times.lo, plots->times.hi);
}

Scene *time_plots_draw_pane(const Figure *figure, Rect room)
{
    g_autoptr(TimePlots) plots = new_in_room(figure, room);
    Scene *scene = time_plots_cursor(plots, figure, NAN);
    draw_strips(plots, scene);
    return scene;
}
