/* Lays sheets out in memory. */
#include "flow/switch/sheet.h"

#include <string.h>

guint state_count_sheets(const State *state)
{
    guint count = 0;
    for (const Sheet *sheet = NULL; (sheet = state_next_sheet(state, sheet)) != NULL;)
        count += !sheet->is_idle;
    return count;
}

State *state_copy_bare(const State *state)
{
    State *copy = g_memdup2(state, state_size(state) - state->sheet_bytes);
    copy->sheet_bytes = 0;
    return copy;
}

Sheet *sheet_new(const Mode *mode, const State *state, const Sheet *parent)
{
    gsize alignment = G_ALIGNOF(State);
    gsize offset =
        (sizeof(Sheet) + mode_count_guards(mode) + alignment - 1) / alignment * alignment;
    guint count = parent != NULL ? parent->n_lasting : 0;
    gsize condition_bytes = count * polynomial_stride(state->basis) * sizeof(Real);
    Sheet *sheet = g_malloc0(offset + state_size(state) + condition_bytes);
    sheet->mode = mode;
    sheet->state_offset = offset;
    sheet->n_conditions = sheet->n_lasting = count;
    sheet->filled = state->time.lo;
    sheet->loosened = parent != NULL ? parent->loosened : state->time.lo;
    sheet_set_state(sheet, state);
    if (parent != NULL)
        memcpy(sheet_get_condition(sheet, 0), sheet_get_condition(parent, 0), condition_bytes);
    return sheet;
}

Sheet *sheet_copy(const Sheet *sheet)
{
    Sheet *copy = g_memdup2(sheet, sheet_size(sheet));
    copy->n_conditions = copy->n_lasting;
    copy->is_idle = false;
    return copy;
}

void sheet_add_condition(Sheet **sheet, const Real *condition)
{
    const Basis *basis = sheet_get_state(*sheet)->basis;
    gsize bytes = polynomial_stride(basis) * sizeof(Real);
    if (!real_less(real_times(polynomial_error(basis, condition), 2),
                   polynomial_tails(basis, condition)[1]))
        return;
    *sheet = g_realloc(*sheet, sheet_size(*sheet) + bytes);
    memcpy(sheet_get_condition(*sheet, (*sheet)->n_conditions++), condition, bytes);
}

void sheet_set_state(Sheet *sheet, const State *state)
{
    memcpy(sheet_get_state(sheet), state, state_size(state));
}

bool sheet_has_status(const Sheet *sheet, GuardStatus status)
{
    return memchr(sheet->statuses, status, mode_count_guards(sheet->mode)) != NULL;
}
