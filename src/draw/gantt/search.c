#include "config.h"

#include "draw/gantt/search.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_SENTENCES 3

/* Whose fault a violation is: it says what to try next. */
typedef enum
{
  FAULT_ROOM = 1 << 0,
  FAULT_STAFF = 1 << 1,
  FAULT_PATIENT = 1 << 2,
} Fault;

/* What holds for one start whichever row asks, so that each row need not find it out again. */
typedef struct
{
  KpMoment start;
  gboolean hopeless;
  guint room, staff; /* those before are taken or closed */
} Known;

typedef struct
{
  KpMoment start;
  GPtrArray *appointments;
} Classes;

static void
free_classes (gpointer data)
{
  g_ptr_array_unref (((Classes *) data)->appointments);
  g_free (data);
}

static gboolean
is_member (const KpSearch *search, const KpAppointment *appointment)
{
  return g_ptr_array_find (search->members, appointment, NULL);
}

static void
note_classes (KpSearch *search, const KpRoom *room)
{
  const KpAppointment *previous = NULL;
  KpMoment from, to;

  kp_prescription_get_span (search->prescription, &from, &to);
  KP_EACH_APPOINTMENT (appointment, kp_agenda_between (room, from, MAX (from, to)))
    {
      Classes *classes;

      if (appointment->prescription->procedure != search->prescription->procedure
          || (previous != NULL && previous->start == appointment->start)
          || is_member (search, appointment))
        continue;
      classes = g_hash_table_lookup (search->classes, &appointment->start);
      if (classes == NULL)
        {
          classes =
              g_memdup2 (&(Classes){ appointment->start, g_ptr_array_new () }, sizeof *classes);
          g_hash_table_add (search->classes, classes);
        }
      g_ptr_array_add (classes->appointments, appointment);
      previous = appointment;
    }
}

KpSearch *
kp_search_new (KpPrescription *prescription, KpAppointment *const *members, guint n_members)
{
  const KpPlan *plan = prescription->record.plan;
  KpSearch *search = g_new0 (KpSearch, 1);

  search->prescription = prescription;
  search->members = g_ptr_array_new ();
  for (guint i = 0; i < n_members; i++)
    g_ptr_array_add (search->members, members[i]);
  search->origin = n_members > 0 ? kp_appointment_get_placement (members[0])
                                 : (KpPlacement){ prescription, NULL, NULL, KP_NO_START };

  search->rooms = g_ptr_array_new ();
  KP_EACH (KpRoom, room, plan->rooms)
    if (kp_prescription_allows_room (prescription, room))
      g_ptr_array_insert (search->rooms, room == search->origin.room ? 0 : -1, room);
  search->staff = g_ptr_array_new ();
  if (prescription->procedure->needs_staff)
    KP_EACH (KpStaff, staff, plan->staff)
      if (kp_prescription_allows_staff (prescription, staff))
        g_ptr_array_insert (search->staff, staff == search->origin.staff ? 0 : -1, staff);
  if (search->staff->len == 0)
    g_ptr_array_add (search->staff, NULL);

  search->known = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  search->classes = g_hash_table_new_full (g_int64_hash, g_int64_equal, free_classes, NULL);
  if (prescription->procedure->group)
    KP_EACH (KpRoom, room, search->rooms)
      note_classes (search, room);
  return search;
}

void
kp_search_free (KpSearch *search)
{
  g_ptr_array_unref (search->members);
  g_ptr_array_unref (search->rooms);
  g_ptr_array_unref (search->staff);
  g_hash_table_unref (search->classes);
  g_hash_table_unref (search->known);
  g_free (search);
}

gboolean
kp_search_suits (const KpSearch *search, const KpRecord *owner)
{
  return owner == (KpRecord *) search->prescription->patient
         || g_ptr_array_find (search->rooms, owner, NULL)
         || g_ptr_array_find (search->staff, owner, NULL);
}

static GPtrArray *
check_alone (const KpSearch *search, const KpPlacement *placement)
{
  return kp_check_placement (placement, (KpAppointment **) search->members->pdata,
                             search->members->len);
}

static Fault
find_faults (const KpSearch *search, KpPlacement placement)
{
  Fault faults = 0;

  for (guint i = 0; i < MAX (search->members->len, 1) && faults == 0; i++)
    {
      g_autoptr (GPtrArray) violations = NULL;

      if (i > 0)
        placement.prescription = ((KpAppointment *) search->members->pdata[i])->prescription;
      violations = check_alone (search, &placement);
      KP_EACH (KpViolation, violation, violations)
        switch (violation->check)
          {
          case KP_CHECK_ROOM:
          case KP_CHECK_HOURS:
          case KP_CHECK_PLACES:
          case KP_CHECK_GROUP:
            faults |= FAULT_ROOM;
            break;
          case KP_CHECK_STAFF:
          case KP_CHECK_STAFF_BUSY:
            faults |= FAULT_STAFF;
            break;
          default:
            faults |= FAULT_PATIENT;
          }
    }
  return faults;
}

static gboolean
move_members (const KpSearch *search, const KpPlacement *to, GError **error)
{
  KP_EACH (KpAppointment, member, search->members)
    if (!kp_appointment_move (member, to->room, to->staff, to->start, error))
      return FALSE;
  return TRUE;
}

/* Each member may fit where all of them together do not. */
static gboolean
fits_together (KpSearch *search, const KpPlacement *placement)
{
  KpVerdict verdict;
  gboolean valid;

  if (search->members->len <= 1)
    return TRUE;
  kp_search_judge (search, placement, &verdict);
  valid = verdict.title == NULL;
  kp_verdict_clear (&verdict);
  return valid;
}

static gboolean
is_with (const KpPlacement *placement, const KpRecord *owner)
{
  return owner->kind == KP_KIND_PATIENT || owner == (KpRecord *) placement->room
         || owner == (KpRecord *) placement->staff;
}

static gboolean
try_joining (KpSearch *search, const KpRecord *owner, KpMoment start, KpPlacement *found)
{
  const Classes *classes = g_hash_table_lookup (search->classes, &start);

  if (classes != NULL)
    KP_EACH (KpAppointment, other, classes->appointments)
      {
        *found = (KpPlacement){ search->prescription, other->room, other->staff, start };
        if (is_with (found, owner) && find_faults (search, *found) == 0
            && fits_together (search, found))
          return TRUE;
      }
  return FALSE;
}

static Known *
get_known (KpSearch *search, KpMoment start)
{
  Known *known = g_hash_table_lookup (search->known, &start);

  if (known == NULL)
    {
      known = g_memdup2 (&(Known){ start }, sizeof *known);
      g_hash_table_add (search->known, known);
    }
  return known;
}

/* Outside a class, a room is free or not whoever the therapist is, and the other way round. So the
 * two lists are walked side by side, and not every pair is tried. */
gboolean
kp_search_try (KpSearch *search, KpRecord *owner, KpMoment start, KpPlacement *found)
{
  gboolean own_room = owner->kind == KP_KIND_ROOM, own_staff = owner->kind == KP_KIND_STAFF;
  Known *known = get_known (search, start);

  if (known->hopeless)
    return FALSE;
  if (try_joining (search, owner, start, found))
    return TRUE;
  while ((own_room || known->room < search->rooms->len)
         && (own_staff || known->staff < search->staff->len))
    {
      Fault faults;

      *found =
          (KpPlacement){ search->prescription,
                         own_room ? (gpointer) owner : search->rooms->pdata[known->room],
                         own_staff ? (gpointer) owner : search->staff->pdata[known->staff], start };
      faults = find_faults (search, *found);
      if (faults == 0 && fits_together (search, found))
        return TRUE;
      if (faults == 0)
        faults = FAULT_ROOM;
      known->hopeless = (faults & FAULT_PATIENT) != 0;
      known->room += !own_room && (faults & FAULT_ROOM) != 0;
      known->staff += !own_staff && (faults & FAULT_STAFF) != 0;
      if (known->hopeless || (own_room && (faults & FAULT_ROOM) != 0)
          || (own_staff && (faults & FAULT_STAFF) != 0))
        break;
    }
  return FALSE;
}

static gboolean
can_be_cured (const KpSearch *search, const KpViolation *violation)
{
  KP_EACH (KpAppointment, other, violation->others)
    if (!kp_appointment_is_fixed (other) && !is_member (search, other))
      return TRUE;
  return violation->appointment != NULL && !violation->appointment->pinned
         && !is_member (search, violation->appointment);
}

/* Any number of faults that moving others would cure is better than one that it would not. */
static void
keep_if_better (const KpSearch *search, KpPlacement candidate, KpPlacement *best, guint *least)
{
  g_autoptr (GPtrArray) violations = check_alone (search, &candidate);
  guint cost = 0;

  KP_EACH (KpViolation, violation, violations)
    cost += can_be_cured (search, violation) ? 1 : KP_MAX_COUNT;
  if (cost < *least)
    {
      *least = cost;
      *best = candidate;
    }
}

gboolean
kp_search_approach (KpSearch *search, KpRecord *owner, KpMoment start, KpPlacement *found)
{
  const KpList *all_rooms = owner->plan->rooms;
  const Classes *classes = g_hash_table_lookup (search->classes, &start);
  KpPlacement best = { search->prescription, search->origin.room, search->staff->pdata[0], start };
  guint least = G_MAXUINT;

  if (all_rooms->len == 0)
    return FALSE;
  if (owner->kind == KP_KIND_ROOM)
    best.room = (KpRoom *) owner;
  else if (best.room == NULL)
    best.room = search->rooms->len > 0 ? search->rooms->pdata[0] : all_rooms->pdata[0];
  if (owner->kind == KP_KIND_STAFF)
    best.staff = (KpStaff *) owner;

  if (owner->kind != KP_KIND_ROOM)
    KP_EACH (KpRoom, room, search->rooms)
      keep_if_better (search, (KpPlacement){ best.prescription, room, best.staff, start }, &best,
                      &least);
  if (owner->kind != KP_KIND_STAFF)
    KP_EACH (KpStaff, staff, search->staff)
      keep_if_better (search, (KpPlacement){ best.prescription, best.room, staff, start }, &best,
                      &least);
  if (classes != NULL)
    KP_EACH (KpAppointment, other, classes->appointments)
      {
        KpPlacement joined = { best.prescription, other->room, other->staff, start };

        if (is_with (&joined, owner))
          keep_if_better (search, joined, &best, &least);
      }
  *found = best;
  return TRUE;
}

GArray *
kp_search_list_slots (const KpSearch *search, const KpRecord *owner, KpDay day)
{
  int minutes = kp_prescription_get_minutes (search->prescription);
  GArray *starts = g_array_new (FALSE, FALSE, sizeof (KpMoment));
  guint8 is_slot[KP_DAY] = { 0 };
  GHashTableIter iter;
  Classes *classes;

  KP_EACH (KpRoom, room, search->rooms)
    if (owner->kind != KP_KIND_ROOM || owner == (KpRecord *) room)
      {
        int step = kp_room_get_step (room, search->prescription->procedure);

        KP_EACH_WINDOW (window, kp_hours_on (room, day))
          for (int time = window->from; time + minutes <= window->to; time += step)
            is_slot[time] = TRUE;
      }
  g_hash_table_iter_init (&iter, search->classes);
  while (g_hash_table_iter_next (&iter, (gpointer *) &classes, NULL))
    if (kp_moment_day (classes->start) == day)
      is_slot[kp_moment_time (classes->start)] = TRUE;
  if (search->members->len > 0)
    is_slot[kp_moment_time (search->origin.start)] = TRUE;

  for (int time = 0; time < KP_DAY; time++)
    if (is_slot[time])
      g_array_append_vals (starts, &(KpMoment){ kp_moment (day, time) }, 1);
  return starts;
}

static void
add_to_verdict (const KpSearch *search, GPtrArray *violations, KpVerdict *verdict,
                GPtrArray *sentences)
{
  KP_EACH (KpViolation, violation, violations)
    {
      if (verdict->title == NULL)
        verdict->title = kp_check_get_title (violation->check);
      verdict->can_make_room &= can_be_cured (search, violation);
      if (violation->appointment != NULL)
        g_hash_table_add (verdict->in_the_way, violation->appointment);
      KP_EACH (KpAppointment, other, violation->others)
        g_hash_table_add (verdict->in_the_way, other);

      if (sentences->len < MOST_SENTENCES)
        {
          g_autofree char *sentence = kp_violation_describe (violation);

          /* In a class, a fault of one patient must say whose it is. */
          if (search->members->len > 1 && violation->check >= KP_CHECK_COURSE
              && violation->check <= KP_CHECK_PREREQUISITE)
            {
              g_autofree char *bare = g_steal_pointer (&sentence);

              /* Translators: a patient's name, and a sentence about a rule that is broken. */
              sentence = g_strdup_printf (C_ ("patient: fault", "%s: %s"),
                                          violation->placement.prescription->patient->name, bare);
            }
          if (!g_ptr_array_find_with_equal_func (sentences, sentence, g_str_equal, NULL))
            g_ptr_array_add (sentences, g_steal_pointer (&sentence));
        }
    }
  g_ptr_array_unref (violations);
}

void
kp_search_judge (KpSearch *search, const KpPlacement *placement, KpVerdict *verdict)
{
  g_autoptr (GPtrArray) sentences = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  KpPlan *plan = search->prescription->record.plan;

  *verdict = (KpVerdict){ .in_the_way = g_hash_table_new (NULL, NULL), .can_make_room = TRUE };
  if (search->members->len <= 1)
    add_to_verdict (search, check_alone (search, placement), verdict, sentences);
  else
    {
      kp_plan_begin (plan, NULL);
      if (move_members (search, placement, NULL))
        KP_EACH (KpAppointment, member, search->members)
          add_to_verdict (search, kp_check_appointment (member), verdict, sentences);
      kp_plan_abandon (plan);
    }
  KP_EACH (KpAppointment, member, search->members)
    g_hash_table_remove (verdict->in_the_way, member);
  verdict->text = g_strjoinv ("\n", (char **) sentences->pdata);
}

void
kp_verdict_clear (KpVerdict *verdict)
{
  g_clear_pointer (&verdict->in_the_way, g_hash_table_unref);
  g_free (verdict->text);
  *verdict = (KpVerdict){ 0 };
}

gboolean
kp_search_book (KpSearch *search, const KpPlacement *placement, GError **error)
{
  KpPlan *plan = search->prescription->record.plan;
  gboolean is_new = search->members->len == 0, done;

  kp_plan_begin (plan, is_new ? _ ("Place Session") : _ ("Move Appointment"));
  if (is_new)
    {
      KpAppointment *appointment = kp_appointment_new (search->prescription, placement->room,
                                                       placement->staff, placement->start);

      done = kp_list_append (plan->appointments, appointment, error);
      if (done)
        g_ptr_array_add (search->members, appointment);
    }
  else
    done = move_members (search, placement, error);
  KP_EACH (KpAppointment, member, search->members)
    done = done && kp_record_set (member, "pinned", KP_NUMBER (TRUE), error);
  return kp_plan_finish (plan, done);
}
