#include "config.h"

#include <glib/gi18n.h>

#include "model/mistakes.h"

static void
add (GArray *found, KpMistakeKind kind, gconstpointer record)
{
  g_array_append_vals (found, &(KpMistake){ kind, (KpRecord *) record }, 1);
}

static int
longest_window (const KpList *windows, gboolean weekly)
{
  int longest = 0;

  KP_EACH (KpWindow, window, windows)
    if (!weekly || window->days != 0)
      longest = MAX (longest, window->to - window->from);
  return longest;
}

/* The longest that a room or staff member works at a stretch, on any day. */
static int
longest_hours (gconstpointer resource)
{
  const KpList *special_days = kp_record_get (resource, "special_hours").record;
  int longest = longest_window (kp_record_get (resource, "hours").record, TRUE);

  KP_EACH (KpSpecialDay, special, special_days)
    {
      int on_that_day = longest_window (special->hours, FALSE);

      longest = MAX (longest, on_that_day);
    }
  return longest;
}

static void
find_in_procedure (GArray *found, const KpProcedure *procedure)
{
  const KpPlan *plan = procedure->record.plan;
  gboolean has_room = FALSE, has_staff = FALSE;
  int longest = 0;

  KP_EACH (KpRoom, room, plan->rooms)
    if (kp_room_offers (room, procedure))
      {
        int hours = longest_hours (room);

        has_room = TRUE;
        longest = MAX (longest, hours);
      }
  KP_EACH (KpStaff, staff, plan->staff)
    has_staff |= kp_staff_offers (staff, procedure);

  if (!has_room)
    add (found, KP_MISTAKE_NO_ROOM, procedure);
  /* Rooms with no hours at all are their own mistake. */
  if (longest > 0 && longest < procedure->minutes)
    add (found, KP_MISTAKE_NEVER_FITS, procedure);
  if (procedure->needs_staff && !has_staff)
    add (found, KP_MISTAKE_NO_STAFF, procedure);
}

static void
find_in_resource (GArray *found, gconstpointer resource)
{
  if (longest_hours (resource) == 0)
    add (found, KP_MISTAKE_NO_HOURS, resource);
  if (kp_record_get (resource, "procedures").records->len == 0)
    add (found, KP_MISTAKE_NO_PROCEDURES, resource);
}

static int
days_needed (const KpPrescription *prescription)
{
  int treatment_days = (prescription->sessions + prescription->per_day - 1) / prescription->per_day;

  return (treatment_days - 1) * prescription->every + 1;
}

static int
days_available (const KpPrescription *prescription)
{
  KpMoment from, to;

  kp_prescription_get_span (prescription, &from, &to);
  return to > from ? kp_end_day (to) - kp_moment_day (from) + 1 : 0;
}

/* Whether the rooms or staff that a prescription names leave it none for its procedure. */
static gboolean
names_none_fit (const GPtrArray *named, const KpProcedure *procedure)
{
  if (named == NULL)
    return FALSE;
  KP_EACH (KpRecord, resource, named)
    if (g_ptr_array_find (kp_record_get (resource, "procedures").records, procedure, NULL))
      return FALSE;
  return TRUE;
}

static void
find_in_prescription (GArray *found, const KpPrescription *prescription)
{
  const KpProcedure *procedure = prescription->procedure;

  if (prescription->patient != NULL && days_available (prescription) < days_needed (prescription))
    add (found,
         days_available (prescription) == 0 ? KP_MISTAKE_OUTSIDE_STAY : KP_MISTAKE_COURSE_TOO_LONG,
         prescription);
  if (prescription->latest - prescription->earliest < kp_prescription_get_minutes (prescription))
    add (found, KP_MISTAKE_TIMES_TOO_NARROW, prescription);
  if (names_none_fit (prescription->rooms, procedure))
    add (found, KP_MISTAKE_NO_ALLOWED_ROOM, prescription);
  if (procedure->needs_staff && names_none_fit (prescription->staff, procedure))
    add (found, KP_MISTAKE_NO_ALLOWED_STAFF, prescription);
}

static void find_in_record (GArray *found, gconstpointer record);

static void
find_in_list (GArray *found, const KpList *list)
{
  KP_EACH (KpRecord, record, list)
    find_in_record (found, record);
}

static void
find_in_record (GArray *found, gconstpointer record)
{
  const KpPlan *plan = ((const KpRecord *) record)->plan;

  switch (((const KpRecord *) record)->kind)
    {
    case KP_KIND_PLAN:
      find_in_list (found, plan->procedures);
      find_in_list (found, plan->rooms);
      find_in_list (found, plan->staff);
      find_in_list (found, plan->patients);
      break;
    case KP_KIND_PATIENT:
    case KP_KIND_PROGRAMME:
      find_in_list (found, kp_record_get (record, "prescriptions").record);
      break;
    case KP_KIND_PROCEDURE:
      find_in_procedure (found, record);
      break;
    case KP_KIND_ROOM:
    case KP_KIND_STAFF:
      find_in_resource (found, record);
      break;
    case KP_KIND_PRESCRIPTION:
      find_in_prescription (found, record);
      break;
    default:
      break;
    }
}

GArray *
kp_mistakes_find (gconstpointer record)
{
  GArray *found = g_array_new (FALSE, FALSE, sizeof (KpMistake));

  if (((const KpRecord *) record)->plan != NULL)
    find_in_record (found, record);
  return found;
}

char *
kp_mistake_describe (const KpMistake *mistake)
{
  const char *name = kp_record_get_name (mistake->record);
  const char *owner = kp_record_get_name (mistake->record->owner);
  const KpPrescription *prescription = (KpPrescription *) mistake->record;

  switch (mistake->kind)
    {
    case KP_MISTAKE_NO_ROOM:
      /* Translators: %s is a procedure. */
      return g_strdup_printf (_ ("No room offers %s."), name);
    case KP_MISTAKE_NO_STAFF:
      /* Translators: %s is a procedure. */
      return g_strdup_printf (_ ("%s needs a therapist, but none gives it."), name);
    case KP_MISTAKE_NEVER_FITS:
      /* Translators: %s is a procedure. */
      return g_strdup_printf (_ ("%s takes longer than any of its rooms is open at a stretch."),
                              name);
    case KP_MISTAKE_NO_HOURS:
      /* Translators: %s is a room or a therapist. */
      return g_strdup_printf (_ ("%s has no hours."), name);
    case KP_MISTAKE_NO_PROCEDURES:
      /* Translators: %s is a room or a therapist. */
      return g_strdup_printf (_ ("%s has no procedures."), name);
    case KP_MISTAKE_OUTSIDE_STAY:
      /* Translators: a procedure, and a patient. */
      return g_strdup_printf (_ ("The dates of %s leave no day of the stay of %s."), name, owner);
    case KP_MISTAKE_COURSE_TOO_LONG:
      /* Translators: a procedure, a number of days, a patient, and a smaller number of days. */
      return g_strdup_printf (
          ngettext ("The course of %s takes %d day, but %s has only %d for it.",
                    "The course of %s takes %d days, but %s has only %d for it.",
                    days_needed (prescription)),
          name, days_needed (prescription), owner, days_available (prescription));
    case KP_MISTAKE_TIMES_TOO_NARROW:
      /* Translators: a procedure, and a patient or programme. */
      return g_strdup_printf (_ ("%s for %s does not fit between its earliest and latest time."),
                              name, owner);
    case KP_MISTAKE_NO_ALLOWED_ROOM:
      /* Translators: a procedure, and a patient or programme. */
      return g_strdup_printf (_ ("%s for %s is allowed in no room that offers it."), name, owner);
    case KP_MISTAKE_NO_ALLOWED_STAFF:
    default:
      /* Translators: a procedure, and a patient or programme. */
      return g_strdup_printf (_ ("%s for %s is allowed with no therapist who gives it."), name,
                              owner);
    }
}
