/* Whom a document is for: everyone, those selected, or one picked from a list that can be
 * searched. The choice is a GtkDropDown's selected item. */

#pragma once

#include "draw/pages/scope.h"
#include "ui/document.h"

void kp_whom_set_up (GtkDropDown *drop_down);

/* Offers those whom a document of this kind can be for, and chooses everyone. */
void kp_whom_offer (GtkDropDown *drop_down, KpDocument *document, KpBy by);

/* Narrows @scope to the choice. */
void kp_whom_apply (GtkDropDown *drop_down, KpDocument *document, KpScope *scope);

/* Narrows @scope to the selected patients, rooms or staff, and those of selected appointments. */
void kp_whom_add_selected (KpDocument *document, KpScope *scope);
