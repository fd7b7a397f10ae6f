package notebook

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/jupyter/cell"
	"github.com/upcross/upcross/internal/jupyter/gonbpipe"
)

// The tags of a cell that nbclient obeys.
const (
	skipTag    = "skip-execution"   // the cell is left as it is
	mayFailTag = "raises-exception" // a failure is stored as the cell's output, and the run goes on
)

// Execute runs the code cells in order, numbered from 1, and replaces their outputs. As each ends,
// the plain text of its outputs goes to echo. It stops at the first that fails without being tagged to.
func (n *Notebook) Execute(
	ctx context.Context, session *cell.Session, echo io.Writer, progress func(done, total int),
) error {
	executions := 0
	for i, c := range n.code {
		if !c.tagged(skipTag) {
			if err := n.executeCell(ctx, session, i+1, echo); err != nil {
				return err
			}
			executions++
			c.fields["execution_count"] = executions
		}
		progress(i+1, len(n.code))
	}
	return nil
}

func (n *Notebook) executeCell(ctx context.Context, session *cell.Session, number int, echo io.Writer) error {
	c := n.code[number-1]
	var outputs recorder
	err := session.Run(ctx, number, c.source, &outputs)

	var fault *cell.Error
	expected := errors.As(err, &fault) && c.tagged(mayFailTag)
	if err != nil && !expected {
		return n.locate(number, err, outputs.stderr())
	}

	stored := outputs.list()
	text := outputs.plainText()
	if expected {
		stored = append(stored, object{
			"output_type": "error", "ename": "Error", "evalue": fault.Message,
			"traceback": strings.Split(fault.Message, "\n"),
		})
		text += fault.Message + "\n"
	}
	c.fields["outputs"] = stored
	_, _ = io.WriteString(echo, text)
	return nil
}

func (c codeCell) tagged(tag string) bool {
	metadata, _ := c.fields["metadata"].(object)
	tags, _ := metadata["tags"].([]any)
	return slices.Contains(tags, any(tag))
}

// locate says which cell failed, quotes the line at fault, and adds what the cell wrote to stderr.
func (n *Notebook) locate(number int, err error, stderr string) error {
	var fault *cell.Error
	if !errors.As(err, &fault) {
		return fmt.Errorf("cell %d: %w", number, err)
	}

	where := fmt.Sprintf("cell %d", number)
	quote := ""
	if fault.Cell >= 1 && fault.Cell <= number {
		if fault.Cell != number {
			where += fmt.Sprintf(", in cell %d", fault.Cell)
		}
		where += fmt.Sprintf(", line %d", fault.Line)
		source := lines(n.code[fault.Cell-1].source)
		if fault.Line >= 1 && fault.Line <= len(source) {
			quote = "    " + strings.TrimSpace(source[fault.Line-1]) + "\n"
		}
	}
	return fmt.Errorf("%s:\n%s%s%w", where, quote, stderr, err)
}

// recorder gathers a cell's outputs in their final state.
type recorder struct{ outputs []*output }

type output struct {
	stream  string // empty for a display
	text    strings.Builder
	display gonbpipe.Message
}

func (r *recorder) Stream(name, text string) {
	if n := len(r.outputs); n == 0 || r.outputs[n-1].stream != name {
		r.outputs = append(r.outputs, &output{stream: name})
	}
	r.outputs[len(r.outputs)-1].text.WriteString(text)
}

func (r *recorder) Display(m gonbpipe.Message) {
	for _, o := range r.outputs {
		if m.DisplayID != "" && o.display.DisplayID == m.DisplayID {
			o.display = m
			return
		}
	}
	r.outputs = append(r.outputs, &output{display: m})
}

func (r *recorder) list() []object {
	list := []object{}
	for _, o := range r.outputs {
		if o.stream != "" {
			list = append(list, object{"output_type": "stream", "name": o.stream, "text": lines(o.text.String())})
			continue
		}
		data := object{}
		for mime, content := range o.display.Data {
			if text, ok := content.(string); ok {
				content = lines(text)
			}
			data[mime] = content // bytes are written as base64
		}
		list = append(list, object{"output_type": "display_data", "data": data, "metadata": object{}})
	}
	return list
}

func (r *recorder) plainText() string {
	var text strings.Builder
	for _, o := range r.outputs {
		text.WriteString(o.text.String())
		if plain, ok := o.display.Data["text/plain"].(string); ok {
			text.WriteString(plain + "\n")
		}
	}
	return text.String()
}

func (r *recorder) stderr() (text string) {
	for _, o := range r.outputs {
		if o.stream == "stderr" {
			text += o.text.String()
		}
	}
	return text
}
