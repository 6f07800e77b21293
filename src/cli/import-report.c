#include "config.h"

#include "cli/import-report.h"

#include <glib/gi18n.h>

#include "cli/terminal.h"

#define SHOWN_NAMES 3

const char *const kp_cli_topic_options[KP_N_TOPICS] = {
  [KP_TOPIC_ENCODING] = "encoding",
  [KP_TOPIC_SEPARATOR] = "separator",
  [KP_TOPIC_SHEET] = "sheet",
  [KP_TOPIC_COLUMN] = "column",
  [KP_TOPIC_DATE_ORDER] = "date-order",
  [KP_TOPIC_EPOCH] = "epoch",
  [KP_TOPIC_STORED_DATES] = "stored-dates",
  [KP_TOPIC_PROCEDURE] = "procedure",
  [KP_TOPIC_PROGRAMME] = "programme",
  [KP_TOPIC_ROOM] = "room",
  [KP_TOPIC_THERAPIST] = "therapist",
  [KP_TOPIC_PERSON] = "person",
  [KP_TOPIC_BAD_ROWS] = "skip-bad-rows",
};

static void
print_line (KpPrintFunc print, const char *lead, KpPlace place, const char *text)
{
  g_autofree char *where = kp_place_describe (place);

  kp_cli_print_line (print, "%s: %s%s%s", lead, where, *where != '\0' ? ": " : "", text);
}

static void
print_findings (KpPrintFunc print, const char *lead, const KpImport *import, KpFindingType type)
{
  guint unlisted = import->n_findings[type] - import->findings[type]->len;

  KP_EACH (KpFinding, finding, import->findings[type])
    print_line (print, lead, finding->place, finding->text);
  if (unlisted > 0)
    print (ngettext ("…and %'u more.\n", "…and %'u more.\n", unlisted), unlisted);
}

static void
print_choice (const KpQuestion *question, guint index)
{
  const char *value = question->values->pdata[index], *label = question->labels->pdata[index];
  gboolean has_subject = question->subject != NULL && *question->subject != '\0';
  g_autofree char *answer =
      g_strconcat (has_subject ? question->subject : "", has_subject ? "=" : "", value, NULL);
  g_autofree char *quoted = has_subject ? g_shell_quote (answer) : g_strdup (answer);

  kp_cli_print_line (g_printerr, g_str_equal (value, label) ? "  --%s %s" : "  --%s %s  (%s)",
                     kp_cli_topic_options[question->topic], quoted, label);
}

static void
print_question (const KpQuestion *question, const char *path)
{
  guint last = question->values->len - 1;
  gboolean is_ranked = g_str_equal (question->values->pdata[last], KP_ANSWER_SKIP)
                       && question->topic != KP_TOPIC_SHEET;

  print_line (g_printerr, path, question->place, question->text);
  for (guint i = 0; i <= last; i++)
    if (!is_ranked || i < SHOWN_NAMES || i == last)
      print_choice (question, i);
}

void
kp_cli_report_refusal (const KpImport *import, const char *path, GError **error)
{
  guint n_problems = import->n_findings[KP_FINDING_PROBLEM];

  print_findings (g_printerr, path, import, KP_FINDING_PROBLEM);
  if (n_problems > import->n_bad_cells)
    g_printerr ("%s\n", _ ("--sheet says what a sheet lists, and --column what a column holds."));
  else if (n_problems > 0)
    g_printerr ("%s\n", _ ("--skip-bad-rows imports the rest."));
  KP_EACH (KpQuestion, question, import->questions)
    if (question->chosen < 0)
      print_question (question, path);
  g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
               _ ("%s: Nothing was imported. Problems: %u. Questions: %u."), path, n_problems,
               import->n_open_questions);
}

static void
print_text (const KpImport *import)
{
  g_autofree char *added = kp_import_describe_counts (import, KP_FINDING_ADDED);
  g_autofree char *changed = kp_import_describe_counts (import, KP_FINDING_CHANGED);

  print_findings (g_print, _ ("Changed"), import, KP_FINDING_CHANGED);
  print_findings (g_print, _ ("Skipped"), import, KP_FINDING_SKIPPED);
  print_findings (g_print, _ ("Note"), import, KP_FINDING_NOTE);
  if (added != NULL)
    /* Translators: %s is a list, such as "3 patients, 5 prescriptions". */
    g_print (_ ("Added %s.\n"), added);
  if (changed != NULL)
    g_print (_ ("Changed %s.\n"), changed);
  if (added == NULL && changed == NULL)
    g_print ("%s\n", _ ("The table has nothing new."));
}

static void
add_counts (JsonBuilder *json, const char *key, const guint *counts, const guint *sessions)
{
  json_builder_begin_object (json_builder_set_member_name (json, key));
  kp_cli_add_int (json, "procedures", counts[KP_KIND_PROCEDURE]);
  kp_cli_add_int (json, "rooms", counts[KP_KIND_ROOM]);
  kp_cli_add_int (json, "staff", counts[KP_KIND_STAFF]);
  kp_cli_add_int (json, "patients", counts[KP_KIND_PATIENT]);
  kp_cli_add_int (json, "prescriptions", counts[KP_KIND_PRESCRIPTION]);
  if (sessions != NULL)
    kp_cli_add_int (json, "sessions", *sessions);
  json_builder_end_object (json);
}

static void
add_findings (JsonBuilder *json, const char *key, const GPtrArray *findings)
{
  json_builder_begin_array (json_builder_set_member_name (json, key));
  KP_EACH (KpFinding, finding, findings)
    {
      json_builder_begin_object (json);
      if (finding->place.sheet != NULL && *finding->place.sheet->name != '\0')
        kp_cli_add_string (json, "sheet", finding->place.sheet->name);
      if (finding->place.row >= 0)
        kp_cli_add_int (json, "row", finding->place.row + 1);
      if (finding->place.column >= 0)
        kp_cli_add_string (json, "column", kp_column_letters (finding->place.column).text);
      kp_cli_add_string (json, "message", finding->text);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
}

void
kp_cli_print_import (const KpImport *import, gboolean as_json)
{
  if (!as_json)
    {
      print_text (import);
      return;
    }

  g_autoptr (JsonBuilder) json = json_builder_begin_object (json_builder_new ());

  add_counts (json, "added", import->added, &import->added_sessions);
  add_counts (json, "changed", import->changed, NULL);
  add_findings (json, "changes", import->findings[KP_FINDING_CHANGED]);
  add_findings (json, "skipped", import->findings[KP_FINDING_SKIPPED]);
  add_findings (json, "notes", import->findings[KP_FINDING_NOTE]);
  kp_cli_print_json (json_builder_end_object (json));
}

void
kp_cli_print_cells (const KpTable *table)
{
  g_autoptr (JsonBuilder) json = json_builder_begin_object (json_builder_new ());

  json_builder_begin_array (json_builder_set_member_name (json, "sheets"));
  KP_EACH (KpSheet, sheet, table->sheets)
    {
      kp_cli_add_string (json_builder_begin_object (json), "name", sheet->name);
      json_builder_begin_object (json_builder_set_member_name (json, "cells"));
      for (guint i = 0; i < sheet->rows->len; i++)
        {
          const KpRow *row = kp_sheet_get_row (sheet, i);

          for (const KpCell *cell = row->cells; cell < row->cells + row->n_cells; cell++)
            {
              g_autofree char *name =
                  g_strdup_printf ("%s%u", kp_column_letters (cell->column).text, cell->row + 1);

              kp_cli_add_string (json, name, cell->text);
            }
        }
      json_builder_end_object (json_builder_end_object (json));
    }
  kp_cli_print_json (json_builder_end_object (json_builder_end_array (json)));
}
