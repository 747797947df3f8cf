/* The rules for LaTeX, its commands, and its fractions. */
#include "model/dialect/latex.h"

#include <string.h>

#include "model/dialect/census.h"
#include "model/dialect/rules.h"
#include "model/formula/symbol.h"

#define FONT "\\\\(?:math(?:rm|it|bf)|operatorname|text(?:rm)?|boldsymbol)\\h*"
#define DOTTED "\\h*(?:\\{\\h*(" RULE_NAME ")\\h*\\}|(" RULE_NAME "))(_(?:[0-9]+|[A-Za-z]+))?"
#define RAISED "(\\^\\{?[0-9]\\}?)?\\h*"

/* What frames or spaces an equation, and has no bearing on it. */
static const Rule frames[] = {
    {"\\\\", "\\\\\\\\(?:\\[[^][]{1,9}\\])?", ";"},
    {"$", "\\$", " "},
    {"\\", "\\\\(?:[]()]|\\[(?![A-Z][a-z]\\w*\\])|[,:;!]|\\h(?!\\h*[\\r\\n]))|~(?!=)", " "},
    {"\\", "\\\\(?:label|tag|end)\\{[^{}]*\\}|\\\\right\\.|\\\\left\\\\\\{(?=\\h*(?:\\\\begin|$))",
     " "},
    /* After an = sign, \begin would start a definition by cases. */
    {"\\begin", "^(?:\\h*\\\\begin\\{[^{}]*\\}(?:\\{[lcr]+\\})?)+", " "},
    {"&", "&(?=\\h*=)|(?<==)\\h*&|(?:^|(?<=;))\\h*&", " "},
    {"\\", "\\\\(?:left|right|[bB]igg?[lr]?)\\h*(?:\\\\([{}])|([][()|]))|\\\\([{}])", "\\1\\2\\3"},
    {"\\", "(" FONT ")(?<=\\h)(\\w)", "\\1{\\2}"},
    {"\\", "_" FONT "\\{(\\w+)\\}", "_{\\1}"},
    {"\\", FONT "\\{([^{}]*)\\}", " \\1"},
    {"\\", "(?<!e)\\^([0-9])(?=[A-Za-z])", "^\\1 "},
    {"\\prime", "\\^\\{\\\\prime\\h*\\\\prime\\}", "''"},
    {"\\prime", "\\^\\{\\\\prime\\}|\\^?\\\\prime", "'"},
    {"\\sqrt", "\\\\sqrt\\[3\\]", " cbrt"},
    {"\\", "\\\\[dtc]frac", "\\\\frac"},
    {"\\frac", "\\\\frac\\h*(\\w)\\h*(\\w)", "\\\\frac{\\1}{\\2}"},
    {"\\frac", "\\\\frac\\h*([0-9])(?=\\{)", "\\\\frac{\\1}"},
    {0},
};

/* These need the Greek letters in place. */
static const Rule names[] = {
    {"_{", "_\\{\\h*([\\w\\x80-\\xff]+)\\h*\\}(?=[\\w\\x80-\\xdf])", "_\\1 "},
    {"_{", "_\\{\\h*([\\w\\x80-\\xff]+)\\h*\\}", "_\\1"},
    {"\\dot", "\\\\dot" DOTTED, " \\1\\2\\3' "},
    {"\\ddot", "\\\\ddot" DOTTED, " \\1\\2\\3'' "},
    {"\\dddot", "\\\\dddot" DOTTED, " \\1\\2\\3''' "},
    {"\\frac",
     "\\\\frac\\h*\\{\\h*d\\h*" RAISED "(" RULE_NAME ")?\\h*\\}\\h*\\{\\h*d\\h*(" RULE_LETTER
     "|theta|tau)\\h*" RAISED "\\}",
     " d\\1\\2/d\\3\\4 "},
    {0},
};

static const char *const commands[][2] = {
    {"cdot", "*"},      {"times", "*"}, {"div", "/"},   {"pm", "±"},          {"in", "="},
    {"le", "<="},       {"leq", "<="},  {"ge", ">="},   {"geq", ">="},        {"ne", "!="},
    {"neq", "!="},      {"lt", "<"},    {"gt", ">"},    {"land", "&"},        {"lor", "∨"},
    {"vert", "|"},      {"lvert", "|"}, {"rvert", "|"}, {"lfloor", "floor("}, {"rfloor", ")"},
    {"lceil", "ceil("}, {"rceil", ")"}, {"quad", ";"},  {"qquad", ";"},       {"partial", "d"},
    {"ell", "ℓ"},       {"left", ""},   {"right", ""},  {"displaystyle", ""}, {"nonumber", ""},
    {"notag", ""},
};

/* In the order of Unicode, which has the final sigma too. */
static const char *const greek[] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",   "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",    "rho",   "",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega",
};

/* \alpha is α, unless the model defines the name alpha. */
static char *spell_greek(const char *command, const Census *census)
{
    const char *word = command + (g_str_has_prefix(command, "var") ? strlen("var") : 0);
    for (guint i = 0; i < G_N_ELEMENTS(greek); i++) {
        if (!*word || g_ascii_strcasecmp(word, greek[i]) != 0)
            continue;
        char letter[8] = "";
        g_unichar_to_utf8((g_ascii_isupper(*word) ? U'Α' : U'α') + i, letter);
        return g_strdup(
            census_spells_out(census, word) && !census_get(census, letter)->uses ? word : letter);
    }
    return NULL;
}

static char *spell_command(const char *command, const Census *census)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(command, commands[i][0]))
            return g_strdup(commands[i][1]);
    return symbol_find_function(command) ? g_strdup(command) : spell_greek(command, census);
}

/* Mathematica's \[Alpha] is \alpha. Returns where the command ends. */
static guint rewrite_command(Source *source, guint start, const Census *census)
{
    const char *text = source->text->str;
    bool has_brackets = text[start + 1] == '[';
    Span word = {start + 1 + has_brackets, start + 1 + has_brackets};
    while (g_ascii_isalpha(text[word.end]))
        word.end++;
    g_autofree char *command = span_copy(text, word);
    if (has_brackets)
        *command = g_ascii_tolower(*command);
    g_autofree char *spelling = spell_command(command, census);
    if (!spelling || (has_brackets && text[word.end] != ']'))
        return word.end;

    /* A command ends a name, and starts one. */
    Span whole = {start, word.end + has_brackets};
    bool is_glued =
        start > 0 && !has_brackets &&
        (g_ascii_isalnum(text[start - 1]) || text[start - 1] & 0x80 || source->done == start);
    g_autofree char *spaced =
        g_strconcat(is_glued ? " " : "", spelling,
                    !has_brackets && g_ascii_isdigit(text[whole.end]) ? " " : "", NULL);
    source_replace(source, whole, spaced);
    return whole.end;
}

static void rewrite_commands(Source *source)
{
    g_autoptr(Census) census = census_new(source);
    FOR_EACH_LINE (line, source)
        for (guint at = line->span.start; at < line->span.end;)
            at = source->text->str[at] == '\\' ? rewrite_command(source, at, census) : at + 1;
    source_commit(source);
}

/* ---- Fractions ---- */

/* The length of `word` and of the brace after it, or 0 if the text does not start so. */
static guint measure_opening(const char *text, const char *word)
{
    if (strncmp(text, word, strlen(word)) != 0)
        return 0;
    guint length = strlen(word) + strspn(text + strlen(word), " ");
    return text[length] == '{' ? length + 1 : 0;
}

/* \frac{a}{b} becomes ((a)/(b)). `open` has an n, a d or a brace for each numerator, denominator
 * or other group that is open. */
static void rewrite_fractions(Source *source, Span line)
{
    const char *text = source->text->str;
    g_autoptr(GString) open = g_string_new(" ");
    for (guint at = line.start, length; at < line.end; at += MAX(length, 1)) {
        char *innermost = &open->str[open->len - 1];
        if ((length = measure_opening(text + at, "\\frac"))) {
            source_replace(source, (Span){at, at + length}, "((");
            g_string_append_c(open, 'n');
        } else if (*innermost == 'n' && (length = measure_opening(text + at, "}"))) {
            source_replace(source, (Span){at, at + length}, ")/(");
            *innermost = 'd';
        } else if (text[at] == '{') {
            g_string_append_c(open, '{');
        } else if (text[at] == '}' && open->len > 1) {
            if (*innermost == 'd')
                source_replace(source, (Span){at, at + 1}, "))");
            g_string_truncate(open, open->len - 1);
        }
    }
}

static bool is_latex(Source *source)
{
    if (!strpbrk(source->text->str, "\\$&{"))
        return false;
    const GRegex *sign = rules_compile("\\\\[A-Za-z[(\\\\]|\\$|&\\h*=|_\\{");
    FOR_EACH_LINE (line, source)
        if (g_regex_match_full(sign, source->text->str + line->span.start,
                               line->span.end - line->span.start, 0, 0, NULL, NULL))
            return true;
    return false;
}

void latex_rewrite(Source *source)
{
    if (!is_latex(source))
        return;
    rules_apply(source, frames);
    rewrite_commands(source);
    rules_apply(source, names);
    FOR_EACH_LINE (line, source)
        rewrite_fractions(source, line->span);
    source_commit(source);
}
