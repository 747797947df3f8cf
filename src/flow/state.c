/* Makes states, and bounds their remainders. */
#include "flow/state.h"

#include <string.h>

#include "number/matrix/frame.h"

static gsize count_bytes(gsize n, const Basis *basis)
{
    return sizeof(State) +
           ((n + 1) * polynomial_stride(basis) + n * (n + N_PARTS + 4)) * sizeof(Real);
}

gsize state_size(const State *state)
{
    return count_bytes(state->n, state->basis) + state->sheet_bytes;
}

State *state_new(guint n, const Basis *basis, const Interval *centres, const Interval *radii,
                 guint64 sides)
{
    State *state = g_malloc0(count_bytes(n, basis));
    state->n = n;
    state->basis = basis;
    state->degree = basis->degree;
    frame_set_identity(n, state_axes(state));

    for (guint i = 0, j = 0; i < n; i++) {
        Real *p = state_polynomial(state, i);
        Ball centre = ball_from_interval(centres[i]), radius = {0};
        p[0] = centre.mid;
        state_units(state)[i] = real_one();
        if (sides >> i & 1) {
            radius = ball_from_interval(radii[i]);
            p[1 + j++] = radius.mid;
        }
        polynomial_finish(basis, p, real_zero());
        Real rounding = real_inflate(real_add(centre.radius, radius.radius));
        state_part(state, PART_ROUNDING)[i] = state_part(state, PART_UNSPREAD)[i] = rounding;
    }
    state_update_margins(state);
    return state;
}

State *state_new_box(guint n, const Basis *point, const Interval *box, Interval time)
{
    State *state = state_new(n, point, box, NULL, 0);
    state->time = time;
    for (guint i = 0; i < n; i++) {
        Real radius = state_part(state, PART_ROUNDING)[i];
        bool is_rounding =
            real_less(radius, real_inflate(real_rounding(1024, interval_magnitude(box[i]))));
        state_part(state, PART_TRUNCATION)[i] = is_rounding ? real_zero() : radius;
        state_part(state, PART_ROUNDING)[i] = is_rounding ? radius : real_zero();
    }
    return state;
}

State *state_new_centre(const State *state, const Basis *basis)
{
    State *centre = g_malloc0(count_bytes(state->n, basis));
    *centre = (State){state->n, .basis = basis, .time = state->time, .guess = state->guess,
                      .plan = state->plan};
    for (guint i = 0; i < state->n; i++)
        polynomial_set_ball(basis, state_polynomial(centre, i),
                            ball_point(state_polynomial(state, i)[0]));
    memcpy(state_axes(centre), state_axes(state),
           (state_units(state) + state->n - state_axes(state)) * sizeof(Real));
    return centre;
}

State *state_copy(const State *state)
{
    return g_memdup2(state, state_size(state));
}

static bool have_same_bytes(const void *a, const void *b, const void *end_of_a)
{
    return memcmp(a, b, (const char *)end_of_a - (const char *)a) == 0;
}

/* The units and the peaks lie between the two runs that are compared. */
bool state_is_same_set(const State *a, const State *b)
{
    return a->basis == b->basis && interval_holds(a->time, b->time) &&
           interval_holds(b->time, a->time) && state_size(a) == state_size(b) &&
           have_same_bytes(a->data, b->data, state_units(a)) &&
           have_same_bytes(state_leads(a), state_leads(b), (const char *)a + state_size(a));
}

Real state_radius(const State *state, guint j)
{
    Real radius = real_zero();
    for (Part part = 0; part < N_PARTS; part++)
        radius = real_add(radius, state_part(state, part)[j]);
    return real_inflate(radius);
}

Part state_get_largest_part(const State *state)
{
    Part largest = PART_ROUNDING;
    Real most = real_zero();
    for (Part part = 0; part < N_PARTS; part++)
        for (guint j = 0; j < state->n; j++)
            if (real_less(most, state_part(state, part)[j])) {
                most = state_part(state, part)[j];
                largest = part;
            }
    return largest;
}

void state_update_margins(State *state)
{
    guint n = state->n;
    Real *margins = state_part(state, PART_UNSPREAD + 1);
    for (guint j = 0; j < n; j++) {
        Real radius = state_radius(state, j);
        for (guint i = 0; i < n; i++)
            margins[i] = real_add_product(j > 0 ? margins[i] : real_zero(),
                                          real_abs(state_axes(state)[j * n + i]), radius);
    }
    for (guint i = 0; i < n; i++)
        margins[i] = real_inflate(margins[i]);
}

void state_enclose(const State *state, Ball *box)
{
    for (guint i = 0; i < state->n; i++) {
        box[i] = polynomial_ball(state->basis, state_polynomial(state, i));
        box[i].radius = real_add_up(box[i].radius, state_margin(state, i));
    }
}
