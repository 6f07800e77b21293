#include "fixture.h"

#include "draw/gantt/move.h"
#include "support/plans.h"

#define N_SEEDS 60

typedef struct
{
  KpPlan *plan;
  KpChart *chart;
  KpMove *move;
} Drag;

static void
drag_clear (Drag *drag)
{
  kp_move_free (drag->move);
  kp_chart_free (drag->chart);
  g_object_unref (drag->plan);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Drag, drag_clear)

/* Takes @plan, and holds the bar by its start. */
static Drag
take (KpPlan *plan, KpKind rows, const char *id)
{
  KpChart *chart = house_chart (plan, (KpChartOptions){ rows });
  const KpBar *bar = kp_chart_locate (chart, house_appointment (plan, id), NULL);

  return (Drag){ plan, chart, kp_move_new_for_bar (chart, bar, 0) };
}

static const KpVerdict *
point (Drag *drag, int row, const char *pointer, const char *snapped)
{
  kp_move_point_at (drag->move, drag->chart, house_x (drag->chart, pointer),
                    house_y (drag->chart, row));
  g_assert_cmpint (drag->move->at.start, ==, house_moment (snapped));
  return &drag->move->verdict;
}

static void
test_snapping (void)
{
  g_auto (Drag) drag = take (house_load (), KP_KIND_ROOM, "anna-mud");

  g_assert_true (kp_move_is_at_origin (drag.move));
  g_assert_null (point (&drag, MUD, "11:04", "11:00")->title);
  g_assert_null (point (&drag, MUD, "11:14", "11:15")->title);
  g_assert_null (point (&drag, MUD, "11:36", "11:30")->title);
  g_assert_cmpstr (point (&drag, MUD, "11:46", "11:45")->title, ==,
                   kp_check_get_title (KP_CHECK_HOURS));
  g_assert_false (drag.move->verdict.can_make_room);
  g_assert_cmpstr (point (&drag, MASSAGE_2, "09:00", "09:00")->title, ==,
                   kp_check_get_title (KP_CHECK_ROOM));
  kp_move_point_at (drag.move, drag.chart, drag.chart->width + 1, 100);
  g_assert_cmpint (drag.move->row, ==, -1);
  g_assert_false (kp_plan_is_modified (drag.plan));
}

static void
test_in_the_way (void)
{
  g_auto (Drag) drag = take (house_load (), KP_KIND_ROOM, "anna-mud");
  KpAppointment *boris = house_appointment (drag.plan, "boris-mud");
  const KpVerdict *verdict = point (&drag, MUD, "10:23", "10:20");
  KpVerdict pinned;

  g_assert_cmpstr (verdict->title, ==, kp_check_get_title (KP_CHECK_PLACES));
  g_assert_cmpuint (g_hash_table_size (verdict->in_the_way), ==, 1);
  g_assert_true (g_hash_table_contains (verdict->in_the_way, boris));
  g_assert_true (verdict->can_make_room);

  kp_record_set (boris, "pinned", KP_NUMBER (TRUE), NULL);
  kp_search_judge (drag.move->search, &drag.move->at, &pinned);
  g_assert_false (pinned.can_make_room);
  kp_verdict_clear (&pinned);
}

static void
test_a_free_therapist_is_chosen (void)
{
  g_auto (Drag) drag = take (house_load (), KP_KIND_ROOM, "boris-massage");

  g_assert_null (point (&drag, MASSAGE_2, "09:00", "09:00")->title);
  g_assert_cmpstr (drag.move->at.staff->name, ==, "Dora");
  g_assert_null (point (&drag, MASSAGE_2, "09:45", "09:45")->title);
  g_assert_cmpstr (drag.move->at.staff->name, ==, "Emil");
}

static void
test_keyboard (void)
{
  g_auto (Drag) drag = take (house_load (), KP_KIND_ROOM, "anna-mud");

  kp_move_step_place (drag.move, drag.chart, 1);
  g_assert_cmpint (drag.move->at.start, ==, house_moment ("09:40"));
  kp_move_step_place (drag.move, drag.chart, 1);
  g_assert_cmpint (drag.move->at.start, ==, house_moment ("11:00"));
  kp_move_step_minutes (drag.move, drag.chart, -5);
  g_assert_nonnull (drag.move->verdict.title);
  kp_move_step_row (drag.move, drag.chart, 1);
  g_assert_cmpint (drag.move->row, ==, MUD);
}

static void
test_a_class_moves_as_one (void)
{
  g_auto (Drag) drag = take (house_load (), KP_KIND_ROOM, "anna-pool");

  g_assert_null (point (&drag, POOL, "15:00", "15:00")->title);
  g_assert_false (kp_plan_can_undo (drag.plan));
  g_assert_true (kp_search_book (drag.move->search, &drag.move->at, NULL));
  g_assert_cmpint (house_appointment (drag.plan, "boris-pool")->start, ==, house_moment ("15:00"));
  g_assert_true (house_appointment (drag.plan, "boris-pool")->pinned);
  kp_plan_undo (drag.plan);
  g_assert_false (kp_plan_is_modified (drag.plan));
}

static KpPlan *
house_with_second_class (void)
{
  KpPlan *plan = house_load ();
  KpPatient *clara = kp_test_find (plan, KP_KIND_PATIENT, "clara");
  KpPrescription *pool = kp_prescription_new (kp_test_find (plan, KP_KIND_PROCEDURE, "pool"), 1);

  kp_list_append (clara->prescriptions, pool, NULL);
  kp_test_book (plan, pool->record.id, "pool", "fay", "2027-03-01T13:07");
  return plan;
}

static void
test_classes_join_if_all_fit (void)
{
  for (int places = 2; places <= 3; places++)
    {
      KpPlan *plan = house_with_second_class ();
      gboolean fitted =
          kp_record_set (plan->rooms->pdata[POOL], "places", KP_NUMBER (places), NULL);
      g_auto (Drag) drag = take (plan, KP_KIND_ROOM, "anna-pool");

      g_assert_true (fitted);
      g_assert_cmpint (point (&drag, POOL, "13:05", "13:07")->title == NULL, ==, places == 3);
    }
}

static void
test_best_places (void)
{
  g_autoptr (KpPlan) plan = house_load ();
  KpAppointment *anna = house_appointment (plan, "anna-mud");
  g_autoptr (KpSearch) search = kp_search_new (anna->prescription, &anna, 1);
  g_autoptr (GArray) best = kp_search_find_best (search, 0, 3);
  g_autoptr (GArray) later = kp_search_find_best (search, house_moment ("3 14:30"), 9);

  g_assert_cmpuint (best->len, ==, 3);
  g_assert_cmpint (g_array_index (best, KpPlacement, 0).start, ==, house_moment ("09:40"));
  g_assert_cmpint (g_array_index (best, KpPlacement, 1).start, ==, house_moment ("2 09:00"));
  g_assert_cmpint (g_array_index (best, KpPlacement, 2).start, ==, house_moment ("11:00"));
  g_assert_cmpuint (later->len, ==, 1);
  g_assert_cmpint (g_array_index (later, KpPlacement, 0).start, ==, house_moment ("3 15:00"));
}

static gboolean
fits_somehow (KpAppointment *appointment, const KpRecord *owner, KpMoment start)
{
  const KpPlan *plan = owner->plan;

  KP_EACH (KpRoom, room, plan->rooms)
    for (guint i = 0; i <= plan->staff->len; i++)
      {
        KpPlacement placement = { appointment->prescription, room,
                                  i < plan->staff->len ? plan->staff->pdata[i] : NULL, start };

        if ((owner == (KpRecord *) room || owner == (KpRecord *) placement.staff
             || owner == (KpRecord *) appointment->prescription->patient)
            && kp_placement_is_valid (&placement, &appointment, 1))
          return TRUE;
      }
  return FALSE;
}

/* Returns how many places are lit. */
static guint
compare_with_every_pair (KpMove *move, KpChart *chart, int row, KpDay day)
{
  KpAppointment *appointment = move->search->members->pdata[0];
  const GArray *places = kp_move_get_places (move, chart, row, day);
  gboolean lit[KP_DAY] = { FALSE };

  for (guint i = 0; i < places->len; i++)
    {
      const KpPlacement *placement = &g_array_index (places, KpFreePlace, i).placement;

      g_assert_true (kp_placement_is_valid (placement, &appointment, 1));
      lit[kp_moment_time (placement->start)] = TRUE;
    }
  for (int time = chart->axis.opens; time < chart->axis.closes; time += 15)
    g_assert_cmpint (lit[time], ==,
                     fits_somehow (appointment, chart->rows[row].owner, kp_moment (day, time)));
  return places->len;
}

static void
test_exactly_the_valid_places_are_lit (void)
{
  static const KpKind kinds[] = { KP_KIND_ROOM, KP_KIND_PATIENT, KP_KIND_STAFF };
  guint n_lit = 0;

  for (guint32 seed = 1; seed <= N_SEEDS; seed++)
    {
      g_autoptr (KpPlan) plan = kp_test_plan_random (seed, &(KpTestSize){ .appointments = 6 });
      g_autoptr (KpChart) chart =
          house_chart (plan, (KpChartOptions){ kinds[seed % 3], .n_days = 3 });

      KP_EACH (KpAppointment, appointment, plan->appointments)
        {
          const KpBar *bar = kp_chart_locate (chart, appointment, NULL);
          g_autoptr (KpMove) move = NULL;

          if (bar == NULL || bar->n_members > 1)
            continue;
          move = kp_move_new_for_bar (chart, bar, 0);
          for (int row = 0; row < chart->n_rows; row++)
            n_lit += compare_with_every_pair (move, chart, row, kp_moment_day (appointment->start));
        }
    }
  g_assert_cmpuint (n_lit, >, N_SEEDS);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/move/snapping", test_snapping);
  g_test_add_func ("/move/in-the-way", test_in_the_way);
  g_test_add_func ("/move/a-free-therapist-is-chosen", test_a_free_therapist_is_chosen);
  g_test_add_func ("/move/keyboard", test_keyboard);
  g_test_add_func ("/move/a-class-moves-as-one", test_a_class_moves_as_one);
  g_test_add_func ("/move/classes-join-if-all-fit", test_classes_join_if_all_fit);
  g_test_add_func ("/move/best-places", test_best_places);
  g_test_add_func ("/move/exactly-the-valid-places-are-lit", test_exactly_the_valid_places_are_lit);
  return g_test_run ();
}
