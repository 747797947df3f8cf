/* A quick test that this build, on this processor, computes as the error bounds assume. */
#pragma once

/* NULL if it does; otherwise a sentence for the user, translated. */
const char *self_check_arithmetic(void);
