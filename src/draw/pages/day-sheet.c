#include "config.h"

#include "draw/pages/day-sheet.h"

#include <glib/gi18n.h>
#include <math.h>

#include "draw/names.h"
#include "model/conflicts.h"

#define WIDE 40        /* em */
#define LARGE_CLASS 22 /* what the column of times is measured for */

typedef struct
{
  KpFlow *flow;
  gboolean is_door, initials;
  gboolean banded; /* time and treatment stand above the patients, for want of width */
  double time, treatment, patient, bedroom; /* widths */
} Sheet;

static void
add_head (const Sheet *sheet, const KpRecord *resource, KpDay day)
{
  KpFlow *flow = sheet->flow;
  g_autofree char *date = kp_format_day (day, KP_DATE_FULL);

  kp_flow_add_row (flow, KP_ROW_HEAD);
  kp_flow_add_text_cell (flow, 0, KP_TEXT_HEADING, kp_record_get_name (resource));
  kp_flow_add_text (flow, KP_TEXT_BODY, date);

  kp_flow_add_row (flow, KP_ROW_TEXT);
  kp_flow_add_text_cell (flow, 0, KP_TEXT_TITLE, kp_record_get_name (resource));
  kp_flow_add_text (flow, KP_TEXT_HEADING, date);
  if (sheet->is_door)
    kp_flow_add_text (flow, KP_TEXT_BODY, ((const KpRoom *) resource)->location);
}

static char *
format_group (guint n_patients)
{
  return g_strdup_printf (ngettext ("Group of %u", "Group of %u", n_patients), n_patients);
}

/* The size of a class stands under its time, and is wider than that in some languages. */
static double
measure_times (KpFlow *flow, const GPtrArray *appointments)
{
  g_autofree char *times = kp_format_time_range (KP_DAY - 1, KP_DAY - 1);
  g_autofree char *group = format_group (LARGE_CLASS);
  double width = kp_flow_measure (flow, KP_TEXT_STRONG, times);

  KP_EACH (KpAppointment, appointment, appointments)
    if (appointment->prescription->procedure->group)
      return CLAMP (kp_flow_measure (flow, KP_TEXT_SMALL, group), width, 2 * width);
  return width;
}

static void
add_columns (Sheet *sheet, const GPtrArray *appointments)
{
  KpFlow *flow = sheet->flow;

  sheet->banded = kp_flow_get_width (flow) < WIDE * kp_flow_get_em (flow);
  sheet->time = measure_times (flow, appointments);
  sheet->bedroom = kp_flow_measure (flow, KP_TEXT_LABEL, _ ("Bedroom"));
  sheet->patient = kp_flow_get_width (flow) - sheet->bedroom - kp_flow_get_box_width (flow);

  kp_flow_add_row (flow, KP_ROW_COLUMNS);
  if (!sheet->banded)
    {
      sheet->treatment = sheet->patient = (sheet->patient - sheet->time) / 2;
      kp_flow_add_text_cell (flow, sheet->time, KP_TEXT_LABEL, _ ("Time"));
      kp_flow_add_text_cell (flow, sheet->treatment, KP_TEXT_LABEL, _ ("Treatment"));
    }
  kp_flow_add_text_cell (flow, sheet->patient, KP_TEXT_LABEL, _ ("Patient"));
  kp_flow_add_text_cell (flow, sheet->bedroom, KP_TEXT_LABEL, _ ("Bedroom"));
  kp_flow_add_text_cell (flow, 0, KP_TEXT_LABEL, C_ ("column", "Done"));
}

/* Zero for appointments that are listed together, under one time and treatment. */
static int
compare_sittings (gconstpointer first, gconstpointer second)
{
  const KpAppointment *a = *(KpAppointment *const *) first, *b = *(KpAppointment *const *) second;
  const gint64 differences[] = {
    a->start - b->start,
    kp_appointment_get_end (a) - kp_appointment_get_end (b),
    (gint64) a->prescription->procedure->record.index - b->prescription->procedure->record.index,
    (gint64) a->room->record.index - b->room->record.index,
    (a->staff != NULL ? (gint64) a->staff->record.index : -1)
        - (b->staff != NULL ? (gint64) b->staff->record.index : -1),
  };

  for (guint i = 0; i < G_N_ELEMENTS (differences); i++)
    if (differences[i] != 0)
      return differences[i] < 0 ? -1 : 1;
  return 0;
}

static void
add_sitting (const Sheet *sheet, const KpAppointment *appointment, guint n_patients)
{
  KpFlow *flow = sheet->flow;
  int start = kp_moment_time (appointment->start);
  int minutes = kp_appointment_get_minutes (appointment);
  g_autofree char *times = kp_format_time_range (start, MIN (start + minutes, KP_DAY));
  g_autofree char *group = format_group (n_patients);

  kp_flow_add_cell (flow, sheet->time, KP_CELL_ONCE);
  kp_flow_add_text (flow, KP_TEXT_STRONG, times);
  if (appointment->prescription->procedure->group && n_patients > 1)
    kp_flow_add_text (flow, KP_TEXT_SMALL, group);

  kp_flow_add_cell (flow, sheet->treatment, KP_CELL_ONCE);
  kp_flow_add_text (flow, KP_TEXT_BODY, appointment->prescription->procedure->name);
  if (!sheet->is_door)
    kp_flow_add_text (flow, KP_TEXT_SMALL, appointment->room->name);
  else if (appointment->staff != NULL)
    kp_flow_add_text (flow, KP_TEXT_SMALL, appointment->staff->name);
}

static void
add_patient (const Sheet *sheet, const KpAppointment *appointment)
{
  KpFlow *flow = sheet->flow;
  const KpPatient *patient = appointment->prescription->patient;
  g_autofree char *initials = sheet->initials ? kp_name_dup_initials (patient->name) : NULL;
  gboolean in_conflict =
      kp_conflicts_involve (kp_plan_get_conflicts (appointment->record.plan), appointment);

  kp_flow_add_cell (flow, sheet->patient,
                    in_conflict ? KP_CELL_SHADED | KP_CELL_FLAGGED : KP_CELL_PLAIN);
  kp_flow_add_text (flow, KP_TEXT_BODY, initials != NULL ? initials : patient->name);
  if (in_conflict)
    kp_flow_add_text (flow, KP_TEXT_LABEL, _ ("Please confirm at the desk"));
  /* A prescription's note is for the therapist, and not for those who pass the door. */
  if (!sheet->is_door)
    kp_flow_add_text (flow, KP_TEXT_SMALL, appointment->prescription->note);

  kp_flow_add_text_cell (flow, sheet->bedroom, KP_TEXT_BODY, patient->bedroom);
  kp_flow_add_cell (flow, 0, KP_CELL_BOX);
}

void
kp_day_sheet_compose (KpFlow *flow, const KpRecord *resource, KpDay day, gboolean initials)
{
  Sheet sheet = { flow, resource->kind == KP_KIND_ROOM, initials };
  g_autoptr (GPtrArray) all = g_ptr_array_new ();

  KP_EACH_APPOINTMENT (appointment, kp_agenda_on (resource, day))
    g_ptr_array_add (all, appointment);
  g_ptr_array_sort (all, compare_sittings);

  add_head (&sheet, resource, day);
  add_columns (&sheet, all);
  for (guint first = 0, end = 0; first < all->len; first = end)
    {
      while (end < all->len && compare_sittings (&all->pdata[first], &all->pdata[end]) == 0)
        end++;
      if (sheet.banded)
        {
          kp_flow_add_row (flow, KP_ROW_BAND);
          add_sitting (&sheet, all->pdata[first], end - first);
        }
      for (guint i = first; i < end; i++)
        {
          kp_flow_add_row (flow, i == first && !sheet.banded ? KP_ROW_GROUP : KP_ROW_NEXT);
          if (!sheet.banded)
            add_sitting (&sheet, all->pdata[i], end - first);
          add_patient (&sheet, all->pdata[i]);
        }
    }
}
