/* A cell astride a switch is smooth only in parts. It then has a sheet for each: a state that
 * follows one mode for all s, as if there were no switch, and conditions that say for which s that
 * is true.
 *
 * At each moment, each solution is *owned* by a sheet: it lies in that sheet's state, and the
 * sheet's conditions hold at its s. The cell's own State holds all those that are owned, so code
 * that knows nothing of sheets is sound, if less tight. The sheets follow it in the same block. */
#pragma once

#include "flow/state.h"
#include "flow/switch/mode.h"

/* What a sheet knows of a guard. */
typedef enum {
    GUARD_HELD,    /* its solutions have g ≥ 0 */
    GUARD_LEAVING, /* the same, and other sheets stand ready to take each over when it crosses */
    GUARD_LOOSE,   /* they may stray across, and each step allows for that */
} GuardStatus;

/* One block, freed with g_free(): this, a status for each guard, the state, and the conditions. */
typedef struct {
    const Mode *mode;
    guint state_offset;
    guint n_conditions;  /* polynomials in s, each of which holds a function that is not negative */
    guint n_lasting;     /* the first ones; the others are for the state's time alone */
    bool is_idle;        /* it owns nothing at that time */
    bool has_approached; /* a guard cut its last step short */
    Real filled;         /* it takes no solution over after this time */
    Real emptied;        /* if a guard is leaving, it owns none after this time */
    Real loosened;       /* steps at a loose guard in time are as long as the time since this */
    guint8 statuses[];
} Sheet;

static inline State *sheet_get_state(const Sheet *sheet)
{
    return (State *)((const char *)sheet + sheet->state_offset);
}

static inline Real *sheet_get_condition(const Sheet *sheet, guint i)
{
    const State *state = sheet_get_state(sheet);
    return (Real *)((const char *)state + state_size(state)) + i * polynomial_stride(state->basis);
}

static inline gsize sheet_size(const Sheet *sheet)
{
    return (const char *)sheet_get_condition(sheet, sheet->n_conditions) - (const char *)sheet;
}

/* A state's first sheet for NULL, and otherwise the next one. NULL if there is none. */
static inline const Sheet *state_next_sheet(const State *state, const Sheet *sheet)
{
    const char *end = (const char *)state + state_size(state);
    const char *next =
        sheet != NULL ? (const char *)sheet + sheet_size(sheet) : end - state->sheet_bytes;
    return next < end ? (const Sheet *)next : NULL;
}

/* How many of a state's sheets are not idle. If fewer than 2, the state says all there is to say.
 */
guint state_count_sheets(const State *state) PER_PRECISION(state_count_sheets);

/* A copy of a state without its sheets. */
State *state_copy_bare(const State *state) PER_PRECISION(state_copy_bare);

/* A sheet with all guards held, and the lasting conditions of `parent` unless that is NULL. */
Sheet *sheet_new(const Mode *mode, const State *state, const Sheet *parent)
    PER_PRECISION(sheet_new);

/* A copy with only its lasting conditions. */
Sheet *sheet_copy(const Sheet *sheet) PER_PRECISION(sheet_copy);

/* The sheet may move. A condition that says nothing of s is left out. */
void sheet_add_condition(Sheet **sheet, const Real *condition) PER_PRECISION(sheet_add_condition);

/* For a state of the same shape, without sheets. */
void sheet_set_state(Sheet *sheet, const State *state) PER_PRECISION(sheet_set_state);

bool sheet_has_status(const Sheet *sheet, GuardStatus status) PER_PRECISION(sheet_has_status);
