/* Warnings of what XPPAUT reads otherwise. Only its own files get them. */
#pragma once

#include "model/read/outline.h"

/* Of a formula's names and conditions. `scope` is the one that it was parsed in. */
void differences_in_formula(Outline *outline, const Formula *formula, const Scope *scope);

/* Of a formula in a place where XPPAUT takes only a number. */
void differences_in_number(Outline *outline, const Formula *formula);

/* Those that need the whole of a finished problem. */
void differences_in_problem(Outline *outline, const Problem *problem);
