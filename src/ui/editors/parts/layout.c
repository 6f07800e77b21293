#include "ui/editors/parts/layout.h"

#define FORM_WIDTH 1000 /* as the bar above the form in list-page.ui */
#define SCROLL_MARGIN 48

static GtkWidget *
new_label (const char *text, const char *style)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);
  if (style != NULL)
    gtk_widget_add_css_class (label, style);
  return label;
}

GtkWidget *
kp_layout_label (const char *text, const char *style)
{
  GtkWidget *label = new_label (text, style);
  gtk_label_set_ellipsize (GTK_LABEL (label), PANGO_ELLIPSIZE_END);
  return label;
}

GtkWidget *
kp_layout_text (const char *text, const char *style)
{
  GtkWidget *label = new_label (text, style);
  g_object_set (label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, NULL);
  return label;
}

GtkWidget *
kp_layout_titles (void)
{
  GtkWidget *titles = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_box_append (GTK_BOX (titles), kp_layout_label (NULL, NULL));
  gtk_box_append (GTK_BOX (titles), kp_layout_label (NULL, "dim-label"));
  gtk_widget_add_css_class (gtk_widget_get_last_child (titles), "subtitle");
  return titles;
}

void
kp_layout_set_titles (GtkWidget *titles, const char *title, const char *subtitle)
{
  kp_layout_set_text (gtk_widget_get_first_child (titles), title);
  kp_layout_set_text (gtk_widget_get_last_child (titles), subtitle);
}

void
kp_layout_set_text (GtkWidget *label, const char *text)
{
  gtk_label_set_text (GTK_LABEL (label), text != NULL ? text : "");
  gtk_widget_set_visible (label, text != NULL && *text != '\0');
}

void
kp_layout_set_style (GtkWidget *widget, const char *style, gboolean on)
{
  if (on)
    gtk_widget_add_css_class (widget, style);
  else
    gtk_widget_remove_css_class (widget, style);
}

void
kp_layout_set_name (gpointer widget, const char *accessible_name)
{
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, accessible_name, -1);
}

GtkWidget *
kp_layout_icon_button (GtkWidget *button, const char *icon, const char *name)
{
  g_object_set (button, "icon-name", icon, "tooltip-text", name, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_widget_add_css_class (button, "flat");
  kp_layout_set_name (button, name);
  return button;
}

GtkBox *
kp_layout_section (GtkBox *form, const char *title, const char *explanation, GtkWidget *control)
{
  GtkBox *titles = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand",
                                 TRUE, "valign", GTK_ALIGN_CENTER, "spacing", 2, NULL);
  gtk_box_append (titles, kp_layout_label (title, "heading"));
  if (explanation != NULL)
    gtk_box_append (titles, kp_layout_text (explanation, "dim-label"));

  GtkBox *header = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, KP_SPACING));
  gtk_box_append (header, GTK_WIDGET (titles));
  if (control != NULL)
    gtk_box_append (header, control);

  GtkBox *section =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                    KP_SPACING * 2 / 3, "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP, NULL);
  kp_layout_set_name (section, title);
  gtk_box_append (section, GTK_WIDGET (header));
  gtk_box_append (form, GTK_WIDGET (section));
  return section;
}

GtkWidget *
kp_layout_form (GtkBox **form)
{
  *form = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 2 * KP_SPACING));
  gtk_widget_add_css_class (GTK_WIDGET (*form), "editor-form");

  GtkWidget *clamp = g_object_new (ADW_TYPE_CLAMP, "maximum-size", FORM_WIDTH,
                                   "tightening-threshold", FORM_WIDTH, "child", *form, NULL);
  GtkWidget *viewport =
      g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", clamp, NULL);
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hexpand", TRUE, "vexpand", TRUE,
                       "hscrollbar-policy", GTK_POLICY_NEVER, "child", viewport, NULL);
}

static GtkWidget *
find_from (GtkWidget *widget, GtkWidget **after, GType type)
{
  if (widget == *after)
    {
      *after = NULL;
      return NULL;
    }
  if (!gtk_widget_get_visible (widget) || !gtk_widget_get_sensitive (widget))
    return NULL;
  if (*after == NULL && G_TYPE_CHECK_INSTANCE_TYPE (widget, type))
    return widget;

  GtkWidget *found = NULL;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = find_from (child, after, type);
  return found;
}

GtkWidget *
kp_layout_find_next (GtkWidget *within, GtkWidget *after, GType type)
{
  return find_from (within, &after, type);
}

void
kp_layout_pass_focus (GtkWidget *leaving)
{
  GtkRoot *root = gtk_widget_get_root (leaving);
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;
  if (focus == NULL || (focus != leaving && !gtk_widget_is_ancestor (focus, leaving)))
    return;

  gtk_widget_set_can_focus (leaving, FALSE);
  if (!gtk_widget_child_focus (gtk_widget_get_ancestor (leaving, GTK_TYPE_VIEWPORT),
                               GTK_DIR_TAB_FORWARD))
    gtk_widget_child_focus (GTK_WIDGET (root), GTK_DIR_TAB_BACKWARD);
}

static gboolean
scroll_when_placed (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  gboolean *laid_out = data;
  if (!*laid_out)
    {
      *laid_out = TRUE;
      return G_SOURCE_CONTINUE;
    }

  GtkWidget *viewport = gtk_widget_get_ancestor (widget, GTK_TYPE_VIEWPORT);
  graphene_rect_t bounds;
  if (viewport != NULL
      && gtk_widget_compute_bounds (widget, gtk_widget_get_first_child (viewport), &bounds))
    gtk_adjustment_clamp_page (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (viewport)),
                               bounds.origin.y - SCROLL_MARGIN,
                               bounds.origin.y + bounds.size.height + SCROLL_MARGIN);
  return G_SOURCE_REMOVE;
}

void
kp_layout_scroll_to (GtkWidget *widget)
{
  gtk_widget_add_tick_callback (widget, scroll_when_placed, g_new0 (gboolean, 1), g_free);
}
