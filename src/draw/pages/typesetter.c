#include "draw/pages/typesetter.h"

#include <math.h>

#include "draw/paper-font.h"

#define FOOTER_SIZE 8.0
#define LARGEST_SIZE 24.0
#define UNWRAPPED 100000.0
#define MOST_SHRINKING 0.75 /* of its size, to keep a long word whole */

/* Times, procedures and rooms recur on every card, so each is shaped once. Patients' names do not:
 * emptying the cache when it is full keeps memory level however long the document is. */
#define CACHE_LIMIT 4096

static const struct
{
  double size; /* in em; 0 for the footer, which large print does not enlarge */
  PangoWeight weight;
} styles[KP_N_TEXT_STYLES] = {
  [KP_TEXT_BODY] = { 1, PANGO_WEIGHT_NORMAL },   [KP_TEXT_STRONG] = { 1, PANGO_WEIGHT_BOLD },
  [KP_TEXT_STRUCK] = { 1, PANGO_WEIGHT_NORMAL }, [KP_TEXT_SMALL] = { 0.86, PANGO_WEIGHT_NORMAL },
  [KP_TEXT_LABEL] = { 0.86, PANGO_WEIGHT_BOLD }, [KP_TEXT_HEADING] = { 1.15, PANGO_WEIGHT_BOLD },
  [KP_TEXT_TITLE] = { 1.9, PANGO_WEIGHT_BOLD },  [KP_TEXT_FOOTER] = { 0, PANGO_WEIGHT_NORMAL },
};

typedef struct
{
  const char *text;
  KpTextStyle style;
  int width;
} Key;

struct _KpTypesetter
{
  double em;
  PangoContext *context;
  GHashTable *cache; /* Key → PangoLayout, which owns the key's text */
};

static guint
hash_key (gconstpointer data)
{
  const Key *key = data;

  return g_str_hash (key->text) ^ ((guint) key->width * KP_N_TEXT_STYLES + key->style);
}

static gboolean
equal_keys (gconstpointer first, gconstpointer second)
{
  const Key *a = first, *b = second;

  return a->style == b->style && a->width == b->width && g_str_equal (a->text, b->text);
}

KpTypesetter *
kp_typesetter_new (double em)
{
  KpTypesetter *self = g_new0 (KpTypesetter, 1);

  self->em = em;
  self->cache = g_hash_table_new_full (hash_key, equal_keys, g_free, g_object_unref);
  self->context = kp_paper_font_new_context (em);
  return self;
}

void
kp_typesetter_free (KpTypesetter *self)
{
  g_hash_table_unref (self->cache);
  g_object_unref (self->context);
  g_free (self);
}

double
kp_typesetter_get_em (const KpTypesetter *self)
{
  return self->em;
}

/* A word that is wider than its column is set smaller, and broken only if that is not enough. */
static void
fit_longest_word (PangoLayout *layout, PangoFontDescription *font)
{
  int room = pango_layout_get_width (layout), needed;
  double share;

  pango_layout_get_size (layout, &needed, NULL);
  if (needed <= room)
    return;
  /* A point is kept spare, since widths do not scale exactly. */
  share = (double) (room - PANGO_SCALE) / needed;
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  if (share >= MOST_SHRINKING)
    {
      pango_font_description_set_absolute_size (font,
                                                share * pango_font_description_get_size (font));
      pango_layout_set_font_description (layout, font);
    }
}

static PangoLayout *
create_layout (KpTypesetter *self, const Key *key)
{
  PangoLayout *layout = pango_layout_new (self->context);
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  double size = styles[key->style].size > 0 ? styles[key->style].size * self->em : FOOTER_SIZE;

  pango_font_description_set_weight (font, styles[key->style].weight);
  pango_font_description_set_absolute_size (font, fmin (size, LARGEST_SIZE) * PANGO_SCALE);
  pango_layout_set_font_description (layout, font);

  /* Digits of one width line times up; without ligatures every reader can search the text. */
  pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum=1,liga=0"));
  if (key->style == KP_TEXT_STRUCK)
    pango_attr_list_insert (attributes, pango_attr_strikethrough_new (TRUE));
  pango_layout_set_attributes (layout, attributes);

  pango_layout_set_width (layout, key->width);
  pango_layout_set_text (layout, key->text, -1);
  fit_longest_word (layout, font);

  /* Pango swaps left and right for a paragraph that runs from right to left. */
  if (pango_layout_get_line_readonly (layout, 0)->resolved_dir == PANGO_DIRECTION_RTL)
    pango_layout_set_alignment (layout, PANGO_ALIGN_RIGHT);
  return layout;
}

PangoLayout *
kp_typesetter_set (KpTypesetter *self, KpTextStyle style, const char *text, double width)
{
  Key key = { text, style, pango_units_from_double (fmax (width, 1)) };
  PangoLayout *layout = g_hash_table_lookup (self->cache, &key);

  if (layout == NULL)
    {
      if (g_hash_table_size (self->cache) >= CACHE_LIMIT)
        g_hash_table_remove_all (self->cache);
      layout = create_layout (self, &key);
      key.text = pango_layout_get_text (layout);
      g_hash_table_insert (self->cache, g_memdup2 (&key, sizeof key), layout);
    }
  return g_object_ref (layout);
}

double
kp_typesetter_measure (KpTypesetter *self, KpTextStyle style, const char *text)
{
  g_autoptr (PangoLayout) layout = kp_typesetter_set (self, style, text, UNWRAPPED);
  int width;

  pango_layout_get_size (layout, &width, NULL);
  return ceil (pango_units_to_double (width));
}

double
kp_paragraph_get_height (PangoLayout *paragraph)
{
  int height;

  pango_layout_get_size (paragraph, NULL, &height);
  return pango_units_to_double (height);
}

void
kp_paragraph_draw (PangoLayout *paragraph, cairo_t *cr, double x, double y)
{
  cairo_move_to (cr, x, y);
  pango_cairo_show_layout (cr, paragraph);
  cairo_new_path (cr);
}
