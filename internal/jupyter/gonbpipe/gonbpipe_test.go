package gonbpipe

import (
	"encoding/gob"
	"io"
	"os"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSendReturnsOnlyOnceTheKernelHasTheMessage(t *testing.T) {
	require.NoError(t, register())
	fromCell, toKernel := io.Pipe()
	fromKernel, toCell := io.Pipe()
	shown, served := make(chan Message, 1), make(chan error)
	go func() { served <- Serve(fromCell, toCell, func(m Message) { shown <- m }) }()
	client := &Client{to: gob.NewEncoder(toKernel), from: gob.NewDecoder(fromKernel)}
	for i := range byte(3) {
		m := Message{Data: map[string]any{"image/png": []byte{i}, "text/plain": "a figure"}, DisplayID: "id"}
		require.NoError(t, client.Send(m))
		require.Len(t, shown, 1)
		assert.Equal(t, m, <-shown)
	}
	require.NoError(t, toKernel.Close())
	assert.NoError(t, <-served)
}

// Gob's names last as long as the process, so this test runs in one of its own.
func TestATakenNameSaysWhatToDo(t *testing.T) {
	if os.Getenv("NAME_TAKEN") == "" {
		cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		cmd.Env = append(os.Environ(), "NAME_TAKEN=1")
		output, err := cmd.CombinedOutput()
		require.NoError(t, err, string(output))
		return
	}
	type theirs struct{ Address string }
	gob.RegisterName(commName, theirs{})
	_, err := Dial()
	assert.ErrorContains(t, err, "table.HTML()")
}
