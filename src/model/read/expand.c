/* Both walks keep their own stack, so a long chain of definitions can't overflow the C stack. */
#include "model/read/expand.h"

#include <glib/gi18n.h>

#include "model/error.h"

/* A formula being expanded. */
typedef struct {
    const Formula *formula;
    guint next;
    guint arguments, arity; /* its arguments' place and number on the stack of values */
} Frame;

typedef struct {
    const Outline *outline;
    Builder *builder;
    GArray *values;
    GArray *frames;
    GError **error;
} Machine;

#define TOP(array, Type) (&g_array_index(array, Type, (array)->len - 1))

static bool push(Machine *machine, guint operation)
{
    g_array_append_val(machine->values, operation);
    return true;
}

static guint pop(Machine *machine)
{
    guint operation = *TOP(machine->values, guint);
    g_array_set_size(machine->values, machine->values->len - 1);
    return operation;
}

static bool apply(Machine *machine, OperationKind kind, Elementary function, Span span)
{
    Operation operation = {.kind = kind, .function = function, .span = span};
    if (operation_arity(kind) == 2)
        operation.b = pop(machine);
    operation.a = pop(machine);
    guint result;
    return builder_apply(machine->builder, operation, &result, machine->error) &&
           push(machine, result);
}

static bool push_function_of(Machine *machine, Elementary function, long integer, Span span)
{
    return push(machine, builder_integer(machine->builder, integer, span)) &&
           apply(machine, OP_FUNCTION, function, span);
}

static bool push_time(Machine *machine, Span span)
{
    const Constant *start = machine->outline->time_shift;
    push(machine, builder_leaf(machine->builder, OP_TIME, 0, span));
    return !start || (push(machine, start->operation) && apply(machine, OP_ADD, 0, span));
}

static bool enter_function(Machine *machine, const Symbol *function, Span span)
{
    Frame frame = {outline_get(machine->outline, function->index)->formula,
                   .arguments = machine->values->len - function->arity, .arity = function->arity};
    g_array_append_val(machine->frames, frame);
    return builder_spend(machine->builder, function->arity, span, machine->error);
}

static void leave_frame(Machine *machine)
{
    const Frame *frame = TOP(machine->frames, Frame);
    g_array_remove_range(machine->values, frame->arguments, frame->arity);
    g_array_set_size(machine->frames, machine->frames->len - 1);
}

static bool run_symbol(Machine *machine, const Symbol *symbol, Span span)
{
    switch (symbol->kind) {
    case SYMBOL_TIME:
        return push_time(machine, span);
    case SYMBOL_PI:
        return push(machine, builder_leaf(machine->builder, OP_PI, 0, span));
    case SYMBOL_E:
        return push_function_of(machine, ELEMENTARY_EXP, 1, span);
    case SYMBOL_BUILT_IN:
        return apply(machine, symbol->operation, symbol->function, span);
    case SYMBOL_LOG10:
        return apply(machine, OP_FUNCTION, ELEMENTARY_LOG, span) &&
               push_function_of(machine, ELEMENTARY_LOG, 10, span) &&
               apply(machine, OP_DIVIDE, 0, span);
    case SYMBOL_UNSUPPORTED:
        return model_fail(machine->error, span, _("the function “%s” is not supported"),
                          symbol->name);
    case SYMBOL_FUNCTION:
        return enter_function(machine, symbol, span);
    default:
        return push(machine, outline_get(machine->outline, symbol->index)->operation);
    }
}

static bool run_instruction(Machine *machine, const Instruction *instruction)
{
    guint arguments = TOP(machine->frames, Frame)->arguments;
    switch (instruction->kind) {
    case DO_NUMBER:
        return push(machine, instruction->index);
    case DO_ARGUMENT:
        return push(machine, g_array_index(machine->values, guint, arguments + instruction->index));
    case DO_SYMBOL:
        return run_symbol(machine, instruction->symbol, instruction->span);
    default:
        return apply(machine, instruction->operation, 0, instruction->span);
    }
}

static bool check_not_called(const Machine *machine, const Instruction *instruction)
{
    if (!instruction->looks_called ||
        builder_get(machine->builder, *TOP(machine->values, guint))->is_constant)
        return true;
    Excerpt name = excerpt(machine->outline->text->str, instruction->span);
    return model_fail(machine->error, instruction->span,
                      _("“%s(…)” looks like a call, but “%s” is not a function: "
                        "write %s for its value now, or %s*(…) for a product"),
                      name.text, name.text, name.text, name.text);
}

GArray *expand_formula(const Outline *outline, Builder *builder, const Formula *formula,
                       GError **error)
{
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) frames = g_array_new(FALSE, FALSE, sizeof(Frame));
    Machine machine = {outline, builder, values, frames, error};
    g_array_append_vals(frames, &(Frame){.formula = formula}, 1);
    while (frames->len > 0) {
        Frame *frame = TOP(frames, Frame);
        if (frame->next == frame->formula->instructions->len) {
            leave_frame(&machine);
            continue;
        }
        const Instruction *instruction =
            &g_array_index(frame->formula->instructions, Instruction, frame->next++);
        if (!run_instruction(&machine, instruction) || !check_not_called(&machine, instruction))
            return NULL;
    }
    return g_steal_pointer(&values);
}

/* ---- Definitions, each after those that it uses ---- */

typedef enum {
    UNSEEN,
    OPEN,
    DONE,
} State;

typedef struct {
    guint definition;
    guint next;
} Visit;

/* Whether the symbol stands for a formula, and not for a variable or something built in. */
static bool is_shorthand(const Outline *outline, const Symbol *symbol)
{
    return symbol->kind == SYMBOL_FUNCTION ||
           (symbol->kind == SYMBOL_VALUE &&
            !definition_is_uncertain(outline_get(outline, symbol->index)));
}

static bool settle(const Outline *outline, Builder *builder, Definition *definition, GError **error)
{
    if (definition->symbol->kind == SYMBOL_FUNCTION)
        return true;
    g_autoptr(GArray) values = expand_formula(outline, builder, definition->formula, error);
    if (!values)
        return false;
    definition->operation = g_array_index(values, guint, 0);
    bool is_overridden = definition->body.span.start > outline->model_length;
    if (is_overridden && !builder_get(builder, definition->operation)->is_constant)
        return model_fail(error, definition->body.span, _("a parameter must be constant"));
    return true;
}

static bool fail_cycle(const Definition *user, const Instruction *use, GError **error)
{
    if (user->symbol == use->symbol)
        return model_fail(error, use->span, _("“%s” is defined in terms of itself"),
                          use->symbol->name);
    return model_fail(error, use->span, _("“%s” is defined in terms of itself, through “%s”"),
                      use->symbol->name, user->symbol->name);
}

static bool settle_from(const Outline *outline, Builder *builder, guint root, State *states,
                        GError **error)
{
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(Visit));
    g_array_append_vals(path, &(Visit){.definition = root}, 1);
    while (path->len > 0) {
        Visit *visit = TOP(path, Visit);
        Definition *definition = outline_get(outline, visit->definition);
        states[visit->definition] = OPEN;
        if (visit->next == definition->formula->instructions->len) {
            states[visit->definition] = DONE;
            g_array_set_size(path, path->len - 1);
            if (!settle(outline, builder, definition, error))
                return false;
            continue;
        }
        const Instruction *instruction =
            &g_array_index(definition->formula->instructions, Instruction, visit->next++);
        if (instruction->kind != DO_SYMBOL || !is_shorthand(outline, instruction->symbol))
            continue;
        if (states[instruction->symbol->index] == OPEN)
            return fail_cycle(definition, instruction, error);
        if (states[instruction->symbol->index] == UNSEEN)
            g_array_append_vals(path, &(Visit){.definition = instruction->symbol->index}, 1);
    }
    return true;
}

bool expand_definitions(Outline *outline, Builder *builder, GError **error)
{
    g_autofree State *states = g_new0(State, outline->definitions->len);
    for (guint i = 0; i < outline->definitions->len; i++)
        if (states[i] == UNSEEN && is_shorthand(outline, outline_get(outline, i)->symbol) &&
            !settle_from(outline, builder, i, states, error))
            return false;
    return true;
}
