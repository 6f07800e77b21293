/* The controls that sort and filter a listing, which must outlive them. */

#pragma once

#include <gtk/gtk.h>

#include "ui/editors/parts/listing.h"

typedef struct
{
  const char *label; /* untranslated */
  KpListingFilter matches;
} KpListFilter;

/* Gives @button a menu of the @keys, fields of @kind, which end with NULL. */
void kp_list_orders_offer (GtkMenuButton *button, KpListing *listing, KpKind kind,
                           const char *const *keys);

/* Gives @box a toggle for each of the @filters, which end with a NULL label, and shows it. With
 * NULL for @filters it does nothing. */
void kp_list_filters_offer (GtkBox *box, KpListing *listing, const KpListFilter *filters);
