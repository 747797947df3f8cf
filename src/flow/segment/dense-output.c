/* Expands a Taylor step in time. With Φ_θ(x) = Σ_{i<k} θ^i·h^i·f^[i](x), a solution at P(s) + A·r
 * moves to Φ_θ(P(s)) + J_θ·A·r + θ^k·h^k·f^[k](ξ). docs/proof-sweeps.md has the argument. */
#include "flow/segment/dense-output.h"

#include <string.h>

void dense_output_reset(DenseOutput *output, guint n, const Basis *basis, guint n_terms)
{
    g_free(output->terms);
    *output =
        (DenseOutput){basis, n_terms, g_new0(Real, (gsize)n * n_terms * polynomial_stride(basis))};
}

void dense_output_set_state(DenseOutput *output, const State *state)
{
    dense_output_reset(output, state->n, state->basis, 1);
    for (guint i = 0; i < state->n; i++)
        polynomial_truncate(state->basis, dense_output_term(output, i, 0), state->basis,
                            state_polynomial(state, i), state_margin(state, i));
}

void dense_output_set_box(DenseOutput *output, guint n, const Basis *basis, const Interval *box)
{
    dense_output_reset(output, n, basis, 1);
    for (guint i = 0; i < n; i++)
        polynomial_set_ball(basis, dense_output_term(output, i, 0), ball_from_interval(box[i]));
}

/* Substitutes u = −1 + θ·2h/length: a Taylor shift by Horner's rule, and then a scaling. */
void dense_output_set_curve(DenseOutput *output, const Curve *curve, const Real *margins, Real h)
{
    const Basis *basis = curve->cell;
    gsize stride = polynomial_stride(basis);
    Real slope = real_div(real_times(h, 2), curve->length);
    Ball stretch = {slope, real_inflate(real_rounding(1, slope))};
    dense_output_reset(output, curve->n, basis, curve->n_terms);
    for (guint i = 0; i < curve->n; i++) {
        Real *c = memcpy(dense_output_term(output, i, 0), curve_term(curve, i, 0),
                         curve->n_terms * stride * sizeof(Real));
        for (guint done = 0; done + 1 < curve->n_terms; done++)
            for (guint k = curve->n_terms - 1; k-- > done;)
                polynomial_add(basis, c + k * stride, c + k * stride, -1, c + (k + 1) * stride);
        Ball power = stretch;
        for (guint k = 1; k < curve->n_terms; k++, power = ball_mul(power, stretch))
            polynomial_scale(basis, c + k * stride, c + k * stride, power);
        polynomial_shift(basis, c, c, (Ball){real_zero(), margins[i]});
    }
}

void taylor_output_clear(TaylorOutput *self)
{
    g_clear_pointer(&self->values, series_free);
    g_clear_pointer(&self->slopes, series_free);
    g_clear_pointer(&self->majorant, majorant_free);
    g_clear_pointer(&self->linear, basis_free);
}

static void prepare_series(TaylorOutput *self, const Tape *tape, const Basis *basis, guint order)
{
    if (self->values != NULL && self->tape == tape && self->values->order + 1 == order)
        return;
    taylor_output_clear(self);
    self->tape = tape;
    self->linear = basis_new(basis->m, tape->nonlinear != 0);
    self->values = series_new(tape, basis, order - 1, false);
    self->slopes = series_new(tape, self->linear, order - 1, true);
    self->majorant = majorant_new(tape, order - 1);
    self->values->crosses_kinks = self->slopes->crosses_kinks = order <= KINK_ORDER;
}

/* Writes a polynomial in θ in Bernstein's basis. On [0, 1] it is a mean of these coefficients, with
 * weights that depend on θ alone. The radii are yet to be inflated. */
static void convert_to_bernstein(const Basis *basis, const Real *run, guint degree, Ball *out)
{
    Ball inverse_binomial = ball_point(real_one());
    for (guint k = 0; k <= degree; k++) {
        if (k > 0)
            inverse_binomial = ball_div_count(
                ball_mul(inverse_binomial, ball_point(real_from_double(k))), degree + 1 - k);
        out[k] =
            ball_mul(polynomial_ball(basis, run + k * polynomial_stride(basis)), inverse_binomial);
        out[k].radius = real_add(out[k].radius, real_rounding(degree, real_abs(out[k].mid)));
    }
    for (guint done = 0; done < degree; done++)
        for (guint k = degree; k > done; k--)
            out[k] = (Ball){real_add(out[k].mid, out[k - 1].mid),
                            real_add(out[k].radius, out[k - 1].radius)};
}

/* Adds R_j·|J_θ·A_j| to `sizes`, which has Bernstein coefficients for each variable. Unless
 * `majorant` is NULL, J is the flow's own, and it bounds the terms left out. */
static bool add_axis(Series *slopes, Majorant *majorant, const State *state, guint j, Real *sizes)
{
    guint n = state->n, v = slopes->tape->n_field, count = slopes->order + 1;
    for (guint i = 0; i < n; i++)
        polynomial_set_ball(slopes->basis, series_at(slopes, v + i, 0),
                            ball_point(state_axes(state)[j * n + i]));
    series_expand_tangent(slopes, NULL);
    if (majorant != NULL && !majorant_bound_tangent(majorant))
        return false;

    Real radius = state_radius(state, j);
    g_autofree Ball *means = g_new0(Ball, count);
    for (guint i = 0; i < n; i++) {
        convert_to_bernstein(slopes->basis, series_at(slopes, v + i, 0), slopes->order, means);
        Real rest = majorant != NULL ? majorant_remainder(majorant, v + i) : real_zero();
        for (guint k = 0; k < count; k++) {
            Real size = real_add(real_add(real_abs(means[k].mid), means[k].radius), rest);
            sizes[i * count + k] = real_add_product(sizes[i * count + k], radius, size);
        }
    }
    return true;
}

/* Bounds |J_θ·A·r| for each variable, over all θ. */
static bool bound_margins(Series *slopes, Majorant *majorant, const State *state, Real h,
                          Real *margins)
{
    guint n = state->n, count = slopes->order + 1;
    for (guint i = 0; i < n; i++)
        polynomial_truncate(slopes->basis, series_at(slopes, i, 0), state->basis,
                            state_polynomial(state, i), state_margin(state, i));
    if (series_expand(slopes, ball_from_interval(state->time), ball_point(h), NULL) != NO_NODE ||
        (majorant != NULL && !majorant_bound(majorant, slopes, h, 1)))
        return false;

    g_autofree Real *sizes = g_new0(Real, (gsize)n * count);
    for (guint j = 0; j < n; j++)
        if (!add_axis(slopes, majorant, state, j, sizes))
            return false;
    for (guint i = 0; i < n; i++) {
        margins[i] = real_zero();
        for (guint k = 0; k < count; k++)
            margins[i] = real_max(margins[i], real_inflate(sizes[i * count + k]));
    }
    return true;
}

bool dense_output_set_taylor(DenseOutput *output, TaylorOutput *self, const Tape *tape,
                             const State *state, const Triple *triple, Real h)
{
    const Basis *basis = state->basis;
    gsize bytes = polynomial_stride(basis) * sizeof(Real);
    if (triple->remainder == NULL && !majorant_applies(tape))
        return false;
    prepare_series(self, tape, basis, triple->order);
    for (guint i = 0; i < state->n; i++)
        memcpy(series_at(self->values, i, 0), state_polynomial(state, i), bytes);
    g_autofree Real *margins = g_new(Real, state->n);
    Majorant *majorant = triple->remainder == NULL ? self->majorant : NULL;
    if (!bound_margins(self->slopes, majorant, state, h, margins) ||
        series_expand(self->values, ball_from_interval(state->time), ball_point(h), NULL) !=
            NO_NODE)
        return false;
    /* A step with no Lagrange term has the tail of the series on P alone. */
    if (majorant != NULL && !majorant_bound(majorant, self->values, h, 1))
        return false;

    dense_output_reset(output, state->n, basis, triple->order);
    for (guint i = 0; i < state->n; i++) {
        Real *first = dense_output_term(output, i, 0);
        Real rest =
            triple->remainder != NULL ? triple->remainder[i] : majorant_remainder(majorant, i);
        memcpy(first, series_at(self->values, i, 0), triple->order * bytes);
        polynomial_shift(basis, first, first, (Ball){real_zero(), real_add_up(margins[i], rest)});
    }
    return true;
}
