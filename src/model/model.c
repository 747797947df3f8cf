/* Reading goes in stages: the outline finds every name; the formulas are parsed, which needs the
 * names; they are expanded into operations; and the variables and settings are checked. */
#include "model/model.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "model/encoding.h"
#include "model/error.h"
#include "model/read/expand.h"
#include "model/read/warnings.h"
#include "model/syntax/line.h"
#include "model/syntax/token.h"

typedef struct {
    const char *text;
    Outline *outline;
    Builder *builder;
    Problem *problem;
    guint definitions[MAX_VARIABLES]; /* of each variable */
    GError **error;
} Reader;

static Formula *parse(const Reader *reader, Span span, Allow allow, const Scope *scope)
{
    Formula *formula =
        formula_parse(reader->text, span, allow, scope, reader->builder, reader->error);
    if (formula)
        warn_of_names(reader->outline, formula, scope);
    return formula;
}

/* An initial value or a time, which XPPAUT expects to be a plain number. */
static Formula *parse_setting(const Reader *reader, Span span, Allow allow)
{
    Formula *formula = parse(reader, span, allow, reader->outline->scope);
    if (formula)
        warn_of_number(reader->outline, formula);
    return formula;
}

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

static Formula *parse_body(const Reader *reader, const Definition *definition)
{
    Span body = definition->body.span;
    if (definition->symbol->kind == SYMBOL_VALUE)
        return parse(reader, body, ALLOW_RANGE, reader->outline->scope);
    g_autoptr(Scope) scope = scope_new(reader->outline->scope);
    if (definition->symbol->arity > 0 && !declare_arguments(reader, definition->arguments, scope))
        return NULL;
    return parse(reader, body, ALLOW_SINGLE, scope);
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

static bool add_variable(Reader *reader, Definition *definition)
{
    guint index = reader->problem->n_variables;
    if (index == MAX_VARIABLES)
        return model_fail_limit(reader->error, definition->name,
                                _("the model is past the limit of 64 variables"));
    definition->operation = builder_leaf(reader->builder, OP_VARIABLE, index, definition->name);
    reader->definitions[index] = definition->symbol->index;
    reader->problem->variables[reader->problem->n_variables++] = (Variable){
        .name = g_strdup(definition->symbol->name),
        .is_parameter = definition_is_uncertain(definition),
    };
    return true;
}

static bool add_variables(Reader *reader)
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

/* ---- Constants: initial ranges, times and ε ---- */

static bool set_constant(const Reader *reader, Constant *constant, guint operation, Span span)
{
    if (!builder_get(reader->builder, operation)->is_constant)
        return model_fail(reader->error, span,
                          _("“%s” must be constant here, but it depends on a variable, "
                            "an uncertain parameter or the time"),
                          excerpt(reader->text, span).text);
    constant->operation = operation;
    constant->nearest = builder_nearest(reader->builder, operation);
    if (!isfinite(constant->nearest))
        return model_fail(reader->error, span, _("“%s” is too large: it must be below 1.79e308"),
                          excerpt(reader->text, span).text);
    return true;
}

/* Fills one constant for each part of the formula. */
static bool read_constants(const Reader *reader, const Formula *formula, Constant *constants)
{
    g_autoptr(GArray) values =
        expand_formula(reader->outline, reader->builder, formula, reader->error);
    for (guint i = 0; values && i < values->len; i++) {
        Span span = g_array_index(formula->parts, Span, i);
        if (!set_constant(reader, &constants[i], g_array_index(values, guint, i), span))
            return false;
        if (formula->kind != FORMULA_RADIUS)
            constants[i].text = g_strndup(reader->text + span.start, span.end - span.start);
    }
    return values != NULL;
}

static bool set_end(const Reader *reader, Constant *end, Operation sum)
{
    guint operation;
    return builder_apply(reader->builder, sum, &operation, reader->error) &&
           set_constant(reader, end, operation, sum.span);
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
    bool ok = read_constants(reader, formula, parts);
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
    g_autoptr(Formula) formula = parse_setting(reader, definition->initial.span, ALLOW_RANGE);
    return formula && read_range(reader, formula, variable);
}

static bool read_rate(const Reader *reader, const Definition *definition, Variable *variable)
{
    const Formula *formula = definition->formula;
    if (variable->is_parameter) {
        variable->rate = builder_integer(reader->builder, 0, (Span){0});
    } else if (!formula) {
        variable->rate = outline_get(reader->outline, definition->symbol->index + 1)->operation;
    } else {
        g_autoptr(GArray) values =
            expand_formula(reader->outline, reader->builder, formula, reader->error);
        if (!values)
            return false;
        variable->rate = g_array_index(values, guint, 0);
    }
    return true;
}

static bool read_variables(const Reader *reader)
{
    for (guint i = 0; i < reader->problem->n_variables; i++) {
        Variable *variable = &reader->problem->variables[i];
        const Definition *definition = outline_get(reader->outline, reader->definitions[i]);
        if (!read_rate(reader, definition, variable) || !read_initial(reader, definition, variable))
            return false;
    }
    return true;
}

static bool set_default(const Reader *reader, Constant *constant, const char *decimal)
{
    guint operation;
    constant->text = g_strdup(decimal);
    return builder_decimal(reader->builder, decimal, (Span){0}, &operation, reader->error) &&
           set_constant(reader, constant, operation, (Span){0});
}

static bool read_times(const Reader *reader)
{
    Problem *problem = reader->problem;
    Given given = reader->outline->times;
    if (!given.is_given) {
        problem->n_times = 1;
        problem->times = g_new0(Constant, 1);
        return set_default(reader, problem->times, "1");
    }
    /* In the model, a comma in total=1,5 is more likely a decimal one. */
    Allow allow = given.span.start > reader->outline->model_length ? ALLOW_LIST : ALLOW_SINGLE;
    g_autoptr(Formula) formula = parse_setting(reader, given.span, allow);
    if (!formula)
        return false;
    problem->n_times = formula->parts->len;
    problem->times = g_new0(Constant, problem->n_times);
    return read_constants(reader, formula, problem->times);
}

/* Every t in a formula needs t0, so t0 can't wait for the model's own names. */
static bool read_start(const Reader *reader)
{
    Given given = reader->outline->start;
    if (!given.is_given)
        return true;
    g_autoptr(Formula) formula = parse_setting(reader, given.span, ALLOW_SINGLE);
    for (guint i = 0; formula && i < formula->instructions->len; i++) {
        const Instruction *instruction = &g_array_index(formula->instructions, Instruction, i);
        if (instruction->kind == DO_SYMBOL && (instruction->symbol->kind == SYMBOL_VALUE ||
                                               instruction->symbol->kind == SYMBOL_FUNCTION))
            return model_fail(reader->error, instruction->span,
                              _("t0 can't use the model's own names, such as “%s”"),
                              instruction->symbol->name);
    }
    Constant *start = &reader->problem->start;
    if (!formula || !read_constants(reader, formula, start))
        return false;
    mpq_srcptr number = builder_get(reader->builder, start->operation)->number;
    if (number && mpq_sgn(number) == 0)
        g_clear_pointer(&start->text, g_free);
    else
        reader->outline->time_shift = start;
    return true;
}

static bool read_eps(const Reader *reader)
{
    Constant *eps = &reader->problem->eps;
    Given given = reader->outline->eps;
    if (!given.is_given)
        return set_default(reader, eps, "0.1");
    g_autoptr(Formula) formula = parse(reader, given.span, ALLOW_SINGLE, reader->outline->scope);
    if (!formula || !read_constants(reader, formula, eps))
        return false;
    return builder_is_positive(reader->builder, eps->operation) ||
           model_fail(reader->error, given.span, _("ε must be positive"));
}

static bool check_inside(const Reader *reader, guint i, Span span)
{
    const Variable *variable = &reader->problem->variables[i];
    guint coordinate = reader->problem->point[i].operation;
    return (builder_is_at_most(reader->builder, variable->low.operation, coordinate) &&
            builder_is_at_most(reader->builder, coordinate, variable->high.operation)) ||
           model_fail(reader->error, span, _("“%s” is not in the initial range of %s"),
                      excerpt(reader->text, span).text, variable->name);
}

static bool read_point(const Reader *reader)
{
    Problem *problem = reader->problem;
    Given given = reader->outline->point;
    if (!given.is_given)
        return true;
    g_autoptr(Formula) formula = parse(reader, given.span, ALLOW_LIST, reader->outline->scope);
    if (!formula)
        return false;
    guint n = problem->n_variables;
    if (formula->parts->len != n)
        return model_fail(reader->error, given.span,
                          ngettext("the point needs %u coordinate, not %u",
                                   "the point needs %u coordinates, not %u", n),
                          n, formula->parts->len);
    problem->point = g_new0(Constant, n);
    bool ok = read_constants(reader, formula, problem->point);
    for (guint i = 0; ok && i < n; i++)
        ok = check_inside(reader, i, g_array_index(formula->parts, Span, i));
    return ok;
}

/* ---- The whole ---- */

static char *read_title(const char *text)
{
    Span rest = text_span(text);
    Line line;
    if (!line_read(text, &rest, &line) || line.kind != LINE_BLANK)
        return NULL;
    line.comment.start += strspn(text + line.comment.start, "#");
    Span title = span_trim(text, line.comment);
    if (title.start == title.end)
        return NULL;
    char *copy = g_strndup(text + title.start, title.end - title.start);
    for (char *at = copy; *at; at++)
        if (g_ascii_iscntrl(*at))
            *at = ' ';
    return copy;
}

static bool read_problem(Outline *outline, Problem *problem, GError **error)
{
    g_autoptr(Builder) builder = builder_new(outline->text->str);
    Reader reader = {outline->text->str, outline, builder, problem, .error = error};
    if (!parse_definitions(&reader) || !add_variables(&reader) || !read_start(&reader) ||
        !expand_definitions(outline, builder, error) || !read_variables(&reader) ||
        !read_times(&reader) || !read_eps(&reader) || !read_point(&reader))
        return false;

    builder_finish(builder, problem);
    warnings_finish(outline, problem);
    for (guint i = 0; i < problem->n_operations; i++)
        if (problem->operations[i].span.start > outline->model_length)
            problem->operations[i].span = (Span){0};
    return true;
}

Problem *model_read(const char *text, const Overrides *overrides, GError **error)
{
    if (!text_check(text, strlen(text), error) || !text_check_line_ends(text, error))
        return NULL;
    g_autoptr(Outline) outline = outline_new(text);
    g_autoptr(Problem) problem = problem_new();
    if (!outline_read(outline, overrides, error) || !read_problem(outline, problem, error)) {
        outline_place_error(outline, error);
        return NULL;
    }
    problem->text = g_strdup(text);
    problem->title = read_title(text);
    return g_steal_pointer(&problem);
}
