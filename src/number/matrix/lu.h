/* Linear equations in plain doubles. Nothing about the results is proved. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Replaces an n·n matrix, by rows, with its factors L and U. Returns false if it seems singular. */
bool lu_factorise(guint n, double *matrix, guint *pivots);

/* Replaces b by the solution of matrix·x = b. */
void lu_solve(guint n, const double *factors, const guint *pivots, double *b);
