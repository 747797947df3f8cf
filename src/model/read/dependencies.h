/* Expanding definitions, each after those that it uses. Variables and uncertain parameters must
 * have their operations already. */
#pragma once

#include "model/read/outline.h"

/* Works out the `operation` of each parameter, helper and derivative, and refuses cycles. */
bool dependencies_expand_all(Outline *outline, Builder *builder, GError **error);

/* The same for just those that a formula needs. */
bool dependencies_expand(Outline *outline, Builder *builder, const Formula *formula,
                         GError **error);
