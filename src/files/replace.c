/* g_file_replace() overwrites in place when it cannot make a temporary file, or when the file is a
 * link, and it leaves a half-written file where there was none. So a local file is replaced here:
 * written beside the old one, synced, and renamed over it. */

#include "config.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixoutputstream.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "files/replace.h"

#define MAX_LINKS 40
#define OWNER_ONLY 0600
#define EVERYONE 0666 /* before the umask */
#define OWN_DESCRIPTORS "/proc/self/fd"
#define ACCESS_LIST "system.posix_acl_access"

typedef struct
{
  GFile *file;
  const char *etag;
  KpReplaceFlags flags;
  KpWriteFunc write;
  gpointer user_data;
  GCancellable *cancellable;
} Request;

/* Takes the result of a system call. */
static gboolean
succeeded (int result, GError **error)
{
  int code = errno;

  if (result < 0)
    g_set_error_literal (error, G_IO_ERROR, g_io_error_from_errno (code), g_strerror (code));
  return result >= 0;
}

static char *
query_etag (GFile *file)
{
  g_autoptr (GFileInfo) info =
      g_file_query_info (file, G_FILE_ATTRIBUTE_ETAG_VALUE, G_FILE_QUERY_INFO_NONE, NULL, NULL);

  return info != NULL
             ? g_strdup (g_file_info_get_attribute_string (info, G_FILE_ATTRIBUTE_ETAG_VALUE))
             : NULL;
}

static gboolean
check_unchanged (const Request *request, GError **error)
{
  g_autofree char *etag = request->etag != NULL ? query_etag (request->file) : NULL;

  if (etag == NULL || g_str_equal (etag, request->etag))
    return TRUE;
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
                       _ ("The file has been changed since it was opened"));
  return FALSE;
}

/* Unlike realpath(), it also follows a link to a file that does not exist yet. */
static char *
follow_links (const char *path)
{
  char *target = g_strdup (path);

  for (int i = 0; i < MAX_LINKS; i++)
    {
      g_autofree char *link = g_file_read_link (target, NULL);

      if (link == NULL)
        break;

      g_autofree char *folder = g_path_get_dirname (target);

      g_free (target);
      target = g_path_is_absolute (link) ? g_strdup (link) : g_build_filename (folder, link, NULL);
    }
  return target;
}

/* As far as the file system and the user's rights allow. Where they do not, the file stays
 * private, as it was made. */
static void
copy_permissions (int fd, const char *path, const GStatBuf *old)
{
  gssize size = getxattr (path, ACCESS_LIST, NULL, 0);
  mode_t mode = old->st_mode & ALLPERMS;

  /* The old group's rights must not pass to another group. */
  if (fchown (fd, old->st_uid, old->st_gid) < 0 && fchown (fd, (uid_t) -1, old->st_gid) < 0)
    mode = (mode & ~(mode_t) S_IRWXG) | ((mode & S_IRWXO) << 3);
  fchmod (fd, mode);

  if (size > 0)
    {
      g_autofree char *list = g_malloc (size);

      if (getxattr (path, ACCESS_LIST, list, size) == size)
        fsetxattr (fd, ACCESS_LIST, list, size, 0);
    }
}

static gboolean
write_content (const Request *request, GOutputStream *stream, GError **error)
{
  g_autoptr (GOutputStream) buffered = g_buffered_output_stream_new (stream);

  g_filter_output_stream_set_close_base_stream (G_FILTER_OUTPUT_STREAM (buffered), FALSE);
  return request->write (buffered, request->user_data, request->cancellable, error)
         && g_output_stream_flush (buffered, request->cancellable, error);
}

static gboolean
write_to_fd (const Request *request, int fd, GError **error)
{
  g_autoptr (GOutputStream) stream = g_unix_output_stream_new (fd, FALSE);
  GError *failure = NULL;

  if (write_content (request, stream, &failure))
    return TRUE;

  /* GIO's own words for this speak of a file descriptor. */
  if (g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_NO_SPACE))
    {
      g_clear_error (&failure);
      failure = g_error_new_literal (G_IO_ERROR, G_IO_ERROR_NO_SPACE, g_strerror (ENOSPC));
    }
  g_propagate_error (error, failure);
  return FALSE;
}

/* Makes the rename last through a power cut, where the file system can. */
static void
sync_folder (const char *folder)
{
  int fd = g_open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);

  if (fd >= 0)
    {
      fsync (fd);
      close (fd);
    }
}

/* The new content until it is whole. Where the file system can, it has no name till then, so that
 * a crash leaves no half of a plan behind. */
typedef struct
{
  int fd;
  char *path; /* NULL while it has no name */
} Temporary;

static void
temporary_clear (Temporary *temporary)
{
  if (temporary->fd >= 0)
    close (temporary->fd);
  if (temporary->path != NULL)
    g_unlink (temporary->path);
  g_free (temporary->path);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Temporary, temporary_clear)

static char *
make_temporary_path (const char *folder)
{
  g_autofree char *unique = g_uuid_string_random ();

  return g_strdup_printf ("%s/.kurplan-%s", folder, unique);
}

static gboolean
temporary_open (Temporary *temporary, const char *folder, int mode, GError **error)
{
  /* A nameless file can be given a name only through that folder. */
  if (g_file_test (OWN_DESCRIPTORS, G_FILE_TEST_IS_DIR))
    temporary->fd = g_open (folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
  if (temporary->fd >= 0)
    return TRUE;

  temporary->path = make_temporary_path (folder);
  temporary->fd = g_open (temporary->path, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
  return succeeded (temporary->fd, error);
}

static gboolean
temporary_rename (Temporary *temporary, const char *folder, const char *target, GError **error)
{
  if (temporary->path == NULL)
    {
      g_autofree char *handle = g_strdup_printf (OWN_DESCRIPTORS "/%d", temporary->fd);

      temporary->path = make_temporary_path (folder);
      if (!succeeded (linkat (AT_FDCWD, handle, AT_FDCWD, temporary->path, AT_SYMLINK_FOLLOW),
                      error))
        return FALSE;
    }
  if (!succeeded (close (g_steal_fd (&temporary->fd)), error)
      || !succeeded (g_rename (temporary->path, target), error))
    return FALSE;

  g_clear_pointer (&temporary->path, g_free);
  sync_folder (folder);
  return TRUE;
}

/* @old is NULL if there is no file yet. */
static gboolean
replace_by_renaming (const Request *request, const char *path, const GStatBuf *old, GError **error)
{
  gboolean private = (request->flags & KP_REPLACE_PRIVATE) != 0;
  g_autofree char *target = follow_links (path);
  g_autofree char *folder = g_path_get_dirname (target);
  g_auto (Temporary) temporary = { -1 };

  if (!temporary_open (&temporary, folder, private || old != NULL ? OWNER_ONLY : EVERYONE, error))
    return FALSE;
  if (old != NULL && !private)
    copy_permissions (temporary.fd, target, old);

  return write_to_fd (request, temporary.fd, error) && succeeded (fsync (temporary.fd), error)
         && !g_cancellable_set_error_if_cancelled (request->cancellable, error)
         && check_unchanged (request, error)
         && temporary_rename (&temporary, folder, target, error);
}

static gboolean
replace_local (const Request *request, const char *path, GError **error)
{
  GStatBuf old;

  if (g_stat (path, &old) < 0)
    return errno == ENOENT ? replace_by_renaming (request, path, NULL, error)
                           : succeeded (-1, error);

  /* A rename would get round a file's being read-only. */
  if (S_ISREG (old.st_mode))
    return succeeded (g_access (path, W_OK), error)
           && replace_by_renaming (request, path, &old, error);

  /* A pipe or a device, such as /dev/stdout, is written to and never replaced. */
  g_auto (Temporary) direct = { g_open (path, O_WRONLY | O_CLOEXEC, 0) };

  return succeeded (direct.fd, error) && write_to_fd (request, direct.fd, error);
}

/* All of the content is made before the file is touched; the rest is up to GIO's backend. */
static gboolean
replace_remote (const Request *request, GError **error)
{
  g_autoptr (GOutputStream) memory = g_memory_output_stream_new_resizable ();

  if (!write_content (request, memory, error) || !g_output_stream_close (memory, NULL, error))
    return FALSE;

  g_autoptr (GBytes) bytes =
      g_memory_output_stream_steal_as_bytes (G_MEMORY_OUTPUT_STREAM (memory));
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  return g_file_replace_contents (request->file, size > 0 ? data : "", size, request->etag, FALSE,
                                  request->flags & KP_REPLACE_PRIVATE ? G_FILE_CREATE_PRIVATE
                                                                      : G_FILE_CREATE_NONE,
                                  NULL, request->cancellable, error);
}

gboolean
kp_file_replace (GFile *file, const char *etag, KpReplaceFlags flags, KpWriteFunc write,
                 gpointer user_data, char **new_etag, GCancellable *cancellable, GError **error)
{
  const Request request = { file, etag, flags, write, user_data, cancellable };

  if (g_file_is_native (file) ? !replace_local (&request, g_file_peek_path (file), error)
                              : !replace_remote (&request, error))
    {
      g_autofree char *name = g_file_get_parse_name (file);

      /* Translators: %s is a file; the cause follows. */
      g_prefix_error (error, _ ("Could not write %s: "), name);
      return FALSE;
    }
  if (new_etag != NULL)
    *new_etag = query_etag (file);
  return TRUE;
}

static gboolean
write_bytes (GOutputStream *stream, gpointer bytes, GCancellable *cancellable, GError **error)
{
  gsize size;
  gconstpointer data = g_bytes_get_data (bytes, &size);

  return size == 0 || g_output_stream_write_all (stream, data, size, NULL, cancellable, error);
}

gboolean
kp_file_replace_bytes (GFile *file, const char *etag, KpReplaceFlags flags, GBytes *bytes,
                       char **new_etag, GCancellable *cancellable, GError **error)
{
  return kp_file_replace (file, etag, flags, write_bytes, bytes, new_etag, cancellable, error);
}
