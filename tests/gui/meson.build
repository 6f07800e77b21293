# Each is test_NAME.py, and starts a desktop of its own: see harness.py.
gui_tests = [
  'chart',
  'entering',
  'graph',
  'main_job',
  'mnemonics',
  'window',
]
long_gui_tests = [
  'application',
  'accessibility',
  'import',
  'chart_constraints',
  'chart_planning',
  'editors',
  'graph_methods',
  'print',
  'random_actions',
  'replanning',
  'safety',
  'week',
]

# The harness preloads it if it has been built.
leaks_module = shared_module(
  'leaks',
  'census.c',
  'dialog-leaks.c',
  dependencies: gtk_dep,
  override_options: 'b_sanitize=none',
  build_by_default: get_option('b_sanitize').contains('address'),
)
gui_test_needs = [kurplan_exe, kurplan_cli]
if get_option('b_sanitize').contains('address')
  gui_test_needs += leaks_module
endif

if find_program('Xvfb', required: false).found()
  foreach name : gui_tests + long_gui_tests
    test(
      'gui-' + name,
      python,
      args: ['-B', tap_runner, files('test_@0@.py'.format(name))],
      env: {
        'KP_BUILD_DIR': meson.project_build_root(),
        'LSAN_OPTIONS': leak_options,
        'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
      },
      depends: gui_test_needs,
      protocol: 'tap',
      suite: name in long_gui_tests ? ['gui', 'long'] : ['gui'],
      priority: 10,
      timeout: 900,
    )
  endforeach
else
  warning('The tests of the window need Xvfb, and are left out.')
endif
