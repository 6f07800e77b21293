#include "config.h"

#include "ui/mistakes-bar.h"

#include <glib/gi18n.h>

#include "model/mistakes.h"

#define MARGIN 6

struct _KpMistakesBar
{
  AdwBin parent_instance;
  KpDocument *document;
  GtkLabel *label;
};

G_DEFINE_FINAL_TYPE (KpMistakesBar, kp_mistakes_bar, ADW_TYPE_BIN)

void
kp_mistakes_bar_check (KpMistakesBar *self)
{
  g_autoptr (GArray) mistakes = kp_mistakes_find (kp_document_get_plan (self->document));

  if (mistakes->len == 0)
    {
      gtk_label_set_text (self->label, "");
      gtk_widget_hide (GTK_WIDGET (self));
      return;
    }

  guint others = mistakes->len - 1;
  g_autofree char *first = kp_mistake_describe (&g_array_index (mistakes, KpMistake, 0));
  /* Translators: %s is a sentence that names a mistake. */
  g_autofree char *text =
      g_strdup_printf (ngettext ("%s The set-up has %'u more mistake.",
                                 "%s The set-up has %'u more mistakes.", others),
                       first, others);
  const char *message = others > 0 ? text : first;

  if (!g_str_equal (message, gtk_label_get_text (self->label)))
    {
      gtk_label_set_text (self->label, message);
      gtk_widget_show (GTK_WIDGET (self));
    }
}

static void
on_response (KpMistakesBar *self, int response)
{
  gtk_widget_hide (GTK_WIDGET (self));
  if (response != GTK_RESPONSE_ACCEPT)
    return;

  /* A single mistake is shown where it can be mended; the house's page lists several. */
  g_autoptr (GArray) mistakes = kp_mistakes_find (kp_document_get_plan (self->document));
  if (mistakes->len == 1)
    kp_document_reveal (self->document, NULL, g_array_index (mistakes, KpMistake, 0).record);
  else
    kp_document_reveal (self->document, "house", NULL);
}

GtkWidget *
kp_mistakes_bar_new (KpDocument *document)
{
  KpMistakesBar *self = g_object_new (KP_TYPE_MISTAKES_BAR, "visible", FALSE, NULL);

  self->document = g_object_ref (document);
  kp_document_watch (document, GTK_WIDGET (self), (KpRefreshFunc) kp_mistakes_bar_check);
  return GTK_WIDGET (self);
}

static void
kp_mistakes_bar_finalize (GObject *object)
{
  g_object_unref (KP_MISTAKES_BAR (object)->document);
  G_OBJECT_CLASS (kp_mistakes_bar_parent_class)->finalize (object);
}

static void
kp_mistakes_bar_class_init (KpMistakesBarClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = kp_mistakes_bar_finalize;
}

static void
kp_mistakes_bar_init (KpMistakesBar *self)
{
  GtkInfoBar *bar = g_object_new (GTK_TYPE_INFO_BAR, "message-type", GTK_MESSAGE_WARNING, NULL);

  self->label =
      g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "margin-start", MARGIN, NULL);
  gtk_info_bar_add_child (bar, GTK_WIDGET (self->label));
  gtk_info_bar_add_button (bar, _ ("Show Mistakes"), GTK_RESPONSE_ACCEPT);
  gtk_info_bar_add_button (bar, _ ("Hide"), GTK_RESPONSE_CLOSE);
  g_signal_connect_swapped (bar, "response", G_CALLBACK (on_response), self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (bar));
}
