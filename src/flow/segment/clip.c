/* Halves a part along its conditions, and drops each piece on which one is negative. */
#include "flow/segment/clip.h"

#include <string.h>

#include "flow/switch/points.h"
#include "number/polynomial/polynomial-range.h"

/* A piece is a run of the n variables, and then the conditions. */
typedef struct {
    const Basis *basis;
    guint n, count;
    PieceTaker take;
    gpointer data;
} Clipper;

/* The coordinate that does most to a condition in doubt, or m if halving is of no use. Sets whether
 * some condition is negative throughout. */
static guint judge_piece(const Clipper *self, const Real *piece, bool *is_dropped)
{
    const Basis *basis = self->basis;
    guint best = basis->m;
    double highest = 0;
    for (guint c = self->n; c < self->count && !*is_dropped; c++) {
        const Real *condition = piece + c * polynomial_stride(basis);
        int sign = held_sign(basis, condition);
        *is_dropped = sign < 0;
        for (guint j = 0; j < basis->m && sign == 0; j++) {
            Real slope = polynomial_slope(basis, condition, j, 1);
            double share = real_ratio(slope, polynomial_magnitude(basis, condition));
            if (share > highest && real_less(polynomial_error(basis, condition), slope)) {
                highest = share;
                best = j;
            }
        }
    }
    return best;
}

static bool clip_piece(const Clipper *self, const Real *piece, guint halvings)
{
    bool is_dropped = false, goes_on = true;
    guint j = judge_piece(self, piece, &is_dropped);
    if (is_dropped || halvings == 0 || j == self->basis->m)
        return is_dropped || self->take(piece, self->data);
    gsize stride = polynomial_stride(self->basis);
    for (guint which = 0; which < 2 && goes_on; which++) {
        g_autofree Real *half = g_memdup2(piece, self->count * stride * sizeof(Real));
        for (guint k = 0; k < self->count; k++)
            polynomial_restrict(self->basis, half + k * stride, j, which - 0.5, 0.5);
        goes_on = clip_piece(self, half, halvings - 1);
    }
    return goes_on;
}

/* Writes each guard that is not loose, as it is on those points. Returns how many there are. */
static guint list_guards(const Sheet *sheet, const Points *points, Real *out)
{
    gsize stride = polynomial_stride(points->basis);
    g_autoptr(Series) probe = points_probe_guards(&(Switching){0}, points, sheet->mode);
    guint count = 0;
    for (guint j = 0; j < mode_count_guards(sheet->mode) && probe != NULL; j++) {
        if (sheet->statuses[j] == GUARD_LOOSE)
            continue;
        g_autofree Real *guard = guard_get_term(sheet->mode, j, probe, 0);
        memcpy(out + count++ * stride, guard, stride * sizeof(Real));
    }
    return count;
}

Real *clip_add_conditions(const Segment *segment, double from, double to, const Real *image,
                          guint *count)
{
    const Basis *basis = segment->basis;
    const Sheet *sheet = segment->sheet;
    gsize n = segment->n, stride = polynomial_stride(basis);
    g_autofree Points *points = points_new(n, basis);
    memcpy(points->data, image, n * stride * sizeof(Real));
    Interval time = interval_hull(segment_time(segment, from), segment_time(segment, to));
    polynomial_set_ball(basis, points_time(points), ball_from_interval(time));

    Real *piece = polynomials_new(basis, n + sheet->n_lasting + mode_count_guards(sheet->mode));
    memcpy(piece, image, n * stride * sizeof(Real));
    *count = n;
    for (guint c = 0; c < sheet->n_lasting; c++)
        segment_lift(segment, sheet_get_condition(sheet, c), piece + (*count)++ * stride);
    *count += list_guards(sheet, points, piece + *count * stride);
    return piece;
}

bool clip_part(const Segment *segment, double from, double to, const Real *image, guint bits,
               PieceTaker take, gpointer data)
{
    if (segment->sheet == NULL)
        return take(image, data);
    Clipper self = {segment->basis, segment->n, 0, take, data};
    g_autofree Real *piece = clip_add_conditions(segment, from, to, image, &self.count);
    return clip_piece(&self, piece, bits * self.basis->m / MAX(self.basis->m - 1, 1));
}
