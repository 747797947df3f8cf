/* Let f̃ be the field with 0 for those powers. StepA and StepB carry the solutions y of f̃, and each
 * true solution x stays within a distance z of the y that starts with it. */
#include "flow/edge/edge-step.h"

#include <math.h>

#include "flow/edge/barrier.h"
#include "flow/remainder.h"
#include "flow/taylor/step-fit.h"

/* A long step may meet edges that are far away. So the first attempts only shorten it. */
#define PATIENT_ATTEMPTS 6
#define MAX_EDGE_ATTEMPTS 100

/* A guess at z is this many times what the last one implied. There are so many guesses beyond one
 * for each variable that the deviation may have to pass through. */
#define DISTANCE_SPARE 1.5
#define SPARE_GUESSES 6

/* No step, however short, helps against the powers' size at its start. So it may end with this many
 * times that. */
#define ALLOWED_GROWTH 3

/* A step that fails shrinks by a factor between these, and the next one starts that much longer. */
#define MILDEST_EDGE_CUT 0.5
#define HARDEST_EDGE_CUT 0x1p-16
#define EDGE_GROWTH 2

/* Ordinary steps shrink without end toward an edge that is within this many widths of their F. One
 * gives way to a step on the edge that is so many times as long, for up to so many tolerances. */
#define NEAR_WIDTHS 8
#define CRAWL_GAIN 8
#define CRAWL_PRICE 256

struct EdgeStep {
    const Tape *tape;
    const Basis *basis;
    guint orders[2]; /* the full one, and that at a kink */
    bool keeps_axes;
    Interruption interruption;
    Barriers *barriers;

    guint64 near_edges; /* those that the last ordinary step came near */
    guint64 edges;      /* those that f̃ leaves out */
    Tape smooth;        /* f̃; it shares all but its nodes with the tape */
    StepA *step_a[2];
    StepB *step_b[2];

    const Real *units; /* those of the state */
    Ball *start;
    Interval *box;   /* E */
    Real *distances; /* z */
    Real *rates, *first_rates;
    Triple triple;
};

EdgeStep *edge_step_new(const Tape *tape, const Basis *basis, guint order, bool keeps_axes,
                        Interruption interruption)
{
    EdgeStep *self = g_new(EdgeStep, 1);
    *self = (EdgeStep){tape,
                       basis,
                       {order, KINK_ORDER},
                       keeps_axes,
                       interruption,
                       barriers_new(tape),
                       .start = g_new0(Ball, tape->n),
                       .box = g_new0(Interval, tape->n),
                       .distances = g_new0(Real, tape->n),
                       .rates = g_new0(Real, tape->n),
                       .first_rates = g_new0(Real, tape->n),
                       .triple.full = g_new0(Interval, tape->n)};
    return self;
}

static void drop_smooth_field(EdgeStep *self)
{
    for (guint i = 0; i < 2; i++) {
        g_clear_pointer(&self->step_a[i], step_a_free);
        g_clear_pointer(&self->step_b[i], step_b_free);
    }
    g_clear_pointer(&self->smooth.nodes, g_free);
}

void edge_step_free(EdgeStep *self)
{
    drop_smooth_field(self);
    barriers_free(self->barriers);
    g_free(self->start);
    g_free(self->box);
    g_free(self->distances);
    g_free(self->rates);
    g_free(self->first_rates);
    g_free(self->triple.full);
    g_free(self);
}

static void leave_out(EdgeStep *self, guint64 edges)
{
    static const LinearForm nothing;
    const Tape *tape = self->tape;
    if (edges == self->edges)
        return;
    drop_smooth_field(self);
    self->edges = edges;
    self->smooth = *tape;
    self->smooth.nodes = g_memdup2(tape->nodes, tape->n_nodes * sizeof(Node));
    for (guint i = 0; i < tape->n_field; i++)
        if (edges_hold(tape->edges, edges, i))
            self->smooth.nodes[i] = (Node){NODE_LINEAR, .form = &nothing};
}

/* ---- What is known at the start ---- */

static Signs get_signs(const State *state)
{
    return interval_holds(interval_point(state->signs.time), state->time) ? state->signs
                                                                          : (Signs){.tape = NULL};
}

/* The variables that are at least 0 for the state's solutions, given a box around those. A rest
 * that ends is known only through the signs: see switch/sheet-list.c. */
static guint64 find_nonnegative(const Tape *tape, const State *state, const Interval *box)
{
    guint64 variables = get_signs(state).variables;
    for (guint i = 0; i < state->n; i++)
        if (tape->rests[i] == INFINITY || real_less_equal(real_zero(), box[i].lo))
            variables |= G_GUINT64_CONSTANT(1) << i;
    return variables;
}

/* Whether each base that is left out is at least 0 for every solution that the state stands for. */
static bool starts_in_domain(EdgeStep *self, const State *state, guint64 variables)
{
    const Tape *tape = self->tape;
    Barriers *barriers = self->barriers;
    Signs signs = get_signs(state);
    for (guint i = 0; i < tape->n_field; i++)
        barriers->is_barrier[i] = i < tape->n && (variables >> i & 1);
    if (domain_evaluate_clipped(tape, (Clipping){self->edges, barriers->is_barrier, NO_NODE},
                                self->box, state->time, barriers->values) != NO_NODE)
        return false;
    for (guint e = 0; e < tape->edges->len && signs.tape != tape; e++) {
        const Edge *edge = edge_at(tape->edges, e);
        if ((self->edges >> e & 1) && !edge->is_ramp && !(signs.is_in_box && edge->starts_inside) &&
            !real_less_equal(real_zero(), barriers->values[edge->base].lo))
            return false;
    }
    return true;
}

/* Adds the edges that E touches, and finds the deviation on E alone. */
static guint measure_start(EdgeStep *self, const State *state, guint64 *edges)
{
    memset(self->distances, 0, state->n * sizeof(Real));
    guint obstacle;
    do
        obstacle =
            barriers_bound_deviation(self->barriers, (Region){self->box, state->time, *edges},
                                     self->distances, self->first_rates);
    while (edges_add(self->tape->edges, edges, obstacle));
    return obstacle;
}

/* ---- One attempt ---- */

static const Triple *admit_smooth(EdgeStep *self, const State *state, Real longest, Real tolerance)
{
    const Triple *triple = NULL;
    for (guint i = 0; i < 2; i++) {
        if (self->step_a[i] == NULL)
            self->step_a[i] = step_a_new(&self->smooth, self->orders[i]);
        step_a_use_units(self->step_a[i], self->units);
        triple = step_a_find(self->step_a[i], self->start, state->time.lo, longest, tolerance);
        if (real_less(real_zero(), triple->length))
            step_a_tighten(self->step_a[i]);
        if (triple->obstacle == NO_NODE || !node_is_kink(&self->smooth.nodes[triple->obstacle]))
            break;
    }
    return triple;
}

/* Seeks a z with h·|f(x) − f̃(y)| < z, for all y in F and x within z of it. It leaves F ± z in the
 * triple, and that smaller bound in the distances. */
static bool bound_distances(EdgeStep *self, const Interval *full, Region region, guint *obstacle)
{
    guint n = self->tape->n;
    Real h = interval_width(region.time);
    memset(self->distances, 0, n * sizeof(Real));
    for (guint guess = 0; guess < n + SPARE_GUESSES; guess++) {
        for (guint i = 0; i < n; i++)
            self->triple.full[i] = interval_widen(full[i], self->distances[i]);
        *obstacle = barriers_bound_deviation(self->barriers, region, self->distances, self->rates);
        if (*obstacle != NO_NODE)
            return false;
        bool is_bound = true;
        for (guint i = 0; i < n; i++) {
            self->rates[i] = real_inflate(real_mul(h, self->rates[i]));
            is_bound &= real_less(self->rates[i], self->distances[i]);
        }
        for (guint i = 0; i < n; i++)
            self->distances[i] = real_times(self->rates[i], is_bound ? 1 : DISTANCE_SPARE);
        if (is_bound)
            return true;
    }
    return false;
}

/* The largest of a value for each variable, in their units. */
static Real find_largest(const EdgeStep *self, const Real *values)
{
    Real largest = real_zero();
    for (guint i = 0; i < self->tape->n; i++)
        largest = real_max(largest, real_div(values[i], self->units[i]));
    return largest;
}

/* How many times z is larger than it should be. A variable that only inherits its deviation from
 * others has none at the start, so they are all measured together. */
static double measure_excess(const EdgeStep *self, Real h, Real tolerance)
{
    Real unavoidable = real_mul(h, find_largest(self, self->first_rates));
    return real_ratio(find_largest(self, self->distances),
                      real_max(tolerance, real_times(unavoidable, ALLOWED_GROWTH)));
}

/* Returns 1 if the step up to `end` will do, and otherwise a factor to shorten it by. */
static double judge_step(EdgeStep *self, const Triple *smooth, Region region, guint64 *variables,
                         guint *obstacle)
{
    if (!bound_distances(self, smooth->full, region, obstacle))
        return MILDEST_EDGE_CUT / 2;
    Real h = interval_width(region.time);
    double excess = measure_excess(self, h, smooth->tolerance);
    if (!(excess <= 1) && real_less(real_rounding(16 * SHORTEST_STEP, region.time.lo), h))
        return fmax(MILDEST_EDGE_CUT / cbrt(excess),
                    fmax(HARDEST_EDGE_CUT,
                         real_ratio(real_rounding(4 * SHORTEST_STEP, region.time.lo), h)));
    *obstacle = barriers_find_branching(self->barriers, region);
    if (*obstacle == NO_NODE)
        *obstacle = barriers_hold(self->barriers, region, variables);
    return *obstacle == NO_NODE ? 1 : MILDEST_EDGE_CUT / 4;
}

/* Within the tolerance, z is a step error. Beyond it, it comes of the state's own width. */
static Part blame_distance(const EdgeStep *self, const State *state, Real tolerance)
{
    Real step = real_zero(), rounding = real_zero();
    guint64 variables = 0;
    for (guint e = 0; e < self->tape->edges->len; e++)
        if (self->edges >> e & 1)
            variables |= self->tape->nodes[edge_at(self->tape->edges, e)->base].variables;
    bool is_wide = self->keeps_axes;
    for (guint i = 0; i < state->n; i++) {
        step = real_max(step, state_part(state, PART_STEP)[i]);
        rounding = real_max(rounding, state_part(state, PART_ROUNDING)[i]);
        is_wide |= (variables >> i & 1) &&
                   real_less(state_margin(state, i),
                             polynomial_tails(state->basis, state_polynomial(state, i))[1]);
    }
    if (real_less_equal(find_largest(self, self->distances), tolerance))
        return PART_STEP;
    return is_wide ? PART_TRUNCATION : real_less(step, rounding) ? PART_ROUNDING : PART_STEP;
}

static bool carry_across_edge(EdgeStep *self, State *state, const Triple *smooth, Interval end,
                              guint *obstacle)
{
    StepB **step_b = &self->step_b[smooth->order != self->orders[0]];
    if (*step_b == NULL)
        *step_b = step_b_new(&self->smooth, self->basis, smooth->order, self->keeps_axes,
                             self->interruption);
    Part part = blame_distance(self, state, smooth->tolerance);
    /* It has no remainder, since the smooth field's would not do for a dense output. */
    self->triple =
        (Triple){interval_sub(end, state->time).hi, self->triple.full,
                 .obstacle = edge_at(self->tape->edges, __builtin_ctzll(self->edges))->obstacle,
                 .order = smooth->order, .tolerance = smooth->tolerance};
    if (!step_b_take(*step_b, state, smooth, end, obstacle))
        return false;
    state->guess = self->triple.next_guess = real_times(self->triple.length, EDGE_GROWTH);
    return remainder_widen(state, part, self->distances);
}

/* What one step on the edge is asked to do. */
typedef struct {
    guint64 edges;
    Interval target;
    Real shortest, longest, tolerance;
} EdgeGoal;

static bool begin_at(EdgeStep *self, const State *state, guint64 *edges, guint *obstacle)
{
    self->units = state_units(state);
    state_enclose(state, self->start);
    for (guint i = 0; i < state->n; i++)
        self->box[i] = interval_from_ball(self->start[i]);
    guint other = measure_start(self, state, edges);
    *obstacle = other != NO_NODE ? other : *obstacle;
    return other == NO_NODE && *edges != 0;
}

/* After begin_at(). On failure the state is spoilt. */
static bool take_edge_step(EdgeStep *self, State *state, EdgeGoal goal, guint *obstacle)
{
    guint64 known = find_nonnegative(self->tape, state, self->box);
    for (guint attempt = 0; attempt < MAX_EDGE_ATTEMPTS; attempt++) {
        if (attempt == 0 ||
            (attempt >= PATIENT_ATTEMPTS && edges_add(self->tape->edges, &goal.edges, *obstacle))) {
            if (attempt > 0 && !begin_at(self, state, &goal.edges, obstacle))
                return false;
            leave_out(self, goal.edges);
            if (!starts_in_domain(self, state, known))
                return false;
        }
        const Triple *smooth = admit_smooth(self, state, goal.longest, goal.tolerance);
        Interval end;
        if (is_interrupted(self->interruption) || real_less(smooth->length, goal.shortest) ||
            !step_find_end(state->time.lo, smooth->length, goal.target, &end))
            return false;
        guint64 variables = known;
        Region region = {self->triple.full, {state->time.lo, end.hi}, goal.edges};
        double factor = judge_step(self, smooth, region, &variables, obstacle);
        if (factor == 1) {
            bool is_carried = carry_across_edge(self, state, smooth, end, obstacle);
            state->signs = (Signs){end.lo, variables, self->tape, false};
            return is_carried;
        }
        goal.longest = real_times(interval_width(region.time), factor);
    }
    return false;
}

/* ---- When to take one ---- */

/* The edges that a box comes within a few times its own width of. */
static guint64 find_near_edges(EdgeStep *self, const Interval *box, Interval time)
{
    for (guint i = 0; i < self->tape->n; i++)
        self->box[i] = interval_widen(box[i], real_times(interval_width(box[i]), NEAR_WIDTHS));
    return domain_find_edges(self->tape, self->box, time, self->barriers->values);
}

/* The edges that are near by the way that a step of that length goes. A rate that has just been
 * switched on may dwarf a variable that had decayed. */
static guint64 find_sudden_edges(EdgeStep *self, const State *state, Real length)
{
    const Tape *tape = self->tape;
    Interval *box = self->box, *values = self->barriers->values;
    state_enclose(state, self->start);
    for (guint i = 0; i < tape->n; i++)
        box[i] = interval_from_ball(self->start[i]);
    if (domain_evaluate(tape, box, state->time, values) != NO_NODE)
        return 0;
    for (guint i = 0; i < tape->n; i++) {
        Real speed = interval_magnitude(domain_evaluate_form(tape->nodes[i].form, values));
        box[i] = interval_widen(box[i], real_mul(speed, length));
    }
    return find_near_edges(self, box, state->time);
}

/* Whether leaving those edges out would cost little for the longest step. It calls begin_at(). */
static bool is_cheap(EdgeStep *self, const State *state, EdgeGoal *goal)
{
    guint obstacle = NO_NODE;
    return begin_at(self, state, &goal->edges, &obstacle) &&
           real_less_equal(real_mul(goal->longest, find_largest(self, self->first_rates)),
                           real_times(goal->tolerance, CRAWL_PRICE));
}

/* A solution that stays on one edge may crawl toward another. */
static void add_cheap_edges(EdgeStep *self, const State *state, EdgeGoal *goal)
{
    EdgeGoal wider = *goal;
    wider.edges |= find_near_edges(self, self->triple.full, state->time);
    if (wider.edges != goal->edges && is_cheap(self, state, &wider))
        *goal = wider;
}

static bool replace_failed(EdgeStep *self, const State *before, State *state, EdgeRequest request,
                           guint *obstacle)
{
    const Tape *tape = self->tape;
    Real least = real_rounding(8 * SHORTEST_STEP, before->time.lo);
    EdgeGoal goal = {0, request.target, real_zero(), request.left, request.tolerance};
    if (!real_is_zero(before->guess))
        goal.longest = real_min(goal.longest, real_max(before->guess, least));
    /* A step that is too short to be taken names no obstacle. */
    if (!edges_add(tape->edges, &goal.edges, *obstacle))
        goal.edges = self->near_edges | find_sudden_edges(self, before, least);
    if (self->edges != 0 && goal.edges != 0)
        add_cheap_edges(self, before, &goal);
    memcpy(state, before, state_size(before));
    guint other = *obstacle;
    bool is_taken =
        begin_at(self, before, &goal.edges, &other) && take_edge_step(self, state, goal, &other);
    *obstacle = is_taken ? NO_NODE : other != NO_NODE ? other : *obstacle;
    return is_taken;
}

static bool replace_crawl(EdgeStep *self, const State *before, State *state, EdgeRequest request)
{
    Real shortest = real_times(request.taken->length, CRAWL_GAIN);
    EdgeGoal goal = {self->near_edges, request.target, shortest,
                     real_min(request.left, real_max(real_times(shortest, 2), before->guess)),
                     request.tolerance};
    guint obstacle = NO_NODE;
    if (goal.edges == 0 || !real_less(shortest, request.left) || !is_cheap(self, before, &goal))
        return false;
    g_autofree State *other = state_copy(before);
    bool is_taken = take_edge_step(self, other, goal, &obstacle);
    if (is_taken)
        memcpy(state, other, state_size(other));
    return is_taken;
}

const Triple *edge_step_follow(EdgeStep *self, const State *before, State *state,
                               EdgeRequest request, guint *obstacle)
{
    if (request.taken == NULL)
        return replace_failed(self, before, state, request, obstacle) ? &self->triple : NULL;
    Region region = {request.taken->full, {before->time.lo, state->time.hi}, 0};
    Interval later = region.time;
    later.hi = real_add(later.hi, real_times(request.taken->length, NEAR_WIDTHS));
    self->near_edges = find_near_edges(self, region.box, later);
    if (!interval_holds(state->time, request.target) && replace_crawl(self, before, state, request))
        return &self->triple;
    guint64 variables = find_nonnegative(self->tape, before, region.box);
    barriers_hold(self->barriers, region, &variables);
    state->signs = (Signs){state->time.lo, variables, self->tape, false};
    return NULL;
}
