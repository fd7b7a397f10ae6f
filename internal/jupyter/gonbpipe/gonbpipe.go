// Package gonbpipe speaks both ends of the protocol by which a cell's process shows rich output:
// a gob stream on each of two named pipes. It follows GoNB v0.11.4.
package gonbpipe

import (
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
)

// The environment variables that name the pipes to and from the kernel.
const (
	PipeVariable = "GONB_PIPE"
	BackVariable = "GONB_PIPE_BACK"
)

const (
	commKey     = "gonb/comm_value"
	commName    = "github.com/janpfeifer/gonb/gonbui/protocol.CommValue"
	syncAddress = "#gonbui/sync"
	ackAddress  = "#gonbui/sync_ack"
)

// Message is one output. Gob matches its fields to the kernel's by name.
type Message struct {
	Data      map[string]any // by MIME type: []byte for image/png, otherwise string
	Metadata  map[string]any
	DisplayID string // a later message with the same ID replaces this one
}

type commValue struct {
	Address string
	Request bool
	Value   any
}

// register must not run in init: a cell that imports gonbui has taken the name, and gob then panics.
func register() (err error) {
	defer func() {
		if recover() != nil {
			err = errors.New("this cell imports gonbui, which cannot share the kernel's pipe with display: " +
				`pass figure.Render("png") or table.HTML() to gonbui instead, or use gonbui in another cell`)
		}
	}()
	gob.RegisterName(commName, commValue{})
	return nil
}

// Client is the cell's end. A process may have only one, used by one goroutine at a time.
type Client struct {
	to   *gob.Encoder
	from *gob.Decoder
	sent int
}

// Dial opens the pipes that the environment names. They stay open until the process ends.
func Dial() (*Client, error) {
	if err := register(); err != nil {
		return nil, err
	}
	to, err := os.OpenFile(os.Getenv(PipeVariable), os.O_WRONLY, 0)
	if err != nil {
		return nil, fmt.Errorf("cannot reach the kernel through $%s: %w", PipeVariable, err)
	}
	from, err := os.Open(os.Getenv(BackVariable))
	if err != nil {
		_ = to.Close()
		return nil, fmt.Errorf("cannot hear the kernel through $%s: %w", BackVariable, err)
	}
	return &Client{to: gob.NewEncoder(to), from: gob.NewDecoder(from)}, nil
}

// Send returns once the kernel has the message: GoNB drops what is unread when the process exits.
func (c *Client) Send(m Message) error {
	c.sent++
	sync := Message{Data: map[string]any{commKey: commValue{Address: syncAddress, Value: c.sent}}}
	err := errors.Join(c.to.Encode(m), c.to.Encode(sync))

	for err == nil {
		var reply commValue
		err = c.from.Decode(&reply)
		if err == nil && reply.Address == ackAddress && reply.Value == any(c.sent) {
			return nil
		}
	}
	return fmt.Errorf("the kernel did not take the output: %w", err)
}

// Serve is the kernel's end: it passes each message to show until the cell's pipe closes.
func Serve(from io.Reader, to io.Writer, show func(Message)) error {
	if err := register(); err != nil {
		return err
	}
	decoder := gob.NewDecoder(from)
	encoder := gob.NewEncoder(to)
	for {
		var m Message
		err := decoder.Decode(&m)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return fmt.Errorf("unreadable output on $%s: %w", PipeVariable, err)
		}

		// The only message that is not an output is the request to confirm that all before it have arrived.
		comm, isComm := m.Data[commKey].(commValue)
		if !isComm {
			show(m)
			continue
		}
		if comm.Address != syncAddress {
			return fmt.Errorf("the message to %q needs widgets, which only GoNB has", comm.Address)
		}
		if err := encoder.Encode(commValue{Address: ackAddress, Value: comm.Value}); err != nil {
			return err
		}
	}
}
