#include "config.h"

#include "files/safety/presence.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <unistd.h>

#include "files/safety/identity.h"

#define GROUP "Open in Kurplan"
#define MAX_MARKER_BYTES 4096
#define NAME_HASH_LENGTH 16
#define ATTRIBUTES                                                                                 \
  G_FILE_ATTRIBUTE_STANDARD_NAME "," G_FILE_ATTRIBUTE_STANDARD_SIZE                                \
                                 "," G_FILE_ATTRIBUTE_TIME_MODIFIED

/* Of a hash, since the plan's own name may already be as long as a name can be. */
static char *
marker_prefix (GFile *real_file)
{
  g_autofree char *name = g_file_get_basename (real_file);
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, name, -1);

  return g_strdup_printf (".kurplan-open-%.*s-", NAME_HASH_LENGTH, hash);
}

GFile *
kp_presence_new_marker (GFile *plan_file)
{
  g_autoptr (GFile) file = kp_file_resolve_links (plan_file);
  g_autofree char *prefix = marker_prefix (file);
  g_autofree char *name = g_strdup_printf ("../%s%08x", prefix, g_random_int ());

  return g_file_resolve_relative_path (file, name);
}

void
kp_presence_announce (GFile *marker)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  gsize length;

  g_key_file_set_string (keys, GROUP, "User", g_get_user_name ());
  g_key_file_set_string (keys, GROUP, "Computer", g_get_host_name ());
  g_key_file_set_integer (keys, GROUP, "Process", getpid ());
  g_autofree char *text = g_key_file_to_data (keys, &length, NULL);
  g_file_replace_contents (marker, text, length, NULL, FALSE, G_FILE_CREATE_NONE, NULL, NULL, NULL);
}

static char *
read_marker (GFile *marker, GFileInfo *info)
{
  gint64 renewed = (gint64) g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_TIME_MODIFIED);
  g_autoptr (GKeyFile) keys = g_key_file_new ();
  g_autofree char *text = NULL;
  goffset size = g_file_info_get_size (info);
  gsize length;

  if (size > 0 && size <= MAX_MARKER_BYTES
      && g_file_load_contents (marker, NULL, &text, &length, NULL, NULL))
    g_key_file_load_from_data (keys, text, length, G_KEY_FILE_NONE, NULL);

  g_autofree char *user = g_key_file_get_string (keys, GROUP, "User", NULL);
  g_autofree char *computer = g_key_file_get_string (keys, GROUP, "Computer", NULL);
  pid_t process = g_key_file_get_integer (keys, GROUP, "Process", NULL);
  gboolean here = process > 0 && g_strcmp0 (computer, g_get_host_name ()) == 0;

  if (here && process == getpid ())
    return NULL;
  if (g_get_real_time () / G_USEC_PER_SEC - renewed > KP_PRESENCE_LIFETIME_SECONDS
      || (here && kill (process, 0) != 0 && errno == ESRCH))
    {
      g_file_delete (marker, NULL, NULL);
      return NULL;
    }
  if (user == NULL || computer == NULL)
    /* Translators: stands for a name, in "The plan is being used by %s." */
    return g_strdup (_ ("someone else"));
  return g_strdup_printf ("%s (%s)", user, computer);
}

char *
kp_presence_find_other (GFile *plan_file)
{
  g_autoptr (GFile) file = kp_file_resolve_links (plan_file);
  g_autoptr (GFile) folder = g_file_resolve_relative_path (file, "..");
  g_autofree char *prefix = marker_prefix (file);
  g_autoptr (GFileEnumerator) entries =
      g_file_enumerate_children (folder, ATTRIBUTES, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  GFileInfo *info = NULL;
  GFile *entry = NULL;
  char *other = NULL;

  while (entries != NULL && other == NULL
         && g_file_enumerator_iterate (entries, &info, &entry, NULL, NULL) && info != NULL)
    if (g_str_has_prefix (g_file_info_get_name (info), prefix))
      other = read_marker (entry, info);
  return other;
}
