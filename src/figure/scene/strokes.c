/* Walks along lines to cut dashes and to place arrowheads, and hatches rectangles. */
#include "figure/scene/strokes.h"

#define DASH 6.0
#define DASH_GAP 5.0

#define HEAD_LENGTH 8.0
#define HEAD_RADIUS 3.0
#define HEAD_VERTICES 4
#define FIRST_HEAD 45.0 /* along a line */
#define HEAD_SPACING 170.0
#define LEAST_HEAD_GAP 34.0

#define HATCH_SPACING 11.0

static Vertex vertex_at(const GArray *items, guint i)
{
    return g_array_index(items, Vertex, i);
}

/* `phase` is how far into its dash and gap the line has come. */
static void dash_segment(Mark *lines, Point from, Point to, double *phase)
{
    double length = point_distance(from, to);
    Point heading = point_heading(from, to);
    for (double along = 0; along < length;) {
        bool is_drawn = *phase < DASH;
        double end = is_drawn ? DASH : DASH + DASH_GAP;
        if (*phase == 0)
            mark_move_to(lines, point_step(from, heading, along));
        bool is_finished = end - *phase <= length - along;
        double next = is_finished ? along + (end - *phase) : length;
        *phase = !is_finished ? *phase + (length - along) : is_drawn ? DASH : 0;
        along = next;
        if (is_drawn)
            mark_line_to(lines, point_step(from, heading, along));
    }
}

void mark_dash(Mark *lines)
{
    g_autoptr(GArray) solid = lines->items;
    lines->items = g_array_new(FALSE, FALSE, sizeof(Vertex));
    double phase = 0;
    for (guint i = 1; i < solid->len; i++) {
        if (vertex_at(solid, i).starts_line)
            phase = 0;
        else
            dash_segment(lines, vertex_at(solid, i - 1).point, vertex_at(solid, i).point, &phase);
    }
}

void mark_add_arrowhead(Mark *heads, Point at, Point heading)
{
    Point base = point_step(at, heading, -HEAD_LENGTH / 2);
    Point across = {-heading.y, heading.x};
    Point corners[] = {point_step(base, across, HEAD_RADIUS),
                       point_step(base, across, -HEAD_RADIUS),
                       point_step(at, heading, HEAD_LENGTH / 2)};
    mark_add_polygon(heads, corners, G_N_ELEMENTS(corners));
}

static bool is_near_a_head(const Mark *heads, Point at)
{
    for (guint i = 0; i < heads->items->len; i += HEAD_VERTICES)
        if (point_distance(vertex_at(heads->items, i).point, at) < LEAST_HEAD_GAP)
            return true;
    return false;
}

void mark_add_arrowheads(Mark *heads, const Mark *lines, guint first, int direction)
{
    double until_next = FIRST_HEAD;
    for (guint i = first + 1; i < lines->items->len; i++) {
        Point from = vertex_at(lines->items, i - 1).point, to = vertex_at(lines->items, i).point;
        if (vertex_at(lines->items, i).starts_line) {
            until_next = FIRST_HEAD;
            continue;
        }
        until_next -= point_distance(from, to);
        if (until_next >= 0)
            continue;
        Point heading = point_heading(from, to);
        Point at = point_step(to, heading, until_next);
        if (!is_near_a_head(heads, at))
            mark_add_arrowhead(heads, at, (Point){direction * heading.x, direction * heading.y});
        until_next = HEAD_SPACING;
    }
}

void mark_add_hatching(Mark *lines, Rect rect)
{
    int last = (int)floor((rect.right + rect.bottom) / HATCH_SPACING);
    for (int i = (int)ceil((rect.left + rect.top) / HATCH_SPACING); i <= last; i++) {
        double sum = i * HATCH_SPACING;
        double left = fmax(rect.left, sum - rect.bottom), right = fmin(rect.right, sum - rect.top);
        mark_add_segment(lines, (Point){left, sum - left}, (Point){right, sum - right});
    }
}
