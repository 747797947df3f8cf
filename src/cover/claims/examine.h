/* Branch and bound: where in an integrated cell a claim is still in question. */
#pragma once

#include "cover/claims/checker.h"
#include "cover/claims/condition.h"

/* A point of a cell and a time, at which the cell's enclosure does not show the claim kept. */
typedef struct {
    double point[MAX_VARIABLES]; /* in the cell's coordinates */
    Real time;
    bool is_broken;
    guint fault; /* as in an Assessment */
} Lead;

typedef struct {
    /* Whether every solution from the cell is proved to keep the claim at all of the times. If not,
     * they do outside these times, and those from outside these sides do throughout. */
    bool is_clear;
    Times times;
    Range sides[MAX_VARIABLES]; /* in the cell's coordinates */

    bool has_lead;
    Lead lead;
} Examination;

/* The times may pass the cell's reach. */
Examination examine_cell(const Checker *checker, const Cell *cell, Condition *condition,
                         Times times) PER_PRECISION(examine_cell);
