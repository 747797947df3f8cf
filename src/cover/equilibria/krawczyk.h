/* Krawczyk's test for the zeros of a field in a box, in doubles. docs/proof.md derives it. */
#pragma once

#include "cover/equilibria/equilibrium.h"
#include "model/problem.h"

/* A field that does not depend on time, with its parameters held in their ranges. It has scratch
 * space, so each thread needs its own. */
typedef struct Krawczyk Krawczyk;

/* The problem's first `n` variables are its states, and the rest are parameters. */
Krawczyk *krawczyk_new(const Problem *problem, guint n);
void krawczyk_free(Krawczyk *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Krawczyk, krawczyk_free)

/* About how many operations the last test took. */
guint krawczyk_cost(const Krawczyk *self);

typedef enum {
    ZEROS_NONE,
    ZEROS_ONE,
    ZEROS_UNKNOWN,
} Zeros;

typedef struct {
    Zeros zeros;
    Doubt doubt;                            /* if they are unknown */
    bool has_image;                         /* the Jacobian is regular, and these two are set: */
    StateBox image;                         /* K(X), which holds every zero of the box */
    Range jacobian[MAX_STATES][MAX_STATES]; /* over the box */
} ZeroTest;

ZeroTest krawczyk_test(Krawczyk *self, const StateBox *box);
