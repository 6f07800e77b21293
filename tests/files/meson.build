foreach name : ['reader', 'replace', 'round-trip']
  test(
    'files-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: test_support_dep),
    env: name == 'replace' ? isolated_test_env : test_env,
    protocol: 'tap',
    timeout: 300,
  )
endforeach

subdir('export')
subdir('import')
subdir('safety')
