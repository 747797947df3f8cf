/* Takes steps that suit the page, and notices when a solution settles or comes round. */
#include "figure/simulate/orbit.h"

#include "model/inputs.h"

/* All lengths are on the page. A step in view is no longer than this, and changes the velocity by
 * no more than this share, so that the polygon looks like a curve. */
#define LONGEST_STEP 8.0
#define MOST_CHANGE 0.2
#define MOST_GROWTH 1.6

/* Steps that shrink below this have settled. */
#define SHORTEST_STEP 0.04

/* A solution has come round if it passes this near an earlier point, after so long a way. */
#define CLOSING_DISTANCE 0.25
#define LEAST_CYCLE 12.0

/* Bounds on the time that it takes to follow and to paint. Where curves may cross, no cycle ends
 * them, and they would soon fill the plot. */
#define MAX_STEPS 2000
#define LAYER_STEPS 12000
#define MAX_CROSSING_STEPS 700

typedef struct {
    Problem *problem;
    Simulator *simulator;
    const Plot *plot;
    Particle particle;
    Point at, velocity; /* on the page */
    double step;        /* in time */
    Point mark;         /* an earlier point, renewed after 1, 2, 4, … steps */
    double since_mark, last_length;
    guint budget;
} Orbit;

static bool observe(Orbit *orbit)
{
    orbit->at =
        plot_to_page(orbit->plot, particle_shadow(&orbit->particle, orbit->plot->view.axes));
    return particle_velocity(&orbit->particle, orbit->simulator, orbit->plot, &orbit->velocity);
}

static double speed_of(const Orbit *orbit)
{
    return hypot(orbit->velocity.x, orbit->velocity.y);
}

static void adapt_step(Orbit *orbit, Point old_velocity)
{
    double change = point_distance(orbit->velocity, old_velocity) / speed_of(orbit);
    double growth = fmax(fmin(MOST_CHANGE / change, MOST_GROWTH), 1 / MOST_GROWTH);
    double longest = LONGEST_STEP + rect_distance(orbit->plot->frame, orbit->at) / 2;
    orbit->step = fmin(orbit->step * growth, longest / speed_of(orbit));
}

/* Whether the step from `from` passed the mark. */
static bool has_come_round(Orbit *orbit, Point from)
{
    double length = point_distance(from, orbit->at);
    Point heading = point_heading(from, orbit->at);
    double along = (orbit->mark.x - from.x) * heading.x + (orbit->mark.y - from.y) * heading.y;
    bool is_far_enough = orbit->since_mark > LEAST_CYCLE;
    orbit->since_mark += length;
    return is_far_enough && along >= 0 && along <= length &&
           point_distance(point_step(from, heading, along), orbit->mark) < CLOSING_DISTANCE;
}

/* In a projection, or if the field depends on time, a curve may pause or cross itself. */
static bool may_cross(const Problem *problem, Axes axes)
{
    return !axes_determine_field(problem, axes) || problem_depends_on_time(problem);
}

static bool has_settled(Orbit *orbit, Point from)
{
    double length = point_distance(from, orbit->at), before = orbit->last_length;
    orbit->last_length = length;
    return length < SHORTEST_STEP && length < before;
}

static bool take_step(Orbit *orbit, guint index, int direction)
{
    Point velocity = orbit->velocity;
    if ((index & (index - 1)) == 0) {
        orbit->mark = orbit->at;
        orbit->since_mark = 0;
    }
    if (!isfinite(orbit->step) ||
        !particle_advance_within(&orbit->particle, orbit->problem, orbit->simulator,
                                 orbit->particle.time + direction * orbit->step, &orbit->budget) ||
        !observe(orbit))
        return false;
    adapt_step(orbit, velocity);
    return true;
}

static void append_point(GArray *points, const Orbit *orbit)
{
    Point value = particle_shadow(&orbit->particle, orbit->plot->view.axes);
    g_array_append_val(points, value);
}

GArray *orbit_follow(Problem *problem, const Plot *plot, Particle start, int direction,
                     guint n_orbits)
{
    g_autoptr(Simulator) simulator = simulator_new(problem);
    guint steps = MIN(MAX_STEPS, LAYER_STEPS / n_orbits);
    Orbit orbit = {problem, simulator, plot, start,
                   .budget = particle_budget(problem) * steps / MAX_STEPS};
    GArray *points = g_array_new(FALSE, FALSE, sizeof(Point));
    append_point(points, &orbit);
    if (!observe(&orbit))
        return points;

    /* One that starts at rest may yet be set in motion. */
    bool can_end = !may_cross(problem, plot->view.axes);
    double total = problem->times[0].nearest != 0 ? fabs(problem->times[0].nearest) : 1;
    orbit.step = fmin(SHORTEST_STEP / speed_of(&orbit), can_end ? INFINITY : total / MAX_STEPS);
    Rect bounds = rect_grow(plot->frame, rect_width(plot->frame));
    for (guint i = 0; i < steps && (can_end || i < MAX_CROSSING_STEPS); i++) {
        Point from = orbit.at;
        if (!rect_contains(bounds, from) || !take_step(&orbit, i, direction))
            break;
        append_point(points, &orbit);
        if (can_end && (has_come_round(&orbit, from) || has_settled(&orbit, from)))
            break;
    }
    return points;
}
