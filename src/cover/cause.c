/* The names of the causes. */
#include "cover/cause.h"

const char *cause_name(Cause cause)
{
    static const char *const names[] = {
        [CAUSE_NONE] = "none",
        [CAUSE_CANCELLED] = "cancelled",
        [CAUSE_TIME_LIMIT] = "time-limit",
        [CAUSE_BOX_LIMIT] = "box-limit",
        [CAUSE_BLOW_UP] = "blow-up",
        [CAUSE_DOMAIN] = "domain",
        [CAUSE_PRECISION] = "precision",
        [CAUSE_TOO_WIDE] = "too-wide",
        [CAUSE_OVERFLOW] = "overflow",
        [CAUSE_MEMORY] = "memory",
        [CAUSE_SLIDING] = "sliding",
        [CAUSE_GRAZING] = "grazing",
    };
    return names[cause];
}
