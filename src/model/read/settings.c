/* Reading and checking each setting, or giving it its default. */
#include "model/read/settings.h"

#include <glib/gi18n.h>

#include "model/error.h"
#include "model/read/dependencies.h"

static bool set_default(const Reader *reader, Constant *constant, const char *decimal)
{
    guint operation;
    constant->text = g_strdup(decimal);
    return builder_decimal(reader->builder, decimal, (Span){0}, &operation, reader->error) &&
           reader_set_constant(reader, constant, operation, (Span){0});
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
    g_autoptr(Formula) formula = reader_parse_setting(reader, given.span, allow);
    if (!formula)
        return false;
    problem->n_times = formula->parts->len;
    problem->times = g_new0(Constant, problem->n_times);
    return reader_constants(reader, formula, problem->times);
}

/* Every t in a formula needs t0, so t0 can't wait for the model's own names. */
bool settings_read_start(const Reader *reader)
{
    Given given = reader->outline->start;
    if (!given.is_given)
        return true;
    g_autoptr(Formula) formula = reader_parse_setting(reader, given.span, ALLOW_SINGLE);
    for (guint i = 0; formula && i < formula->instructions->len; i++) {
        const Instruction *instruction = &g_array_index(formula->instructions, Instruction, i);
        if (instruction->kind == DO_SYMBOL && (instruction->symbol->kind == SYMBOL_VALUE ||
                                               instruction->symbol->kind == SYMBOL_FUNCTION))
            return model_fail(reader->error, instruction->span,
                              _("t0 can't use the model's own names, such as “%s”"),
                              instruction->symbol->name);
    }
    Constant *start = &reader->problem->start;
    if (!formula || !reader_constants(reader, formula, start))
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
    g_autoptr(Formula) formula =
        reader_parse(reader, given.span, ALLOW_SINGLE, reader->outline->scope);
    if (!formula || !reader_constants(reader, formula, eps))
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
    g_autoptr(Formula) formula =
        reader_parse(reader, given.span, ALLOW_LIST, reader->outline->scope);
    if (!formula)
        return false;
    guint n = problem->n_variables;
    if (formula->parts->len != n)
        return model_fail(reader->error, given.span,
                          ngettext("the point needs %u coordinate, not %u",
                                   "the point needs %u coordinates, not %u", n),
                          n, formula->parts->len);
    problem->point = g_new0(Constant, n);
    bool ok = reader_constants(reader, formula, problem->point);
    for (guint i = 0; ok && i < n; i++)
        ok = check_inside(reader, i, g_array_index(formula->parts, Span, i));
    return ok;
}

bool settings_read(const Reader *reader)
{
    return read_times(reader) && read_eps(reader) && read_point(reader);
}
