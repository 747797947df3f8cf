/* What the status line says. This is the one place where the window calls a picture certified. */
#pragma once

#include "app/session/session.h"

typedef enum {
    STATUS_CERTIFIED,
    STATUS_ENCLOSED, /* sound, with no claim about ε */
    STATUS_INCOMPLETE,
    STATUS_STOPPED,
    STATUS_INVALID,
    STATUS_PORTRAIT,
    STATUS_PLAYING,
    STATUS_COARSE, /* a coarser cover is shown while the run goes on */
    STATUS_BUSY,
} StatusKind;

typedef struct {
    StatusKind kind;
    const char *headline;
    char *detail;
} Status;

/* `drawn` is the result that the canvas shows, or NULL. */
Status status_of(EcSession *session, const Result *drawn);

/* Says no more than that a cover is on its way. */
Status status_busy(void);

/* The boxes, the bits and the time that a result with a slice took. The caller frees it. */
char *status_describe_cost(const Result *result);

void status_clear(Status *status);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Status, status_clear)
