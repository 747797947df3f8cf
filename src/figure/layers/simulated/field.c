/* Draws the direction field. */
#include "figure/layers/simulated/field.h"

#include <glib/gi18n-lib.h>

#include "figure/simulate/trajectory.h"

#define ARROW_SPACING 36.0

bool depends_on_time(const Problem *problem)
{
    for (guint i = 0; i < problem->n_operations; i++)
        if (problem->operations[i].kind == OP_TIME)
            return true;
    return false;
}

bool page_velocity(const Drawing *drawing, Simulator *simulator, Point page, Point *velocity)
{
    View view = drawing->plot->view;
    Particle particle =
        particle_at(drawing->figure->data.problem, view.axes, plot_from_page(drawing->plot, page));
    if (view.axes.x != AXIS_TIME && view.axes.y != AXIS_TIME)
        particle.time = figure_field_time(drawing->figure);
    double rate[MAX_VARIABLES];
    if (!simulator_field(simulator, particle.time, particle.x, rate))
        return false;

    double dx = view.axes.x == AXIS_TIME ? 1 : rate[view.axes.x];
    double dy = view.axes.y == AXIS_TIME ? 1 : rate[view.axes.y];
    *velocity = (Point){dx / (view.x.hi - view.x.lo) * rect_width(drawing->plot->frame),
                        -dy / (view.y.hi - view.y.lo) * rect_height(drawing->plot->frame)};
    return true;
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
    if (axes_count_hidden(axes, figure->data.problem) > 0)
        return _("Field through the box’s centre");
    if (axes.x != AXIS_TIME && axes.y != AXIS_TIME && depends_on_time(figure->data.problem))
        return _("Field at the time shown");
    return _("Direction field");
}

void list_field_keys(const Figure *figure, GArray *keys)
{
    keys_add(keys, field_label(figure), SWATCH_ARROW,
             palette_style(figure->page.palette, LAYER_FIELD, 0));
}
