/* What is asked about claims in one direction of time and what comes of it, the same at every
 * precision. */
#pragma once

#include "cover/cell/bundle-summary.h"
#include "cover/finding.h"

/* What kept a claim from being proved. */
typedef enum {
    DOUBT_NONE,
    DOUBT_STOP,      /* the solutions could not be followed, for the stop's cause */
    DOUBT_EDGE,      /* one is too near the edge of the condition to tell its side */
    DOUBT_UNDEFINED, /* the stop's operation of the condition may be undefined on one */
} DoubtKind;

typedef struct {
    DoubtKind kind;
    Stop stop; /* with the elapsed time, and the start of that one solution if there is one */
} Doubt;

typedef struct {
    const Claim *claim;

    /* Of its times in that direction. */
    ClaimVerdict verdict;
    Counterexample counterexample; /* if it fails */
    Doubt doubt;                   /* if it is undecided */
    double kept_before;            /* likewise: every solution keeps it before this elapsed time */
} Inquiry;

/* One direction of a problem's time. */
typedef struct {
    const Constants *constants;
    bool backward;
} Direction;
