/* A patch is a run of d polynomials that hold a part of the set: each point of their cube stands
 * for a true point. This decides whether a patch meets a voxel, without cutting its coordinates.
 * Either a plane is proved to lie between them, or a witness is found: the small box that the
 * polynomials give at one point of the cube. */
#pragma once

#include "cover/lattice/lattice.h"
#include "cover/lattice/zonotope.h"
#include "number/polynomial/polynomial.h"

/* A plane that parts one block from the patch often serves its neighbours too. */
#define PATCH_PLANES 8

/* normal·x ≤ height all over the patch, with room for the rounding of that product. */
typedef struct {
    double normal[MAX_VARIABLES];
    double height;
} Plane;

/* Large, so that one serves for one patch after another. It borrows the lattice, the basis and the
 * polynomials. */
typedef struct {
    const Lattice *lattice;
    const Basis *basis;
    const Real *image;
    Range box[MAX_VARIABLES];     /* around all of it */
    double widths[MAX_VARIABLES]; /* a voxel and its witness must measure less */
    bool is_blurred;              /* its errors leave no room for a witness beside a voxel */
    bool is_linear;               /* its other terms leave enough */

    double rounding[MAX_VARIABLES];
    Ball rest[MAX_VARIABLES]; /* all but the linear terms, and that rounding */
    double s[MAX_COORDINATES];
    Range witness[MAX_VARIABLES];       /* holds the true point for s */
    Zonotope tangent;                   /* at s */
    double inverse[MAX_COORDINATES][2]; /* in the plane: what moves s by a given way */
    guint n_planes;
    Plane planes[PATCH_PLANES];
    Real *scratch; /* three polynomials */
} Patch;

typedef enum {
    PATCH_MISSES,    /* no point of the patch lies in the block */
    PATCH_MEETS,     /* its witness is near; for one voxel, near enough for the widths */
    PATCH_UNDECIDED, /* a smaller patch would do better */
} Meeting;

/* For polynomials in that basis, or in a prefix of it. */
Patch *patch_new(const Lattice *lattice, const Basis *basis);
void patch_free(Patch *patch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Patch, patch_free)

/* Sets the box and the two flags. */
void patch_set(Patch *patch, const Basis *basis, const Real *image);

/* Narrows the box, at some cost. */
void patch_tighten_box(Patch *patch);

/* Call this once before the following, whose blocks must lie in that of the box. Returns whether
 * the planes that it begins with are all that the patch needs. */
bool patch_begin_search(Patch *patch);

Meeting patch_meet(Patch *patch, const Block *block);

/* Of the voxels from `voxel` along the first axis to `last`, drops those at either end that the
 * planes so far part from the patch. */
void patch_trim_row(const Patch *patch, int *voxel, int *last);

/* A quick try at a witness near the middle of a voxel, so that its box need be no larger. Returns
 * whether it is near enough. */
bool patch_guess_witness(Patch *patch, const int *voxel);
