/* Makes modes and their tapes, and remembers which follows which. */
#include "flow/switch/mode.h"

#include <math.h>

#include "flow/switch/exact/switch-kinds.h"

struct Modes {
    Problem *problem;
    Switches *switches;
    Constants *constants;
    bool backward;
    const Mode *root;
    GMutex lock; /* for what follows, the switches' forms, and each mode's successors */
    GPtrArray *all;
    GHashTable *complete; /* the bytes of its branches → a mode */
};

static GHashTable *table_by_bytes(void)
{
    return g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
}

static void free_mode(gpointer data)
{
    Mode *mode = data;
    branching_clear(&mode->branching);
    if (mode->guard_tape != mode->tape)
        tape_free(mode->guard_tape);
    tape_free(mode->tape);
    g_hash_table_unref(mode->successors);
    g_free(mode);
}

static guint count_tests(const Branching *branching)
{
    return branching->questions->len > 0 ? branching->questions->len : branching->guards->len;
}

static Tape *lower_mode(const Modes *modes, const Branching *branching, bool has_only_tests)
{
    bool asks = branching->questions->len > 0;
    g_autofree guint *tests = g_new(guint, count_tests(branching));
    for (guint i = 0; i < count_tests(branching); i++)
        tests[i] = asks ? g_array_index(branching->questions, OpenTest, i).operation
                        : g_array_index(branching->guards, Guard, i).operation;
    return tape_new_chosen(
        modes->problem, modes->constants, modes->backward,
        &(TapeChoice){branching->branches, tests, count_tests(branching), has_only_tests});
}

static const Mode *make_mode(Modes *modes, GArray *facts)
{
    Branching branching = branching_make(modes->switches, facts);
    g_autoptr(GBytes) key =
        g_bytes_new_static(branching.branches, modes->problem->n_operations * sizeof(SwitchBranch));
    Mode *mode = branching.questions->len == 0 ? g_hash_table_lookup(modes->complete, key) : NULL;
    if (mode != NULL) {
        branching_clear(&branching);
        return mode;
    }
    mode = g_new(Mode, 1);
    Tape *tape = lower_mode(modes, &branching, branching.questions->len > 0);
    *mode =
        (Mode){branching, tape, tape->edges->len > 0 ? lower_mode(modes, &branching, true) : tape,
               table_by_bytes()};
    g_ptr_array_add(modes->all, mode);
    if (mode_is_complete(mode))
        g_hash_table_insert(modes->complete, g_steal_pointer(&key), mode);
    return mode;
}

Modes *modes_new(const Problem *problem, mpfr_prec_t bits, bool backward, bool starts_in_box)
{
    Switches *switches = switches_new(problem, starts_in_box);
    if (switches == NULL)
        return NULL;
    Modes *modes = g_new(Modes, 1);
    *modes = (Modes){problem_ref((Problem *)problem),
                     switches,
                     constants_new(problem, bits),
                     backward,
                     .all = g_ptr_array_new_with_free_func(free_mode),
                     .complete = table_by_bytes()};
    g_mutex_init(&modes->lock);
    modes->root = make_mode(modes, g_array_new(FALSE, FALSE, sizeof(Fact)));
    return modes;
}

void modes_free(Modes *modes)
{
    g_hash_table_unref(modes->complete);
    g_ptr_array_unref(modes->all);
    g_mutex_clear(&modes->lock);
    constants_free(modes->constants);
    switches_free(modes->switches);
    problem_unref(modes->problem);
    g_free(modes);
}

const Switches *modes_get_switches(const Modes *modes)
{
    return modes->switches;
}

const Mode *modes_get_root(const Modes *modes)
{
    return modes->root;
}

const Mode *modes_follow(Modes *modes, const Mode *mode, const SwitchBranch *values)
{
    const Branching *branching = &mode->branching;
    g_autoptr(GBytes) key = g_bytes_new(values, count_tests(branching) * sizeof(SwitchBranch));
    gpointer next = NULL;
    g_mutex_lock(&modes->lock);
    if (!g_hash_table_lookup_extended(mode->successors, key, NULL, &next)) {
        GArray *facts = mode_is_complete(mode)
                            ? branching_change(branching, values)
                            : branching_answer(branching, modes->switches, values);
        next = facts != NULL ? (gpointer)make_mode(modes, facts) : NULL;
        g_hash_table_insert(mode->successors, g_steal_pointer(&key), next);
    }
    g_mutex_unlock(&modes->lock);
    return next;
}

Real modes_get_exit(const Modes *modes, const Mode *mode, guint j)
{
    const Guard *guard = mode_get_guard(mode, j);
    int direction = modes->backward ? -1 : 1;
    bool is_behind = !isnan(guard->instant) && guard->fact.side == direction;
    return real_from_double(is_behind ? INFINITY : direction * guard->instant);
}

const Mode *modes_cross(Modes *modes, const Mode *mode, guint guard)
{
    g_autofree SwitchBranch *factors = g_new(SwitchBranch, mode_count_guards(mode));
    for (guint j = 0; j < mode_count_guards(mode); j++)
        factors[j] = j == guard ? -1 : 1;
    return modes_follow(modes, mode, factors);
}
