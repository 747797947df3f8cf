/* A lattice in a problem's own numbers: it takes states and walks, and gives boxes narrower than ε.
 */
#pragma once

#include "cover/cell/box-list.h"
#include "cover/lattice/lattice.h"
#include "cover/screen.h"
#include "flow/segment/walk.h"

/* What is known of a set before it is covered. */
typedef struct {
    guint n;
    guint64 variables; /* those of the projection; a box's other sides are the bounds */
    Real eps;          /* at most ε */
    Interval bounds[MAX_VARIABLES]; /* hold it */
    Real margins[MAX_VARIABLES];    /* about the largest error that it will come with */
    Real anchor[MAX_VARIABLES];     /* about one of its points */
    gsize most_boxes;

    /* If the set is all in these states, the bounds need hold only their polynomials, and the
     * margins must hold theirs: the polynomials are covered, and the boxes widened. Otherwise NULL.
     */
    const State *const *states;
    gsize n_states;
} RasterPlan;

/* For one thread. It borrows the job. */
typedef struct Raster Raster;

/* NULL if the margins or rounding leave too little of ε. */
Raster *raster_new(const RasterPlan *plan, const Job *job) PER_PRECISION(raster_new);

/* One that only marks the pixels of a screen, each if the set may meet it. */
Raster *raster_new_picture(const Screen *screen, const Job *job) PER_PRECISION(raster_new_picture);

Lattice *raster_get_lattice(const Raster *raster) PER_PRECISION(raster_get_lattice);

/* The side of a voxel along the lattice's axis k. */
Real raster_get_pitch(const Raster *raster, guint k) PER_PRECISION(raster_get_pitch);

/* Writes p, widened by `margin`, in the units of that axis: its coefficients, and then an error
 * that has room for thousands of roundings. */
void raster_convert(const Raster *raster, guint k, const Basis *basis, const Real *p, Real margin,
                    double *terms) PER_PRECISION(raster_convert);

/* Appends a picture's marked pixels, as boxes of two ranges. */
void raster_list_pixels(const Raster *raster, GArray *boxes) PER_PRECISION(raster_list_pixels);

void raster_free(Raster *raster) PER_PRECISION(raster_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Raster, raster_free)

/* Each covers some more of the set, or returns why it could not. If the plan has no states, then
 * after CAUSE_PRECISION the same part may be given again with smaller errors. */
Cause raster_add_state(Raster *raster, const State *state) PER_PRECISION(raster_add_state);
Cause raster_add_walk(Raster *raster, Walk *walk) PER_PRECISION(raster_add_walk);

gsize raster_count(const Raster *raster) PER_PRECISION(raster_count);

/* Once all of the set has been added: writes the boxes. Returns whether each is
 * narrow in the projection's variables: the one test on which tightness rests. */
bool raster_fill(const Raster *raster, Interval *boxes) PER_PRECISION(raster_fill);
