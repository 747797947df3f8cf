/* QR by Givens rotations, and the bound on a frame's inverse. */
#include "number/matrix/frame.h"

#include <string.h>

#include "number/matrix/product.h"
#include "number/vectorised.h"

void frame_set_identity(guint n, Real *axes)
{
    for (guint i = 0; i < n; i++)
        for (guint j = 0; j < n; j++)
            axes[i * n + j] = real_from_double(i == j);
}

/* From here on, each edge is a column, so that a rotation works on two rows. */
static void weigh_edges(guint n, Real *edges, const Real *weights)
{
    for (guint k = 0; k < n; k++)
        for (guint i = 0; i <= k; i++) {
            Real entry = real_mul(edges[k * n + i], weights[k]);
            edges[k * n + i] = real_mul(edges[i * n + k], weights[i]);
            edges[i * n + k] = entry;
        }
}

/* Among the edges from `first` on, brings to the front the one that reaches furthest out of the
 * axes already chosen. */
static void pivot(gsize n, Real *edges, gsize first, Real *restrict lengths)
{
    memset(lengths, 0, n * sizeof(Real));
    for (gsize i = first; i < n; i++)
        for (gsize k = 0; k < n; k++)
            lengths[k] = real_add(lengths[k], real_abs(edges[i * n + k]));
    gsize best = first;
    for (gsize k = first + 1; k < n; k++)
        best = real_less(lengths[best], lengths[k]) ? k : best;
    for (gsize i = first; i < n; i++) {
        Real kept = edges[i * n + first];
        edges[i * n + first] = edges[i * n + best];
        edges[i * n + best] = kept;
    }
}

static void rotate(gsize n, Real *restrict x, Real *restrict y, Real cosine, Real sine)
{
    for (gsize j = 0; j < n; j++) {
        Real turned = real_add_product(real_mul(cosine, x[j]), sine, y[j]);
        y[j] = real_sub(real_mul(cosine, y[j]), real_mul(sine, x[j]));
        x[j] = turned;
    }
}

/* A Givens rotation of axes k and i, after which edge k has no part along axis i. */
static void eliminate(gsize n, Real *axes, Real *edges, gsize k, gsize i)
{
    if (real_is_zero(edges[i * n + k]))
        return;
    Real scale = real_max(real_abs(edges[k * n + k]), real_abs(edges[i * n + k]));
    Real x = real_div(edges[k * n + k], scale), y = real_div(edges[i * n + k], scale);
    Real length = real_sqrt(real_add_product(real_mul(x, x), y, y));
    Real cosine = real_div(x, length), sine = real_div(y, length);
    rotate(n, edges + k * n, edges + i * n, cosine, sine);
    rotate(n, axes + k * n, axes + i * n, cosine, sine);
}

VECTORISED void frame_follow(guint n, Real *axes, Real *edges, Real *weights)
{
    weigh_edges(n, edges, weights);
    frame_set_identity(n, axes);
    for (guint k = 0; k + 1 < n; k++) {
        pivot(n, edges, k, weights);
        for (guint i = k + 1; i < n; i++)
            eliminate(n, axes, edges, k, i);
    }
}

/* An upper bound of ‖I − AᵀA‖∞. The terms in row i of that product add up to Σ_k |A_ki|·Σ_j |A_kj|.
 */
static Real bound_defect(gsize n, const Real *axes)
{
    g_autofree Real *rows = g_new(Real, (2 * n + 1) * n);
    Real *products = rows + n * n, *sums = products + n * n, defect = real_zero();
    for (gsize k = 0; k < n; k++) {
        sums[k] = real_zero();
        for (gsize j = 0; j < n; j++)
            sums[k] = real_add(sums[k], real_abs(rows[k * n + j] = axes[j * n + k]));
    }
    matrix_multiply(products, matrix_of(axes, n, n), matrix_of(rows, n, n));
    for (gsize i = 0; i < n; i++) {
        Real row = real_zero(), size = real_zero();
        for (gsize k = 0; k < n; k++) {
            row = real_add(row, real_abs(real_sub(products[i * n + k], real_from_double(i == k))));
            size = real_add_product(size, real_abs(axes[i * n + k]), sums[k]);
        }
        defect = real_max(defect, real_add(row, real_rounding(n, size)));
    }
    return real_inflate(defect);
}

bool frame_bound_inverse(guint n, const Real *axes, Real *slack)
{
    /* With D = I − AᵀA and δ = ‖D‖∞ ≤ 1/4, A⁻¹ − Aᵀ = (D + D² + …)·Aᵀ. No entry of A exceeds
     * √(1 + δ), so no entry of that product exceeds δ·√(1 + δ)/(1 − δ) ≤ 2δ. */
    Real defect = bound_defect(n, axes);
    *slack = real_times(defect, 2);
    return real_less_equal(defect, real_from_double(0.25));
}
