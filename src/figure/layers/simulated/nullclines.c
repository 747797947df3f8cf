/* Traces nullclines by marching squares. */
#include "figure/layers/simulated/nullclines.h"

#include "figure/layers/simulated/field.h"

#define NULLCLINE_GRID 7.0

typedef struct {
    Point at;
    double rates[2]; /* along the two axes; NaN where the field is undefined */
} Node;

static Node node_at(const Drawing *drawing, Simulator *simulator, Point at)
{
    Point velocity = {NAN, NAN};
    page_velocity(drawing, simulator, at, &velocity);
    return (Node){at, {velocity.x, velocity.y}};
}

/* A rate also changes its sign at a pole, but there it grows toward the crossing. */
static bool find_crossing(const Drawing *drawing, Simulator *simulator, Node a, Node b, int axis,
                          Point *crossing)
{
    double u = a.rates[axis];
    double v = b.rates[axis];
    if ((u < 0) == (v < 0) || !isfinite(u - v))
        return false;
    double share = u / (u - v);
    *crossing = (Point){a.at.x + share * (b.at.x - a.at.x), a.at.y + share * (b.at.y - a.at.y)};
    return fabs(node_at(drawing, simulator, *crossing).rates[axis]) <= fabs(u - v) / 3;
}

static void cross_square(const Drawing *drawing, Simulator *simulator, const Node *corners,
                         int axis, Mark *lines)
{
    Point ends[4];
    int count = 0;
    for (int i = 0; i < 4; i++)
        count +=
            find_crossing(drawing, simulator, corners[i], corners[(i + 1) % 4], axis, &ends[count]);
    for (int i = 0; i + 1 < count; i += 2)
        mark_add_segment(lines, ends[i], ends[i + 1]);
}

/* Marching squares. The vertical variable's nullcline is dashed, by leaving out every other one. */
void draw_nullclines(const Drawing *drawing)
{
    g_autoptr(Simulator) simulator = simulator_new(drawing->figure->data.problem);
    Mark *lines = draw_lines(drawing, LAYER_NULLCLINES);
    Rect frame = drawing->plot->frame;
    int columns = (int)ceil(rect_width(frame) / NULLCLINE_GRID) + 1;
    int rows = (int)ceil(rect_height(frame) / NULLCLINE_GRID) + 1;
    g_autofree Node *nodes = g_new(Node, (gsize)columns * rows);

    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            Node *node = &nodes[row * columns + column];
            *node = node_at(drawing, simulator,
                            (Point){frame.left + column * rect_width(frame) / (columns - 1),
                                    frame.top + row * rect_height(frame) / (rows - 1)});
            if (row == 0 || column == 0)
                continue;
            Node corners[] = {*node, node[-1], node[-1 - columns], node[-columns]};
            cross_square(drawing, simulator, corners, 0, lines);
            if ((row + column) % 2 == 0)
                cross_square(drawing, simulator, corners, 1, lines);
        }
    }
}

void list_nullcline_keys(const Figure *figure, GArray *keys)
{
    int axes[] = {figure->view.region.axes.x, figure->view.region.axes.y};
    for (guint i = 0; i < 2; i++) {
        g_autofree char *label =
            g_strdup_printf("%s′ = 0", axis_name(figure->data.problem, axes[i]));
        if (axes[i] != AXIS_TIME)
            keys_add(keys, label, i == 0 ? SWATCH_LINE : SWATCH_DASHES,
                     palette_style(figure->page.palette, LAYER_NULLCLINES, i));
    }
}
