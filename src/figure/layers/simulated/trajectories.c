/* The layers made by following single solutions in doubles: trajectories, the region that the
 * initial box sweeps, and samples that check a cover. */
#include <glib/gi18n-lib.h>

#include "figure/parts.h"
#include "figure/simulate/samples.h"
#include "figure/simulate/trajectory.h"

/* The swept region follows this many points on each side of the box, through this many times. */
#define SWEEP_POINTS 10
#define SWEEP_TIMES 120

/* Beyond this many frames' widths, a point is too far for Cairo. */
#define FURTHEST 50

#define SAMPLE_RADIUS 1.3

static void add_trajectory_through(const Drawing *drawing, Point seed, Mark *lines)
{
    const Figure *figure = drawing->figure;
    Axes axes = drawing->plot->view.axes;
    Particle start = particle_at(figure->problem, axes, seed);
    double span = fmax(fabs(figure->problem->times[0].nearest), 1);
    for (int way = -1; way <= 1; way += 2) {
        g_auto(Trajectory) half =
            trajectory_follow(figure->problem, axes, start, start.time + way * span);
        mark_add_curve(lines, drawing->plot, half.points);
    }
    Point at = plot_to_page(drawing->plot, seed);
    if (rect_contains(drawing->plot->frame, at))
        mark_add_ellipse(lines, at, (Point){2.5, 2.5});
}

void draw_trajectories(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    Mark *lines = draw_lines(drawing, LAYER_TRAJECTORIES);
    View box = figure_initial_box(figure, drawing->plot->view.axes);
    double ends[] = {figure->times.lo, figure->times.hi};

    for (gsize end = 0; end < G_N_ELEMENTS(ends); end++) {
        g_autoptr(GArray) trajectories = trajectories_from_corners(figure->problem, box, ends[end]);
        for (guint i = 0; i < trajectories->len; i++)
            mark_add_curve(lines, drawing->plot, g_array_index(trajectories, Trajectory, i).points);
    }

    Mark *clicked = draw_lines(drawing, LAYER_TRAJECTORIES);
    clicked->style = style_tinted(figure->palette->faint_ink, 0, 1, 1.3);
    for (guint i = 0; i < figure->looks.n_seeds; i++)
        add_trajectory_through(drawing, figure->looks.seeds[i], clicked);
}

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
    Particle particle = particle_at(drawing->figure->problem, plot->view.axes, start);
    bool is_alive = true;
    for (int i = 0; i <= SWEEP_TIMES; i++) {
        is_alive = is_alive && particle_advance(&particle, drawing->figure->problem, simulator,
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
    g_autoptr(Simulator) simulator = simulator_new(drawing->figure->problem);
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
    if (drawing->figure->times.lo < 0)
        sweep(drawing, drawing->figure->times.lo, area);
    if (drawing->figure->times.hi > 0)
        sweep(drawing, drawing->figure->times.hi, area);
}

void draw_samples(const Drawing *drawing)
{
    const Result *result = drawing->figure->result;
    const Plot *plot = drawing->plot;
    if (result->n_slices == 0)
        return;

    g_autofree Samples *samples = samples_take(result, &result->slices[result->n_slices - 1]);
    Mark *dots = scene_add_rects(drawing->scene, LAYER_SAMPLES,
                                 palette_style(drawing->figure->palette, LAYER_SAMPLES, 0));
    for (guint i = 0; i < samples->count; i++) {
        Point at = plot_to_page(plot, particle_shadow(&samples->ends[i], plot->view.axes));
        if (rect_contains(plot->frame, at))
            mark_add_rect(dots, rect_around(at, SAMPLE_RADIUS));
    }

    g_autofree char *tally = g_strdup_printf(_("%u of %u simulated solutions end in the cover."),
                                             samples->inside, N_SAMPLES);
    g_autofree char *note = g_strjoin(
        "\n", tally,
        samples->inside < N_SAMPLES ? _("A simulation has errors of its own, which may exceed ε.")
                                    : NULL,
        NULL);
    draw_note(drawing, LAYER_SAMPLES, note, (Point){plot->frame.left + 8, plot->frame.bottom - 8});
}
