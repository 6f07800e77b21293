/* Any file as a plan. One that opens must save as a file that opens, and saves the same again. */

#include "files/plan-file.h"
#include "fuzz.h"
#include "model/check.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (KpPlan) plan = kp_plan_from_bytes (bytes, "input", &error);

  g_assert_true ((plan == NULL) == (error != NULL));
  if (plan == NULL)
    return 0;
  g_ptr_array_unref (kp_check_plan (plan));

  g_autoptr (GBytes) saved = kp_plan_to_bytes (plan);
  g_autoptr (KpPlan) reopened = kp_plan_from_bytes (saved, "saved", &error);

  g_assert_no_error (error);

  g_autoptr (GBytes) again = kp_plan_to_bytes (reopened);

  g_assert_true (g_bytes_equal (saved, again));
  return 0;
}
