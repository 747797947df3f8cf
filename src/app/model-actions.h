/* The actions named "model.…", which edit a document or steer its session: undo, redo,
 * restart, algorithm, and show-LAYER for each plotted layer. Their states mirror the text. */
#pragma once

#include "app/document.h"

GSimpleActionGroup *model_actions_new(EcDocument *document);
