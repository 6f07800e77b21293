/* Any file as a table: text in every encoding, and the zip of a workbook. */

#include "fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (data, size);

  kp_fuzz_import (bytes);
  return 0;
}
