/* Looking up each name of a formula, and splitting the unknown ones. */
#include "model/read/words.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/error.h"

/* A longer run of letters is not taken apart. */
#define LONGEST_RUN 40

/* Functions of other systems. Taking atanh(x) for a·tanh(x) would be a silent misreading. */
static const char *const foreign_functions[] = {
    "acosh",   "acot",   "arccos", "arcsin",  "arctan", "asinh", "atanh",  "besseli", "besselj",
    "bessely", "cbrt",   "ceil",   "cosec",   "cot",    "coth",  "csc",    "csch",    "del_shft",
    "delay",   "erf",    "erfc",   "floor",   "hypot",  "if",    "ishift", "lg",      "lgamma",
    "log2",    "normal", "not",    "poisson", "pow",    "ran",   "rand",   "round",   "sec",
    "sech",    "sgn",    "shift",  "sinc",    "sqr",    "step",  "sum",    "tg",
};

/* XPPAUT's files also define functions just for their animations, often with these. */
static const Symbol unsupported_functions[] = {
    {"atan2", SYMBOL_UNSUPPORTED, .arity = 2}, {"flr", SYMBOL_UNSUPPORTED, .arity = 1},
    {"heav", SYMBOL_UNSUPPORTED, .arity = 1},  {"mod", SYMBOL_UNSUPPORTED, .arity = 2},
    {"sign", SYMBOL_UNSUPPORTED, .arity = 1},
};

/* A forgotten eta is not e·t·a. Two letters, as in mu, may well be a product. */
static const char *const familiar_names[] = {
    "alpha", "beta", "gamma", "delta",  "eps", "epsilon", "zeta", "eta",
    "theta", "iota", "kappa", "lambda", "rho", "sigma",   "tau",  "phi",
    "chi",   "psi",  "omega", "time",   "dt",  "inf",     "nan",
};

typedef struct {
    const char *text;
    const Scope *scope;
    Span span;      /* the run of letters */
    TokenKind next; /* what follows it */
    /* For each byte offset in the run: in how many ways the rest splits into names (2 stands for
     * more), and the first name of up to two of those ways. */
    guint ways[LONGEST_RUN + 1];
    Word first[LONGEST_RUN + 1][2];
} Run;

static bool is_listed(const char *text, Span span, const char *const *list, gsize length)
{
    for (gsize i = 0; i < length; i++)
        if (span_is(text, span, list[i]))
            return true;
    return false;
}

static const Symbol *find_exact(const char *text, Span span, const Scope *scope)
{
    g_autofree char *key = token_key(text, span);
    return scope_find_exact(scope, key);
}

static const Symbol *find_piece(const Run *run, Span piece)
{
    const Symbol *symbol = find_exact(run->text, piece, run->scope);
    /* Too many words hold an e, so Euler's number splits off only as a base, as in xe^t. */
    bool is_base = piece.end == run->span.end && run->next == TOKEN_POWER;
    return symbol && symbol->kind == SYMBOL_E && !is_base ? NULL : symbol;
}

/* Returns the number of ways to split the run: 0, 1, or 2 for more. */
static guint count_splits(Run *run)
{
    guint start = run->span.start, length = run->span.end - start;
    if (length > LONGEST_RUN)
        return 0;
    run->ways[length] = 1;
    for (guint i = length; i-- > 0;) {
        bool is_inside_character = (run->text[start + i] & 0xC0) == 0x80;
        for (guint j = length; j > i && run->ways[i] < 2 && !is_inside_character; j--) {
            Span piece = {start + i, start + j};
            const Symbol *symbol = run->ways[j] ? find_piece(run, piece) : NULL;
            for (guint way = 0; symbol && way < run->ways[j] && run->ways[i] < 2; way++)
                run->first[i][run->ways[i]++] = (Word){TOKEN_NAME, piece, symbol};
        }
    }
    return run->ways[0];
}

/* The first or second way to split the run, written as a product. */
static char *spell_split(const Run *run, guint way)
{
    GString *product = g_string_new(NULL);
    for (guint i = 0; i < run->span.end - run->span.start;) {
        const Word *word = &run->first[i][way];
        g_assert(word->symbol);
        g_string_append_printf(product, i > 0 ? "*%s" : "%s", word->symbol->name);
        if (word->symbol != run->first[i][0].symbol)
            way = 0; /* the two ways have parted */
        i = word->span.end - run->span.start;
    }
    return g_string_free(product, FALSE);
}

static bool fail_two_splits(const Run *run, const Symbol *whole, GError **error)
{
    g_autofree char *first = spell_split(run, 0);
    g_autofree char *second = whole ? g_strdup(whole->name) : spell_split(run, 1);
    return model_fail(error, run->span, _("“%s” can be read in two ways: write %s or %s"),
                      excerpt(run->text, run->span).text, first, second);
}

static bool append_split(const Run *run, GArray *words, GError **error)
{
    for (guint at = run->span.start; at < run->span.end;) {
        Word word = run->first[at - run->span.start][0];
        g_assert(word.symbol);
        at = word.span.end;
        if (word.symbol->arity > 0 && at < run->span.end)
            return model_fail(error, run->span, _("unknown name “%s”; did you mean %s(%s)?"),
                              excerpt(run->text, run->span).text, word.symbol->name,
                              excerpt(run->text, (Span){at, run->span.end}).text);
        g_array_append_val(words, word);
    }
    return true;
}

static bool fail_unknown(const Run *run, const char *key, GError **error)
{
    Excerpt name = excerpt(run->text, run->span);
    const char *suggestion = scope_suggest(run->scope, key);
    if (g_str_has_suffix(key, "'"))
        return model_fail(error, run->span,
                          _("“%s” can't be used here: a derivative is a variable only when "
                            "its equation is of second order"),
                          name.text);
    if (suggestion)
        return model_fail(error, run->span, _("unknown name “%s”; did you mean “%s”?"), name.text,
                          suggestion);
    if (run->next == TOKEN_OPEN)
        return model_fail(error, run->span, _("unknown name or function “%s”"), name.text);
    return model_fail(error, run->span, _("unknown name “%s”; give it a value, as in %s = 1"),
                      name.text, name.text);
}

static bool append_unsupported(const Run *run, GArray *words)
{
    for (gsize i = 0; i < G_N_ELEMENTS(unsupported_functions); i++) {
        if (span_is(run->text, run->span, unsupported_functions[i].name)) {
            Word word = {TOKEN_NAME, run->span, &unsupported_functions[i]};
            g_array_append_val(words, word);
            return true;
        }
    }
    return false;
}

/* A run of letters that is not exactly a name. */
static bool append_run(Run *run, GArray *words, GError **error)
{
    g_autofree char *key = token_key(run->text, run->span);
    const Symbol *whole = scope_find(run->scope, key);
    if (!whole && run->next == TOKEN_OPEN && append_unsupported(run, words))
        return true;
    if (!whole && run->next == TOKEN_OPEN &&
        is_listed(run->text, run->span, foreign_functions, G_N_ELEMENTS(foreign_functions)))
        return model_fail(error, run->span, _("the function “%s” is not supported"), key);

    bool is_familiar =
        is_listed(run->text, run->span, familiar_names, G_N_ELEMENTS(familiar_names));
    guint ways = is_familiar ? 0 : count_splits(run);
    if (ways + (whole != NULL) > 1)
        return fail_two_splits(run, whole, error);
    if (ways == 1)
        return append_split(run, words, error);
    if (!whole)
        return fail_unknown(run, key, error);
    Word word = {TOKEN_NAME, run->span, whole};
    g_array_append_val(words, word);
    return true;
}

/* The e of 2e1 could start the name e1, and that of 2e-x could be an exponent's. */
static bool check_number(const char *text, Span number, Span rest, const Scope *scope,
                         GError **error)
{
    Span tail = {number.start, rest.end};
    while (tail.start < number.end && g_ascii_tolower(text[tail.start]) != 'e')
        tail.start++;
    Span digits = {number.start, tail.start};
    Token name = token_read(text, &tail);
    if (name.kind != TOKEN_NAME || name.span.start != digits.end)
        return true;

    Span both = {number.start, name.span.end};
    if (name.span.end - name.span.start > 1) {
        if (digits.end == number.end || !find_exact(text, name.span, scope))
            return true;
        return model_fail(error, both, _("“%s” can be read in two ways: write %s*%s or %se+%s"),
                          excerpt(text, both).text, excerpt(text, digits).text,
                          excerpt(text, name.span).text, excerpt(text, digits).text,
                          excerpt(text, (Span){digits.end + 1, both.end}).text);
    }
    Token sign = token_read(text, &tail);
    if (digits.end < number.end || !span_is(text, name.span, "e") || sign.span.start != both.end ||
        (sign.kind != TOKEN_PLUS && sign.kind != TOKEN_MINUS))
        return true;
    Span exponent = {sign.span.start, token_read(text, &tail).span.end};
    both.end = exponent.end;
    return model_fail(error, both, _("“%s” can be read in two ways: write %s*%s or %s*10^(%s)"),
                      excerpt(text, both).text, excerpt(text, digits).text,
                      excerpt(text, (Span){digits.end, both.end}).text, excerpt(text, digits).text,
                      excerpt(text, exponent).text);
}

bool refuse_character(const char *text, Span span, GError **error)
{
    gunichar character = g_utf8_get_char(text + span.start);
    if (character == '\\')
        return model_fail(
            error, span,
            _("a line is continued by a “\\” at its very end, and not inside a name or number"));
    if (character == '<' || character == '>')
        return model_fail(error, span, _("comparisons such as “%s” are not supported"),
                          excerpt(text, span).text);
    if (character == '|' || character == U'√')
        return model_fail(error, span, _("unexpected “%s”; write %s(…)"), excerpt(text, span).text,
                          character == '|' ? "abs" : "sqrt");
    if (!g_unichar_isgraph(character) || g_unichar_iszerowidth(character) ||
        g_unichar_isspace(character))
        return model_fail(error, span, _("unexpected character U+%04X"), character);
    return model_fail(error, span, _("unexpected “%s”"), excerpt(text, span).text);
}

bool words_read(const char *text, Span span, const Scope *scope, GArray *words, GError **error)
{
    for (;;) {
        Token token = token_read(text, &span);
        Word word = {token.kind, token.span, NULL};
        if (token.kind == TOKEN_INVALID)
            return refuse_character(text, token.span, error);
        if (token.kind == TOKEN_NUMBER && !check_number(text, token.span, span, scope, error))
            return false;
        if (token.kind == TOKEN_NAME)
            word.symbol = find_exact(text, token.span, scope);

        if (token.kind == TOKEN_NAME && !word.symbol) {
            Span ahead = span;
            Run run = {text, scope, token.span, .next = token_read(text, &ahead).kind};
            if (!append_run(&run, words, error))
                return false;
        } else {
            g_array_append_val(words, word);
        }
        if (token.kind == TOKEN_END)
            return true;
    }
}
