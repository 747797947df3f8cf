/* Least squares with bounded unknowns, by an active set. The box's sides count as d more
 * generators. Each step solves a system of d equations, so the work is a low power of d and m,
 * however thin the zonotope is. */
#include "cover/lattice/zonotope.h"

#include <math.h>

/* Each round frees the unknowns that would gain by leaving their bounds. Few are ever needed. */
#define MAX_ROUNDS 12

/* This share of its diagonal keeps the system regular where the free generators span too little. */
#define DAMPING 1e-11

/* The search ends when the box is known to lie at least this share of the miss away. */
#define NEARLY_NEAREST 0.95

typedef struct {
    const Zonotope *zonotope;
    const double *half;
    guint count;                                /* m + d */
    double at[MAX_COORDINATES + MAX_VARIABLES]; /* s, and then the place in the box */
    bool is_free[MAX_COORDINATES + MAX_VARIABLES];
    double *miss;
} Descent;

static double dot(guint d, const double *a, const double *b)
{
    double sum = 0;
    for (guint i = 0; i < d; i++)
        sum += a[i] * b[i];
    return sum;
}

void zonotope_approach(const Zonotope *zonotope, double *s, double *miss)
{
    gsize d = zonotope->d;
    for (guint j = 0; j < zonotope->m; j++) {
        const double *g = zonotope->generators + j * d;
        double to = s[j] + dot(d, g, miss) / (dot(d, g, g) + 1e-30);
        to = to > -1 ? MIN(to, 1) : -1;
        for (guint i = 0; i < d; i++)
            miss[i] -= (to - s[j]) * g[i];
        s[j] = to;
    }
}

static double dot_generator(const Descent *self, guint j, const double *v)
{
    gsize d = self->zonotope->d, m = self->zonotope->m;
    return j < m ? dot(d, self->zonotope->generators + j * d, v) : self->half[j - m] * v[j - m];
}

static void move_unknown(Descent *self, guint j, double to)
{
    gsize d = self->zonotope->d, m = self->zonotope->m;
    double by = to - self->at[j];
    self->at[j] = to;
    if (j >= m)
        self->miss[j - m] -= by * self->half[j - m];
    for (guint i = 0; i < d && j < m; i++)
        self->miss[i] -= by * self->zonotope->generators[j * d + i];
}

/* The lower triangle of Σ g·gᵀ over the free generators, damped. */
static void sum_free_squares(const Descent *self, double *matrix)
{
    gsize d = self->zonotope->d, m = self->zonotope->m;
    for (guint i = 0; i < d; i++) {
        for (guint k = 0; k < i; k++)
            matrix[i * d + k] = 0;
        matrix[i * d + i] = self->is_free[m + i] ? self->half[i] * self->half[i] : 0;
    }
    for (guint j = 0; j < m; j++) {
        const double *g = self->zonotope->generators + j * d;
        for (guint i = 0; i < d && self->is_free[j]; i++)
            for (guint k = 0; k <= i; k++)
                matrix[i * d + k] += g[i] * g[k];
    }
    double trace = 1;
    for (guint i = 0; i < d; i++)
        trace += matrix[i * d + i];
    for (guint i = 0; i < d; i++)
        matrix[i * d + i] += DAMPING * trace;
}

/* Solves that system for the miss, by Gauss's elimination. */
static void solve_free(const Descent *self, double *v)
{
    gsize d = self->zonotope->d;
    double matrix[MAX_VARIABLES * MAX_VARIABLES];
    sum_free_squares(self, matrix);
    for (guint i = 0; i < d; i++)
        v[i] = self->miss[i];
    for (guint p = 0; p < d; p++)
        for (guint i = p + 1; i < d; i++) {
            double factor = matrix[i * d + p] / matrix[p * d + p];
            for (guint k = p + 1; k <= i; k++)
                matrix[i * d + k] -= factor * matrix[k * d + p];
            v[i] -= factor * v[p];
        }
    for (guint p = d; p-- > 0;) {
        for (guint i = p + 1; i < d; i++)
            v[p] -= matrix[i * d + p] * v[i];
        v[p] /= matrix[p * d + p];
    }
}

/* Takes the shortest step of the free unknowns to their optimum, as far as the bounds allow.
 * Returns whether one of them stood in the way; it is then no longer free. */
static bool step_is_blocked(Descent *self)
{
    double v[MAX_VARIABLES] = {0}, step[MAX_COORDINATES + MAX_VARIABLES] = {0}, share = 1;
    guint blocker = self->count;
    solve_free(self, v);
    for (guint j = 0; j < self->count; j++) {
        step[j] = self->is_free[j] ? dot_generator(self, j, v) : 0;
        double room = 1 - (step[j] > 0 ? self->at[j] : -self->at[j]);
        if (room < share * fabs(step[j])) {
            share = room / fabs(step[j]);
            blocker = j;
        }
    }
    for (guint j = 0; j < self->count; j++) {
        double to = j == blocker ? copysign(1, step[j]) : self->at[j] + share * step[j];
        if (self->is_free[j])
            move_unknown(self, j, to > -1 ? MIN(to, 1) : -1);
    }
    if (blocker < self->count)
        self->is_free[blocker] = false;
    return blocker < self->count;
}

/* Frees the unknowns that may move. Returns by how much they could lower miss·miss, at most. */
static double free_unknowns(Descent *self)
{
    double gain = 0;
    for (guint j = 0; j < self->count; j++) {
        double pull = dot_generator(self, j, self->miss);
        self->is_free[j] = fabs(self->at[j]) < 1 || pull * self->at[j] < 0;
        gain += fabs(pull) - pull * self->at[j];
    }
    return gain;
}

static void begin_descent(Descent *self, const double *target, const double *s)
{
    const Zonotope *zonotope = self->zonotope;
    for (guint i = 0; i < zonotope->d; i++)
        self->miss[i] = target[i] - zonotope->centre[i];
    for (guint j = 0; j < self->count; j++) {
        guint i = j - zonotope->m;
        double to = j < zonotope->m ? s[j] : self->miss[i] / self->half[i];
        self->at[j] = 0;
        move_unknown(self, j, to > -1 ? MIN(to, 1) : -1);
    }
}

bool zonotope_reach(const Zonotope *zonotope, const double *target, const double *half,
                    double tolerance, double *s, double *miss)
{
    Descent self = {zonotope, half, zonotope->m + zonotope->d, .miss = miss};
    begin_descent(&self, target, s);

    double squared = dot(zonotope->d, miss, miss);
    for (guint round = 0; round < MAX_ROUNDS && squared > tolerance * tolerance &&
                          free_unknowns(&self) > (1 - NEARLY_NEAREST) * squared;
         round++) {
        while (step_is_blocked(&self))
            continue;
        squared = dot(zonotope->d, miss, miss);
    }
    for (guint j = 0; j < zonotope->m; j++)
        s[j] = self.at[j];
    return squared <= tolerance * tolerance;
}
