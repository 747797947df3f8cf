/* Finding what a model's writer, or XPPAUT, might read otherwise. */
#pragma once

#include "model/read/outline.h"

/* Of a formula's names. `scope` is the one that it was parsed in. */
void warn_of_names(Outline *outline, const Formula *formula, const Scope *scope);

/* Of a formula in a place where XPPAUT takes only a number. */
void warn_of_number(Outline *outline, const Formula *formula);

/* Adds the warnings that need the whole of a finished problem, and hands all of them to it. */
void warnings_finish(Outline *outline, Problem *problem);
