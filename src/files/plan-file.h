/* Reading and writing a plan. Every error's message names the file; for damaged content also the
 * line, the key, the value as written and the cause. */

#pragma once

#include "model/plan.h"

#define KP_PLAN_FILE_VERSION 1
#define KP_PLAN_FILE_MAX_BYTES ((gsize) 256 * 1024 * 1024)

#define KP_PLAN_FILE_ERROR (kp_plan_file_error_quark ())

/* Failures to read or write are in G_IO_ERROR. */
typedef enum
{
  KP_PLAN_FILE_ERROR_DAMAGED,
  KP_PLAN_FILE_ERROR_NEWER, /* written by a later version */
  KP_PLAN_FILE_ERROR_LIMIT,
} KpPlanFileError;

GQuark kp_plan_file_error_quark (void);

/* @name stands for the file in messages. The plan has no steps and is unmodified. */
KpPlan *kp_plan_from_bytes (GBytes *bytes, const char *name, GError **error);
KpPlan *kp_plan_from_resource (const char *path, GError **error);
GBytes *kp_plan_to_bytes (const KpPlan *plan);

/* @etag, if not NULL, receives what tells this version of the file from later ones. */
KpPlan *kp_plan_load (GFile *file, char **etag, GCancellable *cancellable, GError **error);

/* Saves as kp_file_replace() does, and marks the plan as saved. If @etag is not NULL and the file
 * has changed since, it fails with G_IO_ERROR_WRONG_ETAG. */
gboolean kp_plan_save (KpPlan *plan, GFile *file, const char *etag, char **new_etag,
                       GCancellable *cancellable, GError **error);

/* The same for what kp_plan_to_bytes() gave, in any thread. It marks nothing. */
gboolean kp_plan_save_bytes (GBytes *bytes, GFile *file, const char *etag, char **new_etag,
                             GCancellable *cancellable, GError **error);
