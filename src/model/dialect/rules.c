/* Finding each match of a rule, outside comments and options. */
#include "model/dialect/rules.h"

#include <string.h>

static void apply_to_line(Source *source, const GRegex *regex, const char *replacement, Span line)
{
    g_autoptr(GMatchInfo) match = NULL;
    g_regex_match_full(regex, source->text->str + line.start, line.end - line.start, 0, 0, &match,
                       NULL);
    for (int start, end; g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_match_info_fetch_pos(match, 0, &start, &end);
        g_autofree char *expanded = g_match_info_expand_references(match, replacement, NULL);
        source_replace(source, (Span){line.start + start, line.start + end}, expanded);
    }
}

static void apply(Source *source, const Rule *rule)
{
    const char *text = source->text->str;
    g_autoptr(GRegex) regex = NULL;
    FOR_EACH_LINE (line, source) {
        if (!g_strstr_len(text + line->span.start, line->span.end - line->span.start, rule->clue))
            continue;
        if (!regex)
            regex = g_regex_new(rule->pattern, G_REGEX_RAW, 0, NULL);
        apply_to_line(source, regex, rule->replacement, line->span);
    }
    source_commit(source);
}

void rules_apply(Source *source, const Rule *rules)
{
    for (; rules->clue; rules++)
        if (strstr(source->text->str, rules->clue))
            apply(source, rules);
}
