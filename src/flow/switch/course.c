/* Bounds a guard over part of a step. For 0 ≤ θ ≤ 1, Σ θᵏ·c_k is a mean of the partial sums of the
 * c_k, with the weights θᵏ − θᵏ⁺¹. */
#include "flow/switch/course.h"

#include <string.h>

/* A step ends within 2^−this of where the guard stops being clear. With LEAST_CLEAR_SHARE, that
 * makes one step enough to get near a switch. */
#define SHARE_BISECTIONS 12

void course_clear(Course *course)
{
    g_clear_pointer(&course->probe, series_free);
    g_clear_pointer(&course->on_start, series_free);
    g_clear_pointer(&course->on_full, series_free);
    course->is_expanded = false;
}

static Series *expand_on_box(const Course *course, const Tape *tape, guint order, Real h)
{
    Interval time = course->start->time;
    time.hi = real_add_up(time.hi, course->length);
    g_autofree Points *box = points_new_box(course->switching, course->full, time);
    return points_expand(course->switching, box, tape, order, h, false);
}

static bool expand_along(Course *course, const Tape *tape)
{
    guint last = course_count_terms(course) - 1;
    g_autofree Points *points = points_new_state(course->start);
    g_clear_pointer(&course->on_start, series_free);
    g_clear_pointer(&course->on_full, series_free);
    course->on_full = expand_on_box(course, tape, last + 1, course->length);
    if (course->on_full != NULL)
        course->on_start =
            points_expand(course->switching, points, tape, last, course->length, false);
    return course->on_start != NULL;
}

/* Where the field has no series, a guard that depends on the time alone still has. */
static bool expand_course(Course *course, guint j)
{
    const Mode *mode = course->mode;
    if (!course->is_expanded && !expand_along(course, mode->tape) && mode->guard_tape != mode->tape)
        expand_along(course, mode->guard_tape);
    course->is_expanded = true;
    return course->on_start != NULL &&
           (course->on_start->tape == mode->tape ||
            mode->tape->nodes[mode->tape->tests[j].value].variables == 0);
}

/* The last term is Lagrange's remainder, of g and of ġ alike. */
Real *course_get_terms(Course *course, guint j)
{
    if (!expand_course(course, j))
        return NULL;
    const Basis *basis = course->start->basis;
    gsize stride = polynomial_stride(basis);
    guint last = course_count_terms(course) - 1;
    Real *terms = polynomials_new(basis, last + 1);
    for (guint k = 0; k < last; k++) {
        g_autofree Real *term = guard_get_term(course->mode, j, course->on_start, k);
        memcpy(terms + k * stride, term, stride * sizeof(Real));
    }
    g_autofree Real *rest = guard_get_term(course->mode, j, course->on_full, last);
    polynomial_set_ball(basis, terms + last * stride,
                        polynomial_ball(course->switching->balls, rest));
    return terms;
}

/* The partial sums of a run of terms, at a share of the step. */
typedef struct {
    const Basis *basis;
    const Real *terms;
    guint count;
    bool is_derivative; /* of ġ times the length of the step, not of g */
    Real *sum, *term;
} PartialSums;

/* The sign that all partial sums have, or 0. With `only_last`, the sign of the whole sum. */
static int find_common_sign(const PartialSums *self, double share, bool only_last)
{
    gsize stride = polynomial_stride(self->basis);
    guint first = self->is_derivative;
    memcpy(self->sum, self->terms + first * stride, stride * sizeof(Real));
    int sign = held_sign(self->basis, self->sum);
    Ball power = ball_point(real_one());
    for (guint k = first + 1; k < self->count && (only_last || sign != 0); k++) {
        power = ball_mul(power, ball_point(real_from_double(share)));
        Ball factor =
            self->is_derivative ? ball_mul(power, ball_point(real_from_double(k))) : power;
        polynomial_scale(self->basis, self->term, self->terms + k * stride, factor);
        polynomial_add(self->basis, self->sum, self->sum, 1, self->term);
        if (!only_last && held_sign(self->basis, self->sum) != sign)
            return 0;
    }
    return only_last ? held_sign(self->basis, self->sum) : sign;
}

/* Either g rises, or it falls to a positive value, or it stays positive. */
static bool is_clear(PartialSums sums, double share)
{
    sums.is_derivative = true;
    int slope = find_common_sign(&sums, share, false);
    sums.is_derivative = false;
    return slope > 0 || find_common_sign(&sums, share, slope < 0) > 0;
}

static double search_clear_share(PartialSums sums)
{
    double low = 1;
    while (!is_clear(sums, low)) {
        low /= 2;
        if (low < LEAST_CLEAR_SHARE)
            return 0;
    }
    double gap = low < 1 ? low / 2 : 0;
    for (guint i = 0; i < SHARE_BISECTIONS && gap > 0; i++) {
        if (is_clear(sums, low + gap))
            low += gap;
        gap /= 2;
    }
    return low;
}

/* Most guards are far from F, or F moves away from them. */
static bool is_clear_on_box(Course *course, guint j, Real drift)
{
    if (course->probe == NULL)
        course->probe = expand_on_box(course, course->mode->tape, PROBE_ORDER, real_one());
    if (course->probe == NULL) {
        g_autoptr(Series) values = expand_on_box(course, course->mode->guard_tape, 1, real_one());
        return values != NULL && guard_get_sign(course->mode, j, values, 0) > 0;
    }
    g_autofree Real *slope = guard_get_term(course->mode, j, course->probe, 1);
    return guard_get_sign(course->mode, j, course->probe, 0) > 0 ||
           real_less(drift, held_range(course->switching->balls, slope).lo);
}

double course_find_clear_share(Course *course, guint j)
{
    Real drift = course_get_drift(course, j);
    if (is_clear_on_box(course, j, drift))
        return 1;
    g_autofree Real *terms = course_get_terms(course, j);
    if (terms == NULL)
        return 0;
    const Basis *basis = course->start->basis;
    Real *slope = terms + polynomial_stride(basis);
    polynomial_shift(basis, slope, slope,
                     (Ball){real_zero(), real_above(real_mul(drift, course->length))});
    g_autofree Real *scratch = polynomials_new(basis, 2);
    return search_clear_share((PartialSums){basis, terms, course_count_terms(course), false,
                                            scratch, scratch + polynomial_stride(basis)});
}

Real course_bound_depth(const Course *course, const Real *terms)
{
    const Basis *basis = course->start->basis;
    g_autofree Real *sum = polynomials_new(basis, 1);
    Real depth = real_zero();
    for (guint k = 0; k < course_count_terms(course); k++) {
        polynomial_add(basis, sum, sum, 1, terms + k * polynomial_stride(basis));
        depth = real_max(depth, real_neg(held_range(basis, sum).lo));
    }
    return depth;
}
