/* What a canvas's pointer, keys and menu share. Private to this folder. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/document/document.h"
#include "app/drag/box-drag.h"
#include "app/drag/claim-drag.h"
#include "app/drag/display-drag.h"
#include "app/input/equilibrium-cards.h"

typedef enum {
    DRAG_NONE,
    DRAG_MENU, /* the secondary button is down, and not yet past the threshold */
    DRAG_AXIS, /* likewise the primary one, beside an axis */
    DRAG_VIEW,
    DRAG_PRESSED, /* not yet past the threshold */
    DRAG_EDIT,
} DragKind;

typedef struct {
    EcCanvas *canvas;
    EcDocument *document;
    EcEquilibriumCards *cards;
    Point pointer;
    bool space_is_down;
    double pinch_scale;

    /* The drag under way, and how things stood when it began. */
    DragKind drag;
    DisplayPart part; /* comes before the grip */
    Grip grip;
    bool forbids; /* the grip is on a forbidden box, and not on the initial one */
    guint claim;  /* of that box; NO_CLAIM for a new one */
    FigureView view;
    Point start;
    Plot plot;
    Problem *problem;
} Input;

/* NULL if the text has an error: the box on the screen is then not the text's. */
Problem *input_get_problem(const Input *input);

/* The canvas's figure, but of the document's own text: a canvas for comparing shows another. */
Figure input_get_figure(const Input *input);

/* Offsets from an origin are no coordinates for a model. */
bool input_can_edit_at(const Input *input, Point pointer);

DisplayPart input_part_at(const Input *input, Point pointer);

Point input_to_page(const Input *input, double x, double y);

/* Takes note of how things stand, for a drag or a menu at a point that can be edited. */
void input_begin(Input *input);

/* Takes the text. */
void input_edit(const Input *input, char *text);

/* The edit of a drag on the initial box, as things stood at input_begin(). */
void input_drag_box(const Input *input, Grip grip, Point from, Point to);

/* FOCUS_NONE if no box of the cover is there. */
guint input_box_at(const Input *input, Point pointer);

Grip input_grip_at(const Input *input, Point pointer);

/* The claim whose box the pointer holds, or NO_CLAIM. Of that and the initial box, the smaller one
 * goes first. */
guint input_claim_at(const Input *input, Point pointer, Grip *grip);

void input_add_trajectory(const Input *input, Point at);

/* Sets the cursor, and reports the coordinates. */
void input_show_pointer(const Input *input);

/* Returns the controller, which the canvas now owns. */
gpointer input_add_controller(Input *input, gpointer controller);
