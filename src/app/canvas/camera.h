/* Decides what the canvas looks at. It follows the model until the user pans or zooms, and never
 * moves because of a drag. It needs no GTK. */
#pragma once

#include "app/session/session.h"
#include "figure/figure.h"

typedef enum {
    CAMERA_HOME,       /* everything, or what `@ xlo, xhi, ylo, yhi` say */
    CAMERA_EVERYTHING, /* the initial box, its way and its cover */
    CAMERA_COVER,      /* the cover alone, wherever it goes */
    CAMERA_FREE,       /* where the user put it */
} CameraMode;

/* All zero is a camera that has seen nothing. */
typedef struct {
    CameraMode mode;
    View target;   /* the view in CAMERA_FREE; otherwise the content to frame */
    Origin origin; /* what the target measures from */
    bool is_3d, is_portrait;
    Range space[3];      /* of a solid figure */
    Problem *problem;    /* the last one seen */
    bool awaits_run;     /* the problem's run may call for another target */
    bool holds_portrait; /* the target began as a portrait's, and only grows */
    bool is_guess;       /* the target was chosen without any run */
} Camera;

/* Makes the camera forget all that it has seen. */
void camera_clear(Camera *camera);

/* Takes note of a change in a session that has a problem. */
void camera_follow(Camera *camera, EcSession *session);

void camera_fit(Camera *camera, EcSession *session, CameraMode mode);
void camera_move(Camera *camera, View view);

/* Sets the view of a figure that is complete but for it, and that has the camera's origin. Unless
 * the user chose the view, it also shows the covers of `other`, which may be NULL. */
void camera_aim(const Camera *camera, Figure *figure, const Result *other);

/* A limit of an axis, with the digits that its range needs. The caller frees this and the rest. */
char *camera_limit_text(double limit, Range range);

/* `text` with `@ xlo, xhi, ylo, yhi` set to `view`. */
char *camera_set_limits(const char *text, View view);

/* The same, if the user chose that view and these settings can hold it. */
char *camera_record(const Camera *camera, View view, const char *text);

/* `text` with those of these settings that it has set to `auto`, as other axes need. */
char *camera_erase_record(const char *text);

/* The session's latest result, if its boxes are in the current problem's variables; else NULL, as
 * for a phase portrait. */
Result *plottable_result(EcSession *session);
