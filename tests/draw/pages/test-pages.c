/* Random plans, which break every rule, in every layout. */

#include "draw/pages/pages.h"
#include "support/plans.h"

#define N_SEEDS 12
#define LEAST_MARGIN 28 /* points: what any printer can reach */

static void
assert_within_margins (KpPages *pages, guint part, guint page)
{
  double width, height;
  cairo_surface_t *surface;
  cairo_t *cr;
  guint inside = 0, outside = 0;

  kp_pages_get_size (pages, &width, &height);
  surface = cairo_image_surface_create (CAIRO_FORMAT_A8, (int) width, (int) height);
  cr = cairo_create (surface);
  kp_pages_draw (pages, part, page, cr);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_surface_flush (surface);

  for (int y = 0; y < (int) height; y++)
    {
      const guchar *ink = cairo_image_surface_get_data (surface)
                          + (gsize) y * cairo_image_surface_get_stride (surface);

      for (int x = 0; x < (int) width; x++)
        if (ink[x] != 0)
          ++*(MIN (MIN (x, y), MIN (width - x, height - y)) < LEAST_MARGIN ? &outside : &inside);
    }
  g_assert_cmpuint (inside, >, 0);
  g_assert_cmpuint (outside, ==, 0);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static void
test_margins (gconstpointer by)
{
  for (guint seed = 0; seed < N_SEEDS; seed++)
    {
      g_autoptr (KpPlan) plan = kp_test_plan_random (
          seed, &(KpTestSize){ .patients = 2, .appointments = 6 * (int) seed });
      g_autoptr (KpScope) scope = kp_scope_new (plan, GPOINTER_TO_INT (by));
      KpPageStyle style = { .paper = seed % 3, .grid = seed & 1, .large_print = seed >> 1 & 1 };
      g_autoptr (KpPages) pages = kp_pages_new (scope, &style);

      for (guint part = 0; part < MIN (2, kp_pages_get_n_parts (pages)); part++)
        for (guint page = 0; page < kp_pages_count (pages, part); page++)
          assert_within_margins (pages, part, page);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/pages/margins/cards", GINT_TO_POINTER (KP_BY_PATIENT), test_margins);
  g_test_add_data_func ("/pages/margins/doors", GINT_TO_POINTER (KP_BY_ROOM), test_margins);
  g_test_add_data_func ("/pages/margins/staff", GINT_TO_POINTER (KP_BY_STAFF), test_margins);
  g_test_add_data_func ("/pages/margins/chart", GINT_TO_POINTER (KP_BY_CHART), test_margins);
  return g_test_run ();
}
