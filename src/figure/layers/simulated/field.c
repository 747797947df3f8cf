/* The simulated layers that show the field itself: arrows, streamlines and nullclines. */
#include "figure/parts.h"
#include "figure/simulate/trajectory.h"

#define ARROW_SPACING 36.0
#define ARROW_REACH 8.0

/* A streamline ends where it enters a square of this side that another has crossed. */
#define STREAM_SPACING 18.0
#define STREAM_STEP 4.0
#define STREAM_MAX_STEPS 600
#define STREAM_MIN_STEPS 12

#define NULLCLINE_GRID 7.0

bool page_velocity(const Drawing *drawing, Simulator *simulator, Point page, Point *velocity)
{
    View view = drawing->plot->view;
    Particle particle =
        particle_at(drawing->figure->problem, view.axes, plot_from_page(drawing->plot, page));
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
    g_autoptr(Simulator) simulator = simulator_new(drawing->figure->problem);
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
    g_autoptr(Simulator) simulator = simulator_new(drawing->figure->problem);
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
    g_autoptr(Simulator) simulator = simulator_new(drawing->figure->problem);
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
