foreach name : ['hours', 'listing', 'values']
  test(
    'editors-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [ui_dep, test_support_dep]),
    env: test_env,
    protocol: 'tap',
  )
endforeach

benchmark(
  'editors',
  executable('benchmark-editors', 'benchmark.c', dependencies: ui_dep),
  args: ['plan:packed 1 60 14 --solved', 'plan:day 86 129 8719 51622 --solved'],
  env: test_env,
  suite: 'display',
)
