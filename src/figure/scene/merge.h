/* Turns any number of rectangles into a bounded number that cover them all. */
#pragma once

#include "figure/scene/scene.h"

/* Past this many rectangles, outlines are a blur, and all of them are merged. */
#define MERGE_MAX_OUTLINED 20000

typedef struct Merger Merger;

/* Keeps what touches `bounds`. `pixel` is the side of the finest square that can be seen. */
Merger *merger_new(Rect bounds, double pixel);
void merger_free(Merger *merger);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Merger, merger_free)

void merger_add(Merger *merger, Rect rect);

/* Gives `outlined` the rectangles large enough to tell apart, clipped. Gives `merged` disjoint
 * rectangles that hold the rest: every pixel that one of them touches, and no other. */
void merger_finish(Merger *merger, Mark *outlined, Mark *merged);
