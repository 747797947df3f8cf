/* Finding each match of a rule, outside comments and options. */
#include "model/dialect/rules.h"

#include <string.h>

/* Compiling takes longer than reading a small model, which a drag does many times a second. */
const GRegex *rules_compile(const char *pattern)
{
    static GMutex lock;
    static GHashTable *compiled;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    if (!compiled)
        compiled = g_hash_table_new(NULL, NULL);
    GRegex *regex = g_hash_table_lookup(compiled, pattern);
    if (!regex) {
        regex = g_regex_new(pattern, G_REGEX_RAW, 0, NULL);
        g_hash_table_insert(compiled, (gpointer)pattern, regex);
    }
    return regex;
}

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
    FOR_EACH_LINE (line, source)
        if (g_strstr_len(text + line->span.start, line->span.end - line->span.start, rule->clue))
            apply_to_line(source, rules_compile(rule->pattern), rule->replacement, line->span);
    source_commit(source);
}

void rules_apply(Source *source, const Rule *rules)
{
    for (; rules->clue; rules++)
        if (strstr(source->text->str, rules->clue))
            apply(source, rules);
}
