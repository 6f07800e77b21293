#include "config.h"

#include "ui/editors/parts/chips.h"

#include <glib/gi18n.h>

#include "ui/editors/parts/fields.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/wrap-box.h"

#define MOST_CHARS 28

static GPtrArray *
copy_named (gconstpointer record, const KpField *field)
{
  GPtrArray *named = kp_record_get_field (record, field).records;
  GPtrArray *copy = g_ptr_array_new ();
  if (named != NULL)
    g_ptr_array_extend (copy, named, NULL, NULL);
  return copy;
}

static gboolean
could_give (const KpPrescription *prescription, gpointer resource)
{
  return KP_IS_ROOM (resource) ? kp_room_offers (resource, prescription->procedure)
                               : kp_staff_offers (resource, prescription->procedure);
}

static GPtrArray *
offer (const KpEdit *edit)
{
  const KpField *field = edit->data;
  g_autoptr (GPtrArray) named = copy_named (edit->record, field);
  g_autoptr (GPtrArray) all = kp_field_list_targets (edit->plan, field->target);
  GPtrArray *offered = g_ptr_array_new ();
  KP_EACH (KpRecord, record, all)
    if (!g_ptr_array_find (named, record, NULL)
        && (!KP_IS_PRESCRIPTION (edit->record) || could_give (edit->record, record)))
      g_ptr_array_add (offered, record);
  return offered;
}

static gboolean
choose (KpEdit *edit, gpointer item, GError **error)
{
  const KpField *field = edit->data;
  g_autoptr (GPtrArray) named = copy_named (edit->record, field);
  g_ptr_array_add (named, item);
  return kp_record_set (edit->record, field->key, KP_REFS (named), error);
}

static const KpField *
field_of (GtkWidget *widget)
{
  return g_object_get_data (G_OBJECT (gtk_widget_get_ancestor (widget, KP_TYPE_WRAP_BOX)),
                            "kp-field");
}

static void
remove_chip (GtkWidget *chip, gpointer record, KpSubject *subject)
{
  const KpField *field = field_of (chip);
  g_autoptr (GPtrArray) named = copy_named (record, field);
  g_ptr_array_remove (named, g_object_get_data (G_OBJECT (chip), "kp-record"));
  kp_subject_set (subject, field->key, KP_REFS (named->len > 0 || field->required ? named : NULL));
}

static GtkWidget *
new_chip (KpSubject *subject)
{
  GtkWidget *label = kp_layout_label (NULL, NULL);
  g_object_set (label, "max-width-chars", MOST_CHARS, "hexpand", TRUE, NULL);
  GtkBox *content = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, KP_SPACING / 2));
  gtk_box_append (content, label);
  gtk_box_append (content, gtk_image_new_from_icon_name ("window-close-symbolic"));

  GtkWidget *chip = g_object_new (GTK_TYPE_BUTTON, "child", content, "hexpand", FALSE, NULL);
  gtk_widget_add_css_class (chip, "chip");
  return kp_subject_connect (subject, chip, "clicked", remove_chip);
}

static void
show_chip (GtkWidget *chip, gpointer record)
{
  /* Translators: stands for a list of allowed rooms or therapists that have all been deleted */
  const char *name = record != NULL ? kp_record_get_name (record) : _ ("None allowed");
  g_autofree char *action = g_strdup_printf (_ ("Remove “%s”"), name);
  kp_layout_set_text (gtk_widget_get_first_child (gtk_button_get_child (GTK_BUTTON (chip))), name);
  kp_layout_set_name (chip, action);
  gtk_widget_set_tooltip_text (chip, action);
  g_object_set_data (G_OBJECT (chip), "kp-record", record);
}

static void
show (GtkWidget *widget, gpointer record, KpSubject *subject)
{
  const KpField *field = field_of (widget);
  g_autoptr (GPtrArray) named = copy_named (record, field);
  if (named->len == 0 && !field->required && kp_record_get_field (record, field).records != NULL)
    g_ptr_array_add (named, NULL);

  GtkWidget *chip = gtk_widget_get_first_child (widget);
  for (guint i = 0; i < named->len; i++, chip = gtk_widget_get_next_sibling (chip))
    {
      if (chip == NULL)
        {
          chip = new_chip (subject);
          gtk_widget_set_parent (chip, widget);
        }
      show_chip (chip, named->pdata[i]);
    }
  while (chip != NULL)
    {
      GtkWidget *spare = chip;
      chip = gtk_widget_get_next_sibling (chip);
      kp_layout_pass_focus (spare);
      gtk_widget_unparent (spare);
    }
  gtk_widget_set_visible (widget, named->len > 0);
}

GtkWidget *
kp_chips_new (KpSubject *subject, KpKind kind, const char *key, const char *add_label)
{
  static const KpEntryKind adder = { .offer = offer, .choose = choose };
  const KpField *field = kp_kind_find_field (kind, key);
  GtkWidget *chips = kp_wrap_box_new (KP_SPACING / 2);
  g_object_set_data (G_OBJECT (chips), "kp-field", (gpointer) field);

  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, KP_SPACING / 2));
  gtk_box_append (box, kp_subject_watch (subject, chips, show));
  gtk_box_append (box, kp_entry_new (subject, add_label, &adder, field));
  return GTK_WIDGET (box);
}
