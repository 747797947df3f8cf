/* Turns the point about each spring's rest in turn. */
#include "two-springs.h"

#include <math.h>

Springs springs_draw(bool is_kink)
{
    Springs springs = {.c = g_test_rand_int_range(-2, 3) / 8.0};
    double force = g_test_rand_int_range(-2, 3) / 16.0;
    for (guint side = 0; side < 2; side++) {
        springs.rates[side] = ldexp(1, g_test_rand_int_range(0, 2) * (side == 0 ? -1 : 1));
        force = is_kink ? force : g_test_rand_int_range(1, 5) / (side == 0 ? 8.0 : -8.0);
        springs.rests[side] = springs.c + force / (springs.rates[side] * springs.rates[side]);
    }
    return springs;
}

char *springs_write(const Springs *springs, bool is_kink, int exponent)
{
    static const char *const ways[] = {
        "if(x < c)then(a)else(b)",
        "a + (b - a) heav(x - c)",
        "a heav(2c - 2x) + b (x >= c)",
        "(a + b)/2 + (a - b) sign(c - x)/2",
        "if(x > c)then(b heav(3x - 3c))else(a)",
        "a - k max(x - c, 0)", /* for a kink alone */
    };
    guint way = g_test_rand_int_range(0, G_N_ELEMENTS(ways) - !is_kink);
    return g_strdup_printf("x' = y; y' = %s; c = %.8fe%d; a = -%.8f (x - %.8fe%d);"
                           "b = -%.8f (x - %.8fe%d); k = %.8f",
                           ways[way], springs->c, exponent, pow(springs->rates[0], 2),
                           springs->rests[0], exponent, pow(springs->rates[1], 2),
                           springs->rests[1], exponent,
                           pow(springs->rates[1], 2) - pow(springs->rates[0], 2));
}

/* The time until a point leaves that side; infinite if it never does. */
static double find_exit(const Springs *springs, guint side, const double *point)
{
    double rate = springs->rates[side], x = point[0] - springs->rests[side];
    double ratio = (springs->c - springs->rests[side]) / hypot(x, point[1] / rate);
    if (fabs(ratio) >= 1)
        return INFINITY;
    double turn = (side == 1 ? 1 : -1) * acos(ratio) - atan2(-point[1] / rate, x);
    return (turn - 2 * G_PI * floor((turn + 1e-12) / (2 * G_PI))) / rate;
}

void springs_advance(const Springs *springs, double time, double *point)
{
    double direction = time < 0 ? -1 : 1;
    point[1] *= direction;
    guint side = point[0] > springs->c || (point[0] == springs->c && point[1] > 0);
    for (double left = fabs(time); left > 0; side = !side) {
        double length = fmin(left, find_exit(springs, side, point)), rate = springs->rates[side];
        double x = point[0] - springs->rests[side], y = point[1];
        point[0] = springs->rests[side] + x * cos(rate * length) + y / rate * sin(rate * length);
        point[1] = y * cos(rate * length) - x * rate * sin(rate * length);
        left -= length;
    }
    point[1] *= direction;
}
