#include "fixture.h"

#include "draw/gantt/cursor.h"
#include "draw/gantt/describe.h"
#include "draw/gantt/load.h"
#include "draw/gantt/scene.h"
#include "draw/gantt/sheets.h"
#include "support/plans.h"

#define N_SEEDS 40

static const KpKind row_kinds[] = { KP_KIND_ROOM, KP_KIND_PATIENT, KP_KIND_STAFF };

static void
test_axis (void)
{
  KpAxis axis = { kp_moment_day (house_moment ("00:00")), 2, 8 * KP_HOUR, 18 * KP_HOUR, 2 };

  g_assert_cmpfloat (kp_axis_get_width (&axis), ==, 2400);
  g_assert_cmpfloat (kp_axis_get_x (&axis, house_moment ("09:00")), ==, 120);
  g_assert_cmpfloat (kp_axis_get_x (&axis, house_moment ("23:00")), ==, 1200);
  g_assert_cmpfloat (kp_axis_get_x (&axis, house_moment ("2 09:00")), ==, 1320);
  g_assert_cmpfloat (kp_axis_get_x (&axis, KP_NO_START), ==, 0);
  g_assert_cmpfloat (kp_axis_get_x (&axis, KP_NO_END), ==, 2400);
  g_assert_cmpint (kp_axis_get_moment_at (&axis, 1320), ==, house_moment ("2 09:00"));
  g_assert_cmpint (kp_axis_get_moment_at (&axis, -50), ==, house_moment ("08:00"));
  g_assert_cmpint (kp_axis_get_moment_at (&axis, 9000), ==, house_moment ("2 18:00"));
  g_assert_cmpint (kp_axis_get_tick (&axis, 42), ==, 30);
}

static void
test_working_day (void)
{
  g_autoptr (KpPlan) plan = house_load ();
  g_autoptr (KpChart) usual = house_chart (plan, (KpChartOptions){ KP_KIND_ROOM });
  g_autoptr (KpChart) late = NULL;

  g_assert_cmpint (usual->axis.opens, ==, 8 * KP_HOUR + 30);
  g_assert_cmpint (usual->axis.closes, ==, 16 * KP_HOUR + 30);
  kp_test_book (plan, "anna-mud", "mud", NULL, "2027-03-01T21:10");
  late = house_chart (plan, (KpChartOptions){ KP_KIND_ROOM });
  g_assert_cmpint (late->axis.closes, ==, 22 * KP_HOUR + 30);
}

static void
test_zoom (void)
{
  g_autoptr (KpPlan) plan = house_load ();
  g_autoptr (KpChart) chart = house_chart (plan, (KpChartOptions){ KP_KIND_ROOM });
  double x = house_x (chart, "11:00");

  kp_chart_zoom (chart, 7, x);
  g_assert_cmpfloat (house_x (chart, "11:00"), ==, x);
  g_assert_cmpfloat (house_x (chart, "11:10"), ==, x + 70);
  g_assert_cmpint (kp_handle_at (chart, 10, house_y (chart, POOL)).kind, ==, KP_HANDLE_NAME);
  kp_chart_zoom (chart, 2, 0);
  g_assert_cmpfloat (chart->scroll_x, ==, 0);
}

static void
test_load (void)
{
  g_autoptr (KpPlan) plan = house_load ();
  KpDay day = kp_moment_day (house_moment ("00:00"));
  KpRoom *mud = kp_test_find (plan, KP_KIND_ROOM, "mud");
  KpLoad load = kp_load_measure (mud, day);

  g_assert_cmpint (load.used, ==, 80);
  g_assert_cmpint (load.offered, ==, 360);
  kp_list_append (mud->closed,
                  kp_period_new (kp_when_at (house_moment ("11:00")), kp_when_through_day (day)),
                  NULL);
  g_assert_cmpint (kp_load_measure (mud, day).offered, ==, 120);

  load = kp_load_measure (kp_test_find (plan, KP_KIND_ROOM, "pool"), day);
  g_assert_cmpint (load.used, ==, 2 * 30);
  g_assert_cmpint (load.offered, ==, 3 * 180);
  g_assert_cmpint (kp_load_measure (kp_test_find (plan, KP_KIND_STAFF, "fay"), day).used, ==, 30);
}

static void
assert_rows (KpPlan *plan, KpChartOptions options, const char *expected)
{
  g_autoptr (KpChart) chart = house_chart (plan, options);
  g_autoptr (GString) ids = g_string_new (NULL);

  for (int i = 0; i < chart->n_rows; i++)
    g_string_append_printf (ids, "%s%s", i > 0 ? " " : "", chart->rows[i].owner->id);
  g_assert_cmpstr (ids->str, ==, expected);
}

static void
test_filters (void)
{
  g_autoptr (KpPlan) plan = house_load ();
  KpProcedure *massage = kp_test_find (plan, KP_KIND_PROCEDURE, "massage");

  assert_rows (plan, (KpChartOptions){ KP_KIND_PATIENT }, "anna boris clara");
  assert_rows (plan, (KpChartOptions){ KP_KIND_ROOM, .search = "mass 2" }, "two");
  assert_rows (plan, (KpChartOptions){ KP_KIND_ROOM, .search = "ANN" }, "mud pool");
  assert_rows (plan, (KpChartOptions){ KP_KIND_ROOM, .only_busy = TRUE }, "mud one pool");
  assert_rows (plan, (KpChartOptions){ KP_KIND_STAFF, .procedure = massage }, "dora emil");
  assert_rows (plan, (KpChartOptions){ KP_KIND_PATIENT, .procedure = massage }, "boris clara");
  assert_rows (plan, (KpChartOptions){ KP_KIND_ROOM, .only_conflicts = TRUE }, "");
  kp_record_set (house_appointment (plan, "anna-mud"), "start", KP_MOMENT (house_moment ("10:20")),
                 NULL);
  assert_rows (plan, (KpChartOptions){ KP_KIND_PATIENT, .only_conflicts = TRUE }, "anna boris");
}

static void
test_handles (void)
{
  static const struct
  {
    int row;
    const char *time;
    double down;
    KpHandleKind kind;
    KpHandlePart part;
  } cases[] = {
    { MUD, "09:10", 0, KP_HANDLE_BAR },
    { MUD, "10:55", 0, KP_HANDLE_BAR }, /* its changeover */
    { MUD, "11:30", 0, KP_HANDLE_EMPTY },
    { MUD, "12:00", 0, KP_HANDLE_HOURS, KP_PART_END },
    { MUD, "08:59", 0, KP_HANDLE_HOURS, KP_PART_START },
    { MUD, "12:15", 0, KP_HANDLE_BREAK, KP_PART_START },
    { MUD, "12:30", 0, KP_HANDLE_BREAK },
    { MUD, "08:31", 0, KP_HANDLE_BRACKET, KP_PART_START },
    { MUD, "16:29", 0, KP_HANDLE_BRACKET, KP_PART_END },
    { MUD, "09:30", 0, KP_HANDLE_BAR },
    { MUD, "09:30", -16, KP_HANDLE_DURATION, KP_PART_END },
    { MUD, "09:40", -16, KP_HANDLE_CHANGEOVER, KP_PART_END },
    { MUD, "09:50", 16, KP_HANDLE_REST, KP_PART_END },
    { MASSAGE_1, "11:45", 19, KP_HANDLE_GAP, KP_PART_END },
    { POOL, "08:31", 0, KP_HANDLE_EMPTY },
  };
  g_autoptr (KpPlan) plan = house_load ();
  g_autoptr (KpChart) chart = house_chart (plan, (KpChartOptions){ KP_KIND_ROOM });

  house_select (chart, "anna-mud");
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      KpHandle handle = kp_handle_at (chart, house_x (chart, cases[i].time),
                                      house_y (chart, cases[i].row) + cases[i].down);

      g_test_message ("%s", cases[i].time);
      g_assert_cmpint (handle.kind, ==, cases[i].kind);
      g_assert_cmpint (handle.part, ==, cases[i].part);
    }
}

static void
test_cursor (void)
{
  g_autoptr (KpPlan) plan = house_load ();
  g_autoptr (KpChart) chart = house_chart (plan, (KpChartOptions){ KP_KIND_ROOM });
  g_autofree char *words = NULL;
  KpCursor cursor;

  house_select (chart, "anna-mud");
  cursor = kp_cursor_from_selection (chart, 0);
  kp_cursor_move_across (&cursor, chart, 5);
  g_assert_cmpstr (cursor.bar->members[0]->record.id, ==, "boris-mud");
  kp_cursor_move_down (&cursor, chart, 1);
  g_assert_cmpstr (cursor.bar->members[0]->record.id, ==, "clara-massage");
  kp_cursor_move_down (&cursor, chart, 1);
  g_assert_null (cursor.bar);
  kp_cursor_move_down (&cursor, chart, 9);
  words = kp_describe_bar (cursor.bar);
  g_assert_cmpstr (words, ==,
                   "Pool exercise\nMon 1 Mar, 14:00–14:30\nPool · Fay\n2 of 3 places taken\n"
                   "Anna, Boris");
}

static gboolean
overlap (KpBox a, KpBox b)
{
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

static void
assert_row_is_sound (KpChart *chart, int index)
{
  const KpRow *row = kp_chart_get_row (chart, index);
  guint n_members = 0;

  for (guint i = 0; i < row->bars->len; i++)
    {
      const KpBar *bar = &g_array_index (row->bars, KpBar, i);
      KpBox box = kp_chart_get_bar_box (chart, row, bar);
      KpHandle hit = kp_handle_at (chart, box.x + box.width / 2, box.y + box.height / 2);

      n_members += bar->n_members;
      g_assert_cmpint (hit.kind, ==, KP_HANDLE_BAR);
      g_assert_true (hit.record == bar->members[0]);
      for (guint k = 0; k < i; k++)
        g_assert_false (
            overlap (box, kp_chart_get_bar_box (chart, row, &g_array_index (row->bars, KpBar, k))));
    }
  g_assert_cmpuint (n_members, ==,
                    kp_agenda_between (row->owner, kp_axis_get_start (&chart->axis),
                                       kp_axis_get_end (&chart->axis))
                        .len);
}

/* Even among conflicts, every appointment has a bar that no other hides and the pointer can take.
 */
static void
test_every_bar_can_be_taken (void)
{
  for (guint32 seed = 1; seed <= N_SEEDS; seed++)
    for (guint kind = 0; kind < G_N_ELEMENTS (row_kinds); kind++)
      {
        g_autoptr (KpPlan) plan = kp_test_plan_random (seed, &(KpTestSize){ .appointments = 25 });
        g_autoptr (KpChart) chart =
            house_chart (plan, (KpChartOptions){ row_kinds[kind], .n_days = 7 });

        for (int i = 0; i < chart->n_rows; i++)
          assert_row_is_sound (chart, i);
      }
}

static void
test_only_the_view_is_laid_out (void)
{
  g_autoptr (KpPlan) plan =
      kp_test_plan_random (1, &(KpTestSize){ .rooms = 200, .appointments = 50 });
  g_autoptr (KpChart) chart = house_chart (plan, (KpChartOptions){ KP_KIND_ROOM });
  g_autoptr (KpPainter) painter = kp_painter_new (NULL, KP_LOOK_DARK);

  chart->scroll_y = chart->rows[100].y;
  chart->height = chart->ruler_height + chart->rows[105].y - chart->rows[100].y;
  cairo_surface_destroy (kp_scene_render (&(KpScene){ KP_NO_START }, chart, painter, 1));
  for (int i = 0; i < chart->n_rows; i++)
    g_assert_cmpint (chart->rows[i].bars != NULL, ==, i >= 100 && i < 105);
}

static guint
count_sheets (KpPlan *plan, int n_days, double width, double height)
{
  KpDay first = kp_moment_day (house_moment ("00:00"));
  g_autoptr (KpSheets) sheets =
      kp_sheets_new (plan, &(KpSheetsOptions){ first, first + n_days - 1, NULL, width, height });

  return kp_sheets_get_count (sheets);
}

static void
test_sheets (void)
{
  g_autoptr (KpPlan) plan = house_load ();
  g_autoptr (KpPlan) empty = kp_plan_new ();

  g_assert_cmpuint (count_sheets (plan, 3, 780, 500), ==, 3);
  g_assert_cmpuint (count_sheets (plan, 3, 0, 0), ==, 1);
  g_assert_cmpuint (count_sheets (plan, 1, 400, 500), ==, 2);
  /* Of four sheets, the afternoon of the first two rooms and the morning of the others are empty.
   */
  g_assert_cmpuint (count_sheets (plan, 1, 400, 90), ==, 2);
  kp_test_book (plan, "anna-mud", "mud", NULL, "2027-03-01T15:00");
  g_assert_cmpuint (count_sheets (plan, 1, 400, 90), ==, 3);
  /* The sheets meet at 12:30, so this one leaves the morning of its rows empty. */
  kp_test_book (plan, "boris-pool", "pool", "fay", "2027-03-01T12:30");
  g_assert_cmpuint (count_sheets (plan, 1, 400, 90), ==, 3);
  g_assert_cmpuint (count_sheets (empty, 1, 780, 500), ==, 1);
  kp_record_set (plan->rooms->pdata[MUD], "places", KP_NUMBER (100), NULL);
  g_assert_cmpuint (count_sheets (plan, 1, 780, 500), ==, 3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/gantt/axis", test_axis);
  g_test_add_func ("/gantt/working-day", test_working_day);
  g_test_add_func ("/gantt/zoom", test_zoom);
  g_test_add_func ("/gantt/load", test_load);
  g_test_add_func ("/gantt/filters", test_filters);
  g_test_add_func ("/gantt/handles", test_handles);
  g_test_add_func ("/gantt/cursor", test_cursor);
  g_test_add_func ("/gantt/every-bar-can-be-taken", test_every_bar_can_be_taken);
  g_test_add_func ("/gantt/only-the-view-is-laid-out", test_only_the_view_is_laid_out);
  g_test_add_func ("/gantt/sheets", test_sheets);
  return g_test_run ();
}
