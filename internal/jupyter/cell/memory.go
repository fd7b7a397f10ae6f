package cell

import (
	"cmp"
	"fmt"
	"go/parser"
	"go/token"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/imports"
)

// memory is what cells have declared.
type memory struct {
	imports      []imported
	declarations []declaration
	forgotten    map[string]string // by a variable's name, why it is gone
}

type imported struct{ alias, path, at string }

type declaration struct {
	keyword string // "var" or "type", where text is one member of a group
	at      string // cell[n]:line:column
	text    string
	names   map[string]int // each declared name, and for variables and constants its offset in text
	key     string         // what variables and init_ functions are sorted by: the first name declared
	// joint lists the names that GoNB cannot replace one at a time: those of `var a, b = f()` or `const a, b = 1, 2`.
	joint [][]string
}

func (d declaration) named(name string) declaration {
	d.names = map[string]int{name: 0}
	return d
}

func (d declaration) String() string {
	return fmt.Sprintf("%s /*line %s*/%s\n", d.keyword, d.at, d.text)
}

// without returns d less the replaced names. They become _, so that the other constants keep their iota.
func (d declaration) without(replaced map[string]int) (rest declaration, remains bool) {
	rest = d
	rest.names = maps.Clone(d.names)
	for name, offset := range d.names {
		if _, ok := replaced[name]; !ok {
			continue
		}
		delete(rest.names, name)
		if len(rest.names) == 0 {
			return rest, false
		}
		rest.text = rest.text[:offset] + "_" + strings.Repeat(" ", len(name)-1) + rest.text[offset+len(name):]
	}
	return rest, true
}

// partlyReplaced looks for joint names of which only some are replaced. It returns one name that is
// declared again, and those that are left. If there are no such names, again is empty.
func (d declaration) partlyReplaced(replaced map[string]int) (again string, left []string) {
	for _, names := range d.joint {
		again, left = "", nil
		for _, name := range names {
			if _, ok := replaced[name]; ok {
				again = name
			} else if _, held := d.names[name]; held {
				left = append(left, name)
			}
		}
		if again != "" && len(left) > 0 {
			return again, left
		}
	}
	return "", nil
}

// with returns the memory after a cell's declarations have replaced those of the same names.
func (m memory) with(added memory) (memory, error) {
	replaced := map[string]int{}
	for _, d := range added.declarations {
		maps.Copy(replaced, d.names)
	}

	next := memory{imports: mergeImports(m.imports, added.imports), forgotten: map[string]string{}}
	maps.Copy(next.forgotten, m.forgotten)
	for _, d := range m.declarations {
		again, left := d.partlyReplaced(replaced)
		if again == "" {
			if rest, remains := d.without(replaced); remains {
				next.declarations = append(next.declarations, rest)
			}
			continue
		}
		if d.keyword != "var" {
			return m, failure(fmt.Sprintf("%s: the constant %s is declared here with %s, and GoNB cannot compile a cell "+
				"that declares it again alone: declare them together again, or give each a line of its own",
				d.at, again, strings.Join(left, ", ")))
		}
		for _, name := range left {
			next.forgotten[name] = fmt.Sprintf("As in GoNB, %s was forgotten when %s was declared again, "+
				"since one call gave both: give each call names of its own.", name, again)
		}
	}
	next.declarations = append(next.declarations, added.declarations...)
	return next, nil
}

// mergeImports lets each later import take the place of an earlier one of the same name.
func mergeImports(earlier, later []imported) (merged []imported) {
	for _, i := range slices.Concat(earlier, later) {
		merged = slices.DeleteFunc(merged, func(old imported) bool { return old.name() == i.name() })
		merged = append(merged, i)
	}
	return merged
}

var undefinedName = regexp.MustCompile(`undefined: ([\pL\pN_]+)`)

// explain adds to a compiler's report the reason why a name that it misses is gone.
func (m memory) explain(report string) string {
	for _, match := range undefinedName.FindAllStringSubmatch(report, -1) {
		reason := m.forgotten[match[1]]
		if !strings.Contains(report, reason) {
			report += "\n" + reason
		}
	}
	return report
}

// compose returns the program to be stored in file, and the imports that it uses.
func (m memory) compose(file, main string) (source string, used []imported) {
	// GoNB initialises variables in order of name, wherever they were declared.
	byKey := func(a, b declaration) int { return strings.Compare(a.key, b.key) }
	var body strings.Builder
	for _, d := range slices.SortedStableFunc(slices.Values(m.declarations), byKey) {
		body.WriteString(d.String())
	}
	body.WriteString(cmp.Or(main, "func main() {}\n"))

	// Offering the commonest packages spares goimports a search.
	offered := mergeImports([]imported{{path: "flag"}, {path: "fmt"}, {path: "math"}}, m.imports)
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
		i := slices.IndexFunc(offered, func(o imported) bool {
			return o.path == found.path && (o.alias == found.alias || o.alias == "")
		})
		if i >= 0 {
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
