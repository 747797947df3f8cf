/* Finds radical transforms, and encloses the field under them. */
#include "flow/tube/radical-transform.h"

#include <math.h>
#include <string.h>

#include "flow/tape/domain.h"
#include "number/interval-function.h"
#include "number/matrix/log-norm.h"

/* Beyond this degree, z^d stretches more than any contraction in y gives back. */
#define MAX_DEGREE 64

void transform_free(Transform *transform)
{
    g_free(transform->slopes);
    g_free(transform->shifts);
    g_free(transform);
}

TransformedField *transformed_new(const Tape *tape)
{
    gsize n = tape->n;
    TransformedField *transformed = g_new(TransformedField, 1);
    *transformed = (TransformedField){tape->n,
                                      tape,
                                      NULL,
                                      g_new0(Interval, n),
                                      g_new0(Interval, n * n),
                                      g_new0(Interval, tape->n_nodes),
                                      g_new0(Interval, n),
                                      g_new0(Interval, n)};
    return transformed;
}

void transformed_free(TransformedField *transformed)
{
    g_free(transformed->field);
    g_free(transformed->jacobian);
    g_free(transformed->values);
    g_free(transformed->x);
    g_free(transformed->z);
    g_free(transformed);
}

static Interval entry_of_p(const TransformedField *transformed, guint i)
{
    return interval_point(transformed->transform->slopes[i]);
}

/* v ← P·v, for a vector whose entries are `spacing` apart. */
static void apply_matrix(const TransformedField *transformed, Interval *v, gsize spacing)
{
    guint k = transformed->transform->pivot;
    v[k * spacing] = interval_mul(v[k * spacing], entry_of_p(transformed, k));
    for (guint i = 0; i < transformed->n; i++)
        if (i != k)
            v[i * spacing] = interval_add(v[i * spacing],
                                          interval_mul(entry_of_p(transformed, i), v[k * spacing]));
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

bool transformed_enter(TransformedField *transformed, Interval *y, const Interval *x)
{
    const Transform *transform = transformed->transform;
    memmove(y, x, transformed->n * sizeof(Interval));
    if (transform == NULL)
        return true;
    apply_matrix(transformed, y, 1);
    for (guint i = 0; i < transformed->n; i++) {
        transformed->z[i] = interval_sub(y[i], interval_point(transform->shifts[i]));
        if (!interval_is_positive(transformed->z[i]) ||
            !interval_apply(&y[i], ELEMENTARY_RECIPROCAL,
                            whole_power(transformed->z[i], transform->degree)))
            return false;
    }
    return true;
}

/* It leaves the box of z in `z`. */
bool transformed_leave(TransformedField *transformed, Interval *x, const Interval *y)
{
    const Transform *transform = transformed->transform;
    memmove(x, y, transformed->n * sizeof(Interval));
    if (transform == NULL)
        return true;
    Interval root = interval_div_count(interval_from_double(-1), transform->degree), inverse;
    for (guint i = 0; i < transformed->n; i++) {
        if (!power_of(&transformed->z[i], x[i], root))
            return false;
        x[i] = interval_add(transformed->z[i], interval_point(transform->shifts[i]));
    }
    guint k = transform->pivot;
    for (guint i = 0; i < transformed->n; i++)
        if (i != k)
            x[i] = interval_sub(x[i], interval_mul(entry_of_p(transformed, i), x[k]));
    if (!interval_apply(&inverse, ELEMENTARY_RECIPROCAL, entry_of_p(transformed, k)))
        return false;
    x[k] = interval_mul(x[k], inverse);
    return true;
}

/* J ← P·J·P⁻¹. Column k of P⁻¹ has 1/a at the pivot and −b_i elsewhere; its others are the
 * identity's. */
static bool conjugate(TransformedField *transformed)
{
    guint n = transformed->n, k = transformed->transform->pivot;
    Interval inverse, *jacobian = transformed->jacobian;
    if (!interval_apply(&inverse, ELEMENTARY_RECIPROCAL, entry_of_p(transformed, k)))
        return false;
    for (guint i = 0; i < n; i++) {
        Interval sum = interval_mul(jacobian[i * n + k], inverse);
        for (guint j = 0; j < n; j++)
            if (j != k)
                sum = interval_sub(sum,
                                   interval_mul(jacobian[i * n + j], entry_of_p(transformed, j)));
        jacobian[i * n + k] = sum;
    }
    for (guint j = 0; j < n; j++)
        apply_matrix(transformed, jacobian + j, n);
    return true;
}

/* With ḡ = P·f and D = diag(z^(d+1)): g = −d·D⁻¹·ḡ and J_g = −(d+1)·diag(ḡ/z) + D⁻¹·J_ḡ·D. */
static bool transform_field(TransformedField *transformed, bool with_jacobian)
{
    guint n = transformed->n;
    double d = transformed->transform->degree;
    apply_matrix(transformed, transformed->field, 1);
    if (with_jacobian && !conjugate(transformed))
        return false;
    for (guint i = 0; i < n; i++) {
        Interval power = whole_power(transformed->z[i], transformed->transform->degree + 1),
                 over_power, over_z, *row = transformed->jacobian + (gsize)i * n;
        if (!interval_apply(&over_power, ELEMENTARY_RECIPROCAL, power) ||
            !interval_apply(&over_z, ELEMENTARY_RECIPROCAL, transformed->z[i]))
            return false;
        for (guint j = 0; j < n && with_jacobian; j++) {
            Interval *mirror = &transformed->jacobian[j * n + i];
            if (j == i) {
                Interval pull = interval_mul(interval_mul(transformed->field[i], over_z),
                                             interval_from_double(d + 1));
                row[i] = interval_sub(row[i], pull);
            } else {
                row[j] = interval_mul(row[j], over_power);
                *mirror = interval_mul(*mirror, power);
            }
        }
        transformed->field[i] =
            interval_mul(interval_mul(transformed->field[i], over_power), interval_from_double(-d));
    }
    return true;
}

bool transformed_evaluate(TransformedField *transformed, const Interval *y, Interval time,
                          bool with_jacobian)
{
    const Tape *tape = transformed->tape;
    if (!transformed_leave(transformed, transformed->x, y) ||
        domain_evaluate(tape, transformed->x, time, transformed->values) != NO_NODE ||
        (with_jacobian && !domain_jacobian(tape, transformed->values, transformed->jacobian)))
        return false;
    for (guint i = 0; i < transformed->n; i++)
        transformed->field[i] = domain_evaluate_form(tape->nodes[i].form, transformed->values);
    return transformed->transform == NULL || transform_field(transformed, with_jacobian);
}

Real transformed_log_norm(TransformedField *transformed, const Interval *y, Interval time)
{
    Real infinity = real_from_double(INFINITY);
    if (!transformed_evaluate(transformed, y, time, true))
        return infinity;
    for (guint k = 0; k < transformed->n * transformed->n; k++)
        if (!interval_is_finite(transformed->jacobian[k]))
            return infinity;
    Real bound = log_norm_bound(transformed->n, transformed->jacobian);
    return real_is_finite(bound) ? bound : infinity;
}

Real transformed_bound_stretch(TransformedField *transformed, const Interval *v)
{
    for (guint i = 0; i < transformed->n; i++) {
        transformed->x[i] = interval_from_double(0);
        for (guint j = 0; j < transformed->n; j++)
            transformed->x[i] =
                interval_add(transformed->x[i],
                             interval_mul(transformed->jacobian[i * transformed->n + j], v[j]));
    }
    return interval_length(transformed->n, transformed->x);
}

/* The affine part, from f on the stage as last evaluated. NULL if every component may be
 * 0. */
static Transform *choose_affine(TransformedField *transformed, const Interval *full)
{
    guint n = transformed->n, k = 0;
    const Interval *f = transformed->field;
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
    transformed->transform = transform;
    memcpy(transformed->z, full, n * sizeof(Interval));
    apply_matrix(transformed, transformed->z, 1);
    for (guint i = 0; i < n; i++)
        transform->shifts[i] = real_add_down(transformed->z[i].lo, real_neg(real_one()));
    return transform;
}

Transform *transformed_find_transform(TransformedField *transformed, const Interval *full,
                                      Interval time)
{
    transformed->transform = NULL;
    Real log_norm = transformed_log_norm(transformed, full, time);
    if (!real_less(real_zero(), log_norm) || !real_is_finite(log_norm))
        return NULL;
    Transform *transform = choose_affine(transformed, full);
    if (transform == NULL)
        return NULL;

    /* The Frobenius norm stands in for ‖J_ḡ‖₂, which it bounds. */
    double norm =
        conjugate(transformed)
            ? real_ratio(interval_length(transformed->n * transformed->n, transformed->jacobian),
                         real_one())
            : 0;
    g_autofree Interval *y = g_new(Interval, transformed->n);
    bool contracts = false;
    for (guint d = 1; !contracts && (d == 1 || d <= fmin(ceil(2 * norm - 1), MAX_DEGREE)); d++) {
        transform->degree = d;
        Real in_y = transformed_enter(transformed, y, full)
                        ? transformed_log_norm(transformed, y, time)
                        : real_from_double(INFINITY);
        if (!real_is_finite(in_y)) /* the box around π(F) leaves the domain, whatever the degree */
            break;
        contracts = real_less(in_y, real_zero());
    }
    transformed->transform = NULL;
    if (!contracts)
        g_clear_pointer(&transform, transform_free);
    return transform;
}

double transformed_transform_bound(TransformedField *transformed, const Interval *full)
{
    const Transform *transform = transformed->transform;
    if (transform == NULL)
        return 1;
    if (!transformed_enter(transformed, transformed->x, full))
        return 0;

    /* J_{π⁻¹} = P⁻¹·diag(−z^(d+1)/d), in the Frobenius norm. */
    double square = 0, column = 0;
    for (guint i = 0; i < transformed->n; i++)
        column += pow(real_ratio(transform->slopes[i], real_one()), i == transform->pivot ? -2 : 2);
    for (guint i = 0; i < transformed->n; i++) {
        double stretch = pow(real_ratio(transformed->z[i].hi, real_one()), transform->degree + 1) /
                         transform->degree;
        square += stretch * stretch * (i == transform->pivot ? column : 1);
    }
    return 1 / sqrt(square);
}
