/* Expands each sheet along its mode, and widens the first by its gaps to the others. */
#include "flow/segment/sheet-output.h"

/* Lagrange's remainders on F, which the caller frees; NULL if the field may not be smooth there. */
static Real *bound_on_full(const Sheet *sheet, guint order, const Interval *full, Real h)
{
    const Tape *tape = sheet->mode->tape;
    Interval time = sheet_get_state(sheet)->time;
    g_autoptr(Basis) balls = basis_new(0, 0);
    g_autoptr(Series) series = series_new(tape, balls, order, false);
    for (guint i = 0; i < tape->n; i++)
        polynomial_set_ball(balls, series_at(series, i, 0), ball_from_interval(full[i]));
    time.hi = real_add_up(time.hi, h);
    if (series_expand(series, ball_from_interval(time), ball_point(h), NULL) != NO_NODE)
        return NULL;
    Real *remainders = g_new(Real, tape->n);
    for (guint i = 0; i < tape->n; i++)
        remainders[i] = polynomial_magnitude(balls, series_at(series, i, order));
    return remainders;
}

bool dense_output_set_sheet(DenseOutput *output, TaylorOutput *taylor, const Sheet *sheet,
                            guint order, const Interval *full, Real h)
{
    const Tape *tape = sheet->mode->tape;
    Triple triple = {.order = order};
    if (majorant_applies(tape) &&
        dense_output_set_taylor(output, taylor, tape, sheet_get_state(sheet), &triple, h))
        return true;
    g_autofree Real *remainders = triple.remainder = bound_on_full(sheet, order, full, h);
    return remainders != NULL &&
           dense_output_set_taylor(output, taylor, tape, sheet_get_state(sheet), &triple, h);
}

/* Widens each term until it holds the other output's too. */
static void absorb_output(const DenseOutput *output, const DenseOutput *other, guint n)
{
    const Basis *basis = output->basis;
    for (guint i = 0; i < n; i++)
        for (guint k = 0; k < output->n_terms; k++) {
            Real *term = dense_output_term(output, i, k), *gap = dense_output_term(other, i, k);
            Real error = polynomial_error(basis, term);
            polynomial_finish(basis, term, real_zero());
            polynomial_add(basis, gap, gap, -1, term);
            polynomial_finish(basis, term, real_max(error, polynomial_magnitude(basis, gap)));
        }
}

bool dense_output_set_sheets(DenseOutput *output, TaylorOutput *taylor, const GPtrArray *sheets,
                             guint order, const Interval *full, Real h)
{
    DenseOutput other = {0};
    bool is_set = dense_output_set_sheet(output, taylor, sheets->pdata[0], order, full, h);
    for (guint k = 1; k < sheets->len && is_set; k++) {
        is_set = dense_output_set_sheet(&other, taylor, sheets->pdata[k], order, full, h);
        if (is_set)
            absorb_output(output, &other, sheet_get_state(sheets->pdata[k])->n);
    }
    g_free(other.terms);
    return is_set;
}
