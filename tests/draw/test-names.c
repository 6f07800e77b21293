/* Short forms of names, in the orders that houses write them. */

#include "draw/names.h"

static void
test_surname_and_monogram (void)
{
  static const char *const cases[][3] = {
    { "Anna Berg", "Berg", "AB" },
    { " Anna  Berg ", "Berg", "AB" },
    { "Berg, Anna", "Berg", "BA" },
    { "von Berg, Anna Lena", "Berg", "VL" },
    { "Berg A.", "Berg", "BA" },
    { "Dr. A. Berg", "Berg", "DB" },
    { "Anna Berg (wheelchair)", "Berg", "A" },
    { "Ткач Ганна Іванівна", "Ткач", "ТГ" },
    { "ТКАЧ ПЕТРО ІЛЛІЧ", "ТКАЧ", "ТП" },
    { "Ганна Іванівна Ткач", "Ткач", "ГТ" },
    { "Іван Петрович Станкович", "Станкович", "ІС" },
    { "Станкович Іван Петрович", "Станкович", "СІ" },
    { "Ткач Г. І.", "Ткач", "ТІ" },
    { "Tkach Hanna Ivanivna", "Tkach", "TH" },
    { "Patient 12", "12", "P12" },
    { "(unknown)", "(unknown)", "U" },
    { "王小明", "王小明", "王" },
    { " ", "", "" },
    { "", "", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *surname = kp_name_dup_surname (cases[i][0]);
      g_autofree char *monogram = kp_name_dup_monogram (cases[i][0]);

      g_assert_cmpstr (surname, ==, cases[i][1]);
      g_assert_cmpstr (monogram, ==, cases[i][2]);
    }
}

static void
test_initials (void)
{
  static const char *const cases[][2] = {
    { "Anna-Lena Berg", "A.-L. B." },    { "Berg,Anna", "B. A." }, { " (Jo)  O'Neil ", "J. O." },
    { "E\u0301mile Z.", "E\u0301. Z." }, { "王小明", "王." },      { "-", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *initials = kp_name_dup_initials (cases[i][0]);

      g_assert_cmpstr (initials, ==, cases[i][1]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/names/surname-and-monogram", test_surname_and_monogram);
  g_test_add_func ("/names/initials", test_initials);
  return g_test_run ();
}
