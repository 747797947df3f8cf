/* The scaffold of the paper's own method while it is being refined: stages with their substructures
 * G_i, and the operations Extend, Bisect and EulerTube. Each operation keeps every solution from E₀
 * inside every box. */
#pragma once

#include "flow/scaffold.h"
#include "flow/tube/euler-tube.h"

#define TUBE_ORDER 20

typedef struct {
    guint level;           /* ℓ */
    GPtrArray *mini_steps; /* the mini-scaffold: the ends of its 2^ℓ mini-steps */
    State *lohner;         /* a Lohner set at its end; it may date from before E₀ last shrank */
    double delta;          /* δ, as a share of ε */
    GArray *path;          /* the last Euler polygon in x, as euler_tube() records it */

    /* Only Refine needs these, so tube_prepare() finds them. */
    bool is_prepared;
    Transform *transform; /* π; NULL for the identity */
    double curvature;     /* M/ε, in y */
    double log_norm;      /* μ, in y */
    double share;         /* what TransformBound leaves of δ */
    double h_euler;
} TubeStage;

typedef struct {
    guint n;
    Real eps;
    bool transforms;
    MiniStep *origin;  /* E₀ */
    GPtrArray *stages; /* stage i is at index i − 1 */
    guint64 steps;     /* validated steps and Euler steps so far */
    gsize n_mini_steps;
    Basis *linear;
    Stepper *sets, *points;
    TransformedField *transformed;
} Tube;

/* `settings` are those of a single point: its basis has no coordinates. */
Tube *tube_new(const StepSettings *settings, const Interval *initial, Real eps, bool transforms,
               Interruption interruption) PER_PRECISION(tube_new);
void tube_free(Tube *tube) PER_PRECISION(tube_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tube, tube_free)

/* Stages count from 1. */
static inline TubeStage *tube_stage(const Tube *tube, guint i)
{
    return tube->stages->pdata[i - 1];
}

/* The end of stage i, or E₀ for 0. */
static inline MiniStep *tube_end(const Tube *tube, guint i)
{
    const GPtrArray *mini_steps = i > 0 ? tube_stage(tube, i)->mini_steps : NULL;
    return i > 0 ? mini_steps->pdata[mini_steps->len - 1] : tube->origin;
}

/* F_i, the hull of the mini-steps' boxes, and the largest of their log-norms. */
Real tube_get_full(const Tube *tube, guint i, Interval *full) PER_PRECISION(tube_get_full);
double tube_get_length(const Tube *tube, guint i) PER_PRECISION(tube_get_length);

/* exp(Σ max(μ, 0)·h) over the mini-steps of stage i, and over all: about the most that errors grow.
 */
double tube_get_stage_growth(const Tube *tube, guint i) PER_PRECISION(tube_get_stage_growth);
double tube_get_growth(const Tube *tube) PER_PRECISION(tube_get_growth);

/* Extend: appends a stage. Returns false if StepA finds none. */
bool tube_extend(Tube *tube) PER_PRECISION(tube_extend);

/* Finds π and h_euler for stage i, unless it has them. */
void tube_prepare(Tube *tube, guint i) PER_PRECISION(tube_prepare);

/* Sets δ of stage i, and h_euler to match. */
void tube_set_delta(Tube *tube, guint i, double delta) PER_PRECISION(tube_set_delta);

/* Computes the stage's mini-steps again, after halving each if `halves`. */
void tube_bisect(Tube *tube, guint i, bool halves) PER_PRECISION(tube_bisect);

/* Runs the tube in x, and in y too if the stage has a transform. */
void tube_euler_tube(Tube *tube, guint i) PER_PRECISION(tube_euler_tube);

/* Replaces E₀ by a box inside it. */
void tube_shrink(Tube *tube, const Interval *initial) PER_PRECISION(tube_shrink);

/* The first `count` stages as a scaffold whose states are boxes, with each G_i if `in_detail`. */
Scaffold *tube_publish(Tube *tube, guint count, bool backward, bool in_detail)
    PER_PRECISION(tube_publish);
