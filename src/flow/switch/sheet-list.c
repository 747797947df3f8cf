/* Gives new sheets their conditions, and takes hulls of states. */
#include "flow/switch/sheet-list.h"

#include <string.h>

#include "flow/switch/locate.h"

/* A cell whose sheets need more conditions is better split. */
#define MAX_CONDITIONS 24

/* Sheets are the same if they differ by no more than this many times their margins, or the step
 * tolerance. */
#define SAME_WITHIN 2

/* ---- New sheets ---- */

/* Adds g ≥ 0 to the conditions. Returns false if it holds for no s. */
static bool require_guard(Sheet **sheet, const Mode *mode, guint j, const Series *probe)
{
    g_autofree Real *g = guard_get_term(mode, j, probe, 0);
    int sign = held_sign(probe->basis, g);
    if (sign == 0)
        sheet_add_condition(sheet, g);
    return sign >= 0;
}

/* The same for each guard of `owner` that is not loose, but for one. */
static bool require_guards(Switching *self, Sheet **sheet, const Sheet *owner, guint skipped,
                           const Points *points)
{
    const Mode *mode = owner->mode;
    g_autoptr(Series) probe = points_probe_guards(self, points, mode);
    for (guint j = 0; j < mode_count_guards(mode) && probe != NULL; j++)
        if (j != skipped && owner->statuses[j] != GUARD_LOOSE &&
            !require_guard(sheet, mode, j, probe))
            return false;
    return true;
}

/* A guard that may not hold is loose if its side was guessed, and otherwise a new condition. */
static bool settle_guards(Switching *self, Sheet **sheet, const Sheet *parent, const Points *points,
                          GPtrArray *guessed)
{
    const Mode *mode = (*sheet)->mode;
    g_autoptr(Series) probe = points_probe_guards(self, points, mode);
    for (guint j = 0; j < mode_count_guards(mode) && probe != NULL; j++) {
        const Guard *guard = mode_get_guard(mode, j);
        if (guard_get_sign(mode, j, probe, 0) > 0)
            continue;
        if (g_ptr_array_find(guessed, guard->fact.level, NULL)) {
            if (guard->kind == SWITCH_JUMP)
                return guard_blame(self, JAM_GRAZING, mode, j, probe);
            (*sheet)->statuses[j] = GUARD_LOOSE;
        } else if (parent == NULL || mode_find_guard(parent->mode, guard->fact) == NULL) {
            (*sheet)->is_idle |= !require_guard(sheet, mode, j, probe);
        }
        if ((*sheet)->n_conditions > MAX_CONDITIONS)
            return guard_blame(self, JAM_CROWDED, mode, j, NULL);
    }
    return probe != NULL;
}

/* A mode that ends at this very instant leaves its solutions to the next, which is listed too,
 * unless the side was guessed. */
static bool is_over(const Switching *self, const Mode *mode, Interval time, GPtrArray *guessed)
{
    for (guint j = 0; j < mode_count_guards(mode); j++)
        if (real_less_equal(modes_get_exit(self->modes, mode, j), time.lo) &&
            !g_ptr_array_find(guessed, mode_get_guard(mode, j)->fact.level, NULL))
            return true;
    return false;
}

GPtrArray *sheets_enter(Switching *self, const Sheet *parent, guint crossed, const Points *points,
                        const State *state)
{
    g_autoptr(GPtrArray) guessed = g_ptr_array_new();
    for (guint j = 0; parent != NULL && j < mode_count_guards(parent->mode); j++)
        if (parent->statuses[j] == GUARD_LOOSE)
            g_ptr_array_add(guessed, (gpointer)mode_get_guard(parent->mode, j)->fact.level);
    const Mode *known = parent != NULL ? modes_cross(self->modes, parent->mode, crossed)
                                       : modes_get_root(self->modes);
    g_autoptr(GPtrArray) modes = locate_modes(self, known, points, LOCATE_ENTER, guessed);
    bool is_flip = parent != NULL && parent->statuses[crossed] == GUARD_LOOSE;
    if (modes == NULL || (is_flip ? modes->len != 1 : !locate_is_transversal(self, points)))
        return NULL;

    g_autoptr(GPtrArray) sheets = sheets_new();
    for (guint i = 0; i < modes->len; i++) {
        if (is_over(self, modes->pdata[i], state->time, guessed))
            continue;
        g_autofree Sheet *sheet = sheet_new(modes->pdata[i], state, parent);
        if (parent != NULL && !is_flip && !require_guards(self, &sheet, parent, crossed, points))
            continue;
        if (!settle_guards(self, &sheet, parent, points, guessed))
            return NULL;
        sheet->n_lasting = sheet->n_conditions;
        if (!sheet->is_idle)
            g_ptr_array_add(sheets, g_steal_pointer(&sheet));
    }
    return g_steal_pointer(&sheets);
}

GPtrArray *sheets_unpack(Switching *self, const State *state)
{
    if (state->sheet_bytes == 0) {
        g_autofree Points *points = points_new_state(state);
        return sheets_enter(self, NULL, NO_GUARD, points, state);
    }
    GPtrArray *sheets = sheets_new();
    for (const Sheet *sheet = NULL; (sheet = state_next_sheet(state, sheet)) != NULL;)
        g_ptr_array_add(sheets, sheet_copy(sheet));
    return sheets;
}

static guint find_exit_now(const Switching *self, const Sheet *sheet)
{
    Interval now = sheet_get_state(sheet)->time;
    for (guint j = 0; j < mode_count_guards(sheet->mode); j++)
        if (sheet->statuses[j] == GUARD_HELD &&
            interval_holds(interval_point(modes_get_exit(self->modes, sheet->mode, j)), now))
            return j;
    return NO_GUARD;
}

/* Only true solutions rest. A sheet that is not filled, or is widened, stands for others too, which
 * may come from later branches. Widening forgets the signs. */
static void note_rests(const Sheet *sheet)
{
    State *state = sheet_get_state(sheet);
    for (guint i = 0; i < state->n && real_less_equal(sheet->filled, state->time.lo); i++) {
        double until = sheet->mode->tape->rests[i];
        if (until == 0 || !real_less_equal(state->time.hi, real_from_double(until)))
            continue;
        if (!interval_holds(interval_point(state->signs.time), state->time))
            state->signs = (Signs){.time = state->time.lo};
        state->signs.variables |= G_GUINT64_CONSTANT(1) << i;
    }
}

bool sheets_pass_instant(Switching *self, GPtrArray *sheets)
{
    for (guint i = sheets->len; i-- > 0;) {
        const Sheet *sheet = sheets->pdata[i];
        note_rests(sheet);
        guint j = find_exit_now(self, sheet);
        if (j == NO_GUARD)
            continue;
        g_autofree Points *points = points_new_state(sheet_get_state(sheet));
        GPtrArray *heirs = sheets_enter(self, sheet, j, points, sheet_get_state(sheet));
        if (heirs == NULL)
            return false;
        g_ptr_array_remove_index(sheets, i);
        g_ptr_array_extend_and_steal(sheets, heirs);
    }
    return true;
}

/* ---- Hulls ---- */

/* Carries the remainder of `state` along the axes of `source` into its own frame, with errors. */
static bool reframe(Switching *self, State *state, const State *source, Part part,
                    const Real *errors)
{
    Remainder *remainder = self->remainder;
    guint n = self->n;
    remainder->linear = self->balls;
    remainder_clear_gains(remainder);
    for (guint i = 0; i < n; i++) {
        remainder_add_gain(remainder, part, i, errors[i]);
        for (guint j = 0; j < n; j++)
            polynomial_set_ball(self->balls, remainder_edge(remainder, j, i),
                                ball_point(state_axes(source)[j * n + i]));
    }
    return remainder_carry(remainder, state, true);
}

/* Bounds the distance between two states' polynomials, for each variable. The caller frees it. */
static Real *measure_gaps(const State *a, const State *b)
{
    Real *gaps = g_new(Real, a->n);
    g_autofree Real *gap = polynomials_new(a->basis, 1);
    for (guint i = 0; i < a->n; i++) {
        polynomial_add(a->basis, gap, state_polynomial(a, i), -1, state_polynomial(b, i));
        gaps[i] = polynomial_magnitude(a->basis, gap);
    }
    return gaps;
}

/* Widens `state` until, for each s, it holds `other` too. The gap goes into the part `blamed`. */
static bool absorb_state(Switching *self, State *state, const State *other, Part blamed)
{
    g_autofree Real *gaps = measure_gaps(state, other);
    g_autofree State *moved = state_copy(state);
    for (Part part = 0; part <= PART_UNSPREAD; part++)
        memcpy(state_part(moved, part), state_part(other, part), self->n * sizeof(Real));
    if (!reframe(self, moved, other, blamed, gaps))
        return false;

    /* R changes even if it was the larger, so that no zonotope takes this for its own state. */
    for (Part part = 0; part <= PART_UNSPREAD; part++)
        for (guint j = 0; j < self->n; j++)
            state_part(state, part)[j] =
                real_inflate(real_max(state_part(state, part)[j], state_part(moved, part)[j]));
    state->degree = MAX(state->degree, other->degree);
    state->signs = moved->signs;
    state_update_margins(state);
    return true;
}

/* ---- Merging ---- */

static bool are_close(const Switching *self, const Sheet *a, const Sheet *b)
{
    const State *one = sheet_get_state(a), *other = sheet_get_state(b);
    g_autofree Real *gaps = measure_gaps(one, other);
    for (guint i = 0; i < self->n; i++) {
        Real room = real_add(real_add(state_margin(one, i), state_margin(other, i)),
                             self->settings.tolerance);
        if (!real_less_equal(gaps[i], real_times(room, SAME_WITHIN)))
            return false;
    }
    return true;
}

static guint count_common_conditions(const Sheet *a, const Sheet *b)
{
    gsize size = polynomial_stride(sheet_get_state(a)->basis);
    guint count = 0;
    for (; count < MIN(a->n_lasting, b->n_lasting); count++)
        for (guint i = 0; i < size; i++)
            if (!ball_is_exactly(ball_point(real_sub(sheet_get_condition(a, count)[i],
                                                     sheet_get_condition(b, count)[i])),
                                 0))
                return count;
    return count;
}

/* A merged sheet keeps only the conditions that both had. That must not let it reach into the part
 * of the cell where another sheet is needed, or no box there could be narrow. */
static bool may_merge(const Switching *self, const GPtrArray *sheets, const Sheet *a,
                      const Sheet *b)
{
    if (a->mode != b->mode || sheet_has_status(a, GUARD_LEAVING) ||
        sheet_has_status(b, GUARD_LEAVING) || !are_close(self, a, b))
        return false;
    guint common = count_common_conditions(a, b);
    for (guint i = 0; i < sheets->len && common < MIN(a->n_lasting, b->n_lasting); i++) {
        const Sheet *other = sheets->pdata[i];
        if (other != a && other != b && count_common_conditions(a, other) >= common &&
            !are_close(self, a, other))
            return false;
    }
    return true;
}

static bool absorb_sheet(Switching *self, Sheet *sheet, const Sheet *other)
{
    if (!absorb_state(self, sheet_get_state(sheet), sheet_get_state(other),
                      state_get_largest_part(sheet_get_state(other))))
        return false;
    sheet->n_conditions = sheet->n_lasting = count_common_conditions(sheet, other);
    sheet->filled = real_max(sheet->filled, other->filled);
    for (guint j = 0; j < mode_count_guards(sheet->mode); j++)
        if (other->statuses[j] == GUARD_LOOSE)
            sheet->statuses[j] = GUARD_LOOSE;
    return true;
}

void sheets_merge(Switching *self, GPtrArray *sheets, guint first)
{
    for (guint i = first; i < sheets->len; i++)
        for (guint k = sheets->len - 1; k > i; k--)
            if (may_merge(self, sheets, sheets->pdata[i], sheets->pdata[k]) &&
                absorb_sheet(self, sheets->pdata[i], sheets->pdata[k]))
                g_ptr_array_remove_index(sheets, k);
    if (sheets->len == 1) {
        Sheet *only = sheets->pdata[0];
        only->n_conditions = only->n_lasting = 0;
    }
}

/* ---- Packing ---- */

/* Its guards say for which s the sheet can own a solution at its state's time. */
static Sheet *add_present_conditions(Switching *self, const Sheet *sheet)
{
    Sheet *copy = sheet_copy(sheet);
    g_autofree Points *points = points_new_state(sheet_get_state(sheet));
    bool may_own = require_guards(self, &copy, sheet, NO_GUARD, points);
    copy->is_idle = !may_own;
    return copy;
}

State *sheets_pack(Switching *self, GPtrArray *sheets)
{
    g_autofree State *state = NULL;
    gsize bytes = 0;
    for (guint i = 0; i < sheets->len; i++) {
        if (sheets->len > 1) {
            g_autofree Sheet *lasting = sheets->pdata[i];
            sheets->pdata[i] = add_present_conditions(self, lasting);
        }
        const Sheet *sheet = sheets->pdata[i];
        bytes += sheet_size(sheet);
        if (!sheet->is_idle && state == NULL)
            state = state_copy(sheet_get_state(sheet));
        else if (!sheet->is_idle &&
                 !absorb_state(self, state, sheet_get_state(sheet),
                               state->basis->m > 0 ? PART_TRUNCATION
                                                   : state_get_largest_part(state)))
            return NULL;
    }
    if (state == NULL)
        return NULL;
    state = g_realloc(state, state_size(state) + bytes);
    for (guint i = 0; i < sheets->len; i++) {
        memcpy((char *)state + state_size(state), sheets->pdata[i], sheet_size(sheets->pdata[i]));
        state->sheet_bytes += sheet_size(sheets->pdata[i]);
    }
    return g_steal_pointer(&state);
}
