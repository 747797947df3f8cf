/* Keeps the count that strains its bound most. */
#include "cover/complexity.h"

#include <math.h>

static double strain(Count count)
{
    return (count.observed + 1) / fmax(count.printed + 1, 0.5);
}

void count_merge(Count *count, Count other)
{
    bool is_worse = strain(other) > strain(*count) ||
                    (strain(other) == strain(*count) && other.observed > count->observed);
    if (other.applies && (!count->applies || is_worse))
        *count = other;
}

void complexity_merge(Complexity *complexity, const Complexity *other)
{
    count_merge(&complexity->stages, other->stages);
    count_merge(&complexity->halvings, other->halvings);
    count_merge(&complexity->phases, other->phases);
    count_merge(&complexity->calls, other->calls);
}
