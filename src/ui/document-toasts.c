#include "config.h"

#include "ui/document-private.h"

#include <glib/gi18n.h>

#define TOAST_SECONDS 8

void
kp_document_dismiss_toast (KpDocument *self)
{
  AdwToast *toast = self->toast;

  g_clear_weak_pointer (&self->toast);
  self->toast_undoes = FALSE;
  if (toast != NULL)
    adw_toast_dismiss (toast);
}

static void
on_toast_dismissed (KpDocument *self, AdwToast *toast)
{
  if (self->toast == toast)
    g_clear_weak_pointer (&self->toast);
}

void
kp_document_show_toast (KpDocument *self, AdwToast *toast)
{
  kp_document_dismiss_toast (self);
  adw_toast_set_timeout (toast, TOAST_SECONDS);
  g_signal_connect_object (toast, "dismissed", G_CALLBACK (on_toast_dismissed), self,
                           G_CONNECT_SWAPPED);
  g_set_weak_pointer (&self->toast, toast);
  g_signal_emit_by_name (self, "toast", toast);
  g_object_unref (toast);
}

static AdwToast *
plain_toast_new (const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  return adw_toast_new (markup);
}

void
kp_document_toast (KpDocument *self, const char *text)
{
  kp_document_show_toast (self, plain_toast_new (text));
}

void
kp_document_toast_undo (KpDocument *self, const char *text)
{
  AdwToast *toast = plain_toast_new (text);

  adw_toast_set_button_label (toast, _ ("Undo"));
  /* The button dismisses the toast itself. */
  g_signal_connect_object (toast, "button-clicked", G_CALLBACK (on_toast_dismissed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (toast, "button-clicked", G_CALLBACK (kp_plan_undo), self->plan,
                           G_CONNECT_SWAPPED);
  kp_document_show_toast (self, toast);
  self->toast_undoes = TRUE;
}
