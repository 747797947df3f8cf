/* QR by Givens rotations, and the bound on a frame's inverse. */
#include "number/matrix/frame.h"

void frame_set_identity(guint n, Real *axes)
{
    for (guint i = 0; i < n; i++)
        for (guint j = 0; j < n; j++)
            axes[i * n + j] = real_from_double(i == j);
}

/* Among the edges from `first` on, brings to the front the one that reaches furthest out of the
 * axes already chosen. */
static void pivot(guint n, Real *edges, guint first)
{
    guint best = first;
    Real longest = real_zero();
    for (guint k = first; k < n; k++) {
        Real length = real_zero();
        for (guint i = first; i < n; i++)
            length = real_add(length, real_abs(edges[k * n + i]));
        if (real_less(longest, length)) {
            longest = length;
            best = k;
        }
    }
    for (guint i = 0; i < n; i++) {
        Real kept = edges[first * n + i];
        edges[first * n + i] = edges[best * n + i];
        edges[best * n + i] = kept;
    }
}

static void rotate(Real *x, Real *y, Real cosine, Real sine)
{
    Real turned = real_add_product(real_mul(cosine, *x), sine, *y);
    *y = real_sub(real_mul(cosine, *y), real_mul(sine, *x));
    *x = turned;
}

/* A Givens rotation of axes k and i, after which edge k has no part along axis i. */
static void eliminate(guint n, Real *axes, Real *edges, guint k, guint i)
{
    if (real_is_zero(edges[k * n + i]))
        return;
    Real scale = real_max(real_abs(edges[k * n + k]), real_abs(edges[k * n + i]));
    Real x = real_div(edges[k * n + k], scale), y = real_div(edges[k * n + i], scale);
    Real length = real_sqrt(real_add_product(real_mul(x, x), y, y));
    Real cosine = real_div(x, length), sine = real_div(y, length);
    for (guint j = 0; j < n; j++) {
        rotate(&edges[j * n + k], &edges[j * n + i], cosine, sine);
        rotate(&axes[k * n + j], &axes[i * n + j], cosine, sine);
    }
}

void frame_follow(guint n, Real *axes, Real *edges, const Real *weights)
{
    for (guint k = 0; k < n; k++)
        for (guint i = 0; i < n; i++)
            edges[k * n + i] = real_mul(edges[k * n + i], weights[k]);
    frame_set_identity(n, axes);
    for (guint k = 0; k + 1 < n; k++) {
        pivot(n, edges, k);
        for (guint i = k + 1; i < n; i++)
            eliminate(n, axes, edges, k, i);
    }
}

/* An upper bound of ‖I − AᵀA‖∞. */
static Real bound_defect(guint n, const Real *axes)
{
    Real defect = real_zero();
    for (guint i = 0; i < n; i++) {
        Real row = real_zero();
        for (guint j = 0; j < n; j++) {
            Real entry = real_from_double(-(double)(i == j)), size = real_abs(entry);
            for (guint k = 0; k < n; k++) {
                Real term = real_mul(axes[i * n + k], axes[j * n + k]);
                entry = real_add(entry, term);
                size = real_add(size, real_abs(term));
            }
            row = real_add(row, real_add(real_abs(entry), real_rounding(n + 1, size)));
        }
        defect = real_max(defect, row);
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
