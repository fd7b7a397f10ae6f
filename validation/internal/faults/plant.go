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

// bench runs the ledger of one checkout at quick size.
type bench struct {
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
	if n := bytes.Count(source, []byte(f.old)); n != 1 {
		return nil, fmt.Errorf("%q occurs %d times in %s, not once: update the fault in validation/internal/faults/faults.go", f.old, n, f.file)
	}
	return bytes.Replace(source, []byte(f.old), []byte(f.new), 1), nil
}

func (b bench) plant(ctx context.Context, f fault) (outcome, error) {
	source, err := f.apply(b.root)
	if err != nil {
		return outcome{}, err
	}
	original, err := filepath.Abs(filepath.Join(b.root, f.file))
	if err != nil {
		return outcome{}, err
	}
	scratch, err := os.MkdirTemp("", "upcross-fault-")
	if err != nil {
		return outcome{}, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	faulty, overlay := filepath.Join(scratch, "faulty.go"), filepath.Join(scratch, "overlay.json")
	mapping, err := json.Marshal(map[string]any{"Replace": map[string]string{original: faulty}})
	if err := errors.Join(err, os.WriteFile(faulty, source, 0o600), os.WriteFile(overlay, mapping, 0o600)); err != nil {
		return outcome{}, err
	}
	return b.test(ctx, f.studies, "-overlay", overlay)
}

func (b bench) test(ctx context.Context, studies string, flags ...string) (outcome, error) {
	args := append([]string{"test", "-json", "-short", "-vet=off", "-count=1", "-run", "^TestLedger$"}, flags...)
	cmd := exec.CommandContext(ctx, "go", append(args, "./validation", "-only", studies, "-seed", fmt.Sprint(b.seed))...)
	cmd.Dir = b.root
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
		switch id, isClaim := strings.CutPrefix(event.Test, "TestLedger/"); {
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
