/* Turns the segments of a point's walk, and the states along an edge, into arcs. */
#include "cover/picture/trace-curve.h"

#include <math.h>

#include "cover/cell/tolerance.h"
#include "cover/lattice/contour.h"
#include "cover/method/method.h"
#include "cover/slice/afresh.h"
#include "flow/switch/points.h"
#include "flow/switch/sheet.h"
#include "number/polynomial/polynomial-range.h"

/* A segment is halved until the terms that it drops are below this share of a pixel and the other
 * errors, or it is this short. */
#define TRACE_TRUNCATION 0.125
#define TRACE_SHORTEST 0x1p-12

/* A trajectory is wanted to the pixel, but no finer than this share of ε. */
#define TRACE_FINEST 0x1p-10

/* The shares of that which one step may err by: at first, and if its errors grew too much. */
#define TRACE_STEP 0x1p-15
#define TRACE_CAREFUL_STEP 0x1p-32

/* A piece that several sheets may own is halved until they are within this many pixels, or it is
 * this short. */
#define TRACE_SHEET_PIXELS 1
#define TRACE_SHORTEST_ASTRIDE 0x1p-11

/* Sets variable i of an arc to the terms of p in coordinate j alone. The others join its error. */
static void set_arc(Arc *arc, const Tracing *self, guint i, const Basis *basis, const Real *p,
                    Real margin, guint j)
{
    g_autofree double *terms = g_new(double, basis->size + 1);
    raster_convert(self->picture, i, basis, p, margin, terms);
    arc->n_terms = MIN(basis->degree + 1, ARC_MOST_TERMS);
    for (guint k = 0, a = 0; k < arc->n_terms; k++) {
        a = k > 0 ? basis_raise(basis, a, j) : 0;
        arc->terms[i][k] = terms[a];
        terms[a] = 0;
    }
    arc->error[i] = 0;
    for (guint a = 0; a <= basis->size; a++)
        arc->error[i] += fabs(terms[a]);
}

/* ---- Trajectories ---- */

static bool trace_part(GArray *polygon, const Tracing *self, const Segment *segment, double from,
                       double to)
{
    gsize stride = polynomial_stride(segment->basis);
    g_autofree Real *image = g_new(Real, 2 * stride + 2);
    Real *truncation = image + 2 * stride;
    segment_restrict(segment, from, to, 3, image, truncation);
    Arc arc;
    bool is_short = true;
    for (guint i = 0; i < 2; i++) {
        set_arc(&arc, self, i, segment->basis, image + i * stride, real_zero(), 0);
        is_short &= real_ratio(truncation[i], raster_get_pitch(self->picture, i)) <
                    TRACE_TRUNCATION * (1 + arc.error[i]);
    }
    if (is_short || to - from <= TRACE_SHORTEST)
        return polygon_add_arc(polygon, &arc, raster_get_lattice(self->picture));
    return trace_part(polygon, self, segment, from, (from + to) / 2) &&
           trace_part(polygon, self, segment, (from + to) / 2, to);
}

/* The solutions from a tiny piece of B₀ at time 0, with all of the piece as their remainder. */
static State *start_point(const Setup *setup, const Extent *piece, const Basis *point)
{
    Interval box[2];
    setup_enclose(setup, piece, 0, box);
    State *start = state_new_box(2, point, box, interval_from_double(0));
    start->signs = setup_find_signs(setup, setup->whole);
    return start;
}

static bool is_sharp(const GArray *polygon, const Tracing *self, Real blur)
{
    const Corner *last = &g_array_index(polygon, Corner, polygon->len - 1);
    return last->error[0] < real_ratio(blur, raster_get_pitch(self->picture, 0)) &&
           last->error[1] < real_ratio(blur, raster_get_pitch(self->picture, 1));
}

/* A walk from a scaffold of no stages takes each step for the first time. It gives up once the
 * error passes `blur`. */
static bool trace_walk(GArray *polygon, const Tracing *self, const State *start, Real blur,
                       bool is_careful)
{
    const Stretch *stretch = self->stretch;
    const Setup *setup = stretch->bundle->setup;
    Real tolerance = real_times(blur, is_careful ? TRACE_CAREFUL_STEP : TRACE_STEP);
    Real size = real_max(real_one(), real_max(real_abs(state_polynomial(start, 0)[0]),
                                              real_abs(state_polynomial(start, 1)[0])));
    StepSettings settings = {setup->tape,
                             start->basis,
                             stretch->to,
                             tolerance_choose_order(size, tolerance),
                             tolerance,
                             .is_adaptive = true,
                             .is_wide = is_careful};
    g_autoptr(Scaffold) scaffold = scaffold_new(&settings, start, setup->backward);
    g_autoptr(Walk) walk =
        method_get(setup->method)->walk(scaffold, stretch->from, stretch->to, self->job);
    g_array_set_size(polygon, 0);
    for (const Segment *segment; (segment = walk_next(walk)) != NULL;) {
        walk_expand(walk);
        if (!trace_part(polygon, self, segment, 0, 1) || !is_sharp(polygon, self, blur))
            return false;
    }
    return walk_has_arrived(walk);
}

bool trace_trajectory(GArray *polygon, const Tracing *self, const Extent *piece)
{
    const Setup *setup = self->stretch->bundle->setup;
    Real pixel = real_min(raster_get_pitch(self->picture, 0), raster_get_pitch(self->picture, 1));
    Real blur = real_max(pixel, real_times(setup->eps, TRACE_FINEST));
    g_autoptr(Basis) point = basis_new(0, 0);
    g_autofree State *start = start_point(setup, piece, point);
    return trace_walk(polygon, self, start, blur, false) ||
           trace_walk(polygon, self, start, blur, true);
}

/* ---- Images of exits ---- */

/* A state along the edge of its cell that lies on an exit's. */
typedef struct {
    const Tracing *tracing;
    GArray *polygon;
    const State *state;
    guint along; /* the coordinate */
    double side; /* the other one's value, if the cell has two */
    Real *scratch;
} StateEdge;

/* The result is in the scratch. */
static const Real *restrict_to_edge(const StateEdge *self, const Real *p, Range shares)
{
    const Basis *basis = self->state->basis;
    memcpy(self->scratch, p, polynomial_stride(basis) * sizeof(Real));
    if (basis->m == 2)
        polynomial_restrict(basis, self->scratch, !self->along, self->side, 0);
    polynomial_restrict(basis, self->scratch, self->along, (shares.lo + shares.hi) / 2,
                        (shares.hi - shares.lo) / 2);
    return self->scratch;
}

static bool may_own(const StateEdge *self, const Sheet *sheet, Range shares)
{
    bool owns = !sheet->is_idle;
    for (guint c = 0; c < sheet->n_conditions && owns; c++)
        owns = held_sign(self->state->basis,
                         restrict_to_edge(self, sheet_get_condition(sheet, c), shares)) >= 0;
    return owns;
}

static Arc find_arc(const StateEdge *self, const State *state, Range shares)
{
    Arc arc;
    for (guint i = 0; i < 2; i++)
        set_arc(&arc, self->tracing, i, state->basis,
                restrict_to_edge(self, state_polynomial(state, i), shares), state_margin(state, i),
                self->along);
    return arc;
}

/* Widens an arc until it holds another too. Returns the largest gap between their polynomials. */
static double absorb_arc(Arc *arc, const Arc *other)
{
    double largest = 0;
    for (guint i = 0; i < 2; i++) {
        double gap = 0;
        for (guint k = 0; k < arc->n_terms; k++)
            gap += fabs(other->terms[i][k] - arc->terms[i][k]);
        arc->error[i] = isfinite(gap + other->error[i] + arc->error[i])
                            ? fmax(arc->error[i], gap + other->error[i])
                            : INFINITY;
        largest = fmax(largest, gap);
    }
    return largest;
}

static bool trace_shares(const StateEdge *self, Range shares)
{
    Arc arc = {0};
    double gap = 0;
    for (const Sheet *sheet = NULL; (sheet = state_next_sheet(self->state, sheet)) != NULL;) {
        if (!may_own(self, sheet, shares))
            continue;
        Arc own = find_arc(self, sheet_get_state(sheet), shares);
        if (arc.n_terms == 0)
            arc = own;
        gap = fmax(gap, absorb_arc(&arc, &own));
    }
    if (arc.n_terms == 0)
        arc = find_arc(self, self->state, shares);
    if (gap <= TRACE_SHEET_PIXELS || shares.hi - shares.lo <= TRACE_SHORTEST_ASTRIDE)
        return polygon_add_arc(self->polygon, &arc, raster_get_lattice(self->tracing->picture));
    double middle = (shares.lo + shares.hi) / 2;
    return trace_shares(self, (Range){shares.lo, middle}) &&
           trace_shares(self, (Range){middle, shares.hi});
}

/* The part of an exit that a cell has, which may have no length. */
static Extent find_overlap(const Exit *exit, const Cell *cell)
{
    Extent own = cell->piece[exit->along], wanted = exit->piece[exit->along];
    Extent across = cell->piece[!exit->along];
    guint64 edge = exit->piece[!exit->along].lo;
    guint64 lo = MAX(own.lo, wanted.lo), hi = MIN(own.hi, wanted.hi);
    return (Extent){lo, (across.lo == edge || across.hi == edge) && lo < hi ? hi : lo};
}

/* Cells are halves of halves, and exits have a coarse grain, so this is exact. */
static double find_share(Extent extent, guint64 at)
{
    return 2 * ((double)(at - extent.lo) / (double)extent_length(extent)) - 1;
}

/* The polygon has come as far as `reached` along the exit. */
static bool trace_cell(GArray *polygon, const Tracing *self, const Exit *exit, const Cell *cell,
                       guint64 *reached)
{
    Extent overlap = find_overlap(exit, cell), own = cell->piece[exit->along];
    if (extent_length(overlap) == 0)
        return true;
    g_autofree State *state = method_get(self->stretch->bundle->setup->method)
                                  ->state_at(cell->scaffold, self->stretch->to, self->job);
    if (state == NULL || overlap.lo != *reached)
        return false;
    *reached = overlap.hi;
    g_autofree Real *scratch = polynomials_new(state->basis, 1);
    StateEdge edge = {self,
                      polygon,
                      state,
                      state->basis->m == 2 ? exit->along : 0,
                      exit->piece[!exit->along].lo > 0 ? 1 : -1,
                      scratch};
    return trace_shares(&edge, (Range){find_share(own, overlap.lo), find_share(own, overlap.hi)});
}

bool trace_image(GArray *polygon, const Tracing *self, const Exit *exit)
{
    const Bundle *bundle = self->stretch->bundle;
    guint64 reached = exit->piece[exit->along].lo;
    for (guint c = 0; c < bundle->cells->len; c++) {
        if (extent_length(find_overlap(exit, bundle->cells->pdata[c])) == 0)
            continue;
        g_auto(Afresh) afresh = {0};
        if (afresh_unstagger(&afresh, bundle->setup, bundle->cells->pdata[c], self->stretch->to,
                             true, self->job) != CAUSE_NONE)
            return false;
        for (guint k = 0; k < afresh.cells->len; k++)
            if (!trace_cell(polygon, self, exit, afresh.cells->pdata[k], &reached))
                return false;
    }
    return reached == exit->piece[exit->along].hi;
}
