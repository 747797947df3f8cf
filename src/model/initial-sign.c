/* Interval arithmetic with rational ends, so that x − 0.1 is 0 at x = 0.1. */
#include "model/initial-sign.h"

#include "model/operations/enclose.h"

/* A formula of more operations than this, counted as a tree, is left undecided; so is one with an
 * end of more bits. */
#define MAX_SIGN_VISITS 200
#define MAX_END_BITS 8192

typedef struct {
    mpq_t ends[2];
} Bounds;

static void bounds_clear(Bounds *bounds)
{
    mpq_clears(bounds->ends[0], bounds->ends[1], NULL);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Bounds, bounds_clear)

static Bounds bounds_zero(void)
{
    Bounds bounds;
    mpq_inits(bounds.ends[0], bounds.ends[1], NULL);
    return bounds;
}

typedef struct {
    const Problem *problem;
    const Constants *constants;
    guint visits;
} Evaluation;

static bool set_end(Bounds *out, guint side, mpfi_srcptr enclosure)
{
    mpfr_srcptr end = side == 0 ? &enclosure->left : &enclosure->right;
    if (!mpfr_zero_p(end) && (!mpfr_regular_p(end) || ABS(mpfr_get_exp(end)) > MAX_END_BITS))
        return false;
    mpfr_get_q(out->ends[side], end);
    return true;
}

static bool set_constant_end(const Evaluation *self, Bounds *out, guint side, guint constant)
{
    mpq_srcptr number = self->problem->operations[constant].number;
    if (number)
        mpq_set(out->ends[side], number);
    return number || set_end(out, side, constants_get(self->constants, constant));
}

/* Each of the four operations is monotone in either operand, so it is extreme at a corner. */
static bool bound_arithmetic(Bounds *out, OperationKind kind, const Bounds *a, const Bounds *b)
{
    static void (*const apply[])(mpq_ptr, mpq_srcptr, mpq_srcptr) = {[OP_ADD] = mpq_add,
                                                                     [OP_SUBTRACT] = mpq_sub,
                                                                     [OP_MULTIPLY] = mpq_mul,
                                                                     [OP_DIVIDE] = mpq_div};
    if (kind == OP_DIVIDE && mpq_sgn(b->ends[0]) * mpq_sgn(b->ends[1]) <= 0)
        return false;
    g_auto(Bounds) scratch = bounds_zero();
    mpq_ptr corner = scratch.ends[0];
    gsize bits = 0;
    for (guint i = 0; i < 4; i++) {
        apply[kind](corner, a->ends[i % 2], b->ends[i / 2]);
        if (i == 0 || mpq_cmp(corner, out->ends[0]) < 0)
            mpq_set(out->ends[0], corner);
        if (i == 0 || mpq_cmp(corner, out->ends[1]) > 0)
            mpq_set(out->ends[1], corner);
        bits |= mpz_sizeinbase(mpq_numref(corner), 2) | mpz_sizeinbase(mpq_denref(corner), 2);
    }
    return bits < MAX_END_BITS;
}

static bool bound_through_mpfi(Bounds *out, const Operation *operation, const Bounds *a,
                               const Bounds *b)
{
    mpfi_ptr values[] = {enclosure_new(ENCLOSE_BITS), enclosure_new(ENCLOSE_BITS),
                         enclosure_new(ENCLOSE_BITS)};
    mpfi_interv_q(values[0], a->ends[0], a->ends[1]);
    mpfi_interv_q(values[1], b->ends[0], b->ends[1]);
    Operation constant = {operation->kind, operation->function, .a = 0, .b = 1,
                          .is_constant = true};
    bool is_bounded = enclose_operation(values[2], &constant, values) &&
                      set_end(out, 0, values[2]) && set_end(out, 1, values[2]);
    for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
        enclosure_free(values[i]);
    return is_bounded;
}

/* `out` is 0 to begin with. */
static bool bound(Evaluation *self, Bounds *out, guint index)
{
    const Operation *operation = &self->problem->operations[index];
    if (operation->is_constant)
        return set_constant_end(self, out, 0, index) && set_constant_end(self, out, 1, index);
    if (operation->kind == OP_VARIABLE) {
        const Variable *variable = &self->problem->variables[operation->a];
        return set_constant_end(self, out, 0, variable->low.operation) &&
               set_constant_end(self, out, 1, variable->high.operation);
    }
    if (operation->kind == OP_TIME)
        return true;

    g_auto(Bounds) a = bounds_zero(), b = bounds_zero();
    if (operation->kind > OP_FUNCTION || ++self->visits > MAX_SIGN_VISITS ||
        !bound(self, &a, operation->a) ||
        (operation_arity(operation->kind) == 2 && !bound(self, &b, operation->b)))
        return false;
    if (operation->kind == OP_NEGATE)
        return bound_arithmetic(out, OP_SUBTRACT, &b, &a);
    return operation->kind < OP_POWER ? bound_arithmetic(out, operation->kind, &a, &b)
                                      : bound_through_mpfi(out, operation, &a, &b);
}

bool initial_sign_is_nonnegative(const Problem *problem, const Constants *constants,
                                 guint operation)
{
    g_auto(Bounds) bounds = bounds_zero();
    return bound(&(Evaluation){problem, constants, 0}, &bounds, operation) &&
           mpq_sgn(bounds.ends[0]) >= 0;
}
