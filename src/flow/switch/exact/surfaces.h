/* What the field does on the surfaces of its switches, in exact forms. */
#pragma once

#include "flow/switch/exact/switches.h"

/* Each switch in the state comes as a kink. It becomes a jump unless the field is proved continuous
 * across it; and with `starts_in_box`, fixed if no solution from B₀ can ever change its side. */
void surfaces_judge(Switches *switches, const bool *is_used, bool starts_in_box);
