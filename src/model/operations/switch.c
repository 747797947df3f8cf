/* Switches are kept in one form, so that the engine meets each test as few times as it can. */
#include "model/operations/switch.h"

#include <glib/gi18n.h>

#include "model/error.h"

/* A choice among three branches, to be made by the sign of a test. */
typedef struct {
    Builder *builder;
    guint below, on, above;
    Span span;
    GHashTable *made; /* a test → the switch on it, plus 1 */
    guint depth;
    GError **error;
} Choice;

static bool is_zero(const Builder *builder, guint operation)
{
    mpq_srcptr number = builder_get(builder, operation)->number;
    return number && mpq_sgn(number) == 0;
}

static bool subtract(Builder *builder, guint a, guint b, Span span, guint *out, GError **error)
{
    *out = a;
    if (a == b && builder_get(builder, a)->is_constant)
        *out = builder_integer(builder, 0, span);
    else if (!is_zero(builder, b))
        return builder_apply(builder, (Operation){OP_SUBTRACT, .a = a, .b = b, .span = span}, out,
                             error);
    return true;
}

/* A branch that switches on the same test again has its answer already. */
static bool add_switch(Builder *builder, Operation operation, guint *out, GError **error)
{
    for (guint i = 1; i < MAX_OPERANDS; i++) {
        const Operation *branch = builder_get(builder, operation.operands[i]);
        if (branch->kind == OP_SWITCH && branch->a == operation.a)
            operation.operands[i] = branch->operands[i];
    }
    return builder_apply(builder, operation, out, error);
}

/* −g and 1 − g become tests of g and g − 1, with the branches exchanged. */
static bool switch_on_value(const Choice *choice, guint test, guint *out)
{
    Operation made = {OP_SWITCH, .operands = {test, choice->below, choice->on, choice->above},
                      .span = choice->span};
    Operation value = *builder_get(choice->builder, test);
    bool is_reversed = value.kind == OP_SUBTRACT && !value.is_constant &&
                       builder_get(choice->builder, value.a)->is_constant;
    if (is_reversed &&
        !subtract(choice->builder, value.b, value.a, value.span, &made.a, choice->error))
        return false;
    if (value.kind == OP_NEGATE)
        made.a = value.a;
    if (builder_get(choice->builder, made.a)->kind == OP_SWITCH) {
        made.a = test;
    } else if (made.a != test) {
        made.b = choice->above;
        made.d = choice->below;
    }
    return add_switch(choice->builder, made, out, choice->error);
}

/* If the test is itself a switch, the choice is made within each of its branches. */
static bool switch_on(Choice *choice, guint test, guint *out)
{
    Operation inner = *builder_get(choice->builder, test);
    if (inner.kind != OP_SWITCH)
        return switch_on_value(choice, test, out);
    guint known = GPOINTER_TO_UINT(g_hash_table_lookup(choice->made, GUINT_TO_POINTER(test)));
    if (known) {
        *out = known - 1;
        return true;
    }
    if (++choice->depth > MODEL_MAX_NESTING)
        return model_fail_limit(choice->error, choice->span,
                                _("the formula is past the limit of 200 levels of nesting"));
    for (guint i = 1; i < MAX_OPERANDS; i++)
        if (!switch_on(choice, inner.operands[i], &inner.operands[i]))
            return false;
    choice->depth--;
    if (!add_switch(choice->builder, inner, out, choice->error))
        return false;
    g_hash_table_insert(choice->made, GUINT_TO_POINTER(test), GUINT_TO_POINTER(*out + 1));
    return true;
}

static bool make_choice(Choice choice, guint test, guint *out)
{
    g_autoptr(GHashTable) made = g_hash_table_new(NULL, NULL);
    choice.made = made;
    return switch_on(&choice, test, out);
}

bool switch_compare(Builder *builder, guint a, guint b, guint orders, Span span, guint *out,
                    GError **error)
{
    guint truth[] = {builder_integer(builder, 0, span), 0};
    truth[1] = builder_integer(builder, 1, span);
    Choice choice = {builder,
                     truth[(orders & ORDER_LESS) != 0],
                     truth[(orders & ORDER_EQUAL) != 0],
                     truth[(orders & ORDER_GREATER) != 0],
                     span,
                     .error = error};
    guint test;
    return subtract(builder, a, b, span, &test, error) && make_choice(choice, test, out);
}

bool switch_choose(Builder *builder, guint condition, guint yes, guint no, Span span, guint *out,
                   GError **error)
{
    return make_choice((Choice){builder, yes, no, yes, span, .error = error}, condition, out);
}

bool switch_is_condition(const Builder *builder, guint operation)
{
    g_autofree bool *is_branch = g_new0(bool, operation + 1);
    is_branch[operation] = true;
    for (guint i = operation + 1; i-- > 0;) {
        const Operation *branch = builder_get(builder, i);
        if (is_branch[i] && branch->kind == OP_SWITCH)
            is_branch[branch->b] = is_branch[branch->c] = is_branch[branch->d] = true;
        else if (is_branch[i] && !is_zero(builder, i) &&
                 (!branch->number || mpq_cmp_ui(branch->number, 1, 1) != 0))
            return false;
    }
    return true;
}
