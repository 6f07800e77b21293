#pragma once

#include "ui/document.h"

typedef struct
{
  const char *name;  /* as kp_document_reveal() knows it */
  const char *title; /* to be translated */
  GtkWidget *(*create) (KpDocument *document);
  const char *help; /* its page of the manual, or NULL */
} KpPageInfo;

/* In the order of the switcher, ended by one with no name. */
extern const KpPageInfo kp_pages[];
