/* Fills the region between neighbouring sample solutions. */
#include "figure/layers/simulated/swept.h"

#include "figure/simulate/trajectory.h"

/* The swept region follows this many points on each side of the box, through this many times. */
#define SWEEP_POINTS 10
#define SWEEP_TIMES 120

/* Beyond this many frames' widths, a point is too far for Cairo. */
#define FURTHEST 50

static Point point_on_rim(View box, int index)
{
    double along = (double)(index % SWEEP_POINTS) / SWEEP_POINTS;
    Point shares[] = {{along, 0}, {1, along}, {1 - along, 1}, {0, 1 - along}};
    Point share = shares[index / SWEEP_POINTS % 4];
    return (Point){box.x.lo + share.x * (box.x.hi - box.x.lo),
                   box.y.lo + share.y * (box.y.hi - box.y.lo)};
}

/* Where a point is on the page at each of the times; NaN once it is lost. */
static void track(const Drawing *drawing, Simulator *simulator, Point start, double time,
                  Point *path)
{
    const Plot *plot = drawing->plot;
    Rect reach = rect_grow(plot->frame, FURTHEST * rect_width(plot->frame));
    Particle particle = particle_at(drawing->figure->data.problem, plot->view.axes, start);
    bool is_alive = true;
    for (int i = 0; i <= SWEEP_TIMES; i++) {
        is_alive = is_alive && particle_advance(&particle, drawing->figure->data.problem, simulator,
                                                time * i / SWEEP_TIMES);
        Point at = plot_to_page(plot, particle_shadow(&particle, plot->view.axes));
        path[i] = is_alive && rect_contains(reach, at) ? at : (Point){NAN, NAN};
    }
}

/* All turn the same way, so that where they overlap none cancels another. */
static void add_triangle(Mark *area, Point a, Point b, Point c)
{
    double turn = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    if (fabs(turn) > 0)
        mark_add_polygon(area, (Point[]){a, turn > 0 ? b : c, turn > 0 ? c : b}, 3);
}

static void sweep(const Drawing *drawing, double time, Mark *area)
{
    g_autoptr(Simulator) simulator = simulator_new(drawing->figure->data.problem);
    View box = figure_initial_box(drawing->figure, drawing->plot->view.axes);
    Point paths[2][SWEEP_TIMES + 1];
    track(drawing, simulator, point_on_rim(box, 0), time, paths[0]);
    for (int index = 1; index <= 4 * SWEEP_POINTS; index++) {
        const Point *old = paths[(index + 1) % 2];
        Point *next = paths[index % 2];
        track(drawing, simulator, point_on_rim(box, index), time, next);
        for (int i = 0; i < SWEEP_TIMES; i++) {
            add_triangle(area, old[i], old[i + 1], next[i]);
            add_triangle(area, old[i + 1], next[i + 1], next[i]);
        }
    }
}

void draw_swept(const Drawing *drawing)
{
    Mark *area = draw_lines(drawing, LAYER_SWEPT);
    if (drawing->figure->data.times.lo < 0)
        sweep(drawing, drawing->figure->data.times.lo, area);
    if (drawing->figure->data.times.hi > 0)
        sweep(drawing, drawing->figure->data.times.hi, area);
}
