# These targets check the NEON path on a Linux machine that need not be an arm64 one.
QEMU ?= qemu-aarch64
LLVM_MC ?= llvm-mc-19
LLVM_MCA ?= llvm-mca-19
ARM64_GO := GOOS=linux GOARCH=arm64 $(GO)

# The simulators are about a hundred times slower under qemu, so it runs only the tests whose names hold these words.
EMULATED_TESTS := EveryPath CovarianceOfTheSea LowRankMatches LinesFollow ABatchTallies DowncrossingsMirror \
	FollowingSeasWithZero ResultsScale NeverCrossed RecordsCrossAtTimeZero PeaksAre SlamsFollow ProfileHas \
	LineSamplingOfALowSea NeitherWorkersNorTheCache MergesItsShards Stored ExampleUpcrossings ExampleSecondOrder

.PHONY: arm64-tools test-arm64 model-arm64
arm64-tools:
	@{ command -v $(QEMU) && command -v $(LLVM_MC) && command -v $(LLVM_MCA); } >/dev/null || { apt-get update -qq && \
		DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends qemu-user llvm-19 >/dev/null; }

test-arm64: arm64-tools check-generated ## Check the NEON encodings, and test the simulators under qemu (installs from Debian, as root)
	cd $(VEC)/gen && LLVM_MC="$(LLVM_MC)" $(GO) test -count=1 .
	$(ARM64_GO) vet ./$(VEC)
	$(ARM64_GO) test -exec $(QEMU) ./$(VEC) ./internal/numeric/fft ./internal/numeric/spline
	$(ARM64_GO) test -exec $(QEMU) -run '$(subst $() ,|,$(EMULATED_TESTS))' \
		./internal/engine/synth ./internal/engine/lowrank ./internal/spectral/quadratic ./pkg/simulate

model-arm64: arm64-tools ## Model the cycles of the benchmark jobs with NEON and in pure Go (installs from Debian, as root)
	$(ARM64_GO) build -o build/bench-arm64 ./validation/bench
	$(ARM64_GO) build -tags purego -o build/bench-arm64-purego ./validation/bench
	$(GO) run ./validation/cycles -qemu $(QEMU) -mc $(LLVM_MC) -mca $(LLVM_MCA) \
		-neon build/bench-arm64 -purego build/bench-arm64-purego
