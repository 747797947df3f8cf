/* Finding what a model's writer may have meant otherwise. */
#pragma once

#include "model/read/outline.h"

/* Of a formula's names, which it also marks as used. `scope` is the one that it was parsed in. */
void warn_of_names(Outline *outline, const Formula *formula, const Scope *scope);

/* Adds the warnings that need the whole of a finished problem, and hands all of them to it. */
void warnings_finish(Outline *outline, Problem *problem);
