#include "config.h"

#include "draw/graph/part.h"

#include <glib/gi18n.h>
#include <math.h>

/* A plan is shown whole up to these sizes. */
#define SMALL_SESSIONS 24
#define SMALL_ROOMS 6

/* What fills a small screen without crowding it. */
#define BEST_SESSIONS 9.0
#define BEST_SLOTS 12.0
#define MISFIT_OF_A_DAY 0.2 /* for each day after today */

static int
count_slots (const KpRoom *room, KpDay day)
{
  int most = 0;

  KP_EACH (KpProcedure, procedure, room->procedures)
    {
      int slots = 0;

      KP_EACH_WINDOW (window, kp_hours_on (room, day))
        slots += (window->to - window->from) / kp_room_get_step (room, procedure);
      most = MAX (most, slots);
    }
  return most;
}

static gboolean
get_days (const KpGraphPart *part, const KpPrescription *prescription, KpDay *first, KpDay *last)
{
  KpMoment from, to;

  kp_prescription_get_span (prescription, &from, &to);
  *first = MAX (kp_moment_day (from), part->first);
  *last = MIN (kp_end_day (to), part->last);
  return from < to && *first <= *last;
}

/* For each procedure, the prescriptions that still want a session on @day. */
static int *
count_waiting (const KpPlan *plan, KpDay day)
{
  int *waiting = g_new0 (int, plan->procedures->len + 1);
  KpGraphPart part = { NULL, day, day };

  KP_EACH (KpPatient, patient, plan->patients)
    KP_EACH (KpPrescription, prescription, patient->prescriptions)
      waiting[prescription->procedure->record.index] +=
          kp_graph_part_count_unplaced (&part, prescription, 0) > 0;
  return waiting;
}

KpGraphPart
kp_graph_part_choose (const KpPlan *plan, KpDay today)
{
  KpGraphPart best = KP_GRAPH_WHOLE;
  double least = INFINITY;
  KpDay first, last;

  if ((plan->requested <= SMALL_SESSIONS && plan->rooms->len <= SMALL_ROOMS)
      || !kp_plan_get_days (plan, &first, &last))
    return best;

  first = today <= last ? MAX (first, today) : first;
  for (KpDay day = first; day <= MIN (last, first + KP_WEEK_DAYS - 1); day++)
    {
      g_autofree int *waiting = count_waiting (plan, day);

      KP_EACH (KpRoom, room, plan->rooms)
        {
          int sessions = (int) kp_agenda_on (room, day).len, slots = count_slots (room, day);
          double misfit;

          KP_EACH (KpProcedure, procedure, room->procedures)
            sessions += waiting[procedure->record.index];
          if (sessions == 0 || slots == 0)
            continue;
          misfit = fabs (log (sessions / BEST_SESSIONS)) + fabs (log (slots / BEST_SLOTS))
                   + MISFIT_OF_A_DAY * (day - first);
          if (misfit < least)
            {
              best = (KpGraphPart){ &room->record, day, day };
              least = misfit;
            }
        }
    }
  return best;
}

static gboolean
has_open_room (const KpGraphPart *part, KpPrescription *prescription, KpDay day)
{
  KP_EACH (KpRoom, room, prescription->record.plan->rooms)
    if ((part->subject->kind != KP_KIND_ROOM || part->subject == &room->record)
        && kp_prescription_allows_room (prescription, room) && count_slots (room, day) > 0)
      return TRUE;
  return FALSE;
}

/* Lowers @offset, in days from the part's, to that of the nearest session of @prescription. */
static void
approach (const KpGraphPart *part, KpPrescription *prescription, int *offset)
{
  KpGraphPart always = { part->subject, 0, KP_LAST_DAY };
  KpDay first, last;

  KP_EACH_APPOINTMENT (appointment, kp_agenda_of (prescription))
    {
      KpPlacement placement = kp_appointment_get_placement (appointment);
      int own = kp_moment_day (appointment->start) - part->first;

      if (ABS (own) < ABS (*offset) && kp_graph_part_holds (&always, &placement))
        *offset = own;
    }
  if (kp_progress_of (prescription).placed >= prescription->sessions
      || !get_days (&always, prescription, &first, &last))
    return;
  /* Hours repeat weekly, so a week to either side of the nearest day is enough. */
  for (KpDay day = MAX (first, MIN (part->first, last) - KP_WEEK_DAYS);
       day <= MIN (last, MAX (part->first, first) + KP_WEEK_DAYS); day++)
    if (ABS (day - part->first) < ABS (*offset) && has_open_room (part, prescription, day))
      *offset = day - part->first;
}

void
kp_graph_part_seek_sessions (KpGraphPart *part)
{
  int offset = G_MAXINT;

  if (part->subject == NULL || part->first != part->last)
    return;
  if (part->subject->kind == KP_KIND_PRESCRIPTION)
    approach (part, KP_PRESCRIPTION (part->subject), &offset);
  else
    KP_EACH (KpPatient, patient, part->subject->plan->patients)
      KP_EACH (KpPrescription, prescription, patient->prescriptions)
        if (offset != 0 && kp_graph_part_concerns (part, prescription))
          approach (part, prescription, &offset);
  if (offset != G_MAXINT)
    part->first = part->last += offset;
}

gboolean
kp_graph_part_has_every_day (const KpGraphPart *part)
{
  return part->first == 0 && part->last == KP_LAST_DAY;
}

static gboolean
share_a_room (const KpPrescription *one, const KpPrescription *other)
{
  KP_EACH (KpRoom, room, one->record.plan->rooms)
    if (kp_prescription_allows_room (one, room) && kp_prescription_allows_room (other, room))
      return TRUE;
  return FALSE;
}

gboolean
kp_graph_part_concerns (const KpGraphPart *part, const KpPrescription *prescription)
{
  gconstpointer subject = part->subject;
  const KpPrescription *centre = subject;

  switch (subject != NULL ? part->subject->kind : KP_KIND_PLAN)
    {
    case KP_KIND_ROOM:
      return kp_room_offers (subject, prescription->procedure);
    case KP_KIND_STAFF:
      return kp_staff_offers (subject, prescription->procedure);
    case KP_KIND_PROCEDURE:
      return prescription->procedure == subject;
    case KP_KIND_PATIENT:
      return prescription->patient == subject;
    case KP_KIND_PRESCRIPTION:
      return prescription == centre
             || (!part->bottleneck && prescription->patient == centre->patient)
             || share_a_room (centre, prescription);
    default:
      return TRUE;
    }
}

gboolean
kp_graph_part_holds (const KpGraphPart *part, const KpPlacement *placement)
{
  gconstpointer subject = part->subject;
  const KpPrescription *centre = subject;
  KpDay day = kp_moment_day (placement->start);

  if (day < part->first || day > part->last)
    return FALSE;
  switch (subject != NULL ? part->subject->kind : KP_KIND_PLAN)
    {
    case KP_KIND_ROOM:
      return placement->room == subject;
    case KP_KIND_STAFF:
      return placement->staff == subject;
    case KP_KIND_PRESCRIPTION:
      /* A bottleneck is real only if its rivals have been given all their ways out. */
      return part->bottleneck || placement->prescription->patient == centre->patient
             || kp_prescription_allows_room (centre, placement->room);
    default:
      return TRUE;
    }
}

int
kp_graph_part_count_unplaced (const KpGraphPart *part, const KpPrescription *prescription,
                              int placed)
{
  int unplaced = prescription->sessions - kp_progress_of (prescription).placed;
  KpDay first, last;

  if (kp_graph_part_has_every_day (part))
    return unplaced;
  if (!get_days (part, prescription, &first, &last))
    return 0;
  return CLAMP (((last - first) / prescription->every + 1) * prescription->per_day - placed, 0,
                unplaced);
}

static char *
describe_days (const KpGraphPart *part)
{
  g_autofree char *first = kp_format_day (part->first, KP_DATE_SHORT);
  g_autofree char *last = kp_format_day (part->last, KP_DATE_SHORT);

  if (kp_graph_part_has_every_day (part))
    return g_strdup (_ ("Every day"));
  if (part->first == part->last)
    return kp_format_day (part->first, KP_DATE_LONG);
  if (part->first == 0)
    /* Translators: a date. */
    return g_strdup_printf (_ ("Until %s"), last);
  if (part->last == KP_LAST_DAY)
    /* Translators: a date. */
    return g_strdup_printf (_ ("From %s"), first);
  return g_strdup_printf ("%s – %s", first, last);
}

char *
kp_graph_part_describe (const KpGraphPart *part)
{
  const KpPrescription *centre = (gconstpointer) part->subject;
  g_autofree char *days = describe_days (part);

  if (part->subject == NULL)
    return kp_graph_part_has_every_day (part) ? g_strdup (_ ("The whole plan"))
                                              : g_steal_pointer (&days);
  if (part->subject->kind != KP_KIND_PRESCRIPTION)
    return g_strdup_printf ("%s · %s", kp_record_get_name (part->subject), days);
  if (part->bottleneck)
    /* Translators: a procedure and a patient. */
    return g_strdup_printf (_ ("Bottleneck of %1$s for %2$s"), centre->procedure->name,
                            centre->patient->name);
  /* Translators: a procedure, a patient, and a day or days. */
  return g_strdup_printf (_ ("Around %1$s for %2$s · %3$s"), centre->procedure->name,
                          centre->patient->name, days);
}

gpointer
kp_plan_find_namesake (const KpPlan *plan, gconstpointer record)
{
  const KpRecord *known = record;

  return known != NULL && known->id != NULL ? kp_plan_find (plan, known->kind, known->id) : NULL;
}
