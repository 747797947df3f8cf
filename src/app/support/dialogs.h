/* The stock dialogs. Later versions of GTK and libadwaita replace them all, so they are kept
 * together. Each is modal, and keeps `owner` alive until it has called back. */
#pragma once

#include <adwaita.h>
#include <stdbool.h>

typedef struct {
    const char *title;
    const char *accept_label;
    const char *filter_name;
    const char *const *suffixes; /* NULL-terminated, without dots */
    const char *folder;          /* where to start; may be NULL */
    const char *name;            /* of the file to write; NULL to choose one to read */
} FilePrompt;

/* Is not called if the user cancels. */
typedef void (*FileChosen)(gpointer owner, const char *path);
void dialog_choose_file(GtkWindow *parent, const FilePrompt *prompt, FileChosen chosen,
                        gpointer owner);

/* A chosen path with an extension added. The chooser has not asked about replacing that file, so
 * if it exists this says so and returns NULL. The caller frees it. */
char *dialog_add_extension(GtkWindow *parent, const char *path, const char *extension);

/* Is not called if the user cancels. */
typedef void (*SaveAnswered)(gpointer owner, bool save);
void dialog_ask_to_save(GtkWindow *parent, SaveAnswered answered, gpointer owner);

typedef enum {
    CONFLICT_LEAVE,
    CONFLICT_RELOAD,
    CONFLICT_OVERWRITE,
} ConflictAnswer;

/* Asks which version of a file that another program has changed should count. */
typedef void (*ConflictAnswered)(gpointer owner, ConflictAnswer answer);
void dialog_ask_about_conflict(GtkWindow *parent, const char *path, ConflictAnswered answered,
                               gpointer owner);

/* Gives the reason why the file's own encoding will not do. Is not called if the user cancels. */
void dialog_ask_for_utf8(GtkWindow *parent, const char *reason, SaveAnswered answered,
                         gpointer owner);

/* Whether a modal dialog is over this window. */
bool dialog_is_open(GtkWindow *parent);

void dialog_show_error(GtkWindow *parent, const char *heading, const char *message);

void dialog_show_about(GtkWindow *parent);
