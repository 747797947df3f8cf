/* A checked model: the field as a flat list of operations, the initial box, the times and ε.
 * A problem is immutable and may be shared between threads. */
#pragma once

#include <glib.h>

#include "model/span.h"
#include "number/elementary.h"

#define MAX_VARIABLES 64
#define MAX_CLAIMS 100
#define MAX_OPERATIONS 100000
#define MODEL_MAX_BYTES 1048576
#define MODEL_MAX_NESTING 200

typedef enum {
    OP_NUMBER, /* the exact rational `number` */
    OP_PI,
    OP_VARIABLE, /* the variable with index a */
    OP_TIME,
    OP_NEGATE,   /* −a */
    OP_ADD,      /* a + b */
    OP_SUBTRACT, /* a − b */
    OP_MULTIPLY, /* a · b */
    OP_DIVIDE,   /* a / b */
    OP_POWER,    /* a ^ b; unless b is an integer OP_NUMBER, a varying base must not be negative */
    OP_FUNCTION, /* function(a), for any but ELEMENTARY_RECIPROCAL and ELEMENTARY_SIGN */
    OP_ABS,      /* |a| */
    OP_MIN,      /* min(a, b) */
    OP_MAX,      /* max(a, b) */
    OP_RAMP_POWER, /* max(a, 0) ^ b, where a varies and b is a positive constant */
    OP_FLOOR,      /* the greatest integer that is at most a */
    OP_SWITCH,     /* b if a < 0, c if a = 0, d if a > 0; only the branch taken need be defined */
} OperationKind;

#define MAX_OPERANDS 4

/* Operands are indices of earlier operations. No two operations are equal. Rational
 * constants are folded, but nothing that varies is simplified away: 0·log(x) keeps its domain.
 * The `a` of an OP_FLOOR or OP_SWITCH is never constant, and that of a switch is never a switch. */
typedef struct {
    OperationKind kind;
    Elementary function;
    union {
        struct {
            guint a, b, c, d;
        };
        guint operands[MAX_OPERANDS];
    };
    mpq_srcptr number;
    bool is_constant; /* depends on no variable and not on time */
    Span span;        /* where it was first written */
} Operation;

/* How many of the operands are in use: 0, 1, 2 or 4. */
guint operation_arity(OperationKind kind);

static inline bool operation_is_kink(const Operation *operation)
{
    return !operation->is_constant &&
           (operation->kind == OP_ABS || operation->kind == OP_MIN || operation->kind == OP_MAX);
}

static inline bool operation_is_jump(const Operation *operation)
{
    return operation->kind == OP_FLOOR ||
           (operation->kind == OP_SWITCH &&
            (operation->b != operation->c || operation->c != operation->d));
}

static inline bool operation_is_switch(const Operation *operation)
{
    return operation_is_kink(operation) || operation_is_jump(operation);
}

/* The test of a switch is a, or for 2 operands a − b. */
static inline guint switch_count_tested(const Operation *operation)
{
    return operation->kind == OP_MIN || operation->kind == OP_MAX ? 2 : 1;
}

static inline bool operations_share_test(const Operation *a, const Operation *b)
{
    return a->kind == b->kind && a->a == b->a && (switch_count_tested(a) == 1 || a->b == b->b);
}

/* Frees the operation's number. */
void operation_clear(Operation *operation);

/* A real number given exactly, such as 0.1 or 2π. */
typedef struct {
    guint operation; /* a constant operation */
    double nearest;  /* for drawing and for guesses, never for proofs */
    char *text;      /* as the user wrote it; may be NULL for the ends of an initial range */
} Constant;

/* What holds of a variable on the solutions from B₀ alone, in one direction of time. */
typedef struct {
    guint rate;   /* its derivative, without the powers of variables that rest at 0 */
    double until; /* the elapsed time up to which it rests itself, if that is not 0 */
} Rest;

typedef struct {
    char *name;
    guint rate;         /* the operation that gives its derivative */
    guint written_rate; /* the same before its removable zeros were removed */
    Constant low, high; /* its initial range; one and the same operation for a point */
    Rest rests[2];      /* forward and backward */
    bool is_parameter;  /* an uncertain parameter, whose rate is 0 */
} Variable;

/* An “always” or “never” line: what it says of every solution, at every time of its range. */
typedef struct {
    guint condition;   /* an operation that is 1 where the condition is met, and 0 elsewhere */
    bool is_never;     /* the condition is claimed to be 0 */
    Constant from, to; /* in that order; one and the same operation for an instant */
    bool has_times;    /* it names them; otherwise they are the whole run */
    Span span;         /* from its first word to its last */
    char *text;        /* the same, on one line */
} Claim;

/* Something that was read, but perhaps not as its writer meant it. */
typedef struct {
    Span span; /* empty if it has no place in the text */
    char *message;
    char *mend;     /* what was likely meant, or NULL; see model_apply_mend() */
    Span mend_span; /* what that replaces; NOWHERE if it is a line to add */
} Warning;

void warning_clear(Warning *warning);

typedef struct Problem {
    struct Problem *owner; /* NULL, or the problem that all but the variables are borrowed from */
    char *text;            /* the model, in UTF-8 */
    char *title;           /* from a comment on the first line, or NULL */
    char *time_name;       /* "t", or the x of dy/dx */
    guint n_operations;
    Operation *operations; /* may hold some that nothing uses */
    guint n_variables;
    Variable *variables;
    guint n_times; /* at least 1 */
    Constant *times;
    Constant from;     /* starts a range of time that the one time ends; its text is NULL if none */
    guint n_projected; /* how many variables a cover is of: all, unless it is a projection */
    guint projected[MAX_VARIABLES]; /* those, in the order asked for */
    Constant eps;                   /* positive */
    Constant *point; /* p₀, one for each variable and inside B₀; NULL for the midpoint of B₀ */
    /* The model's t0; its text is NULL if that is 0. Times, OP_TIME too, are counted from it. */
    Constant start;
    guint n_claims;
    Claim *claims; /* in the order of the text */
    guint n_extended;
    guint *extended; /* the quotients that stand for their continuous extensions */
    guint n_warnings;
    Warning *warnings; /* in the order of the text */
} Problem;

/* An empty problem, for the reader to fill. */
Problem *problem_new(void);
Problem *problem_ref(Problem *problem);
void problem_unref(Problem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Problem, problem_unref)

/* The same problem with the rates of its `rests`. They serve only solutions from B₀, and only in
 * that direction. */
Problem *problem_new_resting(Problem *problem, bool backward);

/* A set of variables has a bit for each. This is the set of all n. */
static inline guint64 variables_all(guint n)
{
    return n < 64 ? (G_GUINT64_CONSTANT(1) << n) - 1 : G_MAXUINT64;
}

/* The set of the projected variables; and whether it leaves some out. */
guint64 problem_get_projection(const Problem *problem);

static inline bool problem_is_projected(const Problem *problem)
{
    return problem->n_projected < problem->n_variables;
}

/* The first time; or of a range, the end that is further from 0. */
const Constant *problem_get_total(const Problem *problem);

/* The text of an operation, such as "sqrt(x)", for messages. The caller frees it. */
char *problem_quote(const Problem *problem, guint operation);

/* A sentence on one of the `extended` quotients. The caller frees it. */
char *problem_describe_extension(const Problem *problem, guint i);
