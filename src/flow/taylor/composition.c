/* Encloses all derivatives of the tail on the start of its argument. */
#include "flow/taylor/composition.h"

#include "number/polynomial/derivatives.h"

/* The first `count` Taylor coefficients of g⁽ʲ⁾/j!, from those of g. */
static void differentiate_coefficients(Interval *out, guint count, const Interval *c, guint j)
{
    Interval binomial = interval_from_double(1);
    out[0] = c[j];
    for (guint i = 1; i < count; i++) {
        binomial = interval_div_count(interval_mul(binomial, interval_from_double(j + i)), i);
        out[i] = interval_mul(binomial, c[j + i]);
    }
}

bool composition_start(const Series *series, guint index, guint rows)
{
    const Node *node = &series->tape->nodes[index];
    const Basis *basis = series->basis;
    const Real *a = series_at(series, node->a, 0);
    guint q = basis->degree, count = rows + q + 2;
    Ball range = polynomial_ball(basis, a);
    g_autofree Interval *c = g_new(Interval, 2 * (gsize)count);
    if (!derivatives_enclose(c, count, node->function, interval_from_ball(range)) ||
        (q > 0 &&
         !derivatives_enclose(c + count, count, node->function, interval_point(range.mid))))
        return false;

    for (guint j = 1; j <= rows; j++) {
        Interval on_range[DERIVATIVES_MAX_COUNT], at_mid[DERIVATIVES_MAX_COUNT];
        if (q == 0) {
            polynomial_set_ball(basis, composition_row_at(series, index, j, 0),
                                ball_from_interval(c[j]));
            continue;
        }
        differentiate_coefficients(on_range, q + 2, c, j);
        differentiate_coefficients(at_mid, q + 1, c + count, j);
        polynomial_compose(basis, composition_row_at(series, index, j, 0), at_mid, on_range, a,
                           series->scratch);
    }
    return true;
}
