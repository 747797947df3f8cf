#include "flow/chart.h"

#include <math.h>
#include <string.h>

#include "flow/domain.h"
#include "number/log-norm.h"

/* Beyond this degree, z^d stretches more than any contraction in y gives back. */
#define MAX_DEGREE 64

void transform_free(Transform *transform)
{
    g_free(transform->slopes);
    g_free(transform->shifts);
    g_free(transform);
}

Chart *chart_new(const Tape *tape)
{
    gsize n = tape->n;
    Chart *chart = g_new(Chart, 1);
    *chart = (Chart){tape->n,
                     tape,
                     NULL,
                     g_new0(Interval, n),
                     g_new0(Interval, n * n),
                     g_new0(Interval, tape->n_nodes),
                     g_new0(Interval, n),
                     g_new0(Interval, n)};
    return chart;
}

void chart_free(Chart *chart)
{
    g_free(chart->field);
    g_free(chart->jacobian);
    g_free(chart->values);
    g_free(chart->x);
    g_free(chart->z);
    g_free(chart);
}

static Interval entry_of_p(const Chart *chart, guint i)
{
    return interval_point(chart->transform->slopes[i]);
}

/* v ← P·v, for a vector whose entries are `spacing` apart. */
static void apply_matrix(const Chart *chart, Interval *v, gsize spacing)
{
    guint k = chart->transform->pivot;
    v[k * spacing] = interval_mul(v[k * spacing], entry_of_p(chart, k));
    for (guint i = 0; i < chart->n; i++)
        if (i != k)
            v[i * spacing] =
                interval_add(v[i * spacing], interval_mul(entry_of_p(chart, i), v[k * spacing]));
}

static Interval whole_power(Interval base, guint exponent)
{
    Interval power = exponent % 2 == 1 ? base : interval_from_double(1);
    return exponent < 2 ? power
                        : interval_mul(power, whole_power(interval_square(base), exponent / 2));
}

/* base^exponent, for a positive base. */
static bool power_of(Interval *out, Interval base, Interval exponent)
{
    Interval logarithm;
    return interval_apply(&logarithm, ELEMENTARY_LOG, base) &&
           interval_apply(out, ELEMENTARY_EXP, interval_mul(logarithm, exponent));
}

bool chart_enter(Chart *chart, Interval *y, const Interval *x)
{
    const Transform *transform = chart->transform;
    memmove(y, x, chart->n * sizeof(Interval));
    if (transform == NULL)
        return true;
    apply_matrix(chart, y, 1);
    for (guint i = 0; i < chart->n; i++) {
        chart->z[i] = interval_sub(y[i], interval_point(transform->shifts[i]));
        if (!interval_is_positive(chart->z[i]) ||
            !interval_apply(&y[i], ELEMENTARY_RECIPROCAL,
                            whole_power(chart->z[i], transform->degree)))
            return false;
    }
    return true;
}

/* It leaves the box of z in the chart. */
bool chart_leave(Chart *chart, Interval *x, const Interval *y)
{
    const Transform *transform = chart->transform;
    memmove(x, y, chart->n * sizeof(Interval));
    if (transform == NULL)
        return true;
    Interval root = interval_div_count(interval_from_double(-1), transform->degree), inverse;
    for (guint i = 0; i < chart->n; i++) {
        if (!power_of(&chart->z[i], x[i], root))
            return false;
        x[i] = interval_add(chart->z[i], interval_point(transform->shifts[i]));
    }
    guint k = transform->pivot;
    for (guint i = 0; i < chart->n; i++)
        if (i != k)
            x[i] = interval_sub(x[i], interval_mul(entry_of_p(chart, i), x[k]));
    if (!interval_apply(&inverse, ELEMENTARY_RECIPROCAL, entry_of_p(chart, k)))
        return false;
    x[k] = interval_mul(x[k], inverse);
    return true;
}

/* J ← P·J·P⁻¹. Column k of P⁻¹ has 1/a at the pivot and −b_i elsewhere; its others are the
 * identity's. */
static bool conjugate(Chart *chart)
{
    guint n = chart->n, k = chart->transform->pivot;
    Interval inverse, *jacobian = chart->jacobian;
    if (!interval_apply(&inverse, ELEMENTARY_RECIPROCAL, entry_of_p(chart, k)))
        return false;
    for (guint i = 0; i < n; i++) {
        Interval sum = interval_mul(jacobian[i * n + k], inverse);
        for (guint j = 0; j < n; j++)
            if (j != k)
                sum = interval_sub(sum, interval_mul(jacobian[i * n + j], entry_of_p(chart, j)));
        jacobian[i * n + k] = sum;
    }
    for (guint j = 0; j < n; j++)
        apply_matrix(chart, jacobian + j, n);
    return true;
}

/* With ḡ = P·f and D = diag(z^(d+1)): g = −d·D⁻¹·ḡ and J_g = −(d+1)·diag(ḡ/z) + D⁻¹·J_ḡ·D. */
static bool transform_field(Chart *chart, bool with_jacobian)
{
    guint n = chart->n;
    double d = chart->transform->degree;
    apply_matrix(chart, chart->field, 1);
    if (with_jacobian && !conjugate(chart))
        return false;
    for (guint i = 0; i < n; i++) {
        Interval power = whole_power(chart->z[i], chart->transform->degree + 1), over_power, over_z,
                 *row = chart->jacobian + (gsize)i * n;
        if (!interval_apply(&over_power, ELEMENTARY_RECIPROCAL, power) ||
            !interval_apply(&over_z, ELEMENTARY_RECIPROCAL, chart->z[i]))
            return false;
        for (guint j = 0; j < n && with_jacobian; j++) {
            Interval *mirror = &chart->jacobian[j * n + i];
            if (j == i) {
                Interval pull = interval_mul(interval_mul(chart->field[i], over_z),
                                             interval_from_double(d + 1));
                row[i] = interval_sub(row[i], pull);
            } else {
                row[j] = interval_mul(row[j], over_power);
                *mirror = interval_mul(*mirror, power);
            }
        }
        chart->field[i] =
            interval_mul(interval_mul(chart->field[i], over_power), interval_from_double(-d));
    }
    return true;
}

bool chart_evaluate(Chart *chart, const Interval *y, Interval time, bool with_jacobian)
{
    const Tape *tape = chart->tape;
    if (!chart_leave(chart, chart->x, y) ||
        domain_evaluate(tape, chart->x, time, chart->values) != NO_NODE ||
        (with_jacobian && !domain_jacobian(tape, chart->values, chart->jacobian)))
        return false;
    for (guint i = 0; i < chart->n; i++)
        chart->field[i] = domain_evaluate_form(tape->nodes[i].form, chart->values);
    return chart->transform == NULL || transform_field(chart, with_jacobian);
}

Real chart_log_norm(Chart *chart, const Interval *y, Interval time)
{
    Real infinity = real_from_double(INFINITY);
    if (!chart_evaluate(chart, y, time, true))
        return infinity;
    for (guint k = 0; k < chart->n * chart->n; k++)
        if (!interval_is_finite(chart->jacobian[k]))
            return infinity;
    Real bound = log_norm_bound(chart->n, chart->jacobian);
    return real_is_finite(bound) ? bound : infinity;
}

Real chart_bound_stretch(Chart *chart, const Interval *v)
{
    for (guint i = 0; i < chart->n; i++) {
        chart->x[i] = interval_from_double(0);
        for (guint j = 0; j < chart->n; j++)
            chart->x[i] =
                interval_add(chart->x[i], interval_mul(chart->jacobian[i * chart->n + j], v[j]));
    }
    return interval_length(chart->n, chart->x);
}

/* The affine part, from f on the stage as the chart holds it. NULL if every component may be 0. */
static Transform *choose_affine(Chart *chart, const Interval *full)
{
    guint n = chart->n, k = 0;
    const Interval *f = chart->field;
    for (guint i = 1; i < n; i++)
        if (real_less(interval_abs(f[k]).lo, interval_abs(f[i]).lo))
            k = i;
    Real a = real_div(real_one(), interval_is_positive(f[k]) ? f[k].lo : f[k].hi);
    if (real_is_zero(interval_abs(f[k]).lo) || !real_is_finite(a))
        return NULL;

    Transform *transform = g_new(Transform, 1);
    *transform = (Transform){1, k, g_new(Real, n), g_new(Real, n)};
    for (guint i = 0; i < n; i++)
        transform->slopes[i] = i == k ? a : real_max(real_zero(), real_sub(real_one(), f[i].lo));
    chart->transform = transform;
    memcpy(chart->z, full, n * sizeof(Interval));
    apply_matrix(chart, chart->z, 1);
    for (guint i = 0; i < n; i++)
        transform->shifts[i] = real_add_down(chart->z[i].lo, real_neg(real_one()));
    return transform;
}

Transform *chart_find_transform(Chart *chart, const Interval *full, Interval time)
{
    chart->transform = NULL;
    Real log_norm = chart_log_norm(chart, full, time);
    if (!real_less(real_zero(), log_norm) || !real_is_finite(log_norm))
        return NULL;
    Transform *transform = choose_affine(chart, full);
    if (transform == NULL)
        return NULL;

    /* The Frobenius norm stands in for ‖J_ḡ‖₂, which it bounds. */
    double norm =
        conjugate(chart)
            ? real_ratio(interval_length(chart->n * chart->n, chart->jacobian), real_one())
            : 0;
    g_autofree Interval *y = g_new(Interval, chart->n);
    bool contracts = false;
    for (guint d = 1; !contracts && (d == 1 || d <= fmin(ceil(2 * norm - 1), MAX_DEGREE)); d++) {
        transform->degree = d;
        Real in_y = chart_enter(chart, y, full) ? chart_log_norm(chart, y, time)
                                                : real_from_double(INFINITY);
        if (!real_is_finite(in_y)) /* the box around π(F) leaves the domain, whatever the degree */
            break;
        contracts = real_less(in_y, real_zero());
    }
    chart->transform = NULL;
    if (!contracts)
        g_clear_pointer(&transform, transform_free);
    return transform;
}

double chart_transform_bound(Chart *chart, const Interval *full)
{
    const Transform *transform = chart->transform;
    if (transform == NULL)
        return 1;
    if (!chart_enter(chart, chart->x, full))
        return 0;

    /* J_{π⁻¹} = P⁻¹·diag(−z^(d+1)/d), in the Frobenius norm. */
    double square = 0, column = 0;
    for (guint i = 0; i < chart->n; i++)
        column += pow(real_ratio(transform->slopes[i], real_one()), i == transform->pivot ? -2 : 2);
    for (guint i = 0; i < chart->n; i++) {
        double stretch =
            pow(real_ratio(chart->z[i].hi, real_one()), transform->degree + 1) / transform->degree;
        square += stretch * stretch * (i == transform->pivot ? column : 1);
    }
    return 1 / sqrt(square);
}
