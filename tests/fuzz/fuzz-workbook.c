/* The XML inside a workbook, which a mutated zip would seldom reach. The input is lines that
 * alternate between a part's path and its content. */

#include <gsf/gsf.h>

#include "fuzz.h"

#define MOST_LINES 20

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_strndup ((const char *) data, size);
  g_auto (GStrv) lines = g_strsplit (text, "\n", MOST_LINES);
  GsfOutput *memory = gsf_output_memory_new ();
  GsfOutfile *zip = gsf_outfile_zip_new (memory, NULL);

  for (char **line = lines; line[0] != NULL && line[1] != NULL; line += 2)
    if (**line != '\0' && g_str_is_ascii (*line))
      {
        GsfOutput *part = gsf_outfile_new_child_full (zip, *line, FALSE, "compression-level",
                                                      GSF_ZIP_STORED, NULL);

        gsf_output_puts (part, line[1]);
        gsf_output_close (part);
        g_object_unref (part);
      }
  gsf_output_close (GSF_OUTPUT (zip));

  g_autoptr (GBytes) bytes = g_bytes_new (gsf_output_memory_get_bytes (GSF_OUTPUT_MEMORY (memory)),
                                          gsf_output_size (memory));

  g_object_unref (zip);
  g_object_unref (memory);
  kp_fuzz_import (bytes);
  return 0;
}
