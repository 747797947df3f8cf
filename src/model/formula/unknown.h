/* Refusing a name that the model does not define, with the likeliest mend. */
#pragma once

#include "model/formula/scope.h"
#include "model/syntax/token.h"

/* `next` is the token after the name. Sets the error, and returns false. */
bool unknown_refuse(const char *text, Span word, TokenKind next, const Scope *scope,
                    GError **error);
