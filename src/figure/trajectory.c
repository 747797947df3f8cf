#include "figure/trajectory.h"

#include <math.h>

#include "model/simulator.h"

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

typedef struct {
    double time;
    double x[MAX_VARIABLES];
} State;

/* Returns the step's error as a multiple of the tolerance; infinity if the field is undefined. */
static double try_step(Simulator *simulator, guint n, const State *from, double step, State *to)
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

static void record(Trajectory *trajectory, Axes axes, const State *state)
{
    Point point = {axes.x == AXIS_TIME ? state->time : state->x[axes.x],
                   axes.y == AXIS_TIME ? state->time : state->x[axes.y]};
    g_array_append_val(trajectory->points, point);
}

static Trajectory simulate(Problem *problem, Axes axes, State state, double time)
{
    g_autoptr(Simulator) simulator = simulator_new(problem);
    Trajectory trajectory = {g_array_new(FALSE, FALSE, sizeof(Point)), time == 0};
    record(&trajectory, axes, &state);

    double longest = fabs(time) / MIN_STEPS;
    double length = longest;
    guint tries = STEP_BUDGET / (problem->n_operations + 10);
    while (!trajectory.is_complete && length > longest * 1e-10 && tries-- > 0) {
        double left = fabs(time - state.time);
        State next = {0};
        double step = copysign(MIN(length, left), time);
        double error = try_step(simulator, problem->n_variables, &state, step, &next);
        if (error <= 1) {
            state = next;
            record(&trajectory, axes, &state);
            trajectory.is_complete = left <= length;
        }
        double growth = 0.9 * pow(error + 1e-10, -0.2);
        length = fmin(longest, length * CLAMP(growth, 0.2, 4));
    }
    return trajectory;
}

void initial_centre(const Problem *problem, double *point)
{
    for (guint i = 0; i < problem->n_variables; i++)
        point[i] = problem->variables[i].low.nearest / 2 + problem->variables[i].high.nearest / 2;
}

static void trajectory_clear(gpointer trajectory)
{
    g_array_unref(((Trajectory *)trajectory)->points);
}

GArray *trajectories_from_corners(Problem *problem, Axes axes, double time)
{
    GArray *trajectories = g_array_new(FALSE, FALSE, sizeof(Trajectory));
    g_array_set_clear_func(trajectories, trajectory_clear);

    View box = view_of_initial_box(axes, problem);
    for (int right = 0; right <= (box.x.lo < box.x.hi); right++) {
        for (int top = 0; top <= (box.y.lo < box.y.hi); top++) {
            State start = {0};
            initial_centre(problem, start.x);
            if (axes.x != AXIS_TIME)
                start.x[axes.x] = right ? box.x.hi : box.x.lo;
            if (axes.y != AXIS_TIME)
                start.x[axes.y] = top ? box.y.hi : box.y.lo;
            Trajectory trajectory = simulate(problem, axes, start, time);
            g_array_append_val(trajectories, trajectory);
        }
    }
    return trajectories;
}
