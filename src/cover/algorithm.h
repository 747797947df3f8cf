/* The algorithms, each described once. Code asks what an algorithm does, not which one it is. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    ALGORITHM_AUTO, /* in options only: see algorithm_resolve() */
    ALGORITHM_BOUNDARY,
    ALGORITHM_END,
    ALGORITHM_ENCLOSE, /* one box narrower than ε, for B₀ shrunk toward p₀ as far as that takes */
    ALGORITHM_SINGLE, /* one box for all of B₀, however wide: sound, with no claim about ε */
    N_ALGORITHMS,
} Algorithm;

/* Those from here on can be chosen by name. */
#define FIRST_ALGORITHM (ALGORITHM_AUTO + 1)

typedef struct {
    const char *name;   /* on the command line and in JSON */
    const char *title;  /* in the window, after translation */
    const char *status; /* JSON's word for its success */
    bool meets_eps;     /* its boxes are narrower than ε */
    bool splits;        /* it covers all of B₀ with many boxes */
    bool has_filler;    /* it integrates the faces of B₀, and fills what they enclose */
    bool shrinks;       /* it halves B₀ toward p₀ until one box will do */
} AlgorithmInfo;

const AlgorithmInfo *algorithm_info(Algorithm algorithm);
const char *algorithm_name(Algorithm algorithm);

/* `algorithm` itself, or for ALGORITHM_AUTO the one that suits so many variables. */
Algorithm algorithm_resolve(Algorithm algorithm, guint n_variables);
