/* A fresh window for each test. On every frame that it paints, the word "Certified" is checked
 * against the text, the time and the picture. At the end all of it must be finalised. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/document/document.h"
#include "robot.h"

typedef struct {
    GtkWindow *window; /* NULL once it is finalised */
    EcDocument *document;
    EcSession *session;
    EcCanvas *canvas;
} Fixture;

typedef void (*WindowTest)(Fixture *f);

/* The window starts with the model in a file, or with its own if `model` is NULL. */
void fixture_add(const char *path, const char *model, WindowTest test);

/* Stands in for g_test_init() and g_test_run(). */
void fixture_init(int *argc, char ***argv);
int fixture_run(void);

#define MODEL_FILE "model.ode"

bool label_has(Fixture *f, const char *id, const char *words);
bool text_has(Fixture *f, const char *words);

/* Whether the canvas has the result for the current text and time. */
bool is_up_to_date(Fixture *f);

/* Waits for that, and for the status line to have this headline. */
void await_status(Fixture *f, const char *headline);

/* Does what a menu item does. `target` may be NULL. */
void act(Fixture *f, const char *action, const char *target);

/* Waits for the status line to say "Certified", and returns the cover on the screen. */
const Slice *await_certified(Fixture *f);

/* Where a point of the plot is on the canvas. */
Point on_canvas(Fixture *f, double x, double y);

/* The colour that the canvas paints there, as 0xRRGGBB. */
guint32 color_at(Fixture *f, double x, double y);

/* Clicks an entry and types over what it holds. */
void fill_in(gpointer entry, const char *text);

/* Waits for the popover that is opening over the canvas, or for it to go. */
GtkWidget *await_popover(Fixture *f);
void await_no_popover(Fixture *f);

/* Types a name into the file dialog that is opening, and accepts it. */
void choose_file(GtkWindow *parent, const char *name);

/* Waits for the export dialog that is opening to show its preview. */
GtkWindow *await_export_dialog(Fixture *f);

/* Presses keys in the message dialog that is opening, and waits for it to go. */
void answer(GtkWindow *parent, const char *keys);
