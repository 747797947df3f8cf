/* What is proved about one equilibrium, and about a place that could not be decided. */
#pragma once

#include <stdbool.h>

#include "flow/stage.h"

/* Equilibria are sought on a line and in a plane. Uncertain parameters don't count. */
#define MAX_STATES 2

typedef struct {
    Range sides[MAX_STATES];
} StateBox;

typedef enum {
    EQUILIBRIUM_UNTYPED, /* the Jacobian's enclosure decides nothing */
    EQUILIBRIUM_SADDLE,
    EQUILIBRIUM_STABLE, /* on a line; or in a plane, where it may be a node or a spiral */
    EQUILIBRIUM_STABLE_NODE,
    EQUILIBRIUM_STABLE_SPIRAL,
    EQUILIBRIUM_UNSTABLE, /* likewise */
    EQUILIBRIUM_UNSTABLE_NODE,
    EQUILIBRIUM_UNSTABLE_SPIRAL,
    EQUILIBRIUM_CENTRE_OR_SPIRAL, /* complex eigenvalues, whose real part may be 0 */
    N_EQUILIBRIUM_TYPES,
} EquilibriumType;

typedef struct {
    Range real, imaginary;
} Eigenvalue;

/* All of it holds for every value of the uncertain parameters. */
typedef struct {
    StateBox position;
    StateBox alone_in; /* a larger box, which holds no other equilibrium */
    Range jacobian[MAX_STATES][MAX_STATES];
    Eigenvalue eigenvalues[MAX_STATES]; /* if they are real, the greater comes first */
    EquilibriumType type;
} Equilibrium;

/* Each later one goes before those above it. */
typedef enum {
    DOUBT_UNRESOLVED, /* the search ran out of steps, or a parameter's range is too wide */
    DOUBT_SINGULAR,   /* the Jacobian may be singular, as on a curve of equilibria */
    DOUBT_NOT_SMOOTH, /* a kink or a switch */
    DOUBT_UNDEFINED,  /* a pole, the edge of the field's domain, or an overflow */
    N_DOUBTS,
} Doubt;

/* Boxes that lie together, and may hold any number of equilibria. */
typedef struct {
    StateBox hull;
    GArray *boxes; /* of StateBox */
    Doubt doubt;
} Undecided;
