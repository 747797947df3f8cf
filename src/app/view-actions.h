/* The actions named "view.…": fit, cover, zoom-in, zoom-out and axes. The state of "cover" says
 * whether the view is following the cover. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/document/document.h"

GSimpleActionGroup *view_actions_new(EcDocument *document, EcCanvas *canvas);
