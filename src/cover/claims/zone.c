/* Narrows the cube to where a polynomial may have a sign. */
#include "cover/claims/zone.h"

#include "number/polynomial/polynomial-range.h"

/* Far more than the rounding of a count of steps. */
#define STEP_SLACK 0x1p-10

void zone_add_common(Zone *zone, guint m, const Zone *a, const Zone *b)
{
    if (a->is_empty || b->is_empty)
        return;
    for (guint j = 0; j < m; j++)
        if (a->hi[j] < b->lo[j] || b->hi[j] < a->lo[j])
            return;
    for (guint j = 0; j < m; j++) {
        guint8 lo = MAX(a->lo[j], b->lo[j]), hi = MIN(a->hi[j], b->hi[j]);
        zone->lo[j] = zone->is_empty ? lo : MIN(zone->lo[j], lo);
        zone->hi[j] = zone->is_empty ? hi : MAX(zone->hi[j], hi);
    }
    zone->is_empty = false;
}

/* An upper bound of sign·g that takes each linear term at its best. */
static Real find_top(const Basis *basis, const Real *p, int sign)
{
    Interval rest = interval_add(interval_point(p[0]), polynomial_nonlinear_range(basis, p));
    Real linear = real_zero();
    for (guint j = 0; j < basis->m; j++)
        linear = real_add(linear, real_abs(p[1 + j]));
    return real_add_up(sign > 0 ? rest.hi : real_neg(rest.lo), real_inflate(linear));
}

/* At the distance d from the best end of s_j, sign·g is at most top − |b_j|·d. */
static Zone narrow_by_slopes(const Basis *basis, const Real *p, int sign)
{
    Real top = find_top(basis, p, sign);
    if (real_less(top, real_zero()))
        return ZONE_EMPTY;
    Zone zone = zone_whole();
    for (guint j = 0; j < basis->m; j++) {
        double steps = real_ratio(top, real_abs(p[1 + j])) * (ZONE_STEPS / 2.0) + STEP_SLACK;
        if (!(steps < ZONE_STEPS - 1))
            continue;
        guint8 kept = (guint8)steps + 1;
        if (real_less(p[1 + j], real_zero()) == (sign > 0))
            zone.hi[j] = kept;
        else
            zone.lo[j] = ZONE_STEPS - kept;
    }
    return zone;
}

/* The coordinate in which sign·p curves down most, if it may have its crest within the cube; or m.
 */
static guint find_ridge(const Basis *basis, const Real *p, int sign)
{
    guint ridge = basis->m;
    Real steepest = real_zero();
    for (guint j = 0; j < basis->m && basis->degree >= 2; j++) {
        Real curvature = real_times(p[basis_raise(basis, 1 + j, j)], -sign);
        if (real_less(steepest, curvature)) {
            steepest = curvature;
            ridge = j;
        }
    }
    bool is_monotone =
        ridge < basis->m && real_less(polynomial_slope(basis, p, ridge, 2), real_abs(p[1 + ridge]));
    return is_monotone ? basis->m : ridge;
}

/* Adding a square to sign·g can only raise it. This one is 0 along the crest in s_j, and cancels
 * the terms in s_j up to degree 2, whose magnitudes a range would otherwise add up. `out` is
 * followed by scratch. */
static void level_ridge(const Basis *basis, Real *out, const Real *p, int sign, guint j)
{
    Real *slope = out + polynomial_stride(basis);
    Real curvature = real_abs(p[basis_raise(basis, 1 + j, j)]);
    memset(slope, 0, basis->size * sizeof(Real));
    slope[0] = p[1 + j];
    for (guint k = 0; k < basis->m; k++)
        slope[1 + k] = real_times(p[basis_raise(basis, 1 + j, k)], k == j ? 2 : 1);
    polynomial_finish(basis, slope, real_zero());
    polynomial_convolve(basis, out, slope, slope, 1,
                        (ProductTable){basis, slope + polynomial_stride(basis)});
    polynomial_scale(basis, out, out, ball_point(real_div(real_from_double(0.25), curvature)));
    polynomial_add(basis, out, p, sign, out);
}

Zone zone_of_sign(const Basis *basis, const Real *p, int sign, Real *scratch)
{
    Zone zone = narrow_by_slopes(basis, p, sign);
    guint ridge = zone.is_empty ? basis->m : find_ridge(basis, p, sign);
    if (ridge == basis->m)
        return zone;
    level_ridge(basis, scratch, p, sign, ridge);
    Zone levelled = narrow_by_slopes(basis, scratch, sign), both = ZONE_EMPTY;
    zone_add_common(&both, basis->m, &zone, &levelled);
    return both;
}
