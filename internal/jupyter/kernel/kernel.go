// Package kernel puts the cell executor behind Jupyter's messaging protocol, for machines without
// GoNB. It runs cells and nothing more: completion, inspection and widgets are GoNB's.
package kernel

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"log"
	"runtime"
	"strings"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"

	"github.com/upcross/upcross/internal/jupyter/cell"
)

const (
	// queueLength is how many requests can wait; "Run All" sends one for each cell at once.
	queueLength = 4096
	// linger lets the last broadcasts leave before the sockets close.
	linger = 100 * time.Millisecond
)

// Kernel serves one notebook.
type Kernel struct {
	wire                             wire
	shell, control, iopub, heartbeat zmq4.Socket
	stdin                            zmq4.Socket // clients connect to it, but no cell reads input
	session                          *cell.Session
	log                              *log.Logger
	queue                            chan request
	executions                       int
	displays                         map[string]bool // IDs already shown, which later messages update

	mutex      sync.Mutex
	cancelCell context.CancelFunc
}

// Listen opens the kernel's sockets. The caller must then call Serve.
func Listen(c Connection, session *cell.Session, logger *log.Logger) (*Kernel, error) {
	router := func() zmq4.Socket { return zmq4.NewRouter(context.Background(), zmq4.WithLogger(logger)) }
	k := &Kernel{
		wire:       wire{key: []byte(c.Key), session: rand.Text()},
		shell:      router(),
		control:    router(),
		stdin:      router(),
		heartbeat:  router(),
		iopub:      zmq4.NewPub(context.Background(), zmq4.WithLogger(logger)),
		session:    session,
		log:        logger,
		queue:      make(chan request, queueLength),
		displays:   map[string]bool{},
		cancelCell: func() {},
	}

	ports := []int{c.ShellPort, c.ControlPort, c.IOPubPort, c.StdinPort, c.HeartbeatPort}
	for i, socket := range k.sockets() {
		if err := socket.Listen(c.endpoint(ports[i])); err != nil {
			k.close()
			return nil, fmt.Errorf("%w: restart the kernel to get other ports", err)
		}
	}
	return k, nil
}

func (k *Kernel) sockets() []zmq4.Socket {
	return []zmq4.Socket{k.shell, k.control, k.iopub, k.stdin, k.heartbeat}
}

func (k *Kernel) close() {
	for _, socket := range k.sockets() {
		_ = socket.Close()
	}
}

// Serve answers requests until a client asks for a shutdown or the context ends.
// Either ends a running cell.
func (k *Kernel) Serve(ctx context.Context) {
	ctx, shutDown := context.WithCancel(ctx)
	defer shutDown()

	go k.echoHeartbeats()
	go k.receive(k.shell, func(r request) { k.queue <- r })
	// Control requests do not wait behind a running cell.
	go k.receive(k.control, func(r request) { k.answer(k.control, r, shutDown) })

	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case r := <-k.queue:
			if r.kind == "execute_request" {
				k.execute(ctx, r, shutDown)
			} else {
				k.answer(k.shell, r, shutDown)
			}
		}
	}

	time.Sleep(linger)
	k.close()
}

// Interrupt ends the running cell, if any, with all the processes that it started.
func (k *Kernel) Interrupt() {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.cancelCell()
}

func (k *Kernel) echoHeartbeats() {
	for {
		ping, err := k.heartbeat.Recv()
		if err != nil {
			return
		}
		_ = k.heartbeat.SendMulti(ping) // the client may have gone
	}
}

func (k *Kernel) receive(socket zmq4.Socket, handle func(request)) {
	for {
		message, err := socket.Recv()
		if err != nil {
			return
		}
		if r, err := k.wire.decode(message.Frames); err != nil {
			k.log.Printf("ignored a message: %v", err)
		} else {
			handle(r)
		}
	}
}

func (k *Kernel) send(socket zmq4.Socket, route [][]byte, parent request, kind string, content object) {
	frames, err := k.wire.encode(route, parent, kind, content)
	if err == nil {
		err = socket.SendMulti(zmq4.NewMsgFrom(frames...))
	}
	if err != nil {
		k.log.Printf("could not send %s: %v", kind, err)
	}
}

func (k *Kernel) reply(socket zmq4.Socket, r request, content object) {
	k.send(socket, r.route, r, strings.TrimSuffix(r.kind, "_request")+"_reply", content)
}

func (k *Kernel) publish(parent request, kind string, content object) {
	k.send(k.iopub, [][]byte{[]byte(kind)}, parent, kind, content)
}

func (k *Kernel) status(parent request, state string) {
	k.publish(parent, "status", object{"execution_state": state})
}

// answer handles every request but an execution. What the kernel does not do gets an empty reply,
// so that no client waits for one.
func (k *Kernel) answer(socket zmq4.Socket, r request, shutDown func()) {
	k.status(r, "busy")
	defer k.status(r, "idle")

	var content struct {
		Restart bool   `json:"restart"`
		Cursor  int    `json:"cursor_pos"`
		CommID  string `json:"comm_id"`
	}
	_ = json.Unmarshal(r.content, &content) // a field that is absent or damaged keeps its zero value

	switch r.kind {
	case "kernel_info_request":
		k.reply(socket, r, kernelInfo())
	case "interrupt_request":
		k.Interrupt()
		k.reply(socket, r, object{"status": "ok"})
	case "shutdown_request":
		k.reply(socket, r, object{"status": "ok", "restart": content.Restart})
		shutDown()
	case "complete_request":
		k.reply(socket, r, object{
			"status": "ok", "matches": []string{}, "metadata": object{},
			"cursor_start": content.Cursor, "cursor_end": content.Cursor,
		})
	case "inspect_request":
		k.reply(socket, r, object{"status": "ok", "found": false, "data": object{}, "metadata": object{}})
	case "is_complete_request":
		k.reply(socket, r, object{"status": "unknown"})
	case "history_request":
		k.reply(socket, r, object{"status": "ok", "history": []string{}})
	case "comm_open": // there are no targets, and the protocol says to close at once
		k.publish(r, "comm_close", object{"comm_id": content.CommID, "data": object{}})
	case "comm_info_request":
		k.reply(socket, r, object{"status": "ok", "comms": object{}})
	}
}

func kernelInfo() object {
	return object{
		"status": "ok", "protocol_version": protocolVersion,
		"implementation": "upcross", "implementation_version": "1",
		"banner":     "The built-in Go kernel of upcross. For completion and widgets, install GoNB: make gonb",
		"help_links": []object{},
		"language_info": object{
			"name": "go", "version": strings.TrimPrefix(runtime.Version(), "go"),
			"mimetype": "text/x-go", "file_extension": ".go",
		},
	}
}
