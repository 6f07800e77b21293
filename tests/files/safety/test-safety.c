/* Plans are told apart by their titles. */

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <utime.h>

#include "files/plan-file.h"
#include "files/safety/presence.h"
#include "files/safety/state-folder.h"
#include "files/safety/store.h"
#include "files/safety/versions.h"

#define NOON 1800014400 /* on 2027-01-15, in UTC */
#define DAY_SECONDS 86400

#define WAIT_UNTIL(condition)                                                                      \
  while (!(condition))                                                                             \
  g_main_context_iteration (NULL, TRUE)

static GFile *
home_file (const char *name)
{
  g_assert_cmpint (g_mkdir_with_parents (g_get_home_dir (), S_IRWXU), ==, 0);
  return g_file_new_build_filename (g_get_home_dir (), name, NULL);
}

static void
set_title (KpPlan *plan, const char *title)
{
  g_assert_true (kp_record_set (plan, "title", KP_TEXT (title), NULL));
}

static void
write_plan (GFile *file, const char *title, time_t modified)
{
  g_autoptr (KpPlan) plan = kp_plan_new ();

  set_title (plan, title);
  g_assert_true (kp_plan_save (plan, file, NULL, NULL, NULL, NULL));
  g_assert_no_errno (g_utime (g_file_peek_path (file), &(struct utimbuf){ modified, modified }));
}

static const char *
title_in (GFile *file)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (KpPlan) plan = kp_plan_load (file, NULL, NULL, &error);

  g_assert_no_error (error);
  return g_intern_string (plan->title);
}

static const char *
titles_of_versions (GFile *file)
{
  g_autoptr (GPtrArray) versions = kp_versions_list (file);
  g_autoptr (GString) titles = g_string_new (NULL);

  for (guint i = 0; i < versions->len; i++)
    g_string_append_printf (titles, "%s%s", i > 0 ? " " : "",
                            title_in (((KpVersion *) versions->pdata[i])->file));
  return g_intern_string (titles->str);
}

static guint
mode_of (GFile *file)
{
  GStatBuf status;

  g_assert_no_errno (g_stat (g_file_peek_path (file), &status));
  return status.st_mode & ACCESSPERMS;
}

static void
assert_private (GFile *file)
{
  g_autoptr (GFile) folder = g_file_get_parent (file);

  g_assert_cmpuint (mode_of (file), ==, S_IRUSR | S_IWUSR);
  g_assert_cmpuint (mode_of (folder), ==, S_IRWXU);
}

static guint
count_entries (const char *folder)
{
  g_autoptr (GPtrArray) entries = kp_state_folder_list (folder);

  return entries->len;
}

static guint
count_drafts (void)
{
  g_autofree char *folder = kp_state_folder_path ("drafts", NULL);

  return count_entries (folder);
}

static gboolean
has_whole_draft (void)
{
  g_autofree char *folder = kp_state_folder_path ("drafts", NULL);
  g_autoptr (GPtrArray) drafts = kp_state_folder_list (folder);
  g_autofree char *about = drafts->len ? g_build_filename (drafts->pdata[0], "about", NULL) : NULL;

  return about != NULL && g_file_test (about, G_FILE_TEST_EXISTS);
}

static void
keep_result (GObject *source, GAsyncResult *result, gpointer place)
{
  *(GAsyncResult **) place = g_object_ref (result);
}

static KpStore *
finish_opening (GAsyncResult **place)
{
  g_autoptr (GError) error = NULL;

  WAIT_UNTIL (*place != NULL);
  KpStore *store = kp_store_open_finish (*place, &error);
  g_assert_no_error (error);
  g_clear_object (place);
  return store;
}

static KpStore *
open_store (GFile *file)
{
  GAsyncResult *result = NULL;

  kp_store_open_async (file, keep_result, &result);
  return finish_opening (&result);
}

/* A plan that was "old" on disk, and is "new" in the store. */
static KpStore *
open_edited (GFile *file)
{
  write_plan (file, "old", NOON);
  KpStore *store = open_store (file);
  set_title (kp_store_get_plan (store), "new");
  return store;
}

/* Returns the error's code, or -1 for none. */
static int
save (KpStore *store, GFile *file, KpSaveMode mode)
{
  g_autoptr (GAsyncResult) result = NULL;
  g_autoptr (GError) error = NULL;

  kp_store_save_async (store, file, mode, keep_result, &result);
  WAIT_UNTIL (result != NULL);
  return kp_store_save_finish (store, result, NULL, &error) ? -1 : error->code;
}

static void
close_store (KpStore *store, gboolean keep_draft)
{
  GWeakRef autosave;

  g_weak_ref_init (&autosave, kp_store_get_autosave (store));
  kp_store_close (store, keep_draft);
  g_object_unref (store);
  for (GObject *alive; (alive = g_weak_ref_get (&autosave)) != NULL;)
    {
      g_object_unref (alive);
      g_main_context_iteration (NULL, TRUE);
    }
  g_weak_ref_clear (&autosave);
}

static GPtrArray *
claim_one_draft (void)
{
  for (;;)
    {
      GPtrArray *drafts = kp_draft_claim_abandoned ();
      if (drafts->len == 1)
        return drafts;
      g_ptr_array_unref (drafts);
      g_main_context_iteration (NULL, TRUE);
    }
}

static void
test_draft_follows_the_plan (void)
{
  g_autoptr (GFile) file = home_file ("a.kurplan");
  KpStore *store = open_edited (file);

  WAIT_UNTIL (has_whole_draft ());
  g_autoptr (GPtrArray) abandoned = kp_draft_claim_abandoned ();
  g_assert_cmpuint (abandoned->len, ==, 0);
  g_assert_cmpstr (title_in (file), ==, "old");

  g_assert_cmpint (save (store, file, KP_SAVE_GUARDED), ==, -1);
  g_assert_false (kp_plan_is_modified (kp_store_get_plan (store)));
  WAIT_UNTIL (count_drafts () == 0);

  kp_plan_undo (kp_store_get_plan (store));
  close_store (store, FALSE);
  g_assert_cmpuint (count_drafts (), ==, 0);
}

/* As when one logs out right after saving: there is nothing to recover. */
static void
test_closed_while_saving (void)
{
  g_autoptr (GFile) file = home_file ("a.kurplan");
  g_autoptr (GAsyncResult) result = NULL;
  KpStore *store = open_edited (file);

  WAIT_UNTIL (has_whole_draft ());
  kp_store_save_async (store, file, KP_SAVE_GUARDED, keep_result, &result);
  kp_store_close (store, TRUE);
  WAIT_UNTIL (result != NULL);
  g_clear_object (&result);
  close_store (store, TRUE);
  g_assert_cmpstr (title_in (file), ==, "new");
  g_assert_cmpuint (count_drafts (), ==, 0);
}

static void
test_recovery (gconstpointer changed_meanwhile)
{
  g_autoptr (GFile) file = home_file ("a.kurplan");
  GAsyncResult *result = NULL;

  close_store (open_edited (file), TRUE);
  if (changed_meanwhile != NULL)
    write_plan (file, "theirs", NOON + 1);

  g_autoptr (GPtrArray) drafts = claim_one_draft ();
  g_autoptr (GPtrArray) again = kp_draft_claim_abandoned ();
  g_autoptr (GFile) draft_file = kp_draft_dup_file (drafts->pdata[0]);
  g_assert_cmpuint (again->len, ==, 0);
  assert_private (draft_file);

  kp_store_recover_async (drafts->pdata[0], keep_result, &result);
  KpStore *store = finish_opening (&result);
  g_assert_true (g_file_equal (kp_store_get_file (store), file));
  g_assert_true (kp_plan_is_modified (kp_store_get_plan (store)));
  g_assert_false (kp_plan_can_undo (kp_store_get_plan (store)));
  g_assert_cmpint (save (store, file, KP_SAVE_GUARDED), ==,
                   changed_meanwhile != NULL ? G_IO_ERROR_WRONG_ETAG : -1);
  g_assert_cmpstr (title_in (file), ==, changed_meanwhile != NULL ? "theirs" : "new");
  close_store (store, FALSE);
  g_assert_cmpuint (count_drafts (), ==, 0);
}

static void
obstruct (const char *kind)
{
  g_autofree char *obstacle = kp_state_folder_path (kind, NULL);
  g_autofree char *parent = g_path_get_dirname (obstacle);

  g_assert_true (kp_state_folder_make (parent, NULL));
  g_assert_true (g_file_set_contents (obstacle, "", 0, NULL));
}

static void
test_no_room_for_versions (void)
{
  g_autoptr (GFile) file = home_file ("a.kurplan");
  KpStore *store = open_edited (file);

  obstruct ("versions");
  g_assert_cmpint (save (store, file, KP_SAVE_GUARDED), ==, -1);
  write_plan (file, "theirs", NOON);
  g_assert_cmpint (save (store, file, KP_SAVE_REPLACE), !=, -1);
  g_assert_cmpstr (title_in (file), ==, "theirs");
  close_store (store, FALSE);
}

static void
test_draft_failure_is_told (void)
{
  g_autoptr (GFile) file = home_file ("a.kurplan");

  obstruct ("drafts");
  KpStore *store = open_edited (file);
  WAIT_UNTIL (kp_autosave_get_failure (kp_store_get_autosave (store)) != NULL);

  g_assert_cmpint (save (store, file, KP_SAVE_GUARDED), ==, -1);
  WAIT_UNTIL (kp_autosave_get_failure (kp_store_get_autosave (store)) == NULL);
  close_store (store, FALSE);
}

static void
test_changed_from_outside (void)
{
  g_autoptr (GFile) file = home_file ("a.kurplan");
  g_autoptr (GFile) other = home_file ("b.kurplan");
  KpStore *store = open_edited (file);

  write_plan (other, "other", NOON);
  g_assert_cmpint (save (store, other, KP_SAVE_GUARDED), ==, G_IO_ERROR_WRONG_ETAG);
  g_assert_true (g_file_equal (kp_store_get_file (store), file));

  write_plan (file, "theirs", NOON + 1);
  g_assert_cmpint (save (store, file, KP_SAVE_GUARDED), ==, G_IO_ERROR_WRONG_ETAG);
  g_assert_cmpstr (title_in (file), ==, "theirs");
  g_assert_true (kp_plan_is_modified (kp_store_get_plan (store)));

  g_assert_cmpint (save (store, file, KP_SAVE_REPLACE), ==, -1);
  g_assert_cmpstr (title_in (file), ==, "new");
  g_assert_cmpstr (titles_of_versions (file), ==, "theirs");
  close_store (store, FALSE);
}

static void
test_failed_write (void)
{
  g_autoptr (GFile) file = home_file ("a.kurplan");
  KpStore *store = open_edited (file);
  struct rlimit usual;

  signal (SIGXFSZ, SIG_IGN);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &usual));
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 16, usual.rlim_max }));
  int code = save (store, file, KP_SAVE_GUARDED);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &usual));

  g_assert_cmpint (code, !=, -1);
  g_assert_cmpstr (title_in (file), ==, "old");
  g_assert_true (kp_plan_is_modified (kp_store_get_plan (store)));
  g_assert_cmpint (save (store, file, KP_SAVE_GUARDED), ==, -1);
  g_assert_cmpstr (titles_of_versions (file), ==, "old");
  close_store (store, FALSE);
}

static void
test_edit_while_saving (void)
{
  g_autoptr (GFile) file = home_file ("a.kurplan");
  g_autoptr (GAsyncResult) first = NULL;
  KpStore *store = open_edited (file);

  kp_store_save_async (store, file, KP_SAVE_GUARDED, keep_result, &first);
  set_title (kp_store_get_plan (store), "newer");
  WAIT_UNTIL (first != NULL);
  g_assert_cmpstr (title_in (file), ==, "new");
  g_assert_true (kp_plan_is_modified (kp_store_get_plan (store)));
  g_clear_object (&first);

  /* The second of two saves must not take the first for someone else's change. */
  kp_store_save_async (store, file, KP_SAVE_GUARDED, keep_result, &first);
  set_title (kp_store_get_plan (store), "newest");
  g_assert_cmpint (save (store, file, KP_SAVE_GUARDED), ==, -1);
  g_assert_cmpstr (title_in (file), ==, "newest");
  g_clear_object (&first);
  close_store (store, FALSE);
}

static void
test_restore (void)
{
  g_autoptr (GFile) file = home_file ("a.kurplan");
  KpStore *store = open_edited (file);
  GAsyncResult *result = NULL;
  guint shared = S_IRUSR | S_IWUSR | S_IRGRP | S_IWGRP;

  g_assert_no_errno (g_chmod (g_file_peek_path (file), shared));
  g_assert_cmpint (save (store, file, KP_SAVE_GUARDED), ==, -1);
  g_assert_cmpuint (mode_of (file), ==, shared);

  g_autoptr (GPtrArray) versions = kp_versions_list (file);
  KpVersion *version = versions->pdata[0];
  assert_private (version->file);
  g_assert_cmpint (g_date_time_to_unix (version->saved), ==, NOON);

  kp_store_restore_async (store, version->file, keep_result, &result);
  KpStore *restored = finish_opening (&result);
  close_store (store, FALSE);
  g_assert_cmpstr (title_in (file), ==, "new");
  g_assert_cmpint (save (restored, file, KP_SAVE_GUARDED), ==, -1);
  g_assert_cmpstr (title_in (file), ==, "old");
  g_assert_cmpstr (titles_of_versions (file), ==, "new old");
  close_store (restored, FALSE);
}

static void
test_versions_thin_out (void)
{
  g_autoptr (GFile) file = home_file ("a.kurplan");

  for (int day = 1; day <= 9; day++)
    for (int save_of_day = 1; save_of_day <= 3; save_of_day++)
      {
        g_autofree char *title = g_strdup_printf ("%d.%d", day, save_of_day);
        write_plan (file, title, NOON + (time_t) day * DAY_SECONDS + save_of_day);
        g_assert_true (kp_versions_keep (file, NULL));
        g_assert_true (kp_versions_keep (file, NULL));
      }
  g_assert_cmpstr (titles_of_versions (file), ==, "9.3 9.2 9.1 8.3 8.2 7.3 6.3 5.3 4.3 3.3");
}

static int
ended_process (void)
{
  GPid process;

  g_assert_true (g_spawn_async (NULL, (char *[]){ "true", NULL }, NULL,
                                G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL,
                                &process, NULL));
  waitpid (process, NULL, 0);
  return process;
}

static void
test_presence (void)
{
  g_autoptr (GFile) file = home_file ("a.kurplan");
  g_autoptr (GFile) link = home_file ("link.kurplan");
  g_autoptr (GFile) neighbour = home_file ("b.kurplan");
  const struct
  {
    const char *computer;
    int process, age;
    gboolean warns, stays;
  } cases[] = {
    { "reception", 1, 0, TRUE, TRUE },
    { "reception", 1, KP_PRESENCE_LIFETIME_SECONDS + 1, FALSE, FALSE },
    { g_get_host_name (), 1, 0, TRUE, TRUE },
    { g_get_host_name (), getpid (), 0, FALSE, TRUE },
    { g_get_host_name (), ended_process (), 0, FALSE, FALSE },
  };

  write_plan (file, "old", NOON);
  g_assert_true (g_file_make_symbolic_link (link, "a.kurplan", NULL, NULL));
  g_autoptr (GFile) marker = kp_presence_new_marker (file);
  const char *path = g_file_peek_path (marker);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text =
          g_strdup_printf ("[Open in Kurplan]\nUser=desk\nComputer=%s\nProcess=%d\n",
                           cases[i].computer, cases[i].process);
      g_autofree char *expected = g_strdup_printf ("desk (%s)", cases[i].computer);
      time_t renewed = time (NULL) - cases[i].age;
      g_assert_true (g_file_set_contents (path, text, -1, NULL));
      g_assert_no_errno (g_utime (path, &(struct utimbuf){ renewed, renewed }));

      g_autofree char *other = kp_presence_find_other (link);
      g_assert_cmpstr (other, ==, cases[i].warns ? expected : NULL);
      g_assert_cmpint (g_file_query_exists (marker, NULL), ==, cases[i].stays);
      g_assert_null (kp_presence_find_other (neighbour));
    }

  g_assert_true (g_file_set_contents (path, "\xff not a marker", -1, NULL));
  KpStore *store = open_store (file);
  g_assert_cmpstr (kp_store_get_other_user (store), ==, "someone else");
  g_assert_cmpuint (count_entries (g_get_home_dir ()), ==, 4);
  close_store (store, FALSE);
  WAIT_UNTIL (count_entries (g_get_home_dir ()) == 3);
}

static gboolean
wake_up (gpointer data)
{
  return G_SOURCE_CONTINUE;
}

int
main (int argc, char **argv)
{
  g_setenv ("TZ", "UTC", TRUE);
  g_test_init (&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  /* What other threads do on disk does not wake the main loop. */
  g_timeout_add (20, wake_up, NULL);

  g_test_add_func ("/safety/draft/follows-the-plan", test_draft_follows_the_plan);
  g_test_add_data_func ("/safety/draft/recovered", NULL, test_recovery);
  g_test_add_data_func ("/safety/draft/recovered-for-changed-file", "", test_recovery);
  g_test_add_func ("/safety/draft/failure-is-told", test_draft_failure_is_told);
  g_test_add_func ("/safety/save/changed-from-outside", test_changed_from_outside);
  g_test_add_func ("/safety/save/failed-write", test_failed_write);
  g_test_add_func ("/safety/save/edit-meanwhile", test_edit_while_saving);
  g_test_add_func ("/safety/save/closed-meanwhile", test_closed_while_saving);
  g_test_add_func ("/safety/versions/restore", test_restore);
  g_test_add_func ("/safety/versions/thin-out", test_versions_thin_out);
  g_test_add_func ("/safety/versions/no-room", test_no_room_for_versions);
  g_test_add_func ("/safety/presence", test_presence);
  return g_test_run ();
}
