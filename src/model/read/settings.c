/* Reading and checking each setting, or giving it its default. */
#include "model/read/settings.h"

#include <glib/gi18n.h>

#include "model/error.h"
#include "model/read/dependencies.h"
#include "model/read/expand.h"
#include "model/syntax/token.h"

static bool set_default(const Reader *reader, Constant *constant, const char *decimal)
{
    guint operation;
    constant->text = g_strdup(decimal);
    return builder_decimal(reader->builder, decimal, (Span){0}, &operation, reader->error) &&
           reader_set_constant(reader, constant, operation, (Span){0});
}

static bool read_time_range(const Reader *reader, const Formula *formula)
{
    Problem *problem = reader->problem;
    if (formula->kind == FORMULA_RADIUS)
        return model_fail(reader->error, formula->span,
                          _("a range of time is written with its ends, as in [0, 5]"));
    Constant ends[2] = {0};
    bool ok = reader_constants(reader, formula, ends);
    problem->n_times = 1;
    problem->from = ends[0];
    problem->times = g_memdup2(&ends[1], sizeof(Constant));
    return ok &&
           (builder_is_at_most(reader->builder, ends[0].operation, ends[1].operation) ||
            model_fail(reader->error, formula->span, _("a range must have its lower end first")));
}

/* Whether there is a comma outside all brackets; and a range of time with it is refused. */
static bool check_list(const Reader *reader, Span span, bool *is_list)
{
    bool has_range = false;
    int in_range = 0, depth = 0;
    Span rest = span;
    for (Token token; (token = token_read(reader->text, &rest)).kind != TOKEN_END;) {
        in_range = depth == 0 ? token.kind == TOKEN_OPEN_RANGE : in_range;
        *is_list |= token.kind == TOKEN_COMMA && depth == 0;
        has_range |= token.kind == TOKEN_COMMA && depth == 1 && in_range;
        depth += token_nesting(token.kind);
    }
    return !*is_list || !has_range ||
           model_fail(reader->error, span, _("a range of time can't be listed with other times"));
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
    bool is_list = false;
    if (!check_list(reader, given.span, &is_list))
        return false;
    is_list &= given.span.start > reader->outline->model_length;
    g_autoptr(Formula) formula =
        reader_parse_setting(reader, given.span, is_list ? ALLOW_LIST : ALLOW_RANGE);
    if (!formula)
        return false;
    if (formula->kind == FORMULA_ENDS || formula->kind == FORMULA_RADIUS)
        return read_time_range(reader, formula);
    problem->n_times = formula->parts->len;
    problem->times = g_new0(Constant, problem->n_times);
    return reader_constants(reader, formula, problem->times);
}

/* This comes before the other definitions are expanded, since each t in them needs t0. */
static bool read_instant(const Reader *reader, const Formula *formula, Constant *instant)
{
    return formula &&
           dependencies_expand(reader->outline, reader->builder, formula, reader->error) &&
           reader_constants(reader, formula, instant);
}

static bool is_zero(const Reader *reader, const Constant *constant)
{
    mpq_srcptr number = builder_get(reader->builder, constant->operation)->number;
    return number && mpq_sgn(number) == 0;
}

static bool fail_two_starts(const Reader *reader, Span time, Span other)
{
    return model_fail(
        reader->error, time,
        _("all initial values must be at one time, but this is %s and line %u has %s"),
        excerpt(reader->text, time).text, outline_line_number(reader->outline, other),
        excerpt(reader->text, other).text);
}

/* The time of y(1) = 2 sets t0, or must agree with it. `zero` is that of a y(0), if there is one.
 */
static bool read_initial_time(const Reader *reader, Span time, Given *zero)
{
    Outline *outline = reader->outline;
    Constant instant = {0}, *start = &reader->problem->start;
    if (span_is(reader->text, time, "0")) {
        *zero = (Given){true, time};
        return true;
    }
    if (outline->start.is_given && span_is(reader->text, time, "t0") &&
        !scope_find(outline->scope, "t0"))
        return true;
    g_autoptr(Formula) formula = reader_parse(reader, time, ALLOW_SINGLE, outline->scope);
    bool ok = read_instant(reader, formula, &instant);
    g_autofree char *text = instant.text;
    if (ok && is_zero(reader, &instant)) {
        *zero = (Given){true, time};
    } else if (ok && !outline->start.is_given) {
        outline->start = (Given){true, time};
        *start = instant;
        start->text = g_steal_pointer(&text);
    } else if (ok && instant.operation != start->operation) {
        return fail_two_starts(reader, time, outline->start.span);
    }
    return ok;
}

bool settings_read_start(const Reader *reader)
{
    Outline *outline = reader->outline;
    Constant *start = &reader->problem->start;
    /* To XPPAUT, x(0) is the value at the start, whatever @ t0 says. */
    bool has_option = outline->start.is_given;
    g_autoptr(Formula) formula =
        has_option ? reader_parse_setting(reader, outline->start.span, ALLOW_SINGLE) : NULL;
    if (has_option && !read_instant(reader, formula, start))
        return false;
    Given zero = {0};
    for (guint i = 0; i < outline->initial_times->len; i++)
        if (!read_initial_time(
                reader, span_trim(reader->text, g_array_index(outline->initial_times, Span, i)),
                &zero))
            return false;
    if (zero.is_given && outline->start.is_given && !has_option)
        return fail_two_starts(reader, zero.span, outline->start.span);
    if (outline->start.is_given && !is_zero(reader, start))
        outline->time_shift = start;
    else
        g_clear_pointer(&start->text, g_free);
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

static bool project_on(const Reader *reader, guint value, Span span)
{
    Problem *problem = reader->problem;
    const Operation *operation = builder_get(reader->builder, value);
    if (operation->kind != OP_VARIABLE)
        return model_fail(reader->error, span,
                          _("“%s” is not a variable, so it can't be projected on"),
                          excerpt(reader->text, span).text);
    if (problem_get_projection(problem) >> operation->a & 1)
        return model_fail(reader->error, span, _("“%s” is in the projection twice"),
                          excerpt(reader->text, span).text);
    problem->projected[problem->n_projected++] = operation->a;
    return true;
}

static bool read_projection(const Reader *reader)
{
    Problem *problem = reader->problem;
    Given given = reader->outline->projection;
    if (!given.is_given) {
        for (; problem->n_projected < problem->n_variables; problem->n_projected++)
            problem->projected[problem->n_projected] = problem->n_projected;
        return true;
    }
    g_autoptr(Formula) formula =
        reader_parse(reader, given.span, ALLOW_LIST, reader->outline->scope);
    g_autoptr(GArray) values =
        formula ? expand_formula(reader->outline, reader->builder, formula, reader->error) : NULL;
    bool ok = values != NULL;
    for (guint k = 0; ok && k < values->len; k++)
        ok = project_on(reader, g_array_index(values, guint, k),
                        g_array_index(formula->parts, Span, k));
    return ok;
}

bool settings_read(const Reader *reader)
{
    return read_times(reader) && read_eps(reader) && read_point(reader) && read_projection(reader);
}
