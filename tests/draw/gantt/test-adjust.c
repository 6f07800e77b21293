#include "fixture.h"

#include <string.h>

#include "draw/gantt/adjust.h"
#include "draw/gantt/describe.h"
#include "model/check.h"
#include "support/plans.h"

#define GRID 5
#define N_SEEDS 25

typedef struct
{
  const char *name;
  KpKind rows;
  int row;
  const char *time; /* where the handle is taken, with Anna's mud wrap selected */
  double down;
  int offset;
  const char *value;
  guint n_displaced, n_choices;
  gboolean asks;
  KpChangeScope scope;
  const char *saved; /* a part of the file, with ' for " */
} Case;

static const Case cases[] = {
  { "hours-on-a-date", KP_KIND_ROOM, MUD, "12:00", 0, -91, "Open: 09:00–10:30", 1, 3, TRUE,
    KP_CHANGE_ONE,
    "'date': '2027-03-01', 'hours': [{'from': '09:00', 'to': '10:30'}, {'from': '13:00'" },
  { "hours-on-a-weekday", KP_KIND_ROOM, MUD, "13:00", 0, 30, "Open: 13:30–16:00", 0, 3, TRUE,
    KP_CHANGE_WEEKDAY,
    "'sun'], 'from': '13:00', 'to': '16:00'}, {'days': ['mon'], 'from': '13:30'" },
  { "hours-past-the-chart", KP_KIND_ROOM, POOL, "16:00", 0, 900, "Open: 13:00–24:00", 0, 3, TRUE,
    KP_CHANGE_ALL, "[{'from': '13:00', 'to': '24:00'}]" },
  { "hours-do-not-vanish", KP_KIND_STAFF, EMIL, "09:00", 0, 900, "On duty: 11:55–12:00", 0, 3, TRUE,
    KP_CHANGE_ALL, "[{'from': '11:55', 'to': '12:00'}]" },
  { "closure", KP_KIND_ROOM, POOL, "15:00", 0, -90, "Closed: 13:30–15:00", 2, 1, FALSE,
    KP_CHANGE_ONE, "'closed': [{'from': '2027-03-01T13:30', 'to': '2027-03-01T15:00'}]" },
  { "absence-for-the-rest-of-the-day", KP_KIND_STAFF, DORA, "09:45", 0, 900, "Away: 09:45–24:00", 1,
    1, FALSE, KP_CHANGE_ONE, "'away': [{'from': '2027-03-01T09:45', 'to': '2027-03-01'}]" },
  { "meal", KP_KIND_ROOM, MUD, "12:30", 0, 105, "Lunch: 14:00–14:30", 2, 1, FALSE, KP_CHANGE_ONE,
    "'from': '14:00', 'to': '14:30'" },
  { "arrival", KP_KIND_PATIENT, CLARA, "09:30", 0, 45, NULL, 1, 1, FALSE, KP_CHANGE_ONE,
    "'arrival': '2027-03-01T10:15', 'departure': '2027-03-01T15:00'" },
  { "arrival-by-date", KP_KIND_PATIENT, BORIS, "08:31", 0, 45, NULL, 1, 1, FALSE, KP_CHANGE_ONE,
    "'arrival': '2027-03-01T09:15', 'departure': '2027-03-03'" },
  { "departure-by-date", KP_KIND_PATIENT, CLARA, "14:59", 0, 200, NULL, 0, 1, FALSE, KP_CHANGE_ONE,
    "'departure': '2027-03-01'" },
  { "earliest", KP_KIND_ROOM, MUD, "08:31", 0, 60, "Allowed times: 09:30–24:00", 1, 1, FALSE,
    KP_CHANGE_ONE, "'procedure': 'mud', 'earliest': '09:30'}" },
  { "longer-for-one", KP_KIND_ROOM, MUD, "09:30", -16, 50, "Duration: 1 h 20 min", 2, 2, TRUE,
    KP_CHANGE_ONE, "'procedure': 'mud', 'minutes': 80}" },
  { "shorter-for-all", KP_KIND_ROOM, MUD, "09:30", -16, -99, "Duration: 5 min", 0, 2, TRUE,
    KP_CHANGE_ALL, "'Mud wrap', 'minutes': 5," },
  { "shorter-changeover", KP_KIND_ROOM, MUD, "09:40", -16, -5, "Changeover: 5 min", 0, 1, FALSE,
    KP_CHANGE_ONE, "'changeover': 5," },
  { "longer-rest", KP_KIND_ROOM, MUD, "09:50", 16, 10, "Rest: 30 min", 0, 1, FALSE, KP_CHANGE_ONE,
    "'rest': 30" },
  { "shorter-rest", KP_KIND_ROOM, MUD, "09:50", 16, -10, "Rest: 10 min", 0, 1, TRUE, KP_CHANGE_ONE,
    "'rest': 10" },
  { "longer-gap", KP_KIND_ROOM, MASSAGE_1, "11:45", 19, 90, "Gap: 3 h 30 min", 2, 1, FALSE,
    KP_CHANGE_ONE, "'then': 'pool', 'minutes': 210}" },
  { "shorter-gap", KP_KIND_ROOM, MASSAGE_1, "11:45", 19, -60, "Gap: 1 h", 0, 1, TRUE, KP_CHANGE_ONE,
    "'then': 'pool', 'minutes': 60}" },
};

static void
assert_saved_as (KpPlan *plan, const char *expected)
{
  g_autofree char *text = kp_test_plan_text (plan);

  g_assert_cmpstr (text, ==, expected);
}

static void
test_case (gconstpointer data)
{
  const Case *c = data;
  g_autoptr (KpPlan) plan = house_load ();
  g_autoptr (KpChart) chart = house_chart (plan, (KpChartOptions){ c->rows });
  g_autofree char *before = kp_test_plan_text (plan);
  g_autofree char *after = NULL;
  g_autofree char *value = NULL;
  g_autoptr (KpAdjust) adjust = NULL;
  g_autoptr (GArray) choices = NULL;
  KpHandle handle;

  house_select (chart, "anna-mud");
  handle = kp_handle_at (chart, house_x (chart, c->time), house_y (chart, c->row) + c->down);
  adjust = kp_adjust_new (chart, &handle);
  kp_adjust_drag (adjust, chart, c->offset, GRID);
  kp_adjust_drag (adjust, chart, 1, GRID);
  g_assert_true (kp_change_is_empty (&adjust->change));
  kp_adjust_drag (adjust, chart, c->offset, GRID);
  assert_saved_as (plan, before);
  g_assert_false (kp_plan_can_undo (plan));

  value = kp_change_describe_value (&adjust->change);
  choices = kp_change_list_choices (&adjust->change);
  if (c->value != NULL)
    g_assert_cmpstr (value, ==, c->value);
  g_assert_cmpuint (g_hash_table_size (adjust->displaced), ==, c->n_displaced);
  g_assert_cmpuint (choices->len, ==, c->n_choices);
  g_assert_cmpint (kp_choices_need_asking (choices), ==, c->asks);

  g_assert_true (kp_change_apply (&adjust->change, c->scope, NULL));
  after = g_strdelimit (kp_test_plan_text (plan), "\"", '\'');
  if (strstr (after, c->saved) == NULL)
    g_error ("%s is not in\n%s", c->saved, after);
  kp_plan_undo (plan);
  assert_saved_as (plan, before);
}

static void
drag_and_apply (KpPlan *plan, int n_days, int row, const char *time, double offset)
{
  g_autoptr (KpChart) chart =
      house_chart (plan, (KpChartOptions){ KP_KIND_ROOM, .n_days = n_days });
  KpHandle handle = house_handle (chart, row, time);
  g_autoptr (KpAdjust) adjust = kp_adjust_new (chart, &handle);

  kp_adjust_drag (adjust, chart, offset, GRID);
  g_assert_true (kp_change_apply (&adjust->change, KP_CHANGE_ONE, NULL));
}

static void
test_closure_across_days (void)
{
  const int shown = 8 * KP_HOUR;
  g_autoptr (KpPlan) plan = house_load ();
  const KpRoom *room = plan->rooms->pdata[MASSAGE_2];
  const KpPeriod *period;

  drag_and_apply (plan, 7, MASSAGE_2, "10:00", shown + KP_HOUR);
  period = room->closed->pdata[0];
  g_assert_cmpint (period->to.at, ==, house_moment ("2 11:00"));
  drag_and_apply (plan, 7, MASSAGE_2, "11:00", 2 * shown + 30);
  g_assert_cmpint (period->from.at, ==, house_moment ("3 10:30"));
  g_assert_cmpint (period->to.at, ==, house_moment ("4 11:30"));
  drag_and_apply (plan, 7, MASSAGE_2, "4 11:30", -shown);
  g_assert_cmpint (period->to.at, ==, house_moment ("3 11:30"));
}

static void
test_special_hours_change_in_place (void)
{
  g_autoptr (KpPlan) plan = house_load ();
  const KpRoom *room = plan->rooms->pdata[MUD];
  const KpSpecialDay *day;

  drag_and_apply (plan, 7, MUD, "2 16:00", -60);
  drag_and_apply (plan, 7, MUD, "2 15:00", -60);
  g_assert_cmpuint (room->special_hours->len, ==, 1);
  day = room->special_hours->pdata[0];
  g_assert_cmpint (day->date, ==, kp_moment_day (house_moment ("2 00:00")));
  g_assert_cmpint (((KpWindow *) day->hours->pdata[1])->to, ==, 14 * KP_HOUR);
}

static void
test_every_longer_gap_gives_way (void)
{
  g_autoptr (KpPlan) plan = house_load ();
  KpAppointment *mud = house_appointment (plan, "anna-mud");
  KpAppointment *pool = house_appointment (plan, "anna-pool");
  KpProcedure *first = mud->prescription->procedure, *then = pool->prescription->procedure;
  KpChange change = { { KP_HANDLE_GAP, KP_PART_END, MUD, mud, .then = pool } };

  kp_list_append (plan->rules, kp_rule_new (KP_RULE_GAP, first, then, 100), NULL);
  for (int minutes = 60; minutes >= -30; minutes -= 30)
    {
      change.to = ABS (minutes);
      g_assert_true (kp_change_apply (&change, KP_CHANGE_ONE, NULL));
      g_assert_cmpint (kp_procedure_get_pair_rules (first, then).gap, ==, ABS (minutes));
    }
  g_assert_cmpuint (plan->rules->len, ==, 1);
}

static guint
drag_all (KpChart *chart, GArray *handles, GRand *random)
{
  guint count = handles->len;

  for (guint i = 0; i < handles->len; i++)
    {
      const KpHandle *handle = &g_array_index (handles, KpHandle, i);
      g_autoptr (KpAdjust) adjust = kp_adjust_new (chart, handle);
      g_autofree char *name = kp_describe_handle (chart, handle);
      g_autofree char *text = NULL;

      kp_adjust_drag (adjust, chart, g_rand_int_range (random, -2000, 2000), GRID);
      text = kp_adjust_describe (adjust);
      g_assert_cmpstr (adjust->refusal, ==, NULL);
      g_assert_true (name[0] != '\0' && text[0] != '\0');
    }
  g_array_unref (handles);
  return count;
}

/* However far a handle is dragged, the plan can take the value, and trying it leaves no trace. */
static void
test_any_drag (void)
{
  static const KpKind kinds[] = { KP_KIND_ROOM, KP_KIND_PATIENT, KP_KIND_STAFF };
  guint count = 0;

  for (guint32 seed = 1; seed <= N_SEEDS; seed++)
    {
      g_autoptr (KpPlan) plan = kp_test_plan_random (seed, &(KpTestSize){ .appointments = 8 });
      g_autoptr (KpChart) chart =
          house_chart (plan, (KpChartOptions){ kinds[seed % 3], .n_days = 3 });
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autofree char *before = kp_test_plan_text (plan);

      for (int row = 0; row < chart->n_rows; row++)
        count += drag_all (chart, kp_handles_of_row (chart, row), random);
      for (guint i = 0; i < plan->appointments->len; i++)
        {
          kp_chart_set_selection (chart, &plan->appointments->pdata[i], 1);
          count += drag_all (chart, kp_handles_of_selection (chart), random);
        }
      assert_saved_as (plan, before);
    }
  g_assert_cmpuint (count, >, N_SEEDS);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/adjust/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/adjust/closure-across-days", test_closure_across_days);
  g_test_add_func ("/adjust/special-hours-change-in-place", test_special_hours_change_in_place);
  g_test_add_func ("/adjust/every-longer-gap-gives-way", test_every_longer_gap_gives_way);
  g_test_add_func ("/adjust/any-drag", test_any_drag);
  return g_test_run ();
}
