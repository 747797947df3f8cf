/* A copy of unsaved work that outlives a crash. It needs no GTK.
 *
 * Each draft is endcover/drafts/NAME/model.ode in the user's state folder: one comment line, whose
 * last word is the URI of the document's file or "-", and then the text. Later releases must read
 * this. The owner holds a lock on the folder NAME, so a draft that can be locked is an orphan. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct Recovery Recovery;

Recovery *recovery_new(void);

/* Takes over an orphan, and gives its text and its file, which may be NULL. NULL if none is left.
 */
Recovery *recovery_adopt(char **text, char **path);

/* Replaces the draft, on another thread and in the order of the calls. A NULL text removes it. */
void recovery_keep(Recovery *recovery, const char *text, const char *path);

/* Waits for those writes. A draft that is left becomes an orphan. */
void recovery_free(Recovery *recovery);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Recovery, recovery_free)
