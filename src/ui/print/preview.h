/* Shows a document one page at a time, drawn by the code that prints it. */

#pragma once

#include <adwaita.h>

#include "draw/pages/pages.h"

#define KP_TYPE_PREVIEW (kp_preview_get_type ())
G_DECLARE_FINAL_TYPE (KpPreview, kp_preview, KP, PREVIEW, AdwBin)

/* Takes @pages, and stays with the same patient, room or day if they have it. NULL shows nothing.
 */
void kp_preview_take_pages (KpPreview *self, KpPages *pages);
