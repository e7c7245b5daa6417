# The scripts share one scope, so it is tsc that checks their names.
root: true
extends: eslint:recommended
parserOptions: {ecmaVersion: 2020}
rules:
  no-undef: off
  no-unused-vars: [error, {vars: local, argsIgnorePattern: ^_$}]
  eqeqeq: error
  no-eval: error
  no-restricted-properties: [error, {property: innerHTML}, {property: insertAdjacentHTML}]
  semi: error
  max-len: [error, 150]
