/* Matching a derivative's tokens, and telling it from a quotient. */
#include "model/dialect/leibniz.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/dialect/census.h"
#include "model/syntax/token.h"

typedef struct {
    Span whole;
    Span factor;    /* the C of CdV/dt */
    Span numerator; /* its first word */
    Span variable, argument;
    Span denominator, time;
    guint order;
} Match;

/* Takes ², ^2 or ^{2}. The order is 1 if there is none, and 0 for any other exponent. */
static guint take_order(const char *text, Span *rest)
{
    Token number = token_peek(text, *rest);
    if (!token_skip(text, rest, TOKEN_SUPERSCRIPT)) {
        if (!token_skip(text, rest, TOKEN_POWER))
            return 1;
        bool has_brackets = token_skip(text, rest, TOKEN_OPEN);
        number = token_read(text, rest);
        if (has_brackets && !token_skip(text, rest, TOKEN_CLOSE))
            return 0;
    }
    g_autofree char *digits = token_spell(text, number.span);
    return strlen(digits) == 1 && g_ascii_isdigit(*digits) ? g_ascii_digit_value(*digits) : 0;
}

static bool take_name(const char *text, Span *rest, Span *name)
{
    *name = token_peek(text, *rest).span;
    return token_skip(text, rest, TOKEN_NAME);
}

/* Whether the stretch is one name, and nothing else. */
static bool is_name(const char *text, Span span)
{
    return token_skip(text, &span, TOKEN_NAME) && span.start == span.end;
}

/* Takes the (t) of x(t), if it is there. */
static void take_argument(const char *text, Span *rest, Match *match)
{
    Span ahead = *rest, argument;
    if (token_nesting(token_read(text, &ahead).kind) > 0 && take_name(text, &ahead, &argument) &&
        token_nesting(token_read(text, &ahead).kind) < 0) {
        match->argument = argument;
        *rest = ahead;
    }
}

/* The operand of d/dt: x, or x or x(t) in brackets. */
static bool take_operand(const char *text, Span *rest, Match *match)
{
    if (take_name(text, rest, &match->variable))
        return true;
    if (token_nesting(token_read(text, rest).kind) <= 0 || !take_name(text, rest, &match->variable))
        return false;
    take_argument(text, rest, match);
    return token_nesting(token_read(text, rest).kind) < 0;
}

static bool is_taken_by_argument(const char *text, const Match *match)
{
    g_autofree char *argument = span_copy(text, match->argument);
    return !*argument || span_is(text, match->time, argument);
}

static bool take_denominator(const char *text, Span *rest, Match *match)
{
    if (!token_skip(text, rest, TOKEN_DIVIDE) || !take_name(text, rest, &match->denominator) ||
        g_ascii_tolower(text[match->denominator.start]) != 'd')
        return false;
    match->time = (Span){match->denominator.start + 1, match->denominator.end};
    if (match->time.start == match->time.end && !take_name(text, rest, &match->time))
        return false;
    Span stem = match->time;
    return is_name(text, stem) && name_strip_primes(text, &stem) == 0 &&
           take_order(text, rest) == match->order;
}

/* `rest` starts after the numerator's first word, whose d is at the end of `factor`. */
static bool match_after(const char *text, Span rest, Match *match)
{
    match->variable = (Span){match->factor.end + 1, match->numerator.end};
    match->argument = (Span){0};
    match->order = 1;
    bool is_operator = match->variable.start == match->variable.end;
    if (is_operator) {
        match->order = take_order(text, &rest);
        is_operator = !take_name(text, &rest, &match->variable);
    }
    if (!is_operator)
        take_argument(text, &rest, match);
    if (match->order == 0 || !take_denominator(text, &rest, match) ||
        (is_operator && !take_operand(text, &rest, match)))
        return false;
    match->whole = (Span){match->factor.end, rest.start};
    return is_name(text, match->variable) && is_taken_by_argument(text, match);
}

static bool find_match(const Census *census, const char *text, Span word, Span rest, Match *match)
{
    *match = (Match){.numerator = word};
    for (guint at = word.start; at < MIN(word.end, word.start + LONGEST_RUN); at++) {
        match->factor = (Span){word.start, at};
        bool is_d = at == word.start
                        ? g_ascii_tolower(text[at]) == 'd'
                        : text[at] == 'd' && census_find(census, text, match->factor)->is_defined;
        if (is_d && match_after(text, rest, match))
            return true;
    }
    return false;
}

typedef struct {
    Source *source;
    const Census *census;
    bool is_left; /* of an equation, where a derivative is expected */
} Sweep;

static char *spell_time(const char *text, Span time)
{
    return span_is(text, time, "t") ? g_strdup("t") : token_key(text, time);
}

static void note_time(Source *source, Span time)
{
    g_autofree char *name = spell_time(source->text->str, time);
    if (!source->time_name)
        source->time_name = g_steal_pointer(&name);
    else if (!g_str_equal(name, source->time_name))
        source_fail(source, time,
                    _("all derivatives must be taken by one variable, not by both “%s” and “%s”"),
                    source->time_name, name);
}

static bool is_derivative(const Sweep *sweep, const Match *match, bool starts_line)
{
    const char *text = sweep->source->text->str;
    if (starts_line)
        return true;
    bool has_divisor = census_find(sweep->census, text, match->denominator)->is_defined;
    if (census_find(sweep->census, text, match->numerator)->is_defined &&
        (has_divisor || !span_is(text, match->numerator, "d")))
        return false;
    if (sweep->is_left)
        return true;
    g_autofree char *time = spell_time(text, match->time);
    Span stem = match->variable;
    name_strip_primes(text, &stem);
    return g_str_equal(time, sweep->source->time_name ? sweep->source->time_name : "t") &&
           (!has_divisor || census_find(sweep->census, text, stem)->has_equation) &&
           !(has_divisor && census_get(sweep->census, "d")->is_defined);
}

static void rewrite_match(Source *source, const Match *match)
{
    note_time(source, match->time);
    g_autoptr(GString) primed = g_string_new(match->factor.start < match->factor.end ? " " : "");
    g_string_append_len(primed, source->text->str + match->variable.start,
                        match->variable.end - match->variable.start);
    for (guint i = 0; i < match->order; i++)
        g_string_append_c(primed, '\'');
    source_replace(source, match->whole, primed->str);
}

/* Returns whether the stretch had a derivative. */
static bool rewrite_stretch(const Sweep *sweep, Span rest, guint line_start)
{
    const char *text = sweep->source->text->str;
    bool has_any = false;
    TokenKind before = TOKEN_END;
    for (Token token; (token = token_read(text, &rest)).kind != TOKEN_END; before = token.kind) {
        Match match;
        if (token.kind != TOKEN_NAME || before == TOKEN_POWER ||
            !find_match(sweep->census, text, token.span, rest, &match) ||
            !is_derivative(sweep, &match, token.span.start == line_start))
            continue;
        rewrite_match(sweep->source, &match);
        rest.start = match.whole.end;
        has_any = true;
    }
    return has_any;
}

static void rewrite_line(const Sweep *sweep, const Line *line)
{
    const char *text = sweep->source->text->str;
    if (!sweep->is_left) {
        rewrite_stretch(sweep, line->span, G_MAXUINT);
        return;
    }
    const char *sign = memchr(text + line->span.start, '=', line->span.end - line->span.start);
    if (!sign || (line->kind >= LINE_DERIVED && line->name.end - line->name.start > 1))
        return;
    Span left = {line->span.start, sign - text}, right = {left.end, line->span.end};
    if (!rewrite_stretch(sweep, left, left.start) && line->kind == LINE_MALFORMED)
        rewrite_stretch(sweep, right, G_MAXUINT);
}

/* The x of y'(x) = … is what the derivative is taken by, unless it stands for something else. */
static void drop_arguments(Source *source, const Census *census, Span rest)
{
    const char *text = source->text->str;
    Span name, time;
    for (guint order; derivative_read(text, &rest, &name, &order);) {
        Span ahead = rest;
        if (token_nesting(token_read(text, &ahead).kind) <= 0 || !take_name(text, &ahead, &time) ||
            token_nesting(token_read(text, &ahead).kind) >= 0)
            continue;
        const Usage *usage = census_find(census, text, time);
        if (usage->is_defined || usage->has_equation || usage->primed_uses > 0 ||
            span_is(text, time, "pi") || span_is(text, time, "π") || span_is(text, time, "e") ||
            span_is(text, time, "t0"))
            continue;
        note_time(source, time);
        source_replace(source, (Span){rest.start, ahead.start}, "");
        rest = ahead;
    }
}

static void sweep_lines(Source *source, bool is_left)
{
    g_autoptr(Census) census = census_new(source);
    FOR_EACH_LINE (line, source)
        rewrite_line(&(Sweep){source, census, is_left}, line);
    source_commit(source);
}

void leibniz_rewrite(Source *source)
{
    if (strpbrk(source->text->str, "dD") && strchr(source->text->str, '/')) {
        sweep_lines(source, true);
        sweep_lines(source, false);
    }
    g_autoptr(Census) census = NULL;
    FOR_EACH_LINE (line, source) {
        if ((line->kind != LINE_EQUATION && line->kind != LINE_INITIAL) || line->is_solved ||
            span_is(source->text->str, line->arguments, "0"))
            continue;
        census = census ? census : census_new(source);
        drop_arguments(source, census, line->left);
    }
    source_commit(source);
}
