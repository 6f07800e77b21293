/* A plan with its place on disk, and all that keeps it from being lost: the etag that guards the
 * file, its earlier versions, the draft, and the marker that tells others it is open. No call here
 * blocks. */

#pragma once

#include "files/safety/autosave.h"

#define KP_TYPE_STORE (kp_store_get_type ())
G_DECLARE_FINAL_TYPE (KpStore, kp_store, KP, STORE, GObject)

/* The signal "save-ended" follows each save, whether it failed or not. */

/* A plan that has no file yet. */
KpStore *kp_store_new (KpPlan *plan);

/* Three ways to read a plan, which all end with kp_store_open_finish(). A recovered draft and a
 * restored version are unsaved changes to the file that they came from. */
void kp_store_open_async (GFile *file, GAsyncReadyCallback callback, gpointer user_data);
void kp_store_recover_async (KpDraft *draft, GAsyncReadyCallback callback, gpointer user_data);
void kp_store_restore_async (KpStore *self, GFile *version, GAsyncReadyCallback callback,
                             gpointer user_data);
KpStore *kp_store_open_finish (GAsyncResult *result, GError **error);

KpPlan *kp_store_get_plan (KpStore *self);
GFile *kp_store_get_file (KpStore *self);
KpAutosave *kp_store_get_autosave (KpStore *self);

/* Who else had the file open when it was last read or saved, or NULL. */
const char *kp_store_get_other_user (KpStore *self);

typedef enum
{
  /* Fails with G_IO_ERROR_WRONG_ETAG rather than replace anything but what the store last read or
   * wrote. */
  KP_SAVE_GUARDED,
  KP_SAVE_REPLACE,
} KpSaveMode;

/* Saves the plan as it is when the saves before this one have ended. @file becomes the store's. */
void kp_store_save_async (KpStore *self, GFile *file, KpSaveMode mode, GAsyncReadyCallback callback,
                          gpointer user_data);
/* A guarded save goes on even if what the file held cannot be kept; @version_error says why. */
gboolean kp_store_save_finish (KpStore *self, GAsyncResult *result, GError **version_error,
                               GError **error);
gboolean kp_store_is_saving (KpStore *self);

/* Lets go of the file. Unsaved changes are dropped, or with @keep_draft left for the next start. */
void kp_store_close (KpStore *self, gboolean keep_draft);
