/* The cards of a small and a large house as PDF: pages a second, and memory beside the plan's. */

#include <glib/gstdio.h>
#include <malloc.h>

#include "files/export/export.h"
#include "files/plan-file.h"

#define TARGET_PAGES_A_SECOND 200
#define MOST_TIME_A_PAGE 1.25 /* in the large house, against the small */
#define MOST_MEMORY 2.0       /* with the plan, against the plan alone */
#define MEGABYTE 1e6

typedef struct
{
  guint pages;
  double seconds, plan_bytes, peak_bytes;
} Result;

static double
get_heap_bytes (void)
{
  struct mallinfo2 heap = mallinfo2 ();

  return (double) (heap.uordblks + heap.hblkhd);
}

static void
note_peak (guint done, guint total, gpointer data)
{
  Result *result = data;

  /* Asking is slow, so it is done a few times only. */
  if ((total - 1 - done) % (total / 8 + 1) == 0)
    result->peak_bytes = MAX (result->peak_bytes, get_heap_bytes ());
}

static Result
measure (const char *path, GFile *output)
{
  double before = get_heap_bytes ();
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GError) error = NULL;
  g_autoptr (KpPlan) plan = kp_plan_load (file, NULL, NULL, &error);
  g_autoptr (KpScope) scope = NULL;
  Result result = { .plan_bytes = get_heap_bytes () - before };
  KpExport export = { .format = KP_FORMAT_PDF, .progress = note_peak, .user_data = &result };
  gint64 start = g_get_monotonic_time ();

  g_assert_no_error (error);
  export.scope = scope = kp_scope_new (plan, KP_BY_PATIENT);
  kp_export_run (&export, output, NULL, &error);
  g_assert_no_error (error);

  result.seconds = (double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC;
  result.pages = export.n_written;
  result.peak_bytes -= before;
  return result;
}

static const char *
verdict (gboolean met)
{
  return met ? "met" : "missed";
}

int
main (int argc, char **argv)
{
  g_autoptr (GFileIOStream) stream = NULL;
  g_autoptr (GFile) output = g_file_new_tmp ("kurplan-XXXXXX.pdf", &stream, NULL);
  Result small, large;
  double speed, growth, memory;

  g_assert_cmpint (argc, ==, 3);
  /* The large one first, so that it pays for loading the fonts, in time and in memory. */
  large = measure (argv[2], output);
  small = measure (argv[1], output);
  g_file_delete (output, NULL, NULL);

  speed = large.pages / large.seconds;
  growth = small.pages / small.seconds / speed;
  memory = large.peak_bytes / large.plan_bytes;
  g_print ("Cards of 1,000 beds as PDF (%u pages)\t%.0f pages/s\t%d pages/s\t%s\n", large.pages,
           speed, TARGET_PAGES_A_SECOND, verdict (speed >= TARGET_PAGES_A_SECOND));
  g_print ("Time a page, 1,000 beds against 60 (%u pages)\t%.2f times\tat most %.2f\t%s\n",
           small.pages, growth, MOST_TIME_A_PAGE, verdict (growth <= MOST_TIME_A_PAGE));
  g_print ("Heap while exporting them, against the plan's %.1f MB\t%.2f times\tat most %.0f\t%s\n",
           large.plan_bytes / MEGABYTE, memory, MOST_MEMORY, verdict (memory <= MOST_MEMORY));
  return 0;
}
