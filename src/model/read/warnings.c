/* The warnings about names in another letter case, and about lines that have no effect. */
#include "model/read/warnings.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/read/differences.h"
#include "model/read/unused.h"
#include "model/syntax/token.h"

/* ---- Letter case ---- */

static Warning *warn_of_case(Outline *outline, Span word, const char *name)
{
    return outline_warn(outline, word, _("“%s” is not defined, so it is read as “%s”"),
                        excerpt(outline->text->str, word).text, name);
}

/* Mathematica's E^x is Euler's number for sure, but E^2 may be a forgotten energy. */
static bool is_base(const char *text, Span word, Span formula)
{
    Span rest = {word.end, formula.end};
    return token_skip(text, &rest, TOKEN_POWER) && token_peek(text, rest).kind != TOKEN_NUMBER;
}

static void note_use(Outline *outline, const Instruction *use, const Formula *formula)
{
    const char *text = outline->text->str, *name = use->symbol->name;
    Span word = token_peek(text, use->span).span;
    g_autofree char *written = token_key(text, word),
                    *key = token_key(name, (Span){0, strlen(name)});
    bool is_exact = g_str_equal(written, key);
    Warning *warning = NULL;
    if (symbol_is_defined(use->symbol)) {
        Definition *definition = outline_get(outline, use->symbol->index);
        definition->is_used |= is_exact;
        if (!is_exact && !definition->loose_use.is_given)
            definition->loose_use = (Given){true, word};
    } else if (!is_exact && use->symbol->kind == SYMBOL_E && !is_base(text, word, formula->span)) {
        warning =
            outline_warn(outline, word, _("“E” is not defined, so it is read as Euler's number e"));
    } else if (!is_exact && use->symbol->kind == SYMBOL_TIME && !outline->is_xppaut) {
        warning = outline_warn(
            outline, word, _("“%s” is not defined, so it is read as the time %s"), written, name);
    } else if (!is_exact && use->symbol->kind == SYMBOL_ARGUMENT && !outline->is_xppaut) {
        warning = warn_of_case(outline, word, name);
    }
    outline_offer(outline, warning, word, "%s", name);
}

void warn_of_names(Outline *outline, const Formula *formula, const Scope *scope)
{
    for (guint i = 0; i < formula->instructions->len; i++) {
        const Instruction *use = &g_array_index(formula->instructions, Instruction, i);
        if (use->kind == DO_SYMBOL || use->kind == DO_ARGUMENT)
            note_use(outline, use, formula);
    }
    differences_in_formula(outline, formula, scope);
}

/* If formulas use both k and K, then k is likelier forgotten than mistyped. */
static void warn_of_loose_use(Outline *outline, const Definition *definition)
{
    Span word = definition->loose_use.span;
    Warning *warning = warn_of_case(outline, word, definition->symbol->name);
    if (definition->symbol->kind == SYMBOL_VALUE && definition->is_used &&
        word.end <= outline->model_length)
        outline_offer(outline, warning, NOWHERE, "%s = 1", excerpt(outline->text->str, word).text);
    else
        outline_offer(outline, warning, word, "%s", definition->symbol->name);
}

/* ---- Lines ---- */

static void warn_of_options(Outline *outline, Span rest)
{
    const char *text = outline->text->str;
    for (Span key, value; option_read(text, &rest, &key, &value);) {
        const char *setting;
        Span option = {key.start, value.end};
        if (span_is(text, key, "dt") && token_peek(text, value).kind == TOKEN_MINUS)
            outline_warn(
                outline, option,
                _("a negative dt has no effect here; to run backward, make total negative"));
        else if (!outline->is_xppaut && (setting = unused_guess_setting(outline, key)))
            outline_offer(outline,
                          outline_warn(outline, key,
                                       _("the option “%s” has no effect; did you mean %s?"),
                                       excerpt(text, key).text, setting),
                          key, "%s", setting);
        else if (unused_is_misplaced(outline, key))
            outline_warn(outline, key,
                         _("the option “%s” has no effect; values go on lines without the @"),
                         excerpt(text, key).text);
        else if (span_is(text, key, "fold"))
            outline_warn(outline, option,
                         _("fold has no effect here: angles are not reduced to one turn"));
    }
}

static void warn_of_leftovers(Outline *outline, Span rest)
{
    for (Line line; line_read(outline->text->str, &rest, &line);) {
        if (line.kind == LINE_EQUATION || line.kind == LINE_INITIAL || line.kind == LINE_OPTIONS ||
            line.kind == LINE_PARAMETERS || line.kind == LINE_INITIALS) {
            outline_warn(outline, line.name, _("this line comes after “done”, so it is not read"));
            return;
        }
    }
}

static void warn_of_lines(Outline *outline)
{
    Span rest = outline_get_model(outline);
    for (Line line; line_read(outline->text->str, &rest, &line);) {
        if (line.kind == LINE_OPTIONS)
            warn_of_options(outline, line.body);
        else if (line.kind == LINE_DONE)
            warn_of_leftovers(outline, (Span){line.comment.end, rest.end});
    }
}

static int compare_places(gconstpointer left, gconstpointer right)
{
    const Warning *a = left, *b = right;
    return (a->span.start > b->span.start) - (a->span.start < b->span.start);
}

void warnings_finish(Outline *outline, Problem *problem)
{
    if (problem->start.text)
        outline_warn(outline, outline->start.span,
                     _("%s starts at %s in the formulas; all other times are counted from there"),
                     outline->time_name, excerpt(outline->text->str, outline->start.span).text);
    warn_of_lines(outline);
    for (guint i = 0; !outline->is_xppaut && i < outline->definitions->len; i++)
        if (outline_get(outline, i)->loose_use.is_given)
            warn_of_loose_use(outline, outline_get(outline, i));
    differences_in_problem(outline, problem);
    unused_warn(outline, problem);
    g_array_sort(outline->warnings, compare_places);
    problem->n_warnings = outline->warnings->len;
    problem->warnings = g_array_steal(outline->warnings, NULL);
}
