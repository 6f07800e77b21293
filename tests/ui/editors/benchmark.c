/* Times the Patients page of each plan given, from an action to the end of the frame that shows it,
 * and compares the last plan with the first. Waiting for the frame clock is not counted. */

#include <stdlib.h>
#include <time.h>

#include "files/plan-file.h"
#include "ui/editors/pages.h"
#include "ui/editors/parts/layout.h"

#define REPEATS 15
#define STALL_MS 100.0 /* the longest answer that feels immediate */

typedef struct
{
  KpPlan *plan;
  GtkWidget *window, *search, *list;
} Scene;

static double
busy_ms (void)
{
  struct timespec now;
  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return (double) now.tv_sec * 1e3 + (double) now.tv_nsec / 1e6;
}

static void
note_painted (gboolean *painted)
{
  *painted = TRUE;
}

static void
finish_frame (GtkWidget *window)
{
  gboolean painted = FALSE;
  GdkFrameClock *frames = gtk_widget_get_frame_clock (window);
  gulong handler =
      g_signal_connect_swapped (frames, "after-paint", G_CALLBACK (note_painted), &painted);
  gdk_frame_clock_request_phase (frames, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  while (!painted)
    g_main_context_iteration (NULL, TRUE);
  g_signal_handler_disconnect (frames, handler);
}

static void
search (Scene *scene, int turn)
{
  static const char *const queries[] = { "1", "12", "1", "" };
  gtk_editable_set_text (GTK_EDITABLE (scene->search),
                         turn < REPEATS - 1 ? queries[turn % G_N_ELEMENTS (queries)] : "");
}

static void
scroll (Scene *scene, int turn)
{
  GtkAdjustment *adjustment = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (scene->list));
  gtk_adjustment_set_value (adjustment, gtk_adjustment_get_upper (adjustment) * turn / REPEATS);
}

static void
select_patient (Scene *scene, int turn)
{
  gtk_selection_model_select_item (gtk_list_view_get_model (GTK_LIST_VIEW (scene->list)), turn + 1,
                                   TRUE);
}

static void
rename_patient (Scene *scene, int turn)
{
  g_autofree char *name = g_strdup_printf ("Patient 1%.*s", turn + 1, "abcdefghijklmnopqrstuvwxyz");
  kp_record_set (scene->plan->patients->pdata[0], "name", KP_TEXT (name), NULL);
}

static void
limit_patient (Scene *scene, int turn)
{
  kp_record_set (scene->plan->patients->pdata[0], "max_per_day", KP_NUMBER (1 + turn % 2 * 9),
                 NULL);
}

static const struct
{
  const char *name;
  void (*act) (Scene *scene, int turn);
} actions[] = {
  { "a key in the search", search },
  { "a jump in the list", scroll },
  { "selecting a patient", select_patient },
  { "a key in a name", rename_patient },
  { "an edit that makes conflicts", limit_patient },
};

static int
compare_times (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static double
median_ms (Scene *scene, void (*act) (Scene *scene, int turn))
{
  double times[REPEATS];
  for (int turn = 0; turn < REPEATS; turn++)
    {
      double start = busy_ms ();
      act (scene, turn);
      finish_frame (scene->window);
      times[turn] = busy_ms () - start;
    }
  qsort (times, REPEATS, sizeof times[0], compare_times);
  return times[REPEATS / 2];
}

/* @times receives the reading, the first showing, and each of the actions. */
static guint
measure (const char *path, double *times)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GError) error = NULL;
  double start = busy_ms ();
  g_autoptr (KpPlan) plan = kp_plan_load (file, NULL, NULL, &error);
  if (plan == NULL)
    g_error ("%s", error->message);
  g_autoptr (KpDocument) document = kp_document_new (plan, NULL);
  kp_document_get_conflicts (document);
  *times++ = busy_ms () - start;

  start = busy_ms ();
  GtkWidget *page = kp_patients_page_new (document);
  Scene scene = { plan, g_object_new (GTK_TYPE_WINDOW, "default-width", 1366, "default-height", 720,
                                      "child", page, NULL) };
  gtk_window_present (GTK_WINDOW (scene.window));
  finish_frame (scene.window);
  *times++ = busy_ms () - start;

  scene.search = kp_layout_find_next (page, NULL, GTK_TYPE_SEARCH_ENTRY);
  scene.list = kp_layout_find_next (page, NULL, GTK_TYPE_LIST_VIEW);
  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    *times++ = median_ms (&scene, actions[i].act);
  gtk_window_destroy (GTK_WINDOW (scene.window));
  return plan->patients->len;
}

int
main (int argc, char **argv)
{
  double small[2 + G_N_ELEMENTS (actions)];
  double large[G_N_ELEMENTS (small)];
  if (argc != 3)
    {
      g_printerr ("Usage: %s SMALL-PLAN LARGE-PLAN\n", argv[0]);
      return 2;
    }

  g_setenv ("GSK_RENDERER", "cairo", TRUE);
  g_setenv ("GTK_A11Y", "none", TRUE);
  adw_init ();
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();
  gtk_css_provider_load_from_resource (style, "/org/kurplan/Kurplan/editors/style.css");
  gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                              GTK_STYLE_PROVIDER (style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  guint few = measure (argv[1], small);
  guint many = measure (argv[2], large);

  g_print ("%u patients: reading and checking the plan\t%.0f ms\t-\t-\n", many, large[0]);
  g_print ("%u patients: showing their page\t%.0f ms\t-\t-\n", many, large[1]);
  for (gsize i = 2; i < G_N_ELEMENTS (large); i++)
    g_print ("%u patients: %s\t%.0f ms, %.1f times that at %u\t%.0f ms\t%s\n", many,
             actions[i - 2].name, large[i], large[i] / small[i], few, STALL_MS,
             large[i] <= STALL_MS ? "met" : "missed");
  return 0;
}
