/* Keeps the verdicts on a model's claims up to date, and a map of their outcomes while one is
 * wanted, by work in the background that does not wait for a cover. Emits "changed" when some of
 * that work ends. It needs no GTK. */
#pragma once

#include <gio/gio.h>

#include "cover/cover.h"

#define EC_TYPE_VERDICTS ec_verdicts_get_type()
G_DECLARE_FINAL_TYPE(EcVerdicts, ec_verdicts, EC, VERDICTS, GObject)

/* Starts afresh with a problem, or with NULL forgets all. Work under way gets `grace_ms` to end, so
 * that edits which come faster than verdicts still leave some to show. */
void ec_verdicts_set_problem(EcVerdicts *self, Problem *problem, guint grace_ms);

/* Maps get finer, one after another, until they have this grid. NULL if none is wanted. */
void ec_verdicts_want_map(EcVerdicts *self, const PixelGrid *grid);

/* Takes a verdict that is on its way, if it comes at once: see background_task_await(). */
void ec_verdicts_await(EcVerdicts *self);

/* What is not decided by now stays undecided. */
void ec_verdicts_stop(EcVerdicts *self);

/* The latest of each, or NULL. It may be of an earlier problem, but then of one with the same
 * variables. */
Result *ec_verdicts_get_check(EcVerdicts *self);
OutcomeMap *ec_verdicts_get_map(EcVerdicts *self);

bool ec_verdicts_has_current_check(EcVerdicts *self);
bool ec_verdicts_has_current_map(EcVerdicts *self);

/* Whether the check, or a map that is shown, is still to be replaced by that of the current
 * problem. */
bool ec_verdicts_is_outdated(EcVerdicts *self);

bool ec_verdicts_is_checking(EcVerdicts *self);
bool ec_verdicts_is_mapping(EcVerdicts *self);
