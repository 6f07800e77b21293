/* The look-ahead asks whether every later vertex keeps an edge. Each course names one free edge as
 * its witness, so a candidate troubles only the courses whose witness it could take: its patient's,
 * and those that watch its room's or therapist's day. Witnesses are taken from the far end of the
 * order in which candidates are tried. */

#include "solver/paper.h"

#include "solver/prerequisites.h"
#include "solver/run.h"
#include "solver/threads.h"

/* The work between two looks at what the other threads have found. */
#define BATCH_WORK 200000

struct _KpPaperSearch
{
  KpState *state;
  KpPaperListener listener;
  gpointer data;
  GArray *vertices;
  KpEdge *first_witnesses; /* by course, as are the next two */
  KpEdge *witnesses;       /* KP_NO_EDGE: it has no edge */
  int *waiting;            /* its vertices that the pass has yet to reach */
  GPtrArray **watchers;    /* by sheet; some may have gone on to another witness */
};

static void
tell (const KpPaperSearch *paper, KpStepKind kind, int vertex, KpEdge edge, int starved)
{
  if (paper->listener != NULL)
    paper->listener (&(KpPaperStep){ kind, vertex, edge, starved }, paper->data);
}

static KpEdge
find_last_edge (const KpState *state, const KpCourse *course)
{
  int words = state->problem->words;
  KpWord patient[KP_MAX_WORDS], starts[KP_MAX_WORDS];

  for (int day = course->end_day - 1; day >= course->first_day; day--)
    if (kp_edges_get_patient_starts (state, course, day, KP_ANY_TIME, patient))
      for (int i = course->rooms->n_resources - 1; i >= 0; i--)
        if (kp_edges_get_room_starts (state, course, day, i, starts)
            && kp_bits_and (starts, starts, patient, words))
          for (int start = kp_bits_last_before (starts, words, state->problem->span); start >= 0;
               start = kp_bits_last_before (starts, words, start))
            {
              KpEdge edge = { day, start, course->rooms->resources[i] };

              if (kp_edges_choose_staff (state, course, &edge,
                                         course->staff != NULL ? course->staff->n_resources - 1
                                                               : 0))
                return edge;
            }
  return KP_NO_EDGE;
}

KpPaperSearch *
kp_paper_search_new (KpState *state, KpPaperListener listener, gpointer data)
{
  const KpProblem *problem = state->problem;
  KpPaperSearch *paper = g_new0 (KpPaperSearch, 1);

  *paper = (KpPaperSearch){ state, listener, data, g_array_new (FALSE, FALSE, sizeof (int)) };
  paper->first_witnesses = g_new0 (KpEdge, problem->n_courses + 1);
  paper->witnesses = g_new (KpEdge, problem->n_courses + 1);
  paper->waiting = g_new (int, problem->n_courses + 1);
  paper->watchers = g_new0 (GPtrArray *, (gsize) problem->n_days * problem->n_resources + 1);
  for (int session = 0; session < problem->n_sessions; session++)
    if (!kp_state_is_placed (state, session))
      g_array_append_val (paper->vertices, session);
  for (int c = 0; c < problem->n_courses; c++)
    paper->first_witnesses[c] =
        kp_meter_stopped (state->meter) ? KP_NO_EDGE : find_last_edge (state, &problem->courses[c]);
  kp_state_commit (state);
  return paper;
}

static void
clear_watchers (KpPaperSearch *paper)
{
  const KpProblem *problem = paper->state->problem;

  for (gsize i = 0; i < (gsize) problem->n_days * problem->n_resources; i++)
    g_clear_pointer (&paper->watchers[i], g_ptr_array_unref);
}

void
kp_paper_search_free (KpPaperSearch *paper)
{
  clear_watchers (paper);
  g_array_unref (paper->vertices);
  g_free (paper->first_witnesses);
  g_free (paper->witnesses);
  g_free (paper->waiting);
  g_free (paper->watchers);
  g_free (paper);
}

int
kp_paper_search_count_vertices (const KpPaperSearch *paper)
{
  return (int) paper->vertices->len;
}

static void
watch (KpPaperSearch *paper, int course, int resource, int day)
{
  GPtrArray **watchers = &paper->watchers[kp_state_sheet_index (paper->state, resource, day)];

  if (*watchers == NULL)
    *watchers = g_ptr_array_new ();
  g_ptr_array_add (*watchers, &paper->witnesses[course]);
}

static void
set_witness (KpPaperSearch *paper, int course, KpEdge edge)
{
  KpEdge old = paper->witnesses[course];

  paper->witnesses[course] = edge;
  if (edge.day != KP_NONE && (edge.day != old.day || edge.room != old.room))
    watch (paper, course, edge.room, edge.day);
  if (edge.day != KP_NONE && edge.staff != KP_NONE
      && (edge.day != old.day || edge.staff != old.staff))
    watch (paper, course, edge.staff, edge.day);
}

/* Whether the candidate has taken the last edge of a later vertex of this course. A witness found
 * with the candidate in place stays free if the candidate is put back. */
static gboolean
starves (KpPaperSearch *paper, int index)
{
  const KpCourse *course = &paper->state->problem->courses[index];
  KpEdge witness = paper->witnesses[index];

  if (paper->waiting[index] == 0 || witness.day == KP_NONE
      || kp_edge_is_free (paper->state, course, witness))
    return FALSE;
  witness = find_last_edge (paper->state, course);
  if (witness.day != KP_NONE)
    set_witness (paper, index, witness);
  return witness.day == KP_NONE;
}

static int
find_starved_watcher (KpPaperSearch *paper, int resource, int day)
{
  GPtrArray *watchers = paper->watchers[kp_state_sheet_index (paper->state, resource, day)];

  for (guint i = 0; watchers != NULL && i < watchers->len;)
    {
      const KpEdge *witness = watchers->pdata[i];
      int course = (int) (witness - paper->witnesses);

      paper->state->meter->work++;
      if (paper->waiting[course] == 0 || witness->day != day
          || (witness->room != resource && witness->staff != resource))
        g_ptr_array_remove_index_fast (watchers, i);
      else if (starves (paper, course))
        return course;
      else
        i++;
    }
  return KP_NONE;
}

/* A room of single sessions that still has a place throughout has lost no edge. */
static gboolean
troubles_room (const KpState *state, const KpCourse *course, KpEdge edge)
{
  return state->problem->resources[edge.room].has_classes || state->problem->spill_days > 0
         || kp_bits_first_in (kp_state_ticks (state, edge.room, edge.day, KP_TICKS_FULL),
                              state->problem->words, edge.start, edge.start + course->rooms->hold)
                >= 0;
}

static int
look_ahead (KpPaperSearch *paper, const KpCourse *course, KpEdge edge)
{
  const KpProblem *problem = paper->state->problem;
  const KpProblemPatient *patient = &problem->patients[course->patient];
  int end = MIN (edge.day + problem->spill_days + 1, problem->n_days), starved = KP_NONE;

  for (int c = patient->first_course; c < patient->end_course; c++)
    if (starves (paper, c))
      return c;
  for (int day = MAX (edge.day - problem->spill_days, 0); day < end && starved == KP_NONE; day++)
    {
      if (troubles_room (paper->state, course, edge))
        starved = find_starved_watcher (paper, edge.room, day);
      if (starved == KP_NONE && edge.staff != KP_NONE)
        starved = find_starved_watcher (paper, edge.staff, day);
    }
  return starved;
}

static gboolean
match (KpPaperSearch *paper, int vertex)
{
  KpState *state = paper->state;
  const KpCourse *course = kp_session_course (state->problem, vertex);
  KpEdgeCursor cursor = kp_edge_cursor_at_day (course->first_day);
  gint64 met = kp_prerequisites_met (state, course);

  paper->waiting[state->problem->course_of[vertex]]--;
  while (kp_meter_spend (state->meter, 1) && kp_edge_cursor_next (&cursor, state, course, met))
    {
      int length = state->journal_length, starved;

      tell (paper, KP_STEP_CANDIDATE, vertex, cursor.edge, KP_NONE);
      kp_state_place (state, vertex, cursor.edge);
      starved = look_ahead (paper, course, cursor.edge);
      if (starved == KP_NONE)
        {
          tell (paper, KP_STEP_ACCEPT, vertex, cursor.edge, KP_NONE);
          return TRUE;
        }
      kp_state_undo (state, length);
      tell (paper, KP_STEP_PUT_BACK, vertex, cursor.edge, starved);
    }
  tell (paper, met == KP_NEVER ? KP_STEP_SKIP : KP_STEP_NO_EDGE, vertex, KP_NO_EDGE, KP_NONE);
  return FALSE;
}

void
kp_paper_search_pass (KpPaperSearch *paper, int first, gint64 to_reach)
{
  KpState *state = paper->state;
  const KpProblem *problem = state->problem;
  const int *vertices = (gpointer) paper->vertices->data;
  int n = kp_paper_search_count_vertices (paper);
  gint64 hope;

  kp_state_undo (state, 0);
  clear_watchers (paper);
  hope = state->worth.score;
  for (int c = 0; c < problem->n_courses; c++)
    {
      paper->waiting[c] = kp_state_missing (state, &problem->courses[c]);
      hope += (gint64) paper->waiting[c] * problem->courses[c].priority;
      paper->witnesses[c] = KP_NO_EDGE;
      set_witness (paper, c, paper->first_witnesses[c]);
    }

  tell (paper, KP_STEP_START, vertices[first], KP_NO_EDGE, KP_NONE);
  for (int i = 0; i < n && hope >= to_reach && !kp_meter_stopped (state->meter); i++)
    if (!match (paper, vertices[(first + i) % n]))
      hope -= kp_session_course (problem, vertices[(first + i) % n])->priority;
  tell (paper, KP_STEP_END, vertices[first], KP_NO_EDGE, KP_NONE);
}

/* Passes are independent, so the threads take them in turn. */
typedef struct
{
  KpMeter meter;
  KpState *state;
  KpPaperSearch *paper;
  KpSchedule best;
  int best_pass;
} Walker;

typedef struct
{
  KpRun *run;
  KpEdge *start;
  Walker *walkers;
  int first, end; /* the passes of this batch */
} Batch;

static void
walk (int thread, gpointer data)
{
  const Batch *batch = data;
  const KpRun *run = batch->run;
  Walker *walker = &batch->walkers[thread];

  if (walker->state == NULL)
    {
      walker->state = kp_state_new (run->problem, &walker->meter);
      kp_state_load (walker->state, batch->start);
      walker->state->recount = run->options->recount;
      walker->paper = kp_paper_search_new (walker->state, NULL, NULL);
    }
  walker->best.worth = run->best.worth;
  for (int pass = batch->first + thread; pass < batch->end && !kp_meter_stopped (&walker->meter);
       pass += run->n_threads)
    {
      kp_paper_search_pass (walker->paper, pass, walker->best.worth.score + 1);
      if (walker->state->worth.score > walker->best.worth.score)
        {
          kp_schedule_take (&walker->best, walker->state);
          walker->best_pass = pass;
        }
    }
}

/* Of equal results the earliest pass wins, so the number of threads makes no difference. */
static void
run_batch (Batch *batch)
{
  KpRun *run = batch->run;
  const Walker *best = &batch->walkers[0];

  for (int t = 0; t < run->n_threads; t++)
    batch->walkers[t].meter = *run->meter;
  kp_threads_run (run->n_threads, walk, batch);
  for (const Walker *walker = batch->walkers; walker < batch->walkers + run->n_threads; walker++)
    {
      gint64 lead = walker->best.worth.score - best->best.worth.score;

      kp_meter_join (run->meter, &walker->meter);
      if (lead > 0 || (lead == 0 && walker->best_pass < best->best_pass))
        best = walker;
    }
  kp_run_offer (run, best->best.at, best->best.worth);
}

void
kp_run_paper (KpRun *run)
{
  int n_sessions = run->problem->n_sessions, n_passes = 0;
  g_autofree KpEdge *start = g_memdup2 (run->best.at, (n_sessions + 1) * sizeof (KpEdge));
  g_autofree Walker *walkers = g_new0 (Walker, run->n_threads);
  Batch batch = { run, start, walkers };
  int size = run->n_threads;

  for (int session = 0; session < n_sessions; session++)
    n_passes += start[session].day == KP_NONE;
  while (batch.end < n_passes && !kp_run_is_optimal (run) && !kp_meter_stopped (run->meter))
    {
      gint64 before = run->meter->work;

      batch.first = batch.end;
      batch.end = MIN (batch.first + size, n_passes);
      run_batch (&batch);
      if (run->meter->work - before < BATCH_WORK)
        size = MIN (2 * size, n_passes);
    }
  for (Walker *walker = walkers; walker < walkers + run->n_threads; walker++)
    {
      g_clear_pointer (&walker->paper, kp_paper_search_free);
      g_clear_pointer (&walker->state, kp_state_free);
      g_free (walker->best.at);
    }
}
