/* Every operation of the model language against the IEEE 1788 test vectors in the folder
 * ENDCOVER_IEEE1788. Each vector goes through a model and its tape, and also through the interval
 * function of the same name if there is one. */
#include "exact.h"
#include "flow/scaffold.h"
#include "flow/tape/domain.h"
#include "number/interval-function.h"
#include "reference.h"

#define ULPS 8

typedef enum {
    DOMAIN_ALL,
    DOMAIN_ROOT,        /* x ≥ 0 */
    DOMAIN_POSITIVE,    /* x > 0 */
    DOMAIN_UNIT,        /* |x| ≤ 1 */
    DOMAIN_INSIDE_UNIT, /* |x| < 1 */
    DOMAIN_FROM_ONE,    /* x ≥ 1 */
    DOMAIN_DIVISOR,     /* the last operand is not 0 */
    DOMAIN_POWER,       /* x is not 0 if the exponent is negative */
    DOMAIN_TANGENT,
} Domain;

/* What a result's excess is measured against. */
typedef enum {
    SCALE_RESULT,
    SCALE_OPERANDS, /* a rounded product may cancel in a sum */
    SCALE_WAVE,     /* the argument is reduced with about 85 bits of π */
    SCALE_EXPONENT, /* exp(a) magnifies the rounding of a */
    SCALE_FACTORS,  /* each factor is rounded; an odd power takes its factors as independent */
    SCALE_EDGE,     /* the distance from ±1 is rounded, and the function is steep there */
    SCALE_POINTS,   /* min and max name each operand twice, so only points stay narrow */
} Scale;

typedef struct {
    const char *name, *formula;
    Domain domain;
    Scale scale;
    bool is_elementary;
    Elementary function;
    Interval (*binary)(Interval, Interval);
} Subject;

static const Subject subjects[] = {
    {"neg", "-x", .domain = DOMAIN_ALL},
    {"add", "x + y", .binary = interval_add},
    {"sub", "x - y", .binary = interval_sub},
    {"mul", "x * y", .binary = interval_mul},
    {"div", "x / y", .domain = DOMAIN_DIVISOR},
    {"recip", "1 / x", DOMAIN_DIVISOR, SCALE_RESULT, true, .function = ELEMENTARY_RECIPROCAL},
    {"fma", "x * y + z", .scale = SCALE_OPERANDS},
    {"sqr", "x^2", .domain = DOMAIN_ALL},
    {"pown", NULL, DOMAIN_POWER, .scale = SCALE_FACTORS},
    {"pow", "x^y", DOMAIN_POSITIVE, .scale = SCALE_EXPONENT},
    {"exp2", "2^x", .scale = SCALE_EXPONENT},
    {"exp10", "10^x", .scale = SCALE_EXPONENT},
    {"sqrt", "sqrt(x)", DOMAIN_ROOT, SCALE_RESULT, true, .function = ELEMENTARY_SQRT},
    {"exp", "exp(x)", DOMAIN_ALL, SCALE_RESULT, true, .function = ELEMENTARY_EXP},
    {"log", "log(x)", DOMAIN_POSITIVE, SCALE_RESULT, true, .function = ELEMENTARY_LOG},
    {"log10", "log10(x)", .domain = DOMAIN_POSITIVE},
    {"log2", "log2(x)", .domain = DOMAIN_POSITIVE},
    {"sin", "sin(x)", DOMAIN_ALL, SCALE_WAVE, true, .function = ELEMENTARY_SIN},
    {"cos", "cos(x)", DOMAIN_ALL, SCALE_WAVE, true, .function = ELEMENTARY_COS},
    {"tan", "tan(x)", DOMAIN_TANGENT, SCALE_RESULT, true, .function = ELEMENTARY_TAN},
    {"asin", "asin(x)", DOMAIN_UNIT, SCALE_RESULT, true, .function = ELEMENTARY_ASIN},
    {"acos", "acos(x)", DOMAIN_UNIT, SCALE_RESULT, true, .function = ELEMENTARY_ACOS},
    {"atan", "atan(x)", DOMAIN_ALL, SCALE_RESULT, true, .function = ELEMENTARY_ATAN},
    {"sinh", "sinh(x)", DOMAIN_ALL, SCALE_RESULT, true, .function = ELEMENTARY_SINH},
    {"cosh", "cosh(x)", DOMAIN_ALL, SCALE_RESULT, true, .function = ELEMENTARY_COSH},
    {"tanh", "tanh(x)", DOMAIN_ALL, SCALE_RESULT, true, .function = ELEMENTARY_TANH},
    {"asinh", "asinh(x)", DOMAIN_ALL, SCALE_RESULT, true, .function = ELEMENTARY_ASINH},
    {"acosh", "acosh(x)", DOMAIN_FROM_ONE, .scale = SCALE_EDGE},
    {"atanh", "atanh(x)", DOMAIN_INSIDE_UNIT, .scale = SCALE_EDGE},
    {"abs", "abs(x)", .domain = DOMAIN_ALL},
    {"min", "min(x, y)", .scale = SCALE_POINTS},
    {"max", "max(x, y)", .scale = SCALE_POINTS},
};

typedef struct {
    const Subject *subject;
    const char *text;
    guint arity;
    Range operands[3], expected;
    int exponent;
} Vector;

/* Reads "[lo,hi]", "[entire]" or "[empty]", which gives NaNs. Ends are rounded to nearest. */
static Range read_range(const char *text)
{
    if (g_str_has_prefix(text, "[empty]"))
        return (Range){NAN, NAN};
    if (g_str_has_prefix(text, "[entire]"))
        return (Range){-INFINITY, INFINITY};
    char *end;
    Range range = {g_ascii_strtod(text + 1, &end), 0};
    end += strspn(end, " ");
    g_assert_true(*end == ',');
    range.hi = g_ascii_strtod(end + 1, &end);
    g_assert_true(end[strspn(end, " ")] == ']');
    return range;
}

/* Returns false for a line that is not about the subject, or that has decorations. */
static bool read_vector(Vector *vector, const Subject *subject, const char *line)
{
    const char *equals = strchr(line, '=');
    if (!g_str_has_prefix(line, subject->name) || line[strlen(subject->name)] != ' ' ||
        equals == NULL || strstr(line, "]_") != NULL || strstr(line, "nai") != NULL)
        return false;
    *vector = (Vector){subject, line, .expected = read_range(strchr(equals, '['))};
    for (const char *at = strchr(line, '['); at < equals; at = strchr(at + 1, '[')) {
        g_assert_cmpuint(vector->arity, <, G_N_ELEMENTS(vector->operands));
        vector->operands[vector->arity++] = read_range(at);
    }
    vector->exponent = (int)g_ascii_strtoll(strchr(line, ']') + 1, NULL, 10);
    return true;
}

static bool is_bounded(Range x)
{
    return isfinite(x.lo) && isfinite(x.hi);
}

static bool holds_zero(Range x)
{
    return x.lo <= 0 && x.hi >= 0;
}

static double magnitude(Range x)
{
    return fmax(fabs(x.lo), fabs(x.hi));
}

static bool leaves_domain(const Vector *v)
{
    Range x = v->operands[0];
    switch (v->subject->domain) {
    case DOMAIN_ALL:
        break;
    case DOMAIN_ROOT:
        return x.lo < 0;
    case DOMAIN_POSITIVE:
        return x.lo <= 0;
    case DOMAIN_UNIT:
        return magnitude(x) > 1;
    case DOMAIN_INSIDE_UNIT:
        return magnitude(x) >= 1;
    case DOMAIN_FROM_ONE:
        return x.lo < 1;
    case DOMAIN_DIVISOR:
        return holds_zero(v->operands[v->arity - 1]);
    case DOMAIN_POWER:
        return v->exponent < 0 && holds_zero(x);
    case DOMAIN_TANGENT:
        return !is_bounded(v->expected);
    }
    return false;
}

/* A field must be Lipschitz, so for a tape the edge of a domain is outside it. */
static bool touches_edge(const Vector *v)
{
    return (v->subject->domain == DOMAIN_ROOT && v->operands[0].lo == 0) ||
           (v->subject->domain == DOMAIN_FROM_ONE && v->operands[0].lo == 1) ||
           (v->subject->domain == DOMAIN_UNIT && magnitude(v->operands[0]) == 1);
}

/* Whether the result overflows, or in a tape a value on the way to it or to its slope. */
static bool overflows(const Vector *v, bool in_tape)
{
    if (REAL_BITS > 53)
        return !is_bounded(v->expected) && magnitude(v->operands[v->arity - 1]) > 1e8;
    bool is_extreme = magnitude(v->expected) > DBL_MAX / 2;
    for (guint i = 0; i < v->arity && in_tape; i++)
        is_extreme |= magnitude(v->operands[i]) > DBL_MAX / 2 ||
                      (!holds_zero(v->operands[i]) && fabs(v->operands[i].lo) < DBL_MIN);
    return is_extreme;
}

/* How far past the expected end `end` a result may lie. */
static double allowance(const Vector *v, double end)
{
    double size = fabs(end), operands = 0;
    bool are_points = true;
    for (guint i = 0; i < v->arity; i++) {
        operands = fmax(operands, magnitude(v->operands[i]));
        are_points &= v->operands[i].lo == v->operands[i].hi;
    }
    Scale scale = v->subject->scale;
    if ((scale == SCALE_POINTS && !are_points) ||
        (scale == SCALE_FACTORS && v->exponent % 2 != 0 && holds_zero(v->operands[0])))
        return INFINITY;
    if (scale == SCALE_POINTS || scale == SCALE_OPERANDS)
        size = fmax(size, operands);
    if (scale == SCALE_EDGE)
        size = fmax(size, 1 / fmin(fabs(1 - operands), fabs(1 - fabs(v->operands[0].lo))));
    if (scale == SCALE_WAVE)
        size = fmax(size, operands * 0x1p-32);
    if (scale == SCALE_EXPONENT && size > 0)
        size *= 1 + fabs(log(size));
    if (scale == SCALE_FACTORS)
        size *= MAX(1, ABS(v->exponent) / 2);
    /* With more bits, only the last rounding to doubles is left. */
    if (REAL_BITS > 53)
        return DBL_EPSILON * (fabs(end) + size * 0x1p-64) + DBL_TRUE_MIN;
    return ULPS * DBL_EPSILON * size + 2 * DBL_MIN;
}

/* The expected range is the least in doubles, so any enclosure that is rounded outward holds it. */
static void judge(const Vector *v, bool is_defined, Interval image, bool in_tape)
{
    Range ours = range_from_interval(image), expected = v->expected;
    const char *fault = NULL;
    if (!is_defined || !interval_is_finite(image)) {
        if (!leaves_domain(v) && !overflows(v, in_tape) && !(in_tape && touches_edge(v)))
            fault = "is refused";
    } else if (leaves_domain(v)) {
        fault = "is not refused";
    } else if (!(ours.lo <= expected.lo && expected.hi <= ours.hi)) {
        fault = "is missed";
    } else if (expected.lo - fmax(ours.lo, -DBL_MAX) > allowance(v, expected.lo) ||
               fmin(ours.hi, DBL_MAX) - expected.hi > allowance(v, expected.hi)) {
        fault = "is too wide";
    }
    if (fault != NULL) {
        g_test_message("%s %s%s: [%a, %a]", v->text, fault, in_tape ? " in a tape" : "", ours.lo,
                       ours.hi);
        g_test_fail();
    }
}

static bool evaluate_in_tape(const Vector *v, const Interval *box, Interval *image)
{
    g_autofree char *power = g_strdup_printf("x^(%d)", v->exponent);
    g_autofree char *model =
        g_strconcat("x' = ", v->subject->formula != NULL ? v->subject->formula : power,
                    "; y' = 0; z' = 0", NULL);
    g_autoptr(Problem) problem = read_problem(model);
    g_autoptr(Constants) constants = constants_new(problem, REFERENCE_BITS);
    g_autoptr(Tape) tape = tape_new(problem, constants, false);
    g_autofree Interval *values = g_new0(Interval, tape->n_nodes);
    if (domain_evaluate(tape, box, interval_from_double(0), values) != NO_NODE)
        return false;
    *image = domain_evaluate_form(tape->nodes[0].form, values);
    return true;
}

/* Returns whether the operands are bounded and not empty. Others must be refused. */
static bool check(const Vector *v)
{
    Interval box[3] = {0}, image = {0};
    bool has_operands = true;
    for (guint i = 0; i < v->arity; i++) {
        box[i] = interval_from_range(v->operands[i]);
        has_operands &= is_bounded(v->operands[i]);
    }
    bool is_defined = evaluate_in_tape(v, box, &image);
    if (has_operands)
        judge(v, is_defined, image, true);
    else
        g_assert_false(is_defined);

    if (v->subject->is_elementary) {
        is_defined = interval_apply(&image, v->subject->function, box[0]);
        if (has_operands)
            judge(v, is_defined, image, false);
        else
            g_assert_false(is_defined);
    }
    if (v->subject->binary != NULL && has_operands)
        judge(v, true, v->subject->binary(box[0], box[1]), false);
    return has_operands;
}

static void test_subject(gconstpointer subject)
{
    const char *folder = g_getenv("ENDCOVER_IEEE1788");
    if (folder == NULL || *folder == '\0') {
        g_test_skip("ENDCOVER_IEEE1788 names no folder of test vectors");
        return;
    }
    g_autofree char *path = g_build_filename(folder, "libieeep1788_elem.itl", NULL);
    g_autofree char *text = NULL;
    g_autoptr(GError) error = NULL;
    g_file_get_contents(path, &text, NULL, &error);
    g_assert_no_error(error);

    guint vectors = 0, bounded = 0;
    for (char *rest = text; rest != NULL;) {
        Vector vector;
        if (read_vector(&vector, subject, g_strchug(strsep(&rest, "\n")))) {
            vectors++;
            bounded += check(&vector);
        }
    }
    g_test_message("%u vectors, %u with bounded operands", vectors, bounded);
    g_assert_cmpuint(bounded, >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(subjects); i++) {
        g_autofree char *path = g_strconcat("/ieee1788/", subjects[i].name, NULL);
        g_test_add_data_func(path, &subjects[i], test_subject);
    }
    return g_test_run();
}
