/* kurplan-cli import */

#include "config.h"

#include <glib/gi18n.h>

#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/import-report.h"
#include "files/import/keys.h"
#include "files/plan-file.h"

#define HELP_COLUMNS 80
#define LIST_COLUMNS 13

typedef struct
{
  GStrv paths;
  char *output, *template;
  gboolean as_json, is_dry, shows_cells, skips_bad_rows;
  GStrv given[KP_N_TOPICS];
  KpAnswers *answers;
} Request;

static void
request_clear (Request *request)
{
  g_strfreev (request->paths);
  g_free (request->output);
  g_free (request->template);
  for (KpTopic topic = 0; topic < KP_N_TOPICS; topic++)
    g_strfreev (request->given[topic]);
  kp_answers_free (request->answers);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, request_clear)

static const char *const *const choices[KP_N_TOPICS] = {
  [KP_TOPIC_SEPARATOR] = (const char *const[]){ ",", ";", "|", "tab", NULL },
  [KP_TOPIC_SHEET] = kp_lists_names,
  [KP_TOPIC_DATE_ORDER] = (const char *const[]){ "dmy", "mdy", "ymd", NULL },
  [KP_TOPIC_EPOCH] = (const char *const[]){ "1900", "1904", NULL },
  [KP_TOPIC_STORED_DATES] = (const char *const[]){ "keep", "swap", NULL },
  [KP_TOPIC_PERSON] = (const char *const[]){ "same", "different", NULL },
};

/* @text is VALUE or SUBJECT=VALUE. */
static gboolean
add_answer (KpAnswers *answers, KpTopic topic, const char *text, GError **error)
{
  g_autofree char *option = g_strconcat ("--", kp_cli_topic_options[topic], NULL);
  gboolean needs_subject = choices[topic] == NULL && topic != KP_TOPIC_ENCODING;
  const char *sign = needs_subject || topic == KP_TOPIC_SHEET || topic == KP_TOPIC_PERSON
                         ? strrchr (text, '=')
                         : NULL;
  g_autofree char *subject = sign != NULL ? g_strndup (text, sign - text) : NULL;
  const char *value = sign != NULL ? sign + 1 : text;
  int index;

  if (needs_subject && sign == NULL
      && (topic == KP_TOPIC_COLUMN || !g_str_equal (value, KP_ANSWER_SKIP)))
    {
      g_set_error (
          error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
          _ ("%s cannot be “%s”. It is what the table says, an equals sign, and what that means."),
          option, text);
      return FALSE;
    }
  if (choices[topic] != NULL && !kp_cli_parse_choice (option, value, choices[topic], &index, error))
    return FALSE;
  kp_answers_set (answers, topic, subject,
                  topic == KP_TOPIC_SEPARATOR && g_str_equal (value, "tab") ? "\t" : value);
  return TRUE;
}

static char *
describe_meanings (void)
{
  /* Translators: MEANING is as in HEADING=MEANING. A list follows for each kind of sheet. */
  GString *text =
      g_string_new (_ ("A column’s MEANING is the name of a procedure, or one of these:"));

  for (KpLists lists = 0; lists < KP_LISTS_NOTHING; lists++)
    {
      const char *lead = kp_lists_names[lists];
      gsize column = HELP_COLUMNS;

      KP_EACH_MEANING (meaning, kp_meanings_of_sheet (lists))
        {
          const char *name = kp_meaning_get_name (meaning);

          if (column + 1 + strlen (name) >= HELP_COLUMNS)
            {
              g_string_append_printf (text, "\n  %-*s", LIST_COLUMNS - 2, lead);
              column = LIST_COLUMNS;
              lead = "";
            }
          g_string_append_printf (text, " %s", name);
          column += 1 + strlen (name);
        }
    }
  return g_string_free (text, FALSE);
}

static gboolean
parse (Request *request, char **arguments, GError **error)
{
#define ANSWER(topic, help, form)                                                                  \
  {                                                                                                \
    kp_cli_topic_options[KP_TOPIC_##topic], 0, 0, G_OPTION_ARG_STRING_ARRAY,                       \
        &request->given[KP_TOPIC_##topic], help, form                                              \
  }
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &request->output, N_ ("Save the plan as this file"),
      N_ ("OUT") },
    { "dry-run", 0, 0, G_OPTION_ARG_NONE, &request->is_dry,
      N_ ("Say what would change, and save nothing"), NULL },
    { "json", 0, 0, G_OPTION_ARG_NONE, &request->as_json, N_ ("Print the result as JSON"), NULL },
    ANSWER (ENCODING, N_ ("The text’s encoding, such as windows-1251"), N_ ("NAME")),
    /* Translators: keep tab as it is. */
    ANSWER (SEPARATOR, N_ ("What stands between the cells: , ; | or tab"), N_ ("SIGN")),
    /* Translators: keep patients, procedures, rooms, staff and skip as they are. */
    ANSWER (SHEET,
            N_ ("What a sheet lists: patients, procedures, rooms or staff; “skip” leaves it out"),
            N_ ("[NAME=]LIST")),
    /* Translators: keep skip as it is. */
    ANSWER (COLUMN, N_ ("What a column holds (see below); “skip” leaves it out"),
            N_ ("HEADING=MEANING")),
    ANSWER (DATE_ORDER, N_ ("The order of day, month and year"), "dmy|mdy|ymd"),
    ANSWER (EPOCH, N_ ("The year that serial dates count from"), "1900|1904"),
    ANSWER (STORED_DATES, N_ ("Whether to swap day and month in date cells"), "keep|swap"),
    /* Translators: keep skip as it is. */
    ANSWER (PROCEDURE, N_ ("The procedure that an unknown name means; “skip” leaves it out"),
            N_ ("TEXT=NAME")),
    ANSWER (PROGRAMME, N_ ("The same for a programme"), N_ ("TEXT=NAME")),
    ANSWER (ROOM, N_ ("The same for a room"), N_ ("TEXT=NAME")),
    ANSWER (THERAPIST, N_ ("The same for a therapist"), N_ ("TEXT=NAME")),
    ANSWER (PERSON, N_ ("Whether namesakes are one person"),
            /* Translators: keep same and different as they are. */
            N_ ("[ROW=]same|different")),
    { "skip-bad-rows", 0, 0, G_OPTION_ARG_NONE, &request->skips_bad_rows,
      N_ ("Leave out what has a problem, and import the rest"), NULL },
    { "cells", 0, 0, G_OPTION_ARG_NONE, &request->shows_cells,
      N_ ("Only print the table’s cells, as JSON"), NULL },
    { "template", 0, 0, G_OPTION_ARG_STRING, &request->template,
      /* Translators: keep patients, procedures, rooms and staff as they are. */
      N_ ("Only write an empty table: patients, procedures, rooms or staff"), N_ ("LIST") },
    G_OPTION_ENTRY_NULL,
  };
#undef ANSWER
  g_autofree char *meanings = describe_meanings ();

  request->paths = kp_cli_parse_paths (arguments, _ ("PLAN TABLE -o OUT"),
                                       _ ("Adds and updates what a table (.csv, .txt, .xlsx or "
                                          ".ods) lists. It deletes nothing and guesses nothing."),
                                       meanings, entries, error);
  if (request->paths == NULL)
    return FALSE;
  if (g_strv_length (request->paths) != (request->template != NULL ? 0 : 2))
    {
      g_set_error_literal (error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED,
                           request->template != NULL
                               ? _ ("--template takes no plan and no table.")
                               : _ ("Name the plan’s file and then the table’s."));
      return FALSE;
    }

  for (KpTopic topic = 0; topic < KP_N_TOPICS; topic++)
    for (char **text = request->given[topic]; text != NULL && *text != NULL; text++)
      if (!add_answer (request->answers, topic, *text, error))
        return FALSE;
  if (request->skips_bad_rows)
    kp_answers_set (request->answers, KP_TOPIC_BAD_ROWS, NULL, KP_ANSWER_SKIP);
  return request->is_dry || request->shows_cells || kp_cli_check_output (request->output, error);
}

static gboolean
write_template (const Request *request, GError **error)
{
  const char *lists_names[KP_LISTS_NOTHING + 1] = { NULL };
  int lists = 0;

  memcpy (lists_names, kp_lists_names, KP_LISTS_NOTHING * sizeof *lists_names);
  if (!kp_cli_parse_choice ("--template", request->template, lists_names, &lists, error)
      || !kp_cli_check_output (request->output, error))
    return FALSE;
  if (!g_regex_match_simple ("\\.(xlsx|csv)$", request->output, G_REGEX_CASELESS | G_REGEX_RAW, 0))
    {
      g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                   _ ("The name “%s” must end in .xlsx or .csv."), request->output);
      return FALSE;
    }

  g_autoptr (GFile) file = g_file_new_for_path (request->output);

  return kp_import_write_template (lists, file, NULL, error);
}

static gboolean
has_key (const char *text, const char *key)
{
  g_autofree char *own = kp_text_to_key (text);

  return g_str_equal (own, key);
}

static gboolean
was_followed (const KpImport *import, KpTopic topic, const char *key, const char *value)
{
  KP_EACH (KpLayout, layout, import->layouts)
    {
      if (topic == KP_TOPIC_SHEET && has_key (layout->sheet->name, key))
        return TRUE;
      for (guint i = 0; i < layout->n_columns && topic == KP_TOPIC_COLUMN; i++)
        {
          const KpSheetColumn *column = &layout->columns[i];

          if ((has_key (column->subject, key) || has_key (kp_column_letters (i).text, key))
              && (column->meaning == KP_MEANS_COURSE
                  || g_str_equal (value, kp_meaning_get_name (column->meaning))))
            return TRUE;
        }
    }
  return FALSE;
}

/* A misspelt sheet or column would otherwise be imported as if nothing had been said. */
static gboolean
check_followed (const Request *request, const KpImport *import, KpTopic topic, GError **error)
{
  for (char **text = request->given[topic]; text != NULL && *text != NULL; text++)
    {
      const char *sign = strrchr (*text, '=');
      g_autofree char *subject = g_strndup (*text, sign != NULL ? sign - *text : 0);
      g_autofree char *key = kp_text_to_key (subject);

      if (sign != NULL && !was_followed (import, topic, key, sign + 1))
        {
          g_set_error (
              error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
              _ ("--%s “%s” does not fit the table: it has no “%s”, or that cannot mean “%s”."),
              kp_cli_topic_options[topic], *text, subject, sign + 1);
          return FALSE;
        }
    }
  return TRUE;
}

static gboolean
run (const Request *request, GError **error)
{
  const char *path = request->paths[1];
  g_autoptr (GFile) input = g_file_new_for_path (request->paths[0]);
  g_autoptr (GFile) table = g_file_new_for_path (path);
  g_autoptr (GFile) output = request->output != NULL ? g_file_new_for_path (request->output) : NULL;
  g_autofree char *etag = NULL;
  g_autoptr (KpPlan) plan = kp_plan_load (input, &etag, NULL, error);

  if (plan == NULL)
    return FALSE;
  if (output != NULL && g_file_equal (output, table))
    {
      g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                   _ ("-o names the table “%s”, which would be lost."), path);
      return FALSE;
    }

  g_autoptr (GBytes) bytes = kp_table_load_bytes (table, NULL, error);
  g_autoptr (KpImport) import =
      bytes != NULL ? kp_import_new (bytes, plan, request->answers, NULL, error) : NULL;

  if (import == NULL)
    {
      g_prefix_error (error, "%s: ", path);
      return FALSE;
    }
  if (request->shows_cells)
    {
      kp_cli_print_cells (import->table);
      return TRUE;
    }

  if (!kp_import_apply (import, plan, NULL))
    {
      kp_cli_report_refusal (import, path, error);
      return FALSE;
    }
  if (!check_followed (request, import, KP_TOPIC_SHEET, error)
      || !check_followed (request, import, KP_TOPIC_COLUMN, error))
    return FALSE;

  /* Importing in place must not overwrite what someone saved meanwhile. */
  if (!request->is_dry
      && !kp_plan_save (plan, output, g_file_equal (input, output) ? etag : NULL, NULL, NULL,
                        error))
    return FALSE;
  kp_cli_print_import (import, request->as_json);
  return TRUE;
}

KpExitStatus
kp_cli_import (char **arguments, GError **error)
{
  g_auto (Request) request = { .answers = kp_answers_new () };
  gboolean done = parse (&request, arguments, error)
                  && (request.template != NULL ? write_template : run) (&request, error);

  return done ? KP_EXIT_DONE : KP_EXIT_REFUSED;
}
