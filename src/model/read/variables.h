/* The problem's variables: those of the equations, and then the uncertain parameters. */
#pragma once

#include "model/read/reader.h"

/* Parses every definition, which tells the uncertain parameters, and adds the variables. */
bool variables_declare(const Reader *reader);

/* Gives them their rates and initial ranges, once the definitions are expanded. */
bool variables_complete(const Reader *reader);
