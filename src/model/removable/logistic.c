/* With v = u + log(k/c): c + k·exp(u) = c/logistic(−v) = c·exp(softplus(v)). */
#include "model/removable/logistic.h"

/* A divisor is taken apart to this depth, and its powers up to the same. */
#define MOST_FACTORS 4

/* factor·function(argument). */
typedef struct {
    guint factor, argument;
} Multiple;

static bool is_positive_constant(const Rewriter *r, guint index)
{
    return rewriter_get(r, index).is_constant && builder_is_positive(r->builder, index);
}

static bool match_call(const Rewriter *r, guint index, Elementary function, guint *argument)
{
    Operation call = rewriter_get(r, index);
    *argument = call.a;
    return call.kind == OP_FUNCTION && call.function == function && !call.is_constant;
}

static bool match_multiple(const Rewriter *r, guint index, Elementary function, Multiple *out)
{
    Operation product = rewriter_get(r, index);
    out->factor = r->one;
    if (product.kind != OP_MULTIPLY)
        return match_call(r, index, function, &out->argument);
    bool is_last = match_call(r, product.b, function, &out->argument);
    out->factor = is_last ? product.a : product.b;
    return is_last || match_call(r, product.a, function, &out->argument);
}

/* c + k·exp(u), and its v. */
typedef struct {
    guint c, v;
    Multiple term;
} Boltzmann;

static bool match_boltzmann(Rewriter *r, guint index, Boltzmann *out)
{
    Operation sum = rewriter_get(r, index);
    if (sum.kind != OP_ADD)
        return false;
    bool is_first = rewriter_get(r, sum.a).is_constant;
    out->c = is_first ? sum.a : sum.b;
    if (!is_positive_constant(r, out->c) ||
        !match_multiple(r, is_first ? sum.b : sum.a, ELEMENTARY_EXP, &out->term) ||
        !is_positive_constant(r, out->term.factor))
        return false;
    guint ratio = rewrite_quotient(r, out->term.factor, out->c);
    out->v = rewrite_sum(r, out->term.argument, rewrite_call(r, ELEMENTARY_LOG, ratio));
    return true;
}

/* Even a factor 0 is written, since the argument may have a domain. */
static guint scale_logistic(Rewriter *r, guint factor, guint argument)
{
    guint gate = rewrite_call(r, ELEMENTARY_LOGISTIC, argument);
    return factor == r->one
               ? gate
               : rewriter_add(r, (Operation){OP_MULTIPLY, .a = factor, .b = gate, .span = r->span});
}

static guint divide_by_boltzmann(Rewriter *r, guint top, Boltzmann bottom)
{
    Multiple same;
    if (match_multiple(r, top, ELEMENTARY_EXP, &same) && same.argument == bottom.term.argument)
        return scale_logistic(r, rewrite_quotient(r, same.factor, bottom.term.factor), bottom.v);
    return scale_logistic(r, rewrite_quotient(r, top, bottom.c), rewrite_negate(r, bottom.v));
}

static bool is_small_power(const Rewriter *r, Operation operation, long *n)
{
    return rewriter_is_whole_power(r, operation, n) && *n > 0 && *n <= MOST_FACTORS;
}

static bool has_boltzmann_factor(Rewriter *r, guint index, guint depth)
{
    Operation operation = rewriter_get(r, index);
    Boltzmann sum;
    long n = 0;
    if (depth > 0 && operation.kind == OP_MULTIPLY)
        return has_boltzmann_factor(r, operation.a, depth - 1) ||
               has_boltzmann_factor(r, operation.b, depth - 1);
    return match_boltzmann(r, is_small_power(r, operation, &n) ? operation.a : index, &sum);
}

static guint divide_by_factors(Rewriter *r, guint top, guint bottom, guint depth)
{
    Operation operation = rewriter_get(r, bottom);
    Boltzmann sum;
    long n = 1;
    if (!has_boltzmann_factor(r, bottom, depth))
        return rewriter_add(r, (Operation){OP_DIVIDE, .a = top, .b = bottom, .span = r->span});
    if (operation.kind == OP_MULTIPLY)
        return divide_by_factors(r, divide_by_factors(r, top, operation.a, depth - 1), operation.b,
                                 depth - 1);
    match_boltzmann(r, is_small_power(r, operation, &n) ? operation.a : bottom, &sum);
    for (long k = 0; k < n; k++)
        top = divide_by_boltzmann(r, top, sum);
    return top;
}

static bool find_logarithm(Rewriter *r, guint index, guint *logarithm)
{
    Boltzmann sum;
    Multiple gate;
    if (match_boltzmann(r, index, &sum))
        *logarithm = rewrite_sum(r, rewrite_call(r, ELEMENTARY_LOG, sum.c),
                                 rewrite_call(r, ELEMENTARY_SOFTPLUS, sum.v));
    else if (match_multiple(r, index, ELEMENTARY_LOGISTIC, &gate) &&
             is_positive_constant(r, gate.factor))
        *logarithm = rewrite_difference(
            r, rewrite_call(r, ELEMENTARY_LOG, gate.factor),
            rewrite_call(r, ELEMENTARY_SOFTPLUS, rewrite_negate(r, gate.argument)));
    else
        return false;
    return true;
}

guint logistic_remove_overflow(Rewriter *r, guint index)
{
    Operation operation = rewriter_get(r, index);
    Boltzmann sum;
    guint argument, logarithm;
    long n = 0;
    r->span = operation.span;
    if (operation.kind == OP_DIVIDE && has_boltzmann_factor(r, operation.b, MOST_FACTORS))
        return divide_by_factors(r, operation.a, operation.b, MOST_FACTORS);
    if (rewriter_is_whole_power(r, operation, &n))
        return n < 0 && match_boltzmann(r, operation.a, &sum)
                   ? rewrite_power(r, divide_by_boltzmann(r, r->one, sum), -n)
                   : index;
    if (match_call(r, index, ELEMENTARY_LOG, &argument) && find_logarithm(r, argument, &logarithm))
        return logarithm;
    bool is_root = match_call(r, index, ELEMENTARY_SQRT, &argument);
    if ((!is_root && operation.kind != OP_POWER) || !find_logarithm(r, operation.a, &logarithm))
        return index;
    guint scaled = is_root ? rewrite_quotient(r, logarithm, rewrite_integer(r, 2))
                           : rewrite_product(r, operation.b, logarithm);
    return rewrite_call(r, ELEMENTARY_EXP, scaled);
}
