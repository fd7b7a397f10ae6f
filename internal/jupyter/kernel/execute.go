package kernel

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"strings"
	"sync"
	"time"

	"github.com/upcross/upcross/internal/jupyter/gonbpipe"
)

const (
	// Text is gathered for this long, since Jupyter drops output that comes as too many messages.
	streamDelay = 50 * time.Millisecond
	// textLimit keeps a runaway loop from freezing the browser.
	textLimit = 2 << 20
)

type executeRequest struct {
	Code         string `json:"code"`
	Silent       bool   `json:"silent"`
	StoreHistory bool   `json:"store_history"`
	StopOnError  bool   `json:"stop_on_error"`
}

func (k *Kernel) execute(ctx context.Context, r request, shutDown func()) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	k.mutex.Lock()
	k.cancelCell = cancel
	k.mutex.Unlock()

	k.status(r, "busy")
	content := executeRequest{StoreHistory: true, StopOnError: true}
	err := json.Unmarshal(r.content, &content)
	if err == nil {
		err = k.runCell(ctx, r, content)
	}

	reply := object{"status": "ok", "user_expressions": object{}, "payload": []object{}}
	var waiting []request
	if err != nil {
		reply = describe(err)
		if !content.Silent {
			k.publish(r, "error", maps.Clone(reply))
		}
		reply["status"] = "error"

		// Take the waiting requests before replying, since any that the client sends after the reply must run.
		// A silent request is the front end's own, and its failure is no reason to drop the user's cells.
		for content.StopOnError && !content.Silent && len(k.queue) > 0 {
			waiting = append(waiting, <-k.queue)
		}
	}

	reply["execution_count"] = k.executions
	k.reply(k.shell, r, reply)
	k.status(r, "idle")
	k.abort(waiting, shutDown)
}

func (k *Kernel) runCell(ctx context.Context, r request, content executeRequest) error {
	if !content.Silent {
		if content.StoreHistory {
			k.executions++
		}
		k.publish(r, "execute_input", object{"code": content.Code, "execution_count": k.executions})
	}
	out := &output{kernel: k, parent: r, silent: content.Silent}
	defer out.flush()
	return k.session.Run(ctx, k.executions, content.Code, out)
}

// abort declines the executions that were waiting behind a failed cell.
func (k *Kernel) abort(waiting []request, shutDown func()) {
	for _, r := range waiting {
		if r.kind != "execute_request" {
			k.answer(k.shell, r, shutDown)
			continue
		}
		k.status(r, "busy")
		k.reply(k.shell, r, object{"status": "aborted"})
		k.status(r, "idle")
	}
}

func describe(err error) object {
	name := "Error"
	message := err.Error()
	if errors.Is(err, context.Canceled) {
		name = "Interrupted"
		message = "Interrupted. The declarations of earlier cells are kept."
	}
	return object{"ename": name, "evalue": message, "traceback": strings.Split(message, "\n")}
}

// output broadcasts what one cell shows.
type output struct {
	kernel *Kernel
	parent request
	silent bool

	mutex   sync.Mutex
	stream  string
	pending strings.Builder
	total   int
}

func (o *output) Stream(name, text string) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.silent || o.total > textLimit {
		return
	}
	o.total += len(text)
	if o.total > textLimit {
		name = "stderr"
		text = "\nThis cell has printed over 2 MB, and the rest is not shown: write it to a file.\n"
	}
	if name != o.stream {
		o.sendPending()
	}
	if o.pending.Len() == 0 {
		time.AfterFunc(streamDelay, o.flush)
	}
	o.stream = name
	o.pending.WriteString(text)
}

func (o *output) flush() {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.sendPending()
}

func (o *output) sendPending() {
	if o.pending.Len() > 0 {
		o.kernel.publish(o.parent, "stream", object{"name": o.stream, "text": o.pending.String()})
		o.pending.Reset()
	}
}

func (o *output) Display(m gonbpipe.Message) {
	o.flush()
	if o.silent {
		return
	}

	kind := "display_data"
	transient := object{}
	if m.DisplayID != "" {
		if o.kernel.displays[m.DisplayID] {
			kind = "update_display_data"
		}
		o.kernel.displays[m.DisplayID] = true
		transient["display_id"] = m.DisplayID
	}

	data := object{}
	metadata := object{}
	maps.Copy(data, m.Data) // never null
	maps.Copy(metadata, m.Metadata)
	o.kernel.publish(o.parent, kind, object{"data": data, "metadata": metadata, "transient": transient})
}
