/* Chooses the voxels, and converts to their units and back. */
#include "cover/slice/raster.h"

#include <math.h>

#include "cover/lattice/rasterise.h"

/* The share of ε that a box has beyond a voxel and two margins. With less there would be fewer
 * boxes, but more cutting to decide them. */
#define RASTER_ROOM 0.15

/* Voxels smaller than this share of ε would be too many. */
#define LEAST_PITCH 0.2

/* A segment is halved until the terms that it drops are below this share of ε. */
#define TIME_TRUNCATION (1.0 / 128)
#define SHORTEST_PART 0x1p-40

/* Voxels that are fitted to the bounds reach this share of one past them. */
#define OVERHANG 0x1p-10

/* Variable `variable` is origin + pitch·x, for the lattice's coordinate x. */
typedef struct {
    guint variable;
    Real origin, pitch;
} RasterAxis;

struct Raster {
    RasterPlan plan;
    const Job *job;
    Real widths[MAX_VARIABLES]; /* the most that a box may measure */
    guint d;
    RasterAxis axes[MAX_VARIABLES];
    guint64 on_axes;  /* the variables that have one; for the others the bounds are narrow enough */
    Lattice *lattice; /* NULL if none has */
};

static Range to_lattice(const RasterAxis *axis, Interval x)
{
    Interval offset = interval_sub(x, interval_point(axis->origin));
    return range_from_interval((Interval){real_below(real_div(offset.lo, axis->pitch)),
                                          real_above(real_div(offset.hi, axis->pitch))});
}

/* A whole number of voxels spans the bounds, unless these are far too wide to count from. */
static RasterAxis fit_axis(const RasterPlan *plan, guint i, Real pitch)
{
    Real width = interval_width(plan->bounds[i]);
    double count = ceil(real_ratio(width, pitch) + 2 * OVERHANG);
    if (!(count < LATTICE_REACH / 4))
        return (RasterAxis){i, real_sub(plan->anchor[i], real_times(pitch, 0.5)), pitch};
    pitch = real_times(width, 1 / (count - 2 * OVERHANG));
    return (RasterAxis){i, real_sub(plan->bounds[i].lo, real_times(pitch, OVERHANG)), pitch};
}

/* A report may move each bound outward by two units in the last place, and the way back from the
 * lattice by less than a guard. */
static bool lay_raster_axis(Raster *self, guint i, double *widths, Range *bounds)
{
    RasterPlan *plan = &self->plan;
    Real size = real_add(interval_magnitude(plan->bounds[i]), interval_width(plan->bounds[i]));
    Real guard = real_inflate(real_rounding(8, size));
    self->widths[i] = real_add_down(real_times(plan->eps, 1 - 0x1p-40), real_times(guard, -2));
    plan->bounds[i] = interval_widen(plan->bounds[i], guard);
    if (!(plan->variables >> i & 1) || real_less(interval_width(plan->bounds[i]), self->widths[i]))
        return true;

    Real usable = real_sub(self->widths[i], real_times(guard, 4));
    Real pitch = real_sub(real_times(usable, 1 - RASTER_ROOM), real_times(plan->margins[i], 2));
    if (!real_less(real_times(plan->eps, LEAST_PITCH), pitch))
        return false;
    RasterAxis axis = self->axes[self->d] = fit_axis(plan, i, pitch);
    widths[self->d] = real_ratio(usable, axis.pitch) * (1 - 0x1p-20);
    bounds[self->d++] = to_lattice(&axis, plan->bounds[i]);
    self->on_axes |= G_GUINT64_CONSTANT(1) << i;
    return true;
}

Raster *raster_new(const RasterPlan *plan, const Job *job)
{
    g_autofree Raster *self = g_new0(Raster, 1);
    self->plan = *plan;
    self->job = job;
    double widths[MAX_VARIABLES];
    Range bounds[MAX_VARIABLES];
    for (guint i = 0; i < plan->n; i++)
        if (!lay_raster_axis(self, i, widths, bounds))
            return NULL;
    if (self->d > 0)
        self->lattice = lattice_new(self->d, widths, bounds, plan->most_boxes);
    return g_steal_pointer(&self);
}

void raster_free(Raster *raster)
{
    g_clear_pointer(&raster->lattice, lattice_free);
    g_free(raster);
}

gsize raster_count(const Raster *raster)
{
    return raster->lattice != NULL ? raster->lattice->count : 1;
}

/* Writes p, widened by `margin`, as rasterise() takes it. Each coefficient is rounded three times,
 * at most as coarsely as a double. Returns a range that holds it. */
static Range convert_polynomial(const RasterAxis *axis, const Basis *basis, const Real *p,
                                Real margin, double *terms)
{
    double varying = 0;
    terms[0] = real_ratio(real_sub(p[0], axis->origin), axis->pitch);
    for (guint a = 1; a < basis->size; a++) {
        terms[a] = real_ratio(p[a], axis->pitch);
        varying += fabs(terms[a]);
    }
    double error = real_ratio(real_add(polynomial_error(basis, p), margin), axis->pitch);
    error = terms[basis->size] = error + 0x1p-39 * (fabs(terms[0]) + varying + error + 1);
    return (Range){terms[0] - (varying + 2 * error), terms[0] + (varying + 2 * error)};
}

Cause raster_add_state(Raster *raster, const State *state)
{
    if (raster->lattice == NULL)
        return CAUSE_NONE;
    gsize stride = state->basis->size + 1;
    g_autofree double *terms = g_new(double, raster->d *stride);
    for (guint k = 0; k < raster->d; k++) {
        guint i = raster->axes[k].variable;
        convert_polynomial(&raster->axes[k], state->basis, state_polynomial(state, i),
                           state_margin(state, i), terms + k * stride);
    }
    return rasterise(raster->lattice, state->basis, terms, raster->job);
}

/* A segment on its way into the lattice, with scratch for one part. */
typedef struct {
    Raster *raster;
    const Segment *segment;
    Real *image, *truncation;
    double *terms;
} SegmentParts;

static Cause add_part(const SegmentParts *parts, double from, double to)
{
    Raster *raster = parts->raster;
    const Basis *basis = parts->segment->basis;
    Range box[MAX_VARIABLES];
    bool is_short = true;
    segment_restrict(parts->segment, from, to, raster->on_axes, parts->image, parts->truncation);
    for (gsize k = 0; k < raster->d; k++) {
        box[k] =
            convert_polynomial(&raster->axes[k], basis, parts->image + k * polynomial_stride(basis),
                               real_zero(), parts->terms + k * (basis->size + 1));
        is_short &= real_less(parts->truncation[k], real_times(raster->plan.eps, TIME_TRUNCATION));
    }
    if (is_short)
        return rasterise(raster->lattice, basis, parts->terms, raster->job);
    if (lattice_covers(raster->lattice, box))
        return CAUSE_NONE;
    if (to - from < SHORTEST_PART)
        return CAUSE_PRECISION;
    Cause cause = add_part(parts, from, (from + to) / 2);
    return cause != CAUSE_NONE ? cause : add_part(parts, (from + to) / 2, to);
}

static Cause add_segment(Raster *raster, Walk *walk, const Segment *segment)
{
    Range box[MAX_VARIABLES];
    for (guint k = 0; k < raster->d; k++)
        box[k] = to_lattice(&raster->axes[k], segment->full[raster->axes[k].variable]);
    if (lattice_covers(raster->lattice, box))
        return CAUSE_NONE;

    walk_expand(walk);
    gsize d = raster->d, stride = polynomial_stride(segment->basis);
    g_autofree Real *image = g_new(Real, d * (stride + 1));
    g_autofree double *terms = g_new(double, d *(segment->basis->size + 1));
    return add_part(&(SegmentParts){raster, segment, image, image + d * stride, terms}, 0, 1);
}

Cause raster_add_walk(Raster *raster, Walk *walk)
{
    if (raster->lattice == NULL)
        return CAUSE_NONE;
    Cause cause = CAUSE_NONE;
    for (const Segment *segment; cause == CAUSE_NONE && (segment = walk_next(walk)) != NULL;)
        cause = add_segment(raster, walk, segment);
    if (cause != CAUSE_NONE || walk_has_arrived(walk))
        return cause;
    return job_is_interrupted(raster->job) ? job_interruption(raster->job) : CAUSE_PRECISION;
}

/* The hull holds the set, so a box loses none of it by being cut to the hull. */
static Interval from_lattice(const RasterAxis *axis, Range side, Range hull)
{
    Real lo = real_times(axis->pitch, MAX(side.lo, hull.lo));
    Real hi = real_times(axis->pitch, MIN(side.hi, hull.hi));
    return interval_add(interval_point(axis->origin), (Interval){real_below(lo), real_above(hi)});
}

bool raster_fill(const Raster *raster, gsize first, gsize count, Interval *boxes)
{
    const Lattice *lattice = raster->lattice;
    bool is_narrow = true;
    for (gsize b = first; b < first + count; b++, boxes += raster->plan.n) {
        for (guint i = 0; i < raster->plan.n; i++)
            boxes[i] = raster->plan.bounds[i];
        for (guint k = 0; k < raster->d; k++) {
            guint i = raster->axes[k].variable;
            boxes[i] =
                from_lattice(&raster->axes[k], lattice->boxes[b * raster->d + k], lattice->hull[k]);
            is_narrow &= real_less(real_sub(boxes[i].hi, boxes[i].lo), raster->widths[i]);
        }
    }
    return is_narrow;
}
