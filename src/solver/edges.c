#include "solver/edges.h"

/* A range of starts, which may reach outside the day. */
typedef struct
{
  int from, to;
} Ban;

typedef struct
{
  int first, end;
} Days;

/* The patient's days within @reach of @day. Dates are never closer than their indexes. */
static Days
days_near (const KpProblem *problem, const KpCourse *course, int day, int reach)
{
  const KpProblemPatient *patient = &problem->patients[course->patient];

  return (Days){ MAX (day - reach, patient->first_day), MIN (day + reach + 1, patient->end_day) };
}

/* The day whose sessions of @course rule out another on @day, or KP_NONE. */
static int
find_clashing_day (const KpState *state, const KpCourse *course, int day)
{
  const KpProblem *problem = state->problem;
  const int *placed_on = state->placed_on;
  Days near;

  if (placed_on[course->day_base + day] >= course->per_day)
    return day;
  if (course->every == 1)
    return KP_NONE;
  near = days_near (problem, course, day, course->every - 1);
  for (int other = near.first; other < near.end; other++)
    if (placed_on[course->day_base + other] > 0 && other != day
        && ABS (problem->dates[other] - problem->dates[day]) < course->every)
      return other;
  return KP_NONE;
}

static gboolean
diary_is_full (const KpState *state, const KpCourse *course, int day)
{
  return kp_state_diary (state, course, day)->count
         >= state->problem->patients[course->patient].max_per_day;
}

gboolean
kp_edges_day_is_open (const KpState *state, const KpCourse *course, int day)
{
  return find_clashing_day (state, course, day) == KP_NONE && !diary_is_full (state, course, day);
}

/* The starts of @course on @day that the same patient's @session rules out. */
static inline Ban
get_ban (const KpState *state, const KpCourse *course, int day, int session, gboolean spacing_only)
{
  const KpProblem *problem = state->problem;
  const KpCourseLink *link = &course->links[kp_session_course (problem, session)->role];
  KpEdge other = state->at[session];
  int start = other.start;

  if (other.day != day)
    {
      int distance = problem->dates[other.day] - problem->dates[day];

      if (ABS (distance) > problem->reach_days)
        return (Ban){ 0, 0 };
      start += distance * problem->day_ticks;
      spacing_only = TRUE;
    }
  return (Ban){ link->not_before && !spacing_only ? 0 : start - link->before + 1,
                link->not_after && !spacing_only ? problem->span : start + link->after };
}

gboolean
kp_edges_get_possible (const KpState *state, const KpCourse *course, int day, gint64 not_before,
                       KpWord *starts)
{
  const KpProblem *problem = state->problem;
  gint64 first = not_before - kp_problem_time (problem, day, 0);

  state->meter->work++;
  if (first >= problem->span || !kp_problem_get_available (problem, course, day, starts))
    return FALSE;
  if (first <= 0)
    return TRUE;
  kp_bits_remove_range (starts, problem->words, 0, (int) first);
  return kp_bits_any (starts, problem->words);
}

gboolean
kp_edges_get_patient_starts (const KpState *state, const KpCourse *course, int day,
                             gint64 not_before, KpWord *starts)
{
  const KpProblem *problem = state->problem;
  Days near = days_near (problem, course, day, problem->reach_days);

  state->meter->work++;
  if (!kp_edges_day_is_open (state, course, day)
      || !kp_edges_get_possible (state, course, day, not_before, starts))
    return FALSE;
  for (int other = near.first; other < near.end; other++)
    KP_EACH_IN_DIARY (session, state, kp_state_diary (state, course, other))
      {
        Ban ban = get_ban (state, course, day, session, FALSE);

        kp_bits_remove_range (starts, problem->words, ban.from, ban.to);
        state->meter->work++;
      }
  return kp_bits_any (starts, problem->words);
}

static inline gboolean
get_clear_starts (const KpState *state, const KpOffer *offer, int day, int position, KpTickSet set,
                  KpWord *starts)
{
  int words = state->problem->words;
  const KpWord *taken = kp_state_ticks (state, offer->resources[position], day, set);
  KpWord near[KP_MAX_WORDS];

  state->meter->work++;
  if (!kp_bits_and_not (starts, kp_offer_starts (state->problem, offer, day, position), taken,
                        words))
    return FALSE;
  kp_bits_widen (near, taken, words, offer->hold);
  state->meter->work += words / 2;
  return kp_bits_and_not (starts, starts, near, words);
}

gboolean
kp_edges_get_room_starts (const KpState *state, const KpCourse *course, int day, int position,
                          KpWord *starts)
{
  const KpOffer *rooms = course->rooms;
  int words = state->problem->words;
  KpWord joinable[KP_MAX_WORDS];

  if (!course->group)
    return get_clear_starts (state, rooms, day, position, KP_TICKS_FULL, starts);
  get_clear_starts (state, rooms, day, position, KP_TICKS_HELD, starts);
  kp_bits_and (joinable, kp_offer_starts (state->problem, rooms, day, position),
               kp_state_ticks (state, rooms->resources[position], day, KP_TICKS_JOINABLE), words);
  kp_bits_or (starts, joinable, words);
  return kp_bits_any (starts, words);
}

gboolean
kp_edges_get_staff_starts (const KpState *state, const KpCourse *course, int day, int position,
                           KpWord *starts)
{
  return get_clear_starts (state, course->staff, day, position, KP_TICKS_FULL, starts);
}

/* Picks evenly among the candidates that are not locked, if there are any. */
typedef struct
{
  KpRandom *random;
  int chosen, n_movable;
} Draw;

static inline void
draw_from (Draw *draw, const KpState *state, int session)
{
  gboolean movable = draw->random != NULL && !kp_state_is_locked (state, session);

  if (movable ? kp_random_below (draw->random, ++draw->n_movable) == 0 : draw->chosen == KP_NONE)
    draw->chosen = session;
}

/* One of the patient's sessions on @day: of @course alone, if @own. */
static int
draw_from_diary (const KpState *state, const KpCourse *course, int day, gboolean own,
                 KpRandom *random)
{
  Draw draw = { random, KP_NONE };

  KP_EACH_IN_DIARY (session, state, kp_state_diary (state, course, day))
    if (!own || kp_session_course (state->problem, session) == course)
      draw_from (&draw, state, session);
  return draw.chosen;
}

static inline gboolean
bans (Ban ban, int start)
{
  return ban.from <= start && start < ban.to;
}

static int
find_patient_blocker (const KpState *state, const KpCourse *course, KpEdge edge, KpRandom *random,
                      KpCheck *rule)
{
  const KpProblem *problem = state->problem;
  Days near = days_near (problem, course, edge.day, problem->reach_days);
  int clashing_day;

  for (int other = near.first; other < near.end; other++)
    KP_EACH_IN_DIARY (session, state, kp_state_diary (state, course, other))
      if (bans (get_ban (state, course, edge.day, session, FALSE), edge.start))
        {
          if (bans (get_ban (state, course, edge.day, session, TRUE), edge.start))
            *rule = KP_CHECK_SPACING;
          else if (course->links[kp_session_course (problem, session)->role].apart)
            *rule = KP_CHECK_APART;
          else
            *rule = KP_CHECK_ORDER;
          return session;
        }

  *rule = KP_CHECK_COURSE;
  clashing_day = find_clashing_day (state, course, edge.day);
  if (clashing_day != KP_NONE)
    return draw_from_diary (state, course, clashing_day, TRUE, random);

  *rule = KP_CHECK_DAILY_LIMIT;
  return diary_is_full (state, course, edge.day)
             ? draw_from_diary (state, course, edge.day, FALSE, random)
             : KP_NONE;
}

static inline gboolean
is_classmate (const KpState *state, const KpCourse *course, KpEdge edge, int session)
{
  return course->group && kp_edge_equal (state->at[session], edge)
         && kp_session_course (state->problem, session)->procedure == course->procedure;
}

/* A holder of @resource during @length ticks from the edge's start who is no classmate. */
static int
find_stranger (const KpState *state, const KpCourse *course, KpEdge edge, int resource, int length)
{
  const KpSheet *sheet = kp_state_sheet (state, resource, edge.day);

  state->meter->work += sheet->n_holds / 16;
  for (int i = 0; i < sheet->n_holds; i++)
    {
      KpHold hold = sheet->holds[i];

      if (hold.from < edge.start + length && edge.start < hold.to
          && !is_classmate (state, course, edge, hold.session))
        return hold.session;
    }
  return KP_NONE;
}

static int
draw_holder (const KpState *state, int resource, int day, int tick, KpRandom *random)
{
  const KpSheet *sheet = kp_state_sheet (state, resource, day);
  Draw draw = { random, KP_NONE };

  state->meter->work += sheet->n_holds / 16;
  for (int i = 0; i < sheet->n_holds; i++)
    if (sheet->holds[i].from <= tick && tick < sheet->holds[i].to)
      draw_from (&draw, state, sheet->holds[i].session);
  return draw.chosen;
}

static inline int
first_taken (const KpState *state, int resource, KpEdge edge, int length, KpTickSet set)
{
  return kp_bits_first_in (kp_state_ticks (state, resource, edge.day, set), state->problem->words,
                           edge.start, edge.start + length);
}

static int
find_room_blocker (const KpState *state, const KpCourse *course, KpEdge edge, KpRandom *random,
                   KpCheck *rule)
{
  int places = state->problem->resources[edge.room].places;
  int tick = first_taken (state, edge.room, edge, course->rooms->hold,
                          course->group ? KP_TICKS_HELD : KP_TICKS_FULL);
  int blocker;

  if (tick < 0)
    return KP_NONE;
  if (course->group)
    {
      *rule = KP_CHECK_GROUP;
      blocker = find_stranger (state, course, edge, edge.room, course->rooms->hold);
      if (blocker != KP_NONE || kp_state_loads (state, edge.room, edge.day)[tick] < places * places)
        return blocker;
    }
  blocker = draw_holder (state, edge.room, edge.day, tick, random);
  *rule = !course->group && kp_session_course (state->problem, blocker)->group ? KP_CHECK_GROUP
                                                                               : KP_CHECK_PLACES;
  return blocker;
}

static int
find_staff_blocker (const KpState *state, const KpCourse *course, KpEdge edge)
{
  if (edge.staff == KP_NONE
      || first_taken (state, edge.staff, edge, course->staff->hold, KP_TICKS_FULL) < 0)
    return KP_NONE;
  return find_stranger (state, course, edge, edge.staff, course->staff->hold);
}

int
kp_edges_find_blocker (const KpState *state, const KpCourse *course, KpEdge edge, KpRandom *random,
                       KpCheck *rule)
{
  KpCheck found;
  int blocker = find_patient_blocker (state, course, edge, random, &found);

  state->meter->work += 2;
  if (blocker == KP_NONE)
    blocker = find_room_blocker (state, course, edge, random, &found);
  if (blocker == KP_NONE)
    {
      found = KP_CHECK_STAFF_BUSY;
      blocker = find_staff_blocker (state, course, edge);
    }
  if (rule != NULL)
    *rule = found;
  return blocker;
}

static gboolean
joins_class (const KpState *state, const KpCourse *course, KpEdge edge)
{
  return course->group
         && kp_bits_test (kp_state_ticks (state, edge.room, edge.day, KP_TICKS_HELD), edge.start);
}

/* For an edge whose start suits patient and room. A class may be of another procedure or have
 * another therapist, so joining one takes the full test. */
static inline gboolean
take_staff (const KpState *state, const KpCourse *course, KpEdge *edge, int position,
            gboolean joins)
{
  const KpOffer *staff = course->staff;

  edge->staff = KP_NONE;
  if (staff != NULL)
    {
      edge->staff = staff->resources[position];
      if (!kp_bits_test (kp_offer_starts (state->problem, staff, edge->day, position), edge->start)
          || (first_taken (state, edge->staff, *edge, staff->hold, KP_TICKS_FULL) >= 0) != joins)
        return FALSE;
    }
  return !joins || kp_edge_is_free (state, course, *edge);
}

static int
count_staff_choices (const KpCourse *course)
{
  return course->staff != NULL ? course->staff->n_resources : 1;
}

gboolean
kp_edges_choose_staff (const KpState *state, const KpCourse *course, KpEdge *edge, int position)
{
  gboolean joins = joins_class (state, course, *edge);
  int n = count_staff_choices (course);

  if (joins && course->staff != NULL)
    {
      int member = draw_holder (state, edge->room, edge->day, edge->start, NULL);

      position = kp_offer_find (course->staff, state->at[member].staff);
      return position != KP_NONE && take_staff (state, course, edge, position, TRUE);
    }
  for (int i = 0; i < n; i++, position = position + 1 < n ? position + 1 : 0)
    {
      state->meter->work += i & 1;
      if (take_staff (state, course, edge, position, joins))
        return TRUE;
    }
  return FALSE;
}

/* Moves @cursor on within its room and day. */
static gboolean
next_among (KpEdgeCursor *cursor, const KpState *state, const KpCourse *course,
            const KpWord *starts)
{
  int words = state->problem->words;

  for (int start = kp_bits_next (starts, words, cursor->edge.start); start >= 0;
       start = kp_bits_next (starts, words, start + 1))
    {
      gboolean joins;

      if (start != cursor->edge.start)
        cursor->staff = KP_NONE;
      cursor->edge.start = start;
      joins = joins_class (state, course, cursor->edge);
      while (++cursor->staff < count_staff_choices (course))
        {
          state->meter->work += cursor->staff & 1;
          if (take_staff (state, course, &cursor->edge, cursor->staff, joins))
            return TRUE;
        }
    }
  return FALSE;
}

gboolean
kp_edge_cursor_next (KpEdgeCursor *cursor, const KpState *state, const KpCourse *course,
                     gint64 not_before)
{
  KpWord patient[KP_MAX_WORDS], starts[KP_MAX_WORDS];

  for (; cursor->edge.day < course->end_day; *cursor = kp_edge_cursor_at_day (cursor->edge.day + 1))
    {
      if (!kp_edges_get_patient_starts (state, course, cursor->edge.day, not_before, patient))
        continue;
      for (; cursor->room < course->rooms->n_resources; cursor->room++)
        {
          cursor->edge.room = course->rooms->resources[cursor->room];
          if (kp_edges_get_room_starts (state, course, cursor->edge.day, cursor->room, starts)
              && kp_bits_and (starts, starts, patient, state->problem->words)
              && next_among (cursor, state, course, starts))
            return TRUE;
          cursor->edge.start = 0;
          cursor->staff = KP_NONE;
        }
    }
  return FALSE;
}
