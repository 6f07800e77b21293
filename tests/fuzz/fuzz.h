#pragma once

#include <glib.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

/* Imports a table into a small house, and aborts if a promise of importing is broken. */
void kp_fuzz_import (GBytes *table);
