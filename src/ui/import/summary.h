/* An import in one line. */

#pragma once

#include "files/import/import.h"

/* What stands in its way, or else what it will do. */
char *kp_import_describe_preview (const KpImport *import);

/* What it did; NULL if nothing. */
char *kp_import_describe_outcome (const KpImport *import);
