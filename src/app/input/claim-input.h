/* What the keys and the menu do to forbidden boxes. Private to this folder. */
#pragma once

#include "app/input/input.h"

/* Each is one undo step, and does nothing where the model can't be edited. */
void claim_input_add(const Input *input, Point centre);
void claim_input_remove(const Input *input, Point pointer);
void claim_input_nudge_last(const Input *input, Point shift);
