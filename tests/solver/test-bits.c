/* The word-at-a-time operations against one bit at a time. */

#include "solver/bits.h"

#define WORDS 4
#define SIZE (WORDS * KP_WORD_BITS)

static void
test_against_single_bits (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (int round = 0; round < 500; round++)
    {
      KpWord bits[WORDS] = { 0 }, wide[WORDS], range[WORDS];
      int length = g_rand_int_range (rand, 1, SIZE + 20);
      int from = g_rand_int_range (rand, -70, SIZE + 70),
          to = g_rand_int_range (rand, -70, SIZE + 70);
      int first = -1, last = -1, rank = 0;

      for (int i = g_rand_int_range (rand, 0, 6); i > 0; i--)
        kp_bits_put (bits, g_rand_int_range (rand, 0, SIZE), TRUE);
      kp_bits_widen (wide, bits, WORDS, length);
      kp_bits_set_to_range (range, WORDS, from, to);
      for (int at = 0; at < SIZE; at++)
        {
          gboolean meets = FALSE;

          for (int t = at; t < MIN (at + length, SIZE); t++)
            meets |= kp_bits_test (bits, t);
          g_assert_cmpint (kp_bits_test (wide, at), ==, meets);
          g_assert_cmpint (kp_bits_test (range, at), ==, from <= at && at < to);
          if (!kp_bits_test (bits, at))
            continue;
          g_assert_cmpint (kp_bits_select (bits, rank++), ==, at);
          first = first < 0 && from <= at && at < to ? at : first;
          last = at < to ? at : last;
        }
      g_assert_cmpint (kp_bits_count (bits, WORDS), ==, rank);
      g_assert_cmpint (kp_bits_first_in (bits, WORDS, from, to), ==, first);
      g_assert_cmpint (kp_bits_last_before (bits, WORDS, to), ==, last);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/bits/against-single-bits", test_against_single_bits);
  return g_test_run ();
}
