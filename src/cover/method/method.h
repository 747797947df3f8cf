/* A method: how EndEncl carries a cell from stage to stage. Each is one table of operations. */
#pragma once

#include "cover/cell/cell.h"
#include "flow/segment/walk.h"

/* One try at a cell. A method's own struct begins with this. */
typedef struct {
    Cell *cell;
    const Setup *setup;
    const Job *job;
    gsize bytes;     /* the most that the scaffold may take */
    Interval time;   /* of the last stage that Refine accepted */
    Verdict verdict; /* the try goes on while this asks for no remedy */
} Integration;

typedef struct {
    guint max_degree; /* of the polynomial in its states; 0 if they are boxes */

    /* Roughly how many Reals its Taylor series take, on one thread. */
    double (*count_workspace)(const Setup *setup);

    /* Begins a scaffold at time 0, in a struct that begins with a copy of `common`. */
    Integration *(*start)(const Integration *common);

    /* Extend: tries to prove one more stage, and returns whether it did. */
    bool (*extend)(Integration *integration);

    /* Refine: accepts that stage, or says what to change. It is also asked if there was none. */
    Verdict (*refine)(Integration *integration, bool is_extended);

    /* Frees the integration, and gives the scaffold of the stages that were accepted. */
    Scaffold *(*finish)(Integration *integration);

    /* The state at a time within one of its scaffolds, which the caller frees. NULL if none can be
     * proved, or if the job is interrupted. */
    State *(*state_at)(const Scaffold *scaffold, Interval time, const Job *job);

    /* A walk along one of its scaffolds between two times, as in walk_new(). */
    Walk *(*walk)(const Scaffold *scaffold, Interval from, Interval to, const Job *job);
} MethodOperations;

/* The table of the method of that name, at this precision. */
#define METHOD_OPERATIONS(name) G_PASTE(method_##name##_, REAL_BITS)

#define METHOD_DECLARATION(constant, name) extern const MethodOperations METHOD_OPERATIONS(name);
FOR_EACH_METHOD(METHOD_DECLARATION)

#define METHOD_ROW(constant, name) [constant] = &METHOD_OPERATIONS(name),

static inline const MethodOperations *method_get(Method method)
{
    static const MethodOperations *const methods[] = {FOR_EACH_METHOD(METHOD_ROW)};
    return methods[method];
}
