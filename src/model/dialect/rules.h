/* Rewriting by regular expressions, for spellings that need no context. */
#pragma once

#include "model/syntax/source.h"

/* Patterns match bytes, so that a long line takes linear time. These stand for characters. */
#define RULE_LETTER "(?:[A-Za-z]|[\\xc3-\\xdf][\\x80-\\xbf])"
#define RULE_NAME RULE_LETTER "(?:" RULE_LETTER "|[0-9_]|\\xe2\\x82[\\x80-\\x89]){0,40}+"

typedef struct {
    const char *clue; /* the rule is tried only on lines that hold this */
    const char *pattern;
    const char *replacement; /* may hold \1 and the like */
} Rule;

/* Applies each rule in turn to each line, up to one with no clue. */
void rules_apply(Source *source, const Rule *rules);

/* The pattern must be a literal. The result lasts for ever. */
const GRegex *rules_compile(const char *pattern);
