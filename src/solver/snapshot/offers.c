/* The slots: the starts that rooms and staff offer to each kind of course, as sets of ticks. */

#include "solver/snapshot/builder.h"

#define FILL_WORK 8

/* What makes two courses want the same offer. */
typedef struct
{
  gboolean of_staff;
  const KpProcedure *procedure;
  int minutes; /* that must lie within the hours */
  KpSex sex;
  const GPtrArray *only;
  KpOffer *offer;
} Wish;

typedef struct
{
  KpBuilder *builder;
  GHashTable *wishes;
  GPtrArray *in_order;
  GPtrArray *providers; /* by procedure, the rooms and then by procedure the staff */
  GArray *sets;
} Offers;

static guint
hash_wish (gconstpointer data)
{
  const Wish *wish = data;

  return (wish->procedure->record.index * KP_DAY + wish->minutes) * 7 + wish->sex * 2
         + wish->of_staff + g_direct_hash (wish->only);
}

static gboolean
wishes_equal (gconstpointer data, gconstpointer other_data)
{
  const Wish *a = data, *b = other_data;

  return a->of_staff == b->of_staff && a->procedure == b->procedure && a->minutes == b->minutes
         && a->sex == b->sex && a->only == b->only;
}

static Wish
room_wish (const KpPrescription *prescription)
{
  return (Wish){ FALSE, prescription->procedure, kp_prescription_get_minutes (prescription),
                 prescription->patient->sex, prescription->rooms };
}

static Wish
staff_wish (const KpPrescription *prescription)
{
  return (Wish){ TRUE, prescription->procedure, kp_prescription_get_staff_minutes (prescription),
                 KP_SEX_ANY, prescription->staff };
}

static GPtrArray *
providers_of (Offers *offers, const KpProcedure *procedure, gboolean staff)
{
  return offers->providers
      ->pdata[procedure->record.index + (staff ? offers->builder->problem->n_procedures : 0)];
}

static void
add_provider (Offers *offers, gpointer provider, const GPtrArray *procedures, gboolean staff)
{
  KP_EACH (KpProcedure, procedure, procedures)
    {
      GPtrArray *providers = providers_of (offers, procedure, staff);

      if (providers->len == 0 || providers->pdata[providers->len - 1] != provider)
        g_ptr_array_add (providers, provider);
    }
}

static void
list_providers (Offers *offers)
{
  const KpPlan *plan = offers->builder->plan;

  for (guint i = 0; i < 2 * plan->procedures->len; i++)
    g_ptr_array_add (offers->providers, g_ptr_array_new ());
  KP_EACH (KpRoom, room, plan->rooms)
    add_provider (offers, room, room->procedures, FALSE);
  KP_EACH (KpStaff, staff, plan->staff)
    add_provider (offers, staff, staff->procedures, TRUE);
}

static KpOffer *
new_offer (Offers *offers, const Wish *wish)
{
  KpProblem *problem = offers->builder->problem;
  const GPtrArray *providers = providers_of (offers, wish->procedure, wish->of_staff);
  KpOffer *offer = kp_problem_alloc (problem, 1, sizeof (KpOffer));
  guint most = wish->only != NULL ? MIN (wish->only->len, providers->len) : providers->len;

  if (!kp_builder_reserve (offers->builder, most, sizeof (int)))
    return NULL;
  offer->hold = kp_problem_ticks (
      problem, wish->minutes + (wish->of_staff ? 0 : wish->procedure->changeover));
  offer->resources = kp_problem_alloc (problem, most, sizeof (int));
  KP_EACH (KpRecord, provider, providers)
    if (wish->only == NULL || g_ptr_array_find ((GPtrArray *) wish->only, provider, NULL))
      {
        offer->resources[offer->n_resources++] =
            (int) provider->index + (wish->of_staff ? problem->n_rooms : 0);
        offer->overlapping |= !wish->of_staff
                              && kp_room_get_step ((KpRoom *) provider, wish->procedure)
                                     < offer->hold * problem->tick;
      }
  return offer;
}

/* The offer for @wish, made to cover the days of @course. NULL if the plan is too large. */
static KpOffer *
request (Offers *offers, Wish wish, const KpCourse *course)
{
  Wish *known = g_hash_table_lookup (offers->wishes, &wish);
  KpOffer *offer = known != NULL ? known->offer : new_offer (offers, &wish);

  if (offer == NULL)
    return NULL;
  if (known == NULL)
    {
      wish.offer = offer;
      known = g_memdup2 (&wish, sizeof wish);
      g_hash_table_add (offers->wishes, known);
      g_ptr_array_add (offers->in_order, known);
    }
  if (course->end_day > course->first_day)
    {
      int end = MAX (offer->first_day + offer->n_days, course->end_day);

      if (offer->n_days == 0 || course->first_day < offer->first_day)
        offer->first_day = course->first_day;
      offer->n_days = end - offer->first_day;
    }
  return offer;
}

static void
remove_periods (const KpProblem *problem, KpWord *starts, int minutes, const KpList *periods,
                KpMoment midnight)
{
  KP_EACH (KpPeriod, period, periods)
    if (period->from.at < midnight + KP_DAY && period->to.at > midnight)
      kp_problem_remove_overlaps (problem, starts, minutes, period->from.at - midnight,
                                  period->to.at - midnight);
}

/* The starts within the hours of @resource: a room's slots alone, if @on_step. */
static gboolean
find_starts (const KpBuilder *builder, const Wish *wish, int resource, int day, gboolean on_step,
             KpWord *starts)
{
  const KpProblem *problem = builder->problem;
  const KpPlan *plan = builder->plan;
  const KpRoom *room = wish->of_staff ? NULL : plan->rooms->pdata[resource];
  const KpStaff *staff = wish->of_staff ? plan->staff->pdata[resource - problem->n_rooms] : NULL;
  KpDay date = problem->dates[day];
  KpMoment midnight = kp_moment (date, 0);

  memset (starts, 0, problem->words * sizeof (KpWord));
  KP_EACH_WINDOW (window, kp_hours_on (room != NULL ? (gconstpointer) room : staff, date))
    {
      int first = kp_problem_tick_from (problem, window->from);
      int end = MIN (kp_problem_tick_from (problem, window->to - wish->minutes + 1), problem->span);

      if (window->sex != KP_SEX_ANY && window->sex != wish->sex)
        continue;
      if (room != NULL && on_step)
        for (int step = kp_room_get_step (room, wish->procedure) / problem->tick; first < end;
             first += step)
          kp_bits_put (starts, first, TRUE);
      else
        kp_bits_add_range (starts, problem->words, first, end);
    }

  if (wish->of_staff)
    remove_periods (problem, starts, wish->minutes, staff->away, midnight);
  else
    {
      remove_periods (problem, starts, wish->minutes, room->closed, midnight);
      remove_periods (problem, starts, wish->minutes, plan->closed, midnight);
      KP_EACH_WINDOW (meal, kp_breaks_on (plan, date))
        kp_problem_remove_overlaps (problem, starts, wish->minutes, meal->from, meal->to);
      kp_bits_remove_range (starts, problem->words, 0,
                            kp_problem_tick_from (problem, builder->from - midnight));
    }
  return kp_bits_any (starts, problem->words);
}

static guint32
store (Offers *offers, const KpWord *starts)
{
  g_array_append_vals (offers->sets, starts, 1);
  return offers->sets->len - 1;
}

static KpWord *
stored (Offers *offers, guint32 set)
{
  return (KpWord *) (gpointer) offers->sets->data + (gsize) set * offers->builder->problem->words;
}

static gboolean
allocate_table (KpBuilder *builder, KpOffer *offer, gsize bytes_per_set)
{
  gsize size = (gsize) offer->n_days * offer->n_resources;

  if (!kp_builder_reserve (builder, size, sizeof (guint32) + bytes_per_set))
    return FALSE;
  offer->starts = kp_problem_alloc (builder->problem, size, sizeof (guint32));
  return TRUE;
}

static void
fill (Offers *offers, const Wish *wish)
{
  KpBuilder *builder = offers->builder;
  KpOffer *offer = wish->offer;
  KpWord starts[KP_MAX_WORDS];

  for (int day = offer->first_day; day < offer->first_day + offer->n_days; day++)
    for (int i = 0; i < offer->n_resources; i++)
      {
        if (!kp_meter_spend (builder->meter, FILL_WORK))
          {
            builder->problem->partial = TRUE;
            return;
          }
        if (find_starts (builder, wish, offer->resources[i], day, TRUE, starts))
          *kp_offer_entry (offer, day, i) = store (offers, starts);
      }
}

/* The entry of @offer that lacks the start of @edge although the hours allow it, or NULL. */
static guint32 *
find_lack (Offers *offers, const Wish *wish, const KpOffer *offer, KpEdge edge)
{
  int resource = wish->of_staff ? edge.staff : edge.room;
  int position = kp_offer_find (offer, resource);
  KpWord allowed[KP_MAX_WORDS];
  guint32 *entry;

  if (position == KP_NONE || edge.day < offer->first_day
      || edge.day >= offer->first_day + offer->n_days)
    return NULL;
  entry = kp_offer_entry (offer, edge.day, position);
  return !kp_bits_test (stored (offers, *entry), edge.start)
                 && find_starts (offers->builder, wish, resource, edge.day, FALSE, allowed)
                 && kp_bits_test (allowed, edge.start)
             ? entry
             : NULL;
}

/* Sets are shared between tables, so a changed one is stored anew. */
static void
admit (Offers *offers, const Wish *wish, const KpOffer *offer, KpEdge edge)
{
  guint32 *entry = find_lack (offers, wish, offer, edge);
  KpWord starts[KP_MAX_WORDS];

  if (entry == NULL)
    return;
  memcpy (starts, stored (offers, *entry), offers->builder->problem->words * sizeof (KpWord));
  kp_bits_put (starts, edge.start, TRUE);
  *entry = store (offers, starts);
}

static gboolean
give_own_rooms (KpBuilder *builder, KpCourse *course)
{
  KpOffer *own = kp_problem_alloc (builder->problem, 1, sizeof (KpOffer));

  *own = *course->rooms;
  own->first_day = course->first_day;
  own->n_days = course->end_day - course->first_day;
  if (!allocate_table (builder, own, 0))
    return FALSE;
  memcpy (own->starts, kp_offer_entry (course->rooms, own->first_day, 0),
          (gsize) own->n_days * own->n_resources * sizeof (guint32));
  course->rooms = own;
  return TRUE;
}

static void
admit_class (Offers *offers, const KpProcedure *procedure, KpEdge edge)
{
  KP_EACH (Wish, wish, offers->in_order)
    if (wish->procedure == procedure && !wish->of_staff)
      admit (offers, wish, wish->offer, edge);
}

/* An appointment off the slots stays a slot for its own course, and a class for all who may join
 * it. In a partial problem these are the only slots, so that no appointment is lost to a stop. */
static gboolean
admit_existing (Offers *offers)
{
  KpBuilder *builder = offers->builder;
  KpProblem *problem = builder->problem;
  g_autofree guint8 *has_own = g_new0 (guint8, problem->n_courses + 1);

  for (int i = 0; i < problem->n_existing; i++)
    {
      const KpExistingAppointment *existing = &problem->existing[i];
      const KpPrescription *prescription = builder->prescriptions->pdata[existing->course];
      KpCourse *course = &problem->courses[existing->course];
      Wish for_room = room_wish (prescription), for_staff = staff_wish (prescription);
      KpEdge edge = existing->edge;

      if (edge.day == KP_NONE)
        continue;
      if (problem->partial && course->staff != NULL)
        admit (offers, &for_staff, course->staff, edge);
      if (course->group)
        admit_class (offers, prescription->procedure, edge);
      else if (existing->standing < KP_STANDING_FIXED && edge.day >= course->first_day
               && edge.day < course->end_day
               && find_lack (offers, &for_room, course->rooms, edge) != NULL)
        {
          if (!has_own[existing->course] && !problem->partial && !give_own_rooms (builder, course))
            return FALSE;
          has_own[existing->course] = TRUE;
          admit (offers, &for_room, course->rooms, edge);
        }
    }
  return TRUE;
}

static gboolean
make_offers (Offers *offers)
{
  KpBuilder *builder = offers->builder;
  KpProblem *problem = builder->problem;

  list_providers (offers);
  for (int c = 0; c < problem->n_courses; c++)
    {
      const KpPrescription *prescription = builder->prescriptions->pdata[c];
      KpCourse *course = &problem->courses[c];

      course->rooms = request (offers, room_wish (prescription), course);
      if (prescription->procedure->needs_staff)
        course->staff = request (offers, staff_wish (prescription), course);
      if (!kp_builder_reserve (builder, 0, 0))
        return FALSE;
    }
  KP_EACH (Wish, wish, offers->in_order)
    if (!allocate_table (builder, wish->offer, problem->words * sizeof (KpWord)))
      return FALSE;
  KP_EACH (Wish, wish, offers->in_order)
    fill (offers, wish);
  return admit_existing (offers);
}

gboolean
kp_builder_make_offers (KpBuilder *builder)
{
  g_autoptr (GHashTable) wishes = g_hash_table_new (hash_wish, wishes_equal);
  g_autoptr (GPtrArray) in_order = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) providers =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  GArray *sets = g_array_new (FALSE, TRUE, builder->problem->words * sizeof (KpWord));
  Offers offers = { builder, wishes, in_order, providers, g_array_set_size (sets, 1) };
  gboolean made = make_offers (&offers);

  builder->problem->sets = (KpWord *) (gpointer) g_array_free (sets, FALSE);
  return made;
}
