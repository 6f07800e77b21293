/* The best free places for a session. Costs are in minutes of inconvenience. */

#include "draw/gantt/search.h"

#define COST_OF_A_DAY 90
#define COST_OF_ANOTHER_THERAPIST 45
#define MOST_ON_A_DAY 4 /* leaves room in the list for other days */

typedef struct
{
  KpPlacement placement;
  gint64 cost;
} Offer;

/* The time and therapist that the patient is used to: those of the session that moves, or else
 * those of the course's first. */
static KpPlacement
get_habit (const KpSearch *search)
{
  KpAgenda course = kp_agenda_of (search->prescription);

  if (search->members->len == 0 && course.len > 0)
    return kp_appointment_get_placement (course.pdata[0]);
  return search->origin;
}

static gint64
get_cost (const KpPlacement *habit, KpDay wanted_day, const KpPlacement *placement)
{
  int usual_time = habit->room != NULL ? kp_moment_time (habit->start) : 0;

  return ABS (kp_moment_day (placement->start) - wanted_day) * COST_OF_A_DAY
         + ABS (kp_moment_time (placement->start) - usual_time)
         + (placement->staff != habit->staff ? COST_OF_ANOTHER_THERAPIST : 0);
}

static int
compare_offers (gconstpointer a, gconstpointer b)
{
  gint64 difference = ((const Offer *) a)->cost - ((const Offer *) b)->cost;

  return (difference > 0) - (difference < 0);
}

static void
keep_best (GArray *offers, guint most)
{
  g_array_sort (offers, compare_offers);
  g_array_set_size (offers, MIN (offers->len, most));
}

static GArray *
find_on_day (KpSearch *search, KpDay day, KpMoment now, KpDay wanted_day)
{
  KpRecord *patient = (KpRecord *) search->prescription->patient;
  g_autoptr (GArray) starts = kp_search_list_slots (search, patient, day);
  GArray *offers = g_array_new (FALSE, FALSE, sizeof (Offer));
  KpPlacement habit = get_habit (search);

  for (guint i = 0; i < starts->len; i++)
    {
      KpMoment start = g_array_index (starts, KpMoment, i);
      Offer offer;

      if (start >= now && start != search->origin.start
          && kp_search_try (search, patient, start, &offer.placement))
        {
          offer.cost = get_cost (&habit, wanted_day, &offer.placement);
          g_array_append_val (offers, offer);
        }
    }
  keep_best (offers, MOST_ON_A_DAY);
  return offers;
}

GArray *
kp_search_find_best (KpSearch *search, KpMoment now, guint most)
{
  g_autoptr (GArray) offers = g_array_new (FALSE, FALSE, sizeof (Offer));
  GArray *best = g_array_new (FALSE, FALSE, sizeof (KpPlacement));
  KpMoment from, to;
  KpDay wanted_day;

  kp_prescription_get_span (search->prescription, &from, &to);
  /* A stay that is over is being put right after the event. */
  if (now < to)
    from = MAX (from, now);
  wanted_day = kp_moment_day (search->members->len > 0 ? search->origin.start : from);
  for (KpDay day = kp_moment_day (from); day <= kp_end_day (to); day++)
    {
      g_autoptr (GArray) found = find_on_day (search, day, from, wanted_day);

      g_array_append_vals (offers, found->data, found->len);
    }
  keep_best (offers, most);
  for (guint i = 0; i < offers->len; i++)
    g_array_append_val (best, g_array_index (offers, Offer, i).placement);
  return best;
}
