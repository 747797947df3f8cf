/* Traces streamlines until they meet. */
#include "figure/layers/simulated/streamlines.h"

#include "figure/layers/simulated/field.h"

/* A streamline ends where it enters a square of this side that another has crossed. */
#define STREAM_SPACING 18.0
#define STREAM_STEP 4.0
#define STREAM_MAX_STEPS 600
#define STREAM_MIN_STEPS 12

typedef struct {
    const Drawing *drawing;
    Simulator *simulator;
    int columns;
    bool *is_taken; /* for each square */
} Streams;

static bool *square_at(const Streams *streams, Point point)
{
    Rect frame = streams->drawing->plot->frame;
    int row = (int)((point.y - frame.top) / STREAM_SPACING);
    return &streams
                ->is_taken[row * streams->columns + (int)((point.x - frame.left) / STREAM_SPACING)];
}

static bool heading_at(const Streams *streams, Point point, double length, Point *step)
{
    if (!page_velocity(streams->drawing, streams->simulator, point, step))
        return false;
    double scale = length / hypot(step->x, step->y);
    *step = (Point){step->x * scale, step->y * scale};
    return isnormal(scale);
}

/* Appends midpoint steps of a signed length. A sharp turn means that it has met an equilibrium. */
static void follow_stream(const Streams *streams, Point at, double length, GArray *line)
{
    for (int i = 0; i < STREAM_MAX_STEPS; i++) {
        Point half;
        Point step;
        if (!heading_at(streams, at, length / 2, &half) ||
            !heading_at(streams, (Point){at.x + half.x, at.y + half.y}, length, &step) ||
            half.x * step.x + half.y * step.y < length * length / 4)
            return;
        bool *before = square_at(streams, at);
        at = (Point){at.x + step.x, at.y + step.y};
        if (!rect_contains(streams->drawing->plot->frame, at) ||
            (square_at(streams, at) != before && *square_at(streams, at)))
            return;
        *square_at(streams, at) = true;
        g_array_append_val(line, at);
    }
}

static void add_stream(const Streams *streams, Point seed, Mark *lines)
{
    g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(Point));
    follow_stream(streams, seed, -STREAM_STEP, line);
    guint behind = line->len;
    g_array_append_val(line, seed);
    follow_stream(streams, seed, STREAM_STEP, line);

    const Point *points = &g_array_index(line, Point, 0);
    if (line->len < STREAM_MIN_STEPS) {
        for (guint i = 0; i < line->len; i++)
            *square_at(streams, points[i]) = false;
        return;
    }
    mark_move_to(lines, points[0]);
    for (guint i = 0; i < line->len; i++)
        (i == behind ? mark_move_to : mark_line_to)(lines, points[i]);
    if (behind > 0)
        mark_add_segment(lines, seed, points[0]);
    Point reach;
    if (heading_at(streams, seed, ARROW_REACH, &reach))
        mark_add_arrow(lines, (Point){seed.x - reach.x / 2, seed.y - reach.y / 2}, reach);
}

void draw_streamlines(const Drawing *drawing)
{
    g_autoptr(Simulator) simulator = simulator_new(drawing->figure->data.problem);
    Rect frame = drawing->plot->frame;
    int columns = (int)(rect_width(frame) / STREAM_SPACING) + 1;
    int rows = (int)(rect_height(frame) / STREAM_SPACING) + 1;
    g_autofree bool *is_taken = g_new0(bool, (gsize)columns *rows);
    Streams streams = {drawing, simulator, columns, is_taken};
    Mark *lines = draw_lines(drawing, LAYER_STREAMLINES);

    for (int row = 1; row + 1 < rows; row += 2) {
        for (int column = 1; column + 1 < columns; column += 2) {
            Point seed = {frame.left + (column + 0.5) * STREAM_SPACING,
                          frame.top + (row + 0.5) * STREAM_SPACING};
            if (!*square_at(&streams, seed))
                add_stream(&streams, seed, lines);
        }
    }
}
