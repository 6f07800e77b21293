/* Trying an import in a thread, on a copy of the plan. */

#pragma once

#include "files/import/import.h"

/* Reads @bytes or, if that is NULL, @file. */
void kp_import_try_async (GFile *file, GBytes *bytes, const KpPlan *plan, const KpAnswers *answers,
                          GCancellable *cancellable, GAsyncReadyCallback callback,
                          gpointer user_data);

/* @bytes receives what was read, so that the next try is of the same table. */
KpImport *kp_import_try_finish (GAsyncResult *result, GBytes **bytes, GError **error);
