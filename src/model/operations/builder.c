/* Sharing, folding and checking operations as they are added. */
#include "model/operations/builder.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/error.h"
#include "model/operations/enclose.h"
#include "number/rational.h"

/* A long number counts as one more operation for every so many bits. That bounds the memory and
 * time that all constants take together. */
#define BITS_PER_OPERATION 1024
#define ANGLE_BITS_PER_OPERATION 32

/* Either of these takes about 30 ms. */
#define HURRIED_OPERATIONS 20000
#define HURRIED_REALS 300

struct Builder {
    const char *text;
    GArray *operations;
    GPtrArray *enclosures; /* of each operation; NULL if it varies */
    GHashTable *indices;   /* a copy of each operation → its index */
    guint spent;
    guint n_reals; /* constants that took MPFI */
    bool is_hurried;
};

static guint hash_operation(gconstpointer key)
{
    const Operation *operation = key;
    if (operation->kind == OP_NUMBER)
        return mpz_fdiv_ui(mpq_numref(operation->number), 4294967291U) * 2654435761U +
               mpz_fdiv_ui(mpq_denref(operation->number), 4294967279U);
    guint hash = operation->kind * 32 + operation->function;
    for (guint i = 0; i < MAX_OPERANDS; i++)
        hash = (hash + operation->operands[i]) * 2654435761U;
    return hash;
}

static gboolean operations_are_equal(gconstpointer left, gconstpointer right)
{
    const Operation *x = left, *y = right;
    if (x->kind == OP_NUMBER && y->kind == OP_NUMBER)
        return mpq_equal(x->number, y->number);
    return x->kind == y->kind && x->function == y->function &&
           !memcmp(x->operands, y->operands, sizeof x->operands);
}

Builder *builder_new(const char *text)
{
    Builder *builder = g_new0(Builder, 1);
    builder->text = text;
    builder->operations = g_array_new(FALSE, FALSE, sizeof(Operation));
    g_array_set_clear_func(builder->operations, (GDestroyNotify)operation_clear);
    builder->enclosures = g_ptr_array_new_with_free_func((GDestroyNotify)enclosure_free);
    builder->indices = g_hash_table_new_full(hash_operation, operations_are_equal, g_free, NULL);
    return builder;
}

void builder_free(Builder *builder)
{
    g_hash_table_unref(builder->indices);
    g_ptr_array_unref(builder->enclosures);
    g_array_unref(builder->operations);
    g_free(builder);
}

void builder_finish(Builder *builder, Problem *problem)
{
    problem->n_operations = builder->operations->len;
    problem->operations = g_array_steal(builder->operations, NULL);
}

const Operation *builder_get(const Builder *builder, guint operation)
{
    return &g_array_index(builder->operations, Operation, operation);
}

guint builder_count(const Builder *builder)
{
    return builder->operations->len;
}

BuilderMark builder_mark(const Builder *builder)
{
    return (BuilderMark){builder_count(builder), builder->spent};
}

void builder_truncate(Builder *builder, BuilderMark mark)
{
    for (guint i = mark.count; i < builder_count(builder); i++)
        g_hash_table_remove(builder->indices, builder_get(builder, i));
    g_array_set_size(builder->operations, mark.count);
    g_ptr_array_set_size(builder->enclosures, (gint)mark.count);
    builder->spent = mark.spent;
}

static mpfi_srcptr get_enclosure(const Builder *builder, guint constant)
{
    return g_ptr_array_index(builder->enclosures, constant);
}

void builder_set_hurried(Builder *builder, bool is_hurried)
{
    builder->is_hurried = is_hurried;
}

bool builder_spend(Builder *builder, guint operations, Span span, GError **error)
{
    builder->spent += operations;
    if (builder->spent > MAX_OPERATIONS)
        return model_fail_limit(error, span,
                                _("the model is past the limit of 100,000 operations, "
                                  "once its functions are expanded"));
    if (builder->is_hurried &&
        (builder->spent > HURRIED_OPERATIONS || builder->n_reals > HURRIED_REALS)) {
        model_error_set(error, MODEL_ERROR_HURRIED, NOWHERE,
                        _("this large model is still being read"));
        return false;
    }
    return true;
}

static bool fail_too_long(const Builder *builder, Span span, GError **error)
{
    return model_fail_limit(error, span, _("“%s” is past the limit of 100,000 bits for a constant"),
                            excerpt(builder->text, span).text);
}

/* Finds the operation, or appends it with its enclosure and its own copy of the number. */
static guint intern(Builder *builder, Operation operation)
{
    gpointer found;
    if (g_hash_table_lookup_extended(builder->indices, &operation, NULL, &found))
        return GPOINTER_TO_UINT(found);

    if (operation.number) {
        mpq_ptr copy = g_malloc(sizeof *copy);
        mpq_init(copy);
        mpq_set(copy, operation.number);
        operation.number = copy;
    }
    mpfi_ptr enclosure = operation.is_constant ? enclosure_new(ENCLOSE_BITS) : NULL;
    if (enclosure)
        enclose_operation(enclosure, &operation, (mpfi_ptr *)builder->enclosures->pdata);

    guint index = builder->operations->len;
    g_array_append_val(builder->operations, operation);
    g_ptr_array_add(builder->enclosures, enclosure);
    g_hash_table_insert(builder->indices, g_memdup2(&operation, sizeof operation),
                        GUINT_TO_POINTER(index));
    return index;
}

static guint intern_number(Builder *builder, mpq_srcptr number, Span span)
{
    return intern(
        builder,
        (Operation){.kind = OP_NUMBER, .number = number, .is_constant = true, .span = span});
}

static gsize count_bits(mpq_srcptr number)
{
    return MAX(mpz_sizeinbase(mpq_numref(number), 2), mpz_sizeinbase(mpq_denref(number), 2));
}

bool builder_rational(Builder *builder, mpq_srcptr number, Span span, guint *out, GError **error)
{
    if (count_bits(number) > RATIONAL_MAX_BITS)
        return fail_too_long(builder, span, error);
    *out = intern_number(builder, number, span);
    return builder_spend(builder, count_bits(number) / BITS_PER_OPERATION, span, error);
}

guint builder_leaf(Builder *builder, OperationKind kind, guint index, Span span)
{
    return intern(
        builder, (Operation){.kind = kind, .a = index, .is_constant = kind == OP_PI, .span = span});
}

guint builder_integer(Builder *builder, long value, Span span)
{
    mpq_t number;
    mpq_init(number);
    mpq_set_si(number, value, 1);
    guint index = intern_number(builder, number, span);
    mpq_clear(number);
    return index;
}

bool builder_decimal(Builder *builder, const char *decimal, Span span, guint *out, GError **error)
{
    mpq_t number;
    mpq_init(number);
    bool ok = rational_from_decimal(number, decimal)
                  ? builder_rational(builder, number, span, out, error)
                  : fail_too_long(builder, span, error);
    mpq_clear(number);
    return ok;
}

static bool is_integer(const Operation *operation)
{
    return operation->kind == OP_NUMBER && mpz_cmp_ui(mpq_denref(operation->number), 1) == 0;
}

static bool is_zero(const Operation *operation)
{
    return operation->kind == OP_NUMBER && mpq_sgn(operation->number) == 0;
}

/* Returns false, before spending time on it, if the power is surely past the limit. */
static bool fold_power(mpq_ptr out, mpq_srcptr base, mpz_srcptr exponent)
{
    gsize bits = count_bits(base);
    gulong count = mpz_get_ui(exponent);
    if (bits == 1) /* for 0 and ±1, only the exponent's parity matters */
        count = mpz_sgn(exponent) == 0 ? 0 : 2 - mpz_tstbit(exponent, 0);
    else if (mpz_cmpabs_ui(exponent, RATIONAL_MAX_BITS / (bits - 1)) > 0)
        return false;
    mpz_pow_ui(mpq_numref(out), mpq_numref(base), count);
    mpz_pow_ui(mpq_denref(out), mpq_denref(base), count);
    if (mpz_sgn(exponent) < 0)
        mpq_inv(out, out);
    return true;
}

static bool fold(mpq_ptr out, OperationKind kind, mpq_srcptr a, mpq_srcptr b)
{
    if (kind == OP_POWER)
        return fold_power(out, a, mpq_numref(b));
    if (kind == OP_NEGATE)
        mpq_neg(out, a);
    else if (kind == OP_ABS)
        mpq_abs(out, a);
    else if (kind == OP_FLOOR)
        mpz_fdiv_q(mpq_numref(out), mpq_numref(a), mpq_denref(a));
    else if (kind == OP_ADD)
        mpq_add(out, a, b);
    else if (kind == OP_SUBTRACT)
        mpq_sub(out, a, b);
    else if (kind == OP_MULTIPLY)
        mpq_mul(out, a, b);
    else if (kind == OP_DIVIDE)
        mpq_div(out, a, b);
    else
        mpq_set(out, (mpq_cmp(a, b) < 0) == (kind == OP_MIN) ? a : b);
    return true;
}

static bool add_rational(Builder *builder, Operation operation, mpq_srcptr a, mpq_srcptr b,
                         guint *out, GError **error)
{
    guint work = MAX(count_bits(a), count_bits(b)) / BITS_PER_OPERATION;
    if (!builder_spend(builder, work, operation.span, error))
        return false;
    mpq_t number;
    mpq_init(number);
    bool ok = fold(number, operation.kind, a, b)
                  ? builder_rational(builder, number, operation.span, out, error)
                  : fail_too_long(builder, operation.span, error);
    mpq_clear(number);
    return ok;
}

static bool is_past_limit(mpfr_srcptr x)
{
    return mpfr_regular_p(x) && ABS(mpfr_get_exp(x)) > RATIONAL_MAX_BITS;
}

/* Reducing an angle modulo π is slow work, in as many bits as the angle has before its point. */
static guint count_reduction(const Builder *builder, Operation operation)
{
    if (operation.kind != OP_FUNCTION || operation.function < ELEMENTARY_SIN ||
        operation.function > ELEMENTARY_TAN)
        return 0;
    MPFR_DECL_INIT(size, 8);
    mpfi_mag(size, get_enclosure(builder, operation.a));
    return mpfr_cmp_ui(size, 1) > 0 ? mpfr_get_exp(size) / ANGLE_BITS_PER_OPERATION : 0;
}

/* A constant that can't be folded. It still becomes a number if it comes out exact, as √4 does. */
static bool add_real(Builder *builder, Operation operation, guint *out, GError **error)
{
    if (!builder_spend(builder, count_reduction(builder, operation), operation.span, error))
        return false;
    guint count = builder_count(builder);
    mpfr_clear_overflow();
    *out = intern(builder, operation);
    builder->n_reals += *out == count;
    mpfi_srcptr value = get_enclosure(builder, *out);
    if (mpfr_overflow_p() || (is_past_limit(&value->left) && is_past_limit(&value->right)))
        return fail_too_long(builder, operation.span, error);
    if (!mpfi_bounded_p(value))
        return model_fail(error, operation.span, _("“%s” is undefined, or too nearly so to tell"),
                          excerpt(builder->text, operation.span).text);
    if (!mpfr_equal_p(&value->left, &value->right))
        return true;

    mpq_t number;
    mpq_init(number);
    mpfr_get_q(number, &value->left);
    bool ok = builder_rational(builder, number, operation.span, out, error);
    mpq_clear(number);
    return ok;
}

static bool fail_near_jump(const Builder *builder, Span span, GError **error)
{
    return model_fail(error, span, _("“%s” is on a jump, or too near it to tell its value"),
                      excerpt(builder->text, span).text);
}

/* The floor of a constant is known if both ends of its enclosure have the same. */
static bool add_floor(Builder *builder, Operation operation, guint *out, GError **error)
{
    mpfi_srcptr value = get_enclosure(builder, operation.a);
    mpq_t low, high;
    mpq_inits(low, high, NULL);
    mpfr_get_z(mpq_numref(low), &value->left, MPFR_RNDD);
    mpfr_get_z(mpq_numref(high), &value->right, MPFR_RNDD);
    bool ok = mpq_equal(low, high) ? builder_rational(builder, low, operation.span, out, error)
                                   : fail_near_jump(builder, operation.span, error);
    mpq_clears(low, high, NULL);
    return ok;
}

static bool add_switch(Builder *builder, Operation operation, guint *out, GError **error)
{
    const Operation *test = builder_get(builder, operation.a);
    if (!test->is_constant)
        *out = intern(builder, operation);
    else if (is_zero(test))
        *out = operation.c;
    else if (mpfi_has_zero(get_enclosure(builder, operation.a)))
        return fail_near_jump(builder, operation.span, error);
    else
        *out = builder_is_positive(builder, operation.a) ? operation.d : operation.b;
    return true;
}

/* Refuses a quotient or power whose constant operand leaves it undefined. */
static bool check_domain(const Builder *builder, Operation operation, GError **error)
{
    if (operation.kind != OP_DIVIDE && operation.kind != OP_POWER)
        return true;
    const Operation *a = builder_get(builder, operation.a), *b = builder_get(builder, operation.b);
    const char *fault = NULL;
    if (operation.kind == OP_DIVIDE ? is_zero(b)
                                    : is_zero(a) && is_integer(b) && mpq_sgn(b->number) < 0)
        fault = _("divides by zero");
    else if (operation.kind == OP_DIVIDE) {
        if (b->is_constant && mpfi_has_zero(get_enclosure(builder, operation.b)))
            fault = _("divides by zero, or by a number too near it to tell");
    } else if (a->is_constant && !b->is_constant && !builder_is_positive(builder, operation.a))
        fault = _("needs a positive base, since its exponent varies");
    else if (a->kind != OP_NUMBER && is_integer(b) &&
             mpz_cmpabs_ui(mpq_numref(b->number), G_MAXINT32) > 0)
        fault = _("has an exponent too large to compute with");
    return !fault || model_fail(error, operation.span, "“%s” %s",
                                excerpt(builder->text, operation.span).text, fault);
}

static bool is_eulers_number(const Builder *builder, const Operation *operation)
{
    if (operation->kind != OP_FUNCTION || operation->function != ELEMENTARY_EXP)
        return false;
    const Operation *argument = builder_get(builder, operation->a);
    return argument->kind == OP_NUMBER && mpq_cmp_ui(argument->number, 1, 1) == 0;
}

bool builder_apply(Builder *builder, Operation operation, guint *out, GError **error)
{
    if (operation.kind == OP_POWER && is_eulers_number(builder, builder_get(builder, operation.a)))
        operation = (Operation){.kind = OP_FUNCTION,
                                .function = ELEMENTARY_EXP,
                                .a = operation.b,
                                .span = operation.span};
    if (!builder_spend(builder, 1, operation.span, error) ||
        !check_domain(builder, operation, error))
        return false;
    if (operation.kind == OP_SWITCH)
        return add_switch(builder, operation, out, error);

    const Operation *a = builder_get(builder, operation.a);
    const Operation *b =
        operation_arity(operation.kind) == 2 ? builder_get(builder, operation.b) : a;
    operation.is_constant = a->is_constant && b->is_constant;
    if (a->number && b->number && operation.kind != OP_FUNCTION &&
        (operation.kind != OP_POWER || is_integer(b)))
        return add_rational(builder, operation, a->number, b->number, out, error);
    if (operation.is_constant && operation.kind == OP_FLOOR)
        return add_floor(builder, operation, out, error);
    if (operation.is_constant)
        return add_real(builder, operation, out, error);
    *out = intern(builder, operation);
    return true;
}

bool builder_is_at_most(const Builder *builder, guint a, guint b)
{
    mpq_srcptr x = builder_get(builder, a)->number, y = builder_get(builder, b)->number;
    if (x && y)
        return mpq_cmp(x, y) <= 0;
    return a == b ||
           mpfr_lessequal_p(&get_enclosure(builder, a)->right, &get_enclosure(builder, b)->left);
}

bool builder_is_positive(const Builder *builder, guint constant)
{
    return mpfr_sgn(&get_enclosure(builder, constant)->left) > 0;
}

double builder_nearest(const Builder *builder, guint constant)
{
    return mpfi_get_d(get_enclosure(builder, constant)) + 0.0; /* never −0 */
}
