/* Importing 50,000 rows and ten times as many, as text and as a workbook. Each import has a process
 * of its own, so that its peak memory is its own. */

#include <glib/gstdio.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include "files/import/import.h"

#define FEW_ROWS 50000
#define FACTOR 10
#define MOST_GROWTH 13.0 /* in proportion, but for caches and hash tables that double */
#define N_PROCEDURES 8   /* and rows for each patient */
#define N_COLUMNS 8

typedef struct
{
  double seconds, megabytes;
} Cost;

static GStrv
make_row (int row)
{
  int patient = (row - 1) / N_PROCEDURES, day = 1 + patient % 14, month = 1 + patient % 12;
  g_autofree char *line =
      row == 0
          ? g_strdup ("Patient;Sex;Bedroom;Arrival;Departure;Procedure;Sessions;Every")
          : g_strdup_printf ("Пацієнт %d;%s;%03d;%02d.%02d.2027;%02d.%02d.2027;Procedure %d;%d;%s",
                             patient, patient % 2 ? "f" : "m", patient % 400, day, month, day + 13,
                             month, row % N_PROCEDURES, 1 + row % 2,
                             row % 3 ? "daily" : "every other day");

  return g_strsplit (line, ";", -1);
}

static void
write_table (const char *path, int n_rows, gboolean as_workbook)
{
  lxw_workbook *book = as_workbook ? workbook_new (path) : NULL;
  lxw_worksheet *sheet = as_workbook ? workbook_add_worksheet (book, NULL) : NULL;
  g_autoptr (GString) text = g_string_new (NULL);

  for (int row = 0; row <= n_rows; row++)
    {
      g_auto (GStrv) cells = make_row (row);

      for (int i = 0; i < N_COLUMNS; i++)
        if (as_workbook)
          worksheet_write_string (sheet, row, i, cells[i], NULL);
        else
          g_string_append_c (g_string_append (text, cells[i]), i + 1 < N_COLUMNS ? ';' : '\n');
    }
  g_assert_true (as_workbook ? workbook_close (book) == LXW_NO_ERROR
                             : g_file_set_contents (path, text->str, (gssize) text->len, NULL));
}

static void
import_table (const char *path, int n_rows, gboolean as_workbook)
{
  KpPlan *plan = kp_plan_new ();

  for (int i = 0; i < N_PROCEDURES; i++)
    {
      g_autofree char *name = g_strdup_printf ("Procedure %d", i);
      KpProcedure *procedure = kp_record_new (KP_KIND_PROCEDURE);

      KP_RECORD_SET (procedure, NULL, { "name", KP_TEXT (name) }, { "minutes", KP_NUMBER (20) });
      kp_list_append (plan->procedures, procedure, NULL);
    }

  GBytes *bytes = kp_table_load_bytes (g_file_new_for_path (path), NULL, NULL);
  KpImport *import = kp_import_new (bytes, plan, kp_answers_new (), NULL, NULL);

  g_assert_true (kp_import_apply (import, plan, NULL));
  g_assert_cmpint (import->added[KP_KIND_PRESCRIPTION], ==, n_rows);
}

static Cost
run_apart (void (*work) (const char *, int, gboolean), const char *path, int n_rows,
           gboolean as_workbook)
{
  struct rusage usage;
  int status;
  pid_t child = fork ();

  if (child == 0)
    {
      work (path, n_rows, as_workbook);
      _exit (0);
    }
  g_assert_true (wait4 (child, &status, 0, &usage) == child && status == 0);
  return (Cost){ (double) (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec)
                     + (double) (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / G_USEC_PER_SEC,
                 (double) usage.ru_maxrss * 1024 / 1e6 };
}

static Cost
measure (const char *path, int n_rows, const char *format)
{
  gboolean as_workbook = g_str_equal (format, "XLSX");

  run_apart (write_table, path, n_rows, as_workbook);

  Cost cost = run_apart (import_table, path, n_rows, as_workbook);

  printf ("Import %d,000 rows of %s: processor time and peak memory\t%.2f s, %.0f MB\t-\t-\n",
          n_rows / 1000, format, cost.seconds, cost.megabytes);
  g_unlink (path);
  return cost;
}

static void
print_growth (const char *format, const char *what, double growth)
{
  printf ("Import ten times the rows of %s: %s\t%.1f ×\tat most %g\t%s\n", format, what, growth,
          MOST_GROWTH, growth <= MOST_GROWTH ? "met" : "missed");
}

int
main (void)
{
  static const char *const formats[] = { "CSV", "XLSX" };
  g_autofree char *folder = g_dir_make_tmp ("kurplan-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "table", NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      Cost few = measure (path, FEW_ROWS, formats[i]),
           many = measure (path, FEW_ROWS * FACTOR, formats[i]);

      print_growth (formats[i], "time", many.seconds / few.seconds);
      print_growth (formats[i], "memory", many.megabytes / few.megabytes);
    }
  return g_rmdir (folder);
}
