/* Follows one solution in doubles, with steps of adaptive length. */
#include "figure/simulate/trajectory.h"

#include <math.h>

#define TOLERANCE 1e-9
#define MIN_STEPS 400       /* so that the polygon looks like a curve */
#define STEP_BUDGET 400000U /* steps times operations, so that no model makes it slow */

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

/* Returns the step's error as a multiple of the tolerance; infinity if the field is undefined. */
static double try_step(Simulator *simulator, guint n, const Particle *from, double step,
                       Particle *to)
{
    double slopes[N_SLOPES][MAX_VARIABLES];
    for (guint s = 0; s < N_SLOPES; s++) {
        to->time = from->time + nodes[s] * step;
        for (guint i = 0; i < n; i++) {
            to->x[i] = from->x[i];
            for (guint j = 0; j < s; j++)
                to->x[i] += step * weights[s][j] * slopes[j][i];
        }
        if (!simulator_field(simulator, to->time, to->x, slopes[s]))
            return INFINITY;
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

static bool follow(const Follower *follower, Particle *particle, double time, guint *tries)
{
    double span = time - particle->time;
    double longest = fabs(span) / (follower->points ? MIN_STEPS : 1);
    double length = longest;
    bool is_complete = span == 0;
    Particle next = {0};
    while (!is_complete && length > longest * 1e-12 && *tries > 0) {
        --*tries;
        double left = fabs(time - particle->time);
        double step = copysign(MIN(length, left), span);
        double error =
            try_step(follower->simulator, follower->problem->n_variables, particle, step, &next);
        if (error <= 1) {
            *particle = next;
            is_complete = left <= length;
            Point shadow = particle_shadow(particle, follower->axes);
            if (follower->points)
                g_array_append_val(follower->points, shadow);
        }
        double growth = 0.9 * pow(error + 1e-10, -0.2);
        length = fmin(longest, length * CLAMP(growth, 0.2, 4));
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
