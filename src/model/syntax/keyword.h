/* The lines that start with a keyword, or with one of XPPAUT's comment signs. */
#pragma once

#include "model/syntax/line-kind.h"
#include "model/syntax/token.h"

/* Whether a line that starts with this token is a " or % comment. */
bool keyword_starts_comment(const char *text, Token first);

/* Whether the token is “always” or “never”. It may be a name all the same, as in never = 1. */
bool keyword_starts_claim(const char *text, Token first);

/* Whether the line of `first` and `rest` starts with one of XPPAUT's keywords, or is a comment. */
bool keyword_classify(const char *text, Token first, Span rest, LineKind *kind);

/* Whether what looks like a comment is "#include FILE". */
bool keyword_find_include(const char *text, Span comment, Span *keyword);

/* What the keyword of a LINE_UNSUPPORTED is for, such as "noise". */
const char *keyword_subject(const char *text, Span word);
