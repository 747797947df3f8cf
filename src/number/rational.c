/* Reads decimals exactly. */
#include "number/rational.h"

#include <glib.h>

static bool read_sign(const char **text)
{
    bool negative = **text == '-';
    if (negative || **text == '+')
        ++*text;
    return negative;
}

/* Appends a run of digits to `digits`, and returns its length. */
static gint64 read_digits(const char **text, GString *digits)
{
    gint64 count = 0;
    for (; g_ascii_isdigit(**text); ++*text, count++)
        g_string_append_c(digits, **text);
    return count;
}

/* Adds the exponent at `text`, if any, to `power`. A huge one saturates. */
static bool read_exponent(const char **text, gint64 *power)
{
    if (g_ascii_tolower(**text) != 'e')
        return true;
    ++*text;
    bool negative = read_sign(text);
    if (!g_ascii_isdigit(**text))
        return false;
    gint64 exponent = 0;
    for (; g_ascii_isdigit(**text); ++*text)
        exponent = MIN(exponent * 10 + (**text - '0'), G_MAXINT32);
    *power += negative ? -exponent : exponent;
    return true;
}

bool rational_from_decimal(mpq_ptr out, const char *text)
{
    g_autoptr(GString) digits = g_string_new(NULL);
    bool negative = read_sign(&text);
    gint64 power = 0;
    read_digits(&text, digits);
    if (*text == '.') {
        text++;
        power = -read_digits(&text, digits);
    }
    if (digits->len == 0 || !read_exponent(&text, &power) || *text != '\0')
        return false;

    for (; digits->len > 0 && digits->str[digits->len - 1] == '0'; power++)
        g_string_truncate(digits, digits->len - 1);
    mpq_set_ui(out, 0, 1);
    if (digits->len == 0)
        return true;
    /* Without trailing zeros, each power of ten leaves at least one bit after cancelling. */
    if (ABS(power) > RATIONAL_MAX_BITS)
        return false;

    mpz_ptr numerator = mpq_numref(out), denominator = mpq_denref(out);
    mpz_set_str(numerator, digits->str, 10);
    mpz_ui_pow_ui(denominator, 10, ABS(power));
    if (power > 0) {
        mpz_mul(numerator, numerator, denominator);
        mpz_set_ui(denominator, 1);
    }
    if (negative)
        mpz_neg(numerator, numerator);
    mpq_canonicalize(out);
    return mpz_sizeinbase(numerator, 2) <= RATIONAL_MAX_BITS &&
           mpz_sizeinbase(denominator, 2) <= RATIONAL_MAX_BITS;
}
