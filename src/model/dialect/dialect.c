/* The order of the dialects: comments go first, and what needs to know the model's names last. */
#include "model/dialect/dialect.h"

#include "model/dialect/arrays.h"
#include "model/dialect/derivatives.h"
#include "model/dialect/factors.h"
#include "model/dialect/latex.h"
#include "model/dialect/mathematica.h"
#include "model/dialect/matlab.h"
#include "model/dialect/python.h"
#include "model/dialect/separators.h"
#include "model/dialect/xppaut.h"

void dialect_rewrite_pastes(Source *source)
{
    xppaut_rewrite(source);
    arrays_rewrite(source);
    matlab_rewrite(source);
    latex_rewrite(source);
    python_rewrite(source);
    mathematica_rewrite(source);
    separators_rewrite(source);
}

void dialect_rewrite(Source *source)
{
    dialect_rewrite_pastes(source);
    derivatives_rewrite(source);
    factors_rewrite(source);
}
