/* A basis in which a matrix is nearly diagonal, in plain doubles. Nothing about it is proved. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef double _Complex Complex;

/* Matrices are n·n, by rows. */
typedef struct {
    guint n;
    Complex *values;  /* the eigenvalues */
    Complex *columns; /* V, whose columns are the basis */
    Complex *rows;    /* about V⁻¹ */
} Eigenbasis;

Eigenbasis *eigenbasis_new(guint n);
void eigenbasis_free(Eigenbasis *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Eigenbasis, eigenbasis_free)

/* Finds V such that V⁻¹·matrix·V is upper triangular, with entries off the diagonal only between
 * eigenvalues that differ by less than about 1, or by little beside their size. Separating those
 * would spoil V. Returns false if the iteration fails. */
bool eigenbasis_find(Eigenbasis *self, const double *matrix);
