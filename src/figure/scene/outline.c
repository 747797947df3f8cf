/* Walks around the nodes of a grid that lie inside a region, and finds its edge by bisection. */
#include "figure/scene/outline.h"

#define NODE_SPACING 4.0
#define BISECTIONS 6

/* Its outermost nodes count as outside, so that every walk closes. */
typedef struct {
    PageRegion is_inside;
    gpointer data;
    Point corner;
    int columns, rows;
    bool *inside;
    bool *is_walked; /* for each node: the edge to its left has been passed */
} Lattice;

/* A node inside, and the way to a neighbour outside. */
typedef struct {
    int column, row, across, down;
} Crossing;

static Point place_node(const Lattice *lattice, double column, double row)
{
    return (Point){lattice->corner.x + column * NODE_SPACING,
                   lattice->corner.y + row * NODE_SPACING};
}

static bool holds_node(const Lattice *lattice, int column, int row)
{
    return lattice->inside[row * lattice->columns + column];
}

static Point place_crossing(const Lattice *lattice, Crossing c)
{
    double share = 0.5;
    for (int i = 0; i < BISECTIONS; i++) {
        Point at = place_node(lattice, c.column + share * c.across, c.row + share * c.down);
        share += ldexp(lattice->is_inside(at, lattice->data) ? 0.25 : -0.25, -i);
    }
    return place_node(lattice, c.column + share * c.across, c.row + share * c.down);
}

/* Turns around this node, goes straight on, or turns around the one outside. */
static Crossing next_crossing(const Lattice *lattice, Crossing c)
{
    int across = -c.down, down = c.across;
    if (!holds_node(lattice, c.column + across, c.row + down))
        return (Crossing){c.column, c.row, across, down};
    if (!holds_node(lattice, c.column + across + c.across, c.row + down + c.down))
        return (Crossing){c.column + across, c.row + down, c.across, c.down};
    return (Crossing){c.column + across + c.across, c.row + down + c.down, -across, -down};
}

static void walk_outline(const Lattice *lattice, Crossing first, Mark *lines)
{
    Crossing c = first;
    mark_move_to(lines, place_crossing(lattice, c));
    do {
        lattice->is_walked[c.row * lattice->columns + c.column] |= c.across < 0;
        c = next_crossing(lattice, c);
        mark_line_to(lines, place_crossing(lattice, c));
    } while (c.column != first.column || c.row != first.row || c.across != first.across);
}

void outline_trace(PageRegion is_inside, gpointer data, Rect bounds, Mark *lines)
{
    int columns = (int)(rect_width(bounds) / NODE_SPACING) + 4;
    int rows = (int)(rect_height(bounds) / NODE_SPACING) + 4;
    g_autofree bool *inside = g_new0(bool, (gsize)columns *rows);
    g_autofree bool *is_walked = g_new0(bool, (gsize)columns *rows);
    Lattice lattice = {is_inside, data, {bounds.left - NODE_SPACING, bounds.top - NODE_SPACING},
                       columns,   rows, inside,
                       is_walked};
    for (int row = 1; row + 1 < rows; row++)
        for (int column = 1; column + 1 < columns; column++)
            inside[row * columns + column] = is_inside(place_node(&lattice, column, row), data);
    for (int i = 1; i < columns * rows; i++)
        if (inside[i] && !inside[i - 1] && !is_walked[i])
            walk_outline(&lattice, (Crossing){i % columns, i / columns, -1, 0}, lines);
}
