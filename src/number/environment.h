/* The floating-point environment that the bounds assume: rounding to nearest and gradual underflow.
 * Another library in the process may have turned either off. */
#pragma once

#include <fenv.h>
#include <glib.h>

typedef fenv_t SavedEnvironment;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SavedEnvironment, fesetenv)

static inline SavedEnvironment environment_enter(void)
{
    SavedEnvironment saved;
    fegetenv(&saved);
    fesetenv(FE_DFL_ENV);
    return saved;
}

/* Begins each call into the engine, and holds to the end of the block. New threads inherit it. */
#define GUARD_ROUNDING() G_GNUC_UNUSED g_auto(SavedEnvironment) saved = environment_enter()
