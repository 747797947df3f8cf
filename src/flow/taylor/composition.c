/* Row j is the series of g⁽ʲ⁾(a)/j!, and row 1 is the node. By the chain rule,
 *     row_{j,k} = (j + 1)/k · Σ_{i≥1} i·a_i·row_{j+1,k−i}. */
#include "flow/taylor/composition.h"

#include "number/polynomial/derivatives.h"

/* Row j has the coefficients up to order − j, and the rows follow each other. */
static Real *row_at(const Series *series, guint index, guint j, guint k)
{
    if (j == 1)
        return series_at(series, index, k);
    gsize place = series->tape->nodes[index].b * composition_count_polynomials(series->order) +
                  composition_count_polynomials(series->order - j) + k;
    return series->rows + place * polynomial_stride(series->basis);
}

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

static bool start_rows(const Series *series, guint index)
{
    const Node *node = &series->tape->nodes[index];
    const Basis *basis = series->basis;
    const Real *a = series_at(series, node->a, 0);
    guint q = basis->degree, rows = node->last_order > 0 ? series->order : 1, count = rows + q + 2;
    Ball range = polynomial_ball(basis, a);
    g_autofree Interval *c = g_new(Interval, 2 * (gsize)count);
    if (!derivatives_enclose(c, count, node->function, interval_from_ball(range)) ||
        (q > 0 &&
         !derivatives_enclose(c + count, count, node->function, interval_point(range.mid))))
        return false;

    for (guint j = 1; j <= rows; j++) {
        Interval on_range[DERIVATIVES_MAX_COUNT], at_mid[DERIVATIVES_MAX_COUNT];
        if (q == 0) {
            polynomial_set_ball(basis, row_at(series, index, j, 0), ball_from_interval(c[j]));
            continue;
        }
        differentiate_coefficients(on_range, q + 2, c, j);
        differentiate_coefficients(at_mid, q + 1, c + count, j);
        polynomial_compose(basis, row_at(series, index, j, 0), at_mid, on_range, a,
                           series->scratch);
    }
    return true;
}

static inline void continue_rows(const Series *series, const Basis *basis, guint index, guint k)
{
    guint weighted = series->tape->nodes[index].c, last = series->tape->nodes[weighted].last_order;
    ProductTable table = {series->basis, series->scratch + polynomial_stride(basis)};
    const Real *rise = series_at(series, weighted, 1), *higher = row_at(series, index, k + 1, 0);
    for (guint j = k, order = 1; j >= 1; j--, order++) {
        Real *out = row_at(series, index, j, order);
        polynomial_convolve(basis, out, rise, higher, MIN(order, last), table);
        polynomial_scale(basis, out, out,
                         ball_mul(ball_point(real_from_double(j + 1)), series->inverses[order]));
        higher = out;
    }
}

__attribute__((flatten)) static void continue_rows_of_balls(const Series *series, guint index,
                                                            guint k)
{
    continue_rows(series, &basis_of_balls, index, k);
}

bool composition_expand(const Series *series, guint index, guint k)
{
    if (k == 0)
        return start_rows(series, index);
    g_assert(series->basis->size > 0);
    if (REAL_BITS == 53 && series->basis->size == 1)
        continue_rows_of_balls(series, index, k);
    else
        continue_rows(series, series->basis, index, k);
    return true;
}
