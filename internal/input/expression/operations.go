package expression

import "math"

// builder makes an operation's evaluator from its operands.
type builder func(operands []*term) evaluator

var signs = map[string]builder{
	"+": func(operands []*term) evaluator { return operands[0].at },
	"-": ofOne(func(x float64) float64 { return -x }),
}

var operators = map[string]builder{
	"+":  add,
	"*":  multiply,
	"^":  power,
	"**": power,
	"-":  ofMany(func(x, y float64) float64 { return x - y }),
	"/":  ofMany(func(x, y float64) float64 { return x / y }),

	"<":   condition(func(x, y float64) bool { return x < y }),
	"<=":  condition(func(x, y float64) bool { return x <= y }),
	">":   condition(func(x, y float64) bool { return x > y }),
	">=":  condition(func(x, y float64) bool { return x >= y }),
	"&&":  both,
	"and": both,
	"||":  either,
	"or":  either,
}

var (
	both   = condition(func(x, y float64) bool { return x != 0 && y != 0 })
	either = condition(func(x, y float64) bool { return x != 0 || y != 0 })
)

var functions = map[string]struct {
	build    builder
	variadic bool
}{
	"abs":  {build: ofOne(math.Abs)},
	"sqrt": {build: ofOne(math.Sqrt)},
	"exp":  {build: ofOne(math.Exp)},
	"log":  {build: ofOne(math.Log)},
	"sin":  {build: ofOne(math.Sin)},
	"cos":  {build: ofOne(math.Cos)},
	"tan":  {build: ofOne(math.Tan)},
	"atan": {build: ofOne(math.Atan)},
	"tanh": {build: ofOne(math.Tanh)},

	// Unlike math.Min and math.Max, the built-in functions never hide a NaN.
	"min": {build: ofMany(func(x, y float64) float64 { return min(x, y) }), variadic: true},
	"max": {build: ofMany(func(x, y float64) float64 { return max(x, y) }), variadic: true},
}

func ofOne(f func(float64) float64) builder {
	return func(operands []*term) evaluator {
		x := operands[0].at
		return func(values []float64) float64 { return f(x(values)) }
	}
}

// ofMany applies a function of two values to any number of operands, from the left.
func ofMany(f func(x, y float64) float64) builder {
	return func(operands []*term) evaluator {
		result := operands[0].at
		for _, operand := range operands[1:] {
			x, y := result, operand.at
			result = func(values []float64) float64 { return f(x(values), y(values)) }
		}
		return result
	}
}

// Sums, products and squares are most of any load, so they are spared the call that ofMany makes.

func add(operands []*term) evaluator {
	x, y := operands[0].at, operands[1].at
	return func(values []float64) float64 { return x(values) + y(values) }
}

func multiply(operands []*term) evaluator {
	x, y := operands[0].at, operands[1].at
	return func(values []float64) float64 { return x(values) * y(values) }
}

func power(operands []*term) evaluator {
	base, exponent := operands[0].at, operands[1]
	if !exponent.constant || exponent.at(nil) != 2 {
		return ofMany(math.Pow)(operands)
	}
	return func(values []float64) float64 {
		x := base(values)
		return x * x
	}
}

// condition gives 1 where a test holds and 0 where it does not. A NaN is passed on, so that it is not hidden.
func condition(holds func(x, y float64) bool) builder {
	return ofMany(func(x, y float64) float64 {
		switch {
		case math.IsNaN(x) || math.IsNaN(y):
			return math.NaN()
		case holds(x, y):
			return 1
		}
		return 0
	})
}

// choose is "test ? yes : no". It evaluates only the branch that it takes.
func choose(operands []*term) evaluator {
	test, yes, no := operands[0].at, operands[1].at, operands[2].at
	return func(values []float64) float64 {
		switch outcome := test(values); {
		case math.IsNaN(outcome):
			return outcome
		case outcome != 0:
			return yes(values)
		}
		return no(values)
	}
}
