/* The image Φ(P) of a state's polynomial under the Taylor polynomial of a step, at the least degree
 * that will do. */
#pragma once

#include "flow/remainder.h"
#include "flow/taylor/series.h"

/* Scratch space for one thread. It borrows the tape and the basis. */
typedef struct {
    const Tape *tape;
    const Basis *basis;
    guint order, capacity; /* the last coefficient, which the owner may set; and its limit */
    /* For each degree, made when first needed: a basis, and a series on P. */
    Basis *bases[BASIS_MAX_DEGREE + 1];
    Series *by_degree[BASIS_MAX_DEGREE + 1];
    Series *series;    /* that of this step */
    Real *sums;        /* the n polynomials of Φ(P), in its basis */
    const Real *units; /* those of its state */
} Image;

Image *image_new(const Tape *tape, const Basis *basis, guint order) PER_PRECISION(image_new);
void image_free(Image *self) PER_PRECISION(image_free);

/* The degree to try when one was too low. */
guint image_next_degree(const Image *self, guint degree) PER_PRECISION(image_next_degree);

/* Chooses the series of that degree, and starts it from P. The caller expands it, and sums it. */
Series *image_begin(Image *self, const State *state, guint degree) PER_PRECISION(image_begin);

/* Sets the gains to the errors of the sums. Returns the largest that rounding can't explain. */
Real image_book_errors(const Image *self, Remainder *remainder) PER_PRECISION(image_book_errors);

/* Replaces P by the sums, and chooses the next step's degree from that error. */
void image_store(const Image *self, State *state, Real error, Real tolerance)
    PER_PRECISION(image_store);

/* An error of up to this many roundings for each coefficient and order is put down to rounding. */
#define EXPLAINED_ROUNDINGS 64
