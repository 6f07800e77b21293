/* Chooses the problem's days, and the coarsest tick and shortest span that lose nothing. */

#include "solver/snapshot/builder.h"

typedef struct
{
  int tick;
  int first_start, last_start;
  int last_end, last_release; /* of the patient, and of the room */
} Extent;

static void
include (Extent *extent, int first_start, int last_start, int end, int changeover)
{
  extent->tick = kp_greatest_common_divisor (extent->tick, first_start);
  extent->first_start = MIN (extent->first_start, first_start);
  extent->last_start = MAX (extent->last_start, last_start);
  extent->last_end = MAX (extent->last_end, end);
  extent->last_release = MAX (extent->last_release, end + changeover);
}

static void
include_room (Extent *extent, const KpRoom *room)
{
  int changeover = 0;

  KP_EACH (KpProcedure, procedure, room->procedures)
    {
      extent->tick = kp_greatest_common_divisor (extent->tick, kp_room_get_step (room, procedure));
      changeover = MAX (changeover, procedure->changeover);
    }
  KP_EACH (KpWindow, window, room->hours)
    include (extent, window->from, window->to - 1, window->to, changeover);
  KP_EACH (KpSpecialDay, special, room->special_hours)
    KP_EACH (KpWindow, window, special->hours)
      include (extent, window->from, window->to - 1, window->to, changeover);
}

static int
longest_wait (const KpPlan *plan)
{
  int longest = 0;

  KP_EACH (KpProcedure, procedure, plan->procedures)
    longest = MAX (longest, procedure->rest);
  KP_EACH (KpRule, rule, plan->rules)
    if (rule->kind == KP_RULE_GAP)
      longest = MAX (longest, rule->minutes);
  return longest;
}

static void
choose_ticks (KpBuilder *builder)
{
  KpProblem *problem = builder->problem;
  Extent extent = { .tick = KP_DAY, .first_start = KP_DAY };
  int last;

  KP_EACH (KpRoom, room, builder->plan->rooms)
    include_room (&extent, room);
  KP_EACH (KpAppointment, appointment, builder->plan->appointments)
    if (builder->standings[appointment->record.index] != KP_STANDING_DROPPED)
      {
        const KpPrescription *prescription = appointment->prescription;
        int start = kp_moment_time (appointment->start);

        include (&extent, start, start, start + kp_prescription_get_minutes (prescription),
                 prescription->procedure->changeover);
      }

  problem->tick = extent.tick;
  problem->origin = MIN (extent.first_start, extent.last_start);
  problem->day_ticks = KP_DAY / extent.tick;
  problem->spill_days = MAX (extent.last_release - problem->origin - 1, 0) / KP_DAY;
  problem->reach_days =
      MAX (extent.last_end + longest_wait (builder->plan) - problem->origin - 1, 0) / KP_DAY;

  /* Two holds that meet do so at the start of the later, so the span need cover only starts: the
   * next day's too, if a hold can reach them. No new hold runs past the second midnight. */
  last = problem->spill_days > 0 ? MIN (extent.last_release, 2 * KP_DAY) - 1 : extent.last_start;
  problem->span = (last - problem->origin) / extent.tick + 1;
  problem->words = (problem->span + KP_WORD_BITS - 1) / KP_WORD_BITS;
}

static void
choose_days (KpBuilder *builder)
{
  KpProblem *problem = builder->problem;
  g_autofree KpWord *used = NULL;
  KpDay first = 0, last = 0;
  int words;

  kp_plan_get_days (builder->plan, &first, &last);
  words = (last - first) / KP_WORD_BITS + 1;
  used = g_new0 (KpWord, words);
  KP_EACH (KpPatient, patient, builder->plan->patients)
    kp_bits_add_range (used, words, kp_moment_day (patient->arrival.at) - first,
                       kp_end_day (patient->departure.at) + 1 - first);
  KP_EACH (KpAppointment, appointment, builder->plan->appointments)
    if (builder->standings[appointment->record.index] >= KP_STANDING_FIXED)
      kp_bits_put (used, kp_moment_day (appointment->start) - first, TRUE);

  problem->dates = kp_problem_alloc (problem, kp_bits_count (used, words), sizeof (int));
  KP_EACH_BIT (day, used, words)
    problem->dates[problem->n_days++] = first + day;
}

void
kp_builder_lay_out_time (KpBuilder *builder)
{
  choose_ticks (builder);
  choose_days (builder);
}
