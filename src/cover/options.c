/* The names of the methods. */
#include "cover/options.h"

#define METHOD_NAME(constant, name) [constant] = #name,

const char *method_name(Method method)
{
    static const char *const names[] = {FOR_EACH_METHOD(METHOD_NAME)};
    return names[method];
}
