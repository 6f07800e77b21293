#include "config.h"

#include <glib/gi18n.h>

#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "draw/pages/handed.h"
#include "draw/pages/logo.h"
#include "files/export/export.h"
#include "files/plan-file.h"

#define MOST_WARNINGS 10

static const char *const by_names[KP_N_BY + 1] = {
  [KP_BY_PATIENT] = "patient", [KP_BY_ROOM] = "room",   [KP_BY_STAFF] = "staff",
  [KP_BY_CHART] = "chart",     [KP_BY_GRAPH] = "graph",
};

/* The arguments as they were written. */
typedef struct
{
  char *plan, *output, *by, *from, *to, *paper;
  char **only;
  gboolean changed, mark_handed;
  KpPageStyle style;
} Request;

static void
request_clear (Request *request)
{
  g_free (request->plan);
  g_free (request->output);
  g_free (request->by);
  g_free (request->from);
  g_free (request->to);
  g_free (request->paper);
  g_strfreev (request->only);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, request_clear)

#define REFUSE(error, ...)                                                                         \
  (g_set_error ((error), G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, __VA_ARGS__), FALSE)

static gboolean
parse_request (Request *request, char **arguments, GError **error)
{
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &request->output,
      N_ ("The file to write: .pdf, .csv, .xlsx, .ics, .svg or .png"), N_ ("FILE") },
    { "by", 0, 0, G_OPTION_ARG_STRING, &request->by,
      /* Translators: keep the five names as they are. */
      N_ ("The document: patient, room, staff, chart or graph"), N_ ("WHAT") },
    { "only", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &request->only,
      N_ ("Only this patient, room or staff member; may be repeated"), N_ ("ID") },
    { "from", 0, 0, G_OPTION_ARG_STRING, &request->from, N_ ("The first day"), N_ ("DATE") },
    { "to", 0, 0, G_OPTION_ARG_STRING, &request->to, N_ ("The last day"), N_ ("DATE") },
    { "paper", 0, 0, G_OPTION_ARG_STRING, &request->paper,
      /* Translators: keep the three names as they are. */
      N_ ("a4, a5 or letter; the locale’s by default"), N_ ("SIZE") },
    { "grid", 0, 0, G_OPTION_ARG_NONE, &request->style.grid, N_ ("Cards as a week grid") },
    { "large-print", 0, 0, G_OPTION_ARG_NONE, &request->style.large_print, N_ ("Large letters") },
    { "initials", 0, 0, G_OPTION_ARG_NONE, &request->style.initials,
      N_ ("Shorten patients’ names on the sheets of rooms and staff") },
    { "grey", 0, 0, G_OPTION_ARG_NONE, &request->style.grey, N_ ("The chart without colours") },
    { "changed", 0, 0, G_OPTION_ARG_NONE, &request->changed,
      N_ ("Only cards that differ from those handed out, with the changes marked") },
    { "mark-handed", 0, 0, G_OPTION_ARG_NONE, &request->mark_handed,
      N_ ("Record in PLAN that these cards were handed out") },
    G_OPTION_ENTRY_NULL,
  };

  request->plan = kp_cli_parse_arguments (
      arguments, _ ("PLAN -o FILE"),
      _ ("Writes timetables, a table of appointments, a calendar or the chart."), entries, error);
  return request->plan != NULL && kp_cli_check_output (request->output, error);
}

/* The endings that suit @by, or with KP_N_BY all of them. */
static char *
list_endings (KpBy by)
{
  GString *list = g_string_new (NULL);

  for (KpFormat format = 0; format < KP_N_FORMATS; format++)
    if (by == KP_N_BY || kp_format_suits (format, by))
      g_string_append_printf (list, "%s.%s", list->len > 0 ? ", " : "",
                              kp_format_get_ending (format));
  return g_string_free (list, FALSE);
}

static char *
list_documents (KpFormat format)
{
  GString *list = g_string_new (NULL);

  for (KpBy by = 0; by < KP_N_BY; by++)
    if (kp_format_suits (format, by))
      g_string_append_printf (list, "%s%s", list->len > 0 ? ", " : "", by_names[by]);
  return g_string_free (list, FALSE);
}

static gboolean
choose_document (const Request *request, KpFormat *format, int *by, GError **error)
{
  g_autofree char *endings = NULL, *documents = NULL;

  if (!kp_format_for_name (request->output, format))
    {
      g_autofree char *name = g_filename_display_name (request->output);

      endings = list_endings (KP_N_BY);
      return REFUSE (error, _ ("%s: the name must end in one of %s"), name, endings);
    }

  *by = kp_format_suits (*format, KP_BY_PATIENT) ? KP_BY_PATIENT : KP_BY_CHART;
  if (!kp_cli_parse_choice ("--by", request->by, by_names, by, error))
    return FALSE;
  if (kp_format_suits (*format, *by))
    return TRUE;

  endings = list_endings (*by);
  documents = list_documents (*format);
  return REFUSE (
      error, _ ("--by %1$s cannot be written as .%2$s, only as %3$s; .%2$s goes with --by %4$s"),
      by_names[*by], kp_format_get_ending (*format), endings, documents);
}

/* An option that would do nothing is refused: --initials, say, must not seem to have hidden names.
 */
static gboolean
check_options (const Request *request, KpFormat format, KpBy by, GError **error)
{
  gboolean pdf = format == KP_FORMAT_PDF, cards = pdf && by == KP_BY_PATIENT;
  gboolean picture = !pdf && !kp_format_suits (format, KP_BY_PATIENT);
  const struct
  {
    const char *name, *needs;
    gboolean given, applies;
  } options[] = {
    { "--paper", ".pdf", request->paper != NULL, pdf },
    { "--grid", ".pdf --by patient", request->style.grid, cards },
    { "--changed", ".pdf --by patient", request->changed, cards },
    { "--mark-handed", ".pdf --by patient", request->mark_handed, cards },
    { "--large-print", ".pdf --by patient|room|staff", request->style.large_print,
      pdf && by <= KP_BY_STAFF },
    { "--initials", ".pdf --by room|staff", request->style.initials,
      pdf && (by == KP_BY_ROOM || by == KP_BY_STAFF) },
    { "--grey", "--by chart", request->style.grey, by == KP_BY_CHART },
  };

  for (guint i = 0; i < G_N_ELEMENTS (options); i++)
    if (options[i].given && !options[i].applies)
      return REFUSE (error, _ ("%s goes only with %s"), options[i].name, options[i].needs);

  if (picture && request->only != NULL && g_strv_length (request->only) > 1)
    return REFUSE (error, _ ("A picture takes --only once; a PDF takes it many times"));
  return TRUE;
}

static gboolean
parse_paper (Request *request, GError **error)
{
  request->style.paper = kp_paper_get_default ();
  return request->paper == NULL || kp_paper_parse (request->paper, &request->style.paper)
         || REFUSE (error, _ ("--paper: “%s” is not one of a4, a5, letter"), request->paper);
}

static gboolean
parse_days (const Request *request, gint64 *first, gint64 *last, GError **error)
{
  if (!kp_cli_parse_date ("--from", request->from, first, error)
      || !kp_cli_parse_date ("--to", request->to, last, error))
    return FALSE;
  return *first <= *last
         || REFUSE (error, _ ("--to %s is before --from %s"), request->to, request->from);
}

static gboolean
add_subject (KpScope *scope, const char *id, GError **error)
{
  static const struct
  {
    KpBy by;
    KpKind kind;
  } kinds[] = {
    { KP_BY_ROOM, KP_KIND_ROOM },
    { KP_BY_PATIENT, KP_KIND_PATIENT },
    { KP_BY_STAFF, KP_KIND_STAFF },
  };
  KpProcedure *procedure = kp_plan_find (scope->plan, KP_KIND_PROCEDURE, id);
  const char *other = NULL;
  g_autofree char *shown = g_utf8_make_valid (id, -1);

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      gpointer record = kp_plan_find (scope->plan, kinds[i].kind, id);

      if (record != NULL && (scope->by == kinds[i].by || scope->by > KP_BY_STAFF))
        {
          if (!g_ptr_array_find (scope->only, record, NULL))
            g_ptr_array_add (scope->only, record);
          return TRUE;
        }
      if (record != NULL)
        other = by_names[kinds[i].by];
    }

  if (procedure != NULL && scope->by == KP_BY_GRAPH)
    {
      g_ptr_array_add (scope->only, procedure);
      return TRUE;
    }
  if (other != NULL)
    return REFUSE (error, _ ("--only: the id “%s” goes with --by %s"), shown, other);
  return REFUSE (error, _ ("--only: no patient, room or staff member has the id “%s”"), shown);
}

static void
warn_of_violations (const KpScope *scope)
{
  g_autoptr (GPtrArray) violations = kp_scope_list_violations (scope);

  if (violations->len == 0)
    return;

  g_printerr (ngettext ("Warning: the appointments being exported break %u rule:\n",
                        "Warning: the appointments being exported break %u rules:\n",
                        violations->len),
              violations->len);
  for (guint i = 0; i < MIN (violations->len, MOST_WARNINGS); i++)
    {
      g_autofree char *subject = kp_violation_describe_subject (violations->pdata[i]);
      g_autofree char *reason = kp_violation_describe (violations->pdata[i]);

      kp_cli_print_line (g_printerr, "  %s: %s", subject, reason);
    }
  if (violations->len > MOST_WARNINGS)
    g_printerr ("  %s\n", _ ("“kurplan-cli check” lists them all."));
}

static void
warn_of_logo (const KpPlan *plan)
{
  cairo_surface_t *logo = kp_logo_decode (plan->logo);

  if (plan->logo != NULL && logo == NULL)
    kp_cli_print_line (g_printerr,
                       _ ("Warning: the logo is left out, as it is not a PNG image of at most %d "
                          "pixels a side."),
                       KP_LOGO_MAX_PIXELS);
  g_clear_pointer (&logo, cairo_surface_destroy);
}

static void
show_progress (guint done, guint total, gpointer user_data)
{
  kp_cli_show_progress (_ ("Exporting: %u of %u"), done, total);
}

static void
print_summary (const KpExport *export, const char *path)
{
  g_autofree char *name = kp_cli_dup_printable (path);
  guint n = export->n_written;

  if (export->format == KP_FORMAT_PDF)
    g_print (ngettext ("Wrote %u page to %s\n", "Wrote %u pages to %s\n", n), n, name);
  else if (kp_format_suits (export->format, KP_BY_PATIENT))
    g_print (ngettext ("Wrote %u appointment to %s\n", "Wrote %u appointments to %s\n", n), n,
             name);
  else
    g_print (_ ("Wrote %s\n"), name);
}

static gboolean
record_handed (const KpScope *scope, GFile *file, const char *etag, GError **error)
{
  g_autoptr (GPtrArray) patients = kp_scope_list_subjects (scope);
  guint n = kp_plan_record_handed (scope->plan, patients, scope->first, scope->last);

  if (n > 0 && !kp_plan_save (scope->plan, file, etag, NULL, NULL, error))
    {
      g_prefix_error (error, "%s ", _ ("The cards were written, but not recorded as handed out."));
      return FALSE;
    }
  g_print (ngettext ("Recorded %u card as handed out\n", "Recorded %u cards as handed out\n", n),
           n);
  return TRUE;
}

static gboolean
run (Request *request, GError **error)
{
  g_autoptr (GFile) source = g_file_new_for_path (request->plan);
  g_autoptr (GFile) output = g_file_new_for_path (request->output);
  g_autoptr (KpPlan) plan = NULL;
  g_autoptr (KpScope) scope = NULL;
  g_autofree char *etag = NULL;
  KpExport export = { .progress = show_progress };
  gint64 first = 0, last = KP_LAST_DAY;
  gboolean written;
  int by;

  if (!choose_document (request, &export.format, &by, error)
      || !check_options (request, export.format, by, error) || !parse_paper (request, error)
      || !parse_days (request, &first, &last, error))
    return FALSE;
  if (g_file_equal (source, output))
    return REFUSE (error, _ ("-o names the plan itself"));
  if (request->mark_handed && !kp_cli_check_output (request->plan, error))
    return FALSE;

  plan = kp_plan_load (source, &etag, NULL, error);
  if (plan == NULL)
    return FALSE;

  scope = kp_scope_new (plan, by);
  scope->first = (KpDay) first;
  scope->last = (KpDay) last;
  scope->changed_only = request->changed;
  for (char **id = request->only; id != NULL && *id != NULL; id++)
    if (!add_subject (scope, *id, error))
      return FALSE;

  if (by != KP_BY_GRAPH)
    warn_of_violations (scope);
  if (export.format == KP_FORMAT_PDF)
    warn_of_logo (plan);
  export.scope = scope;
  export.style = request->style;
  written = kp_export_run (&export, output, kp_cli_catch_interrupt (), error);
  kp_cli_clear_progress ();
  if (!written)
    return FALSE;

  print_summary (&export, request->output);
  return !request->mark_handed || record_handed (scope, source, etag, error);
}

KpExitStatus
kp_cli_export (char **arguments, GError **error)
{
  g_auto (Request) request = { 0 };

  return parse_request (&request, arguments, error) && run (&request, error) ? KP_EXIT_DONE
                                                                             : KP_EXIT_REFUSED;
}
