/* Allocates series, and hands them to the best recurrences. */
#include "flow/taylor/series.h"

#include "flow/taylor/composition.h"
#include "flow/taylor/recurrences.h"

static const Recurrences *choose_recurrences(G_GNUC_UNUSED Kernel kernel)
{
#ifdef HAS_X86_RECURRENCES
    if (kernel != KERNEL_PORTABLE)
        return kernel == KERNEL_AVX512 ? &recurrences_avx512 : &recurrences_avx2;
#endif
    return &recurrences_portable;
}

Series *series_new(const Tape *tape, const Basis *basis, guint order, bool with_tangent)
{
    if (order >= POLYNOMIAL_MAX_TERMS)
        g_error("The rounding bounds do not cover order %u", order);
    gsize count = (gsize)(with_tangent ? tape->n_nodes : tape->n_field) * (order + 1);
    Series *series = g_new(Series, 1);
    *series = (Series){
        .tape = tape,
        .basis = basis,
        .order = order,
        .capacity = order,
        .recurrences = choose_recurrences(tape->kernel),
        .coefficients = g_new0(Real, count * polynomial_stride(basis)),
        .scratch = g_new0(Real, polynomial_scratch_size(basis)),
        .rows = g_new0(Real, tape->n_slopes * composition_count_polynomials(order) *
                                 polynomial_stride(basis)),
        .steps = g_new0(Ball, order + 1),
        .inverses = g_new0(Ball, order + 1),
    };
    for (guint k = 1; k <= order; k++)
        series->inverses[k] = ball_div_count(ball_point(real_one()), k);
    return series;
}

void series_free(Series *series)
{
    g_free(series->coefficients);
    g_free(series->axes);
    g_free(series->scratch);
    g_free(series->rows);
    g_free(series->steps);
    g_free(series->inverses);
    g_free(series);
}

guint series_expand(Series *series, Ball time, Ball h, Real *sums)
{
    for (guint k = 1; k <= series->order; k++)
        series->steps[k] = k == 1 ? h : ball_mul(h, series->inverses[k]);
    return series->recurrences->expand(series, 0, series->tape->n_field, time, sums);
}

void series_expand_tangent(Series *series, Real *sums)
{
    series->recurrences->expand(series, series->tape->n_field, series->tape->n_nodes,
                                ball_point(real_zero()), sums);
}

void series_sum_at_share(const Series *series, guint first, const Basis *basis, const Real *share,
                         Real *sums)
{
    Real *factor = series->scratch + polynomial_stride(series->basis);
    polynomial_truncate(series->basis, factor, basis, share, real_zero());
    series->recurrences->sum_at(series, first, factor, sums);
}

/* A scale is a power of two, so only an underflow is inexact. */
static void seed_axes(Series *series, const Real *axes, const Real *scales)
{
    const Tape *tape = series->tape;
    gsize n = tape->n;
    for (guint i = 0; i < n; i++) {
        Real *row = series_axes_at(series, tape->n_field + i, 0), largest = real_zero();
        for (gsize j = 0; j < n; j++) {
            row[j] = axes != NULL ? real_mul(axes[j * n + i], scales[j]) : real_from_double(i == j);
            largest = real_max(largest, real_abs(row[j]));
        }
        polynomial_set_ball(series->basis, series_at(series, tape->n_field + i, 0),
                            (Ball){largest, real_tiny()});
    }
}

/* The sum of the shared balls has an error that serves each axis. */
static void sum_axes(const Series *series, guint i, const Real *scales, Real *sums)
{
    gsize n = series->tape->n, node = series->tape->n_field + i;
    Real *shared = series->scratch;
    polynomial_sum_run(series->basis, shared, series_at(series, node, 0), series->order + 1);
    Real row[MAX_VARIABLES];
    memset(row, 0, n * sizeof(Real));
    for (guint k = series->order + 1; k-- > 0;) {
        const Real *terms = series_axes_at(series, node, k);
        for (gsize j = 0; j < n; j++)
            row[j] = real_add(row[j], terms[j]);
    }
    for (gsize j = 0; j < n; j++)
        polynomial_set_ball(&basis_of_balls,
                            sums + (j * n + i) * polynomial_stride(&basis_of_balls),
                            (Ball){real_div(row[j], scales[j]),
                                   real_div(polynomial_error(&basis_of_balls, shared), scales[j])});
}

void series_expand_axes(Series *series, const Real *axes, const Real *scales, Real *sums)
{
    const Tape *tape = series->tape;
    bool is_linear = series->basis->degree == 1;
    gsize count = (gsize)(tape->n_nodes - tape->n_field) * (series->capacity + 1);
    if (series->axes == NULL)
        series->axes =
            g_new0(Real, count * (is_linear ? (series->basis->size + 3) * series->recurrences->lanes
                                            : basis_pitch(tape->n)));
    if (is_linear) {
        series->recurrences->expand_linear_axes(series, axes, scales, sums);
        return;
    }
    seed_axes(series, axes, scales);
    series->recurrences->expand_axes(series);
    for (guint i = 0; i < series->tape->n && axes != NULL; i++)
        sum_axes(series, i, scales, sums);
}
