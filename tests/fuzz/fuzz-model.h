#pragma once

#include <stddef.h>
#include <stdint.h>

/* libFuzzer's entry point. It aborts if the reader breaks a promise on this input. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
