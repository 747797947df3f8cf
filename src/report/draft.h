/* Replacing a file all at once. The new text goes into a hidden file beside it, which takes its
 * place only when whole. Every error is a G_FILE_ERROR that names the file. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct Draft Draft;

/* Opening a draft and freeing it is also a way to learn early whether `path` can be written. */
Draft *draft_open(const char *path, GError **error);

/* Removes the hidden file, unless the draft was committed. */
void draft_free(Draft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Draft, draft_free)

/* For a program about to end: removes every hidden file, and makes other threads wait for ever at
 * their next use of a draft. */
void draft_abandon_all(void);

FILE *draft_get_stream(const Draft *draft);
bool draft_commit(Draft *draft, GError **error);

/* Sets the error for an errno met while writing, and returns false. */
bool draft_fail(const Draft *draft, int code, GError **error);
