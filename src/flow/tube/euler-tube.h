/* EulerTube: narrows the mini-steps of a stage by a tube around an Euler polygon. */
#pragma once

#include "flow/tube/mini-step.h"
#include "flow/tube/radical-transform.h"

/* The step for which an Euler polygon over the time H stays within δ of its solution, where M
 * bounds ‖f^[2]‖₂ and μ the log-norm. It only chooses steps: radii come from the polygon's own
 * defect. */
double h_euler(double H, double M, double mu, double delta) PER_PRECISION(h_euler);

/* Walks from `start` through the mini-steps in x or y, and intersects each E
 * and F with the tube. Unless `path` is NULL, each vertex and its radius are appended to it as n +
 * 1 doubles.
 */
void euler_tube(TransformedField *transformed, const MiniStep *start, MiniStep *const *mini_steps,
                guint count, GArray *path) PER_PRECISION(euler_tube);
