/* The walk keeps its own stack, so a long chain of definitions can't overflow the C stack. */
#include "model/read/dependencies.h"

#include <glib/gi18n.h>

#include "model/error.h"
#include "model/read/expand.h"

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
    return symbol->kind == SYMBOL_FUNCTION || symbol->kind == SYMBOL_DERIVATIVE ||
           (symbol->kind == SYMBOL_VALUE &&
            !definition_is_uncertain(outline_get(outline, symbol->index)));
}

static bool settle(Outline *outline, Builder *builder, Definition *definition, GError **error)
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
    if (user->symbol->kind == SYMBOL_DERIVATIVE && use->symbol->kind == SYMBOL_DERIVATIVE)
        return model_fail(
            error, use->span,
            _("“%s” and “%s” are each given in terms of the other; solve for one of them"),
            use->symbol->name, user->symbol->name);
    if (user->symbol == use->symbol)
        return model_fail(error, use->span, _("“%s” is defined in terms of itself"),
                          use->symbol->name);
    return model_fail(error, use->span, _("“%s” is defined in terms of itself, through “%s”"),
                      use->symbol->name, user->symbol->name);
}

static bool settle_from(Outline *outline, Builder *builder, guint root, State *states,
                        GError **error)
{
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(Visit));
    g_array_append_vals(path, &(Visit){.definition = root}, 1);
    while (path->len > 0) {
        Visit *visit = &g_array_index(path, Visit, path->len - 1);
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
        if (instruction->symbol == definition->symbol &&
            instruction->symbol->kind == SYMBOL_DERIVATIVE)
            continue; /* its equation is solved for it */
        if (states[instruction->symbol->index] == OPEN)
            return fail_cycle(definition, instruction, error);
        if (states[instruction->symbol->index] == UNSEEN)
            g_array_append_vals(path, &(Visit){.definition = instruction->symbol->index}, 1);
    }
    return true;
}

static bool settle_symbol(Outline *outline, Builder *builder, const Symbol *symbol, State *states,
                          GError **error)
{
    return !is_shorthand(outline, symbol) || states[symbol->index] != UNSEEN ||
           settle_from(outline, builder, symbol->index, states, error);
}

bool dependencies_expand(Outline *outline, Builder *builder, const Formula *formula, GError **error)
{
    g_autofree State *states = g_new0(State, outline->definitions->len);
    for (guint i = 0; i < formula->instructions->len; i++) {
        const Instruction *use = &g_array_index(formula->instructions, Instruction, i);
        if (use->kind == DO_SYMBOL && !settle_symbol(outline, builder, use->symbol, states, error))
            return false;
    }
    return true;
}

bool dependencies_expand_all(Outline *outline, Builder *builder, GError **error)
{
    g_autofree State *states = g_new0(State, outline->definitions->len);
    for (int of_equations = 0; of_equations <= 1; of_equations++) {
        for (guint i = 0; i < outline->definitions->len; i++) {
            const Symbol *symbol = outline_get(outline, i)->symbol;
            if ((symbol->kind == SYMBOL_DERIVATIVE) == of_equations &&
                !settle_symbol(outline, builder, symbol, states, error))
                return false;
        }
    }
    return true;
}
