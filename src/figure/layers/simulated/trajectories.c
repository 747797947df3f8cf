/* Draws sample trajectories. */
#include "figure/layers/simulated/trajectories.h"

#include "figure/simulate/trajectory.h"

static void add_trajectory_through(const Drawing *drawing, Point seed, Mark *lines)
{
    const Figure *figure = drawing->figure;
    Axes axes = drawing->plot->view.axes;
    Particle start = particle_at(figure->data.problem, axes, seed);
    double span = fmax(fabs(figure->data.problem->times[0].nearest), 1);
    for (int way = -1; way <= 1; way += 2) {
        g_auto(Trajectory) half =
            trajectory_follow(figure->data.problem, axes, start, start.time + way * span);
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
    Range box[MAX_VARIABLES];
    figure_initial_ranges(figure, box);
    double ends[] = {figure->data.times.lo, figure->data.times.hi};

    for (gsize end = 0; end < G_N_ELEMENTS(ends); end++) {
        g_autoptr(GArray) trajectories = trajectories_from_corners(
            figure->data.problem, box, drawing->plot->view.axes, ends[end]);
        for (guint i = 0; i < trajectories->len; i++)
            mark_add_curve(lines, drawing->plot, g_array_index(trajectories, Trajectory, i).points);
    }

    Mark *clicked = draw_lines(drawing, LAYER_TRAJECTORIES);
    clicked->style = style_tinted(figure->page.palette->faint_ink, 0, 1, 1.3);
    for (guint i = 0; i < figure->view.display.n_seeds; i++)
        add_trajectory_through(drawing, figure->view.display.seeds[i], clicked);
}
