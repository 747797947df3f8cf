/* Prints numbers rounded outward. */
#include "report/decimal.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Numbers from 10⁻⁵ up to 10¹⁷ are written without an exponent. */
#define LEAST_PLAIN_EXPONENT (-5)
#define GREATEST_PLAIN_EXPONENT 16

void decimal_printer_init(DecimalPrinter *printer)
{
    mpz_inits(printer->digits, printer->scale, NULL);
}

void decimal_printer_clear(DecimalPrinter *printer)
{
    mpz_clears(printer->digits, printer->scale, NULL);
}

/* Sets the digits to x / 10^place, rounded to an integer. With x = m·2^e that is
 * m · 5^−place · 2^(e − place); and two divisions rounded the same way round as one does. */
static void scale_to_integer(DecimalPrinter *printer, double x, int place, bool upward)
{
    mpz_ptr digits = printer->digits;
    int exponent;
    mpz_set_d(digits, frexp(x, &exponent) * 0x1p53);
    int shift = exponent - 53 - place;
    mpz_ui_pow_ui(printer->scale, 5, ABS(place));

    if (shift > 0)
        mpz_mul_2exp(digits, digits, shift);
    if (place < 0)
        mpz_mul(digits, digits, printer->scale);
    else
        (upward ? mpz_cdiv_q : mpz_fdiv_q)(digits, digits, printer->scale);
    if (shift < 0)
        (upward ? mpz_cdiv_q_2exp : mpz_fdiv_q_2exp)(digits, digits, -shift);
}

/* Appends d.ddd × 10^exponent, for digits that neither start nor end with 0. */
static void append_digits(GString *out, const char *digits, int count, int exponent)
{
    static const char zeros[] = "0000000000000000";
    bool is_plain = exponent >= LEAST_PLAIN_EXPONENT && exponent <= GREATEST_PLAIN_EXPONENT;
    int whole = is_plain ? exponent + 1 : 1; /* digits before the point */
    if (whole <= 0) {
        g_string_append_len(out, "0.0000", 2 - whole);
        g_string_append_len(out, digits, count);
    } else if (whole >= count) {
        g_string_append_len(out, digits, count);
        g_string_append_len(out, zeros, whole - count);
    } else {
        g_string_append_len(out, digits, whole);
        g_string_append_c(out, '.');
        g_string_append_len(out, digits + whole, count - whole);
    }
    if (!is_plain) {
        char suffix[16];
        g_string_append_len(out, suffix, g_snprintf(suffix, sizeof suffix, "e%d", exponent));
    }
}

/* Appends integer × 10^place. The integer may have a sign, and is not 0. */
static void append_scaled(GString *out, const char *integer, int place)
{
    if (*integer == '-')
        g_string_append_c(out, *integer++);
    int count = (int)strlen(integer), exponent = place + count - 1;
    while (integer[count - 1] == '0')
        count--;
    append_digits(out, integer, count, exponent);
}

void decimal_append_bound(DecimalPrinter *printer, GString *out, double x, int place, bool upward)
{
    g_assert(isfinite(x));
    /* An error of log10 changes only the number of digits, and only beside a power of ten. */
    int finest = x == 0 ? 0 : (int)floor(log10(fabs(x))) - (DBL_DECIMAL_DIG - 1);
    place = MAX(place, finest);
    scale_to_integer(printer, x, place, upward);
    char buffer[32];
    if (mpz_sgn(printer->digits) == 0)
        g_string_append_c(out, '0');
    else
        append_scaled(out, mpz_get_str(buffer, 10, printer->digits), place);
}

void decimal_append_range(DecimalPrinter *printer, GString *out, Range range, int place,
                          const char *separator)
{
    decimal_append_bound(printer, out, range.lo, place, false);
    g_string_append(out, separator);
    decimal_append_bound(printer, out, range.hi, place, true);
}

void decimal_append_rounded(GString *out, mpfr_srcptr x, guint count, mpfr_rnd_t rounding)
{
    g_assert(mpfr_number_p(x));
    if (mpfr_zero_p(x)) {
        g_string_append_c(out, '0');
        return;
    }
    mpfr_exp_t exponent;
    char *integer = mpfr_get_str(NULL, &exponent, 10, count, x, rounding);
    append_scaled(out, integer, (int)exponent - (int)count);
    mpfr_free_str(integer);
}

/* How many significant digits reach down to 10^place, or give all that x holds. */
static guint count_digits(mpfr_srcptr x, int place)
{
    double all = ceil((double)mpfr_get_prec(x) * log10(2)) + 1;
    double wanted = mpfr_regular_p(x) ? ceil((double)mpfr_get_exp(x) * log10(2)) - place : 1;
    return (guint)CLAMP(wanted, 1, all);
}

void decimal_append_precise_range(GString *out, mpfr_srcptr lo, mpfr_srcptr hi, int place,
                                  const char *separator)
{
    decimal_append_rounded(out, lo, count_digits(lo, place), MPFR_RNDD);
    g_string_append(out, separator);
    decimal_append_rounded(out, hi, count_digits(hi, place), MPFR_RNDU);
}

void decimal_append_nearest(GString *out, double x)
{
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
        if (g_ascii_strtod(g_ascii_formatd(text, sizeof text, formats[i], x), NULL) == x)
            break;
    g_string_append(out, text);
}
