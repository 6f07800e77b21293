/* Prints the seconds that json-glib takes to parse a file, and no more than that. */

#include <json-glib/json-glib.h>

int
main (int argc, char **argv)
{
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GError) error = NULL;
  gint64 began = g_get_monotonic_time ();

  if (argc != 2 || !json_parser_load_from_file (parser, argv[1], &error))
    {
      g_printerr ("%s\n", error != NULL ? error->message : "Name one file.");
      return 2;
    }
  g_print ("%.6f\n", (double) (g_get_monotonic_time () - began) / G_USEC_PER_SEC);
  return 0;
}
