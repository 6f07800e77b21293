/* Where lines and pages break. */

#include "draw/pages/flow-private.h"

#define EM 10
#define LONG_WORD "Einzelkrankengymnastik"

static void
test_long_word (void)
{
  static const struct
  {
    double share; /* of the word's width, that the column has */
    int lines;
  } cases[] = { { 1, 1 }, { 0.99, 1 }, { 0.8, 1 }, { 0.65, 2 } };
  g_autoptr (KpTypesetter) typesetter = kp_typesetter_new (EM);
  double whole = kp_typesetter_measure (typesetter, KP_TEXT_STRONG, LONG_WORD);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PangoLayout) paragraph =
          kp_typesetter_set (typesetter, KP_TEXT_STRONG, LONG_WORD, cases[i].share * whole);
      int width;

      pango_layout_get_size (paragraph, &width, NULL);
      g_assert_cmpint (pango_layout_get_line_count (paragraph), ==, cases[i].lines);
      g_assert_cmpfloat (pango_units_to_double (width), <=, cases[i].share * whole);
    }
}

static void
test_row_keeps_with_next (void)
{
  g_autoptr (KpTypesetter) typesetter = kp_typesetter_new (EM);

  for (int height = 5 * EM; height < 12 * EM; height += EM)
    {
      g_autoptr (KpFlow) flow = kp_flow_new (typesetter, 20 * EM, height);

      for (int row = 0; row < 12; row++)
        {
          kp_flow_add_row (flow, KP_ROW_NEXT);
          kp_flow_add_text_cell (flow, 0, KP_TEXT_BODY, "Lunch");
          if (row % 2 == 0)
            kp_flow_keep_with_next (flow);
        }
      g_assert_cmpuint (kp_flow_paginate (flow), >, 1);
      for (guint page = 0; page < flow->pages->len; page++)
        g_assert_cmpuint (((GArray *) flow->pages->pdata[page])->len % 2, ==, 0);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/flow/long-word", test_long_word);
  g_test_add_func ("/flow/row-keeps-with-next", test_row_keeps_with_next);
  return g_test_run ();
}
