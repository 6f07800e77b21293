#include "draw/pages/paper.h"

#include <langinfo.h>

#define LETTER_WIDTH_MM 216

static const struct
{
  const char *name;
  double width, height;
} papers[] = {
  [KP_PAPER_A4] = { "a4", 595.276, 841.89 },
  [KP_PAPER_A5] = { "a5", 419.528, 595.276 },
  [KP_PAPER_LETTER] = { "letter", 612, 792 },
};

KpPaper
kp_paper_get_default (void)
{
#ifdef __GLIBC__
  /* This item is a number, which glibc stores in place of the pointer. */
  union
  {
    char *pointer;
    unsigned int millimetres;
  } width = { .pointer = nl_langinfo (_NL_PAPER_WIDTH) };

  if (width.millimetres == LETTER_WIDTH_MM)
    return KP_PAPER_LETTER;
#endif
  return KP_PAPER_A4;
}

gboolean
kp_paper_parse (const char *name, KpPaper *paper)
{
  for (guint i = 0; i < G_N_ELEMENTS (papers); i++)
    if (g_ascii_strcasecmp (name, papers[i].name) == 0)
      {
        *paper = i;
        return TRUE;
      }
  return FALSE;
}

void
kp_paper_get_size (KpPaper paper, double *width, double *height)
{
  *width = papers[paper].width;
  *height = papers[paper].height;
}
