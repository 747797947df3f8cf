/* Assesses a box, and halves it a few times while that leaves a doubt. */
#include "cover/claims/region.h"

#include <float.h>

#include "cover/claims/condition.h"
#include "flow/range.h"
#include "number/environment.h"

/* With two variables and the time, down to a 16th of each side. */
#define REGION_HALVINGS 12

typedef struct {
    guint n;
    Condition *condition;
    Patch patch;
    Range box[MAX_VARIABLES + 1];
} Region;

/* The next side after `last` that counts, in a circle. The time always may. */
static guint choose_side(const Region *self, guint last)
{
    for (guint side = (last + 1) % (self->n + 1);; side++)
        if (side == self->n || condition_variables(self->condition) >> side & 1)
            return side;
}

static bool may_break(Region *self, guint last, guint halvings)
{
    for (guint i = 0; i <= self->n; i++)
        polynomial_set_ball(self->patch.basis, patch_polynomial(&self->patch, i),
                            ball_from_interval(interval_from_range(self->box[i])));
    const Assessment *found = condition_assess(self->condition, &self->patch);
    if (found->suspect.is_empty || found->is_broken || halvings == 0)
        return !found->suspect.is_empty;

    guint side = choose_side(self, last);
    Range whole = self->box[side];
    double middle = whole.lo / 2 + whole.hi / 2;
    bool breaks = false;
    for (guint which = 0; which < 2 && !breaks; which++) {
        self->box[side] = which == 0 ? (Range){whole.lo, middle} : (Range){middle, whole.hi};
        breaks = may_break(self, side, halvings - 1);
    }
    self->box[side] = whole;
    return breaks;
}

bool region_may_break(const Problem *problem, const Claim *claim, const Range *box)
{
    GUARD_ROUNDING();
    guint n = problem->n_variables;
    g_autoptr(Constants) constants = constants_new(problem, DBL_MANT_DIG);
    g_autoptr(Condition) condition = condition_new(problem, constants, claim);
    g_autofree Real *polynomials = g_new(Real, (n + 1) * polynomial_stride(&basis_of_balls));
    Region self = {n, condition, .patch = {&basis_of_balls, polynomials}};
    memcpy(self.box, box, (n + 1) * sizeof(Range));
    return may_break(&self, n, REGION_HALVINGS);
}
