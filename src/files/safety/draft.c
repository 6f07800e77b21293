#include "files/safety/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#include "files/replace.h"
#include "files/safety/state-folder.h"

#define DRAFTS "drafts"
#define PLAN_NAME "draft.kurplan"
#define ABOUT_NAME "about"
#define ABOUT_GROUP "Draft"

static KpDraft *
draft_in (const char *folder)
{
  KpDraft *draft = g_atomic_rc_box_new0 (KpDraft);

  draft->folder = g_strdup (folder);
  draft->lock = -1;
  return draft;
}

KpDraft *
kp_draft_new (void)
{
  g_autofree char *name = g_uuid_string_random ();
  g_autofree char *folder = kp_state_folder_path (DRAFTS, name);

  return draft_in (folder);
}

static void
unlock (KpDraft *draft)
{
  if (draft->lock >= 0)
    close (draft->lock);
  draft->lock = -1;
}

static gboolean
lock (KpDraft *draft, int flags)
{
  unlock (draft);
  draft->lock = open (draft->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  return draft->lock >= 0 && flock (draft->lock, LOCK_EX | flags) == 0;
}

/* Someone may have removed the folder that was locked. */
static gboolean
holds_its_folder (const KpDraft *draft)
{
  struct stat status;

  return draft->lock >= 0 && fstat (draft->lock, &status) == 0 && status.st_nlink > 0;
}

static void
clear (gpointer data)
{
  KpDraft *draft = data;

  unlock (draft);
  g_clear_object (&draft->origin);
  g_clear_pointer (&draft->written, g_date_time_unref);
  g_free (draft->etag);
  g_free (draft->title);
  g_free (draft->folder);
}

KpDraft *
kp_draft_ref (KpDraft *draft)
{
  return g_atomic_rc_box_acquire (draft);
}

void
kp_draft_unref (KpDraft *draft)
{
  g_atomic_rc_box_release_full (draft, clear);
}

GFile *
kp_draft_dup_file (const KpDraft *draft)
{
  return g_file_new_build_filename (draft->folder, PLAN_NAME, NULL);
}

static gboolean
write_about (KpDraft *draft, const char *title, GFile *origin, const char *etag, GError **error)
{
  g_autoptr (GKeyFile) about = g_key_file_new ();
  g_autofree char *uri = origin != NULL ? g_file_get_uri (origin) : NULL;
  const char *entries[][2] = { { "Title", title }, { "Origin", uri }, { "Etag", etag } };

  for (guint i = 0; i < G_N_ELEMENTS (entries); i++)
    if (entries[i][1] != NULL)
      g_key_file_set_string (about, ABOUT_GROUP, entries[i][0], entries[i][1]);

  gsize length;
  char *text = g_key_file_to_data (about, &length, NULL);
  g_autoptr (GBytes) bytes = g_bytes_new_take (text, length);
  g_autoptr (GFile) file = g_file_new_build_filename (draft->folder, ABOUT_NAME, NULL);
  return kp_file_replace_bytes (file, NULL, KP_REPLACE_PRIVATE, bytes, NULL, NULL, error);
}

gboolean
kp_draft_write (KpDraft *draft, GBytes *content, const char *title, GFile *origin, const char *etag,
                GError **error)
{
  if (!kp_state_folder_make (draft->folder, error))
    return FALSE;
  /* Where locks do not work, the draft is still worth having. */
  if (!holds_its_folder (draft))
    lock (draft, 0);

  /* The plan goes first. Dying between the two then leaves an older etag, and saving asks; the
   * other way round, an older plan could silently replace a newer file. */
  g_autoptr (GFile) file = kp_draft_dup_file (draft);
  return kp_file_replace_bytes (file, NULL, KP_REPLACE_PRIVATE, content, NULL, NULL, error)
         && write_about (draft, title, origin, etag, error);
}

void
kp_draft_discard (KpDraft *draft)
{
  kp_state_folder_remove (draft->folder);
  unlock (draft);
}

static void
read_about (KpDraft *draft)
{
  g_autoptr (GKeyFile) about = g_key_file_new ();
  g_autofree char *path = g_build_filename (draft->folder, ABOUT_NAME, NULL);

  g_key_file_load_from_file (about, path, G_KEY_FILE_NONE, NULL);
  g_autofree char *uri = g_key_file_get_string (about, ABOUT_GROUP, "Origin", NULL);
  draft->origin = uri != NULL ? g_file_new_for_uri (uri) : NULL;
  draft->etag = g_key_file_get_string (about, ABOUT_GROUP, "Etag", NULL);
  draft->title = g_key_file_get_string (about, ABOUT_GROUP, "Title", NULL);
}

static KpDraft *
claim (const char *folder)
{
  g_autoptr (KpDraft) draft = draft_in (folder);
  g_autofree char *path = g_build_filename (folder, PLAN_NAME, NULL);
  GStatBuf status;

  if (!lock (draft, LOCK_NB))
    return NULL;
  if (g_stat (path, &status) != 0)
    {
      if (errno == ENOENT)
        kp_draft_discard (draft);
      return NULL;
    }

  draft->written = g_date_time_new_from_unix_local (status.st_mtime);
  read_about (draft);
  return g_steal_pointer (&draft);
}

static int
compare_age (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare ((*(KpDraft *const *) a)->written, (*(KpDraft *const *) b)->written);
}

GPtrArray *
kp_draft_claim_abandoned (void)
{
  g_autofree char *parent = kp_state_folder_path (DRAFTS, NULL);
  g_autoptr (GPtrArray) folders = kp_state_folder_list (parent);
  GPtrArray *drafts = g_ptr_array_new_with_free_func ((GDestroyNotify) kp_draft_unref);

  for (guint i = 0; i < folders->len; i++)
    {
      KpDraft *draft = claim (folders->pdata[i]);
      if (draft != NULL)
        g_ptr_array_add (drafts, draft);
    }
  g_ptr_array_sort (drafts, compare_age);
  return drafts;
}
