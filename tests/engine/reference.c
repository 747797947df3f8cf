#include "reference.h"

#include "model/model.h"

#define MAX_COLUMNS 28
#define MAX_STEPS 20000

typedef struct {
    const Problem *problem;
    Point *values; /* of the operations */
} Field;

Problem *read_problem(const char *lines)
{
    g_autofree char *text = g_strdelimit(g_strdup(lines), ";", '\n');
    g_autoptr(GError) error = NULL;
    Problem *problem = model_read(text, NULL, &error);
    g_assert_no_error(error);
    return problem;
}

void reference_apply(mpfr_ptr out, Elementary function, mpfr_srcptr x)
{
    static int (*const functions[])(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t) = {
        mpfr_sqrt, mpfr_exp,  mpfr_log,  mpfr_sin,  mpfr_cos,  mpfr_tan,   mpfr_asin,
        mpfr_acos, mpfr_atan, mpfr_sinh, mpfr_cosh, mpfr_tanh, mpfr_asinh, mpfr_erf,
    };
    if (function == ELEMENTARY_RECIPROCAL)
        mpfr_ui_div(out, 1, x, MPFR_RNDN);
    else if (function == ELEMENTARY_SIGN)
        mpfr_set_si(out, mpfr_sgn(x), MPFR_RNDN);
    else
        functions[function](out, x, MPFR_RNDN);
}

static Point *point_zero(guint n)
{
    Point *point = g_malloc0(sizeof(Point) + n * sizeof(mpfr_t));
    point->n = n;
    for (guint i = 0; i < n; i++) {
        mpfr_init2(point->x[i], REFERENCE_BITS);
        mpfr_set_zero(point->x[i], 1);
    }
    return point;
}

void point_free(Point *point)
{
    for (guint i = 0; i < point->n; i++)
        mpfr_clear(point->x[i]);
    g_free(point);
}

static void evaluate_one(mpfr_ptr out, const Operation *op, const Point *values, const Point *at,
                         mpfr_srcptr time)
{
    static int (*const binary[])(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t) = {
        [OP_ADD] = mpfr_add,    [OP_SUBTRACT] = mpfr_sub, [OP_MULTIPLY] = mpfr_mul,
        [OP_DIVIDE] = mpfr_div, [OP_POWER] = mpfr_pow,    [OP_MIN] = mpfr_min,
        [OP_MAX] = mpfr_max,
    };
    if (op->kind == OP_NUMBER)
        mpfr_set_q(out, op->number, MPFR_RNDN);
    else if (op->kind == OP_PI)
        mpfr_const_pi(out, MPFR_RNDN);
    else if (op->kind == OP_VARIABLE || op->kind == OP_TIME)
        mpfr_set(out, op->kind == OP_TIME ? time : at->x[op->a], MPFR_RNDN);
    else if (op->kind == OP_NEGATE)
        mpfr_neg(out, values->x[op->a], MPFR_RNDN);
    else if (op->kind == OP_RAMP_POWER || op->function > ELEMENTARY_SIGN)
        mpfr_set_nan(out); /* no rate has these as it was written */
    else if (op->kind == OP_ABS)
        mpfr_abs(out, values->x[op->a], MPFR_RNDN);
    else if (op->kind == OP_FLOOR)
        mpfr_floor(out, values->x[op->a]);
    else if (op->kind == OP_SWITCH)
        mpfr_set(out, values->x[op->operands[2 + CLAMP(mpfr_sgn(values->x[op->a]), -1, 1)]],
                 MPFR_RNDN);
    else if (op->kind == OP_FUNCTION)
        reference_apply(out, op->function, values->x[op->a]);
    else
        binary[op->kind](out, values->x[op->a], values->x[op->b], MPFR_RNDN);
}

/* Evaluates the operations that vary. */
static void evaluate(const Field *field, const Point *at, mpfr_srcptr time)
{
    const Problem *problem = field->problem;
    for (guint i = 0; i < problem->n_operations; i++)
        if (!problem->operations[i].is_constant)
            evaluate_one(field->values->x[i], &problem->operations[i], field->values, at, time);
}

static Point *evaluate_constants(const Problem *problem)
{
    Point *values = point_zero(problem->n_operations);
    g_autoptr(Point) origin = point_zero(problem->n_variables);
    for (guint i = 0; i < problem->n_operations; i++)
        evaluate_one(values->x[i], &problem->operations[i], values, origin, origin->x[0]);
    return values;
}

void reference_constant(mpfr_ptr out, const Problem *problem, const Constant *constant)
{
    g_autoptr(Point) values = evaluate_constants(problem);
    mpfr_set(out, values->x[constant->operation], MPFR_RNDN);
}

Point *point_new(const Problem *problem, const double *shares)
{
    g_autoptr(Point) values = evaluate_constants(problem);
    Point *point = point_zero(problem->n_variables);
    for (guint i = 0; i < point->n; i++) {
        mpfr_srcptr low = values->x[problem->variables[i].low.operation];
        mpfr_sub(point->x[i], values->x[problem->variables[i].high.operation], low, MPFR_RNDN);
        mpfr_mul_d(point->x[i], point->x[i], shares[i], MPFR_RNDN);
        mpfr_add(point->x[i], point->x[i], low, MPFR_RNDN);
    }
    return point;
}

/* The midpoint rule, in an even number of parts. Its error has even powers of their length only. */
static Point *leapfrog(const Field *field, const Point *start, mpfr_srcptr time, mpfr_srcptr step,
                       guint parts)
{
    MPFR_DECL_INIT(h, REFERENCE_BITS);
    MPFR_DECL_INIT(now, REFERENCE_BITS);
    Point *points[2] = {point_zero(start->n), point_zero(start->n)};
    for (guint i = 0; i < 2 * start->n; i++)
        mpfr_set(points[i % 2]->x[i / 2], start->x[i / 2], MPFR_RNDN);
    for (guint part = 0; part < parts; part++) {
        mpfr_div_ui(h, step, parts, MPFR_RNDN);
        mpfr_mul_ui(now, h, part, MPFR_RNDN);
        mpfr_add(now, now, time, MPFR_RNDN);
        mpfr_mul_ui(h, h, part == 0 ? 1 : 2, MPFR_RNDN);
        evaluate(field, points[part % 2], now);
        Point *next = points[1 - part % 2];
        for (guint i = 0; i < start->n; i++)
            mpfr_fma(next->x[i], h, field->values->x[field->problem->variables[i].written_rate],
                     next->x[i], MPFR_RNDN);
    }
    point_free(points[1]);
    return points[0];
}

/* Adds row k to Neville's table, whose entry 0 is the best. Returns whether that has settled. */
static bool extrapolate(GPtrArray *table, guint k, guint bits)
{
    MPFR_DECL_INIT(change, REFERENCE_BITS);
    bool has_settled = k >= 3;
    for (guint j = k; j-- > 0;) {
        Point *older = table->pdata[j], *newer = table->pdata[j + 1];
        for (guint i = 0; i < older->n; i++) {
            mpfr_sub(change, newer->x[i], older->x[i], MPFR_RNDN);
            if (j == 0)
                has_settled &= mpfr_zero_p(change) ||
                               (mpfr_number_p(change) && mpfr_get_exp(change) < -(long)bits);
            mpfr_mul_ui(change, change, (j + 1) * (j + 1), MPFR_RNDN);
            mpfr_div_ui(change, change, (k + 1) * (k + 1) - (j + 1) * (j + 1), MPFR_RNDN);
            mpfr_add(older->x[i], newer->x[i], change, MPFR_RNDN);
        }
    }
    return has_settled;
}

/* For each abs, min and max, the side of its kink that a point is on. The caller frees the signs.
 */
static int *find_sides(const Field *field, const Point *at, mpfr_srcptr time)
{
    const Problem *problem = field->problem;
    int *sides = g_new0(int, problem->n_operations);
    evaluate(field, at, time);
    for (guint i = 0; i < problem->n_operations; i++) {
        const Operation *op = &problem->operations[i];
        if (op->kind == OP_ABS)
            sides[i] = mpfr_sgn(field->values->x[op->a]);
        else if (op->kind == OP_MIN || op->kind == OP_MAX)
            sides[i] = mpfr_cmp(field->values->x[op->a], field->values->x[op->b]);
    }
    return sides;
}

/* Extrapolation can settle without having sampled a kink near the end of a step. So only a step
 * whose square is within the accuracy may cross one. */
static bool strides_over_kink(const Field *field, const Point *from, const Point *to,
                              mpfr_srcptr time, mpfr_srcptr step, guint bits)
{
    if (mpfr_zero_p(step) || mpfr_get_exp(step) < -(long)bits / 2)
        return false;
    MPFR_DECL_INIT(later, REFERENCE_BITS);
    mpfr_add(later, time, step, MPFR_RNDN);
    g_autofree int *before = find_sides(field, from, time), *after = find_sides(field, to, later);
    for (guint i = 0; i < field->problem->n_operations; i++)
        if ((before[i] < 0 && after[i] > 0) || (before[i] > 0 && after[i] < 0))
            return true;
    return false;
}

static bool take_step(const Field *field, Point *point, mpfr_srcptr time, mpfr_srcptr step,
                      guint bits)
{
    g_autoptr(GPtrArray) table = g_ptr_array_new_with_free_func((GDestroyNotify)point_free);
    for (guint k = 0; k < MIN(MAX_COLUMNS, 4 + bits / 8); k++) {
        g_ptr_array_add(table, leapfrog(field, point, time, step, 2 * (k + 1)));
        if (extrapolate(table, k, bits)) {
            if (strides_over_kink(field, point, table->pdata[0], time, step, bits))
                return false;
            for (guint i = 0; i < point->n; i++)
                mpfr_set(point->x[i], ((Point *)table->pdata[0])->x[i], MPFR_RNDN);
            return true;
        }
    }
    return false;
}

bool reference_flow(const Problem *problem, Point *point, mpfr_srcptr time, guint bits)
{
    g_autoptr(Point) values = evaluate_constants(problem);
    Field field = {problem, values};
    MPFR_DECL_INIT(now, REFERENCE_BITS);
    MPFR_DECL_INIT(step, REFERENCE_BITS);

    /* Shares of the time are dyadic, so they add up exactly. */
    double done = 0, share = 0.125;
    for (guint steps = 0, streak = 0; done < 1 && steps < MAX_STEPS && share > 0x1p-50; steps++) {
        share = MIN(share, 1 - done);
        mpfr_mul_d(now, time, done, MPFR_RNDN);
        mpfr_mul_d(step, time, share, MPFR_RNDN);
        bool taken = take_step(&field, point, now, step, bits);
        done += taken ? share : 0;
        streak = taken ? streak + 1 : 0;
        share *= !taken ? 0.5 : streak % 3 == 0 ? 2 : 1;
    }
    return done == 1;
}
