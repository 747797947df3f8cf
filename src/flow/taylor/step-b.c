/* Carries P, the frame and the remainder. With Φ(x) = Σ_{i<k} h^i·f^[i](x), a solution at P(s) +
 * A·r moves to Φ(P(s)) + J·A·r + h^k·f^[k](ξ), where J is a mean of DΦ between the two points and ξ
 * lies in F. docs/proof.md has the argument.
 */
#include "flow/taylor/step-b.h"

#include "flow/taylor/image.h"
#include "flow/taylor/jacobian.h"

struct StepB {
    bool keeps_axes, crosses_kinks;
    Image *image;
    Jacobian *jacobian;
    Remainder *remainder;
};

StepB *step_b_new(const Tape *tape, const Basis *basis, guint order, bool keeps_axes,
                  Interruption interruption)
{
    StepB *self = g_new(StepB, 1);
    *self = (StepB){keeps_axes, order <= KINK_ORDER, image_new(tape, basis, order - 1),
                    jacobian_new(tape, basis->m, 1, order - 1, interruption),
                    remainder_new(tape->n, basis->m, 1)};
    return self;
}

void step_b_free(StepB *self)
{
    image_free(self->image);
    jacobian_free(self->jacobian);
    remainder_free(self->remainder);
    g_free(self);
}

/* Encloses J·A. */
static bool carry_axes(StepB *self, const State *state, Ball time, Ball h, guint *obstacle)
{
    Series *slopes = jacobian_begin(self->jacobian, state, self->remainder);
    slopes->crosses_kinks = self->crosses_kinks;
    *obstacle = series_expand(slopes, time, h, NULL);
    bool is_carried = *obstacle == NO_NODE;
    for (guint j = 0; j < state->n && is_carried; j++)
        is_carried = jacobian_carry_axis(self->jacobian, state, j, self->remainder);
    return is_carried;
}

/* Replaces P by the polynomial of Φ(P), at the least degree that keeps its error within the
 * tolerance. */
static guint carry_polynomial(StepB *self, State *state, const Triple *triple, Ball time, Ball h)
{
    for (guint degree = state->degree;; degree = image_next_degree(self->image, degree)) {
        Series *values = image_begin(self->image, state, degree);
        values->crosses_kinks = self->crosses_kinks;
        guint obstacle = series_expand(values, time, h, self->image->sums);
        if (obstacle != NO_NODE)
            return obstacle;
        Real error = image_book_errors(self->image, self->remainder);
        if (degree == state->basis->degree || real_less_equal(error, triple->tolerance)) {
            image_store(self->image, state, error, triple->tolerance);
            return NO_NODE;
        }
    }
}

bool step_b_take(StepB *self, State *state, const Triple *triple, Interval end, guint *obstacle)
{
    Ball time = ball_from_interval(state->time);
    Ball h = ball_from_interval(interval_sub(end, state->time));
    if (!carry_axes(self, state, time, h, obstacle))
        return false;
    *obstacle = carry_polynomial(self, state, triple, time, h);
    if (*obstacle != NO_NODE)
        return false;

    for (guint i = 0; i < state->n; i++)
        remainder_add_gain(self->remainder, PART_STEP, i, triple->remainder[i]);
    state->time = end;
    state->guess = triple->next_guess;
    return remainder_carry(self->remainder, state, self->keeps_axes);
}
