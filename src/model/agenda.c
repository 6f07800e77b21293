#include "model/private.h"

KpAgendaIndex *
kp_record_get_agenda_index (const KpRecord *record)
{
  switch (record->kind)
    {
    case KP_KIND_PRESCRIPTION:
      return &((KpPrescription *) record)->agenda;
    case KP_KIND_PATIENT:
      return &((KpPatient *) record)->agenda;
    case KP_KIND_ROOM:
      return &((KpRoom *) record)->agenda;
    case KP_KIND_STAFF:
      return &((KpStaff *) record)->agenda;
    default:
      return NULL;
    }
}

static gboolean
belongs_to (const KpAppointment *appointment, gconstpointer record)
{
  return appointment->record.plan != NULL
         && (record == appointment->room || record == appointment->staff
             || record == appointment->prescription
             || record == appointment->prescription->patient);
}

static int
compare_appointments (gconstpointer left, gconstpointer right)
{
  const KpAppointment *a = *(KpAppointment *const *) left;
  const KpAppointment *b = *(KpAppointment *const *) right;

  if (a->start != b->start)
    return a->start < b->start ? -1 : 1;
  return (a->record.index > b->record.index) - (a->record.index < b->record.index);
}

/* Edits only append to an agenda and mark it, so that a step of many edits sorts it once. The end
 * of a step settles all that it marked: reading a plan at rest writes nothing. */
void
kp_agenda_settle (const KpRecord *record)
{
  KpAgendaIndex *agenda = kp_record_get_agenda_index (record);

  if (agenda == NULL || !agenda->unsettled)
    return;

  GPtrArray *all = agenda->appointments;
  guint kept = 0;

  KP_EACH (KpAppointment, appointment, all)
    if (belongs_to (appointment, record))
      all->pdata[kept++] = appointment;
  g_ptr_array_set_size (all, (int) kept);

  if (kept > 1)
    {
      g_ptr_array_sort (all, compare_appointments);
      kept = 1;
      for (guint i = 1; i < all->len; i++)
        if (all->pdata[i] != all->pdata[kept - 1])
          all->pdata[kept++] = all->pdata[i];
      g_ptr_array_set_size (all, (int) kept);
    }
  agenda->unsettled = FALSE;
}

KpAgenda
kp_agenda_of (gconstpointer record)
{
  const KpAgendaIndex *agenda = kp_record_get_agenda_index (record);

  g_return_val_if_fail (agenda != NULL, (KpAgenda){ 0 });

  if (agenda->appointments == NULL)
    return (KpAgenda){ 0 };
  if (agenda->unsettled)
    kp_agenda_settle (record);
  return (KpAgenda){ (KpAppointment **) agenda->appointments->pdata, agenda->appointments->len };
}

static guint
count_before (KpAgenda agenda, KpMoment moment)
{
  guint low = 0, high = agenda.len;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (agenda.pdata[middle]->start < moment)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

KpAgenda
kp_agenda_between (gconstpointer record, KpMoment from, KpMoment to)
{
  KpAgenda all = kp_agenda_of (record);
  guint first = count_before (all, from), end = count_before (all, to);

  return first < end ? (KpAgenda){ all.pdata + first, end - first } : (KpAgenda){ 0 };
}

KpAgenda
kp_agenda_on (gconstpointer record, KpDay day)
{
  return kp_agenda_between (record, kp_moment (day, 0), kp_moment (day + 1, 0));
}

KpProgress
kp_progress_of (gconstpointer record)
{
  KpKind kind = ((const KpRecord *) record)->kind;
  KpProgress sum = { 0 };

  if (kind == KP_KIND_PRESCRIPTION)
    {
      int sessions = ((const KpPrescription *) record)->sessions;
      int booked = (int) kp_agenda_of (record).len;

      return (KpProgress){ sessions, MIN (booked, sessions) };
    }
  g_return_val_if_fail (kind == KP_KIND_PLAN || kind == KP_KIND_PATIENT, sum);

  const KpList *parts = kind == KP_KIND_PLAN ? ((const KpPlan *) record)->patients
                                             : ((const KpPatient *) record)->prescriptions;

  KP_EACH (KpRecord, part, parts)
    {
      KpProgress progress = kp_progress_of (part);

      sum.requested += progress.requested;
      sum.placed += progress.placed;
    }
  return sum;
}
