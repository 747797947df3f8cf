/* Follows solutions from just beside each saddle, along its eigenvectors. */
#include "figure/layers/simulated/separatrices.h"

#include "figure/data/equilibria.h"
#include "figure/layers/simulated/trajectories.h"

/* A saddle just outside still parts the view, so the search takes in this much more. */
#define SEARCH_ZOOM 0.5
#define MAX_SADDLES 24

/* From the saddle, on the page. An error across the separatrix shrinks as it leaves. */
#define START_DISTANCE 0.1

/* With an uncertain parameter there is no one curve. */
bool can_draw_separatrices(const Figure *figure)
{
    const Problem *problem = figure->data.problem;
    return problem->n_variables == 2 && equilibria_count_states(problem) == 2 &&
           equilibria_fit_axes(problem, figure->view.region.axes);
}

static Point find_position(const Plot *plot, const Equilibrium *saddle)
{
    View place = view_of_states(plot->view, &saddle->position);
    return (Point){range_middle(place.x), range_middle(place.y)};
}

static void add_saddle(HeadedLines curves, const Drawing *drawing, const Equilibrium *saddle,
                       guint n_saddles)
{
    Axes axes = drawing->plot->view.axes;
    Point at = find_position(drawing->plot, saddle), pixel = plot_pixel(drawing->plot);
    for (guint i = 0; i < 2; i++) {
        double vector[2], imaginary[2];
        if (!equilibrium_eigenvector(saddle, i, vector, imaginary))
            continue;
        Point along = {vector[axes.x], vector[axes.y]};
        double reach = START_DISTANCE / hypot(along.x / pixel.x, along.y / pixel.y);
        for (int side = -1; side <= 1; side += 2)
            headed_lines_add_orbit(curves, drawing, point_step(at, along, side * reach),
                                   i == 0 ? 1 : -1, 4 * n_saddles);
    }
}

/* Those in view come first. */
static guint choose_saddles(const Plot *plot, const GArray *found, const Equilibrium **saddles)
{
    guint count = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (guint i = 0; i < found->len && count < MAX_SADDLES; i++) {
            const Equilibrium *one = &g_array_index(found, Equilibrium, i);
            bool is_in_view =
                rect_contains(plot->frame, plot_to_page(plot, find_position(plot, one)));
            if (one->type == EQUILIBRIUM_SADDLE && is_in_view == (pass == 0))
                saddles[count++] = one;
        }
    }
    return count;
}

void draw_separatrices(const Drawing *drawing)
{
    const Plot *plot = drawing->plot;
    g_auto(Equilibria) all = equilibria_in_view(
        drawing->figure->data.problem, plot_zoom(plot, rect_centre(plot->frame), SEARCH_ZOOM));
    const Equilibrium *saddles[MAX_SADDLES];
    guint count = choose_saddles(plot, all.found, saddles);
    HeadedLines curves =
        headed_lines_new(drawing, LAYER_SEPARATRICES,
                         palette_style(drawing->figure->page.palette, LAYER_SEPARATRICES, 0));
    for (guint i = 0; i < count; i++)
        add_saddle(curves, drawing, saddles[i], count);
}
