/* Multiplies a formula out, into rational multiples of whole powers of atoms. An atom is whatever
 * can't be multiplied out, such as a variable, π or a function of such a sum. */
#include "model/removable/identity.h"

#include <string.h>

/* The formulas that hide a removable zero are far smaller than these. */
#define MAX_ATOMS 32
#define MAX_TERMS 64
#define MAX_EXPONENT 60
#define MAX_VISITS 400
#define MAX_FACTOR_LIMBS 64

typedef struct {
    mpq_t factor; /* not 0 */
    gint8 exponents[MAX_ATOMS];
} Term;

/* Its terms have different exponents. NULL stands for a sum that grew too large. */
typedef GArray Sum;

/* function(argument) for OP_FUNCTION, and the argument itself for OP_ADD. Any other kind has no
 * argument, and is the value of `operation`. */
typedef struct {
    OperationKind kind;
    Elementary function;
    const Sum *argument;
    guint operation;
} Atom;

typedef struct {
    const Builder *builder;
    GPtrArray *sums; /* owns them all */
    GHashTable *known;
    Atom atoms[MAX_ATOMS];
    guint n_atoms, visits;
    gint *budget;
} Algebra;

static Term *term_at(const Sum *sum, guint i)
{
    return &g_array_index(sum, Term, i);
}

static void term_clear(gpointer term)
{
    mpq_clear(((Term *)term)->factor);
}

static Sum *sum_new(Algebra *self)
{
    Sum *sum = g_array_new(FALSE, TRUE, sizeof(Term));
    g_array_set_clear_func(sum, term_clear);
    g_ptr_array_add(self->sums, sum);
    return sum;
}

/* The index of the term with those exponents, or the length. */
static guint find_term(const Sum *sum, const gint8 *exponents)
{
    guint i = 0;
    while (i < sum->len && memcmp(term_at(sum, i)->exponents, exponents, MAX_ATOMS) != 0)
        i++;
    return i;
}

static bool add_term(Algebra *self, Sum *sum, mpq_srcptr factor, const gint8 *exponents)
{
    guint i = find_term(sum, exponents);
    if (i == sum->len) {
        g_array_set_size(sum, i + 1);
        mpq_init(term_at(sum, i)->factor);
        memcpy(term_at(sum, i)->exponents, exponents, MAX_ATOMS);
    }
    mpq_add(term_at(sum, i)->factor, term_at(sum, i)->factor, factor);
    if (mpq_sgn(term_at(sum, i)->factor) == 0)
        g_array_remove_index_fast(sum, i);
    return sum->len <= MAX_TERMS && --*self->budget > 0 &&
           mpz_size(mpq_numref(factor)) + mpz_size(mpq_denref(factor)) <= MAX_FACTOR_LIMBS;
}

static const gint8 no_atoms[MAX_ATOMS];

static const Sum *sum_of_term(Algebra *self, mpq_srcptr factor, const gint8 *exponents)
{
    Sum *sum = sum_new(self);
    return add_term(self, sum, factor, exponents) ? sum : NULL;
}

static const Sum *sum_of_multiple(Algebra *self, long factor, const gint8 *exponents)
{
    mpq_t number;
    mpq_init(number);
    mpq_set_si(number, factor, 1);
    const Sum *sum = sum_of_term(self, number, exponents);
    mpq_clear(number);
    return sum;
}

static bool are_equal(const Sum *a, const Sum *b)
{
    for (guint i = 0; i < a->len; i++) {
        guint j = find_term(b, term_at(a, i)->exponents);
        if (j == b->len || !mpq_equal(term_at(a, i)->factor, term_at(b, j)->factor))
            return false;
    }
    return a->len == b->len;
}

static bool is_same_atom(const Atom *a, const Atom *b)
{
    return a->kind == b->kind && a->function == b->function && a->operation == b->operation &&
           (a->argument == b->argument ||
            (a->argument && b->argument && are_equal(a->argument, b->argument)));
}

static const Sum *sum_of_atom(Algebra *self, Atom atom)
{
    guint i = 0;
    while (i < self->n_atoms && !is_same_atom(&self->atoms[i], &atom))
        i++;
    if (i == MAX_ATOMS)
        return NULL;
    if (i == self->n_atoms)
        self->atoms[self->n_atoms++] = atom;
    gint8 exponents[MAX_ATOMS] = {0};
    exponents[i] = 1;
    return sum_of_multiple(self, 1, exponents);
}

static const Sum *sum_add(Algebra *self, const Sum *a, const Sum *b)
{
    Sum *sum = sum_new(self);
    bool fits = a && b;
    for (guint i = 0; fits && i < a->len + b->len; i++) {
        const Term *term = i < a->len ? term_at(a, i) : term_at(b, i - a->len);
        fits = add_term(self, sum, term->factor, term->exponents);
    }
    return fits ? sum : NULL;
}

/* a·b for the sign 1. For −1 it is a/b, and b has one term. */
static const Sum *sum_combine(Algebra *self, const Sum *a, int sign, const Sum *b)
{
    Sum *sum = sum_new(self);
    Term product;
    mpq_init(product.factor);
    bool fits = a && b;
    for (guint k = 0; fits && k < a->len * b->len; k++) {
        const Term *left = term_at(a, k / b->len), *right = term_at(b, k % b->len);
        (sign > 0 ? mpq_mul : mpq_div)(product.factor, left->factor, right->factor);
        for (guint i = 0; i < MAX_ATOMS; i++) {
            product.exponents[i] = (gint8)(left->exponents[i] + sign * right->exponents[i]);
            fits &= ABS(product.exponents[i]) <= MAX_EXPONENT;
        }
        fits &= add_term(self, sum, product.factor, product.exponents);
    }
    mpq_clear(product.factor);
    return fits ? sum : NULL;
}

static const Sum *sum_negate(Algebra *self, const Sum *a)
{
    return sum_combine(self, a, 1, sum_of_multiple(self, -1, no_atoms));
}

static const Sum *sum_divide(Algebra *self, const Sum *a, const Sum *b)
{
    if (b && b->len != 1)
        b = b->len > 0 ? sum_of_atom(self, (Atom){OP_ADD, .argument = b}) : NULL;
    return sum_combine(self, a, -1, b);
}

/* Whether the sum is k·π/2 for a whole k; if so, gives k modulo 4. */
static bool count_quarter_turns(Algebra *self, const Sum *angle, guint *turns)
{
    const Sum *ratio =
        sum_divide(self, sum_add(self, angle, angle), sum_of_atom(self, (Atom){.kind = OP_PI}));
    *turns = 0;
    if (!ratio || ratio->len != 1)
        return ratio && ratio->len == 0;
    mpq_srcptr factor = term_at(ratio, 0)->factor;
    *turns = mpz_fdiv_ui(mpq_numref(factor), 4);
    return find_term(ratio, no_atoms) == 0 && mpz_cmp_ui(mpq_denref(factor), 1) == 0;
}

static const Sum *sum_apply(Algebra *self, Elementary function, const Sum *a)
{
    static const long sines[] = {0, 1, 0, -1, 0};
    const Sum *one = sum_of_multiple(self, 1, no_atoms);
    guint turns;
    if (!a || !one)
        return NULL;
    if ((function == ELEMENTARY_SIN || function == ELEMENTARY_COS) &&
        count_quarter_turns(self, a, &turns))
        return sum_of_multiple(self, sines[turns + (function == ELEMENTARY_COS)], no_atoms);
    if (function == ELEMENTARY_LOG && are_equal(a, one))
        return sum_new(self);
    if (function == ELEMENTARY_EXP && a->len == 0)
        return one;
    return sum_of_atom(self, (Atom){OP_FUNCTION, function, .argument = a});
}

static const Sum *sum_raise(Algebra *self, const Sum *base, const Sum *exponent, mpq_srcptr number)
{
    if (!number || mpz_cmp_ui(mpq_denref(number), 1) != 0) {
        const Sum *logarithm = sum_apply(self, ELEMENTARY_LOG, base);
        return sum_apply(self, ELEMENTARY_EXP, sum_combine(self, exponent, 1, logarithm));
    }
    if (mpz_cmpabs_ui(mpq_numref(number), MAX_EXPONENT) > 0)
        return NULL;
    const Sum *power = sum_of_multiple(self, 1, no_atoms);
    for (gulong i = mpz_get_ui(mpq_numref(number)); i > 0; i--)
        power =
            mpq_sgn(number) > 0 ? sum_combine(self, power, 1, base) : sum_divide(self, power, base);
    return power;
}

static const Sum *multiply_out(Algebra *self, guint index);

static const Sum *multiply_out_operands(Algebra *self, const Operation *operation)
{
    const Sum *a = multiply_out(self, operation->a);
    const Sum *b = operation_arity(operation->kind) > 1 ? multiply_out(self, operation->b) : NULL;
    switch (operation->kind) {
    case OP_NEGATE:
        return sum_negate(self, a);
    case OP_ADD:
        return sum_add(self, a, b);
    case OP_SUBTRACT:
        return sum_add(self, a, sum_negate(self, b));
    case OP_MULTIPLY:
        return sum_combine(self, a, 1, b);
    case OP_DIVIDE:
        return sum_divide(self, a, b);
    case OP_POWER:
        return sum_raise(self, a, b, builder_get(self->builder, operation->b)->number);
    case OP_FUNCTION:
        return sum_apply(self, operation->function, a);
    default:
        return NULL;
    }
}

static const Sum *multiply_out(Algebra *self, guint index)
{
    const Operation *operation = builder_get(self->builder, index);
    const Sum *sum = g_hash_table_lookup(self->known, GUINT_TO_POINTER(index));
    if (sum)
        return sum;
    if (operation->kind == OP_NUMBER)
        sum = sum_of_term(self, operation->number, no_atoms);
    else if (operation->kind == OP_PI)
        sum = sum_of_atom(self, (Atom){.kind = OP_PI});
    else if (operation_arity(operation->kind) > 0 && ++self->visits < MAX_VISITS)
        sum = multiply_out_operands(self, operation);
    if (!sum)
        sum = sum_of_atom(self, (Atom){OP_VARIABLE, .operation = index});
    g_hash_table_insert(self->known, GUINT_TO_POINTER(index), (gpointer)sum);
    return sum;
}

bool identity_is_zero(const Builder *builder, guint operation, gint *budget)
{
    mpq_srcptr number = builder_get(builder, operation)->number;
    if (number)
        return mpq_sgn(number) == 0;
    g_autoptr(GPtrArray) sums = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
    Algebra algebra = {builder, sums, known, .budget = budget};
    const Sum *sum = multiply_out(&algebra, operation);
    return sum && sum->len == 0;
}
