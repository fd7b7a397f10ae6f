version: "2"
run:
  build-tags: [notebooks]
linters:
  default: standard
  enable: [errorlint, misspell, nolintlint, unconvert]
  exclusions:
    rules:
      # The vocabulary lists foreign words and common misspellings on purpose.
      - path: internal/input/vocabulary/names\.go
        linters: [misspell]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
