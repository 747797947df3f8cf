/* A patch with two coordinates in a picture, as a mesh of triangles. Only the mesh's rim and its
 * folds are drawn, and the rest is filled in between. So the cost follows their length. */
#pragma once

#include "cover/lattice/lattice.h"
#include "number/polynomial/polynomial.h"

/* It borrows the basis and the run of two polynomials. */
typedef struct {
    const Basis *basis;
    const Real *image;
    guint counts[2];  /* of its squares along each coordinate; a square is two triangles */
    double errors[2]; /* no point of the patch is further from it */
} Mesh;

/* Chooses one that is within about a pixel of the polynomials. Returns false if that would take
 * too many squares. */
bool mesh_plan(Mesh *mesh, const Basis *basis, const Real *image);

/* Marks each pixel that the patch may meet. */
void mesh_mark(const Mesh *mesh, Lattice *picture);
