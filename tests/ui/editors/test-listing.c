#include "support/plans.h"
#include "ui/editors/parts/listing.h"
#include "ui/editors/parts/search.h"
#include "ui/editors/summaries.h"

static const char *const house =
    "'procedures': [{'id': 'p', 'name': 'Mud wrap', 'minutes': 30}], 'rooms': ["
    "{'id': 'id-a', 'name': 'Room 10', 'procedures': [], 'hours': [], 'places': 2},"
    "{'id': 'id-b', 'name': 'room 9', 'procedures': ['p'], 'hours': [], 'location': 'Wing B'},"
    "{'id': 'id-c', 'name': 'Étuve', 'procedures': [], 'hours': [], 'location': 'Wing C'}]";

static void
assert_listed (KpListing *listing, gconstpointer kept, const char *expected)
{
  kp_listing_update (listing, kept);
  const GPtrArray *listed = kp_listing_get_records (listing);
  g_autofree char *names = kp_summary_of_names (listed->pdata, listed->len);
  g_assert_cmpstr (names, ==, expected);
}

static void
test_orders (void)
{
  g_autoptr (KpPlan) plan = kp_test_plan (house);
  g_autoptr (KpListing) listing = kp_listing_new (plan->rooms);
  assert_listed (listing, NULL, "Étuve, room 9, Room 10");
  kp_listing_set_order (listing, "location");
  assert_listed (listing, NULL, "room 9, Étuve, Room 10");
  kp_listing_set_order (listing, NULL);
  assert_listed (listing, NULL, "Room 10, room 9, Étuve");
}

static void
test_search (void)
{
  static const char *const cases[][2] = {
    { "ETU", "Étuve" }, { "wing room", "room 9" }, { "mud", "room 9" }, { "id-", NULL }
  };
  g_autoptr (KpPlan) plan = kp_test_plan (house);
  g_autoptr (KpListing) listing = kp_listing_new (plan->rooms);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      kp_listing_set_query (listing, cases[i][0]);
      assert_listed (listing, NULL, cases[i][1]);
    }
}

static void
test_follows_edits (void)
{
  g_autoptr (KpPlan) plan = kp_test_plan (house);
  g_autoptr (KpListing) listing = kp_listing_new (plan->rooms);
  gpointer room = plan->rooms->pdata[0];
  kp_listing_set_query (listing, "room");
  assert_listed (listing, NULL, "room 9, Room 10");

  kp_record_set (room, "name", KP_TEXT ("Gym"), NULL);
  assert_listed (listing, room, "Gym, room 9");
  assert_listed (listing, NULL, "room 9");
  kp_record_remove (plan->rooms->pdata[1]);
  assert_listed (listing, NULL, NULL);
  kp_plan_undo (plan);
  assert_listed (listing, NULL, "room 9");

  kp_listing_set_query (listing, "peat");
  kp_record_set (plan->procedures->pdata[0], "name", KP_TEXT ("Peat"), NULL);
  assert_listed (listing, NULL, "room 9");
}

static const char *
itself (gpointer text)
{
  return text;
}

static void
test_ranking (void)
{
  static const char *const names[] = { "Footbath", "Mud bath", "Pool", "Bath, radon", "Bath" };
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    g_ptr_array_add (items, (gpointer) names[i]);

  g_autoptr (GPtrArray) ranked = kp_search_rank (items, itself, "bath");
  g_ptr_array_add (ranked, NULL);
  g_autofree char *found = g_strjoinv ("|", (char **) ranked->pdata);
  g_assert_cmpstr (found, ==, "Bath|Bath, radon|Mud bath|Footbath");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/listing/orders", test_orders);
  g_test_add_func ("/listing/search", test_search);
  g_test_add_func ("/listing/follows-edits", test_follows_edits);
  g_test_add_func ("/listing/ranking", test_ranking);
  return g_test_run ();
}
