#include "config.h"

#include "model/difference.h"

#include <glib/gi18n.h>

/* By patient and prescription, which is how a comparison walks. */
GArray *
kp_schedule_note (const KpPlan *plan)
{
  GArray *noted = g_array_sized_new (FALSE, FALSE, sizeof (KpPlacement), plan->appointments->len);

  KP_EACH (KpPatient, patient, plan->patients)
    KP_EACH (KpPrescription, prescription, patient->prescriptions)
      {
        KP_EACH_APPOINTMENT (appointment, kp_agenda_of (prescription))
          {
            KpPlacement placement = kp_appointment_get_placement (appointment);

            g_array_append_val (noted, placement);
          }
      }
  return noted;
}

typedef enum
{
  SAME_PLACE,
  SAME_DAY,
  ANYWHERE,
} Likeness;

static gboolean
are_alike (const KpPlacement *a, const KpPlacement *b, Likeness likeness)
{
  if (likeness == SAME_PLACE)
    return a->start == b->start && a->room == b->room && a->staff == b->staff;
  return likeness == ANYWHERE || kp_moment_day (a->start) == kp_moment_day (b->start);
}

/* Empties both lists, which are of one prescription. */
static void
pair_off (GArray *shifts, GArray *old, GArray *now)
{
  for (Likeness likeness = SAME_PLACE; likeness <= ANYWHERE; likeness++)
    for (guint i = old->len; i-- > 0;)
      for (guint k = now->len; k-- > 0;)
        {
          KpShift shift = { g_array_index (old, KpPlacement, i),
                            g_array_index (now, KpPlacement, k) };

          if (!are_alike (&shift.before, &shift.after, likeness))
            continue;
          if (likeness != SAME_PLACE)
            g_array_append_val (shifts, shift);
          g_array_remove_index (old, i);
          g_array_remove_index (now, k);
          break;
        }
  for (guint i = 0; i < old->len; i++)
    g_array_append_vals (shifts, &(KpShift){ .before = g_array_index (old, KpPlacement, i) }, 1);
  for (guint k = 0; k < now->len; k++)
    g_array_append_vals (shifts, &(KpShift){ .after = g_array_index (now, KpPlacement, k) }, 1);
  g_array_set_size (old, 0);
  g_array_set_size (now, 0);
}

static void
take_course (GArray *course, const GArray *all, guint *next, const KpPrescription *prescription)
{
  for (; *next < all->len && g_array_index (all, KpPlacement, *next).prescription == prescription;
       (*next)++)
    g_array_append_vals (course, &g_array_index (all, KpPlacement, *next), 1);
}

static int
compare_shifts (gconstpointer a_pointer, gconstpointer b_pointer)
{
  const KpPlacement *a = kp_shift_get_any (a_pointer), *b = kp_shift_get_any (b_pointer);
  int order =
      (int) a->prescription->patient->record.index - (int) b->prescription->patient->record.index;

  return order != 0 ? order : (a->start > b->start) - (a->start < b->start);
}

static gboolean
is_on_card (const KpPlacement *placement)
{
  const KpCard *card = placement->prescription->patient->handed;

  if (card != NULL)
    KP_EACH (KpCardEntry, entry, card->entries)
      if (entry->start == placement->start)
        return TRUE;
  return FALSE;
}

static void
count_shifts (KpDifference *difference)
{
  const KpPatient *last = NULL, *last_holder = NULL;

  for (guint i = 0; i < difference->shifts->len; i++)
    {
      const KpShift *shift = &g_array_index (difference->shifts, KpShift, i);
      KpPatient *patient = kp_shift_get_any (shift)->prescription->patient;

      difference->added += shift->before.room == NULL;
      difference->removed += shift->after.room == NULL;
      difference->moved += shift->before.room != NULL && shift->after.room != NULL;
      if (patient != last)
        g_ptr_array_add (difference->patients, patient);
      last = patient;
      if (shift->before.room != NULL && is_on_card (&shift->before))
        {
          difference->handed++;
          difference->holders += patient != last_holder;
          last_holder = patient;
        }
    }
}

KpDifference *
kp_difference_new (const GArray *before, const KpPlan *plan)
{
  g_autoptr (GArray) after = kp_schedule_note (plan);
  g_autoptr (GArray) old = g_array_new (FALSE, FALSE, sizeof (KpPlacement));
  g_autoptr (GArray) now = g_array_new (FALSE, FALSE, sizeof (KpPlacement));
  KpDifference *difference = g_new0 (KpDifference, 1);
  guint next_before = 0, next_after = 0;

  difference->shifts = g_array_new (FALSE, FALSE, sizeof (KpShift));
  difference->patients = g_ptr_array_new ();
  KP_EACH (KpPatient, patient, plan->patients)
    KP_EACH (KpPrescription, prescription, patient->prescriptions)
      {
        take_course (old, before, &next_before, prescription);
        take_course (now, after, &next_after, prescription);
        pair_off (difference->shifts, old, now);
      }
  g_array_sort (difference->shifts, compare_shifts);
  count_shifts (difference);
  return difference;
}

/* Takes both; @list may be NULL. */
static char *
join (char *list, char *part)
{
  /* Translators: joins two results, as in "6 more placed, 2 moved". */
  char *both = list != NULL ? g_strdup_printf (C_ ("planning results", "%s, %s"), list, part)
                            : g_strdup (part);

  g_free (list);
  g_free (part);
  return both;
}

char *
kp_difference_describe (const KpDifference *difference)
{
  int added = difference->added, moved = difference->moved, removed = difference->removed;
  char *text = NULL;

  if (added > 0)
    /* Translators: sessions that were given an appointment. */
    text = g_strdup_printf (ngettext ("%'d more placed", "%'d more placed", added), added);
  if (removed > 0)
    text = join (text, g_strdup_printf (
                           ngettext ("%'d no longer fits", "%'d no longer fit", removed), removed));
  if (moved > 0)
    /* Translators: appointments that were given another time, room or therapist. */
    text = join (text, g_strdup_printf (ngettext ("%'d moved", "%'d moved", moved), moved));
  return text;
}

void
kp_difference_free (KpDifference *difference)
{
  g_array_unref (difference->shifts);
  g_ptr_array_unref (difference->patients);
  g_free (difference);
}
