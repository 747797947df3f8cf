/* Draws sample trajectories, with arrowheads where nothing else shows their direction. */
#include "figure/layers/simulated/trajectories.h"

#include "figure/scene/strokes.h"
#include "figure/simulate/orbit.h"

#define SEED_RADIUS 2.5

HeadedLines headed_lines_new(const Drawing *drawing, Layer layer, Style style)
{
    Mark *lines = scene_add_lines(drawing->scene, layer, style);
    return (HeadedLines){lines,
                         scene_add_lines(drawing->scene, layer, (Style){.fill = style.stroke})};
}

static void add_headed_curve(HeadedLines curves, const Plot *plot, const GArray *points,
                             int direction)
{
    guint first = curves.lines->items->len;
    mark_add_curve(curves.lines, plot, points);
    mark_add_arrowheads(curves.heads, curves.lines, first, direction);
}

void headed_lines_add_orbit(HeadedLines curves, const Drawing *drawing, Point start, int direction,
                            guint n_orbits)
{
    Problem *problem = drawing->figure->data.problem;
    Particle particle = particle_at(problem, drawing->plot->view.axes, start);
    g_autoptr(GArray) points = orbit_follow(problem, drawing->plot, particle, direction, n_orbits);
    add_headed_curve(curves, drawing->plot, points, direction);
}

static bool shows_direction(const Drawing *drawing)
{
    Axes axes = drawing->plot->view.axes;
    return axes.x == AXIS_TIME || axes.y == AXIS_TIME ||
           drawing->figure->view.layers & (LAYER_BIT(LAYER_FIELD) | LAYER_BIT(LAYER_STREAMLINES));
}

static void add_corners(HeadedLines curves, const Drawing *drawing, double time)
{
    const Plot *plot = drawing->plot;
    Range box[MAX_VARIABLES];
    figure_initial_ranges(drawing->figure, box);
    g_autoptr(GArray) trajectories =
        trajectories_from_corners(drawing->figure->data.problem, box, plot->view.axes, time);
    for (guint i = 0; i < trajectories->len; i++) {
        const GArray *points = g_array_index(trajectories, Trajectory, i).points;
        if (shows_direction(drawing))
            mark_add_curve(curves.lines, plot, points);
        else
            add_headed_curve(curves, plot, points, time > 0 ? 1 : -1);
    }
}

void draw_trajectories(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    const Palette *palette = figure->page.palette;
    HeadedLines corners = headed_lines_new(drawing, LAYER_TRAJECTORIES,
                                           palette_style(palette, LAYER_TRAJECTORIES, 0));
    add_corners(corners, drawing, figure->data.times.lo);
    add_corners(corners, drawing, figure->data.times.hi);

    HeadedLines clicked =
        headed_lines_new(drawing, LAYER_TRAJECTORIES, style_tinted(palette->faint_ink, 0, 1, 1));
    for (guint i = 0; i < figure->view.display.n_seeds; i++) {
        Point seed = figure->view.display.seeds[i], at = plot_to_page(drawing->plot, seed);
        for (int direction = 1; direction >= -1; direction -= 2)
            headed_lines_add_orbit(clicked, drawing, seed, direction,
                                   2 * figure->view.display.n_seeds);
        if (rect_contains(drawing->plot->frame, at))
            mark_add_ellipse(clicked.lines, at, (Point){SEED_RADIUS, SEED_RADIUS});
    }
}
