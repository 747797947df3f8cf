/* Replacing a file all at once. The new text goes into a hidden file beside it, which takes its
 * place only when whole. Every error is a G_FILE_ERROR that names the file. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct AtomicFile AtomicFile;

/* Opening one and freeing it is also a way to learn early whether `path` can be written. */
AtomicFile *atomic_file_open(const char *path, GError **error);

/* Removes the hidden file, unless it was committed. */
void atomic_file_free(AtomicFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AtomicFile, atomic_file_free)

/* For a program about to end: removes every hidden file, and makes other threads wait for ever at
 * their next use of this module. */
void atomic_file_abandon_all(void);

FILE *atomic_file_get_stream(const AtomicFile *file);
bool atomic_file_commit(AtomicFile *file, GError **error);

/* Sets the error for an errno met while writing, and returns false. */
bool atomic_file_fail(const AtomicFile *file, int code, GError **error);

/* Opens, writes and commits. On failure the file is as it was. */
bool atomic_file_write(const char *path, const void *data, gsize size, GError **error);
