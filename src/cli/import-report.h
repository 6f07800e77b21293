/* What kurplan-cli import prints. */

#pragma once

#include "files/import/import.h"

/* The option that answers each topic, without its dashes. */
extern const char *const kp_cli_topic_options[KP_N_TOPICS];

/* Lists the problems and the open questions on standard error, and sets @error to their count. */
void kp_cli_report_refusal (const KpImport *import, const char *path, GError **error);

void kp_cli_print_import (const KpImport *import, gboolean as_json);
void kp_cli_print_cells (const KpTable *table);
