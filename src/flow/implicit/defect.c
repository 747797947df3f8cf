/* Evaluates the field on a curve in polynomial arithmetic, with the time as one more coordinate. */
#include "flow/implicit/defect.h"

#include "flow/taylor/series.h"
#include "number/polynomial/chebyshev.h"

/* J needs fewer digits than f, but a stiff term enlarges all that is cut off. */
#define SLOPE_DEGREE 14

/* A point's J has no spread for that to add to. So it takes this degree, if W fits into it. */
#define POINT_SLOPE_DEGREE 7

/* The field on polynomials whose last coordinate is u. */
typedef struct {
    Basis *basis;
    Series *series;
    Real *time;
    Real *run;   /* n polynomials */
    Real *modes; /* for each mode, a polynomial for each side; and one to spare */
} Evaluator;

struct Defect {
    Evaluator on_curve; /* in s and u */
    Evaluator on_tube;  /* in u alone, with the tangent */
    guint *places;      /* of the cell's monomials in the basis of s and u */
    Real *gaps;         /* n polynomials in s, and one to spare */
};

static Evaluator evaluator_new(const Tape *tape, Basis *basis, bool with_tangent)
{
    gsize stride = polynomial_stride(basis);
    Evaluator self = {basis, series_new(tape, basis, 1, with_tangent), g_new0(Real, stride),
                      g_new0(Real, tape->n * stride),
                      g_new0(Real, (N_SIDES * tape->n + 1) * stride)};
    self.series->crosses_kinks = true;
    self.series->start_time = self.time;
    return self;
}

static void evaluator_clear(Evaluator *self)
{
    series_free(self->series);
    basis_free(self->basis);
    g_free(self->time);
    g_free(self->run);
    g_free(self->modes);
}

static guint *place_monomials(const Basis *cell, const Basis *wide)
{
    guint *places = g_new0(guint, cell->size);
    for (guint a = 0; a < cell->starts[MIN(cell->degree, wide->degree)]; a++)
        for (guint j = 0; j < cell->m; j++)
            places[basis_raise(cell, a, j)] = basis_raise(wide, places[a], j);
    return places;
}

Defect *defect_new(const Tape *tape, const Basis *basis, guint n_terms, guint degree)
{
    bool is_light = basis->m == 0 && n_terms <= POINT_SLOPE_DEGREE + 1;
    Defect *self = g_new(Defect, 1);
    self->on_curve = evaluator_new(tape, basis_new(basis->m + 1, degree), false);
    self->on_tube =
        evaluator_new(tape, basis_new(1, is_light ? POINT_SLOPE_DEGREE : SLOPE_DEGREE), true);
    self->places = place_monomials(basis, self->on_curve.basis);
    self->gaps = g_new0(Real, (tape->n + 1) * polynomial_stride(basis));
    return self;
}

void defect_free(Defect *self)
{
    evaluator_clear(&self->on_curve);
    evaluator_clear(&self->on_tube);
    g_free(self->places);
    g_free(self->gaps);
    g_free(self);
}

/* ---- Polynomials in u ---- */

static bool evaluate_over_step(Evaluator *self, const Curve *curve)
{
    Real half = real_times(curve->length, 0.5);
    self->time[0] = real_add(curve->now, half);
    self->time[self->basis->m] = half;
    polynomial_finish_rounded(self->basis, self->time, real_zero(), 1, self->time[0]);
    return series_expand(self->series, ball_point(real_zero()), ball_point(curve->length), NULL) ==
           NO_NODE;
}

/* The derivative of an exact polynomial by θ = (u + 1)/2. */
static void differentiate_in_time(const Basis *basis, Real *out, const Real *p)
{
    guint u = basis->m - 1;
    Real size = real_zero();
    memset(out, 0, basis->size * sizeof(Real));
    for (guint a = 0; a < basis->starts[basis->degree]; a++) {
        out[a] = real_times(p[basis_raise(basis, a, u)], 2 * (basis_exponent(basis, a, u) + 1));
        size = real_add(size, real_abs(out[a]));
    }
    polynomial_finish_rounded(basis, out, real_zero(), 1, size);
}

/* Bounds the modulus of each mode of x − rate. */
static void bound_modes(const Eigenmodes *modes, const Basis *basis, const Real *x,
                        const ModalRates *rates, const Series *series, Real *scratch, Real *bounds)
{
    for (guint k = 0; k < modes->tape->n; k++) {
        bounds[k] = real_zero();
        for (Side side = 0; side < N_SIDES; side++) {
            eigenmodes_project(modes, basis, scratch, k, side, x, rates, series);
            bounds[k] =
                real_add_up(bounds[k], rates != NULL ? chebyshev_magnitude(basis, scratch)
                                                     : polynomial_magnitude(basis, scratch));
        }
    }
}

/* Bounds the defect of the states that the series holds from `rates->first` on. */
static void bound_defect_modes(Evaluator *self, const Eigenmodes *modes, const ModalRates *rates,
                               Real *bounds)
{
    for (guint i = 0; i < modes->tape->n; i++)
        differentiate_in_time(self->basis, self->run + i * polynomial_stride(self->basis),
                              series_at(self->series, rates->first + i, 0));
    bound_modes(modes, self->basis, self->run, rates, self->series, self->modes, bounds);
}

/* ---- The curve ---- */

static void embed_variable(const Defect *self, const Curve *curve, guint i)
{
    const Basis *wide = self->on_curve.basis, *cell = curve->cell;
    Real *q = series_at(self->on_curve.series, i, 0);
    for (guint d = 0; d <= MIN(cell->degree, wide->degree); d++)
        for (guint a = cell->starts[d]; a < cell->starts[d + 1]; a++)
            for (guint k = 0, place = self->places[a]; k < curve->n_terms && d + k <= wide->degree;
                 k++) {
                place = k > 0 ? basis_raise(wide, place, cell->m) : place;
                q[place] = curve_term(curve, i, k)[a];
            }
    polynomial_finish(wide, q, real_zero());
}

bool defect_of_curve(Defect *self, const Curve *curve, const Eigenmodes *modes, const State *state,
                     Real *start, Real *forcing)
{
    gsize stride = polynomial_stride(curve->cell);
    for (guint i = 0; i < curve->n; i++) {
        embed_variable(self, curve, i);
        Real *gap = self->gaps + i * stride;
        memcpy(gap, state_polynomial(state, i), stride * sizeof(Real));
        for (guint k = 0; k < curve->n_terms; k++)
            polynomial_add(curve->cell, gap, gap, k % 2 == 0 ? -1 : 1, curve_term(curve, i, k));
    }
    if (!evaluate_over_step(&self->on_curve, curve))
        return false;
    bound_modes(modes, curve->cell, self->gaps, NULL, NULL, self->gaps + curve->n * stride, start);
    bound_defect_modes(&self->on_curve, modes, &modes->field, forcing);
    return true;
}

/* ---- The tube ---- */

/* The curve's centre, with all that varies with s in its error. */
static void widen_variable(const Evaluator *self, const Curve *curve, guint i, Real width)
{
    Real *q = series_at(self->series, i, 0);
    for (guint k = 0; k < curve->n_terms; k++) {
        q[k] = curve_term(curve, i, k)[0];
        width = real_add(width, polynomial_tails(curve->cell, curve_term(curve, i, k))[1]);
    }
    polynomial_finish(self->basis, q, real_inflate(width));
}

static Real *mode_side(const Evaluator *self, guint k, Side side)
{
    return self->modes + ((gsize)k * N_SIDES + side) * polynomial_stride(self->basis);
}

/* Adds to each mode what one side of V's column l gives to −U·J·V. */
static void add_column_side(Evaluator *self, const Eigenmodes *modes, guint l, Side of_column)
{
    guint n = modes->tape->n;
    for (guint i = 0; i < n; i++)
        polynomial_set_ball(self->basis, series_at(self->series, modes->tangent.first + i, 0),
                            eigenmodes_column(modes, i, l, of_column));
    series_expand_tangent(self->series, NULL);
    for (guint k = 0; k < n; k++)
        for (Side of_row = 0; of_row < N_SIDES; of_row++) {
            Real *term = mode_side(self, n, SIDE_REAL),
                 *sum = mode_side(self, k, of_row ^ of_column);
            eigenmodes_project(modes, self->basis, term, k, of_row, NULL, &modes->tangent,
                               self->series);
            polynomial_add(self->basis, sum, sum, of_row & of_column ? -1 : 1, term);
        }
}

bool defect_compare_modes(Defect *self, const Curve *curve, const Eigenmodes *modes,
                          const Real *widths, Real *matrix)
{
    Evaluator *tube = &self->on_tube;
    gsize n = curve->n;
    for (guint i = 0; i < n; i++)
        widen_variable(tube, curve, i, widths[i]);
    if (!evaluate_over_step(tube, curve))
        return false;

    for (guint l = 0; l < n; l++) {
        memset(tube->modes, 0, N_SIDES * n * polynomial_stride(tube->basis) * sizeof(Real));
        add_column_side(tube, modes, l, SIDE_REAL);
        add_column_side(tube, modes, l, SIDE_IMAGINARY);
        for (guint k = 0; k < n; k++)
            matrix[k * n + l] =
                real_add_up(polynomial_magnitude(tube->basis, mode_side(tube, k, SIDE_REAL)),
                            polynomial_magnitude(tube->basis, mode_side(tube, k, SIDE_IMAGINARY)));
        Ball decay = polynomial_ball(tube->basis, mode_side(tube, l, SIDE_REAL));
        matrix[l * n + l] = real_add_up(real_neg(decay.mid), decay.radius);
    }
    return true;
}

void defect_of_axis(Defect *self, const Curve *curve, const Eigenmodes *modes, const State *state,
                    guint j, Real *start, Real *forcing)
{
    Evaluator *tube = &self->on_tube;
    for (guint i = 0; i < curve->n; i++) {
        const Real *c = curve_axis(curve, j, i);
        Real *w = series_at(tube->series, modes->tangent.first + i, 0);
        Interval gap = interval_point(state_axes(state)[j * curve->n + i]);
        for (guint k = 0; k < tube->basis->size; k++) {
            w[k] = k < curve->n_terms ? c[k] : real_zero();
            gap = interval_add(gap, interval_point(k % 2 == 0 ? real_neg(w[k]) : w[k]));
        }
        polynomial_finish(tube->basis, w, real_zero());
        polynomial_set_ball(tube->basis, tube->run + i * polynomial_stride(tube->basis),
                            ball_from_interval(gap));
    }
    bound_modes(modes, tube->basis, tube->run, NULL, NULL, tube->modes, start);
    series_expand_tangent(tube->series, NULL);
    bound_defect_modes(tube, modes, &modes->tangent, forcing);
}
