#include "solver/state.h"

#define CHANGE_WORK 3

gsize
kp_state_estimate_bytes (const KpProblem *problem)
{
  gsize per_day =
      problem->n_resources * (sizeof (KpSheet) + sizeof (KpWord) * KP_N_TICK_SETS * problem->words)
      + (gsize) problem->n_counted * problem->span * sizeof (int);

  return problem->n_days * per_day + problem->n_course_days * sizeof (int)
         + problem->n_patient_days * sizeof (KpDiaryDay)
         + problem->n_sessions * (2 * sizeof (KpEdge) + 2 * sizeof (KpHold) + sizeof (int));
}

static void
list_hold (KpSheet *sheet, KpHold hold)
{
  if (sheet->n_holds == sheet->capacity)
    {
      sheet->capacity = MAX (2 * sheet->capacity, 8);
      sheet->holds = g_renew (KpHold, sheet->holds, sheet->capacity);
    }
  sheet->holds[sheet->n_holds++] = hold;
}

/* From the end, where an undone move finds it at once. */
static void
unlist_hold (KpSheet *sheet, int session)
{
  int i = sheet->n_holds - 1;

  while (sheet->holds[i].session != session)
    i--;
  sheet->holds[i] = sheet->holds[--sheet->n_holds];
}

static void
change_loads (KpState *state, int resource, int day, KpHold hold, gboolean group, int sign)
{
  int places = state->problem->resources[resource].places;
  int *loads = kp_state_loads (state, resource, day);
  KpWord *full = kp_state_ticks (state, resource, day, KP_TICKS_FULL);
  KpWord *held = kp_state_ticks (state, resource, day, KP_TICKS_HELD);
  int end = MIN (hold.to, state->problem->span);

  for (int t = MAX (hold.from, 0); t < end; t++)
    {
      loads[t] += sign * (group ? places : 1);
      kp_bits_put (full, t, loads[t] >= places);
      kp_bits_put (held, t, loads[t] > 0);
    }
  if (group && hold.from >= 0 && hold.from < end)
    kp_bits_put (kp_state_ticks (state, resource, day, KP_TICKS_JOINABLE), hold.from,
                 loads[hold.from] > 0 && loads[hold.from] < places * places);
}

static void
change_sheet (KpState *state, int resource, int day, KpHold hold, gboolean group, int sign)
{
  const KpProblem *problem = state->problem;
  KpWord *full = kp_state_ticks (state, resource, day, KP_TICKS_FULL);

  if (sign > 0)
    list_hold (kp_state_sheet (state, resource, day), hold);
  else
    unlist_hold (kp_state_sheet (state, resource, day), hold.session);

  /* Only fixed holds can overlap on a resource that is not counted, and they are never removed. */
  if (problem->resources[resource].counted)
    change_loads (state, resource, day, hold, group, sign);
  else if (sign > 0)
    kp_bits_add_range (full, problem->words, hold.from, hold.to);
  else
    kp_bits_remove_range (full, problem->words, hold.from, hold.to);
}

/* A hold is entered in the sheet of every day whose span it touches. */
static void
change_resource (KpState *state, int session, int resource, int length, int sign)
{
  const KpProblem *problem = state->problem;
  gboolean group = kp_session_course (problem, session)->group;
  KpEdge edge = state->at[session];
  int end = MIN (edge.day + problem->spill_days + 1, problem->n_days);

  for (int day = MAX (edge.day - problem->spill_days, 0); day < end; day++)
    {
      gint64 from =
          kp_problem_time (problem, edge.day, edge.start) - kp_problem_time (problem, day, 0);

      if (from < problem->span && from + length > 0)
        change_sheet (state, resource, day, (KpHold){ session, from, from + length }, group, sign);
    }
}

/* Counts the session in, or with a @sign of -1 out, at the edge that `at` gives it. */
static void
change (KpState *state, int session, int sign)
{
  const KpProblem *problem = state->problem;
  const KpCourse *course = kp_session_course (problem, session);
  KpEdge edge = state->at[session];
  KpDiaryDay *diary = kp_state_diary (state, course, edge.day);

  if (sign > 0)
    {
      state->next_in_day[session] = diary->first;
      diary->first = session;
    }
  else
    {
      int *link = &diary->first;

      while (*link != session)
        link = &state->next_in_day[*link];
      *link = state->next_in_day[session];
    }
  diary->count += sign;
  state->n_placed += sign;
  state->shortfall += 1 - 2 * sign * kp_state_missing (state, course);
  state->nearness += sign * kp_course_get_nearness (course, edge);
  state->placed[problem->course_of[session]] += sign;
  state->placed_on[course->day_base + edge.day] += sign;
  state->worth.score += sign * course->priority;
  if (state->weights != NULL)
    state->weight += sign * state->weights[problem->course_of[session]];
  if (kp_course_is_home (course, edge) && !kp_session_is_fixed (problem, session))
    state->worth.kept += sign;

  change_resource (state, session, edge.room, course->rooms->hold, sign);
  if (course->staff != NULL && edge.staff != KP_NONE)
    change_resource (state, session, edge.staff, course->staff->hold, sign);
  state->meter->work += CHANGE_WORK;
}

static void
set_edge (KpState *state, int session, KpEdge edge)
{
  if (kp_state_is_placed (state, session))
    change (state, session, -1);
  state->at[session] = edge;
  if (edge.day != KP_NONE)
    change (state, session, +1);
}

void
kp_state_place (KpState *state, int session, KpEdge edge)
{
  if (state->journal_length == state->journal_capacity)
    {
      state->journal_capacity = MAX (2 * state->journal_capacity, 64);
      state->journal = g_renew (KpJournalEntry, state->journal, state->journal_capacity);
    }
  state->journal[state->journal_length++] = (KpJournalEntry){ session, state->at[session] };
  set_edge (state, session, edge);
  if (state->recount)
    kp_state_recount (state);
}

void
kp_state_remove (KpState *state, int session)
{
  kp_state_place (state, session, KP_NO_EDGE);
}

int
kp_state_add (KpState *state, const KpCourse *course, KpEdge edge)
{
  int session = course->first_session + course->n_fixed;

  while (kp_state_is_placed (state, session))
    session++;
  kp_state_place (state, session, edge);
  return session;
}

void
kp_state_undo (KpState *state, int length)
{
  while (state->journal_length > length)
    {
      KpJournalEntry entry = state->journal[--state->journal_length];

      set_edge (state, entry.session, entry.before);
      if (state->recount)
        kp_state_recount (state);
    }
}

void
kp_state_commit (KpState *state)
{
  state->journal_length = 0;
}

void
kp_state_load (KpState *state, const KpEdge *at)
{
  int n_sessions = state->problem->n_sessions;

  /* All go before any comes, since movable holds must never overlap. */
  for (int session = 0; session < n_sessions; session++)
    if (!kp_edge_equal (state->at[session], at[session]))
      set_edge (state, session, KP_NO_EDGE);
  for (int session = 0; session < n_sessions; session++)
    if (!kp_edge_equal (state->at[session], at[session]))
      set_edge (state, session, at[session]);
  state->meter->work += n_sessions / 8;
  kp_state_commit (state);
}

void
kp_schedule_take (KpSchedule *schedule, const KpState *state)
{
  int n_sessions = state->problem->n_sessions;

  if (schedule->at == NULL)
    schedule->at = g_new (KpEdge, n_sessions + 1);
  memcpy (schedule->at, state->at, n_sessions * sizeof (KpEdge));
  schedule->worth = state->worth;
  state->meter->work += n_sessions / 32;
}

KpState *
kp_state_new (const KpProblem *problem, KpMeter *meter)
{
  KpState *state = g_new0 (KpState, 1);
  gsize n_sheets = (gsize) problem->n_days * problem->n_resources;

  state->problem = problem;
  state->meter = meter;
  state->at = g_new (KpEdge, problem->n_sessions + 1);
  state->next_in_day = g_new (int, problem->n_sessions + 1);
  state->placed = g_new0 (int, problem->n_courses + 1);
  state->placed_on = g_new0 (int, problem->n_course_days + 1);
  state->diary = g_new (KpDiaryDay, problem->n_patient_days + 1);
  state->sheets = g_new0 (KpSheet, n_sheets + 1);
  state->ticks = g_new0 (KpWord, n_sheets * KP_N_TICK_SETS * problem->words + 1);
  state->loads = g_new0 (int, (gsize) problem->n_days * problem->n_counted * problem->span + 1);
  for (int session = 0; session < problem->n_sessions; session++)
    state->at[session] = KP_NO_EDGE;
  for (int c = 0; c < problem->n_courses; c++)
    state->shortfall += (gint64) problem->courses[c].n_sessions * problem->courses[c].n_sessions;
  for (int day = 0; day < problem->n_patient_days; day++)
    state->diary[day] = (KpDiaryDay){ KP_NONE, 0 };

  for (int i = 0; i < problem->n_existing; i++)
    {
      const KpExistingAppointment *existing = &problem->existing[i];

      if (existing->standing >= KP_STANDING_FIXED)
        set_edge (state,
                  problem->courses[existing->course].first_session
                      + state->placed[existing->course],
                  existing->edge);
    }
  return state;
}

void
kp_state_free (KpState *state)
{
  for (gsize i = 0; i < (gsize) state->problem->n_days * state->problem->n_resources; i++)
    g_free (state->sheets[i].holds);
  g_free (state->at);
  g_free (state->next_in_day);
  g_free (state->placed);
  g_free (state->placed_on);
  g_free (state->diary);
  g_free (state->sheets);
  g_free (state->ticks);
  g_free (state->loads);
  g_free (state->journal);
  g_free (state);
}
