package cell

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"path"
	"regexp"
	"strconv"
	"strings"
)

// cellParser cuts a cell's code into declarations that each carry their place in the cell.
type cellParser struct {
	files  *token.FileSet
	source string
	number int
}

// parse returns what a cell's code declares, and apart from that its func main, if any.
func parse(number int, code string) (declared memory, main string, err error) {
	p := cellParser{
		files:  token.NewFileSet(),
		source: fmt.Sprintf("package main\n//line %s:1:1\n%s\n", fileName(number), withoutPackageClause(code)),
		number: number,
	}
	file, err := parser.ParseFile(p.files, "", p.source, parser.SkipObjectResolution)
	if err != nil {
		return declared, "", syntaxError(err)
	}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if functionName(decl) == "main" {
				main += p.cut("", decl).String()
			} else {
				declared.declarations = append(declared.declarations, p.function(decl))
			}
		case *ast.GenDecl:
			p.addGroup(&declared, decl)
		}
	}
	return declared, main, nil
}

// withoutPackageClause blanks the "package main" of a pasted program, which GoNB drops.
func withoutPackageClause(code string) string {
	file, err := parser.ParseFile(token.NewFileSet(), "", code, parser.PackageClauseOnly)
	if err != nil || file.Name.Name != "main" {
		return code
	}
	start := int(file.Package - file.FileStart)
	end := int(file.Name.End() - file.FileStart)
	return code[:start] + strings.Repeat(" ", end-start) + code[end:]
}

// function cuts out a function. GoNB runs one named init_x as init, which lets a notebook keep several.
func (p cellParser) function(f *ast.FuncDecl) declaration {
	name := functionName(f)
	d := p.cut("", f).named(name)
	if f.Recv == nil && strings.HasPrefix(name, "init_") {
		d.key = name
		d.text = strings.Replace(d.text, name, "init"+strings.Repeat(" ", len(name)-len("init")), 1)
	}
	return d
}

func syntaxError(err error) error {
	var list scanner.ErrorList
	if errors.As(err, &list) {
		err = list[0] // the rest mostly follow from it
	}
	message := err.Error()
	if strings.Contains(message, "expected declaration") {
		message += " (statements go after a line %%)"
	}
	return failure(message)
}

func (p cellParser) addGroup(to *memory, group *ast.GenDecl) {
	if group.Tok == token.CONST { // kept whole, for iota
		to.declarations = append(to.declarations, p.values("", group, group.Specs...))
		return
	}
	for _, spec := range group.Specs {
		switch spec := spec.(type) {
		case *ast.ImportSpec:
			to.imports = append(to.imports, p.imported(spec))
		case *ast.TypeSpec:
			to.declarations = append(to.declarations, p.cut("type", spec).named(spec.Name.Name))
		case *ast.ValueSpec:
			to.declarations = append(to.declarations, p.values("var", spec, spec))
		}
	}
}

func (p cellParser) offset(pos token.Pos) int { return p.files.Position(pos).Offset }

func (p cellParser) place(node ast.Node) string {
	at := p.files.Position(node.Pos())
	return fmt.Sprintf("%s:%d:%d", fileName(p.number), at.Line, max(at.Column, 1))
}

func (p cellParser) cut(keyword string, node ast.Node) declaration {
	text := p.source[p.offset(node.Pos()):p.offset(node.End())]
	return declaration{keyword: keyword, at: p.place(node), text: text}
}

// values cuts out variables or constants, noting where each name stands.
func (p cellParser) values(keyword string, node ast.Node, specs ...ast.Spec) declaration {
	d := p.cut(keyword, node)
	d.names = map[string]int{}
	for _, spec := range specs {
		spec := spec.(*ast.ValueSpec)
		var names []string
		for _, name := range spec.Names {
			if name.Name != "_" {
				d.names[name.Name] = p.offset(name.Pos()) - p.offset(node.Pos())
				names = append(names, name.Name)
			}
		}
		if keyword != "var" || len(spec.Values) == 1 {
			d.joint = append(d.joint, names)
		}
		if keyword == "var" {
			d.key = spec.Names[0].Name
		}
	}
	if len(d.names) == 0 {
		return d.named(d.text) // running the cell again must not add it twice
	}
	return d
}

func (p cellParser) imported(spec *ast.ImportSpec) imported {
	i := imported{at: p.place(spec)}
	i.path, _ = strconv.Unquote(spec.Path.Value)
	if spec.Name != nil {
		i.alias = spec.Name.Name
	}
	return i
}

var majorVersion = regexp.MustCompile(`[/.]v\d+$`)

// name is the identifier that an import declares. A later import of the same name replaces it,
// so math/rand/v2 takes the place of math/rand.
func (i imported) name() string {
	switch i.alias {
	case "":
		return path.Base(majorVersion.ReplaceAllString(i.path, ""))
	case "_", ".":
		return i.alias + i.path
	}
	return i.alias
}

// functionName is "f", or "T.f" for a method of T, *T or T[U].
func functionName(f *ast.FuncDecl) string {
	if f.Recv == nil || len(f.Recv.List) == 0 {
		return f.Name.Name
	}
	receiver, _, _ := strings.Cut(strings.Trim(types.ExprString(f.Recv.List[0].Type), "*()"), "[")
	return receiver + "." + f.Name.Name
}
