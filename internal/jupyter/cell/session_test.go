package cell

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/jupyter/gonbpipe"
)

type transcript struct {
	strings.Builder
	onText func()
}

func (t *transcript) Stream(_, text string) {
	t.WriteString(text)
	if t.onText != nil {
		t.onText()
	}
}

func (t *transcript) Display(m gonbpipe.Message) {
	_, _ = fmt.Fprintf(t, "<%s>", m.Data["text/plain"])
}

type fixture struct {
	*Session
	t      *testing.T
	number int
}

func start(t *testing.T, config Config) *fixture {
	t.Helper()
	t.Parallel()
	config.Dir = filepath.Join(t.TempDir(), "with spaces")
	require.NoError(t, os.Mkdir(config.Dir, 0o700))
	session, err := NewSession(t.Context(), config)
	require.NoError(t, err)
	t.Cleanup(session.Close)
	return &fixture{Session: session, t: t}
}

func (f *fixture) try(source string) (string, error) {
	var out transcript
	f.number++
	err := f.Run(f.t.Context(), f.number, source, &out)
	return out.String(), err
}

func (f *fixture) output(source string) string {
	f.t.Helper()
	text, err := f.try(source)
	require.NoError(f.t, err, text)
	return text
}

func (f *fixture) fault(source string) *Error {
	f.t.Helper()
	var fault *Error
	_, err := f.try(source)
	require.ErrorAs(f.t, err, &fault)
	return fault
}

func TestLaterDeclarationsReplaceEarlierOnes(t *testing.T) {
	f := start(t, Config{})
	assert.Equal(t, "own main\n", f.output(`import "math/rand"
const (
	zero = iota
	one
	two
)
type box[T any] struct{ v T }
func (b *box[T]) get() string { return "old" }
var ω, _ = strconv.Atoi("3")
var _ = rand.Int
func main() { fmt.Println("own main") }`))
	assert.Equal(t, "3 4 <nil> 10 2 new 0\n", f.output(`import "math/rand/v2"
const one = 10
func (b box[T]) get() string { return "new" }
var n, err = strconv.Atoi("4")
%%
for range 1 {
	fmt.Println(ω, n, err, one, two, box[int]{}.get(), rand.IntN(1))
}`))
}

func TestFailuresNameTheirLineAndAreForgotten(t *testing.T) {
	f := start(t, Config{})
	f.output("var a = 1\n\nfunc boom() { panic(`boom`) }")
	for _, c := range []struct {
		source, says string
		cell, line   int
	}{
		{"var a = 2\n%%\n\nunused := 1", "declared and not used", 2, 4},
		{"var a = 3\n%%\nboom()", "exit status 2", 1, 3},
		{"var a = 4\nprintln(a)", "statements go after", 4, 2},
		{"%%\n\nfunc late() {}", "expected", 5, 3},
		{"var s = `\n%help\n`", `"%help"`, 6, 2},
		{"%% -flag", "GoNB", 7, 1},
		{"%%\n%%", "second", 8, 2},
		{"!echo \\", "continued", 9, 1},
		{"import \"example.com/x\"\nvar _ = x.Y", "%noautoget", 10, 1},
		{"%%\nos.Exit(3)", "exit status 3", 0, 0},
	} {
		fault := f.fault(c.source)
		assert.Contains(t, fault.Message, c.says)
		assert.Equal(t, []int{c.cell, c.line}, []int{fault.Cell, fault.Line}, c.source)
	}
	assert.Equal(t, "1", f.output("%%\nfmt.Print(a)"))
}

func TestCommandsRunBeforeTheCode(t *testing.T) {
	f := start(t, Config{})
	text := f.output(`%%
fmt.Print(os.Getenv("SEA"))
%env SEA calm
!test "$PWD" = "$GONB_DIR" && echo here
!*ls go.mod
!exit 3`)
	assert.Equal(t, "here\ngo.mod\nexit status 3\ncalm", text)
}

func TestTextAndDisplaysKeepTheirOrder(t *testing.T) {
	root, err := filepath.Abs("../../..")
	require.NoError(t, err)
	f := start(t, Config{Workspace: root})
	var want strings.Builder
	for i := range 300 {
		_, _ = fmt.Fprintf(&want, "%d<%d>", i, i)
	}
	assert.Equal(t, want.String(), f.output(`import "github.com/upcross/upcross/pkg/display"
%%
for i := range 300 {
	fmt.Print(i)
	display.Markdown("%d", i)
}`))
	fault := f.fault("%%\n\ndisplay.Must(strconv.Atoi(`x`))")
	assert.Equal(t, []int{2, 3}, []int{fault.Cell, fault.Line})
}

func TestCancellingEndsEveryProcessOfTheCell(t *testing.T) {
	f := start(t, Config{})
	ctx, cancel := context.WithCancel(t.Context())
	out := transcript{onText: cancel}
	require.ErrorIs(t, f.Run(ctx, 1, "!trap '' INT TERM; sleep 600 & echo $!; wait", &out), context.Canceled)
	assert.Eventually(t, func() bool {
		state, _ := exec.Command("ps", "-o", "stat=", "-p", strings.TrimSpace(out.String())).Output()
		return len(state) == 0 || state[0] == 'Z'
	}, 10*time.Second, 10*time.Millisecond)
	assert.Equal(t, "next\n", f.output("!echo next"))
}

func TestACharacterSplitBetweenWritesArrivesWhole(t *testing.T) {
	f := start(t, Config{})
	var out transcript
	out.onText = func() { assert.Equal(t, "ω", out.String()) }
	require.NoError(t, f.Run(t.Context(), 1, `!printf '\317'; sleep 0.05; printf '\211'`, &out))
	assert.Equal(t, "ω", out.String())
}
