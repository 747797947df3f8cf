/* Closed curves in a picture, each known by a polygon beside it. A pixel is marked if a curve may
 * meet it, or if the curves wind round it. */
#pragma once

#include "cover/lattice/lattice.h"

/* A polygon is a GArray of these. Each stands for a point of the curve. */
typedef struct {
    double at[2];
    double error[2]; /* from that point, with room for the rounding of a few dozen operations */
    double bend[2];  /* of the curve, from its chord since the vertex before */
} Corner;

/* In each variable: Σ terms[k]·uᵏ ± error, for u from −1 to 1. */
#define ARC_MOST_TERMS 32
typedef struct {
    guint n_terms;
    double terms[2][ARC_MOST_TERMS];
    double error[2];
} Arc;

GArray *polygon_new(void);

/* Continues a polygon along an arc that begins where its curve ends. Returns false if the arc is
 * not finite. */
bool polygon_add_arc(GArray *polygon, const Arc *arc, const Lattice *picture);

/* It borrows the lattice. */
typedef struct Contour Contour;

Contour *contour_new(Lattice *picture);
void contour_free(Contour *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Contour, contour_free)

/* Each marks a part of a closed curve, which passes it `sign` times more forward than backward.
 * From one corner to the other the curve must be straight, or stay at one point. */
void contour_add_polygon(Contour *self, const GArray *polygon, int sign);
void contour_add_link(Contour *self, Corner from, Corner to, int sign);

/* Once the curves are closed: marks what they wind round. */
void contour_fill(Contour *self);
