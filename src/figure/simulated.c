/* The layers that are only simulated: the direction field and the corner trajectories. */
#include <math.h>

#include "figure/parts.h"
#include "figure/trajectory.h"
#include "model/simulator.h"

#define ARROW_SPACING 36.0
#define ARROW_REACH 8.0

/* A trajectory's points are at least this far apart on the page. */
#define MIN_SEGMENT 1.5

static Mark *add_lines(const Drawing *drawing, Layer layer)
{
    Style style = palette_style(drawing->figure->palette, layer, 0);
    return scene_add_lines(drawing->scene, layer, style);
}

/* The way the flow moves on the page. Variables on neither axis are held at the box's centre. */
static bool page_velocity(const Drawing *drawing, Simulator *simulator, Point page, Point *velocity)
{
    View view = drawing->plot->view;
    Point value = plot_from_page(drawing->plot, page);
    double time = figure_field_time(drawing->figure);
    double state[MAX_VARIABLES];
    double rate[MAX_VARIABLES];

    initial_centre(drawing->figure->problem, state);
    *(view.axes.x == AXIS_TIME ? &time : &state[view.axes.x]) = value.x;
    *(view.axes.y == AXIS_TIME ? &time : &state[view.axes.y]) = value.y;
    if (!simulator_field(simulator, time, state, rate))
        return false;

    double dx = view.axes.x == AXIS_TIME ? 1 : rate[view.axes.x];
    double dy = view.axes.y == AXIS_TIME ? 1 : rate[view.axes.y];
    *velocity = (Point){dx / (view.x.hi - view.x.lo) * rect_width(drawing->plot->frame),
                        -dy / (view.y.hi - view.y.lo) * rect_height(drawing->plot->frame)};
    return true;
}

void draw_field(const Drawing *drawing)
{
    g_autoptr(Simulator) simulator = simulator_new(drawing->figure->problem);
    Mark *arrows = add_lines(drawing, LAYER_FIELD);
    Rect frame = drawing->plot->frame;
    int columns = (int)round(rect_width(frame) / ARROW_SPACING);
    int rows = (int)round(rect_height(frame) / ARROW_SPACING);

    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            Point centre = {frame.left + (column + 0.5) * rect_width(frame) / columns,
                            frame.top + (row + 0.5) * rect_height(frame) / rows};
            Point velocity;
            if (!page_velocity(drawing, simulator, centre, &velocity))
                continue;
            double scale = ARROW_REACH / hypot(velocity.x, velocity.y);
            if (isnormal(scale))
                mark_add_arrow(arrows, centre, (Point){velocity.x * scale, velocity.y * scale});
        }
    }
}

static void add_curve(Mark *lines, const Plot *plot, const GArray *points)
{
    Rect bounds = rect_grow(plot->frame, BLEED);
    Point last = plot_to_page(plot, g_array_index(points, Point, 0));
    bool pen_is_down = false;

    for (guint i = 1; i < points->len; i++) {
        Point from = last;
        Point to = plot_to_page(plot, g_array_index(points, Point, i));
        if (i + 1 < points->len && hypot(to.x - from.x, to.y - from.y) < MIN_SEGMENT)
            continue;
        last = to;
        if (segment_clip(&from, &to, bounds)) {
            if (!pen_is_down)
                mark_move_to(lines, from);
            mark_line_to(lines, to);
        }
        pen_is_down = rect_contains(bounds, last) && lines->items->len > 0;
    }
}

void draw_trajectories(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    Mark *lines = add_lines(drawing, LAYER_TRAJECTORIES);
    double ends[] = {figure->times.lo, figure->times.hi};

    for (gsize end = 0; end < G_N_ELEMENTS(ends); end++) {
        g_autoptr(GArray) trajectories =
            trajectories_from_corners(figure->problem, figure->view.axes, ends[end]);
        for (guint i = 0; i < trajectories->len; i++)
            add_curve(lines, drawing->plot, g_array_index(trajectories, Trajectory, i).points);
    }
}
