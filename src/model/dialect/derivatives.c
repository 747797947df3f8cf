/* The forms that are Leibniz's in disguise, and orders written as numbers. */
#include "model/dialect/derivatives.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/dialect/census.h"
#include "model/dialect/dots.h"
#include "model/dialect/leibniz.h"
#include "model/dialect/rules.h"
#include "model/syntax/token.h"

/* x or x(t), and the comma after it */
#define OPERAND "[[(]\\h*(" RULE_NAME ")\\h*(?:[[(]\\h*" RULE_NAME "\\h*[])])?\\h*,\\h*"

static const Rule signs[] = {
    {"∂", "∂", "d"},
    {"∕", "∕", "/"},
    {"⁄", "⁄", "/"},
    {"ⅆ", "ⅆ", "d"},
    {"½", "(?<![0-9])½", "(1/2)"},
    {"⅓", "(?<![0-9])⅓", "(1/3)"},
    {"⅔", "(?<![0-9])⅔", "(2/3)"},
    {"¼", "(?<![0-9])¼", "(1/4)"},
    {"¾", "(?<![0-9])¾", "(3/4)"},
    {0},
};

/* MATLAB's and SymPy's */
static const Rule diff[] = {
    {"diff", "\\bdiff" OPERAND "(" RULE_NAME ")\\h*\\)", "d/d\\2(\\1)"},
    {"diff", "\\bdiff" OPERAND "(" RULE_NAME ")\\h*,\\h*([1-9])\\h*\\)", "d^\\3/d\\2^\\3(\\1)"},
    {0},
};

/* Mathematica's */
static const Rule capital_d[] = {
    {"D[", "\\bD" OPERAND "(" RULE_NAME ")\\h*\\]", "d/d\\2(\\1)"},
    {"D[", "\\bD" OPERAND "\\{(" RULE_NAME ")\\h*,\\h*([1-9])\\}\\h*\\]", "d^\\3/d\\2^\\3(\\1)"},
    {0},
};

/* A program's dxdt or xdot is a derivative if nothing else uses that name, and x has no equation.
 */
static void rewrite_named(Source *source, const Census *census, const GRegex *pattern, Span name)
{
    g_autofree char *word = span_copy(source->text->str, name);
    g_autoptr(GMatchInfo) match = NULL;
    if (census_find(census, source->text->str, name)->uses > 1 ||
        !g_regex_match(pattern, word, 0, &match))
        return;
    g_autofree char *stem = g_match_info_fetch(match, 1);
    const Usage *usage = census_find(census, stem, (Span){0, strlen(stem)});
    if (usage->has_equation || (usage->uses == 0 && census->n_equations > 0))
        return;
    g_autofree char *time = g_match_info_fetch(match, 2);
    g_autofree char *derivative =
        time && *time ? g_strdup_printf("d%s/d%s", stem, time) : g_strconcat(stem, "'", NULL);
    source_replace(source, name, derivative);
}

static void rewrite_program_forms(Source *source)
{
    const char *text = source->text->str;
    if (!strstr(text, "dt") && !strstr(text, "dx") && !strstr(text, "dot") &&
        !strstr(text, "diff") && !strstr(text, "D["))
        return;
    g_autoptr(Census) census = census_new(source);
    const GRegex *pattern = rules_compile("^(?|d(" RULE_LETTER ".{0,40}?)_?d([tx])|(" RULE_LETTER
                                          ".{0,40}?)_?(?<!d)dot)$");
    FOR_EACH_LINE (line, source)
        if (!source->is_xppaut && line->kind == LINE_VALUE)
            rewrite_named(source, census, pattern, line->name);
    source_commit(source);
    if (!census_get(census, "diff")->is_defined)
        rules_apply(source, diff);
    rules_apply(source, capital_d);
}

/* Takes ⁽⁴⁾, ^{(4)} or ^(4), and returns the order, or 0. */
static guint take_order(const char *text, Span *rest, bool *may_be_power)
{
    static const char *const forms[][2] = {{"⁽", "⁾"}, {"^{(", ")}"}, {"^(", ")"}};
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        Span ahead = {rest->start + strlen(forms[i][0]), rest->end};
        if (ahead.start >= ahead.end ||
            strncmp(text + rest->start, forms[i][0], strlen(forms[i][0])) != 0)
            continue;
        g_autofree char *digit = token_spell(text, token_read(text, &ahead).span);
        if (strlen(digit) != 1 || !g_ascii_isdigit(*digit) ||
            strncmp(text + ahead.start, forms[i][1], strlen(forms[i][1])) != 0)
            return 0;
        rest->start = ahead.start + strlen(forms[i][1]);
        *may_be_power = i == G_N_ELEMENTS(forms) - 1;
        return g_ascii_digit_value(*digit);
    }
    return 0;
}

/* Books write up to three primes, and numbers from there on. */
static void rewrite_orders(Source *source, const Census *census, Span rest)
{
    const char *text = source->text->str;
    bool is_left = true, may_be_power;
    for (Token name; (name = token_read(text, &rest)).kind != TOKEN_END;) {
        is_left &= name.kind != TOKEN_EQUALS;
        guint order = name.kind == TOKEN_NAME ? take_order(text, &rest, &may_be_power) : 0;
        if (order == 0 || census_find(census, text, name.span)->is_defined ||
            span_is(text, name.span, "e") || span_is(text, name.span, "t"))
            continue;
        g_autofree char *primes = g_strnfill(order, '\'');
        Span whole = {name.span.start, rest.start};
        if (!may_be_power)
            source_replace(source, (Span){name.span.end, rest.start}, primes);
        else if (is_left && order >= 3)
            source_fail(source, whole, _("“%s” can be read in two ways: write %s%s or %s^%u"),
                        excerpt(text, whole).text, excerpt(text, name.span).text, primes,
                        excerpt(text, name.span).text, order);
    }
}

static void rewrite_numbered(Source *source)
{
    const char *text = source->text->str;
    if (!strstr(text, "⁽") && !strstr(text, "^(") && !strstr(text, "^{("))
        return;
    g_autoptr(Census) census = census_new(source);
    FOR_EACH_LINE (line, source)
        if (line->kind != LINE_CLAIM)
            rewrite_orders(source, census, line->span);
    source_commit(source);
}

void derivatives_rewrite(Source *source)
{
    rules_apply(source, signs);
    dots_rewrite(source);
    rewrite_numbered(source);
    rewrite_program_forms(source);
    leibniz_rewrite(source);
}
