package cell

import (
	"fmt"
	"go/parser"
	"go/token"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/imports"
)

// memory is what cells have declared.
type memory struct {
	imports      []imported
	declarations []declaration
}

type imported struct{ alias, path, at string }

type declaration struct {
	keyword string // "var" or "type", where text is one member of a group
	at      string // cell[n]:line:column
	text    string
	names   map[string]int // each declared name, and for variables and constants its offset in text
}

func (d declaration) named(name string) declaration {
	d.names = map[string]int{name: 0}
	return d
}

func (d declaration) String() string {
	return fmt.Sprintf("%s /*line %s*/%s\n", d.keyword, d.at, d.text)
}

// without returns d less the replaced names. They become _, so that `var a, err = f()` still gives a
// after another cell has declared err, and a constant keeps its iota.
func (d declaration) without(replaced map[string]int) (rest declaration, remains bool) {
	rest = d
	rest.names = maps.Clone(d.names)
	for name, offset := range d.names {
		if _, ok := replaced[name]; !ok {
			continue
		}
		if delete(rest.names, name); len(rest.names) == 0 {
			return rest, false
		}
		rest.text = rest.text[:offset] + "_" + strings.Repeat(" ", len(name)-1) + rest.text[offset+len(name):]
	}
	return rest, true
}

// with returns the memory after a cell's declarations have replaced those of the same names.
func (m memory) with(added memory) (next memory) {
	replaced := map[string]int{}
	for _, d := range added.declarations {
		maps.Copy(replaced, d.names)
	}
	for _, d := range m.declarations {
		if rest, remains := d.without(replaced); remains {
			next.declarations = append(next.declarations, rest)
		}
	}
	next.declarations = append(next.declarations, added.declarations...)
	for _, i := range slices.Concat(m.imports, added.imports) {
		next.imports = append(slices.DeleteFunc(next.imports, func(old imported) bool { return old.name() == i.name() }), i)
	}
	return next
}

// compose returns the program to be stored in file, and the imports that it uses.
func (m memory) compose(file, main string) (source string, used []imported) {
	var body strings.Builder
	for _, d := range m.declarations {
		body.WriteString(d.String())
	}
	if body.WriteString(main); main == "" {
		body.WriteString("func main() {}\n")
	}
	// Offering the commonest packages spares goimports a search.
	offered := memory{imports: []imported{{path: "flag"}, {path: "fmt"}, {path: "math"}}}.with(memory{imports: m.imports}).imports
	used = neededImports(file, header(offered)+body.String(), offered)
	return header(used) + body.String(), used
}

func header(list []imported) string {
	text := "package main\n"
	for _, i := range list {
		directive := ""
		if i.at != "" {
			directive = "/*line " + i.at + "*/"
		}
		text += fmt.Sprintf("import %s%s %q\n", directive, i.alias, i.path)
	}
	return text
}

// neededImports asks goimports, but does not take its text, whose layout would move the line numbers.
// Of the packages it adds, only standard ones are kept: the others depend on the machine.
func neededImports(file, source string, offered []imported) (needed []imported) {
	fixed, err := imports.Process(file, []byte(source), &imports.Options{})
	if err != nil {
		return offered // the compiler will say what is wrong
	}
	parsed, err := parser.ParseFile(token.NewFileSet(), "", fixed, parser.ImportsOnly)
	if err != nil {
		return offered
	}
	for _, spec := range parsed.Imports {
		var found imported
		found.path, _ = strconv.Unquote(spec.Path.Value)
		if spec.Name != nil {
			found.alias = spec.Name.Name
		}
		if i := slices.IndexFunc(offered, func(o imported) bool { return o.path == found.path && (o.alias == found.alias || o.alias == "") }); i >= 0 {
			found.at = offered[i].at
		} else if !standard(found.path) {
			continue
		}
		needed = append(needed, found)
	}
	return needed
}

func standard(path string) bool {
	first, _, _ := strings.Cut(path, "/")
	return !strings.Contains(first, ".")
}
