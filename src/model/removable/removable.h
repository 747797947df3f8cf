/* Replaces each quotient with a removable zero, such as sin(t)/t, by its continuous extension,
 * removes the kinks of kinks.h and the overflows of logistic.h, and finds the rests of rest.h. */
#pragma once

#include "model/operations/builder.h"

/* Rewrites the rates of the problem's variables, and lists what was extended. The result equals the
 * formula as written wherever both are defined. A zero that is not proved removable stays a pole.
 */
void removable_extend(Builder *builder, Problem *problem);
