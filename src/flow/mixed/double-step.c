/* Runs the pieces of the majorant step on a copy of the tape in doubles. */
#include "flow/mixed/double-step.h"

#include "flow/range.h"
#include "flow/taylor/flow-jacobian.h"
#include "flow/taylor/step-fit.h"
#include "number/matrix/frame.h"

struct DoubleStep {
    DoubleArrays arrays;
    Tape tape;
    Basis *balls;
    Series *series;
    Majorant *majorant;
    FlowJacobian *jacobian;
    Remainder *remainder;
    State *state; /* its margins hold the true state, and its parts are scaled */
};

static Ball round_weight(mpfi_srcptr weight)
{
    return ball_from_interval(interval_from_mpfi(weight));
}

static LinearForm *round_form(const PlainForm *plain)
{
    LinearForm *form = g_malloc(sizeof(LinearForm) + plain->count * sizeof(Addend));
    form->offset = round_weight(plain->addends[0].weight);
    form->count = plain->count - 1;
    for (guint j = 1; j < plain->count; j++)
        form->addends[j - 1] =
            (Addend){plain->addends[j].node, round_weight(plain->addends[j].weight)};
    return form;
}

static Tape round_tape(const Tape *tape, const PlainForm *forms)
{
    Tape copy = *tape;
    copy.nodes = g_memdup2(tape->nodes, tape->n_nodes * sizeof(Node));
    copy.forms = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < copy.n_nodes; i++)
        if (forms[i].count > 0) {
            LinearForm *form = round_form(&forms[i]);
            g_ptr_array_add(copy.forms, form);
            copy.nodes[i].form = form;
        }
    return copy;
}

DoubleStep *double_step_new(const Tape *tape, const PlainForm *forms, guint order,
                            Interruption interruption)
{
    gsize n = tape->n;
    DoubleStep *self = g_new(DoubleStep, 1);
    self->tape = round_tape(tape, forms);
    self->balls = basis_new(0, 0);
    self->series = series_new(&self->tape, self->balls, order, false);
    self->majorant = majorant_new(&self->tape, order);
    self->jacobian = flow_jacobian_new(&self->tape, 0, 0, order, interruption);
    self->remainder = remainder_new(n, 0, 0);
    self->state = state_new(n, self->balls, (Interval[MAX_VARIABLES]){{0}}, NULL, 0);
    self->arrays = (DoubleArrays){g_new0(Range, n),           g_new0(double, n),
                                  state_units(self->state),   state_axes(self->state),
                                  state_part(self->state, 0), self->remainder->gains,
                                  g_new0(double, n),          g_new0(Range, n),
                                  g_new0(Range, n * n),       .sizes = self->majorant->sizes};
    return self;
}

void double_step_free(DoubleStep *self)
{
    g_free(self->arrays.centre);
    g_free(self->arrays.margins);
    g_free(self->arrays.tails);
    g_free(self->arrays.full);
    g_free(self->arrays.jacobian);
    g_free(self->state);
    remainder_free(self->remainder);
    flow_jacobian_free(self->jacobian);
    majorant_free(self->majorant);
    series_free(self->series);
    basis_free(self->balls);
    g_ptr_array_unref(self->tape.forms);
    g_free(self->tape.nodes);
    g_free(self);
}

DoubleArrays *double_step_get_arrays(DoubleStep *self)
{
    return &self->arrays;
}

double double_step_fit(DoubleStep *self, Range time, double guess, double longest, double tolerance)
{
    State *state = self->state;
    state->time = interval_from_range(time);
    state->plan = self->arrays.plan;
    for (guint i = 0; i < state->n; i++) {
        Ball centre = ball_from_interval(interval_from_range(self->arrays.centre[i]));
        polynomial_set_ball(self->balls, series_at(self->series, i, 0), centre);
        polynomial_set_ball(self->balls, state_polynomial(state, i), ball_point(centre.mid));
        state_part(state, PART_UNSPREAD + 1)[i] =
            real_add_up(centre.radius, self->arrays.margins[i]);
    }
    StepFit fit = {
        state->time, longest, guess, tolerance, state_units(state), .ignores_rounding = true};
    if (!step_fit_find(&fit, self->series, self->majorant))
        return 0;
    for (guint i = 0; i < state->n; i++)
        self->arrays.tails[i] = majorant_remainder(self->majorant, i);
    return real_below(self->majorant->length);
}

/* The edges from the identity are J. A radius of 1 and no tolerance ask for all its digits. */
static bool enclose_jacobian(DoubleStep *self, Ball h)
{
    guint n = self->tape.n;
    g_autofree State *unit = state_copy(self->state);
    frame_set_identity(n, state_axes(unit));
    for (guint j = 0; j < n; j++)
        state_part(unit, PART_STEP)[j] = 1;
    if (!flow_jacobian_enclose(self->jacobian, unit, h, 0, self->remainder))
        return false;
    for (guint k = 0; k < n * n; k++)
        self->arrays.jacobian[k] = range_from_interval(interval_from_ball(
            polynomial_ball(self->balls, remainder_edge(self->remainder, k / n, k % n))));
    return true;
}

bool double_step_enclose(DoubleStep *self, Range h, double tolerance, bool with_jacobian,
                         double *factor)
{
    Ball length = ball_from_interval(interval_from_range(h));
    bool is_enclosed =
        (!with_jacobian || enclose_jacobian(self, length)) &&
        flow_jacobian_enclose(self->jacobian, self->state, length, tolerance, self->remainder);
    *factor = self->jacobian->factor;
    self->arrays.plan.slope_order = self->jacobian->order;
    ranges_from_box(self->tape.n, self->arrays.full, self->jacobian->full);
    return is_enclosed;
}

bool double_step_carry(DoubleStep *self)
{
    return remainder_carry(self->remainder, self->state, false);
}
