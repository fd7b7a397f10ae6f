// Package notebook reads, executes and writes Jupyter notebooks (nbformat 4), keeping every field
// that it does not use.
package notebook

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/upcross/upcross/internal/support/atomicfile"
)

type object = map[string]any

// Notebook is a notebook's JSON document.
type Notebook struct {
	document object
	code     []codeCell
}

type codeCell struct {
	fields object
	source string
}

// Read reads a Go notebook.
func Read(path string) (*Notebook, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the notebook: %w", err)
	}
	n, err := decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s is not a Go notebook: %w", path, err)
	}
	return n, nil
}

func decode(data []byte) (*Notebook, error) {
	n := &Notebook{}
	// An editor may have saved the file with a byte-order mark, or as UTF-16.
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil || !utf8.Valid(data) {
		return nil, errors.New("its text is not UTF-8: save it again in that encoding")
	}

	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	if err := decoder.Decode(&n.document); err != nil {
		return nil, fmt.Errorf("its JSON is damaged (%w): restore it, or save it again from JupyterLab", err)
	}
	if decoder.More() {
		return nil, errors.New("text follows its JSON: restore it, or save it again from JupyterLab")
	}

	cells, ok := n.document["cells"].([]any)
	if !ok || n.document["nbformat"] != json.Number("4") {
		return nil, errors.New("it needs nbformat 4 and a list of cells: save it from JupyterLab")
	}
	metadata, _ := n.document["metadata"].(object)
	kernel, _ := metadata["kernelspec"].(object)
	if language, ok := kernel["language"].(string); ok && !strings.EqualFold(language, "go") {
		return nil, fmt.Errorf("its language is %s: open it in Jupyter with that kernel", language)
	}

	for i, item := range cells {
		fields, _ := item.(object)
		source, ok := joined(fields["source"])
		if !ok {
			return nil, fmt.Errorf("its cell %d has no source text: restore it", i+1)
		}
		if fields["cell_type"] == "code" {
			n.code = append(n.code, codeCell{fields, source})
		}
	}
	return n, nil
}

// joined reads nbformat's text, which is a string or a list of lines.
func joined(value any) (string, bool) {
	list, ok := value.([]any)
	if !ok {
		list = []any{value}
	}
	var text strings.Builder
	for _, item := range list {
		line, ok := item.(string)
		if !ok {
			return "", false
		}
		text.WriteString(line)
	}
	return text.String(), true
}

func lines(text string) []string { return slices.AppendSeq([]string{}, strings.Lines(text)) }

// CodeCells returns the number of code cells.
func (n *Notebook) CodeCells() int { return len(n.code) }

// Mentions reports whether a code cell holds the text.
func (n *Notebook) Mentions(text string) bool {
	return slices.ContainsFunc(n.code, func(c codeCell) bool { return strings.Contains(c.source, text) })
}

// Write replaces the file whole, in Jupyter's own layout so that saving it there changes few lines.
func (n *Notebook) Write(path string) error {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	if err := encoder.Encode(n.document); err != nil {
		return err
	}
	return atomicfile.Write(path, out.Bytes())
}
