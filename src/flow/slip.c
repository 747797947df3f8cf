/* Moves each solution along the flow onto a plane across it, and back again for the state. */
#include "flow/slip.h"

#include <math.h>

#include "flow/tape/domain.h"

/* A margin below this share of the state's size is too short for its square to matter. */
#define LEAST_SLIPPING_SHARE 0x1p-26

/* Slipping begins only where R is this many times as long as it is wide. */
#define LEAST_ELONGATION 64

/* Where f changes by more than this share over the core, as near an equilibrium, its direction says
 * little. */
#define MOST_RATE_SPREAD (1.0 / 64)

/* A box for the flow is guessed this many times as wide as it seems to need, up to so many times.
 */
#define PASSAGE_SPARE 1.5
#define PASSAGE_GUESSES 4

/* What is remembered of a state. */
typedef struct {
    State *state; /* NULL if nothing is */
    Real *parts;  /* of its core's R; P and A are its own */
    Real slips[N_PARTS + 1];
    Interval *passage; /* holds each solution from its time in the core to the state's */
} Core;

struct Slip {
    const Tape *tape;
    Remainder *remainder;
    Core before, after; /* the last step */
    Interval *box, *full, *rates, *values;
    Real *shifts; /* for each axis, the time by which a unit of it is moved back */
};

/* A test may read the time, as long as no variable meets it. */
static bool keeps_time_apart(const Tape *tape)
{
    g_autofree bool *has_time = g_new0(bool, tape->n_field);
    for (guint k = 0; k < tape->n_field; k++) {
        guint i = (k + tape->n) % tape->n_field; /* the rates come last */
        const Node *node = &tape->nodes[i];
        for (guint j = 0; node->form != NULL && j < node->form->count; j++)
            has_time[i] |= has_time[node->form->addends[j].node];
        if (node->form == NULL)
            has_time[i] =
                node->kind == NODE_TIME || has_time[node->a] ||
                ((node->kind == NODE_MULTIPLY || node->kind == NODE_DIVIDE) && has_time[node->b]);
        if (has_time[i] && node->variables != 0)
            return false;
    }
    return true;
}

bool slip_applies(const StepSettings *settings)
{
    const Tape *tape = settings->tape;
    return REAL_BITS == 53 && settings->may_slip && settings->is_adaptive &&
           settings->basis->m == 0 && tape->n > 1 && tape->nonlinear != 0 && keeps_time_apart(tape);
}

static Core core_new(gsize n)
{
    return (Core){NULL, g_new0(Real, (N_PARTS + 1) * n), .passage = g_new0(Interval, n)};
}

static void core_clear(Core *core)
{
    g_free(core->state);
    g_free(core->parts);
    g_free(core->passage);
}

Slip *slip_new(const Tape *tape, Remainder *remainder)
{
    gsize n = tape->n;
    Slip *self = g_new(Slip, 1);
    Interval *rows = g_new0(Interval, 3 * n + tape->n_field);
    *self = (Slip){tape,     remainder,    core_new(n),  core_new(n),    rows,
                   rows + n, rows + 2 * n, rows + 3 * n, g_new0(Real, n)};
    return self;
}

void slip_free(Slip *self)
{
    core_clear(&self->before);
    core_clear(&self->after);
    g_free(self->box);
    g_free(self->shifts);
    g_free(self);
}

/* ---- The flow through a state ---- */

static void enclose_core(const State *state, Interval *box)
{
    for (guint i = 0; i < state->n; i++)
        box[i] =
            interval_widen(interval_point(state_polynomial(state, i)[0]), state_margin(state, i));
}

static bool enclose_rates(Slip *self, const Interval *box, Interval time)
{
    if (domain_evaluate(self->tape, box, time, self->values) != NO_NODE)
        return false;
    for (guint i = 0; i < self->tape->n; i++)
        self->rates[i] = domain_evaluate_form(self->tape->nodes[i].form, self->values);
    return true;
}

/* The shifts that take each axis to the plane across f, in the variables' units. */
static bool choose_shifts(Slip *self, const State *core)
{
    enclose_core(core, self->box);
    if (!enclose_rates(self, self->box, core->time))
        return false;
    guint n = core->n;
    double flow[MAX_VARIABLES], speed = 0, spread = 0;
    for (guint i = 0; i < n; i++) {
        Ball rate = ball_from_interval(self->rates[i]);
        flow[i] = real_ratio(rate.mid, state_units(core)[i]);
        speed = hypot(speed, flow[i]);
        spread = fmax(spread, real_ratio(rate.radius, state_units(core)[i]));
    }
    for (guint j = 0; j < n; j++) {
        double ahead = 0;
        for (guint i = 0; i < n; i++)
            ahead +=
                flow[i] / speed * real_ratio(state_axes(core)[j * n + i], state_units(core)[i]);
        self->shifts[j] = real_from_double(ahead / speed);
    }
    return spread < MOST_RATE_SPREAD * speed;
}

/* ---- Before a step ---- */

static bool is_remembered(const Core *core, const State *state)
{
    return core->state != NULL && state_is_same_set(core->state, state);
}

static bool is_long(const State *state)
{
    Real size = real_zero(), margin = real_zero();
    for (guint i = 0; i < state->n; i++) {
        size = real_max(size, real_abs(state_polynomial(state, i)[0]));
        margin = real_max(margin, state_margin(state, i));
    }
    return real_less(real_times(size, LEAST_SLIPPING_SHARE), margin);
}

/* Under chaos the errors grow across the flow as well, and slipping would only wrap them. */
static bool lies_along_flow(Slip *self, const State *state)
{
    if (!choose_shifts(self, state))
        return false;
    Real along = real_zero(), across = real_zero();
    for (guint j = 0; j < state->n; j++) {
        Real radius = state_radius(state, j);
        for (guint i = 0; i < state->n; i++) {
            Real way = real_mul(self->shifts[j], self->rates[i].lo),
                 rest = real_sub(state_axes(state)[j * state->n + i], way);
            along = real_add_product(along, real_abs(way), radius);
            across = real_add_product(across, real_abs(rest), radius);
        }
    }
    return real_less(real_times(across, LEAST_ELONGATION), along);
}

static gsize count_part_bytes(const State *state)
{
    return (gsize)(N_PARTS + 1) * state->n * sizeof(Real);
}

static void start_afresh(Core *core, const State *state)
{
    g_free(core->state);
    core->state = state_copy(state);
    memcpy(core->parts, state_part(state, 0), count_part_bytes(state));
    memset(core->slips, 0, sizeof(core->slips));
    enclose_core(state, core->passage);
}

State *slip_begin(Slip *self, const State *state)
{
    if (is_remembered(&self->after, state)) {
        Core spare = self->before;
        self->before = self->after;
        self->after = spare;
    } else if (!is_remembered(&self->before, state)) {
        if (!is_long(state) || !lies_along_flow(self, state))
            return NULL;
        start_afresh(&self->before, state);
    }
    g_clear_pointer(&self->after.state, g_free);
    State *core = state_copy(state);
    memcpy(state_part(core, 0), self->before.parts, count_part_bytes(state));
    state_update_margins(core);
    return core;
}

/* ---- After it ---- */

static Real measure_way(const Slip *self, guint i, Real span)
{
    return real_inflate(real_mul(span, interval_magnitude(self->rates[i])));
}

/* Finds a passage that holds the flow from the box for that span, forward and backward, and leaves
 * f on it in the rates. Those that it finds are its first guess. */
static bool find_passage(Slip *self, Interval time, Real span, Interval *passage)
{
    guint n = self->tape->n;
    for (guint guess = 0; guess < PASSAGE_GUESSES; guess++) {
        for (guint i = 0; i < n; i++)
            passage[i] =
                interval_widen(self->box[i], real_times(measure_way(self, i, span), PASSAGE_SPARE));
        if (!enclose_rates(self, passage, time))
            return false;
        bool holds = true;
        for (guint i = 0; i < n; i++) {
            Interval reached = interval_widen(self->box[i], measure_way(self, i, span));
            holds &= interval_is_finite(passage[i]) && interval_is_finite(reached) &&
                     interval_holds(passage[i], reached);
        }
        if (holds)
            return true;
    }
    return false;
}

static Real add_slips(const Real *slips)
{
    Real sum = real_zero();
    for (Part part = 0; part < N_PARTS; part++)
        sum = real_add(sum, slips[part]);
    return real_inflate(sum);
}

static void gain_slips(Slip *self, const State *core)
{
    for (Part part = 0; part <= PART_UNSPREAD; part++) {
        Real gained = real_zero();
        for (guint j = 0; j < core->n; j++)
            gained = real_add_product(gained, real_abs(self->shifts[j]), state_part(core, part)[j]);
        self->after.slips[part] = real_add_up(self->before.slips[part], real_inflate(gained));
    }
}

/* A point c + A·r goes back by the time Σ shift·r, and so to c + Σ (A − shift·f̄)·r. */
static bool flatten_core(Slip *self, State *core)
{
    guint n = core->n;
    Remainder *remainder = self->remainder;
    remainder_resume(remainder, core);
    remainder_clear_gains(remainder);
    for (guint j = 0; j < n; j++)
        for (guint i = 0; i < n; i++) {
            Interval edge =
                interval_sub(interval_point(state_axes(core)[j * n + i]),
                             interval_mul(interval_point(self->shifts[j]), self->rates[i]));
            polynomial_set_ball(remainder->linear, remainder_edge(remainder, j, i),
                                ball_from_interval(edge));
        }
    if (!remainder_carry(remainder, core, false))
        return false;
    remainder_continue(remainder, core);
    return true;
}

/* Each solution is within slip·f̄ of its point in the core. The frame has an axis along f by now. */
static bool lengthen_core(const Slip *self, State *core)
{
    guint n = core->n;
    bool is_finite = true;
    for (guint row = 0; row < n; row++) {
        Interval along = interval_from_double(0);
        for (guint i = 0; i < n; i++)
            along = interval_add(
                along, interval_mul(interval_from_ball(self->remainder->inverse[row * n + i]),
                                    self->rates[i]));
        for (Part part = 0; part <= PART_UNSPREAD; part++) {
            Real *radius = &state_part(core, part)[row];
            *radius = real_inflate(
                real_add_product(*radius, interval_magnitude(along), self->after.slips[part]));
            is_finite &= real_is_finite(*radius);
        }
    }
    state_update_margins(core);
    return is_finite;
}

Interval *slip_end(Slip *self, State *core, const Interval *full)
{
    Core *after = &self->after;
    if (!choose_shifts(self, core))
        return NULL;
    gain_slips(self, core);
    if (!find_passage(self, core->time, add_slips(after->slips), after->passage) ||
        !flatten_core(self, core))
        return NULL;
    memcpy(after->parts, state_part(core, 0), count_part_bytes(core));
    Real margin = real_tiny();
    for (guint i = 0; i < core->n; i++) {
        margin = real_max(margin, state_margin(core, i));
        self->full[i] =
            interval_hull(full[i], interval_hull(self->before.passage[i], after->passage[i]));
    }
    if (!lengthen_core(self, core))
        return NULL;
    core->core_margin = margin;
    after->state = state_copy(core);
    return self->full;
}
