package kernel

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The kernel as a whole is tested with Jupyter's own clients, by make test-lab.

func TestOnlyAFreshSignedMessageIsAccepted(t *testing.T) {
	client, kernel := &wire{key: []byte("key")}, &wire{key: []byte("key")}
	frames, err := client.encode([][]byte{[]byte("client")}, request{}, "execute_request", object{"code": "%%"})
	require.NoError(t, err)
	for i := 1; i < len(frames); i++ {
		altered := slices.Clone(frames)
		altered[i] = append(bytes.Clone(frames[i]), ' ')
		_, err = kernel.decode(altered)
		assert.Error(t, err, "frame %d altered", i)
		_, err = kernel.decode(frames[:i])
		assert.ErrorContains(t, err, "incomplete")
	}
	_, err = (&wire{key: []byte("other")}).decode(frames)
	assert.ErrorContains(t, err, "signature")

	r, err := kernel.decode(frames)
	require.NoError(t, err)
	assert.Equal(t, "execute_request", r.kind)
	assert.Equal(t, frames[:1], r.route)
	_, err = kernel.decode(frames)
	assert.ErrorContains(t, err, "received before")
}

func TestAConnectionWithoutAKeyIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "kernel.json")
	const keyless = `{"transport": "tcp", "key": "", "signature_scheme": "hmac-sha256"}`
	require.NoError(t, os.WriteFile(path, []byte(keyless), 0o600))
	_, err := ReadConnection(path)
	assert.ErrorContains(t, err, "must give a key")
}
