/* Bisects each edge by the sign of the rate across it. */
#include "cover/cell/exits.h"

#include "flow/switch/switch-step.h"

/* The most pieces of one edge that are halved. A point of tangency takes a few for each bit. */
#define EXIT_HALVINGS 256

#define MOST_EXITS 24

typedef struct {
    const Setup *setup;
    Stepper *stepper;
    GArray *exits;
    guint halvings;
} ExitSearch;

static void add_exit(GArray *exits, Exit exit)
{
    guint along = exit.along;
    Exit *last = exits->len > 0 ? &g_array_index(exits, Exit, exits->len - 1) : NULL;
    if (last != NULL && last->along == along && last->is_sure == exit.is_sure &&
        last->piece[!along].lo == exit.piece[!along].lo &&
        last->piece[along].hi == exit.piece[along].lo)
        last->piece[along].hi = exit.piece[along].hi;
    else
        g_array_append_val(exits, exit);
}

static void search_edge(ExitSearch *self, Exit exit)
{
    Interval box[2];
    setup_enclose(self->setup, exit.piece, 0, box);
    Interval rate = switch_enclose_rate(self->stepper, box, !exit.along);
    Interval outward = exit.piece[!exit.along].lo > 0 ? rate : interval_neg(rate);
    if (interval_is_negative(outward))
        return;
    Extent whole = exit.piece[exit.along];
    exit.is_sure = interval_is_positive(outward);
    if (exit.is_sure || extent_length(whole) <= EXIT_GRAIN || self->halvings++ >= EXIT_HALVINGS) {
        add_exit(self->exits, exit);
        return;
    }
    for (guint which = 0; which < 2; which++) {
        exit.piece[exit.along] = extent_half(whole, which);
        search_edge(self, exit);
    }
}

GArray *exits_find(const Setup *setup)
{
    if (setup->n != 2 || setup->m != 2 || !tape_is_autonomous(setup->tape))
        return NULL;
    g_autoptr(Basis) point = basis_new(0, 0);
    g_autoptr(Stepper) stepper = stepper_new(
        &(StepSettings){setup->tape, point, .horizon = setup->horizon}, NO_INTERRUPTION);
    g_autoptr(GArray) exits = g_array_new(FALSE, FALSE, sizeof(Exit));
    for (guint edge = 0; edge < 4; edge++) {
        Exit exit = {{setup->whole[0], setup->whole[1]}, edge / 2, false};
        exit.piece[!exit.along] = (Extent){edge % 2 * PIECE_UNIT, edge % 2 * PIECE_UNIT};
        search_edge(&(ExitSearch){setup, stepper, exits, 0}, exit);
    }
    return exits->len <= MOST_EXITS ? g_steal_pointer(&exits) : NULL;
}
