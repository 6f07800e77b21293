#include "config.h"

#include "draw/gantt/describe.h"

#include <glib/gi18n.h>

#include "draw/gantt/load.h"

#define MOST_NAMES 12
#define MOST_FAULTS 3

char *
kp_describe_when (const KpPlacement *placement)
{
  int time = kp_moment_time (placement->start);
  g_autofree char *date = kp_format_day (kp_moment_day (placement->start), KP_DATE_SHORT);
  g_autofree char *times = kp_format_time_range (
      time, MIN (KP_DAY, time + kp_prescription_get_minutes (placement->prescription)));

  /* Translators: a date and a range of times. */
  return g_strdup_printf (C_ ("date, times", "%s, %s"), date, times);
}

char *
kp_describe_where (const KpPlacement *placement)
{
  return g_strjoin (" · ", placement->room->name,
                    placement->staff != NULL ? placement->staff->name : NULL, NULL);
}

static void
add_line (GString *text, char *line)
{
  if (text->len > 0)
    g_string_append_c (text, '\n');
  g_string_append (text, line);
  g_free (line);
}

static void
add_members (GString *text, const KpBar *bar)
{
  GString *names = g_string_new (NULL);
  int places = bar->members[0]->room->places;

  add_line (text,
            g_strdup_printf (ngettext ("%u of %d place taken", "%u of %d places taken", places),
                             bar->n_members, places));
  for (guint i = 0; i < MIN (bar->n_members, MOST_NAMES); i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "",
                            bar->members[i]->prescription->patient->name);
  if (bar->n_members > MOST_NAMES)
    g_string_append (names, "…");
  add_line (text, g_string_free (names, FALSE));
}

static void
add_faults (GString *text, const KpBar *bar)
{
  guint n_faults = 0;

  for (guint i = 0; i < bar->n_members && n_faults < MOST_FAULTS; i++)
    {
      g_autoptr (GPtrArray) violations = kp_check_appointment (bar->members[i]);

      KP_EACH (KpViolation, violation, violations)
        if (n_faults++ < MOST_FAULTS)
          {
            g_autofree char *sentence = kp_violation_describe (violation);

            /* Translators: %s is a sentence that says which rule is broken. */
            add_line (text, g_strdup_printf (_ ("Conflict: %s"), sentence));
          }
    }
}

char *
kp_describe_bar (const KpBar *bar)
{
  KpPlacement placement = kp_appointment_get_placement (bar->members[0]);
  const KpProcedure *procedure = placement.prescription->procedure;
  GString *text = g_string_new (NULL);

  add_line (text,
            g_strjoin (" · ", procedure->name,
                       bar->n_members == 1 ? placement.prescription->patient->name : NULL, NULL));
  add_line (text, kp_describe_when (&placement));
  add_line (text, kp_describe_where (&placement));
  if (bar->n_members > 1)
    add_members (text, bar);
  if (procedure->changeover > 0 || procedure->rest > 0)
    {
      g_autofree char *changeover = kp_format_duration_short (procedure->changeover);
      g_autofree char *rest = kp_format_duration_short (procedure->rest);

      /* Translators: two lengths of time. */
      add_line (text, g_strdup_printf (_ ("Changeover %s, rest %s"), changeover, rest));
    }
  if (bar->attended)
    add_line (text, g_strdup (_ ("Attended")));
  else if (bar->pinned)
    add_line (text, g_strdup (_ ("Pinned")));
  if (bar->conflict)
    add_faults (text, bar);
  return g_string_free (text, FALSE);
}

char *
kp_describe_row (KpChart *chart, int index, KpDay day)
{
  KpRow *row = &chart->rows[index];
  KpLoad load = day == KP_NO_DAY ? kp_row_get_load (row, &chart->axis)
                                 : kp_row_get_day_load (row, &chart->axis, day);
  g_autofree char *share = kp_load_format (load, row->owner);
  GString *text = g_string_new (kp_record_get_name (row->owner));

  if (day != KP_NO_DAY)
    add_line (text, kp_format_day (day, KP_DATE_LONG));
  add_line (text,
            g_strdup_printf (ngettext ("%d appointment", "%d appointments", load.appointments),
                             load.appointments));
  if (share != NULL && row->owner->kind != KP_KIND_PATIENT)
    /* Translators: %s is a percentage. */
    add_line (text, g_strdup_printf (_ ("%s full"), share));
  if (load.conflict)
    add_line (text, g_strdup (_ ("Has conflicts")));
  return g_string_free (text, FALSE);
}

/* For the whole, the start and the end. */
static const char *
get_handle_name (const KpChart *chart, const KpHandle *handle)
{
  static const char *const names[][3] = {
    [KP_HANDLE_EMPTY] = { N_ ("Add Absence") },
    [KP_HANDLE_HOURS] = { NULL, N_ ("Start of Shift"), N_ ("End of Shift") },
    [KP_HANDLE_PERIOD] = { N_ ("Move Absence"), N_ ("Start of Absence"), N_ ("End of Absence") },
    [KP_HANDLE_BREAK] = { N_ ("Move Meal"), N_ ("Start of Meal"), N_ ("End of Meal") },
    [KP_HANDLE_STAY] = { NULL, N_ ("Arrival"), N_ ("Departure") },
    [KP_HANDLE_BRACKET] = { NULL, N_ ("Earliest Start"), N_ ("Latest End") },
    [KP_HANDLE_DURATION] = { NULL, NULL, N_ ("Duration") },
    [KP_HANDLE_CHANGEOVER] = { NULL, NULL, N_ ("Changeover") },
    [KP_HANDLE_REST] = { NULL, NULL, N_ ("Rest") },
  };
  static const char *const room_names[][3] = {
    [KP_HANDLE_EMPTY] = { N_ ("Add Closure") },
    [KP_HANDLE_HOURS] = { NULL, N_ ("Opening Time"), N_ ("Closing Time") },
    [KP_HANDLE_PERIOD] = { N_ ("Move Closure"), N_ ("Start of Closure"), N_ ("End of Closure") },
  };

  if (chart->row_kind == KP_KIND_ROOM && handle->kind <= KP_HANDLE_PERIOD)
    return _ (room_names[handle->kind][handle->part]);
  return _ (names[handle->kind][handle->part]);
}

char *
kp_describe_handle (const KpChart *chart, const KpHandle *handle)
{
  KpMoment moment = handle->part == KP_PART_END ? handle->to : handle->from;
  KpDay day = handle->part == KP_PART_END ? kp_end_day (moment) : kp_moment_day (moment);
  g_autofree char *value = NULL;

  if (handle->kind == KP_HANDLE_EMPTY)
    return g_strdup (get_handle_name (chart, handle));
  value = handle->kind >= KP_HANDLE_DURATION ? kp_format_duration_short (handle->to - handle->from)
                                             : kp_format_time ((int) (moment - kp_moment (day, 0)));
  if (handle->kind == KP_HANDLE_GAP)
    /* Translators: two procedures, and a length of time. */
    return g_strdup_printf (_ ("Gap From %s to %s (%s)"), kp_record_get_name (handle->record),
                            kp_record_get_name (handle->then), value);
  /* Translators: what can be changed, and its value now: "Opening Time (08:30)". */
  return g_strdup_printf (C_ ("name (value)", "%s (%s)"), get_handle_name (chart, handle), value);
}
