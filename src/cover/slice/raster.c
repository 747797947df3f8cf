/* Chooses the voxels, and converts to their units and back. */
#include "cover/slice/raster.h"

#include <math.h>

#include "cover/lattice/rasterise.h"
#include "cover/slice/pivots.h"
#include "flow/segment/clip.h"

/* The share of ε that a box has beyond a voxel and two margins. With less there would be fewer
 * boxes, but more cutting to decide them. */
#define RASTER_ROOM 0.15

/* Voxels smaller than this share of ε would be too many. */
#define LEAST_PITCH 0.1

/* A segment is halved until the terms that it drops are below this share of ε. */
#define TIME_TRUNCATION (1.0 / 128)
#define PICTURE_TRUNCATION 0.25 /* of a pixel and the other errors */
#define SHORTEST_PART 0x1p-40

/* A sheet is cut to about a pixel, where it crosses the screen. */
#define PICTURE_CLIP_BITS 8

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
    guint64 on_axes; /* the variables that have one; the others' bounds or ties are narrow enough */
    Pivots *pivots;  /* or NULL */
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

/* What is added to each end of a side, once the lattice is done. */
static Real find_pad(const RasterPlan *plan, guint i)
{
    return plan->states != NULL ? plan->margins[i] : real_zero();
}

/* Returns the most that side i may measure before that. A report may move each bound outward by two
 * units in the last place, and the way back from the lattice moves it by less than two guards. */
static Real find_usable_width(Raster *self, guint i)
{
    const RasterPlan *plan = &self->plan;
    Real size = real_add(interval_magnitude(plan->bounds[i]), interval_width(plan->bounds[i]));
    Real guard = real_inflate(real_rounding(8, real_add(size, find_pad(plan, i))));
    self->widths[i] = real_add_down(real_times(plan->eps, 1 - 0x1p-40), real_times(guard, -2));
    return real_sub(real_sub(self->widths[i], real_times(guard, 4)),
                    real_times(find_pad(plan, i), 2));
}

/* Gives the variables in on_axes their axes, and makes the lattice. */
static bool lay_lattice(Raster *self, const Real *usable)
{
    const RasterPlan *plan = &self->plan;
    double widths[MAX_VARIABLES];
    Range bounds[MAX_VARIABLES];
    for (guint i = 0; i < plan->n; i++) {
        if (!(self->on_axes >> i & 1))
            continue;
        Real width = self->pivots != NULL ? real_min(usable[i], self->pivots->width) : usable[i];
        Real errors = real_times(real_sub(plan->margins[i], find_pad(plan, i)), 2);
        Real pitch = real_sub(real_times(width, 1 - RASTER_ROOM), errors);
        if (!real_less(real_times(plan->eps, LEAST_PITCH), pitch))
            return false;
        RasterAxis axis = self->axes[self->d] = fit_axis(plan, i, pitch);
        widths[self->d] = real_ratio(width, axis.pitch) * (1 - 0x1p-20);
        bounds[self->d++] = to_lattice(&axis, plan->bounds[i]);
    }
    self->lattice = lattice_new(self->d, widths, bounds, plan->most_boxes);
    return true;
}

Raster *raster_new(const RasterPlan *plan, const Job *job)
{
    g_autoptr(Raster) self = g_new0(Raster, 1);
    self->plan = *plan;
    self->job = job;
    g_autofree Real *usable = g_new0(Real, plan->n);
    for (guint i = 0; i < plan->n; i++) {
        usable[i] = find_usable_width(self, i);
        if (plan->variables >> i & 1 && !real_less(real_zero(), usable[i]))
            return NULL;
        if (plan->variables >> i & 1 && !real_less(interval_width(plan->bounds[i]), usable[i]))
            self->on_axes |= G_GUINT64_CONSTANT(1) << i;
    }
    if (self->on_axes != 0 && plan->states != NULL) {
        self->pivots =
            pivots_choose(plan->states, plan->n_states, self->on_axes, usable, plan->bounds);
        self->on_axes &= ~self->pivots->tied;
    }
    return self->on_axes == 0 || lay_lattice(self, usable) ? g_steal_pointer(&self) : NULL;
}

Raster *raster_new_picture(const Screen *screen, const Job *job)
{
    Raster *self = g_new0(Raster, 1);
    self->job = job;
    self->lattice = lattice_new_picture(screen->pixels);
    for (; self->d < 2; self->d++) {
        Range range = screen->ranges[self->d];
        self->axes[self->d] =
            (RasterAxis){screen->variables[self->d], real_from_double(range.lo),
                         real_from_double((range.hi - range.lo) / screen->pixels[self->d])};
        self->on_axes |= G_GUINT64_CONSTANT(1) << screen->variables[self->d];
    }
    return self;
}

void raster_free(Raster *raster)
{
    g_clear_pointer(&raster->lattice, lattice_free);
    g_free(raster->pivots);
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

Lattice *raster_get_lattice(const Raster *raster)
{
    return raster->lattice;
}

Real raster_get_pitch(const Raster *raster, guint k)
{
    return raster->axes[k].pitch;
}

void raster_convert(const Raster *raster, guint k, const Basis *basis, const Real *p, Real margin,
                    double *terms)
{
    convert_polynomial(&raster->axes[k], basis, p, margin, terms);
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
                           raster->plan.states != NULL ? real_zero() : state_margin(state, i),
                           terms + k * stride);
    }
    return rasterise(raster->lattice, state->basis, terms, raster->job);
}

/* A segment on its way into the lattice, with scratch for one part. */
typedef struct {
    Raster *raster;
    const Segment *segment;
    Real *image, *truncation;
    double *terms;
    Cause cause; /* of the last piece */
} SegmentParts;

static bool is_short_enough(const SegmentParts *parts)
{
    const Raster *raster = parts->raster;
    const Basis *basis = parts->segment->basis;
    for (const RasterAxis *axis = raster->axes; axis < raster->axes + raster->d; axis++) {
        Real error =
            polynomial_error(basis, parts->image + axis->variable * polynomial_stride(basis));
        if (!real_less(parts->truncation[axis->variable],
                       raster->lattice->is_picture
                           ? real_times(real_add(axis->pitch, error), PICTURE_TRUNCATION)
                           : real_times(raster->plan.eps, TIME_TRUNCATION)))
            return false;
    }
    return true;
}

/* Sets the terms, and a box that holds them. */
static void convert_piece(const SegmentParts *parts, const Real *image, Range *box)
{
    const Raster *raster = parts->raster;
    const Basis *basis = parts->segment->basis;
    for (gsize k = 0; k < raster->d; k++)
        box[k] = convert_polynomial(&raster->axes[k], basis,
                                    image + raster->axes[k].variable * polynomial_stride(basis),
                                    real_zero(), parts->terms + k * (basis->size + 1));
}

static bool add_piece(const Real *image, gpointer data)
{
    SegmentParts *parts = data;
    Range box[MAX_VARIABLES];
    convert_piece(parts, image, box);
    parts->cause =
        rasterise(parts->raster->lattice, parts->segment->basis, parts->terms, parts->raster->job);
    return parts->cause == CAUSE_NONE;
}

static Cause add_part(SegmentParts *parts, double from, double to)
{
    const Segment *segment = parts->segment;
    segment_restrict(segment, from, to, clip_choose_variables(segment, parts->raster->on_axes),
                     parts->image, parts->truncation);
    if (is_short_enough(parts)) {
        clip_part(segment, from, to, parts->image, PICTURE_CLIP_BITS, add_piece, parts);
        return parts->cause;
    }
    Range box[MAX_VARIABLES];
    convert_piece(parts, parts->image, box);
    if (lattice_covers(parts->raster->lattice, box))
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

    gsize n = segment->n, d = raster->d, stride = polynomial_stride(segment->basis);
    g_autofree Real *image = g_new(Real, n * (stride + 1));
    g_autofree double *terms = g_new(double, d *(segment->basis->size + 1));
    SegmentParts parts = {raster, segment, image, image + n * stride, terms, CAUSE_NONE};
    if (!raster->lattice->is_picture) {
        walk_expand(walk);
        return add_part(&parts, 0, 1);
    }
    Cause cause = CAUSE_NONE;
    for (guint k = 0; cause == CAUSE_NONE && walk_expand_sheet(walk, k); k++)
        cause = add_part(&parts, 0, 1);
    return cause;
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

static bool fill_raster_box(const Raster *raster, gsize index, Interval *box)
{
    const RasterPlan *plan = &raster->plan;
    for (guint i = 0; i < plan->n; i++)
        box[i] = plan->bounds[i];
    for (guint k = 0; k < raster->d; k++)
        box[raster->axes[k].variable] =
            from_lattice(&raster->axes[k], raster->lattice->boxes[index * raster->d + k],
                         raster->lattice->hull[k]);
    if (raster->pivots != NULL)
        pivots_complete(raster->pivots, plan->n, box);

    bool is_narrow = true;
    for (guint i = 0; i < plan->n; i++) {
        if (plan->states != NULL)
            box[i] = interval_widen(box[i], plan->margins[i]);
        is_narrow &= !(plan->variables >> i & 1) ||
                     real_less(real_sub(box[i].hi, box[i].lo), raster->widths[i]);
    }
    return is_narrow;
}

bool raster_fill(const Raster *raster, Interval *boxes)
{
    bool is_narrow = true;
    for (gsize b = 0; b < raster_count(raster); b++)
        is_narrow &= fill_raster_box(raster, b, boxes + b * raster->plan.n);
    return is_narrow;
}

void raster_list_pixels(const Raster *raster, GArray *boxes)
{
    g_autoptr(GArray) runs = lattice_list_runs(raster->lattice);
    Range *sides = (Range *)runs->data;
    for (gsize k = 0; k < 2 * (gsize)runs->len; k++)
        sides[k] = range_from_interval(
            from_lattice(&raster->axes[k % 2], sides[k], raster->lattice->hull[k % 2]));
    g_array_append_vals(boxes, sides, runs->len);
}
