/* Evaluating the operations that the rates need, in order. */
#include "model/simulator.h"

#include <float.h>
#include <math.h>

#include "model/constants.h"
#include "number/tail.h"

struct Simulator {
    Problem *problem;
    double *values;   /* of each operation */
    bool *has_failed; /* of each operation: it, or what it rests on, is undefined or overflows */
    GArray *needed;   /* the operations that vary and that an output uses, in order */
    guint *outputs, n_outputs;
    bool has_jump; /* among those */
};

static GArray *list_needed(const Problem *problem, const guint *outputs, guint count)
{
    g_autofree bool *is_used = g_new0(bool, problem->n_operations);
    for (guint i = 0; i < count; i++)
        is_used[outputs[i]] = true;
    for (guint i = problem->n_operations; i-- > 0;) {
        const Operation *operation = &problem->operations[i];
        for (guint j = 0; is_used[i] && j < operation_arity(operation->kind); j++)
            is_used[operation->operands[j]] = true;
    }
    GArray *needed = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < problem->n_operations; i++)
        if (is_used[i] && !problem->operations[i].is_constant)
            g_array_append_val(needed, i);
    return needed;
}

static Simulator *simulator_of_outputs(Problem *problem, const guint *outputs, guint count)
{
    Simulator *simulator = g_new(Simulator, 1);
    simulator->problem = problem_ref(problem);
    simulator->values = g_new0(double, problem->n_operations);
    simulator->has_failed = g_new0(bool, problem->n_operations);
    simulator->needed = list_needed(problem, outputs, count);
    simulator->outputs = g_memdup2(outputs, count * sizeof(guint));
    simulator->n_outputs = count;
    simulator->has_jump = false;
    for (guint i = 0; i < simulator->needed->len; i++)
        simulator->has_jump |=
            operation_is_jump(&problem->operations[g_array_index(simulator->needed, guint, i)]);
    g_autoptr(Constants) constants = constants_new(problem, DBL_MANT_DIG);
    for (guint i = 0; i < problem->n_operations; i++)
        if (problem->operations[i].is_constant)
            simulator->values[i] = mpfi_get_d(constants_get(constants, i));
    return simulator;
}

Simulator *simulator_new(Problem *problem)
{
    guint rates[MAX_VARIABLES];
    for (guint i = 0; i < problem->n_variables; i++)
        rates[i] = problem->variables[i].rate;
    return simulator_of_outputs(problem, rates, problem->n_variables);
}

Simulator *simulator_new_for(Problem *problem, guint operation)
{
    return simulator_of_outputs(problem, &operation, 1);
}

void simulator_free(Simulator *simulator)
{
    g_free(simulator->outputs);
    problem_unref(simulator->problem);
    g_array_unref(simulator->needed);
    g_free(simulator->has_failed);
    g_free(simulator->values);
    g_free(simulator);
}

/* The operand that gives an operation's value beside `a`: the branch taken, or else b. */
static guint find_second(const Operation *operation, const double *values)
{
    if (operation->kind != OP_SWITCH || values[operation->a] < 0)
        return operation->b;
    return values[operation->a] > 0 ? operation->d : operation->c;
}

static double evaluate(const Operation *operation, const double *values, double time,
                       const double *point)
{
    static double (*const functions[])(double) = {
        [ELEMENTARY_SQRT] = sqrt,   [ELEMENTARY_EXP] = exp,   [ELEMENTARY_LOG] = log,
        [ELEMENTARY_SIN] = sin,     [ELEMENTARY_COS] = cos,   [ELEMENTARY_TAN] = tan,
        [ELEMENTARY_ASIN] = asin,   [ELEMENTARY_ACOS] = acos, [ELEMENTARY_ATAN] = atan,
        [ELEMENTARY_SINH] = sinh,   [ELEMENTARY_COSH] = cosh, [ELEMENTARY_TANH] = tanh,
        [ELEMENTARY_ASINH] = asinh, [ELEMENTARY_ERF] = erf,
    };
    double a = values[operation->a], b = values[operation->b];
    switch (operation->kind) {
    case OP_VARIABLE:
        return point[operation->a];
    case OP_TIME:
        return time;
    case OP_NEGATE:
        return -a;
    case OP_ADD:
        return a + b;
    case OP_SUBTRACT:
        return a - b;
    case OP_MULTIPLY:
        return a * b;
    case OP_DIVIDE:
        return a / b;
    case OP_POWER:
        return b == 2 ? a * a : b == 3 ? a * a * a : pow(a, b);
    case OP_RAMP_POWER:
        return pow(fmax(a, 0), b);
    case OP_FUNCTION:
        if (operation->function == ELEMENTARY_LOGISTIC)
            return 1 / (1 + exp(-a));
        if (operation->function == ELEMENTARY_SOFTPLUS)
            return fmax(a, 0) + log1p(exp(-fabs(a)));
        if (elementary_is_tail(operation->function))
            return tail_estimate(operation->function, functions[tail_base(operation->function)], a);
        return functions[operation->function](a);
    case OP_ABS:
        return fabs(a);
    case OP_MIN:
        return fmin(a, b);
    case OP_MAX:
        return fmax(a, b);
    case OP_FLOOR:
        return floor(a);
    case OP_SWITCH:
        return values[find_second(operation, values)];
    default:
        g_assert_not_reached();
    }
}

/* Whether an output rests on a value that is undefined or overflows. A branch that is not taken
 * may. */
static bool has_failed_output(Simulator *simulator)
{
    const double *values = simulator->values;
    bool *has_failed = simulator->has_failed;
    for (guint i = 0; i < simulator->needed->len; i++) {
        guint index = g_array_index(simulator->needed, guint, i);
        const Operation *operation = &simulator->problem->operations[index];
        guint arity = operation_arity(operation->kind);
        has_failed[index] = !isfinite(values[index]) || (arity >= 1 && has_failed[operation->a]) ||
                            (arity >= 2 && has_failed[find_second(operation, values)]);
    }
    for (guint i = 0; i < simulator->n_outputs; i++)
        if (!isfinite(values[simulator->outputs[i]]) || has_failed[simulator->outputs[i]])
            return true;
    return false;
}

bool simulator_field(Simulator *simulator, double time, const double *point, double *rate)
{
    const Operation *operations = simulator->problem->operations;
    const guint *needed = (const guint *)simulator->needed->data;
    double *values = simulator->values;
    bool is_finite = true;
    for (guint i = 0, count = simulator->needed->len; i < count; i++) {
        double value = values[needed[i]] = evaluate(&operations[needed[i]], values, time, point);
        is_finite &= isfinite(value) != 0;
    }
    for (guint i = 0; i < simulator->n_outputs; i++) {
        rate[i] = values[simulator->outputs[i]];
        is_finite &= isfinite(rate[i]) != 0;
    }
    return is_finite || !has_failed_output(simulator);
}

guint64 simulator_get_branches(const Simulator *simulator)
{
    guint64 hash = 0;
    for (guint i = 0; i < simulator->needed->len && simulator->has_jump; i++) {
        guint index = g_array_index(simulator->needed, guint, i);
        const Operation *operation = &simulator->problem->operations[index];
        if (!operation_is_jump(operation))
            continue;
        double branch = operation->kind == OP_FLOOR ? simulator->values[index]
                                                    : find_second(operation, simulator->values);
        hash = hash * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15) +
               (fabs(branch) < 0x1p62 ? (guint64)(gint64)branch : 0);
    }
    return hash;
}

static bool is_in_force(const Simulator *simulator, guint index)
{
    const Problem *problem = simulator->problem;
    g_autofree bool *is_used = g_new0(bool, problem->n_operations);
    for (guint i = 0; i < problem->n_variables; i++)
        is_used[problem->variables[i].rate] = true;
    for (guint i = problem->n_operations; i-- > 0;) {
        const Operation *operation = &problem->operations[i];
        if (is_used[i] && operations_share_test(operation, &problem->operations[index]))
            return true;
        if (is_used[i] && operation_arity(operation->kind) >= 1)
            is_used[operation->a] = true;
        if (is_used[i] && operation_arity(operation->kind) >= 2)
            is_used[find_second(operation, simulator->values)] = true;
    }
    return false;
}

double simulator_get_test(const Simulator *simulator, guint operation)
{
    const Operation *tested = &simulator->problem->operations[operation];
    if (!is_in_force(simulator, operation))
        return NAN;
    return simulator->values[tested->a] -
           (switch_count_tested(tested) > 1 ? simulator->values[tested->b] : 0);
}
