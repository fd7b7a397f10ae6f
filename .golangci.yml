version: "2"
run:
  build-tags: [notebooks]
linters:
  default: standard
  enable: [errorlint, misspell, nolintlint, unconvert]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
