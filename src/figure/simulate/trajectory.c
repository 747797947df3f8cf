/* Follows one solution in doubles, with steps of adaptive length. */
#include "figure/simulate/trajectory.h"

#include <math.h>

#include "model/inputs.h"

#define TOLERANCE 1e-9
#define STEP_BUDGET 400000U /* steps times operations, so that no model makes it slow */

/* A polygon has at least so many sides, so that it looks like a curve. A step may give several,
 * unless it could pass over a pulse in time. */
#define MIN_SIDES 400
#define SIDES_PER_STEP 8

/* A step aims at this share of the way to a jump, which it finds with this many bisections. */
#define JUMP_AIM 0.9999
#define JUMP_BISECTIONS 16

/* A jump that is nearer than this share of the whole span is simply stepped across. */
#define JUMP_HOP 1e-9

/* A solution that needs this many such hops in a row slides along the jump, and ends there. */
#define SLIDING_HOPS 16

/* The Runge–Kutta pair of Dormand and Prince. The last row of weights gives the step's end. */
#define N_SLOPES 7
static const double nodes[N_SLOPES] = {0, 1. / 5, 3. / 10, 4. / 5, 8. / 9, 1, 1};
static const double weights[N_SLOPES][N_SLOPES] = {
    {0},
    {1. / 5},
    {3. / 40, 9. / 40},
    {44. / 45, -56. / 15, 32. / 9},
    {19372. / 6561, -25360. / 2187, 64448. / 6561, -212. / 729},
    {9017. / 3168, -355. / 33, 46732. / 5247, 49. / 176, -5103. / 18656},
    {35. / 384, 0, 500. / 1113, 125. / 192, -2187. / 6784, 11. / 84},
};
static const double error_weights[N_SLOPES] = {
    71. / 57600, 0, -71. / 16695, 71. / 1920, -17253. / 339200, 22. / 525, -1. / 40,
};

typedef double Slopes[N_SLOPES][MAX_VARIABLES];

/* Returns the step's error as a multiple of the tolerance; infinity if the field is undefined, and
 * NaN if it jumps. Then `to` is a point beyond the jump. */
static double try_step(Simulator *simulator, guint n, const Particle *from, double step,
                       Particle *to, Slopes slopes)
{
    guint64 branches = 0;
    for (guint s = 0; s < N_SLOPES; s++) {
        to->time = from->time + nodes[s] * step;
        for (guint i = 0; i < n; i++) {
            to->x[i] = from->x[i];
            for (guint j = 0; j < s; j++)
                to->x[i] += step * weights[s][j] * slopes[j][i];
        }
        bool is_defined = simulator_field(simulator, to->time, to->x, slopes[s]);
        if (s > 0 && simulator_get_branches(simulator) != branches)
            return NAN;
        if (!is_defined)
            return INFINITY;
        branches = simulator_get_branches(simulator);
    }

    double worst = 0;
    for (guint i = 0; i < n; i++) {
        double error = 0;
        for (guint s = 0; s < N_SLOPES; s++)
            error += step * error_weights[s] * slopes[s][i];
        if (!isfinite(error) || !isfinite(to->x[i]))
            return INFINITY;
        worst = MAX(worst, fabs(error) / (TOLERANCE * (fabs(to->x[i]) + 1e-3)));
    }
    return worst;
}

Particle particle_at_centre(const Problem *problem)
{
    Particle particle;
    particle.time = 0;
    for (guint i = 0; i < problem->n_variables; i++)
        particle.x[i] =
            problem->variables[i].low.nearest / 2 + problem->variables[i].high.nearest / 2;
    return particle;
}

Particle particle_at(const Problem *problem, Axes axes, Point point)
{
    Particle particle = particle_at_centre(problem);
    *(axes.x == AXIS_TIME ? &particle.time : &particle.x[axes.x]) = point.x;
    *(axes.y == AXIS_TIME ? &particle.time : &particle.x[axes.y]) = point.y;
    return particle;
}

Point particle_shadow(const Particle *particle, Axes axes)
{
    return (Point){axes.x == AXIS_TIME ? particle->time : particle->x[axes.x],
                   axes.y == AXIS_TIME ? particle->time : particle->x[axes.y]};
}

bool particle_velocity(const Particle *particle, Simulator *simulator, const Plot *plot,
                       Point *velocity)
{
    View view = plot->view;
    double rate[MAX_VARIABLES];
    if (!simulator_field(simulator, particle->time, particle->x, rate))
        return false;

    double dx = view.axes.x == AXIS_TIME ? 1 : rate[view.axes.x];
    double dy = view.axes.y == AXIS_TIME ? 1 : rate[view.axes.y];
    *velocity = (Point){dx / (view.x.hi - view.x.lo) * rect_width(plot->frame),
                        -dy / (view.y.hi - view.y.lo) * rect_height(plot->frame)};
    return true;
}

typedef struct {
    const Problem *problem;
    Simulator *simulator;
    Axes axes;
    GArray *points; /* gets the end of each step; may be NULL */
} Follower;

/* About the share of the straight way between two particles at which the field first jumps. */
static double locate_jump(const Follower *follower, const Particle *from, const Particle *beyond)
{
    guint n = follower->problem->n_variables;
    double rate[MAX_VARIABLES], x[MAX_VARIABLES], low = 0, high = 1;
    simulator_field(follower->simulator, from->time, from->x, rate);
    guint64 branches = simulator_get_branches(follower->simulator);
    for (guint k = 0; k < JUMP_BISECTIONS; k++) {
        double share = (low + high) / 2;
        for (guint i = 0; i < n; i++)
            x[i] = from->x[i] + share * (beyond->x[i] - from->x[i]);
        simulator_field(follower->simulator, from->time + share * (beyond->time - from->time), x,
                        rate);
        *(simulator_get_branches(follower->simulator) == branches ? &low : &high) = share;
    }
    return high;
}

/* Euler's step. Returns false where the field is undefined. */
static bool hop(const Follower *follower, const Particle *from, double step, Particle *to)
{
    bool is_defined = simulator_field(follower->simulator, from->time, from->x, to->x);
    to->time = from->time + step;
    for (guint i = 0; i < follower->problem->n_variables; i++)
        to->x[i] = from->x[i] + step * to->x[i];
    return is_defined;
}

/* How long the steps of one move are. */
typedef struct {
    double longest, shortest_aim;
    double length;
    double aim;    /* while a jump lies ahead, the step that should end just before it */
    guint hops;    /* in a row */
    Slopes slopes; /* of the last try */
} Pace;

/* Tries a step, and sets the pace for the next. Returns whether `to` is its end. */
static bool take_step(const Follower *follower, Pace *pace, const Particle *from, double step,
                      Particle *to)
{
    double error =
        try_step(follower->simulator, follower->problem->n_variables, from, step, to, pace->slopes);
    bool is_aimed = pace->aim < pace->length;
    pace->aim = INFINITY;
    if (isnan(error) && fabs(step) <= pace->shortest_aim)
        return ++pace->hops < SLIDING_HOPS && hop(follower, from, step, to);
    if (isnan(error)) {
        double way = fabs(to->time - from->time) * locate_jump(follower, from, to);
        pace->aim = fmax(JUMP_AIM * way, pace->shortest_aim);
        return false;
    }
    if (error <= 1 && fabs(step) > SLIDING_HOPS * pace->shortest_aim)
        pace->hops = 0;
    double growth = 0.9 * pow(error + 1e-10, -0.2);
    if (error > 1 || !is_aimed)
        pace->length =
            fmin(pace->longest, (is_aimed ? fabs(step) : pace->length) * CLAMP(growth, 0.2, 4));
    return error <= 1;
}

/* Adds the sides of a step, along the cubic with its slopes at both ends. */
static void add_sides(const Follower *follower, const Pace *pace, const Particle *from,
                      const Particle *to, guint count)
{
    double step = to->time - from->time;
    for (guint k = 1; k <= count; k++) {
        double u = (double)k / count;
        Particle between;
        between.time = from->time + u * step;
        for (guint i = 0; i < follower->problem->n_variables && k < count; i++) {
            double rise = to->x[i] - from->x[i];
            double bulge = (1 - u) * (step * pace->slopes[0][i] - rise) -
                           u * (step * pace->slopes[N_SLOPES - 1][i] - rise);
            between.x[i] = from->x[i] + u * (rise + (1 - u) * bulge);
        }
        Point shadow = particle_shadow(k < count ? &between : to, follower->axes);
        g_array_append_val(follower->points, shadow);
    }
}

static bool follow(const Follower *follower, Particle *particle, double time, guint *tries)
{
    double span = time - particle->time;
    double side = fabs(span) / MIN_SIDES, longest = fabs(span);
    if (follower->points)
        longest = side * (problem_depends_on_time(follower->problem) ? 1 : SIDES_PER_STEP);
    Pace pace = {longest, JUMP_HOP * fmax(fabs(span), fabs(time)), longest, INFINITY, .hops = 0};
    bool is_complete = span == 0;
    Particle next = {0};
    while (!is_complete && pace.length > longest * 1e-12 && pace.hops<SLIDING_HOPS && * tries> 0) {
        --*tries;
        double left = fabs(time - particle->time), length = fmin(pace.length, pace.aim);
        if (!take_step(follower, &pace, particle, copysign(MIN(length, left), span), &next))
            continue;
        if (follower->points)
            add_sides(follower, &pace, particle, &next,
                      (guint)fmax(1, fmin(ceil(MIN(length, left) / side), SIDES_PER_STEP)));
        *particle = next;
        is_complete = left <= length;
    }
    return is_complete;
}

guint particle_budget(const Problem *problem)
{
    return STEP_BUDGET / (problem->n_operations + 10);
}

bool particle_advance_within(Particle *particle, const Problem *problem, Simulator *simulator,
                             double time, guint *budget)
{
    return follow(&(Follower){.problem = problem, .simulator = simulator}, particle, time, budget);
}

bool particle_advance(Particle *particle, const Problem *problem, Simulator *simulator, double time)
{
    return particle_advance_within(particle, problem, simulator, time,
                                   &(guint){particle_budget(problem)});
}

Trajectory trajectory_follow(Problem *problem, Axes axes, Particle start, double time)
{
    g_autoptr(Simulator) simulator = simulator_new(problem);
    GArray *points = g_array_new(FALSE, FALSE, sizeof(Point));
    Point first = particle_shadow(&start, axes);
    g_array_append_val(points, first);
    return (Trajectory){points, follow(&(Follower){problem, simulator, axes, points}, &start, time,
                                       &(guint){particle_budget(problem)})};
}

void trajectory_clear(Trajectory *trajectory)
{
    g_clear_pointer(&trajectory->points, g_array_unref);
}

/* The variables that have a range, those on the axes first, and then the parameters. */
static guint list_wide(const Problem *problem, const Range *box, Axes axes, guint *wide)
{
    guint count = 0;
    for (int rank = 0; rank < 3; rank++) {
        for (int i = 0; i < (int)problem->n_variables; i++) {
            int own = i == axes.x || i == axes.y ? 0 : problem->variables[i].is_parameter ? 1 : 2;
            if (own == rank && box[i].lo < box[i].hi)
                wide[count++] = i;
        }
    }
    return count;
}

guint particles_at_corners(const Problem *problem, const Range *box, Axes axes, Particle *corners)
{
    guint wide[MAX_VARIABLES];
    guint n_wide = list_wide(problem, box, axes, wide);
    bool has_parameter = problem->variables[problem->n_variables - 1].is_parameter;
    guint sides = MIN(n_wide, has_parameter ? CORNER_SIDES : CORNER_SIDES - 1);
    guint count = 1U << sides;
    for (guint corner = 0; corner < count; corner++) {
        corners[corner].time = 0;
        for (guint i = 0; i < problem->n_variables; i++)
            corners[corner].x[i] = box[i].lo;
        for (guint k = 0; k < n_wide; k++)
            if (corner >> MIN(k, sides - 1) & 1)
                corners[corner].x[wide[k]] = box[wide[k]].hi;
    }
    return count;
}

GArray *trajectories_from_corners(Problem *problem, const Range *box, Axes axes, double time)
{
    GArray *trajectories = g_array_new(FALSE, FALSE, sizeof(Trajectory));
    g_array_set_clear_func(trajectories, (GDestroyNotify)trajectory_clear);
    Particle corners[MAX_CORNERS];
    guint count = time != 0 ? particles_at_corners(problem, box, axes, corners) : 0;
    for (guint i = 0; i < count; i++) {
        Trajectory trajectory = trajectory_follow(problem, axes, corners[i], time);
        g_array_append_val(trajectories, trajectory);
    }
    return trajectories;
}
