#include "solver/search/resequence.h"

#include "solver/search/fit.h"

#define MAX_ITEMS 128
#define MOST_SHARE 0.4

/* How often the newcomer goes anywhere but last, and one more session shifts. */
#define MID_DAY_PERCENT 70
#define SHIFT_PERCENT 50

typedef struct
{
  const KpCourse *course;
  int time; /* of its start, or packing late, minus that of its end */
} Item;

typedef struct
{
  KpWorker *worker;
  int day;
  KpFit fit;
  Item items[MAX_ITEMS];
  int count;
} Sequence;

static void
take_out (Sequence *sequence, int session)
{
  KpState *state = sequence->worker->state;
  const KpCourse *course = kp_session_course (state->problem, session);

  if (sequence->count == MAX_ITEMS || state->at[session].day != sequence->day
      || !kp_resequence_suits (course) || !kp_worker_may_remove (sequence->worker, session))
    return;
  sequence->items[sequence->count++] = (Item){ course, state->at[session].start };
  kp_state_remove (state, session);
}

/* Those who share a patient with @course, or @room. */
static void
take_out_neighbours (Sequence *sequence, const KpCourse *course, int room)
{
  KpState *state = sequence->worker->state;
  const KpSheet *sheet = kp_state_sheet (state, room, sequence->day);

  for (int i = sheet->n_holds - 1; i >= 0; i--)
    take_out (sequence, sheet->holds[i].session);
  for (int session = kp_state_diary (state, course, sequence->day)->first, next; session != KP_NONE;
       session = next)
    {
      next = state->next_in_day[session];
      take_out (sequence, session);
    }
}

/* Item i was the journal's entry i, which remembers its room. */
static void
gather (Sequence *sequence, const KpCourse *course)
{
  KpWorker *worker = sequence->worker;
  int room =
      course->rooms->resources[kp_random_below (&worker->random, course->rooms->n_resources)];

  take_out_neighbours (sequence, course, room);
  for (int i = 0; i < sequence->count && sequence->count < MAX_ITEMS; i++)
    take_out_neighbours (sequence, sequence->items[i].course,
                         worker->state->journal[i].before.room);
}

/* Its patient's earlier sessions keep ahead of it, and its later ones behind. */
static void
shift (Sequence *sequence, int index, int time)
{
  Item moved = sequence->items[index];

  for (Item *item = sequence->items; item < sequence->items + sequence->count; item++)
    if (item->course->patient == moved.course->patient && item->course->depth < moved.course->depth)
      item->time = MIN (item->time, time);
    else if (item->course->patient == moved.course->patient
             && item->course->depth > moved.course->depth)
      item->time = MAX (item->time, time);
  sequence->items[index].time = time;
}

static void
sort (Sequence *sequence)
{
  Item *items = sequence->items;

  for (int i = 1; i < sequence->count; i++)
    {
      Item item = items[i];
      int at = i;

      for (; at > 0
             && (items[at - 1].time > item.time
                 || (items[at - 1].time == item.time
                     && items[at - 1].course->depth > item.course->depth));
           at--)
        items[at] = items[at - 1];
      items[at] = item;
    }
  sequence->worker->meter.work += sequence->count * sequence->count / 64;
}

static void
shuffle (Sequence *sequence, const KpCourse *newcomer)
{
  KpRandom *random = &sequence->worker->random;
  int span = sequence->worker->state->problem->span;
  gboolean ordered = FALSE;

  if (sequence->count < MAX_ITEMS)
    {
      sequence->items[sequence->count++] = (Item){ newcomer, span };
      if (kp_random_percent (random, MID_DAY_PERCENT))
        shift (sequence, sequence->count - 1, kp_random_below (random, span));
    }
  while (kp_random_percent (random, SHIFT_PERCENT))
    {
      int index = kp_random_below (random, sequence->count);
      int reach = 3 * sequence->items[index].course->length + span / 8;

      shift (sequence, index,
             sequence->items[index].time - reach + kp_random_below (random, 2 * reach));
    }

  /* Packing late would place sessions before their prerequisites are there. */
  for (int i = 0; i < sequence->count; i++)
    ordered |= sequence->items[i].course->n_needs > 0;
  sequence->fit = ordered || kp_random_percent (random, 50) ? KP_FIT_EARLY : KP_FIT_LATE;
  for (int i = 0; sequence->fit == KP_FIT_LATE && i < sequence->count; i++)
    sequence->items[i].time = -sequence->items[i].time - sequence->items[i].course->length;
  sort (sequence);
}

gboolean
kp_resequence (KpWorker *worker, const KpCourse *course, int slack)
{
  KpState *state = worker->state;
  Sequence sequence;
  gint64 spare = slack + kp_worker_weight (worker, course);

  sequence.worker = worker;
  sequence.day =
      course->first_day + kp_random_below (&worker->random, course->end_day - course->first_day);
  sequence.count = 0;
  if (!kp_worker_may_enter (worker, course, sequence.day))
    return FALSE;
  gather (&sequence, course);
  shuffle (&sequence, course);

  for (const Item *item = sequence.items; item < sequence.items + sequence.count && spare >= 0;
       item++)
    if (!kp_fit_on_day (worker, item->course, sequence.day,
                        kp_prerequisites_met (state, item->course), sequence.fit))
      spare -= kp_worker_weight (worker, item->course);
  for (int i = 0; i < sequence.count && spare >= 0; i++)
    if (sequence.items[i].course->needed
        && kp_prerequisites_find_orphan (state, sequence.items[i].course->patient) != KP_NONE)
      return FALSE;
  return spare >= 0;
}

/* It can pack a day tightly only as far as both a room's and a patient's sessions suit it. */
double
kp_resequence_get_share (const KpProblem *problem)
{
  double suiting = 0;

  for (int c = 0; c < problem->n_courses; c++)
    suiting += (double) kp_resequence_suits (&problem->courses[c]) / problem->n_courses;
  return MOST_SHARE * suiting * suiting;
}
