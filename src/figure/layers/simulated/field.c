/* Draws the direction field. */
#include "figure/layers/simulated/field.h"

#include <glib/gi18n-lib.h>

#include "figure/simulate/trajectory.h"
#include "model/inputs.h"

#define ARROW_SPACING 36.0

bool page_velocity(const Drawing *drawing, Simulator *simulator, Point page, Point *velocity)
{
    View view = drawing->plot->view;
    Particle particle =
        particle_at(drawing->figure->data.problem, view.axes, plot_from_page(drawing->plot, page));
    if (view.axes.x != AXIS_TIME && view.axes.y != AXIS_TIME)
        particle.time = figure_field_time(drawing->figure);
    return particle_velocity(&particle, simulator, drawing->plot, velocity);
}

bool can_draw_field(const Figure *figure)
{
    return axes_determine_field(figure->data.problem, figure->view.region.axes);
}

static bool have_same_hidden_ranges(const Problem *a, const Problem *b, Axes axes)
{
    for (int i = 0; i < (int)a->n_variables; i++)
        if (i != axes.x && i != axes.y &&
            (a->variables[i].low.nearest != b->variables[i].low.nearest ||
             a->variables[i].high.nearest != b->variables[i].high.nearest))
            return false;
    return true;
}

bool figures_have_same_flow(const Figure *a, const Figure *b)
{
    const Problem *first = a->data.problem, *second = b->data.problem;
    return ((a->view.layers ^ b->view.layers) & LAYERS_FLOW) == 0 &&
           a->page.palette == b->page.palette && a->page.pixel == b->page.pixel &&
           problems_have_same_field(first, second) &&
           have_same_hidden_ranges(first, second, a->view.region.axes) &&
           (figure_field_time(a) == figure_field_time(b) || !problem_depends_on_time(first));
}

void draw_field(const Drawing *drawing)
{
    g_autoptr(Simulator) simulator = simulator_new(drawing->figure->data.problem);
    Mark *arrows = draw_lines(drawing, LAYER_FIELD);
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

static const char *field_label(const Figure *figure)
{
    Axes axes = figure->view.region.axes;
    Inputs inputs = problem_find_inputs(figure->data.problem, axes_variables(axes));
    if (inputs.variables & ~axes_variables(axes))
        return _("Field at the parameters’ middle");
    if (axes.x != AXIS_TIME && axes.y != AXIS_TIME && inputs.has_time)
        return _("Field at the time shown");
    return _("Direction field");
}

void list_field_keys(const Figure *figure, GArray *keys)
{
    keys_add(keys, field_label(figure), SWATCH_ARROW,
             palette_style(figure->page.palette, LAYER_FIELD, 0));
}
