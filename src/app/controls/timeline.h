/* The time slider with its play button, and the total time. */
#pragma once

#include "app/document/document.h"

#define EC_TYPE_TIMELINE ec_timeline_get_type()
G_DECLARE_FINAL_TYPE(EcTimeline, ec_timeline, EC, TIMELINE, GtkBox)

void ec_timeline_set_document(EcTimeline *self, EcDocument *document);

/* Pauses, and goes to this share of the total. */
void ec_timeline_seek(EcTimeline *self, double fraction);

/* Playing from the end starts again at 0. */
void ec_timeline_toggle_playing(EcTimeline *self);

/* Returns whether it was playing. */
bool ec_timeline_pause(EcTimeline *self);
