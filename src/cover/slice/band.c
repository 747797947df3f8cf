/* Bounds the part of each segment that lies in each span. */
#include "cover/slice/band.h"

#include <math.h>

#include "flow/segment/clip.h"
#include "number/polynomial/polynomial-range.h"

/* A part is halved, at most so often, while its dropped terms are above this share of its range. */
#define BAND_HALVINGS 6
#define BAND_TRUNCATION (1.0 / 256)

/* Without these, the band has teeth wherever a cell's extreme lies inside it. */
#define CUBE_HALVINGS 5

/* Over a larger share of a step, a polynomial turns too much for its range to be told well. */
#define LONGEST_PART 0.125

/* A span is short, so a sheet needs few cuts in it. */
#define BAND_CLIP_BITS 4

typedef struct {
    const BandSpans *spans;
    const Segment *segment;
    Interval *box; /* of the span at hand */
    Real *image;   /* n polynomials, and one for scratch */
    Real truncation[MAX_VARIABLES];
} BandParts;

void band_empty(const BandSpans *spans, guint n)
{
    for (gsize k = 0; k < (gsize)spans->count * n; k++)
        spans->boxes[k] = (Interval){real_from_double(INFINITY), real_from_double(-INFINITY)};
}

static bool is_coarse_part(const BandParts *self)
{
    const Basis *basis = self->segment->basis;
    for (guint i = 0; i < self->segment->n; i++) {
        if (!(self->spans->variables >> i & 1))
            continue;
        Real size = polynomial_tails(basis, self->image + i * polynomial_stride(basis))[1];
        if (!real_less_equal(self->truncation[i], real_times(size, BAND_TRUNCATION)))
            return true;
    }
    return false;
}

static void widen_side(const BandParts *self, guint i, const Real *p)
{
    const Segment *segment = self->segment;
    Interval *side = &self->box[i];
    if (interval_holds(*side, interval_from_ball(polynomial_ball(segment->basis, p))))
        return;
    Real *scratch = self->image + segment->n * polynomial_stride(segment->basis);
    Interval range = polynomial_range_closely(segment->basis, p, scratch, CUBE_HALVINGS, *side);
    range =
        interval_is_finite(range) ? interval_intersect(range, segment->full[i]) : segment->full[i];
    *side = interval_hull(*side, range);
}

static bool widen_by_piece(const Real *image, gpointer data)
{
    const BandParts *self = data;
    for (guint i = 0; i < self->segment->n; i++)
        if (self->spans->variables >> i & 1)
            widen_side(self, i, image + i * polynomial_stride(self->segment->basis));
    return true;
}

static void widen_by_part(BandParts *self, double from, double to, guint halvings)
{
    const Segment *segment = self->segment;
    segment_restrict(segment, from, to, clip_choose_variables(segment, self->spans->variables),
                     self->image, self->truncation);
    if (to - from > LONGEST_PART || (halvings < BAND_HALVINGS && is_coarse_part(self))) {
        widen_by_part(self, from, (from + to) / 2, halvings + 1);
        widen_by_part(self, (from + to) / 2, to, halvings + 1);
    } else {
        clip_part(segment, from, to, self->image, BAND_CLIP_BITS, widen_by_piece, self);
    }
}

/* The shares of the segment, from 0 to 1, that hold all of it that lies in span k. */
static Range find_span_shares(const Segment *segment, const double *edges, guint k)
{
    Interval length = interval_sub(segment->end, segment->start);
    if (!interval_is_positive(length))
        return (Range){0, 1};
    Real before = real_add_down(real_from_double(edges[k]), real_neg(segment->start.hi));
    Real through = real_add_up(real_from_double(edges[k + 1]), real_neg(segment->start.lo));
    double from = real_to_double(real_below(real_div(before, length.hi)), MPFR_RNDD);
    double to = real_to_double(real_above(real_div(through, length.lo)), MPFR_RNDU);
    return (Range){from > 0 ? MIN(from, 1) : 0, to < 1 ? MAX(to, 0) : 1};
}

static bool holds_full(const BandParts *self, const Interval *box)
{
    for (guint i = 0; i < self->segment->n; i++)
        if (self->spans->variables >> i & 1 && !interval_holds(box[i], self->segment->full[i]))
            return false;
    return true;
}

/* The next span from k on that the segment may widen, or their count. */
static guint find_next_span(const BandParts *self, guint k, double until)
{
    const BandSpans *spans = self->spans;
    for (; k < spans->count && spans->edges[k] <= until; k++)
        if (!holds_full(self, spans->boxes + (gsize)k * self->segment->n))
            return k;
    return spans->count;
}

/* `first` is a span that begins no later than the segment, and is moved on. */
static void widen_by_segment(BandParts *self, Walk *walk, guint *first)
{
    const BandSpans *spans = self->spans;
    const Segment *segment = self->segment;
    Range times = range_from_interval(interval_hull(segment->start, segment->end));
    while (*first < spans->count && spans->edges[*first + 1] < times.lo)
        ++*first;
    guint start = find_next_span(self, *first, times.hi);
    for (guint sheet = 0; start < spans->count && walk_expand_sheet(walk, sheet); sheet++)
        for (guint k = start; k < spans->count; k = find_next_span(self, k + 1, times.hi)) {
            Range shares = find_span_shares(segment, spans->edges, k);
            self->box = spans->boxes + (gsize)k * segment->n;
            widen_by_part(self, shares.lo, shares.hi, 0);
        }
}

static Cause widen_by_walk(Walk *walk, gpointer spans)
{
    BandParts self = {spans, .image = NULL};
    for (guint first = 0; (self.segment = walk_next(walk)) != NULL;) {
        if (self.image == NULL)
            self.image =
                g_new(Real, (self.segment->n + 1) * polynomial_stride(self.segment->basis));
        widen_by_segment(&self, walk, &first);
    }
    g_free(self.image);
    return walk_has_arrived(walk) ? CAUSE_NONE : CAUSE_PRECISION;
}

Cause band_widen(const BandSpans *spans, const Stretch *stretch, const Job *job)
{
    Cause cause = CAUSE_NONE;
    for (guint c = 0; c < stretch->bundle->cells->len && cause == CAUSE_NONE; c++)
        cause = stretch_walk_cell(stretch, c, job, widen_by_walk, (gpointer)spans);
    return cause != CAUSE_NONE && job_is_interrupted(job) ? job_interruption(job) : cause;
}
