/* Saving to disk: whatever goes wrong, the old file stays whole. */

#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utime.h>

#include "files/plan-file.h"
#include "files/replace.h"
#include "support/plans.h"

#define OLD "earlier work"

typedef struct
{
  const char *folder;
  char *path;
  GFile *file;
  KpPlan *plan;
} Fixture;

static void
set_up (Fixture *f, gconstpointer unused)
{
  f->folder = g_get_user_data_dir ();
  g_assert_no_errno (g_mkdir_with_parents (f->folder, 0700));
  f->path = g_build_filename (f->folder, "house.kurplan", NULL);
  f->file = g_file_new_for_path (f->path);
  f->plan = kp_test_plan_load ("version-1.kurplan");
  g_assert_true (g_file_set_contents (f->path, OLD, -1, NULL));
}

static void
tear_down (Fixture *f, gconstpointer unused)
{
  g_free (f->path);
  g_object_unref (f->file);
  g_object_unref (f->plan);
}

static void
assert_holds (const Fixture *f, const char *beginning, guint n_files)
{
  g_autoptr (GDir) folder = g_dir_open (f->folder, 0, NULL);
  g_autofree char *text = NULL;
  guint count = 0;

  g_assert_true (g_file_get_contents (f->path, &text, NULL, NULL));
  g_assert_true (g_str_has_prefix (text, beginning));
  while (g_dir_read_name (folder) != NULL)
    count++;
  g_assert_cmpuint (count, ==, n_files);
}

static guint
get_mode (const char *path)
{
  GStatBuf status;

  g_assert_no_errno (g_stat (path, &status));
  return status.st_mode & 0777;
}

static void
test_failed_write (Fixture *f, gconstpointer unused)
{
  g_autoptr (GFile) fresh = g_file_new_build_filename (f->folder, "new.kurplan", NULL);
  g_autoptr (GError) error = NULL;
  struct rlimit usual;

  kp_plan_mark_modified (f->plan);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &usual));
  signal (SIGXFSZ, SIG_IGN);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 1000, usual.rlim_max }));
  gboolean saved = kp_plan_save (f->plan, f->file, NULL, NULL, NULL, &error)
                   || kp_plan_save (f->plan, fresh, NULL, NULL, NULL, NULL);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &usual));

  g_assert_false (saved);
  g_assert_nonnull (strstr (error->message, "house.kurplan"));
  g_assert_true (kp_plan_is_modified (f->plan));
  assert_holds (f, OLD, 1);
}

static gboolean
write_and_die (GOutputStream *stream, gpointer unused, GCancellable *cancellable, GError **error)
{
  g_output_stream_write (stream, "half", strlen ("half"), NULL, NULL);
  g_output_stream_flush (stream, NULL, NULL);
  _exit (0);
}

static void
test_crash (Fixture *f, gconstpointer unused)
{
  int nameless = g_open (f->folder, O_TMPFILE | O_WRONLY, 0600);
  int status;

  if (nameless >= 0)
    close (nameless);
  if (fork () == 0)
    {
      kp_file_replace (f->file, NULL, KP_REPLACE_NONE, write_and_die, NULL, NULL, NULL, NULL);
      _exit (1);
    }
  g_assert_no_errno (wait (&status));
  g_assert_cmpint (status, ==, 0);
  assert_holds (f, OLD, nameless >= 0 ? 1 : 2);
}

static void
test_cancelled (Fixture *f, gconstpointer unused)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  g_assert_false (kp_plan_save (f->plan, f->file, NULL, NULL, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  assert_holds (f, OLD, 1);
}

static void
test_permissions (Fixture *f, gconstpointer unused)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static ("draft", strlen ("draft"));

  g_assert_no_errno (g_chmod (f->path, 0660));
  g_assert_true (kp_plan_save (f->plan, f->file, NULL, NULL, NULL, NULL));
  g_assert_cmpuint (get_mode (f->path), ==, 0660);
  assert_holds (f, "{", 1);

  g_assert_true (
      kp_file_replace_bytes (f->file, NULL, KP_REPLACE_PRIVATE, bytes, NULL, NULL, NULL));
  g_assert_cmpuint (get_mode (f->path), ==, 0600);
  assert_holds (f, "draft", 1);
}

static void
test_link (Fixture *f, gconstpointer unused)
{
  g_autoptr (GFile) link = g_file_new_build_filename (f->folder, "link.kurplan", NULL);

  g_assert_true (g_file_make_symbolic_link (link, "house.kurplan", NULL, NULL));
  g_assert_true (kp_plan_save (f->plan, link, NULL, NULL, NULL, NULL));
  g_assert_true (g_file_test (g_file_peek_path (link), G_FILE_TEST_IS_SYMLINK));
  assert_holds (f, "{", 2);

  g_assert_no_errno (g_unlink (f->path));
  g_assert_true (kp_plan_save (f->plan, link, NULL, NULL, NULL, NULL));
  assert_holds (f, "{", 2);
}

static void
test_changed_on_disk (Fixture *f, gconstpointer unused)
{
  g_autofree char *saved = NULL, *loaded = NULL;
  g_autoptr (GError) error = NULL;

  g_assert_true (kp_plan_save (f->plan, f->file, NULL, &saved, NULL, NULL));
  g_object_unref (kp_plan_load (f->file, &loaded, NULL, NULL));
  g_assert_nonnull (saved);
  g_assert_cmpstr (saved, ==, loaded);

  g_assert_true (g_file_set_contents (f->path, OLD, -1, NULL));
  g_assert_no_errno (g_utime (f->path, &(struct utimbuf){ 1, 1 }));
  g_assert_false (kp_plan_save (f->plan, f->file, loaded, NULL, NULL, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG);
  assert_holds (f, OLD, 1);
}

static void
test_too_large (Fixture *f, gconstpointer unused)
{
  g_autoptr (GError) error = NULL;

  g_assert_no_errno (truncate (f->path, KP_PLAN_FILE_MAX_BYTES + 1));
  g_assert_null (kp_plan_load (f->file, NULL, NULL, &error));
  g_assert_error (error, KP_PLAN_FILE_ERROR, KP_PLAN_FILE_ERROR_LIMIT);
}

int
main (int argc, char **argv)
{
  g_setenv ("GIO_USE_VFS", "local", TRUE);
  g_test_init (&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add ("/replace/failed-write", Fixture, NULL, set_up, test_failed_write, tear_down);
  g_test_add ("/replace/crash", Fixture, NULL, set_up, test_crash, tear_down);
  g_test_add ("/replace/cancelled", Fixture, NULL, set_up, test_cancelled, tear_down);
  g_test_add ("/replace/permissions", Fixture, NULL, set_up, test_permissions, tear_down);
  g_test_add ("/replace/link", Fixture, NULL, set_up, test_link, tear_down);
  g_test_add ("/replace/changed-on-disk", Fixture, NULL, set_up, test_changed_on_disk, tear_down);
  g_test_add ("/replace/too-large", Fixture, NULL, set_up, test_too_large, tear_down);
  return g_test_run ();
}
