/* The model's text, which is the one source of truth, with its undo history and its file.
 * Every control edits the text, and the text feeds the session. Emits "saved", and "loaded" just
 * before the session hears of a text that replaces the whole document. */
#pragma once

#include <gtksourceview/gtksource.h>

#include "app/session/session.h"

#define EC_TYPE_DOCUMENT ec_document_get_type()
G_DECLARE_FINAL_TYPE(EcDocument, ec_document, EC, DOCUMENT, GtkSourceBuffer)

EcDocument *ec_document_new(void);
EcSession *ec_document_get_session(EcDocument *self);

typedef enum {
    WATCH_SESSION, /* any change in it */
    WATCH_MODEL,   /* no time or result. This is told last, when the background's work has begun. */
} Watched;

/* Calls `update` on `object` now, and after each such change while `object` lives. */
void ec_document_watch(EcDocument *self, Watched what, GCallback update, gpointer object);

/* The caller frees it. */
char *ec_document_get_text(EcDocument *self);

/* Changes only what differs, as one undo step. The session knows of it on return. */
void ec_document_edit(EcDocument *self, const char *text);

/* An edit that sets `@ key=value`. */
void ec_document_set_option(EcDocument *self, const char *key, const char *value);

/* All the edits of one drag are one undo step. */
void ec_document_set_dragging(EcDocument *self, bool dragging);

/* Makes each drag of a slider a drag in that sense. */
void ec_document_watch_slider(EcDocument *self, GtkWidget *slider);

/* Computes everything again, and emits "restarted". */
void ec_document_restart(EcDocument *self);

/* Each starts afresh, with no history. */
void ec_document_load(EcDocument *self, const char *text);

/* The model in one of our SVG figures becomes a document without a file. */
bool ec_document_open(EcDocument *self, const char *path, GError **error);

/* Loads a text as unsaved work on the file at `path`, which may be NULL or gone. */
void ec_document_restore(EcDocument *self, const char *text, const char *path);

typedef enum {
    SAVE_PLAINLY = 0,
    SAVE_OVER_CHANGES = 1, /* by another program */
    SAVE_AS_UTF8 = 2,      /* and not in the encoding that the document came in */
} SaveFlags;

/* On failure the file is as it was. It refuses a figure's name. Unless the flags allow it, a change
 * by another program is a G_IO_ERROR_WRONG_ETAG, and a text that its encoding can't hold is a
 * G_CONVERT_ERROR. */
bool ec_document_save(EcDocument *self, const char *path, SaveFlags flags, GError **error);

/* Takes the text of the document's file again, as an edit that can be undone. Emits "reloaded". */
bool ec_document_reload(EcDocument *self, GError **error);

/* If another program has changed the file, this reloads it; or, if that would lose work, emits
 * "conflict", once for each change. It runs by itself where the system reports such changes. */
void ec_document_check_file(EcDocument *self);

/* NULL until the document is opened from a file or saved to one. */
const char *ec_document_get_path(EcDocument *self);
bool ec_document_has_unsaved_work(EcDocument *self);
