/* The table of engines. */
#include "cover/run/precisions.h"

const Engine *engine_for(guint bits)
{
    static const Engine *const engines[] = {&engine_53,   &engine_128,  &engine_256,
                                            &engine_1024, &engine_4096, &engine_16384};
    guint i = 0;
    while (i + 1 < G_N_ELEMENTS(engines) && engines[i]->bits < bits)
        i++;
    return engines[i];
}
