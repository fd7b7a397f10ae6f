# Go records no commit under -buildvcs=false, so the builds pass it on. A copy without .git has none.
COMMIT = $(if $(wildcard .git),$(shell git rev-parse --verify --quiet HEAD)$(if $(shell git status --porcelain),-modified))
STAMP = -ldflags "-X main.commit=$(COMMIT)"

.PHONY: validate
validate: build ## Test the papers' claims and write build/validation/report.html (SEED=n, QUICK=1, ONLY=paper)
	bin/upcross validate --out "$(or $(OUT),build/validation)" $(if $(filter-out 0,$(QUICK)),--quick) $(if $(SEED),--seed "$(SEED)") $(if $(ONLY),--only "$(ONLY)")
