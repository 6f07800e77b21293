leak_options = 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp'

test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'GSETTINGS_BACKEND': 'memory',
  'LANGUAGE': '',
  'LC_ALL': 'C.UTF-8',
  'LSAN_OPTIONS': leak_options,
  'PYTHONDONTWRITEBYTECODE': '1',
  'TSAN_OPTIONS': 'halt_on_error=1',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
})

# For tests with G_TEST_OPTION_ISOLATE_DIRS: leaks.supp can name GLib's leak only by a whole stack.
isolated_test_env = test_env
isolated_test_env.set('ASAN_OPTIONS', 'fast_unwind_on_malloc=0')

# Debian's Python modules are installed for its own interpreter, which need not be first on PATH.
python = find_program('/usr/bin/python3', 'python3')
tap_runner = files('tap.py')

subdir('support')
subdir('model')
subdir('solver')
subdir('files')
subdir('fuzz')
subdir('draw')
subdir('cli')
subdir('install')
subdir('ui')
subdir('gui')
subdir('benchmark')
