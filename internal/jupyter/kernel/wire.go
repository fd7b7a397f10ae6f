package kernel

import (
	"bytes"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"slices"
	"sync"
	"time"
)

const (
	protocolVersion = "5.3"
	delimiter       = "<IDS|MSG>"
)

type object = map[string]any

// request is a message from a client whose signature has been checked.
type request struct {
	route   [][]byte // the identities that a reply is sent back to
	header  json.RawMessage
	kind    string
	content json.RawMessage
}

// wire signs and checks messages in Jupyter's wire format.
type wire struct {
	key     []byte
	session string
	seen    sync.Map // signatures, so that a message cannot be replayed
}

func (w *wire) sign(parts [][]byte) []byte {
	mac := hmac.New(sha256.New, w.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

// decode reads: identities, delimiter, signature, header, parent header, metadata, content.
func (w *wire) decode(frames [][]byte) (request, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return bytes.Equal(frame, []byte(delimiter)) })
	if at < 0 || len(frames) < at+6 {
		return request{}, errors.New("it is incomplete")
	}

	signature := frames[at+1]
	parts := frames[at+2 : at+6]
	if !hmac.Equal(signature, w.sign(parts)) {
		return request{}, errors.New("its signature is wrong")
	}
	if _, replayed := w.seen.LoadOrStore(string(signature), true); replayed {
		return request{}, errors.New("it has been received before")
	}

	var header struct {
		Kind string `json:"msg_type"`
	}
	if err := json.Unmarshal(parts[0], &header); err != nil {
		return request{}, err
	}
	return request{route: frames[:at], header: parts[0], kind: header.Kind, content: parts[3]}, nil
}

func (w *wire) encode(route [][]byte, parent request, kind string, content object) ([][]byte, error) {
	header := object{
		"msg_id": rand.Text(), "msg_type": kind, "session": w.session, "username": "kernel",
		"version": protocolVersion, "date": time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"),
	}

	var parts [][]byte
	for _, part := range []any{header, parent.header, object{}, content} {
		data, err := json.Marshal(part)
		if err != nil {
			return nil, err
		}
		parts = append(parts, data)
	}
	return slices.Concat(route, [][]byte{[]byte(delimiter), w.sign(parts)}, parts), nil
}
