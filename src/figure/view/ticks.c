/* Chooses and prints round numbers. */
#include "figure/view/ticks.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Absorbs the rounding error in a number that is meant to be round. */
#define SLACK 1e-9

/* With fewer, a reader has to guess the scale. */
#define ENOUGH_TICKS 3

static int exponent_of(double value)
{
    return (int)floor(log10(fabs(value)) + SLACK);
}

double round_step(double least)
{
    double unit = pow(10, exponent_of(least));
    double ratio = least / unit - SLACK;
    return unit * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

static void drop_trailing_zeros(GString *number)
{
    if (!strchr(number->str, '.'))
        return;
    while (number->str[number->len - 1] == '0')
        g_string_truncate(number, number->len - 1);
    if (number->str[number->len - 1] == '.')
        g_string_truncate(number, number->len - 1);
}

static GString *write_rounded(double value, double step, bool keep_zeros)
{
    double rounded = round(value / step) * step;
    if (!isfinite(rounded))
        rounded = value;
    if (rounded == 0)
        return g_string_new("0");

    int size = exponent_of(rounded);
    int last = exponent_of(step);
    bool scientific = last >= 5 || size >= 15 || (last < -5 && size < -3);
    int decimals = scientific ? CLAMP(size - last, 0, 16) : CLAMP(-last, 0, 20);

    char format[16];
    char digits[64];
    g_snprintf(format, sizeof format, "%%.%d%c", decimals, scientific ? 'e' : 'f');
    g_ascii_formatd(digits, sizeof digits, format, rounded);

    char *exponent = strchr(digits, 'e');
    GString *number = g_string_new_len(digits, exponent ? exponent - digits : -1);
    if (!keep_zeros)
        drop_trailing_zeros(number);
    if (exponent)
        g_string_append_printf(number, "e%ld", strtol(exponent + 1, NULL, 10));
    return number;
}

char *round_text(double value, double step)
{
    return g_string_free(write_rounded(value, step, false), FALSE);
}

char *round_label(double value, double step)
{
    GString *number = write_rounded(value, step, true);
    g_string_replace(number, "-", "−", 0);
    return g_string_free(number, FALSE);
}

static Ticks ticks_of_step(Range range, double step, double most)
{
    double first = ceil(range.lo / step - SLACK);
    double count = floor(range.hi / step + SLACK) - first + 1;
    return (Ticks){first, step, count >= 0 && count <= most + 2 ? (guint)count : 0};
}

Ticks ticks_in(Range range, double most)
{
    most = MAX(most, 2);
    return ticks_of_step(range, round_step((range.hi - range.lo) / most), most);
}

double ticks_get(Ticks ticks, guint i)
{
    return (ticks.first + i) * ticks.step;
}

Ticks ticks_along(Range range, double length, double gap, double least_gap)
{
    Ticks ticks = ticks_in(range, length / gap);
    double least_step = (range.hi - range.lo) / length * least_gap;
    for (int i = 0; i < 2 && ticks.count < ENOUGH_TICKS; i++) {
        double finer = round_step(ticks.step / 3);
        if (finer >= least_step)
            ticks = ticks_of_step(range, finer, length / least_gap);
    }
    return ticks;
}
