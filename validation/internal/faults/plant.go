package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// runner runs the ledger of one checkout at quick size.
type runner struct {
	root string
	seed uint64
}

// outcome is a run of the ledger. A study that stops on an error fails it too, but is listed apart.
type outcome struct {
	claims          int
	failed, stopped []string
}

func (o outcome) caught() bool { return len(o.failed)+len(o.stopped) > 0 }

// apply returns the faulty source.
func (f fault) apply(root string) ([]byte, error) {
	source, err := os.ReadFile(filepath.Join(root, f.file))
	if err != nil {
		return nil, err
	}

	count := bytes.Count(source, []byte(f.old))
	if count != 1 {
		return nil, fmt.Errorf("%q occurs %d times in %s, not once: update the fault in validation/internal/faults",
			f.old, count, f.file)
	}
	return bytes.Replace(source, []byte(f.old), []byte(f.new), 1), nil
}

func (r runner) plant(ctx context.Context, f fault) (outcome, error) {
	source, err := f.apply(r.root)
	if err != nil {
		return outcome{}, err
	}
	original, err := filepath.Abs(filepath.Join(r.root, f.file))
	if err != nil {
		return outcome{}, err
	}

	scratch, err := os.MkdirTemp("", "upcross-fault-")
	if err != nil {
		return outcome{}, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	overlay, err := writeOverlay(scratch, original, source)
	if err != nil {
		return outcome{}, err
	}
	return r.test(ctx, f.studies, "-overlay", overlay)
}

// writeOverlay writes the file that makes the compiler read the source in place of the original, and returns its path.
func writeOverlay(folder, original string, source []byte) (string, error) {
	faulty := filepath.Join(folder, "faulty.go")
	if err := os.WriteFile(faulty, source, 0o600); err != nil {
		return "", err
	}

	mapping, err := json.Marshal(map[string]any{"Replace": map[string]string{original: faulty}})
	if err != nil {
		return "", err
	}
	overlay := filepath.Join(folder, "overlay.json")
	return overlay, os.WriteFile(overlay, mapping, 0o600)
}

func (r runner) test(ctx context.Context, studies string, flags ...string) (outcome, error) {
	args := append([]string{"test", "-json", "-short", "-vet=off", "-count=1", "-run", "^TestLedger$"}, flags...)
	args = append(args, "./validation", "-only", studies, "-seed", fmt.Sprint(r.seed))
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = r.root
	events, err := cmd.CombinedOutput()
	found, log := readEvents(events)
	if found.claims == 0 {
		return found, fmt.Errorf("the ledger did not compile, or crashed: %w\n%s", errors.Join(err, ctx.Err()), log)
	}
	return found, nil
}

// readEvents reads the output of "go test -json", in which each claim is a subtest.
func readEvents(events []byte) (found outcome, log string) {
	var text strings.Builder
	for line := range bytes.Lines(events) {
		var event struct{ Action, Test, Output string }
		if json.Unmarshal(line, &event) != nil {
			text.Write(line)
			continue
		}
		text.WriteString(event.Output)

		id, isClaim := strings.CutPrefix(event.Test, "TestLedger/")
		switch {
		case !isClaim:
		case event.Action == "run":
			found.claims++
		case event.Action == "fail" && strings.HasSuffix(id, "/finished"):
			found.stopped = append(found.stopped, id)
		case event.Action == "fail":
			found.failed = append(found.failed, id)
		}
	}
	return found, text.String()
}
