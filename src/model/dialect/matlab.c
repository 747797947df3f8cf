/* The rules for MATLAB. */
#include "model/dialect/matlab.h"

#include "model/dialect/rules.h"

static const Rule rules[] = {
    /* Where % might be Python's remainder instead, the reader refuses the line later on. */
    {"%", "%", "# "},
    {"...", "\\.\\.\\.$", " \\\\"},
    {".", "\\.(?=[*/^])", ""},
    {"@", "^(" RULE_NAME ")\\h*=\\h*@\\h*\\(([^()]*)\\)", "\\1(\\2) ="},
    {"syms", "^syms\\h[^=]*$", ""},
    {0},
};

void matlab_rewrite(Source *source)
{
    rules_apply(source, rules);
}
