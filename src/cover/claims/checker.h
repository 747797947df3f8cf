/* Integrates cells of B₀, and exact points, for claims. The problem's ε and method play no part:
 * a remainder may grow for as long as it is small beside the set. */
#pragma once

#include "cover/cell/cell.h"
#include "cover/claims/inquiry.h"

/* Immutable. It borrows the job's problem and monitor, and the constants. */
typedef struct {
    Job job;
    Direction direction;
    Setup *setup; /* for cells */
    Setup *point; /* for single solutions */
} Checker;

Checker *checker_new(const Job *job, Direction direction) PER_PRECISION(checker_new);
void checker_free(Checker *self) PER_PRECISION(checker_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Checker, checker_free)

/* Some elapsed times, which hold all those of a claim that are still in question. */
typedef struct {
    Interval elapsed;
    bool is_instant; /* they only enclose one time, so a single state serves */
} Times;

/* Encloses the elapsed time at a constant time. It is negative if that lies the other way. */
Interval checker_elapsed(const Checker *self, mpfi_srcptr time) PER_PRECISION(checker_elapsed);

/* All of a claim's times in the checker's direction. */
Times checker_times(const Checker *self, const Claim *claim) PER_PRECISION(checker_times);

/* Whether some elapsed times are all surely among a claim's. */
bool checker_is_within(const Checker *self, const Claim *claim, Interval elapsed)
    PER_PRECISION(checker_is_within);

/* Whether they hold the first or the last of a claim's times. */
bool checker_holds_end(const Checker *self, const Claim *claim, Interval elapsed)
    PER_PRECISION(checker_holds_end);

/* A cell to begin with. */
Cell *checker_first_cell(const Checker *self, const Extent *piece)
    PER_PRECISION(checker_first_cell);

/* EndEncl, up to an elapsed time. */
void checker_integrate(const Checker *self, Cell *cell, Real horizon)
    PER_PRECISION(checker_integrate);

/* The same for the solutions from a tiny box, with a step tolerance so many bits below the rounding
 * of the size of B₀. */
Cell *checker_integrate_point(const Checker *self, const Interval *start, Real horizon,
                              int extra_bits) PER_PRECISION(checker_integrate_point);

/* What would make an integrated cell's remainder smaller at about that elapsed time:
 * REMEDY_SPLIT, REMEDY_TIGHTEN or REMEDY_PRECISION. */
Verdict checker_sharpen(const Checker *self, const Cell *cell, Real time)
    PER_PRECISION(checker_sharpen);
