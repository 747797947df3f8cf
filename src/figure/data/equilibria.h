/* The proved equilibria of a view, on its axes and in words. */
#pragma once

#include "cover/equilibria/search.h"
#include "figure/view/view.h"

/* Whether they can be sought, and the axes show all states and no parameter. */
bool equilibria_fit_axes(const Problem *problem, Axes axes);

/* The axes must fit. */
Equilibria equilibria_in_view(const Problem *problem, View view);

/* Where a box of states lies in a view. On a time axis it spans the view. */
View view_of_states(View view, const StateBox *box);

/* A few words for a label, translated. */
const char *equilibrium_label(const Equilibrium *equilibrium, guint n_states);

/* Of length 1, in plain doubles, for one of the two eigenvalues. Returns false if they may be
 * equal. */
bool equilibrium_eigenvector(const Equilibrium *equilibrium, guint index, double *real,
                             double *imaginary);

/* An equilibrium, or a place that was left undecided. */
typedef struct {
    Point at; /* on the two axes */
    View extent;
    GArray *parts; /* of View: where in that extent an undecided place lies; NULL if it is proved */
    bool is_proved;
    char *title, *details; /* translated; the details take several lines */
} EquilibriumNote;

/* An array of notes, which is empty unless the axes fit. */
GArray *equilibria_list(const Problem *problem, View view);

/* The note at a point of the page, or NULL. */
const EquilibriumNote *equilibria_find_at(const GArray *notes, const Plot *plot, Point page);
