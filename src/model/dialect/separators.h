/* Several definitions on a line, parted by commas or semicolons. */
#pragma once

#include "model/syntax/source.h"

void separators_rewrite(Source *source);
