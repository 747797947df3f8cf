/* A sample solution at even steps of time, for plots against time. */
#pragma once

#include "figure/simulate/trajectory.h"

#define HISTORY_STEPS 400

typedef struct {
    Range times;
    guint n;
    double *values; /* n at each of the HISTORY_STEPS + 1 times; NaN where it was not reached */
} History;

/* Follows a solution from its start to both ends of `times`. */
History history_record(Problem *problem, Particle start, Range times);
void history_clear(History *history);

double history_time(const History *history, guint step);
double history_value(const History *history, guint step, guint variable);

/* The values of a variable, less the last few of a solution that runs away. Empty if lo > hi. */
Range history_range(const History *history, guint variable);
