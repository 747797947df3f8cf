/* Decides the jumps one by one, in a tree whose leaves are the pieces. */
#include "cover/equilibria/pieces.h"

#include <math.h>

#include "flow/tape/domain.h"

/* Each choice costs a tape. Past so many, a new piece is left with all its jumps open. */
#define MAX_CHOICES 200

/* Of a floor, so that a double holds it exactly. */
#define MAX_BRANCH 0x1p50

/* The branches of all jumps before `jump`. */
typedef struct {
    SwitchBranch branch; /* of the last of them */
    guint jump;          /* the next to decide; n_operations in a leaf */
    Tape *tape;          /* of that jump's test; in a leaf, of the field */
    Interval *values;
    GPtrArray *next; /* of Choice */
} Choice;

struct Pieces {
    const Problem *problem;
    const Constants *constants;
    SwitchBranch *branches; /* for each operation, on the way from the root */
    Choice *root;
    Tape *open;
    guint n_choices;
};

static void choice_free(gpointer data)
{
    Choice *choice = data;
    tape_free(choice->tape);
    g_free(choice->values);
    g_ptr_array_unref(choice->next);
    g_free(choice);
}

static Choice *choice_new(Pieces *self, SwitchBranch branch, guint first)
{
    const Problem *problem = self->problem;
    Choice *choice = g_new(Choice, 1);
    *choice = (Choice){branch, first, .next = g_ptr_array_new_with_free_func(choice_free)};
    while (choice->jump < problem->n_operations &&
           !operation_is_jump(&problem->operations[choice->jump]))
        choice->jump++;
    bool is_leaf = choice->jump == problem->n_operations;
    TapeChoice wanted = {self->branches, &choice->jump, is_leaf ? 0 : 1,
                         .has_only_tests = !is_leaf};
    choice->tape = tape_new_chosen(problem, self->constants, false, &wanted);
    choice->values = g_new0(Interval, choice->tape->n_field);
    self->n_choices++;
    return choice;
}

Pieces *pieces_new(const Problem *problem, const Constants *constants)
{
    Pieces *self = g_new(Pieces, 1);
    *self = (Pieces){problem, constants, .branches = g_new(SwitchBranch, problem->n_operations)};
    for (guint i = 0; i < problem->n_operations; i++)
        self->branches[i] = BRANCH_AS_WRITTEN;
    self->root = choice_new(self, BRANCH_AS_WRITTEN, 0);
    return self;
}

void pieces_free(Pieces *self)
{
    choice_free(self->root);
    g_clear_pointer(&self->open, tape_free);
    g_free(self->branches);
    g_free(self);
}

static SwitchBranch decide(const Pieces *self, const Choice *choice, const Interval *box)
{
    if (domain_evaluate(choice->tape, box, interval_from_double(0), choice->values) != NO_NODE)
        return BRANCH_EITHER;
    Interval test = choice->values[choice->tape->tests[0].value];
    if (self->problem->operations[choice->jump].kind != OP_FLOOR)
        return interval_is_positive(test) ? 1 : interval_is_negative(test) ? -1 : BRANCH_EITHER;
    double whole = floor(test.lo);
    return fabs(whole) < MAX_BRANCH && test.hi < whole + 1 ? (SwitchBranch)whole : BRANCH_EITHER;
}

/* NULL if there are too many. */
static Choice *descend(Pieces *self, Choice *choice, SwitchBranch branch)
{
    self->branches[choice->jump] = branch;
    for (guint i = 0; i < choice->next->len; i++)
        if (((Choice *)choice->next->pdata[i])->branch == branch)
            return choice->next->pdata[i];
    if (self->n_choices == MAX_CHOICES)
        return NULL;
    Choice *fresh = choice_new(self, branch, choice->jump + 1);
    g_ptr_array_add(choice->next, fresh);
    return fresh;
}

const Tape *pieces_find_tape(Pieces *self, const Interval *box)
{
    Choice *choice = self->root;
    while (choice && choice->jump < self->problem->n_operations)
        choice = descend(self, choice, decide(self, choice, box));
    if (!choice && !self->open)
        self->open = tape_new(self->problem, self->constants, false);
    return choice ? choice->tape : self->open;
}
