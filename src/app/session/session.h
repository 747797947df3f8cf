/* Keeps a result up to date with a model's text and a time, by runs in the background.
 * It needs a main loop but no GTK, and emits "changed" whenever one of its getters may differ.
 * If that is the text, its problem or its error, "read" follows. */
#pragma once

#include <gio/gio.h>

#include "app/session/verdicts.h"
#include "cover/cover.h"

#define EC_TYPE_SESSION ec_session_get_type()
G_DECLARE_FINAL_TYPE(EcSession, ec_session, EC, SESSION, GObject)

/* Covers that take longer than this no longer seem to follow the pointer. */
#define SESSION_GRACE_MS 250

/* A slower run guides no other: repeating that one at the end of the drag would show. */
#define SESSION_GUIDE_SECONDS 0.1

/* While the pointer drags, a run that an edit has overtaken gets `grace_ms` to finish. Otherwise
 * edits that come faster than runs would leave nothing to show. */
EcSession *ec_session_new(guint grace_ms);

/* Forgets the text, the time and all results, and cancels the run. It emits nothing. */
void ec_session_reset(EcSession *self);

/* Reads the model, cancels the run under way and starts another. */
void ec_session_set_text(EcSession *self, const char *text);

/* Asks for the cover at an exact decimal between 0 and the total, or with NULL at the total. It
 * never integrates. */
void ec_session_set_time(EcSession *self, const char *time);

/* The same, at a short round time near `fraction` of the total, or at the time of another session
 * with the same total. */
void ec_session_seek(EcSession *self, double fraction);
void ec_session_copy_time(EcSession *self, EcSession *other);

/* During a drag each run is guided by the one before. When it ends, the last is repeated without.
 */
void ec_session_set_dragging(EcSession *self, bool dragging);
bool ec_session_is_dragging(EcSession *self);

/* Whether the time moves by itself. */
void ec_session_set_playing(EcSession *self, bool playing);
bool ec_session_is_playing(EcSession *self);

/* Whether runs record a trace. Turning it on repeats a run that has none. */
void ec_session_set_tracing(EcSession *self, bool tracing);

/* Takes the result that is on its way, if it comes at once: see background_task_await(). */
void ec_session_await(EcSession *self);

/* Stopping keeps what was proved so far. Restarting computes it all again. */
void ec_session_stop(EcSession *self);
void ec_session_restart(EcSession *self);

/* NULL before there is one. */
const char *ec_session_get_text(EcSession *self);

/* What is wrong with the text, or NULL. */
const GError *ec_session_get_error(EcSession *self);

/* The last text that could be read, as a problem; NULL before there is one. */
Problem *ec_session_get_problem(EcSession *self);

/* Whether that problem is shown as a phase portrait, with no cover: see portrait.h. */
bool ec_session_is_portrait(EcSession *self);

/* The time asked for. The text is exact. Both need a problem. */
double ec_session_get_time(EcSession *self);
const char *ec_session_get_time_text(EcSession *self);

/* The time asked for, as a share of the total. */
double ec_session_get_fraction(EcSession *self);

/* The latest result, or NULL. Unless the session is settled, it is of another text or time. */
Result *ec_session_get_result(EcSession *self);
bool ec_session_is_settled(EcSession *self);

/* Whether that result is certified for the current text, but with a larger ε of its own. */
bool ec_session_has_coarse_cover(EcSession *self);

/* If the session has settled on such a cover, the result that fell short of it; otherwise NULL. */
const Result *ec_session_get_shortfall(EcSession *self);

/* The covers at the pinned times that go with that result: MAX_PINS, of which the unused are NULL.
 */
Result *const *ec_session_get_pinned(EcSession *self);

/* Proved bounds on the area of a settled result's set. Returns false if there are none. */
bool ec_session_get_area(EcSession *self, Range *area);

/* The run to the total time for the current text; NULL until it has ended. */
Result *ec_session_get_run(EcSession *self);

/* Those on the current text's claims. The session emits "changed" for them too. */
EcVerdicts *ec_session_get_verdicts(EcSession *self);

/* Returns false if nothing is being computed. */
bool ec_session_get_progress(EcSession *self, Progress *progress);
