/* The actions named "model.…", which edit a document or steer its session: undo, redo,
 * restart, those that set how it looks, and show-LAYER for each plotted layer. Their states mirror
 * the text. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/document/document.h"

GSimpleActionGroup *model_actions_new(EcDocument *document, EcCanvas *canvas);
