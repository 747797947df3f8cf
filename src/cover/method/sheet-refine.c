/* Judges sheets one by one, and chooses the side to split where a switch is in the way. */
#include "cover/method/sheet-refine.h"

#include "cover/method/taylor-model-refine.h"
#include "flow/switch/sheet.h"

Verdict sheet_refine_step(const Setup *setup, const Cell *cell, const Stepper *stepper,
                          const State *state, double share)
{
    if (state->sheet_bytes == 0 || state->basis->m == 0)
        return taylor_model_refine_step(setup, cell, stepper, state, share);
    Verdict verdict = VERDICT_GOOD;
    for (const Sheet *sheet = NULL;
         verdict.remedy == REMEDY_NONE && (sheet = state_next_sheet(state, sheet)) != NULL;)
        verdict = taylor_model_refine_step(setup, cell, stepper, sheet_get_state(sheet), share);
    return verdict;
}

static bool is_mostly_polynomial(const State *state)
{
    for (guint i = 0; i < state->n; i++)
        if (real_less(state_margin(state, i),
                      polynomial_tails(state->basis, state_polynomial(state, i))[1]))
            return true;
    return false;
}

/* The longest of the sides that matter to the switch, so that each gets its turn. */
static Verdict split_at_jam(const Setup *setup, const Cell *cell)
{
    guint sides[MAX_VARIABLES];
    guint m = piece_list_sides(setup->n, cell->piece, sides);
    Verdict verdict = {REMEDY_PRECISION, WHY_NO_STEP, .side = 0};
    guint64 longest = 1;
    for (guint j = 0; j < m; j++) {
        guint64 length = extent_length(cell->piece[sides[j]]);
        if (length > longest && (cell->jam.coordinates == 0 || cell->jam.coordinates >> j & 1)) {
            verdict = (Verdict){REMEDY_SPLIT, WHY_NO_STEP, .side = sides[j]};
            longest = length;
        }
    }
    return verdict;
}

Verdict sheet_refine_stall(const Setup *setup, const Cell *cell, const Stepper *stepper,
                           const State *state)
{
    const Sheet *first = state_next_sheet(state, NULL);
    if (first != NULL)
        state = sheet_get_state(first);
    if (cell->jam.kind != JAM_NONE && is_mostly_polynomial(state))
        return split_at_jam(setup, cell);
    return taylor_model_refine_stall(setup, cell, stepper, state);
}
