#include "config.h"

#include "ui/editors/summaries.h"

#include <glib/gi18n.h>

#include "draw/color.h"

#define MOST_NAMES 8

void
kp_summary_add (GString *line, char *part)
{
  if (part != NULL)
    g_string_append_printf (line, "%s%s", line->len > 0 ? " · " : "", part);
  g_free (part);
}

char *
kp_summary_of_names (gpointer const *records, guint n_records)
{
  GString *names = g_string_new (NULL);
  for (guint i = 0; i < MIN (n_records, MOST_NAMES); i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", kp_record_get_name (records[i]));
  if (n_records > MOST_NAMES)
    g_string_append (names, "…");
  return g_string_free (names, n_records == 0);
}

static void
add_limits (GString *line, const KpPrescription *prescription)
{
  if (prescription->from.at != KP_NO_START)
    {
      g_autofree char *date = kp_format_when (prescription->from, FALSE);
      /* Translators: in this and the next, %s is a date */
      kp_summary_add (line, g_strdup_printf (_ ("from %s"), date));
    }
  if (prescription->to.at != KP_NO_END)
    {
      g_autofree char *date = kp_format_when (prescription->to, TRUE);
      kp_summary_add (line, g_strdup_printf (_ ("until %s"), date));
    }
  if (prescription->earliest > 0 || prescription->latest < KP_DAY)
    kp_summary_add (line, kp_format_time_range (prescription->earliest, prescription->latest));
  if (prescription->rooms != NULL)
    kp_summary_add (line,
                    kp_summary_of_names (prescription->rooms->pdata, prescription->rooms->len));
  if (prescription->staff != NULL)
    kp_summary_add (line,
                    kp_summary_of_names (prescription->staff->pdata, prescription->staff->len));
}

char *
kp_summary_of_prescription (const KpPrescription *prescription)
{
  GString *line = g_string_new (NULL);
  int every = prescription->every;
  int per_day = prescription->per_day;

  kp_summary_add (line, kp_format_duration_short (kp_prescription_get_minutes (prescription)));
  if (every > 1)
    kp_summary_add (line,
                    g_strdup_printf (ngettext ("every %d day", "every %d days", every), every));
  if (per_day > 1)
    kp_summary_add (
        line, g_strdup_printf (ngettext ("up to %d a day", "up to %d a day", per_day), per_day));
  if (prescription->priority > 1)
    kp_summary_add (line, g_strdup_printf (_ ("priority %d"), prescription->priority));
  add_limits (line, prescription);
  kp_summary_add (line, g_strdup (prescription->note));
  return g_string_free (line, FALSE);
}

GdkRGBA
kp_summary_color (const KpProcedure *procedure)
{
  KpColor color = kp_color_for_procedure (procedure->color, procedure->record.index);
  return (GdkRGBA){ (float) color.red, (float) color.green, (float) color.blue, 1 };
}
