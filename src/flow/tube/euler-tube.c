/* Walks an Euler polygon, and bounds its defect. */
/* Let q be a segment with defect ‖q′ − g(q)‖₂ ≤ d(τ), and let μ bound the log-norm on a convex set
 * that holds both q and a solution y. Then ‖y(h) − q(h)‖₂ ≤ ‖y(0) − q(0)‖₂·e^(μh) + max(1,
 * e^(μh))·∫d. */
#include "flow/tube/euler-tube.h"

#include <math.h>

typedef struct {
    guint n;
    TransformedField *transformed;
    MiniStep *at; /* the vertex and the tube's radius there, as the ball; and E in y */
    Interval *vertex, *velocity, *segment, *room;
} EulerWalk;

double h_euler(double H, double M, double mu, double delta)
{
    double h = mu > 0   ? mu * delta / (M * expm1(mu * H))
               : mu < 0 ? 2 * mu * delta / (2 * M * expm1(mu * H) - mu * mu * delta)
                        : delta / (M * H);
    return h >= 0 ? MIN(H, h) : 0;
}

/* Chooses the segment's velocity v, and bounds ∫d. Along the segment g differs from its value at
 * the vertex by at most τ·‖J·v‖, and from v by that and what the time and rounding add. */
static bool lay_segment(EulerWalk *walk, Interval span, Interval h, Real *defect)
{
    TransformedField *transformed = walk->transformed;
    for (guint i = 0; i < walk->n; i++)
        walk->vertex[i] = interval_point(walk->at->centre[i]);
    if (!transformed_evaluate(transformed, walk->vertex, span, false))
        return false;
    for (guint i = 0; i < walk->n; i++) {
        walk->velocity[i] = interval_point(ball_from_interval(transformed->field[i]).mid);
        walk->room[i] = interval_sub(transformed->field[i], walk->velocity[i]);
        Interval next = interval_add(walk->vertex[i], interval_mul(h, walk->velocity[i]));
        walk->segment[i] = interval_hull(walk->vertex[i], next);
        walk->vertex[i] = next;
    }
    Real offset = interval_length(walk->n, walk->room);
    if (!transformed_evaluate(transformed, walk->segment, span, true))
        return false;
    Real bend = transformed_bound_stretch(transformed, walk->velocity);
    *defect = real_inflate(real_mul(h.hi, real_add_product(offset, bend, real_times(h.hi, 0.5))));
    return true;
}

/* Intersects a box in x with a box in y, widened by `radius`. */
static void narrow(EulerWalk *walk, Interval *box, const Interval *core, Real radius)
{
    for (guint i = 0; i < walk->n; i++)
        walk->room[i] = interval_widen(core[i], radius);
    if (transformed_leave(walk->transformed, walk->room, walk->room))
        box_intersect(walk->n, box, walk->room);
}

static bool walk_to(EulerWalk *walk, MiniStep *mini_step)
{
    MiniStep *at = walk->at;
    Interval span = interval_hull(at->time, mini_step->time),
             h = interval_sub(mini_step->time, at->time);
    Real defect;
    if (!lay_segment(walk, span, h, &defect) ||
        !transformed_enter(walk->transformed, walk->room, mini_step->full))
        return false;
    for (guint i = 0; i < walk->n; i++)
        walk->room[i] = interval_hull(walk->room[i], walk->segment[i]);
    Real growth = mini_step_growth(transformed_log_norm(walk->transformed, walk->room, span), h);
    Real most = real_max(growth, real_one());
    narrow(walk, mini_step->full, walk->segment,
           real_inflate(real_mul(real_add(at->radius, defect), most)));

    for (guint i = 0; i < walk->n; i++) {
        at->centre[i] = ball_from_interval(walk->vertex[i]).mid;
        walk->room[i] = interval_sub(walk->vertex[i], interval_point(at->centre[i]));
    }
    Real rounding = interval_length(walk->n, walk->room);
    Real radius = real_inflate(real_add_product(real_mul(at->radius, growth), defect, most));
    narrow(walk, mini_step->end, walk->vertex, radius);
    at->radius = real_add_up(radius, rounding);
    if (walk->transformed->transform == NULL)
        mini_step_meet_ball(mini_step, at->centre, at->radius);
    return real_is_finite(at->radius);
}

/* Stands the walk at a mini-step. If the polygon has left E, or lost its way, it starts again
 * inside. */
static bool arrive(EulerWalk *walk, const MiniStep *mini_step, bool has_vertex)
{
    MiniStep *at = walk->at;
    at->time = mini_step->time;
    if (!transformed_enter(walk->transformed, at->end, mini_step->end))
        return false;
    if (!has_vertex)
        at->radius = real_from_double(INFINITY);
    if (!has_vertex && walk->transformed->transform == NULL)
        mini_step_meet_ball(at, mini_step->centre, mini_step->radius);
    mini_step_recentre(at);
    return true;
}

static void record_vertex(const MiniStep *at, GArray *path)
{
    for (guint i = 0; i <= at->n && path != NULL; i++) {
        double value = real_to_double(i < at->n ? at->centre[i] : at->radius, MPFR_RNDU);
        g_array_append_val(path, value);
    }
}

void euler_tube(TransformedField *transformed, const MiniStep *start, MiniStep *const *mini_steps,
                guint count, GArray *path)
{
    gsize n = transformed->n;
    g_autofree Interval *scratch = g_new(Interval, 4 * n);
    g_autoptr(MiniStep) at = mini_step_copy(start);
    EulerWalk walk = {n, transformed, at, scratch, scratch + n, scratch + 2 * n, scratch + 3 * n};

    bool is_ready = arrive(&walk, start, false);
    record_vertex(at, path);
    for (guint j = 0; j < count; j++) {
        bool has_vertex = is_ready && walk_to(&walk, mini_steps[j]);
        is_ready = arrive(&walk, mini_steps[j], has_vertex);
        record_vertex(at, path);
    }
}
