#include "solver/bound/twins.h"

static gboolean
offer_agrees (const KpProblem *problem, const KpOffer *offer, int a, int b)
{
  int at_a = kp_offer_find (offer, a), at_b = kp_offer_find (offer, b);

  if (at_a == KP_NONE || at_b == KP_NONE)
    return at_a == at_b;
  for (int day = offer->first_day; day < offer->first_day + offer->n_days; day++)
    if (memcmp (kp_offer_starts (problem, offer, day, at_a),
                kp_offer_starts (problem, offer, day, at_b), problem->words * sizeof (KpWord))
        != 0)
      return FALSE;
  return TRUE;
}

static gboolean
are_twins (const KpProblem *problem, const GPtrArray *offers, int a, int b, KpMeter *meter)
{
  if (problem->resources[a].places != problem->resources[b].places)
    return FALSE;
  for (guint i = 0; i < offers->len; i++)
    if (!kp_meter_spend (meter, 4) || !offer_agrees (problem, offers->pdata[i], a, b))
      return FALSE;
  return TRUE;
}

void
kp_twins_find (const KpProblem *problem, const KpPart *part, KpMeter *meter, int *twin_of)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) offers = g_ptr_array_new ();
  g_autofree guint8 *is_home = g_new0 (guint8, problem->n_resources);
  g_autofree guint8 *done = g_new0 (guint8, problem->n_resources);

  /* Swapping one day of two rooms is harmless only where no hold reaches into the next. */
  if (problem->spill_days > 0)
    return;
  for (int i = 0; i < part->n_courses; i++)
    {
      const KpCourse *course = &problem->courses[part->courses[i]];

      if (g_hash_table_add (seen, (gpointer) course->rooms))
        g_ptr_array_add (offers, (gpointer) course->rooms);
      if (course->staff != NULL && g_hash_table_add (seen, (gpointer) course->staff))
        g_ptr_array_add (offers, (gpointer) course->staff);
      for (int h = 0; h < course->n_homes; h++)
        {
          is_home[course->homes[h].room] = TRUE;
          if (course->homes[h].staff != KP_NONE)
            is_home[course->homes[h].staff] = TRUE;
        }
    }

  for (guint i = 0; i < offers->len && !kp_meter_stopped (meter); i++)
    {
      const KpOffer *offer = offers->pdata[i];

      for (int later = 0; later < offer->n_resources; later++)
        {
          int b = offer->resources[later];

          for (int earlier = later - 1; earlier >= 0 && !done[b] && !is_home[b]; earlier--)
            {
              int a = offer->resources[earlier];

              done[b] = !is_home[a] && are_twins (problem, offers, a, b, meter);
              if (done[b])
                twin_of[b] = a;
            }
          done[b] = TRUE;
        }
    }
}

static gboolean
has_empty_twin (const int *twin_of, const KpState *state, int resource, int day)
{
  if (resource == KP_NONE || kp_state_sheet (state, resource, day)->n_holds > 0)
    return FALSE;
  for (int twin = twin_of[resource]; twin != KP_NONE; twin = twin_of[twin])
    if (kp_state_sheet (state, twin, day)->n_holds == 0)
      return TRUE;
  return FALSE;
}

gboolean
kp_twins_repeat (const int *twin_of, const KpState *state, KpEdge edge)
{
  return has_empty_twin (twin_of, state, edge.room, edge.day)
         || has_empty_twin (twin_of, state, edge.staff, edge.day);
}
