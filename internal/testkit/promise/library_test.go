package promise

import (
	"fmt"
	"go/types"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/packages"
)

func TestLibraryKeepsItsPromises(t *testing.T) {
	config := &packages.Config{Mode: packages.NeedName | packages.NeedTypes, Dir: "../../.."}
	loaded, err := packages.Load(config, "./pkg/...")
	require.NoError(t, err)
	require.Zero(t, packages.PrintErrors(loaded))

	var lines []string
	aliases := map[string]string{}
	for _, p := range loaded {
		_, folder, _ := strings.Cut(p.PkgPath, "/pkg/")
		for _, name := range p.Types.Scope().Names() {
			object := p.Types.Scope().Lookup(name)
			if typeName, ok := object.(*types.TypeName); ok && typeName.IsAlias() {
				aliases[folder+"."+name] = spell(types.Unalias(object.Type()))
			}
			for _, line := range describe(object) {
				require.NotContains(t, line, "internal/", "users cannot name an internal type")
				lines = append(lines, folder+": "+line)
			}
		}
	}
	require.NoError(t, CheckWithAliases("../../../api/library.txt", lines, aliases))
}

// describe gives one line for each thing about an object that a program could rely on.
func describe(object types.Object) []string {
	if !object.Exported() {
		return nil
	}
	switch o := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", o.Name(), spell(o.Type()), o.Val())}
	case *types.Var:
		return []string{fmt.Sprintf("var %s %s", o.Name(), spell(o.Type()))}
	case *types.Func:
		return []string{"func " + o.Name() + strings.TrimPrefix(spell(o.Type()), "func")}
	}
	return describeType(object.Name(), object.Type())
}

func describeType(name string, t types.Type) (lines []string) {
	switch underlying := t.Underlying().(type) {
	case *types.Struct:
		lines = append(lines, "type "+name+" struct")
		for field := range underlying.Fields() {
			if field.Exported() {
				lines = append(lines, fmt.Sprintf("field %s.%s %s", name, field.Name(), spell(field.Type())))
			}
		}
		if types.Comparable(t) {
			lines = append(lines, "type "+name+" is comparable")
		}
	case *types.Interface:
		// One line, since a further method would break the types that implement it.
		var methods []string
		for method := range underlying.Methods() {
			methods = append(methods, method.Name()+strings.TrimPrefix(spell(method.Type()), "func"))
			if !method.Exported() {
				return []string{"type " + name + " interface, sealed"}
			}
		}
		return []string{fmt.Sprintf("type %s interface{%s}", name, strings.Join(methods, "; "))}
	default:
		lines = append(lines, "type "+name+" "+spell(underlying))
	}
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		receiver := name
		if types.NewMethodSet(t).Lookup(method.Obj().Pkg(), method.Obj().Name()) == nil {
			receiver = "*" + name
		}
		if method.Obj().Exported() {
			signature := strings.TrimPrefix(spell(method.Type()), "func")
			lines = append(lines, fmt.Sprintf("method (%s) %s%s", receiver, method.Obj().Name(), signature))
		}
	}
	return lines
}

// spell writes a type without the names of its parameters, which are free to change.
func spell(t types.Type) string {
	signature, ok := t.(*types.Signature)
	if !ok {
		return types.TypeString(t, func(p *types.Package) string {
			return strings.TrimPrefix(strings.TrimPrefix(p.Path(), "github.com/upcross/upcross/"), "pkg/")
		})
	}
	list := func(tuple *types.Tuple, variadic bool) string {
		var parts []string
		for v := range tuple.Variables() {
			parts = append(parts, spell(v.Type()))
		}
		if variadic {
			parts[len(parts)-1] = "..." + strings.TrimPrefix(parts[len(parts)-1], "[]")
		}
		return "(" + strings.Join(parts, ", ") + ")"
	}
	spelled := "func" + list(signature.Params(), signature.Variadic()) + " " + list(signature.Results(), false)
	return strings.TrimSuffix(spelled, " ()")
}
