/* What limits a course by itself. The limits are laid on one after another, and each is blamed for
 * the sessions that it takes from the most that the course could have. */

#include "solver/explain/finding.h"

typedef struct
{
  int sessions, days;
} Most;

/* Whether the course's fixed sessions on other days keep it off @day. */
static gboolean
is_too_near (const KpState *state, const KpCourse *course, int day)
{
  const int *dates = state->problem->dates;

  for (int i = 0; i < course->n_fixed && course->every > 1; i++)
    {
      int other = state->at[course->first_session + i].day;

      if (other != day && ABS (dates[other] - dates[day]) < course->every)
        return TRUE;
    }
  return FALSE;
}

/* The starts that the limits up to @last leave. */
static gboolean
get_starts (const KpSituation *root, const KpCourse *course, int day, KpReasonKind last,
            KpWord *starts)
{
  const KpProblem *problem = root->problem;
  gint64 first = CLAMP (root->now - kp_problem_time (problem, day, 0), 0, problem->span);
  int words = problem->words;
  KpWord allowed[KP_MAX_WORDS];

  kp_bits_set_to_range (starts, words, (int) first, problem->span);
  if (last >= KP_REASON_ROOM_HOURS)
    {
      kp_offer_get_any_starts (problem, course->rooms, day, allowed);
      kp_bits_and (starts, starts, allowed, words);
    }
  /* A room whose last slot today has gone by is not closed: that is the time's doing. */
  else if (first > 0 && kp_offer_get_any_starts (problem, course->rooms, day, allowed)
           && !kp_bits_and (allowed, allowed, starts, words))
    return FALSE;
  if (last >= KP_REASON_PRESCRIBED_HOURS)
    {
      kp_bits_remove_range (starts, words, 0, course->earliest);
      kp_bits_remove_range (starts, words, course->latest + 1, problem->span);
    }
  if (last >= KP_REASON_PATIENT_AWAY
      && !(kp_problem_get_available (problem, course, day, allowed)
           && kp_bits_and (starts, starts, allowed, words)))
    return FALSE;
  if (last >= KP_REASON_STAFF_HOURS && course->staff != NULL)
    {
      kp_offer_get_any_starts (problem, course->staff, day, allowed);
      kp_bits_and (starts, starts, allowed, words);
    }
  return kp_bits_any (starts, words);
}

static int
count_on_day (const KpSituation *root, const KpCourse *course, int day, KpReasonKind last)
{
  int most = course->per_day - root->state->placed_on[course->day_base + day];
  KpWord starts[KP_MAX_WORDS];

  if (most <= 0 || is_too_near (root->state, course, day)
      || !get_starts (root, course, day, last, starts))
    return 0;
  if (most > 1 && last >= KP_REASON_ROOM_HOURS)
    {
      int spaced =
          kp_bits_count_spaced (starts, root->problem->words, course->links[course->role].after);

      most = MIN (most, spaced);
    }
  return most;
}

static Most
count_most (const KpSituation *root, const KpCourse *course, KpReasonKind last)
{
  int n_days = course->end_day - course->first_day;
  g_autofree int *within = g_new0 (int, n_days + 1); /* the first so many days */
  Most most = { 0 };

  for (int i = 0; i < n_days; i++)
    {
      int today = count_on_day (root, course, course->first_day + i, last);

      most.days += today > 0;
      within[i + 1] = MAX (within[i], today + within[MAX (i + 1 - course->every, 0)]);
    }
  most.sessions = within[n_days];
  return most;
}

static Most
count_for_limit (const KpSituation *root, const KpCourse *course, KpReasonKind limit)
{
  int n_days = course->end_day - course->first_day;
  int turns = (n_days + course->every - 1) / course->every;

  if (limit == KP_REASON_NO_ROOM)
    return (Most){ course->rooms->n_resources > 0 ? G_MAXINT : 0 };
  if (limit == KP_REASON_NO_STAFF)
    return (Most){ course->staff == NULL || course->staff->n_resources > 0 ? G_MAXINT : 0 };
  if (limit != KP_REASON_STAY)
    return count_most (root, course, limit);
  /* A fixed session outside the stay takes none of its days. */
  turns *= course->per_day;
  for (int i = 0; i < course->n_fixed; i++)
    {
      int day = root->state->at[course->first_session + i].day;

      turns -= day >= course->first_day && day < course->end_day;
    }
  return (Most){ MAX (turns, count_most (root, course, KP_REASON_PAST).sessions), n_days };
}

int
kp_limits_find (const KpSituation *root, const KpCourse *course, KpPrescription *prescription,
                int missing, GArray *findings)
{
  Most before = { kp_state_missing (root->state, course) };

  for (KpReasonKind limit = 0; limit <= KP_REASON_STAFF_HOURS && before.sessions > 0; limit++)
    {
      Most after = count_for_limit (root, course, limit);
      KpCourseFinding finding = { limit, prescription, .part = after.days, .whole = before.days };

      after.sessions = MIN (after.sessions, before.sessions);
      finding.sessions = MIN (before.sessions - after.sessions, missing);
      finding.most = after.sessions + course->n_fixed;
      /* With all of its time ahead, only its own fixed sessions can have taken days from it. */
      if (limit == KP_REASON_PAST && finding.sessions > 0
          && root->now <= kp_problem_time (root->problem, course->first_day, 0))
        finding = (KpCourseFinding){ KP_REASON_COURSE, prescription, finding.sessions };
      if (finding.sessions > 0)
        g_array_append_val (findings, finding);
      missing -= finding.sessions;
      before = after;
    }
  return before.sessions;
}
