/* The calendar that drops from a date entry, on its icon or on Down. */

#pragma once

#include "ui/editors/parts/entry.h"

void kp_date_picker_attach (KpEntry *entry, KpSubject *subject, const KpField *field);
