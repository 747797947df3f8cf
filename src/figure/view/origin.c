/* Chooses an exact origin, and measures boxes from it. */
#include "figure/view/origin.h"

#include <string.h>

#include "number/rational.h"

/* A view narrower than this share of its coordinates needs an origin. */
#define FINEST_SHARE 1e-11
#define MAX_DECIMALS 280

/* A label has room for this many characters of a coordinate. */
#define LABEL_HEAD 44
#define LABEL_TAIL 8

bool origin_is_set(const Origin *origin)
{
    return origin->x[0] != '\0';
}

bool origin_equal(const Origin *a, const Origin *b)
{
    return g_str_equal(a->x, b->x) && g_str_equal(a->y, b->y);
}

Boxes slice_hull(const Slice *slice)
{
    return (Boxes){.count = 1, .ranges = slice->hull, .precise = slice->precise_hull};
}

double boxes_width(const Boxes *boxes, gsize k)
{
    if (!boxes->precise)
        return boxes->ranges[k].hi - boxes->ranges[k].lo;
    MPFR_DECL_INIT(width, 53);
    mpfr_sub(width, boxes->precise[2 * k + 1], boxes->precise[2 * k], MPFR_RNDU);
    return mpfr_get_d(width, MPFR_RNDU);
}

/* Writes the low end of the hull on an axis, rounded to so many decimals. */
static void write_coordinate(char *out, const Slice *slice, int axis, int decimals)
{
    g_strlcpy(out, "0", ORIGIN_SIZE);
    if (axis == AXIS_TIME)
        return;
    mpz_t digits;
    mpz_init(digits);
    mpz_ui_pow_ui(digits, 10, decimals);
    MPFR_DECL_INIT(scaled, 4 * ORIGIN_SIZE);
    if (slice->precise_hull)
        mpfr_set(scaled, slice->precise_hull[2 * axis], MPFR_RNDN);
    else
        mpfr_set_d(scaled, slice->hull[axis].lo, MPFR_RNDN);
    mpfr_mul_z(scaled, scaled, digits, MPFR_RNDN);
    mpfr_get_z(digits, scaled, MPFR_RNDN);

    char text[ORIGIN_SIZE];
    int length = gmp_snprintf(text, sizeof text, "%.*Zd", decimals + 1, digits);
    g_snprintf(out, ORIGIN_SIZE, "%.*s.%s0", length - decimals, text, text + length - decimals);
    mpz_clear(digits);

    char *last = out + strlen(out) - 1;
    while (*last == '0')
        *last-- = '\0';
    if (*last == '.')
        *last = '\0';
}

bool origin_choose(Origin *origin, const Slice *slice, Axes axes, View *content)
{
    Boxes hull = slice_hull(slice);
    int both[] = {axes.x, axes.y};
    double width = 0;
    double size = 0;
    for (int i = 0; i < 2; i++) {
        if (both[i] != AXIS_TIME) {
            width = fmax(width, boxes_width(&hull, both[i]));
            size = fmax(size, fabs(slice->hull[both[i]].lo));
        }
    }
    if (width == 0 || width >= FINEST_SHARE * size)
        return false;

    int decimals = (int)fmin(fmax(-ceil(log10(width)), 0), MAX_DECIMALS);
    write_coordinate(origin->x, slice, axes.x, decimals);
    write_coordinate(origin->y, slice, axes.y, decimals);
    Ruler ruler;
    ruler_init(&ruler, origin);
    *content = ruler_measure(&ruler, axes, &hull, 0, slice->time);
    ruler_clear(&ruler);
    return true;
}

void origin_drop_if_needless(Origin *origin, View *view)
{
    Point at = {g_ascii_strtod(origin->x, NULL), g_ascii_strtod(origin->y, NULL)};
    if (view->x.hi - view->x.lo < 10 * FINEST_SHARE * fabs(at.x) ||
        view->y.hi - view->y.lo < 10 * FINEST_SHARE * fabs(at.y))
        return;
    *view = (View){
        view->axes, {view->x.lo + at.x, view->x.hi + at.x}, {view->y.lo + at.y, view->y.hi + at.y}};
    *origin = (Origin){0};
}

char *origin_label(const char *name, const char *coordinate)
{
    if (*coordinate == '\0' || g_str_equal(coordinate, "0"))
        return g_strdup(name);
    const char *sign = *coordinate == '-' ? "+" : "−";
    const char *digits = coordinate + (*coordinate == '-');
    gsize length = strlen(digits);
    if (length <= LABEL_HEAD + LABEL_TAIL)
        return g_strdup_printf("%s %s %s", name, sign, digits);
    return g_strdup_printf("%s %s %.*s…%s", name, sign, LABEL_HEAD, digits,
                           digits + length - LABEL_TAIL);
}

void ruler_init(Ruler *ruler, const Origin *origin)
{
    mpq_inits(ruler->x, ruler->y, NULL);
    mpfr_init2(ruler->scratch, 53);
    ruler->is_set = origin_is_set(origin) && rational_from_decimal(ruler->x, origin->x) &&
                    rational_from_decimal(ruler->y, origin->y);
}

void ruler_clear(Ruler *ruler)
{
    mpq_clears(ruler->x, ruler->y, NULL);
    mpfr_clear(ruler->scratch);
}

static double measure_end(Ruler *ruler, mpq_srcptr from, const Boxes *boxes, gsize k, bool is_high)
{
    mpfr_rnd_t outward = is_high ? MPFR_RNDU : MPFR_RNDD;
    mpfr_set_d(ruler->scratch, is_high ? boxes->ranges[k].hi : boxes->ranges[k].lo, outward);
    mpfr_sub_q(ruler->scratch, boxes->precise ? boxes->precise[2 * k + is_high] : ruler->scratch,
               from, outward);
    return mpfr_get_d(ruler->scratch, outward);
}

static Range measure_range(Ruler *ruler, mpq_srcptr from, const Boxes *boxes, gsize k)
{
    return (Range){measure_end(ruler, from, boxes, k, false),
                   measure_end(ruler, from, boxes, k, true)};
}

View ruler_measure(Ruler *ruler, Axes axes, const Boxes *boxes, gsize first, double time)
{
    View view = view_of_box(axes, &boxes->ranges[first], (Range){time, time});
    if (ruler->is_set && axes.x != AXIS_TIME)
        view.x = measure_range(ruler, ruler->x, boxes, first + axes.x);
    if (ruler->is_set && axes.y != AXIS_TIME)
        view.y = measure_range(ruler, ruler->y, boxes, first + axes.y);
    return view;
}
