DIST_NAME = upcross-$(shell $(GO) env GOOS)-$(shell $(GO) env GOARCH)

.PHONY: dist test-install
dist: ## Pack the command, its docs and licences in dist/ (GOOS= and GOARCH= for another system)
	rm -rf dist/$(DIST_NAME)
	CGO_ENABLED=0 $(GO) build -trimpath $(STAMP) -o dist/$(DIST_NAME)/upcross ./cmd/upcross
	cp -R LICENSE $(wildcard README.md CITATION.cff cluster) docs dist/$(DIST_NAME)
	@$(GO) list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/upcross | sort -u | \
	while read -r module folder; do \
		printf '\n==== %s ====\n\n' "$$module"; \
		find "$$folder" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' \) -exec cat {} +; \
	done >dist/$(DIST_NAME)/THIRD-PARTY-LICENSES
	tar -czf dist/$(DIST_NAME).tar.gz -C dist $(DIST_NAME)
	rm -rf dist/$(DIST_NAME)

test-install: ## Test the last commit as installed, unpacked and imported, and killed at any moment
	$(GO) test -tags install -count=1 -timeout 40m ./internal/testkit/installtest
