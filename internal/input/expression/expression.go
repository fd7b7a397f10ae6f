// Package expression turns the text of an arithmetic formula into a function.
//
// Expr parses the text. Its virtual machine is not used: it boxes every number, and a load is evaluated
// up to millions of times. The tree is compiled to closures instead.
package expression

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"
)

// Expression is a compiled formula. Its methods are safe to call concurrently.
type Expression struct {
	// Names are the variables that the formula uses, in the order in which it takes their values.
	Names []string

	text string
	root *term
}

// Compile compiles a formula that may use the given variables and constants.
func Compile(text string, variables []string, constants map[string]float64) (*Expression, error) {
	// One line lets a mark under it point at a fault.
	text = strings.Join(strings.Fields(text), " ")
	if text == "" {
		return nil, errors.New("the formula is empty")
	}

	// Expr would drop the rest as a comment, where a user of Python means a division.
	for _, comment := range []string{"//", "/*"} {
		if before, _, found := strings.Cut(text, comment); found {
			return nil, faultAt(text, utf8.RuneCountInString(before), "%s is not an operator", comment)
		}
	}

	tree, err := parser.Parse(text)
	var syntax *file.Error
	if errors.As(err, &syntax) {
		return nil, syntaxFault(text, syntax)
	}
	if err != nil {
		return nil, err
	}

	c := &compiler{text: text, variables: variables, constants: constants}
	root, err := c.compile(tree.Node)
	if err != nil {
		return nil, err
	}
	return &Expression{Names: c.used, text: text, root: root}, nil
}

// String returns the formula on one line.
func (e *Expression) String() string { return e.text }

// At returns the formula's value, given one value for each of its Names.
func (e *Expression) At(values []float64) float64 { return e.root.at(values) }

// Fault points at the operation that makes the formula NaN or infinite at the values. It is nil if none does.
func (e *Expression) Fault(values []float64) error {
	t := e.root
	if isFinite(t.at(values)) {
		return nil
	}
	for cause := t; cause != nil; cause = t.faultyOperand(values) {
		t = cause
	}

	var operands []string
	for _, operand := range t.operands {
		operands = append(operands, fmt.Sprintf("%.4g", operand.at(values)))
	}
	operation := t.symbol + "(" + strings.Join(operands, ", ") + ")"
	if _, isOperator := operators[t.symbol]; isOperator {
		operation = strings.Join(operands, " "+t.symbol+" ")
	}
	return faultAt(e.text, t.place, "%s is %g", operation, t.at(values))
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

func syntaxFault(text string, syntax *file.Error) error {
	if strings.Contains(syntax.Message, "EOF") {
		return faultAt(text, utf8.RuneCountInString(text), "the formula ends too soon: check its brackets")
	}
	if strings.HasPrefix(syntax.Message, "unexpected token") {
		return faultAt(text, syntax.From, "this is unexpected here: write * for a product, and a point for decimals")
	}
	return faultAt(text, syntax.From, "%s", syntax.Message)
}

// faultAt returns an error that shows the formula with a mark under one place, counted in characters from 0.
func faultAt(text string, place int, format string, args ...any) error {
	return fmt.Errorf("%s\n  %s\n  %s^", fmt.Sprintf(format, args...), text, strings.Repeat(" ", place))
}
