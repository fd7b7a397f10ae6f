// Package yamltree walks a YAML document by its keys, and words errors with the file and the line.
// It bounds the memory and the work that a document can ask for.
package yamltree

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/upcross/upcross/internal/input/table"
)

// Limits on the part of a document that is parsed. A node takes about 200 bytes, and a number about 20 of text.
const (
	maxBytes = 32 << 20
	maxNodes = 3_000_000
)

// Node is a value in a document, or the absence of one.
type Node struct {
	file string
	key  string     // under which it stands, or was sought
	line int        // its own, or its parent's if it is absent
	node *yaml.Node // nil if it is absent
}

// Parse reads the first document in a text, without the blocks under the unused keys. Errors call it name.
func Parse(name, text string, unused ...string) (Node, error) {
	text = withoutBlocks(text, unused)
	separators := strings.Count(text, ",") + strings.Count(text, "\n")
	if len(text) > maxBytes || separators > maxNodes {
		return Node{}, fmt.Errorf("%s holds over %d MB or %d values of YAML, the limit: "+
			"save only the part that is needed",
			name, maxBytes>>20, maxNodes)
	}

	var document yaml.Node
	if err := yaml.Unmarshal([]byte(text), &document); err != nil {
		return Node{}, fmt.Errorf("%s: %w: check that the file is complete", name, err)
	}
	if expandedSize(&document, map[*yaml.Node]int{}) > maxNodes {
		return Node{}, fmt.Errorf("%s: its YAML aliases expand to over %d values, the limit: write it without them",
			name, maxNodes)
	}

	root := Node{file: name, line: 1}
	if len(document.Content) == 0 {
		return root, nil
	}
	return root.child("", document.Content[0]), nil
}

// withoutBlocks blanks the lines that are indented under any of the keys, which keeps the numbers of the rest.
func withoutBlocks(text string, keys []string) string {
	var kept strings.Builder
	skipped := -1 // the indentation of the key whose block is being left out
	for line := range strings.Lines(text) {
		content := strings.TrimSpace(line)
		indentation := len(line) - len(strings.TrimLeft(line, " "))
		if skipped >= 0 && (indentation > skipped || content == "") {
			kept.WriteByte('\n')
			continue
		}

		skipped = -1
		if key, opens := strings.CutSuffix(content, ":"); opens && slices.Contains(keys, key) {
			skipped = indentation
		}
		kept.WriteString(line)
	}
	return kept.String()
}

// expandedSize counts the nodes that following every alias would visit, up to a little over the limit.
func expandedSize(node *yaml.Node, anchored map[*yaml.Node]int) int {
	if node.Alias != nil {
		node = node.Alias
	}
	if size, seen := anchored[node]; seen {
		return size
	}
	if node.Anchor != "" {
		anchored[node] = maxNodes + 1 // what an alias within the node itself expands to
	}

	size := 1
	for _, child := range node.Content {
		size = min(size+expandedSize(child, anchored), maxNodes+1)
	}
	if node.Anchor != "" {
		anchored[node] = size
	}
	return size
}

func (n Node) child(key string, node *yaml.Node) Node {
	line := node.Line
	if node.Alias != nil {
		node = node.Alias
	}
	return Node{file: n.file, key: key, line: line, node: node}
}

// Get returns the value under a key, whatever its letter case. It is [Node.Null] if there is none.
func (n Node) Get(key string) Node {
	if n.node != nil && n.node.Kind == yaml.MappingNode {
		for pair := range slices.Chunk(n.node.Content, 2) {
			if strings.EqualFold(pair[0].Value, key) {
				return n.child(key, pair[1])
			}
		}
	}
	return Node{file: n.file, key: key, line: n.line}
}

// Items returns the values in a list or a mapping.
func (n Node) Items() []Node {
	if n.node == nil {
		return nil
	}
	var items []Node
	for i, node := range n.node.Content {
		switch {
		case n.node.Kind != yaml.MappingNode:
			items = append(items, n.child(n.key, node))
		case i%2 == 1:
			items = append(items, n.child(n.node.Content[i-1].Value, node))
		}
	}
	return items
}

// Name returns the value's own entry "Name", or else the key under which it stands.
func (n Node) Name() string {
	if name := n.Get("Name"); !name.Null() {
		return name.Text()
	}
	return n.key
}

// Null tells whether the value is absent, empty or ~.
func (n Node) Null() bool { return n.node == nil || n.node.Tag == "!!null" }

// Text returns a scalar as the file writes it, and "" for anything else.
func (n Node) Text() string {
	if n.node == nil {
		return ""
	}
	return n.node.Value
}

// Float returns a number, which may be written Infinity.
func (n Node) Float() (float64, error) {
	value, err := strconv.ParseFloat(n.Text(), 64)
	if err != nil || math.IsNaN(value) {
		return 0, n.Expected("a number")
	}
	return value, nil
}

// Floats returns a list of exactly count numbers.
func (n Node) Floats(count int) ([]float64, error) {
	n.key = "a row"
	items := n.Items()
	if len(items) != count {
		return nil, n.Errorf("found a row of %d values, expected %d", len(items), count)
	}

	values := make([]float64, count)
	for i, item := range items {
		value, err := item.Float()
		if err != nil {
			return nil, err
		}
		values[i] = value
	}
	return values, nil
}

// Expected returns the error that the value is not what was wanted.
func (n Node) Expected(what string) error {
	if n.node == nil {
		return n.Errorf("found no %s, expected it to give %s", n.key, what)
	}
	return n.Errorf("found %s in %s, expected %s", table.Quote(n.Text()), n.key, what)
}

// Errorf returns an error that names the file and the value's line.
func (n Node) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s, line %d: %w", n.file, n.line, fmt.Errorf(format, args...))
}
