/* Halves a piece until one sheet is left, or its sheets nearly agree, or one box holds them all. */
#include "cover/slice/cut-sheets.h"

#include "flow/switch/sheet-list.h"
#include "number/polynomial/polynomial-range.h"

/* Sheets within this share of ε of one another are cut as one. */
#define AGREEING_SHARE (1.0 / 16)

/* Sheets further apart than this share of ε must be told apart by their conditions. */
#define APART_SHARE 0.5

/* Here the sheets' polynomials carry the errors of their restrictions. */
typedef struct {
    GPtrArray *grids;
    Cutting *cutting;
    const Basis *basis, *point;
    guint n;
    guint sides[MAX_VARIABLES];
    Extent piece[MAX_VARIABLES];
} SheetCutter;

static const State *state_of(const GPtrArray *sheets, guint k)
{
    return sheet_get_state(sheets->pdata[k]);
}

/* For each variable, how far the first sheet's polynomial must be widened to hold the others too.
 * Returns the largest. */
static Real measure_spread(const SheetCutter *self, const GPtrArray *sheets, Real *spreads)
{
    g_autofree Real *gap = polynomials_new(self->basis, 1);
    Real largest = real_zero();
    for (guint i = 0; i < self->n; i++) {
        for (guint k = 1; k < sheets->len; k++) {
            polynomial_add(self->basis, gap, state_polynomial(state_of(sheets, k), i), -1,
                           state_polynomial(state_of(sheets, 0), i));
            Real reach = real_add_up(polynomial_magnitude(self->basis, gap),
                                     state_margin(state_of(sheets, k), i));
            spreads[i] = real_max(
                spreads[i], real_add_up(reach, real_neg(state_margin(state_of(sheets, 0), i))));
        }
        if (self->cutting->variables >> i & 1)
            largest = real_max(largest, spreads[i]);
    }
    return largest;
}

static Cause cut_as_one(SheetCutter *self, const GPtrArray *sheets, const Real *spreads)
{
    g_autofree State *state = state_copy(state_of(sheets, 0));
    for (guint i = 0; i < self->n; i++)
        polynomial_shift(self->basis, state_polynomial(state, i), state_polynomial(state, i),
                         (Ball){real_zero(), spreads[i]});
    return cut_state(self->grids, self->cutting, state, self->piece);
}

/* CAUSE_PRECISION if that box is too wide. */
static Cause cut_as_box(SheetCutter *self, const GPtrArray *sheets)
{
    g_autofree Interval *box = g_new0(Interval, self->n);
    for (guint i = 0; i < self->n; i++) {
        for (guint k = 0; k < sheets->len; k++) {
            const State *state = state_of(sheets, k);
            Interval range = interval_widen(held_range(self->basis, state_polynomial(state, i)),
                                            state_margin(state, i));
            box[i] = k > 0 ? interval_hull(box[i], range) : range;
        }
        if ((self->cutting->variables >> i & 1) &&
            !real_less(interval_width(box[i]), self->cutting->setup->eps))
            return CAUSE_PRECISION;
    }
    g_autofree State *state = state_new_box(self->n, self->point, box, state_of(sheets, 0)->time);
    return cut_state(self->grids, self->cutting, state, self->piece);
}

/* How much coordinate j does to the conditions that are in doubt, or else to the variables. */
static Real score_coordinate(const SheetCutter *self, const GPtrArray *sheets, guint j,
                             bool by_conditions)
{
    Real score = real_zero();
    for (guint k = 0; k < sheets->len; k++) {
        const Sheet *sheet = sheets->pdata[k];
        for (guint c = 0; c < sheet->n_conditions && by_conditions; c++) {
            const Real *condition = sheet_get_condition(sheet, c);
            if (held_sign(self->basis, condition) == 0)
                score = real_add(score, real_div(polynomial_slope(self->basis, condition, j, 1),
                                                 polynomial_magnitude(self->basis, condition)));
        }
        for (guint i = 0; i < self->n && !by_conditions; i++)
            if (self->cutting->variables >> i & 1)
                score = real_max(
                    score,
                    polynomial_slope(self->basis, state_polynomial(state_of(sheets, k), i), j, 1));
    }
    return score;
}

static guint choose_sheet_coordinate(const SheetCutter *self, const GPtrArray *sheets,
                                     bool by_conditions)
{
    guint best = 0;
    Real highest = real_zero();
    for (guint j = 0; j < self->basis->m; j++) {
        Real score = score_coordinate(self, sheets, j, by_conditions);
        if (real_less(highest, score)) {
            highest = score;
            best = j;
        }
    }
    return best;
}

/* The sheet on one half of coordinate j, or NULL if it owns nothing there. */
static Sheet *halve_sheet(const Sheet *whole, guint j, guint which)
{
    g_autofree Sheet *sheet = g_memdup2(whole, sheet_size(whole));
    State *state = sheet_get_state(sheet);
    for (guint c = 0; c < sheet->n_conditions; c++) {
        polynomial_restrict(state->basis, sheet_get_condition(sheet, c), j, which - 0.5, 0.5);
        if (held_sign(state->basis, sheet_get_condition(sheet, c)) < 0)
            return NULL;
    }
    for (guint i = 0; i < state->n; i++)
        polynomial_restrict(state->basis, state_polynomial(state, i), j, which - 0.5, 0.5);
    return g_steal_pointer(&sheet);
}

static Cause cut_piece(SheetCutter *self, const GPtrArray *sheets);

static Cause cut_piece_in_two(SheetCutter *self, const GPtrArray *sheets, guint j)
{
    Extent *extent = &self->piece[self->sides[j]], whole = *extent;
    Cause cause = extent_length(whole) < 2 ? CAUSE_PRECISION : job_interruption(self->cutting->job);
    for (guint which = 0; which < 2 && cause == CAUSE_NONE; which++) {
        g_autoptr(GPtrArray) halves = sheets_new();
        for (guint k = 0; k < sheets->len; k++) {
            Sheet *half = halve_sheet(sheets->pdata[k], j, which);
            if (half != NULL)
                g_ptr_array_add(halves, half);
        }
        *extent = extent_half(whole, which);
        cause = halves->len > 0 ? cut_piece(self, halves) : CAUSE_PRECISION;
    }
    *extent = whole;
    return cause;
}

static Cause cut_piece(SheetCutter *self, const GPtrArray *sheets)
{
    Real eps = self->cutting->setup->eps;
    g_autofree Real *spreads = g_new0(Real, self->n);
    Real spread = measure_spread(self, sheets, spreads);
    if (real_less_equal(spread, real_times(eps, AGREEING_SHARE)))
        return cut_as_one(self, sheets, spreads);
    Cause cause = cut_as_box(self, sheets);
    if (cause != CAUSE_PRECISION)
        return cause;
    bool are_apart = real_less(real_times(eps, APART_SHARE), spread);
    return cut_piece_in_two(self, sheets, choose_sheet_coordinate(self, sheets, are_apart));
}

Cause cut_sheets(GPtrArray *grids, Cutting *cutting, const State *state, const Extent *piece)
{
    if (state_count_sheets(state) < 2 || state->basis->m == 0 ||
        !cutting->setup->algorithm->meets_eps)
        return cut_state(grids, cutting, state, piece);

    g_autoptr(GPtrArray) sheets = g_ptr_array_new();
    for (const Sheet *sheet = NULL; (sheet = state_next_sheet(state, sheet)) != NULL;)
        if (!sheet->is_idle)
            g_ptr_array_add(sheets, (gpointer)sheet);
    g_autoptr(Basis) point = basis_new(0, 0);
    SheetCutter self = {grids, cutting, state->basis, point, .n = state->n};
    piece_list_sides(state->n, piece, self.sides);
    memcpy(self.piece, piece, state->n * sizeof(Extent));
    return cut_piece(&self, sheets);
}
