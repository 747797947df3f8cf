/* The table of algorithms. */
#include "cover/algorithm.h"

#include <glib/gi18n.h>

/* Above this many variables the faces need nearly as many boxes as all of B₀, and the filler costs
 * more than they save. */
#define MOST_VARIABLES_FOR_FILLER 3

static const AlgorithmInfo algorithms[N_ALGORITHMS] = {
    [ALGORITHM_AUTO] = {"auto", NULL, "certified", .meets_eps = true, .splits = true},
    [ALGORITHM_BOUNDARY] = {"boundary", N_("BoundaryCover"), "certified", .meets_eps = true,
                            .splits = true, .has_filler = true},
    [ALGORITHM_END] = {"end", N_("EndCover"), "certified", .meets_eps = true, .splits = true},
    [ALGORITHM_ENCLOSE] = {"enclose", N_("EndEncl"), "certified", .meets_eps = true,
                           .shrinks = true},
    [ALGORITHM_SINGLE] = {"single", N_("Single box"), "enclosed", .meets_eps = false},
};

const AlgorithmInfo *algorithm_info(Algorithm algorithm)
{
    return &algorithms[algorithm];
}

const char *algorithm_name(Algorithm algorithm)
{
    return algorithms[algorithm].name;
}

Algorithm algorithm_resolve(Algorithm algorithm, guint n_variables)
{
    if (algorithm != ALGORITHM_AUTO)
        return algorithm;
    return n_variables <= MOST_VARIABLES_FOR_FILLER ? ALGORITHM_BOUNDARY : ALGORITHM_END;
}
