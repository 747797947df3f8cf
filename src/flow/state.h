/* The set that a cell carries from stage to stage: { P(s) + A·r : s ∈ [−1, 1]^m, |r| ≤ R }.
 *
 * It is more than an enclosure of the cell's image. For each s, and at every moment of `time`, the
 * solution from the cell's point s lies in P(s) + A·[−R, R]. In a *staggered* state it does so at a
 * time of its own, which is later by its lead: see lead.h. */
#pragma once

#include "flow/signs.h"
#include "number/polynomial/polynomial.h"

/* R is kept as a sum of parts, so that Refine can tell what made it grow. */
typedef enum {
    PART_TRUNCATION, /* terms dropped from P: the paper's r₀-part */
    PART_STEP,       /* Taylor remainders: the paper's δ-part */
    PART_ROUNDING,
    N_PARTS,
    /* No part of R, and no bound: what R would be if the Jacobian were the same all over the cell.
     */
    PART_UNSPREAD = N_PARTS,
} Part;

/* What the steps so far suggest for the next. It is kept with the state, so that a replay takes the
 * same steps. */
typedef struct {
    guint16 spared_orders;  /* by which the series of P falls short of the settings' order */
    guint16 slack_bits;     /* by which its truncation in s exceeded the tolerance */
    guint16 slope_order;    /* of the Jacobian's series */
    guint16 explicit_steps; /* since an implicit one was last considered */
    guint16 patience;       /* how many of those come before the next try */
    guint16 guard_bits;     /* that the errors of a fixed-point series take */
    bool is_spread;         /* J was uncertain enough for that to matter */
    bool is_implicit;       /* the last step was */
    bool has_been_implicit; /* some step was */
    bool is_catching_up;    /* a staggered state is on its way to one time */
} StepPlan;

/* One block, freed with g_free(). It borrows the basis. */
typedef struct {
    guint n;
    guint sheet_bytes; /* what follows `data`, in a field with switches: see switch/sheet.h */
    const Basis *basis;
    Interval time;    /* elapsed, so never negative; a point, except at the end of a run */
    Real lead;        /* no solution is further ahead of that; 0 unless the state is staggered */
    Real guess;       /* for the next step's length; 0 if there is none */
    Real core_margin; /* the largest of a slipping state's core, and otherwise 0; no bound */
    guint degree;     /* at which to try the next step; P may have no use for all of its basis */
    StepPlan plan;
    guint steps_to_units; /* until they are chosen anew */
    Signs signs;
    Real data[];
} State;

/* Component i of P. The components are a run of polynomials, with no error of their own. */
static inline Real *state_polynomial(const State *state, guint i)
{
    return (Real *)state->data + i * polynomial_stride(state->basis);
}

/* A, laid out as in frame.h. It is such a frame, with each row multiplied by a power of two. */
static inline Real *state_axes(const State *state)
{
    return state_polynomial(state, state->n);
}

static inline Real *state_part(const State *state, Part part)
{
    return state_axes(state) + (gsize)(state->n + part) * state->n;
}

gsize state_size(const State *state) PER_PRECISION(state_size);

/* The state at time 0 in which variable i is centres[i] + radii[i]·s_j. The variables whose bits
 * are set in `sides` take the coordinates j in turn, and the others have no such term. */
State *state_new(guint n, const Basis *basis, const Interval *centres, const Interval *radii,
                 guint64 sides) PER_PRECISION(state_new);
/* A box as a state with no coordinates: all of its width is in the remainder's r₀-part. */
State *state_new_box(guint n, const Basis *point, const Interval *box, Interval time)
    PER_PRECISION(state_new_box);

/* The centre of P, in a basis with no coordinates, with the same time and remainder. */
State *state_new_centre(const State *state, const Basis *basis) PER_PRECISION(state_new_centre);

State *state_copy(const State *state) PER_PRECISION(state_copy);

/* Whether two states have the same time, P, A and R, bit for bit. */
bool state_is_same_set(const State *a, const State *b) PER_PRECISION(state_is_same_set);

/* An upper bound of R along axis j. */
Real state_radius(const State *state, guint j) PER_PRECISION(state_radius);

Part state_get_largest_part(const State *state) PER_PRECISION(state_get_largest_part);

/* An upper bound of |(A·r)_i|. Whoever writes A or R must update it. */
static inline Real state_margin(const State *state, guint i)
{
    return state_part(state, PART_UNSPREAD + 1)[i];
}

/* See units.h. Tolerances are in these units, and the next frame's rows are scaled by them. */
static inline Real *state_units(const State *state)
{
    return state_part(state, PART_UNSPREAD + 2);
}

/* The largest size that each variable has been seen with. No bound. */
static inline Real *state_peaks(const State *state)
{
    return state_part(state, PART_UNSPREAD + 3);
}

/* A polynomial that holds each solution's lead. */
static inline Real *state_leads(const State *state)
{
    return state_part(state, PART_UNSPREAD + 4);
}

static inline bool state_is_staggered(const State *state)
{
    return !real_is_zero(state->lead);
}

void state_update_margins(State *state) PER_PRECISION(state_update_margins);

/* A box around the whole state. */
void state_enclose(const State *state, Ball *box) PER_PRECISION(state_enclose);
