/* A stack machine. Its calls have a stack of their own, so they can't overflow the C stack. */
#include "model/read/expand.h"

#include <glib/gi18n.h>

#include "model/error.h"
#include "model/operations/linear.h"
#include "model/operations/switch.h"

/* A formula being expanded. */
typedef struct {
    const Formula *formula;
    guint next;
    guint arguments, arity; /* its arguments' place and number on the stack of values */
    bool is_composed;       /* it is a built-in function's, so its operations belong to `call` */
    Span call;
} Frame;

typedef struct {
    Outline *outline;
    Builder *builder;
    const Symbol *unknown; /* the derivative that the formula is solved for, or NULL */
    GArray *values;        /* of Linear */
    GArray *frames;
    Span span; /* of the instruction being run */
    GError **error;
} Machine;

#define TOP(array, Type) (&g_array_index(array, Type, (array)->len - 1))

static bool push_linear(Machine *machine, Linear value)
{
    g_array_append_val(machine->values, value);
    return true;
}

static bool push(Machine *machine, guint operation)
{
    return push_linear(machine, linear_of(operation));
}

static Linear pop(Machine *machine)
{
    Linear value = *TOP(machine->values, Linear);
    g_array_set_size(machine->values, machine->values->len - 1);
    return value;
}

static bool fail_not_linear(const Machine *machine)
{
    g_assert(machine->unknown);
    return model_fail(machine->error, machine->span,
                      _("an equation must be linear in its highest derivative, “%s”; solve for it"),
                      machine->unknown->name);
}

/* Pops values that must be free of the unknown. The top one goes last. */
static bool pop_known(Machine *machine, guint *operations, guint count)
{
    while (count-- > 0) {
        Linear value = pop(machine);
        if (!linear_is_known(value))
            return fail_not_linear(machine);
        operations[count] = value.rest;
    }
    return true;
}

static bool apply(Machine *machine, OperationKind kind, Elementary function)
{
    bool is_binary = operation_arity(kind) == 2;
    Linear b = pop(machine), a = is_binary ? pop(machine) : b, result = linear_of(0);
    Operation operation = {kind, function, .a = a.rest, .b = is_binary ? b.rest : 0,
                           .span = machine->span};
    if (linear_is_known(a) && linear_is_known(b))
        return builder_apply(machine->builder, operation, &result.rest, machine->error) &&
               push_linear(machine, result);
    if (!linear_can_apply(kind, a, b))
        return fail_not_linear(machine);
    return linear_apply(machine->builder, kind, a, b, machine->span, &result, machine->error) &&
           push_linear(machine, result);
}

static bool solve(Machine *machine)
{
    g_assert(machine->unknown);
    Linear right = pop(machine), left = pop(machine);
    guint rate;
    return linear_solve(machine->builder, left, right, machine->unknown->name, machine->span, &rate,
                        machine->error) &&
           push(machine, rate);
}

/* ---- Conditions ---- */

static guint integer(const Machine *machine, long value)
{
    return builder_integer(machine->builder, value, machine->span);
}

static bool compare(Machine *machine, guint orders, bool keeps_second)
{
    guint sides[2], truth;
    return pop_known(machine, sides, 2) &&
           switch_compare(machine->builder, sides[0], sides[1], orders, machine->span, &truth,
                          machine->error) &&
           push(machine, truth) && (!keeps_second || push(machine, sides[1]));
}

static bool choose(Machine *machine, guint condition, guint yes, guint no)
{
    guint choice;
    return switch_choose(machine->builder, condition, yes, no, machine->span, &choice,
                         machine->error) &&
           push(machine, choice);
}

/* The second condition counts, and need be defined, only where the first does not decide. */
static bool join(Machine *machine, InstructionKind joint)
{
    guint both[2], no = integer(machine, 0), yes = integer(machine, 1);
    if (!pop_known(machine, both, 2) || !choose(machine, both[1], yes, no))
        return false;
    guint second = pop(machine).rest;
    return joint == DO_AND ? choose(machine, both[0], second, no)
                           : choose(machine, both[0], yes, second);
}

static bool negate(Machine *machine)
{
    guint condition, no = integer(machine, 0), yes = integer(machine, 1);
    return pop_known(machine, &condition, 1) && choose(machine, condition, no, yes);
}

/* A branch that is never taken is not expanded, so if(a > 0)then(1/a)else(0) allows a = 0. */
static bool guard_branch(Machine *machine, const Instruction *guard)
{
    Linear condition = *(TOP(machine->values, Linear) - (guard->kind == DO_ELSE));
    if (!linear_is_known(condition))
        return fail_not_linear(machine);
    mpq_srcptr number = builder_get(machine->builder, condition.rest)->number;
    if (!number || (mpq_sgn(number) != 0) == (guard->kind == DO_THEN))
        return true;
    TOP(machine->frames, Frame)->next += guard->index;
    return push_linear(machine, condition);
}

/* ---- Names ---- */

static bool push_time(Machine *machine)
{
    const Constant *start = machine->outline->time_shift;
    push(machine, builder_leaf(machine->builder, OP_TIME, 0, machine->span));
    return !start || (push(machine, start->operation) && apply(machine, OP_ADD, 0));
}

static bool enter_function(Machine *machine, const Symbol *function, const Formula *formula)
{
    Frame frame = {formula, .arguments = machine->values->len - function->arity,
                   .arity = function->arity, .is_composed = function->kind == SYMBOL_COMPOSED,
                   .call = machine->span};
    g_array_append_val(machine->frames, frame);
    return builder_spend(machine->builder, function->arity, machine->span, machine->error);
}

static bool enter_composed(Machine *machine, const Symbol *function)
{
    Outline *outline = machine->outline;
    Formula *formula = g_hash_table_lookup(outline->composed, function->formula);
    if (!formula) {
        formula = formula_parse_composed(function, outline->composed_scope, machine->builder,
                                         machine->error);
        if (!formula)
            return false;
        g_hash_table_insert(outline->composed, (gpointer)function->formula, formula);
    }
    return enter_function(machine, function, formula);
}

static void leave_frame(Machine *machine)
{
    const Frame *frame = TOP(machine->frames, Frame);
    g_array_remove_range(machine->values, frame->arguments, frame->arity);
    g_array_set_size(machine->frames, machine->frames->len - 1);
}

static bool run_symbol(Machine *machine, const Symbol *symbol)
{
    if (symbol == machine->unknown)
        return push_linear(machine, linear_unknown());
    switch (symbol->kind) {
    case SYMBOL_TIME:
        return push_time(machine);
    case SYMBOL_PI:
        return push(machine, builder_leaf(machine->builder, OP_PI, 0, machine->span));
    case SYMBOL_E:
        return push(machine, integer(machine, 1)) && apply(machine, OP_FUNCTION, ELEMENTARY_EXP);
    case SYMBOL_BUILT_IN:
        return apply(machine, symbol->operation, symbol->function);
    case SYMBOL_COMPOSED:
        return enter_composed(machine, symbol);
    case SYMBOL_UNSUPPORTED:
        return model_fail(machine->error, machine->span, _("the function “%s” is not supported"),
                          symbol->name);
    case SYMBOL_FUNCTION:
        return enter_function(machine, symbol,
                              outline_get(machine->outline, symbol->index)->formula);
    default:
        return push(machine, outline_get(machine->outline, symbol->index)->operation);
    }
}

static bool check_not_called(const Machine *machine, const Instruction *instruction)
{
    if (!instruction->looks_called)
        return true;
    Linear value = *TOP(machine->values, Linear);
    if (linear_is_known(value) && builder_get(machine->builder, value.rest)->is_constant)
        return true;
    Excerpt name = excerpt(machine->outline->text->str, instruction->span);
    return model_fail(machine->error, instruction->span,
                      _("“%s(…)” looks like a call, but “%s” is not a function: "
                        "write %s for its value now, or %s*(…) for a product"),
                      name.text, name.text, name.text, name.text);
}

/* ---- The machine ---- */

static bool run(Machine *machine, const Instruction *instruction)
{
    guint arguments = TOP(machine->frames, Frame)->arguments, choice[3];
    switch (instruction->kind) {
    case DO_NUMBER:
        return push(machine, instruction->index);
    case DO_ARGUMENT:
        return push_linear(machine,
                           g_array_index(machine->values, Linear, arguments + instruction->index));
    case DO_SYMBOL:
        return run_symbol(machine, instruction->symbol);
    case DO_APPLY:
        return apply(machine, instruction->operation, 0);
    case DO_COMPARE:
    case DO_CHAIN:
        return compare(machine, instruction->index, instruction->kind == DO_CHAIN);
    case DO_AND:
    case DO_OR:
        return join(machine, instruction->kind);
    case DO_NOT:
        return negate(machine);
    case DO_THEN:
    case DO_ELSE:
        return guard_branch(machine, instruction);
    case DO_IF:
        return pop_known(machine, choice, 3) && choose(machine, choice[0], choice[1], choice[2]);
    default:
        return solve(machine);
    }
}

GArray *expand_formula(Outline *outline, Builder *builder, const Formula *formula, GError **error)
{
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(Linear));
    g_autoptr(GArray) frames = g_array_new(FALSE, FALSE, sizeof(Frame));
    const Instruction *last = TOP(formula->instructions, Instruction);
    Machine machine = {outline, builder, last->kind == DO_SOLVE ? last->symbol : NULL,
                       values,  frames,  .error = error};
    g_array_append_vals(frames, &(Frame){.formula = formula}, 1);
    while (frames->len > 0) {
        Frame *frame = TOP(frames, Frame);
        if (frame->next == frame->formula->instructions->len) {
            leave_frame(&machine);
            continue;
        }
        const Instruction *instruction =
            &g_array_index(frame->formula->instructions, Instruction, frame->next++);
        machine.span = frame->is_composed ? frame->call : instruction->span;
        if (!run(&machine, instruction) || !check_not_called(&machine, instruction))
            return NULL;
    }
    GArray *operations = g_array_sized_new(FALSE, FALSE, sizeof(guint), values->len);
    for (guint i = 0; i < values->len; i++)
        g_array_append_val(operations, g_array_index(values, Linear, i).rest);
    return operations;
}
