kurplan_cli = executable(
  'kurplan-cli',
  'arguments.c',
  'check.c',
  'explain.c',
  'export.c',
  'graph.c',
  'main.c',
  'solve.c',
  'terminal.c',
  dependencies: [files_dep, solver_dep],
  install: true,
)
