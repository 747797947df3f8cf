decimal_test = executable('test-decimal', 'test-decimal.c', dependencies: report)
test('decimal', decimal_test, suite: 'report', env: test_env, protocol: 'tap')
