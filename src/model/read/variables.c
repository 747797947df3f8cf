/* Parsing the definitions, and giving each variable its rate and its initial range. */
#include "model/read/variables.h"

#include <glib/gi18n.h>

#include "model/error.h"
#include "model/read/warnings.h"
#include "model/syntax/token.h"

static bool declare_arguments(const Reader *reader, Span rest, Scope *scope)
{
    for (guint index = 0;; index++) {
        Span span = token_read(reader->text, &rest).span;
        g_autofree char *key = token_key(reader->text, span);
        const Symbol *rival = scope_find_exact(scope, key);
        if (rival && rival->kind == SYMBOL_ARGUMENT)
            return model_fail(reader->error, span, _("there are two arguments named “%s”"), key);
        scope_add(scope, (Symbol){key, SYMBOL_ARGUMENT, .index = index});
        if (!token_skip(reader->text, &rest, TOKEN_COMMA))
            return true;
    }
}

static Formula *parse_equation(const Reader *reader, const Definition *derivative)
{
    Outline *outline = reader->outline;
    Formula *formula =
        formula_parse_equation(reader->text, derivative->left, derivative->body.span,
                               derivative->symbol, outline->scope, reader->builder, reader->error);
    if (formula)
        warn_of_names(outline, formula, outline->scope);
    return formula;
}

static Formula *parse_body(const Reader *reader, const Definition *definition)
{
    Span body = definition->body.span;
    if (definition->symbol->kind == SYMBOL_DERIVATIVE)
        return parse_equation(reader, definition);
    if (definition->symbol->kind == SYMBOL_VALUE)
        return reader_parse(reader, body, ALLOW_RANGE, reader->outline->scope);
    g_autoptr(Scope) scope = scope_new(reader->outline->scope);
    if (!declare_arguments(reader, definition->arguments, scope))
        return NULL;
    return reader_parse(reader, body, ALLOW_SINGLE, scope);
}

static bool parse_definitions(const Reader *reader)
{
    for (guint i = 0; i < reader->outline->definitions->len; i++) {
        Definition *definition = outline_get(reader->outline, i);
        if (!definition->body.is_given)
            continue;
        definition->formula = parse_body(reader, definition);
        if (!definition->formula)
            return false;
    }
    return true;
}

static bool add_variable(const Reader *reader, Definition *definition)
{
    guint index = reader->problem->n_variables;
    if (index == MAX_VARIABLES)
        return model_fail_limit(reader->error, definition->name,
                                _("the model is past the limit of 64 variables"));
    definition->operation = builder_leaf(reader->builder, OP_VARIABLE, index, definition->name);
    reader->problem->variables[reader->problem->n_variables++] = (Variable){
        .name = g_strdup(definition->symbol->name),
        .is_parameter = definition_is_uncertain(definition),
    };
    return true;
}

static bool add_variables(const Reader *reader)
{
    const Outline *outline = reader->outline;
    reader->problem->variables = g_new0(Variable, MAX_VARIABLES);
    for (guint i = 0; i < outline->definitions->len; i++)
        if (outline_get(outline, i)->symbol->kind == SYMBOL_VARIABLE &&
            !add_variable(reader, outline_get(outline, i)))
            return false;
    if (reader->problem->n_variables == 0)
        return model_fail(reader->error, NOWHERE,
                          _("the model has no equation; write one such as x' = -x"));
    for (guint i = 0; i < outline->definitions->len; i++)
        if (definition_is_uncertain(outline_get(outline, i)) &&
            !add_variable(reader, outline_get(outline, i)))
            return false;
    return true;
}

bool variables_declare(const Reader *reader)
{
    return parse_definitions(reader) && add_variables(reader);
}

/* ---- Initial ranges ---- */

static bool set_end(const Reader *reader, Constant *end, Operation sum)
{
    guint operation;
    return builder_apply(reader->builder, sum, &operation, reader->error) &&
           reader_set_constant(reader, end, operation, sum.span);
}

/* Turns a centre and a radius, held in `low` and `high`, into the ends. */
static bool spread(const Reader *reader, Variable *variable, Span span)
{
    Operation sum = {
        .kind = OP_ADD, .a = variable->low.operation, .b = variable->high.operation, .span = span};
    if (sum.b == builder_integer(reader->builder, 0, span)) {
        variable->high = variable->low;
        return true;
    }
    if (!builder_is_positive(reader->builder, sum.b))
        return model_fail(reader->error, span, _("the radius after ± must not be negative"));
    Operation difference = sum;
    difference.kind = OP_SUBTRACT;
    return set_end(reader, &variable->low, difference) && set_end(reader, &variable->high, sum);
}

static bool read_range(const Reader *reader, const Formula *formula, Variable *variable)
{
    Constant parts[2] = {0};
    bool ok = reader_constants(reader, formula, parts);
    variable->low = parts[0];
    variable->high = parts[1];
    if (!ok)
        return false;
    if (formula->kind == FORMULA_RADIUS)
        return spread(reader, variable, formula->span);
    if (formula->kind == FORMULA_SINGLE) {
        variable->high = variable->low;
        variable->high.text = g_strdup(variable->low.text);
    }
    return builder_is_at_most(reader->builder, variable->low.operation, variable->high.operation) ||
           model_fail(reader->error, formula->span, _("a range must have its lower end first"));
}

static bool read_initial(const Reader *reader, const Definition *definition, Variable *variable)
{
    if (variable->is_parameter)
        return read_range(reader, definition->formula, variable);
    if (!definition->initial.is_given) {
        variable->low.operation = builder_integer(reader->builder, 0, (Span){0});
        variable->high = variable->low;
        return true;
    }
    g_autoptr(Formula) formula =
        reader_parse_setting(reader, definition->initial.span, ALLOW_RANGE);
    return formula && read_range(reader, formula, variable);
}

bool variables_complete(const Reader *reader)
{
    for (guint i = 0; i < reader->outline->definitions->len; i++) {
        const Definition *definition = outline_get(reader->outline, i);
        if (definition->symbol->kind != SYMBOL_VARIABLE && !definition_is_uncertain(definition))
            continue;
        Variable *variable =
            &reader->problem->variables[builder_get(reader->builder, definition->operation)->a];
        variable->rate = variable->is_parameter ? builder_integer(reader->builder, 0, (Span){0})
                                                : outline_get(reader->outline, i + 1)->operation;
        if (!read_initial(reader, definition, variable))
            return false;
    }
    return true;
}
