/* Sets up EndEncl for claims, and turns their times into elapsed ones. */
#include "cover/claims/checker.h"

#include "cover/cell/tolerance.h"
#include "cover/integrate/end-encl.h"
#include "cover/method/taylor-model-refine.h"

/* In place of ε: this many times the size of B₀. A remainder may then have a quarter of that size,
 * past which it seldom recovers. */
#define SCALE_PER_SIZE 256

/* The first step tolerance, as a share of that size. */
#define TOLERANCE_PER_SIZE 0x1p-18

/* A B₀ that is smaller than this share of its distance from 0 counts as that large. */
#define LEAST_SIZE 0x1p-14

/* What one scaffold may take. A round keeps up to 64. */
#define SCAFFOLD_MEMORY ((gsize)4 << 20)

static Real choose_scale(const Setup *setup)
{
    Real distance = real_zero();
    for (guint i = 0; i < setup->n; i++)
        distance = real_max(distance, interval_magnitude(setup->given_low[i]));
    Real size = real_max(setup->size, real_times(distance, LEAST_SIZE));
    return real_times(real_is_zero(size) ? real_from_double(LEAST_SIZE) : size, SCALE_PER_SIZE);
}

static Setup *prepare_for_claims(const Checker *self, guint shrinks)
{
    MPFR_DECL_INIT(zero, 2);
    mpfr_set_zero(zero, 1);
    Job heedless = self->job;
    heedless.options.algorithm = ALGORITHM_SINGLE; /* which does not look at ε */
    BundleRequest request = {self->direction.constants, &(__mpfi_struct){*zero, *zero},
                             self->direction.backward, .shrinks = shrinks};
    return setup_new(&heedless, &request, BASIS_MAX_DEGREE);
}

Checker *checker_new(const Job *job, Direction direction)
{
    Checker *self = g_new0(Checker, 1);
    self->job = *job;
    self->job.options.algorithm = ALGORITHM_END;
    self->job.options.method = METHOD_POLYNOMIAL;
    self->job.log = NULL;
    self->job.is_quiet = true;
    self->direction = direction;
    self->setup = prepare_for_claims(self, 0);
    self->setup->algorithm = algorithm_info(ALGORITHM_END); /* a point can't be split */
    self->point = prepare_for_claims(self, SHRINK_TO_POINT);
    self->setup->eps = self->point->eps = choose_scale(self->setup);
    return self;
}

void checker_free(Checker *self)
{
    setup_free(self->setup);
    setup_free(self->point);
    g_free(self);
}

Interval checker_elapsed(const Checker *self, mpfi_srcptr time)
{
    Interval enclosure = interval_from_mpfi(time);
    return self->direction.backward ? interval_neg(enclosure) : enclosure;
}

/* The earlier or the later end of a claim's times, as they elapse. */
static Interval enclose_end(const Checker *self, const Claim *claim, bool is_later)
{
    const Constant *end = is_later != self->direction.backward ? &claim->to : &claim->from;
    return checker_elapsed(self, constants_get(self->direction.constants, end->operation));
}

Times checker_times(const Checker *self, const Claim *claim)
{
    Interval elapsed = {real_positive_part(enclose_end(self, claim, false).lo),
                        real_positive_part(enclose_end(self, claim, true).hi)};
    return (Times){elapsed, claim->from.operation == claim->to.operation ||
                                real_less_equal(elapsed.hi, elapsed.lo)};
}

bool checker_is_within(const Checker *self, const Claim *claim, Interval elapsed)
{
    return real_less_equal(enclose_end(self, claim, false).hi, elapsed.lo) &&
           real_less_equal(elapsed.hi, enclose_end(self, claim, true).lo);
}

bool checker_holds_end(const Checker *self, const Claim *claim, Interval elapsed)
{
    return interval_holds(elapsed, enclose_end(self, claim, false)) ||
           interval_holds(elapsed, enclose_end(self, claim, true));
}

Cell *checker_first_cell(const Checker *self, const Extent *piece)
{
    Cell *cell = cell_new(self->setup, piece, true);
    cell->tolerance = real_times(self->setup->eps, TOLERANCE_PER_SIZE / SCALE_PER_SIZE);
    return cell;
}

static Setup *copy_with_horizon(const Setup *setup, Real horizon)
{
    Setup *copy = g_memdup2(setup, sizeof(Setup));
    copy->horizon = interval_point(horizon);
    return copy;
}

void checker_integrate(const Checker *self, Cell *cell, Real horizon)
{
    g_autofree Setup *setup = copy_with_horizon(self->setup, horizon);
    end_encl(cell, setup, &self->job, SCAFFOLD_MEMORY);
}

Cell *checker_integrate_point(const Checker *self, const Interval *start, Real horizon,
                              int extra_bits)
{
    g_autofree Setup *setup = copy_with_horizon(self->point, horizon);
    for (guint i = 0; i < setup->n; i++) {
        setup->given_low[i] = start[i];
        setup->given_width[i] = interval_from_double(0);
    }
    Cell *cell = cell_new(setup, setup->whole, true);
    cell->tolerance = real_mul(real_times(setup->eps, 1.0 / SCALE_PER_SIZE),
                               real_power_of_two(-REAL_BITS - extra_bits));
    end_encl(cell, setup, &self->job, SCAFFOLD_MEMORY);
    return cell;
}

Verdict checker_sharpen(const Checker *self, const Cell *cell, Real time)
{
    const State *later, *state = scaffold_find(cell->scaffold, interval_point(time), &later);
    g_autofree Setup *setup = copy_with_horizon(self->setup, cell->scaffold->settings.horizon.hi);
    g_autofree Cell *strict = g_memdup2(cell, sizeof(Cell) + setup->n * sizeof(Extent));
    setup->eps = real_zero(); /* so that Refine objects to any remainder */
    strict->is_witness = false;
    strict->is_wide = true;
    g_autoptr(Stepper) stepper = stepper_new(&cell->scaffold->settings, NO_INTERRUPTION);
    Verdict verdict =
        taylor_model_refine_step(setup, strict, stepper, later != NULL ? later : state, 0);
    if (verdict.remedy == REMEDY_NONE) /* there is no remainder to speak of */
        verdict.remedy = REMEDY_PRECISION;
    return verdict;
}
