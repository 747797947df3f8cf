/* Adds, folds and shares exact forms. */
#include "flow/switch/exact/exact-form.h"

#include <math.h>

/* A longer sum, or a larger number, becomes an atom. That keeps the work in proportion. */
#define MAX_TERMS 64
#define MAX_BITS 8192

/* Integer powers up to this one are multiplied out. */
#define MAX_EXPONENT 16

/* The atom of the constant term. Those of the variables come next. */
#define UNIT 0

typedef struct {
    guint atom;
    mpq_t weight;
} Term;

/* Terms come by rising atom, and none has the weight 0. */
struct ExactForm {
    guint count;
    Term terms[];
};

typedef struct {
    gsize kind, tag;
    const ExactForm *operands[MAX_OPERANDS];
} Atom;

struct ExactForms {
    GHashTable *forms;
    GHashTable *atoms; /* the bytes of an Atom → its form */
    const ExactForm *zero, *one;
    mpq_t unit;
    guint64 collapses;
};

static guint hash_form(gconstpointer data)
{
    const ExactForm *form = data;
    guint hash = 0;
    for (const Term *term = form->terms; term < form->terms + form->count; term++)
        hash = 8191 * hash + 131 * term->atom + (guint)mpz_get_ui(mpq_numref(term->weight)) +
               31 * (guint)mpz_get_ui(mpq_denref(term->weight));
    return hash;
}

static gboolean forms_are_equal(gconstpointer left, gconstpointer right)
{
    const ExactForm *a = left, *b = right;
    bool is_equal = a->count == b->count;
    for (guint i = 0; i < a->count && is_equal; i++)
        is_equal = a->terms[i].atom == b->terms[i].atom &&
                   mpq_equal(a->terms[i].weight, b->terms[i].weight);
    return is_equal;
}

static void free_form(gpointer data)
{
    ExactForm *form = data;
    for (guint i = 0; i < form->count; i++)
        mpq_clear(form->terms[i].weight);
    g_free(form);
}

static ExactForm *begin_form(guint room)
{
    ExactForm *form = g_malloc(sizeof(ExactForm) + room * sizeof(Term));
    form->count = 0;
    return form;
}

static void append_term(ExactForm *form, guint atom, mpq_srcptr weight)
{
    if (mpq_sgn(weight) == 0)
        return;
    Term *term = &form->terms[form->count++];
    term->atom = atom;
    mpq_init(term->weight);
    mpq_set(term->weight, weight);
}

static const ExactForm *share_form(ExactForms *forms, ExactForm *form)
{
    const ExactForm *known = g_hash_table_lookup(forms->forms, form);
    if (known != NULL)
        free_form(form);
    else
        g_hash_table_add(forms->forms, form);
    return known != NULL ? known : form;
}

static const ExactForm *form_of_term(ExactForms *forms, guint atom, mpq_srcptr weight)
{
    ExactForm *form = begin_form(1);
    append_term(form, atom, weight);
    return share_form(forms, form);
}

static const ExactForm *form_of_double(ExactForms *forms, double value)
{
    mpq_t number;
    mpq_init(number);
    mpq_set_d(number, value);
    const ExactForm *form = form_of_term(forms, UNIT, number);
    mpq_clear(number);
    return form;
}

const ExactForm *exact_form_of_integer(ExactForms *forms, gint64 value)
{
    return form_of_double(forms, (double)value);
}

ExactForms *exact_forms_new(void)
{
    ExactForms *forms = g_new0(ExactForms, 1);
    forms->forms = g_hash_table_new_full(hash_form, forms_are_equal, free_form, NULL);
    forms->atoms =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    mpq_init(forms->unit);
    mpq_set_ui(forms->unit, 1, 1);
    forms->zero = exact_form_of_integer(forms, 0);
    forms->one = exact_form_of_integer(forms, 1);
    return forms;
}

void exact_forms_free(ExactForms *forms)
{
    g_hash_table_unref(forms->atoms);
    g_hash_table_unref(forms->forms);
    mpq_clear(forms->unit);
    g_free(forms);
}

mpq_srcptr exact_form_get_number(const ExactForm *form)
{
    static const mp_limb_t one = 1;
    static const mpq_t zero = {{{0, 0, (mp_limb_t *)&one}, {0, 1, (mp_limb_t *)&one}}};
    if (form->count == 0)
        return zero;
    return form->count == 1 && form->terms[0].atom == UNIT ? form->terms[0].weight : NULL;
}

int exact_form_compare(const ExactForm *a, const ExactForm *b)
{
    int order = mpq_cmp(exact_form_get_number(a), exact_form_get_number(b));
    return (order > 0) - (order < 0);
}

/* Atoms are numbered as they come, so none holds a later one. */
static const ExactForm *form_of_atom(ExactForms *forms, Atom atom)
{
    g_autoptr(GBytes) key = g_bytes_new(&atom, sizeof(atom));
    const ExactForm *form = g_hash_table_lookup(forms->atoms, key);
    if (form == NULL) {
        form =
            form_of_term(forms, g_hash_table_size(forms->atoms) + 1 + MAX_VARIABLES, forms->unit);
        g_hash_table_insert(forms->atoms, g_steal_pointer(&key), (gpointer)form);
    }
    return form;
}

const ExactForm *exact_form_of_switch(ExactForms *forms, guint index,
                                      const ExactForm *const *operands)
{
    return form_of_atom(
        forms, (Atom){OP_SWITCH, index, {operands[0], operands[1], operands[2], operands[3]}});
}

/* a + factor·b. */
static const ExactForm *add_multiple(ExactForms *forms, const ExactForm *a, mpq_srcptr factor,
                                     const ExactForm *b)
{
    ExactForm *sum = begin_form(a->count + b->count);
    mpq_t weight;
    mpq_init(weight);
    for (guint i = 0, j = 0; i < a->count || j < b->count;) {
        guint left = i < a->count ? a->terms[i].atom : G_MAXUINT;
        guint right = j < b->count ? b->terms[j].atom : G_MAXUINT;
        mpq_set_ui(weight, 0, 1);
        if (right <= left)
            mpq_mul(weight, factor, b->terms[j++].weight);
        if (left <= right)
            mpq_add(weight, weight, a->terms[i++].weight);
        append_term(sum, MIN(left, right), weight);
    }
    mpq_clear(weight);
    return share_form(forms, sum);
}

const ExactForm *exact_form_add(ExactForms *forms, const ExactForm *a, gint64 factor,
                                const ExactForm *b)
{
    return add_multiple(forms, a, exact_form_get_number(exact_form_of_integer(forms, factor)), b);
}

static const ExactForm *divide_by_number(ExactForms *forms, const ExactForm *a, mpq_srcptr divisor)
{
    mpq_t inverse;
    mpq_init(inverse);
    mpq_inv(inverse, divisor);
    const ExactForm *quotient = add_multiple(forms, forms->zero, inverse, a);
    mpq_clear(inverse);
    return quotient;
}

static const Term *last_term(const ExactForm *form)
{
    return &form->terms[form->count - 1];
}

/* The multiple of a form other than 0 whose last weight is 1. */
static const ExactForm *normalise(ExactForms *forms, const ExactForm *form)
{
    return divide_by_number(forms, form, last_term(form)->weight);
}

static const ExactForm *multiply_forms(ExactForms *forms, const ExactForm *a, const ExactForm *b)
{
    if (exact_form_get_number(a) != NULL)
        return add_multiple(forms, forms->zero, exact_form_get_number(a), b);
    if (exact_form_get_number(b) != NULL)
        return multiply_forms(forms, b, a);
    const ExactForm *left = normalise(forms, a), *right = normalise(forms, b);
    bool is_ordered = (guintptr)left < (guintptr)right;
    const ExactForm *product = form_of_atom(
        forms, (Atom){OP_MULTIPLY, 0, {is_ordered ? left : right, is_ordered ? right : left}});
    product = add_multiple(forms, forms->zero, last_term(a)->weight, product);
    return add_multiple(forms, forms->zero, last_term(b)->weight, product);
}

static const ExactForm *divide_forms(ExactForms *forms, const ExactForm *a, const ExactForm *b)
{
    if (b == forms->zero)
        return NULL;
    const ExactForm *inverse =
        exact_form_get_number(b) != NULL
            ? forms->one
            : form_of_atom(forms, (Atom){OP_DIVIDE, 0, {normalise(forms, b)}});
    return divide_by_number(forms, multiply_forms(forms, a, inverse), last_term(b)->weight);
}

static const ExactForm *fold_power(ExactForms *forms, const ExactForm *base,
                                   const ExactForm *exponent)
{
    mpq_srcptr number = exact_form_get_number(exponent);
    if (base == forms->one)
        return base;
    if (number == NULL || mpz_cmp_ui(mpq_denref(number), 1) != 0 || mpq_sgn(number) < 0 ||
        mpz_cmp_ui(mpq_numref(number), MAX_EXPONENT) > 0)
        return NULL;
    const ExactForm *power = forms->one;
    for (gulong k = mpz_get_ui(mpq_numref(number)); k > 0; k--)
        power = multiply_forms(forms, power, base);
    return power;
}

static const ExactForm *fold_function(ExactForms *forms, Elementary function, const ExactForm *a)
{
    switch (function) {
    case ELEMENTARY_SQRT:
        return a == forms->one ? a : NULL;
    case ELEMENTARY_LOG:
        return a == forms->one ? forms->zero : NULL;
    case ELEMENTARY_EXP:
    case ELEMENTARY_COS:
    case ELEMENTARY_COSH:
        return a == forms->zero ? forms->one : NULL;
    case ELEMENTARY_SIN:
    case ELEMENTARY_TAN:
    case ELEMENTARY_ASIN:
    case ELEMENTARY_ATAN:
    case ELEMENTARY_SINH:
    case ELEMENTARY_TANH:
        return a == forms->zero ? a : NULL;
    default:
        return NULL;
    }
}

/* NULL if nothing is known of the value. */
static const ExactForm *fold(ExactForms *forms, const Operation *operation, const ExactForm *a,
                             const ExactForm *b)
{
    switch (operation->kind) {
    case OP_NUMBER:
        return form_of_term(forms, UNIT, operation->number);
    case OP_VARIABLE:
        return form_of_term(forms, UNIT + 1 + operation->a, forms->unit);
    case OP_NEGATE:
        return exact_form_add(forms, forms->zero, -1, a);
    case OP_ADD:
    case OP_SUBTRACT:
        return exact_form_add(forms, a, operation->kind == OP_ADD ? 1 : -1, b);
    case OP_MULTIPLY:
        return multiply_forms(forms, a, b);
    case OP_DIVIDE:
        return divide_forms(forms, a, b);
    case OP_POWER:
        return fold_power(forms, a, b);
    case OP_FUNCTION:
        return fold_function(forms, operation->function, a);
    default:
        return NULL;
    }
}

static bool is_small(const ExactForm *form)
{
    gsize bits = 0;
    for (guint i = 0; i < form->count; i++)
        bits += mpz_sizeinbase(mpq_numref(form->terms[i].weight), 2) +
                mpz_sizeinbase(mpq_denref(form->terms[i].weight), 2);
    return form->count <= MAX_TERMS && bits <= MAX_BITS;
}

const ExactForm *exact_form_apply(ExactForms *forms, const Operation *operation,
                                  const ExactForm *const *operands)
{
    const ExactForm *form = fold(forms, operation, operands[0], operands[1]);
    if (form != NULL && is_small(form))
        return form;
    if (form != NULL) {
        forms->collapses++;
        return form_of_atom(forms, (Atom){OP_NUMBER, 0, {form}});
    }
    gsize tag = operation->kind == OP_FUNCTION ? operation->function : 0;
    return form_of_atom(
        forms, (Atom){operation->kind, tag, {operands[0], operands[1], operands[2], operands[3]}});
}

guint64 exact_forms_count_collapses(const ExactForms *forms)
{
    return forms->collapses;
}

double exact_form_get_instant(ExactForms *forms, const ExactForm *level, const ExactForm *threshold)
{
    double instant = mpq_get_d(exact_form_get_number(threshold));
    if (level != form_of_atom(forms, (Atom){OP_TIME, 0, {NULL}}) || !isfinite(instant))
        return NAN;
    return form_of_double(forms, instant) == threshold ? instant : NAN;
}

Surface exact_form_get_surface(ExactForms *forms, const ExactForm *form)
{
    const ExactForm *scaled = normalise(forms, form);
    const ExactForm *offset = scaled->terms[0].atom == UNIT
                                  ? form_of_term(forms, UNIT, scaled->terms[0].weight)
                                  : forms->zero;
    return (Surface){exact_form_add(forms, scaled, -1, offset),
                     exact_form_add(forms, forms->zero, -1, offset),
                     mpq_sgn(last_term(form)->weight)};
}

const ExactForm *exact_form_restrict(ExactForms *forms, const ExactForm *form, Surface surface)
{
    for (guint i = 0; i < form->count; i++)
        if (form->terms[i].atom == last_term(surface.level)->atom)
            return add_multiple(forms, form, form->terms[i].weight,
                                exact_form_add(forms, surface.threshold, -1, surface.level));
    return form;
}

const ExactForm *exact_form_substitute(ExactForms *forms, const ExactForm *form,
                                       const ExactForm *const *when_positive,
                                       const ExactForm *const *when_negative)
{
    const ExactForm *sum = forms->zero;
    for (const Term *term = form->terms; term < form->terms + form->count; term++) {
        if (term->atom > MAX_VARIABLES)
            return NULL;
        const ExactForm *const *values = mpq_sgn(term->weight) > 0 ? when_positive : when_negative;
        const ExactForm *value = term->atom == UNIT ? forms->one : values[term->atom - 1];
        if (value == NULL)
            return NULL;
        sum = add_multiple(forms, sum, term->weight, value);
    }
    return sum;
}
