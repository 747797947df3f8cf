/* The switches of a problem, and what kind each is. */
#pragma once

#include "flow/switch/exact/exact-form.h"
#include "flow/tape/branch.h"

/* In rising order of what a crossing has to prove. */
typedef enum {
    SWITCH_NONE,  /* no switch; or a kink that is left as written */
    SWITCH_FIXED, /* all solutions take one branch for ever */
    SWITCH_TIMED, /* its test is one and the same function of time for all solutions */
    SWITCH_KINK,  /* the field is continuous across it */
    SWITCH_JUMP,
} SwitchKind;

typedef struct {
    const Problem *problem;
    ExactForms *forms;
    SwitchKind *kinds;   /* for each operation */
    SwitchBranch *fixed; /* likewise: the branch of a fixed switch */
    bool *feeds_test;    /* likewise: whether some test depends on it */
    SwitchKind highest;  /* of those that the equations use */
    guint64 tested;      /* the variables on which the test of some kink or jump depends */
} Switches;

void switches_free(Switches *switches);

/* The test of a switch, given the forms of the operations before it. */
const ExactForm *switches_get_test(const Switches *switches, guint index,
                                   const ExactForm *const *values);

/* The value of an operation that takes that branch, given the same. */
const ExactForm *switches_get_value(const Switches *switches, guint index, SwitchBranch branch,
                                    const ExactForm *const *values);

/* The branch of a switch whose test is that number. BRANCH_EITHER if it is too large. */
SwitchBranch switches_get_branch(const Switches *switches, guint index, mpq_srcptr test);

/* Integer parts beyond this are not followed. */
#define LARGEST_BRANCH 0x1p52
