/* The records of one of the plan's lists that a page shows: searched, filtered and sorted. No
 * widget is involved. What a record is searched and sorted by is kept until an edit touches it. */

#pragma once

#include "model/plan.h"

#define KP_TYPE_LISTING (kp_listing_get_type ())
G_DECLARE_FINAL_TYPE (KpListing, kp_listing, KP, LISTING, GObject)

typedef gboolean (*KpListingFilter) (gconstpointer record);

/* A GListModel, sorted by name. It is searched in every text field, and in the names of the
 * procedures that a record offers. */
KpListing *kp_listing_new (KpList *list);

/* These take effect at the next update. A filter or an order emits `rearranged ()`. */
void kp_listing_set_query (KpListing *self, const char *query);
void kp_listing_set_filter (KpListing *self, KpListingFilter filter); /* NULL: all */
void kp_listing_set_order (KpListing *self, const char *key);         /* NULL: as entered */

/* Catches up with the plan. @kept, if not NULL, is listed even if it does not match: a record must
 * not vanish while it is being edited. */
void kp_listing_update (KpListing *self, gconstpointer kept);

/* The records listed. */
const GPtrArray *kp_listing_get_records (KpListing *self);
