#include "draw/palette.h"

/* In high contrast, the share of ink in each colour. */
#define INK_IN_FAINT_TEXT 0.85
#define INK_IN_LINES 0.5
#define INK_IN_SIGNALS 0.4
#define INK_IN_OTHER_HUES 0.2
#define INK_IN_CLOSED 0.14
#define WARNING_IN_MEALS 0.14
#define MOST_TINT 0.34

static const struct
{
  guint32 background, closed, meal, line, text, faint_text, accent, valid, warning, error;
  double tint;
} looks[] = {
  [KP_LOOK_LIGHT] = { 0xffffff, 0xf1f1f3, 0xfaf3e1, 0xdfdfe2, 0x26262b, 0x68686f, 0x1c71d8,
                      0x1b9e5a, 0xb36b00, 0xc01c28, 0.34 },
  [KP_LOOK_DARK] = { 0x2a2a2d, 0x1d1d1f, 0x2b2822, 0x3d3d42, 0xf6f6f7, 0xa9a9b0, 0x78aeed, 0x57e389,
                     0xf8c35c, 0xff7b63, 0.50 },
  [KP_LOOK_PAPER] = { 0xffffff, 0xf1f1f3, 0xfaf3e1, 0xc8c8cc, 0x000000, 0x4a4a50, 0x1c71d8,
                      0x1b9e5a, 0xb36b00, 0xc01c28, 0.34 },
  [KP_LOOK_GREY_PAPER] = { 0xffffff, 0xe8e8e8, 0xf4f4f4, 0xb0b0b0, 0x000000, 0x333333, 0x000000,
                           0x000000, 0x000000, 0x000000, 0.06 },
};

static void
raise_contrast (KpPalette *palette, gboolean dark)
{
  KpColor ink = kp_color_from_rgb (dark ? 0xffffff : 0x000000);
  KpColor *signals[] = { &palette->accent, &palette->valid, &palette->warning, &palette->error };

  palette->text = ink;
  palette->tint = MIN (palette->tint, MOST_TINT);
  palette->faint_text = kp_color_mix (palette->background, ink, INK_IN_FAINT_TEXT);
  palette->line = kp_color_mix (palette->background, ink, INK_IN_LINES);
  palette->closed =
      dark ? kp_color_from_rgb (0x000000) : kp_color_mix (palette->background, ink, INK_IN_CLOSED);
  palette->meal = kp_color_mix (palette->meal, palette->warning, WARNING_IN_MEALS);
  for (guint i = 0; i < G_N_ELEMENTS (signals); i++)
    *signals[i] = kp_color_mix (*signals[i], ink, INK_IN_SIGNALS);
  palette->amber = kp_color_mix (palette->amber, ink, INK_IN_OTHER_HUES);
  palette->violet = kp_color_mix (palette->violet, ink, INK_IN_OTHER_HUES);
}

KpPalette
kp_palette_for_look (KpLook look, gboolean high_contrast)
{
  KpPalette palette = {
    .background = kp_color_from_rgb (looks[look].background),
    .closed = kp_color_from_rgb (looks[look].closed),
    .meal = kp_color_from_rgb (looks[look].meal),
    .line = kp_color_from_rgb (looks[look].line),
    .text = kp_color_from_rgb (looks[look].text),
    .faint_text = kp_color_from_rgb (looks[look].faint_text),
    .accent = kp_color_from_rgb (looks[look].accent),
    .valid = kp_color_from_rgb (looks[look].valid),
    .warning = kp_color_from_rgb (looks[look].warning),
    .error = kp_color_from_rgb (looks[look].error),
    .amber = kp_color_from_rgb (look == KP_LOOK_DARK ? 0xf8c35c : 0xd68400),
    .violet = kp_color_from_rgb (look == KP_LOOK_DARK ? 0xdc8add : 0x9141ac),
    .tint = looks[look].tint,
  };

  if (high_contrast)
    raise_contrast (&palette, look == KP_LOOK_DARK);
  return palette;
}
