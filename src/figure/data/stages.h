/* The stages of a result's scaffolds, as two axes see them. */
#pragma once

#include "cover/result.h"
#include "figure/scene/layer.h"
#include "figure/view/view.h"

typedef void (*StageVisitor)(View region, gpointer data);

/* For LAYER_STAGE_ENDS, visits E_i of each stage that has ended by the time of a slice.
 * For LAYER_STAGE_FULL, visits F_i of each that has begun by then. */
void stages_visit(const Result *result, Axes axes, Layer layer, StageVisitor visit, gpointer data);
