package expression

import (
	"maps"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
)

// evaluator gives a part of a formula from the values of the variables.
type evaluator = func(values []float64) float64

// term is a compiled part of a formula.
type term struct {
	at       evaluator
	constant bool

	// These serve only to explain a fault.
	symbol   string
	place    int
	operands []*term
}

const conditional = "?"

// faultyOperand returns the first operand that is used and is not finite, or nil.
func (t *term) faultyOperand(values []float64) *term {
	for i, operand := range t.operands {
		passedOver := t.symbol == conditional && i == 1 && t.operands[0].at(values) == 0
		if !passedOver && !isFinite(operand.at(values)) {
			return operand
		}
	}
	return nil
}

type compiler struct {
	text      string
	variables []string
	constants map[string]float64

	used []string
}

func (c *compiler) fault(node ast.Node, format string, args ...any) error {
	return faultAt(c.text, node.Location().From, format, args...)
}

func (c *compiler) compile(node ast.Node) (*term, error) {
	switch n := node.(type) {
	case *ast.IntegerNode:
		return number(float64(n.Value)), nil
	case *ast.FloatNode:
		return number(n.Value), nil
	case *ast.IdentifierNode:
		return c.name(n)
	case *ast.UnaryNode:
		if build, known := signs[n.Operator]; known {
			return c.apply(n, n.Operator, build, n.Node)
		}
		return nil, c.fault(n, "%s is not an operator", n.Operator)
	case *ast.BinaryNode:
		if build, known := operators[n.Operator]; known {
			return c.apply(n, n.Operator, build, n.Left, n.Right)
		}
		return nil, c.fault(n, "%s is not an operator: use + - * / ^, or a comparison", n.Operator)
	case *ast.ConditionalNode:
		return c.apply(n, conditional, choose, n.Cond, n.Exp1, n.Exp2)
	case *ast.BuiltinNode:
		return c.call(n, n.Name, n.Arguments)
	case *ast.CallNode:
		return c.call(n.Callee, n.Callee.String(), n.Arguments)
	}
	return nil, c.fault(node, "this is not arithmetic: use numbers, variables, operators and functions")
}

func number(value float64) *term {
	return &term{at: func([]float64) float64 { return value }, constant: true}
}

func (c *compiler) name(node *ast.IdentifierNode) (*term, error) {
	name := node.Value
	if value, known := c.constants[name]; known {
		return number(value), nil
	}
	if !slices.Contains(c.variables, name) {
		return nil, c.fault(node, "there is no variable %q: choose from %s, or the constants %s",
			name, strings.Join(c.variables, ", "), sortedNames(c.constants))
	}

	if !slices.Contains(c.used, name) {
		c.used = append(c.used, name)
	}
	index := slices.Index(c.used, name)
	return &term{at: func(values []float64) float64 { return values[index] }}, nil
}

func (c *compiler) call(node ast.Node, name string, arguments []ast.Node) (*term, error) {
	f, known := functions[name]
	switch {
	case !known:
		return nil, c.fault(node, "there is no function %q: choose from %s", name, sortedNames(functions))
	case f.variadic && len(arguments) < 2:
		return nil, c.fault(node, "%s takes two or more values, and has %d", name, len(arguments))
	case !f.variadic && len(arguments) != 1:
		return nil, c.fault(node, "%s takes one value, and has %d", name, len(arguments))
	}
	return c.apply(node, name, f.build, arguments...)
}

// apply compiles an operation and its operands. One that has no variable in it is worked out now.
func (c *compiler) apply(node ast.Node, symbol string, build builder, operands ...ast.Node) (*term, error) {
	t := &term{symbol: symbol, place: node.Location().From, constant: true}
	for _, operand := range operands {
		compiled, err := c.compile(operand)
		if err != nil {
			return nil, err
		}
		t.operands = append(t.operands, compiled)
		t.constant = t.constant && compiled.constant
	}

	t.at = build(t.operands)
	if t.constant {
		t.at = number(t.at(nil)).at
	}
	return t, nil
}

func sortedNames[T any](table map[string]T) string {
	return strings.Join(slices.Sorted(maps.Keys(table)), ", ")
}
