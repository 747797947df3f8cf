/* Which way a switch goes. A switch is an operation that tests a sign or takes an integer part. */
#pragma once

#include "model/problem.h"

/* The sign of the test, or for a floor its value. The test of min and max is a − b. */
typedef gint64 SwitchBranch;

/* Left open: a constant that may be anything between the branches. Such a tape encloses each of
 * them, and their derivatives, but is not to be run. */
#define BRANCH_EITHER G_MININT64

/* No choice is made. For abs, min and max that is the function itself, and a jump is left open. */
#define BRANCH_AS_WRITTEN (G_MININT64 + 1)

/* Whether an operation's value depends on operand k, if it takes that branch. */
static inline bool branch_uses(const Operation *operation, SwitchBranch branch, guint k)
{
    if (operation->is_constant || k >= operation_arity(operation->kind))
        return false;
    if (operation->kind == OP_SWITCH)
        return branch == BRANCH_EITHER ? k > 0 : k == 2 + branch;
    return operation->kind != OP_FLOOR || branch == BRANCH_EITHER;
}
