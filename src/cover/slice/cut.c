/* Cuts a state into grids. A piece is halved until its image either fits in one box, or is so
 * nearly a parallelotope that a grid can be laid over it. */
#include "cover/slice/cut.h"

#include <math.h>
#include <string.h>

#include "number/polynomial/polynomial-range.h"

/* A piece counts as linear when its other terms are within this share of ε. One that reaches only a
 * few ε may have twice that, since halving it costs more than the boxes that it would save. */
#define LINEAR_SHARE (1.0 / 32)
#define SMALL_REACH 8

/* Terms below this share of ε are not worth restricting. */
#define NEGLIGIBLE_SHARE (1.0 / 1024)

/* Grids take memory too, so there must be room for the boxes so far whenever so many are added. */
#define BOXES_PER_MEMORY_CHECK 65536

typedef struct {
    GPtrArray *grids;
    Cutting *cutting;
    const Basis *basis;
    guint n;
    guint sides[MAX_VARIABLES];
    Extent piece[MAX_VARIABLES];
    Real widths[MAX_VARIABLES]; /* the most that a box may measure */
    Interval box[MAX_VARIABLES];
    Real *scratch;
    guint halvings;
} Cutter;

static const Real *component(const Cutter *cutter, const Real *image, guint i)
{
    return image + i * polynomial_stride(cutter->basis);
}

static Cause emit(Cutter *cutter, Grid *grid)
{
    double count = grid_count(grid);
    guint64 limit = box_list_limit(cutter->cutting->job, cutter->n);
    if (count > 0x1p40) {
        g_free(grid);
        return CAUSE_BOX_LIMIT;
    }
    g_ptr_array_add(cutter->grids, grid);
    guint64 total = atomic_fetch_add(&cutter->cutting->count, (guint64)count) + (guint64)count;
    if (total / BOXES_PER_MEMORY_CHECK != (total - (guint64)count) / BOXES_PER_MEMORY_CHECK &&
        total <= (limit != 0 ? limit : total) &&
        !job_can_allocate((double)total * cutter->n * sizeof(Interval)))
        return CAUSE_MEMORY;
    return total > (limit != 0 ? limit : G_GUINT64_CONSTANT(1) << 40) ? CAUSE_BOX_LIMIT
                                                                      : CAUSE_NONE;
}

static bool is_narrow(const Cutter *cutter, const Interval *box)
{
    for (guint i = 0; i < cutter->n; i++)
        if (!real_less(real_sub(box[i].hi, box[i].lo), cutter->widths[i]))
            return false;
    return true;
}

/* Whether the linear terms alone leave room for a single box. */
static bool may_fit(const Cutter *cutter, const Real *image)
{
    for (guint i = 0; i < cutter->n && cutter->basis->degree > 0; i++) {
        Real linear = polynomial_norms(cutter->basis, component(cutter, image, i))[1];
        if (!real_less(real_times(linear, 2), cutter->widths[i]))
            return false;
    }
    return true;
}

static bool is_nearly_linear(const Cutter *cutter, const Real *image)
{
    Real eps = cutter->cutting->setup->eps, reach = real_zero(), curvature = real_zero();
    for (guint i = 0; i < cutter->n; i++) {
        const Real *norms = polynomial_norms(cutter->basis, component(cutter, image, i));
        Real sum = real_zero();
        for (guint d = 2; d <= cutter->basis->degree; d++)
            sum = real_add(sum, norms[d]);
        curvature = real_max(curvature, sum);
        reach = real_max(reach, norms[1]);
    }
    bool is_small = real_less(reach, real_times(eps, SMALL_REACH));
    return real_less_equal(curvature, real_times(eps, is_small ? 2 * LINEAR_SHARE : LINEAR_SHARE));
}

/* The coordinate that adds most to the widest component. */
static guint choose_side(const Cutter *cutter, const Real *image)
{
    const Basis *basis = cutter->basis;
    const Real *widest = image;
    for (guint i = 1; i < cutter->n; i++)
        if (real_less(polynomial_tails(basis, widest)[1],
                      polynomial_tails(basis, component(cutter, image, i))[1]))
            widest = component(cutter, image, i);

    guint best = 0;
    Real steepest = real_zero();
    for (guint j = 0; j < basis->m; j++) {
        Real slope = polynomial_slope(basis, widest, j, 1);
        if (real_less(steepest, slope)) {
            steepest = slope;
            best = j;
        }
    }
    return best;
}

/* Whether the errors alone leave too little room for cutting ever to succeed. */
static bool is_hopeless(const Cutter *cutter, const Real *image)
{
    for (guint i = 0; i < cutter->n; i++) {
        Real error = polynomial_error(cutter->basis, component(cutter, image, i));
        if (!real_less(real_times(error, 2.4), cutter->widths[i]))
            return true;
    }
    return false;
}

static Cause cut(Cutter *cutter, const Real *image);

static Cause cut_halves(Cutter *cutter, const Real *image)
{
    guint j = choose_side(cutter, image);
    Extent *extent = &cutter->piece[cutter->sides[j]], whole = *extent;
    if (extent_length(whole) < 2)
        return CAUSE_PRECISION;

    gsize stride = polynomial_stride(cutter->basis);
    Real negligible = real_times(cutter->cutting->setup->eps, NEGLIGIBLE_SHARE);
    g_autofree Real *half = g_new(Real, cutter->n * stride);
    Cause cause =
        ++cutter->halvings % 16 == 0 ? job_interruption(cutter->cutting->job) : CAUSE_NONE;
    for (guint which = 0; which < 2 && cause == CAUSE_NONE; which++) {
        memcpy(half, image, cutter->n * stride * sizeof(Real));
        for (guint i = 0; i < cutter->n; i++) {
            polynomial_restrict(cutter->basis, half + i * stride, j, which - 0.5, 0.5);
            polynomial_drop_small_degrees(cutter->basis, half + i * stride, negligible);
        }
        *extent = extent_half(whole, which);
        cause = cut(cutter, half);
    }
    *extent = whole;
    return cause;
}

/* `image` is a run of n polynomials that hold the end points of the cutter's piece. */
static Cause cut(Cutter *cutter, const Real *image)
{
    if (may_fit(cutter, image)) {
        Interval *box = cutter->box;
        for (guint i = 0; i < cutter->n; i++)
            box[i] = polynomial_range(cutter->basis, component(cutter, image, i), cutter->scratch);
        if (is_narrow(cutter, box))
            return emit(cutter, grid_new_single(cutter->n, box, cutter->piece, cutter->widths));
    }
    if (cutter->basis->m == 0 || is_hopeless(cutter, image))
        return CAUSE_PRECISION;

    if (is_nearly_linear(cutter, image)) {
        Grid *grid = grid_new(cutter->n, cutter->basis, image, cutter->piece, cutter->widths);
        if (grid != NULL)
            return emit(cutter, grid);
    }
    return cut_halves(cutter, image);
}

/* Folds the remainder into the polynomials' errors, with a guard of four units in the last place. A
 * report may move each bound outward by two: the guard keeps the true boundary that far from the
 * filler, and the widths leave as much room below ε. */
static void prepare(Cutter *cutter, const State *state, Real *image)
{
    Real eps = cutter->cutting->setup->eps;
    for (guint i = 0; i < cutter->n; i++) {
        const Real *p = state_polynomial(state, i);
        Real margin = state_margin(state, i);
        Real size = real_add(polynomial_magnitude(state->basis, p), real_times(margin, 2));
        Real guard = real_rounding(8, size);
        polynomial_shift(state->basis, image + i * polynomial_stride(state->basis), p,
                         (Ball){real_zero(), real_add_up(margin, guard)});
        cutter->widths[i] = real_add_down(real_times(eps, 1 - 0x1p-40), real_times(guard, -2));
        if (!cutter->cutting->setup->algorithm->meets_eps || !(cutter->cutting->variables >> i & 1))
            cutter->widths[i] = real_from_double(INFINITY);
    }
}

Cause cut_state(GPtrArray *grids, Cutting *cutting, const State *state, const Extent *piece)
{
    gsize stride = polynomial_stride(state->basis);
    g_autofree Real *image = g_new(Real, (state->n + 1) * stride);
    g_autofree Cutter *cutter = g_new0(Cutter, 1);
    cutter->grids = grids;
    cutter->cutting = cutting;
    cutter->basis = state->basis;
    cutter->n = state->n;
    cutter->scratch = image + state->n * stride;
    piece_list_sides(state->n, piece, cutter->sides);
    memcpy(cutter->piece, piece, state->n * sizeof(Extent));
    prepare(cutter, state, image);
    return cut(cutter, image);
}
