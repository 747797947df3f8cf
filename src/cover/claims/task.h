/* A cell, the claims that are still in question on it, and what came of integrating it. */
#pragma once

#include "cover/claims/examine.h"
#include "cover/claims/probe.h"

/* One claim on one cell. */
typedef struct {
    bool is_open;
    Times times;  /* outside these, the cell keeps the claim */
    Probe *probe; /* of a point that looked bad, or NULL */
} Question;

typedef struct Task Task;
struct Task {
    Cell *cell;
    /* Once it is done: these take over all that is still open. There are none if nothing is, or if
     * nothing would help. */
    Task *successors[2];
    guint n_questions;
    Question questions[]; /* one for each inquiry */
};

/* No question is open on it yet. It takes over the cell. */
Task *task_new(Cell *cell, guint count) PER_PRECISION(task_new);

/* It leaves the successors alone. */
void task_free(Task *self) PER_PRECISION(task_free);

/* Integrates the cell, closes the questions that it answers, and narrows the times of the others.
 */
void task_perform(Task *self, const Checker *checker, const Inquiry *inquiries)
    PER_PRECISION(task_perform);

/* The last elapsed time in question; negative if there is none. */
Real task_horizon(const Task *self) PER_PRECISION(task_horizon);
