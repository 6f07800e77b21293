/* What is in the way of one more session, in the schedule as it is. The times that would do in an
 * empty house are sifted: by the rooms, then by the therapists, and what is still free by the
 * patient's own rules. */

#include "solver/explain/finding.h"

#include "solver/prerequisites.h"
#include "solver/snapshot/snapshot.h"

typedef struct
{
  const KpSituation *situation;
  const GPtrArray *prescriptions;
  const KpCourse *course;
  KpPrescription *prescription;

  int n_days, n_times;
  KpCourseFinding rooms, staff;
  GArray *rules; /* KpCourseFinding */
} Sieve;

static KpAppointment *
find_appointment (const Sieve *sieve, int session)
{
  const KpProblem *problem = sieve->situation->problem;
  KpPrescription *prescription = sieve->prescriptions->pdata[problem->course_of[session]];
  KpPlacement at = kp_snapshot_get_placement (problem, prescription->record.plan, prescription,
                                              sieve->situation->state->at[session]);

  return kp_agenda_between (prescription, at.start, at.start + 1).pdata[0];
}

static KpAppointment *
find_holder (const Sieve *sieve, const KpOffer *offer, int day)
{
  for (int i = 0; i < offer->n_resources; i++)
    {
      const KpSheet *sheet = kp_state_sheet (sieve->situation->state, offer->resources[i], day);

      if (sheet->n_holds > 0)
        return find_appointment (sieve, sheet->holds[0].session);
    }
  return NULL;
}

/* The patient's course of a prerequisite procedure of which no session has ended by @time. */
static const KpCourse *
find_unmet_need (const KpSituation *situation, const KpCourse *course, gint64 time, int *session)
{
  const KpProblem *problem = situation->problem;
  gboolean met = FALSE;

  *session = KP_NONE;
  for (int i = 0; i < course->n_needs; i++)
    {
      const KpCourse *need = &problem->courses[course->needs[i]];

      for (int s = need->first_session; s < need->first_session + need->n_fixed; s++)
        {
          KpEdge at = situation->state->at[s];

          met |= kp_problem_time (problem, at.day, at.start) + need->length <= time;
          *session = s;
        }
      if (!kp_course_ends_need (problem, course, i))
        continue;
      if (!met)
        return need;
      met = FALSE;
      *session = KP_NONE;
    }
  return NULL;
}

static KpProcedure *
procedure_of (const Sieve *sieve, const KpCourse *course)
{
  return sieve->prescription->record.plan->procedures->pdata[course->procedure];
}

/* A gap is blamed only where the rest alone would have let the session in. */
static KpCourseFinding
judge_spacing (const Sieve *sieve, KpEdge edge, KpAppointment *other)
{
  KpPrescription *own = sieve->prescription, *theirs = other->prescription;
  KpMoment start =
      kp_snapshot_get_placement (sieve->situation->problem, own->record.plan, own, edge).start;
  const KpPrescription *first = other->start <= start ? theirs : own;
  const KpPrescription *then = other->start <= start ? own : theirs;

  if (ABS (start - other->start) < kp_prescription_get_minutes (first) + first->procedure->rest)
    return (KpCourseFinding){ KP_REASON_PATIENT_BUSY, .first = theirs->procedure,
                              .obstacle = other };
  return (KpCourseFinding){ KP_REASON_GAP, .first = first->procedure, .then = then->procedure,
                            .obstacle = other };
}

/* Rules that take the whole day come before those that take a part of it. */
static KpCourseFinding
judge_time (const Sieve *sieve, KpEdge edge)
{
  const KpState *state = sieve->situation->state;
  const KpProblem *problem = state->problem;
  const KpCourse *course = sieve->course, *need;
  const KpDiaryDay *diary = kp_state_diary (state, course, edge.day);
  KpProcedure *own = sieve->prescription->procedure, *theirs;
  KpAppointment *other;
  KpCheck rule;
  int session;

  need = find_unmet_need (sieve->situation, course, kp_problem_time (problem, edge.day, edge.start),
                          &session);
  if (need != NULL)
    return (KpCourseFinding){ KP_REASON_PREREQUISITE, .first = procedure_of (sieve, need),
                              .then = own, .obstacle = find_appointment (sieve, session) };
  if (diary->count >= problem->patients[course->patient].max_per_day)
    return (KpCourseFinding){ KP_REASON_DAILY_LIMIT,
                              .obstacle = find_appointment (sieve, diary->first) };
  if (!kp_edges_day_is_open (state, course, edge.day))
    return (KpCourseFinding){ KP_REASON_COURSE };
  KP_EACH_IN_DIARY (held, state, diary)
    if (course->links[kp_session_course (problem, held)->role].apart)
      return (KpCourseFinding){ KP_REASON_APART,
                                .first = procedure_of (sieve, kp_session_course (problem, held)),
                                .then = own, .obstacle = find_appointment (sieve, held) };

  session = kp_edges_find_blocker (state, course, edge, NULL, &rule);
  if (session == KP_NONE || (rule != KP_CHECK_SPACING && rule != KP_CHECK_ORDER))
    return (KpCourseFinding){ KP_REASON_NOT_PLANNED };
  other = find_appointment (sieve, session);
  theirs = other->prescription->procedure;
  if (rule == KP_CHECK_SPACING)
    return judge_spacing (sieve, edge, other);
  if (edge.start > state->at[session].start)
    return (KpCourseFinding){ KP_REASON_ORDER, .first = own, .then = theirs, .obstacle = other };
  return (KpCourseFinding){ KP_REASON_ORDER, .first = theirs, .then = own, .obstacle = other };
}

static void
tally (Sieve *sieve, KpCourseFinding finding)
{
  guint i = 0;

  for (const KpCourseFinding *known = (gpointer) sieve->rules->data; i < sieve->rules->len; i++)
    if (known[i].kind == finding.kind && known[i].first == finding.first
        && known[i].then == finding.then)
      break;
  if (i == sieve->rules->len)
    g_array_append_val (sieve->rules, finding);
  g_array_index (sieve->rules, KpCourseFinding, i).part++;
  sieve->n_times++;
}

/* Takes the classes out of @starts, and adds those that the course could join to @classes. */
static void
sort_out_classes (const Sieve *sieve, int room, int day, KpWord *starts, KpWord *classes)
{
  const KpState *state = sieve->situation->state;
  const KpSheet *sheet = kp_state_sheet (state, room, day);
  const KpOffer *staff = sieve->course->staff;

  for (const KpHold *hold = sheet->holds; hold != NULL && hold < sheet->holds + sheet->n_holds;
       hold++)
    {
      KpEdge at = state->at[hold->session];

      if (at.day != day || !kp_bits_test (starts, at.start))
        continue;
      kp_bits_put (starts, at.start, FALSE);
      if (kp_session_course (state->problem, hold->session)->procedure == sieve->course->procedure
          && (staff == NULL || kp_offer_find (staff, at.staff) != KP_NONE))
        kp_bits_put (classes, at.start, TRUE);
    }
}

/* The starts that would do in an empty house. */
static gboolean
get_slots (const Sieve *sieve, int day, KpWord *slots)
{
  const KpProblem *problem = sieve->situation->problem;
  const KpOffer *offers[] = { sieve->course->rooms, sieve->course->staff };
  KpWord offered[KP_MAX_WORDS];

  if (!kp_edges_get_possible (sieve->situation->state, sieve->course, day, sieve->situation->now,
                              slots))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (offers) && offers[i] != NULL; i++)
    {
      kp_offer_get_any_starts (problem, offers[i], day, offered);
      kp_bits_and (slots, slots, offered, problem->words);
    }
  return kp_bits_any (slots, problem->words);
}

static void
note_full_day (const Sieve *sieve, KpCourseFinding *finding, const KpOffer *offer, int day)
{
  if (finding->part++ == 0)
    finding->obstacle = find_holder (sieve, offer, day);
}

static void
sift_day (Sieve *sieve, int day)
{
  const KpState *state = sieve->situation->state;
  const KpCourse *course = sieve->course;
  int words = state->problem->words;
  KpWord slots[KP_MAX_WORDS], one[KP_MAX_WORDS];
  KpWord vacant[KP_MAX_WORDS] = { 0 }, classes[KP_MAX_WORDS] = { 0 }, staffed[KP_MAX_WORDS] = { 0 };
  gboolean has_class;

  if (!get_slots (sieve, day, slots))
    return;
  sieve->n_days++;
  for (int i = 0; i < course->rooms->n_resources; i++)
    if (kp_edges_get_room_starts (state, course, day, i, one))
      {
        if (course->group)
          sort_out_classes (sieve, course->rooms->resources[i], day, one, classes);
        kp_bits_or (vacant, one, words);
      }
  has_class = kp_bits_and (classes, classes, slots, words);
  if (!kp_bits_and (vacant, vacant, slots, words) && !has_class)
    {
      note_full_day (sieve, &sieve->rooms, course->rooms, day);
      return;
    }

  for (int i = 0; course->staff != NULL && i < course->staff->n_resources; i++)
    if (kp_edges_get_staff_starts (state, course, day, i, one))
      kp_bits_or (staffed, one, words);
  if (course->staff != NULL && !kp_bits_and (vacant, vacant, staffed, words) && !has_class)
    note_full_day (sieve, &sieve->staff, course->staff, day);
  kp_bits_or (vacant, classes, words);
  KP_EACH_BIT (start, vacant, words)
    tally (sieve, judge_time (sieve, (KpEdge){ day, start, course->rooms->resources[0], KP_NONE }));
}

static gboolean
is_in_rhythm (const Sieve *sieve, int day)
{
  KpDay date = sieve->situation->problem->dates[day];
  int every = sieve->course->every;

  return kp_agenda_between (sieve->prescription, kp_moment (date - every + 1, 0),
                            kp_moment (date + every, 0))
             .len
         == kp_agenda_on (sieve->prescription, date).len;
}

static void
sift_days (Sieve *sieve, gboolean in_rhythm)
{
  const KpCourse *course = sieve->course;

  for (int day = course->first_day; day < course->end_day; day++)
    if (sieve->situation->state->placed_on[course->day_base + day] < course->per_day
        && is_in_rhythm (sieve, day) == in_rhythm)
      sift_day (sieve, day);
}

static KpCourseFinding
choose_blame (Sieve *sieve, gboolean rooms_overbooked, gboolean staff_overbooked)
{
  KpCourseFinding worst = { KP_REASON_COURSE };
  gboolean mostly_full = 2 * (sieve->rooms.part + sieve->staff.part) >= sieve->n_days;

  sieve->rooms.whole = sieve->staff.whole = sieve->n_days;
  if (mostly_full && rooms_overbooked && sieve->rooms.part > 0)
    return sieve->rooms;
  if (mostly_full && staff_overbooked && sieve->staff.part > 0)
    return sieve->staff;
  if (sieve->n_times == 0 && sieve->n_days > 0)
    return sieve->rooms.part > sieve->staff.part ? sieve->rooms : sieve->staff;
  for (guint i = 0; i < sieve->rules->len; i++)
    if (g_array_index (sieve->rules, KpCourseFinding, i).part > worst.part)
      worst = g_array_index (sieve->rules, KpCourseFinding, i);
  worst.whole = sieve->n_times;
  return worst;
}

static gboolean
has_free_time (const KpSituation *situation, const KpCourse *course)
{
  KpEdgeCursor cursor = kp_edge_cursor_at_day (course->first_day);
  gint64 met = kp_prerequisites_met (situation->state, course);

  return kp_edge_cursor_next (&cursor, situation->state, course, MAX (met, situation->now));
}

/* Whether planning would begin on @course, or on a prerequisite that it is waiting for. */
static gboolean
awaits_planning (const KpSituation *situation, const KpCourse *course)
{
  const KpCourse *need;
  int session;

  while ((need = find_unmet_need (situation, course, KP_NEVER, &session)) != NULL)
    course = need;
  return has_free_time (situation, course);
}

KpCourseFinding
kp_obstacles_find (const KpSituation *present, const GPtrArray *prescriptions,
                   const KpCourse *course, gboolean rooms_overbooked, gboolean staff_overbooked)
{
  g_autoptr (GArray) rules = g_array_new (FALSE, FALSE, sizeof (KpCourseFinding));
  Sieve sieve = { present,
                  prescriptions,
                  course,
                  prescriptions->pdata[kp_course_index (present->problem, course)],
                  .rooms = { KP_REASON_ROOM_FULL },
                  .staff = { KP_REASON_STAFF_BUSY },
                  .rules = rules };
  int session;
  const KpCourse *need = find_unmet_need (present, course, KP_NEVER, &session);

  if (awaits_planning (present, course))
    return (KpCourseFinding){ KP_REASON_NOT_PLANNED,
                              .first = need != NULL ? procedure_of (&sieve, need) : NULL };
  if (need != NULL)
    return (KpCourseFinding){ KP_REASON_PREREQUISITE, .first = procedure_of (&sieve, need),
                              .then = sieve.prescription->procedure };

  /* Days too near to the course's other sessions matter only if there are no others. */
  sift_days (&sieve, TRUE);
  if (sieve.n_days == 0)
    sift_days (&sieve, FALSE);
  return choose_blame (&sieve, rooms_overbooked, staff_overbooked);
}
