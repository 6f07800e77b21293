#include "files/safety/versions.h"

#include "files/plan-file.h"
#include "files/replace.h"
#include "files/safety/identity.h"
#include "files/safety/state-folder.h"

/* The serial gives the order, since the clocks that date a shared file need not agree. */
#define NAME_PATTERN "^(\\d{1,15})_(\\d{8}T\\d{6}Z)\\.kurplan$"
#define NAME_DATE_FORMAT "%Y%m%dT%H%M%SZ"

static char *
folder_of (GFile *plan_file)
{
  g_autoptr (GFile) file = kp_file_resolve_links (plan_file);
  g_autofree char *uri = g_file_get_uri (file);
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, uri, -1);

  return kp_state_folder_path ("versions", hash);
}

static void
version_free (gpointer data)
{
  KpVersion *version = data;

  g_object_unref (version->file);
  g_date_time_unref (version->saved);
  g_free (version);
}

static KpVersion *
version_at (const char *path, const GRegex *pattern)
{
  g_autofree char *name = g_path_get_basename (path);
  g_autoptr (GMatchInfo) match = NULL;
  if (!g_regex_match (pattern, name, 0, &match))
    return NULL;

  g_autofree char *date = g_match_info_fetch (match, 2);
  g_autoptr (GDateTime) saved = g_date_time_new_from_iso8601 (date, NULL);
  GDateTime *local = saved != NULL ? g_date_time_to_local (saved) : NULL;
  if (local == NULL)
    return NULL;

  KpVersion version = { g_file_new_for_path (path), local, g_ascii_strtoll (name, NULL, 10) };
  return g_memdup2 (&version, sizeof version);
}

static int
compare_newest_first (gconstpointer a, gconstpointer b)
{
  gint64 first = (*(KpVersion *const *) a)->serial;
  gint64 second = (*(KpVersion *const *) b)->serial;

  return (first < second) - (first > second);
}

GPtrArray *
kp_versions_list (GFile *plan_file)
{
  g_autofree char *folder = folder_of (plan_file);
  g_autoptr (GPtrArray) paths = kp_state_folder_list (folder);
  g_autoptr (GRegex) pattern = g_regex_new (NAME_PATTERN, G_REGEX_RAW, 0, NULL);
  GPtrArray *versions = g_ptr_array_new_with_free_func (version_free);

  for (guint i = 0; i < paths->len; i++)
    {
      KpVersion *version = version_at (paths->pdata[i], pattern);
      if (version != NULL)
        g_ptr_array_add (versions, version);
    }
  g_ptr_array_sort (versions, compare_newest_first);
  return versions;
}

static gboolean
on_same_day (const KpVersion *a, const KpVersion *b)
{
  return g_date_time_get_year (a->saved) == g_date_time_get_year (b->saved)
         && g_date_time_get_day_of_year (a->saved) == g_date_time_get_day_of_year (b->saved);
}

static void
prune (GFile *plan_file)
{
  g_autoptr (GPtrArray) versions = kp_versions_list (plan_file);
  guint days = 0;

  for (guint i = KP_VERSIONS_LATEST; i < versions->len; i++)
    {
      KpVersion *version = versions->pdata[i];
      if (on_same_day (version, versions->pdata[i - 1]) || ++days > KP_VERSIONS_DAYS)
        g_file_delete (version->file, NULL, NULL);
    }
}

static gboolean
holds (const KpVersion *version, GBytes *content)
{
  g_autoptr (GBytes) held = g_file_load_bytes (version->file, NULL, NULL, NULL);

  return held != NULL && g_bytes_equal (held, content);
}

static gboolean
add_version (GFile *plan_file, GBytes *content, GDateTime *saved, GError **error)
{
  g_autoptr (GPtrArray) versions = kp_versions_list (plan_file);
  KpVersion *last = versions->len > 0 ? versions->pdata[0] : NULL;

  /* Or saving again and again would push every real version out. */
  if (last != NULL && holds (last, content))
    return TRUE;

  g_autofree char *folder = folder_of (plan_file);
  g_autofree char *date = g_date_time_format (saved, NAME_DATE_FORMAT);
  g_autofree char *name = g_strdup_printf ("%" G_GINT64_FORMAT "_%s.kurplan",
                                           last != NULL ? last->serial + 1 : 1, date);
  g_autoptr (GFile) file = g_file_new_build_filename (folder, name, NULL);
  if (!kp_state_folder_make (folder, error)
      || !kp_file_replace_bytes (file, NULL, KP_REPLACE_PRIVATE, content, NULL, NULL, error))
    return FALSE;

  prune (plan_file);
  return TRUE;
}

gboolean
kp_versions_keep (GFile *plan_file, GError **error)
{
  g_autoptr (GFileInfo) info =
      g_file_query_info (plan_file, "standard::type,standard::size,time::modified", 0, NULL, NULL);

  /* What could never be opened as a plan is no version of one. */
  if (info == NULL || g_file_info_get_file_type (info) != G_FILE_TYPE_REGULAR
      || (gsize) g_file_info_get_size (info) > KP_PLAN_FILE_MAX_BYTES)
    return TRUE;

  g_autoptr (GBytes) content = g_file_load_bytes (plan_file, NULL, NULL, error);
  g_autoptr (GDateTime) saved = g_file_info_get_modification_date_time (info);
  if (saved == NULL)
    saved = g_date_time_new_now_utc ();
  return content != NULL && add_version (plan_file, content, saved, error);
}
