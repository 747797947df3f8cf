/* Rounds a number to ever more decimal places, and keeps what lies within a range. */
#include "cover/claims/exact-number.h"

#include <math.h>

#include "model/print.h"
#include "number/rational.h"

/* Past this many roundings, only the one with all digits is worth a try. */
#define MOST_ROUNDINGS 40

/* An enclosure has this many bits more than the number that was rounded. */
#define SPARE_BITS 64

/* A number within 2^this roundings of an end stands for that end. */
#define END_SLACK_BITS 3

/* A decimal with more zeros than this beside its digits gets an exponent. */
#define MOST_ZEROS 5

typedef struct {
    mpfr_srcptr x;
    const Problem *problem;
    const Constants *constants;
    const Constant *low, *high;
    GPtrArray *numbers;
} Listing;

static void exact_number_free(gpointer data)
{
    ExactNumber *number = data;
    g_free(number->text);
    mpfi_clear(number->enclosure);
    g_free(number);
}

/* Takes over the text. A number that is listed already moves to the end if it `is_last`. */
static ExactNumber *add_number(const Listing *self, char *text, bool is_last)
{
    for (guint i = 0; i < self->numbers->len; i++) {
        if (!g_str_equal(((const ExactNumber *)self->numbers->pdata[i])->text, text))
            continue;
        if (is_last) /* those after it are longer, and no nearer */
            g_ptr_array_set_size(self->numbers, (gint)i + 1);
        g_free(text);
        return NULL;
    }
    ExactNumber *number = g_new0(ExactNumber, 1);
    number->text = text;
    mpfi_init2(number->enclosure, mpfr_get_prec(self->x) + SPARE_BITS);
    g_ptr_array_add(self->numbers, number);
    return number;
}

/* count·10^place, without needless zeros. */
static char *spell_decimal(mpz_srcptr count, long place)
{
    g_autofree char *digits = mpz_get_str(g_malloc(mpz_sizeinbase(count, 10) + 2), 10, count);
    GString *text = g_string_new(digits);
    if (mpz_sgn(count) == 0)
        return g_string_free(text, FALSE);
    for (; text->str[text->len - 1] == '0'; place++)
        g_string_truncate(text, text->len - 1);

    long sign = mpz_sgn(count) < 0, length = (long)text->len - sign;
    if (place > MOST_ZEROS || -place - length > MOST_ZEROS) {
        if (length > 1)
            g_string_insert_c(text, sign + 1, '.');
        g_string_append_printf(text, "e%ld", place + length - 1);
        return g_string_free(text, FALSE);
    }
    for (; place > 0; place--)
        g_string_append_c(text, '0');
    for (; length <= -place; length++)
        g_string_insert_c(text, sign, '0');
    if (place < 0)
        g_string_insert_c(text, (long)text->len + place, '.');
    return g_string_free(text, FALSE);
}

/* Whether x is proved to be at least the constant, or for the sign −1 at most. */
static bool is_beyond(const Listing *self, mpq_srcptr x, int sign, const Constant *constant)
{
    mpq_srcptr exact = self->problem->operations[constant->operation].number;
    mpfi_srcptr enclosure = constants_get(self->constants, constant->operation);
    if (exact != NULL)
        return sign > 0 ? mpq_cmp(x, exact) >= 0 : mpq_cmp(x, exact) <= 0;
    return mpfi_bounded_p(enclosure) && (sign > 0 ? mpfr_cmp_q(&enclosure->right, x) <= 0
                                                  : mpfr_cmp_q(&enclosure->left, x) >= 0);
}

/* Returns whether that decimal is within the range. */
static bool add_decimal(const Listing *self, mpz_srcptr count, long place, bool is_last)
{
    g_autofree char *text = spell_decimal(count, place);
    mpq_t exact;
    mpq_init(exact);
    bool is_within = rational_from_decimal(exact, text) && is_beyond(self, exact, 1, self->low) &&
                     is_beyond(self, exact, -1, self->high);
    ExactNumber *number = is_within ? add_number(self, g_steal_pointer(&text), is_last) : NULL;
    if (number != NULL) {
        number->value.decimal = number->text;
        mpfi_set_q(number->enclosure, exact);
    }
    mpq_clear(exact);
    return is_within;
}

/* Adds the multiples of 10^place on either side of x, the nearer first; or for the last, just one.
 * Returns whether any is within the range. */
static bool add_roundings(const Listing *self, long place, bool is_last)
{
    mpfr_t scaled;
    mpz_t count;
    mpfr_init2(scaled, mpfr_get_prec(self->x) + SPARE_BITS);
    mpz_init(count);
    mpz_ui_pow_ui(count, 10, labs(place));
    (place < 0 ? mpfr_mul_z : mpfr_div_z)(scaled, self->x, count, MPFR_RNDN);
    bool went_up = mpfr_get_z(count, scaled, MPFR_RNDN) > 0;
    bool is_added = add_decimal(self, count, place, is_last);
    (went_up ? mpz_sub_ui : mpz_add_ui)(count, count, 1);
    if (!is_added || !is_last)
        is_added |= add_decimal(self, count, place, is_last);
    mpz_clear(count);
    mpfr_clear(scaled);
    return is_added;
}

/* A decimal if it is one, or else as the model has it. */
static char *spell_constant(const Problem *problem, const Constant *constant)
{
    mpq_srcptr exact = problem->operations[constant->operation].number;
    if (exact == NULL)
        return constant->text != NULL ? g_strdup(constant->text)
                                      : print_operation(problem, constant->operation);
    mpz_t count;
    mpz_init(count);
    long places = (long)mpz_sizeinbase(mpq_denref(exact), 2);
    mpz_ui_pow_ui(count, 10, places);
    mpz_mul(count, count, mpq_numref(exact));
    char *text;
    if (mpz_divisible_p(count, mpq_denref(exact))) {
        mpz_divexact(count, count, mpq_denref(exact));
        text = spell_decimal(count, -places);
    } else {
        text = mpq_get_str(g_malloc(mpz_sizeinbase(mpq_numref(exact), 10) + places + 3), 10, exact);
    }
    mpz_clear(count);
    return text;
}

static void add_end(const Listing *self, const Constant *end)
{
    ExactNumber *number = add_number(self, spell_constant(self->problem, end), true);
    if (number != NULL) {
        number->value.operation = end->operation;
        mpfi_set(number->enclosure, constants_get(self->constants, end->operation));
    }
}

/* The end that x has reached, up to its rounding, or passed; or NULL. */
static const Constant *find_end(const Listing *self)
{
    MPFR_DECL_INIT(gap, 32);
    for (guint is_high = 0; is_high < 2; is_high++) {
        const Constant *end = is_high ? self->high : self->low;
        mpfr_sub(gap, self->x, &constants_get(self->constants, end->operation)->left, MPFR_RNDN);
        mpfr_mul_2si(gap, gap, mpfr_get_prec(self->x) - END_SLACK_BITS, MPFR_RNDN);
        if (mpfr_cmpabs(gap, self->x) <= 0 || (mpfr_sgn(gap) > 0) == is_high)
            return end;
    }
    return NULL;
}

GPtrArray *exact_numbers_near(mpfr_srcptr x, const Problem *problem, const Constants *constants,
                              const Constant *low, const Constant *high)
{
    Listing self = {x,   problem, constants,
                    low, high,    g_ptr_array_new_with_free_func(exact_number_free)};
    if (low->operation == high->operation || !mpfr_number_p(x)) {
        add_end(&self, low);
        return self.numbers;
    }
    /* A power of ten above x, but at least 1, so that 0 and 1 come before 0.01. */
    long size = mpfr_zero_p(x) ? 0 : (long)ceil((double)mpfr_get_exp(x) * log10(2));
    long finest = size - (long)((double)mpfr_get_prec(x) * log10(2)) - 2;
    if (size < 0)
        add_roundings(&self, 0, false);
    for (long place = size; place > finest && self.numbers->len < MOST_ROUNDINGS; place--)
        add_roundings(&self, place, false);

    const Constant *end = find_end(&self);
    if (end != NULL || !add_roundings(&self, finest, true))
        add_end(&self, end != NULL ? end : low);
    return self.numbers;
}
