/* What may be chosen about a run. */
#pragma once

#include "cover/algorithm.h"

/* The methods, by their constant and their name. Each has a module in method/ that defines
 * METHOD_OPERATIONS(name). */
#define FOR_EACH_METHOD(ROW)                                                                       \
    ROW(METHOD_POLYNOMIAL, polynomial)                                                             \
    ROW(METHOD_TUBE, tube)                                                                         \
    ROW(METHOD_LOHNER, lohner)                                                                     \
    ROW(METHOD_DIRECT, direct)

#define METHOD_CONSTANT(constant, name) constant,
typedef enum {
    FOR_EACH_METHOD(METHOD_CONSTANT) N_METHODS
} Method;

/* The name that the command line and JSON use. */
const char *method_name(Method method);

/* The paper's own method needs a field that is Lipschitz. */
static inline bool method_crosses_switches(Method method)
{
    return method != METHOD_TUBE;
}

typedef struct {
    Algorithm algorithm;
    Method method;
    /* 0: start in doubles, and take more bits if rounding stands in the way. Otherwise the least of
     * 53, 128, 256, 1024, 4096 and 16384 bits that is not below this. */
    guint precision;
    guint threads;      /* 0: every core */
    double max_seconds; /* 0: no limit */
    guint64 max_boxes;  /* for each slice, filler included; 0: no limit */
    bool no_transform;  /* METHOD_TUBE leaves out the radical transform */
    bool trace;         /* record a trace, and each stage's log-norm and substructure */
    bool complexity;    /* set the paper's bounds beside the counts */
    bool only_checks;   /* cover_check_and_compute() makes no cover */
} Options;

#define OPTIONS_DEFAULT ((Options){.max_seconds = 60, .max_boxes = 10000000})
