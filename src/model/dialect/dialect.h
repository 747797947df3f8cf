/* The dialects in front of the grammar. Each rewrites its own spellings into the plain ones. */
#pragma once

#include "model/syntax/source.h"

/* Rewrites the spellings of other programs, and leaves one definition on each line. */
void dialect_rewrite_pastes(Source *source);

/* The same, and then writes every derivative with primes. The result is the plain language. */
void dialect_rewrite(Source *source);
