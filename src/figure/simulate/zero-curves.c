/* Finds zeros on the lines of a grid, and follows the curve through each by Newton's method. */
#include "figure/simulate/zero-curves.h"

/* All lengths are on the page. */
#define GRID_SPACING 15.0
#define GRID_OFFSET 0.382 /* of a spacing, so that no round coordinate lies on a node */
#define SEED_STEPS 14

/* A value counts as 0 below this share of those a grid's spacing away. Where the sign does not
 * change, a near miss has to be told from a double zero. */
#define CROSSING_SHARE 0.02
#define TOUCHING_SHARE 1e-5

#define LONGEST_STEP 5.0
#define SHORTEST_STEP 0.2
#define MOST_TURN 0.25 /* in one step, in radians */
#define NEWTON_STEPS 10
#define DIFFERENCE 0.02
#define TOLERANCE 0.03
#define HEADINGS 24 /* tried around a seed, over half a turn */

/* Squares of this side remember the curves that have passed. Another may cross them, but stops once
 * it has run along one for so far. */
#define TRACK_SIDE 2.0
#define MOST_OVERLAP 22.0

#define MAX_EVALUATIONS 150000

typedef struct {
    PageFunction function;
    gpointer data;
    Rect frame;
    int evaluations;
    int columns;
    bool *is_passed; /* for each square */
} Tracer;

static double value_at(Tracer *tracer, Point at)
{
    return tracer->evaluations++ < MAX_EVALUATIONS ? tracer->function(at, tracer->data) : NAN;
}

/* The grid has a border, for the last step of a line and its neighbours. */
static bool *square_at(const Tracer *tracer, Point at)
{
    double border = 2 * LONGEST_STEP;
    int row = (int)((at.y - tracer->frame.top + border) / TRACK_SIDE);
    return &tracer->is_passed[row * tracer->columns +
                              (int)((at.x - tracer->frame.left + border) / TRACK_SIDE)];
}

static void mark_passed(Tracer *tracer, Point from, Point to)
{
    static const Point spread[] = {{-0.4, -0.4}, {0.4, -0.4}, {-0.4, 0.4}, {0.4, 0.4}};
    const int parts = 2 * (int)LONGEST_STEP;
    for (int i = 0; i <= parts; i++) {
        Point at = point_step(from, (Point){to.x - from.x, to.y - from.y}, (double)i / parts);
        for (gsize k = 0; k < G_N_ELEMENTS(spread); k++)
            *square_at(tracer, point_step(at, spread[k], 1)) = true;
    }
}

/* Moves a point onto the nearest curve, across `heading`, if that is within `reach`. */
static bool correct(Tracer *tracer, Point *at, Point heading, double reach)
{
    Point across = {-heading.y, heading.x};
    double offset = 0;
    for (int i = 0; i < NEWTON_STEPS && fabs(offset) <= reach; i++) {
        double value = value_at(tracer, point_step(*at, across, offset));
        double ahead = value_at(tracer, point_step(*at, across, offset + DIFFERENCE));
        double behind = value_at(tracer, point_step(*at, across, offset - DIFFERENCE));
        double step = value == 0 ? 0 : 2 * DIFFERENCE * value / (ahead - behind);
        offset -= step;
        if (fabs(step) < TOLERANCE) {
            *at = point_step(*at, across, offset);
            return true;
        }
    }
    return false;
}

/* Appends the points that follow `seed`. Returns whether the curve came back to it. */
static bool follow(Tracer *tracer, Point seed, Point heading, GArray *points)
{
    Point at = seed;
    double step = LONGEST_STEP / 2, way = 0, overlap = 0;
    while (step >= SHORTEST_STEP && overlap < MOST_OVERLAP && rect_contains(tracer->frame, at)) {
        Point next = point_step(at, heading, step);
        if (!correct(tracer, &next, heading, MOST_TURN * step)) {
            step /= 2;
            continue;
        }
        bool is_closed =
            way > 3 * LONGEST_STEP &&
            point_distance(at, seed) + point_distance(seed, next) < 1.05 * point_distance(at, next);
        g_array_append_vals(points, is_closed ? &seed : &next, 1);
        if (is_closed)
            return true;
        heading = point_heading(at, next);
        at = next;
        way += step;
        overlap = *square_at(tracer, at) ? overlap + step : 0;
        step = fmin(1.5 * step, LONGEST_STEP);
    }
    return false;
}

/* The direction in which the function stays smallest, which also serves where its gradient is 0. */
static Point find_heading(Tracer *tracer, Point seed)
{
    Point best = {1, 0};
    double least = INFINITY;
    for (int i = 0; i < HEADINGS; i++) {
        Point heading = {cos(G_PI * i / HEADINGS), sin(G_PI * i / HEADINGS)};
        double size = fabs(value_at(tracer, point_step(seed, heading, 1)));
        if (size < least) {
            least = size;
            best = heading;
        }
    }
    return best;
}

static bool is_fresh(const Tracer *tracer, Point seed)
{
    return rect_contains(tracer->frame, seed) && !*square_at(tracer, seed);
}

static void trace_through(Tracer *tracer, Point seed, Mark *lines)
{
    if (!is_fresh(tracer, seed))
        return;
    Point heading = find_heading(tracer, seed);
    g_autoptr(GArray) behind = g_array_new(FALSE, FALSE, sizeof(Point));
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(Point));
    bool is_closed = follow(tracer, seed, (Point){-heading.x, -heading.y}, behind);
    for (guint i = behind->len; i-- > 0;)
        g_array_append_val(points, g_array_index(behind, Point, i));
    g_array_append_val(points, seed);
    if (!is_closed)
        follow(tracer, seed, heading, points);

    const Point *all = &g_array_index(points, Point, 0);
    for (guint i = 1; i < points->len; i++) {
        if (i == 1)
            mark_move_to(lines, all[0]);
        mark_line_to(lines, all[i]);
        mark_passed(tracer, all[i - 1], all[i]);
    }
}

/* By bisection, between `from` and `from + span`, where the function has the values `ends`. */
static void seed_crossing(Tracer *tracer, Point from, Point span, const double *ends, Mark *lines)
{
    if (!is_fresh(tracer, point_step(from, span, ends[0] / (ends[0] - ends[1]))))
        return;
    double low = 0, high = 1, value = 0;
    for (int i = 0; i < SEED_STEPS; i++) {
        double middle = (low + high) / 2;
        value = value_at(tracer, point_step(from, span, middle));
        *((value < 0) == (ends[0] < 0) ? &low : &high) = middle;
    }
    if (fabs(value) <= CROSSING_SHARE * fmax(fabs(ends[0]), fabs(ends[1])))
        trace_through(tracer, point_step(from, span, low), lines);
}

/* By ternary search, on both sides of a node whose value is the least of the three `values`. */
static void seed_touching(Tracer *tracer, Point node, Point span, const double *values, Mark *lines)
{
    double low = -1, high = 1;
    for (int i = 0; i < 2 * SEED_STEPS; i++) {
        double left = (2 * low + high) / 3, right = (low + 2 * high) / 3;
        if (fabs(value_at(tracer, point_step(node, span, left))) <
            fabs(value_at(tracer, point_step(node, span, right))))
            high = right;
        else
            low = left;
    }
    Point seed = point_step(node, span, low);
    if (fabs(value_at(tracer, seed)) <= TOUCHING_SHARE * fabs(values[0] + values[2]))
        trace_through(tracer, seed, lines);
}

/* `values` are at the node before this one, at it, and at the next. */
static void seed_at_node(Tracer *tracer, Point node, Point span, const double *values, Mark *lines)
{
    bool keeps_sign = (values[0] < 0) == (values[1] < 0) && (values[1] < 0) == (values[2] < 0);
    if ((values[1] < 0 && values[2] > 0) || (values[1] > 0 && values[2] < 0))
        seed_crossing(tracer, node, span, values + 1, lines);
    else if (keeps_sign && fabs(values[1]) < fmin(fabs(values[0]), fabs(values[2])) &&
             4 * fabs(values[1]) < fabs(values[0] + values[2]))
        seed_touching(tracer, node, span, values, lines);
}

static Point node_at(Rect frame, int column, int row)
{
    return (Point){frame.left + (column - 1 - GRID_OFFSET) * GRID_SPACING,
                   frame.top + (row - 1 - GRID_OFFSET) * GRID_SPACING};
}

static int count_squares(double length)
{
    return (int)((length + 4 * LONGEST_STEP) / TRACK_SIDE) + 1;
}

void zero_curves_trace(PageFunction function, gpointer data, Rect frame, Mark *lines)
{
    int columns = (int)(rect_width(frame) / GRID_SPACING) + 5,
        rows = (int)(rect_height(frame) / GRID_SPACING) + 5;
    g_autofree double *values = g_new0(double, (gsize)columns *rows);
    for (int i = 0; i < columns * rows; i++)
        values[i] = function(node_at(frame, i % columns, i / columns), data);

    int across = count_squares(rect_width(frame));
    g_autofree bool *is_passed = g_new0(bool, (gsize)across *count_squares(rect_height(frame)));
    Tracer tracer = {function, data, frame, 0, across, is_passed};
    for (int row = 1; row + 1 < rows; row++) {
        for (int column = 1; column + 1 < columns; column++) {
            const double *here = &values[row * columns + column];
            Point node = node_at(frame, column, row);
            seed_at_node(&tracer, node, (Point){GRID_SPACING, 0}, here - 1, lines);
            seed_at_node(&tracer, node, (Point){0, GRID_SPACING},
                         (double[]){here[-columns], *here, here[columns]}, lines);
        }
    }
}
