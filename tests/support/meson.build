# Its headers are included as "support/plans.h".
test_includes = include_directories('..')

test_support_dep = declare_dependency(
  link_with: static_library(
    'test-support',
    'plans.c',
    'random-plan.c',
    c_args: '-DKP_TEST_DATA_DIR="@0@"'.format(meson.project_source_root() / 'tests' / 'data'),
    include_directories: test_includes,
    dependencies: files_dep,
  ),
  include_directories: [test_includes, include_directories('.')],
  dependencies: files_dep,
)
