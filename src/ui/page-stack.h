/* The document's pages in a stack. Each is made when it is first shown. */

#pragma once

#include "ui/document.h"

/* Shows @usual_page, unless the plan is still being set up or there is no such page. */
void kp_page_stack_fill (GtkStack *stack, KpDocument *document, const char *usual_page);
void kp_page_stack_clear (GtkStack *stack);

/* Brings the keyboard to the page that is shown, unless it is there. */
void kp_page_stack_focus (GtkStack *stack);

/* The manual's page for the one that is shown, or NULL. */
const char *kp_page_stack_get_help (GtkStack *stack);
