/* A piece is halved until its image either fits in one box, or is so nearly a parallelotope that a
 * grid can be laid over it. */
#include "cover/cut.h"

#include <math.h>
#include <string.h>

#include "cover/grid.h"
#include "number/range.h"

/* A piece counts as linear when its other terms are within this share of ε. */
#define LINEAR_SHARE (1.0 / 32)

/* What the boxes may take under the default limit; a higher limit allows as much more. */
#define MOST_BYTES 0x1p31

typedef struct {
    Cuts *cuts;
    Cutting *cutting;
    const Basis *basis;
    guint n;
    guint sides[MAX_VARIABLES];
    Extent piece[MAX_VARIABLES];
    Real widths[MAX_VARIABLES]; /* the most that a box may measure */
    Interval box[MAX_VARIABLES];
    Real *scratch;
} Cutter;

bool cuts_reserve(Cuts *cuts, guint n, gsize more, bool with_pieces)
{
    if (cuts->count + more <= cuts->capacity)
        return true;
    gsize capacity = MAX(cuts->count + more, cuts->capacity + cuts->capacity / 2);
    Interval *boxes = g_try_realloc_n(cuts->boxes, capacity, n * sizeof(Interval));
    if (boxes == NULL)
        return false;
    cuts->boxes = boxes;
    if (with_pieces) {
        Extent *pieces = g_try_realloc_n(cuts->pieces, capacity, n * sizeof(Extent));
        if (pieces == NULL)
            return false;
        cuts->pieces = pieces;
    }
    cuts->capacity = capacity;
    return true;
}

guint64 cuts_limit(const Job *job, guint n)
{
    double limit = (double)job->options.max_boxes;
    double bytes = MOST_BYTES * fmax(1, limit / (double)OPTIONS_DEFAULT.max_boxes);
    return (guint64)fmin(limit, bytes / (double)(n * sizeof(Interval)));
}

void cuts_clear(Cuts *cuts)
{
    g_free(cuts->boxes);
    g_free(cuts->pieces);
    *cuts = (Cuts){0};
}

static const Real *component(const Cutter *cutter, const Real *image, guint i)
{
    return image + i * polynomial_stride(cutter->basis);
}

static Cause make_room(Cutter *cutter, double count)
{
    guint64 limit = cuts_limit(cutter->cutting->job, cutter->n);
    if (count > 0x1p40)
        return CAUSE_BOX_LIMIT;
    guint64 total = atomic_fetch_add(&cutter->cutting->count, (guint64)count) + (guint64)count;
    if ((limit != 0 && total > limit) ||
        !cuts_reserve(cutter->cuts, cutter->n, (gsize)count, cutter->cutting->wants_pieces))
        return CAUSE_BOX_LIMIT;
    return CAUSE_NONE;
}

/* The one test on which tightness rests. */
static bool is_narrow(const Cutter *cutter, const Interval *box)
{
    for (guint i = 0; i < cutter->n; i++)
        if (!real_less(real_sub(box[i].hi, box[i].lo), cutter->widths[i]))
            return false;
    return true;
}

static Cause emit_box(Cutter *cutter, const Interval *box)
{
    Cause cause = make_room(cutter, 1);
    if (cause != CAUSE_NONE)
        return cause;
    Cuts *cuts = cutter->cuts;
    memcpy(cuts->boxes + cuts->count * cutter->n, box, cutter->n * sizeof(Interval));
    if (cutter->cutting->wants_pieces)
        memcpy(cuts->pieces + cuts->count * cutter->n, cutter->piece, cutter->n * sizeof(Extent));
    cuts->count++;
    return CAUSE_NONE;
}

static Cause emit_grid(Cutter *cutter, Grid *grid)
{
    Cause cause = make_room(cutter, grid_count(grid));
    Cuts *cuts = cutter->cuts;
    for (bool more = true; more && cause == CAUSE_NONE; more = grid_advance(grid)) {
        Interval *box = cuts->boxes + cuts->count * cutter->n;
        grid_get_box(grid, box);
        if (cutter->cutting->wants_pieces)
            grid_get_piece(grid, cuts->pieces + cuts->count * cutter->n);
        if (!is_narrow(cutter, box))
            return CAUSE_PRECISION;
        if (++cuts->count % 16384 == 0)
            cause = job_interruption(cutter->cutting->job);
    }
    return cause;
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

/* The largest ℓ¹ norm of the terms of degree 2 and up. */
static Real curvature(const Cutter *cutter, const Real *image)
{
    Real largest = real_zero();
    for (guint i = 0; i < cutter->n; i++) {
        const Real *norms = polynomial_norms(cutter->basis, component(cutter, image, i));
        Real sum = real_zero();
        for (guint d = 2; d <= cutter->basis->degree; d++)
            sum = real_add(sum, norms[d]);
        largest = real_max(largest, sum);
    }
    return largest;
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
    g_autofree Real *half = g_new(Real, cutter->n * stride);
    Cause cause = job_interruption(cutter->cutting->job);
    for (guint which = 0; which < 2 && cause == CAUSE_NONE; which++) {
        memcpy(half, image, cutter->n * stride * sizeof(Real));
        for (guint i = 0; i < cutter->n; i++)
            polynomial_restrict(cutter->basis, half + i * stride, j, which - 0.5, 0.5);
        *extent = extent_half(whole, which);
        cause = cut(cutter, half);
    }
    *extent = whole;
    return cause;
}

/* `image` is a run of n polynomials that hold the end points of the cutter's piece. */
static Cause cut(Cutter *cutter, const Real *image)
{
    Real eps = cutter->cutting->setup->eps;
    bool is_single = cutter->cutting->setup->algorithm == ALGORITHM_SINGLE;
    if (is_single || may_fit(cutter, image)) {
        Interval *box = cutter->box;
        for (guint i = 0; i < cutter->n; i++)
            box[i] = polynomial_range(cutter->basis, component(cutter, image, i), cutter->scratch);
        if (is_single || is_narrow(cutter, box))
            return emit_box(cutter, box);
    }
    if (cutter->basis->m == 0 || is_hopeless(cutter, image))
        return CAUSE_PRECISION;

    if (real_less_equal(curvature(cutter, image), real_times(eps, LINEAR_SHARE))) {
        g_autoptr(Grid) grid =
            grid_new(cutter->n, cutter->basis, image, cutter->piece, cutter->widths);
        if (grid != NULL)
            return emit_grid(cutter, grid);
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
    }
}

Cause cut_state(Cuts *cuts, Cutting *cutting, const State *state, const Extent *piece)
{
    gsize stride = polynomial_stride(state->basis);
    g_autofree Real *image = g_new(Real, (state->n + 1) * stride);
    g_autofree Cutter *cutter = g_new(Cutter, 1);
    cutter->cuts = cuts;
    cutter->cutting = cutting;
    cutter->basis = state->basis;
    cutter->n = state->n;
    cutter->scratch = image + state->n * stride;
    cutter->sides[0] = 0;
    piece_list_sides(state->n, piece, cutter->sides);
    memcpy(cutter->piece, piece, state->n * sizeof(Extent));
    prepare(cutter, state, image);
    return cut(cutter, image);
}

double cut_estimate(const Setup *setup, const State *state)
{
    Real room[MAX_VARIABLES];
    double counts[MAX_VARIABLES], product = 1;
    for (guint i = 0; i < state->n; i++)
        room[i] = setup->eps;
    grid_choose_counts(state->n, state->basis, state_polynomial(state, 0), room, counts);
    for (guint j = 0; j < state->basis->m; j++)
        product *= counts[j];
    return product;
}
