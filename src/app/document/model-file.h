/* The file of a document: how it spells its text, what it held when last read or written, and a
 * watch for changes by other programs. It needs no GTK. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

typedef struct ModelFile ModelFile;

/* A file that is not read yet, and need not exist. It is written as `like` is, or else in UTF-8. */
ModelFile *model_file_new(const char *path, const ModelFile *like);
void model_file_free(ModelFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ModelFile, model_file_free)

const char *model_file_get_path(const ModelFile *file);

/* Fails as model_load_text() does. The caller frees the text. */
char *model_file_read(ModelFile *file, GError **error);

/* Keeps the encoding, the line ends, the mode, the owner and the links. On failure the file is as
 * it was, and a G_CONVERT_ERROR means that the text does not fit the encoding. */
bool model_file_write(ModelFile *file, const char *text, GError **error);

/* From now on it is written in UTF-8. */
void model_file_use_utf8(ModelFile *file);

/* What the file holds, if that is not what was last read or written; or else NULL. */
GBytes *model_file_find_change(const ModelFile *file);

/* Calls `touched` soon after anything is done to the file, by us too. */
void model_file_watch(ModelFile *file, void (*touched)(gpointer owner), gpointer owner);
