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
Zone zone_of_sign(const Basis *basis, const Real *p, int sign)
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

double zone_volume(const Zone *zone, guint m)
{
    double volume = 1;
    for (guint j = 0; j < m; j++)
        volume *= (zone->hi[j] - zone->lo[j]) / (double)ZONE_STEPS;
    return zone->is_empty ? 0 : volume;
}
